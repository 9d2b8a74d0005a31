package store

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"math"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/ClickHouse/clickhouse-go/v2"

	"github.com/opscope/opscope/internal/coverage"
)

// Subject is a kind of row that the API reads. Its callers choose columns by the names of fields.
type Subject struct {
	From string
	// Expressions has the exceptions. Any other field is the column of its name in snake case.
	Expressions map[string]string
	Needs       coverage.Question // whatever is asked of it
	// IsSummed says that it has sums in the place of dropped rows.
	IsSummed bool
	// Count is the aggregate that counts its rows, if one may stand for several.
	Count string
}

// Query selects some rows of a subject. Its methods narrow it, and return it.
type Query struct {
	Subject
	conditions []string
	Values     Parameters
	Groups     string // a GROUP BY or HAVING clause
	Order      []string
	limit      string
	limitBy    string // the column for each of whose values the limit holds

	item         string    // orders the rows that share a position
	ByTime       bool      // the rows are stored by time, and nothing narrows them to a few seconds
	sender       *string   // that all rows have
	senderTimes  string    // the condition that looks up its times, unless they are listed
	Since, Until time.Time // that all rows are between
	ChainIDs     []uint64  // that all rows are on; nil for any
	superset     *Query    // cheaply selects at least its operations, if a condition looks up their senders
	err          error

	// SourceOfStretch, if it is set, gives the source for the rows from one time until before another.
	SourceOfStretch func(start, end time.Time) Source
}

// Source is a FROM clause for some stretch of time.
type Source struct {
	From  string
	Since time.Time // from when it is right, which may be before the stretch
}

var EndOfTime = time.Unix(math.MaxUint32, 0)

func From(source string) *Query { return Subject{From: source}.All() }

// All starts a query.
func (s Subject) All() *Query {
	return &Query{Subject: s, Values: Parameters{}, item: "0", Until: EndOfTime}
}

// ByTime is All, for a subject whose rows are stored in the order of time.
func (s Subject) ByTime() *Query {
	q := s.All()
	q.ByTime = true
	return q
}

var capital = regexp.MustCompile(`[A-Z]`)

func (s Subject) Expression(field string) string {
	if sql, exception := s.Expressions[field]; exception {
		return sql
	}
	return strings.ToLower(capital.ReplaceAllString(field, "_$0"))
}

// Refuse makes the query fail with an error, unless that is nil.
func (q *Query) Refuse(err error) *Query {
	q.err = cmp.Or(q.err, err)
	return q
}

// Question returns the chains that a query is about, or nil for all, and what it needs of them.
func (q *Query) Question() (chainIDs []uint64, needs coverage.Question) { return q.ChainIDs, q.Needs }

// Err returns what the query was refused with.
func (q *Query) Err() error { return q.err }

// Clone returns a copy that can be narrowed apart.
func (q *Query) Clone() *Query {
	copied := *q
	copied.conditions = slices.Clone(q.conditions)
	copied.Order = slices.Clone(q.Order)
	copied.Values = maps.Clone(q.Values)
	return &copied
}

func (q *Query) Where(condition string, values ...any) *Query {
	q.conditions = append(q.conditions, "("+q.Values.Bind(condition, values...)+")")
	return q
}

// Equal keeps the rows with a value in a field, if one is given.
func (q *Query) Equal(field string, value *string) *Query {
	if value != nil {
		q.Where(q.Expression(field)+" = ?", *value)
		q.Needs.Calldata = q.Needs.Calldata || field == "app"
		if field == "paymaster" {
			q.Needs.Paymasters = Addresses(*value)
		}
	}
	return q
}

// Among keeps the rows whose field is one of some addresses, hashes or words.
func (q *Query) Among(field string, values []string) *Query {
	return q.Where(q.Expression(field)+" IN ?", SortedSet(values))
}

// AmongGiven is Among, unless the list is nil.
func (q *Query) AmongGiven(field string, values []string) *Query {
	if values != nil {
		q.Among(field, values)
	}
	return q
}

// OnChains keeps the rows of some chains. Nil stands for all.
func (q *Query) OnChains(ids []uint64) *Query {
	if ids != nil {
		q.Where("chain_id IN ?", SortedSet(ids))
		isExcluded := func(id uint64) bool { return q.ChainIDs != nil && !slices.Contains(q.ChainIDs, id) }
		q.ChainIDs = slices.DeleteFunc(SortedSet(ids), isExcluded)
	}
	return q
}

// During keeps the rows from one time until before another. Either may be nil.
func (q *Query) During(since, until *time.Time) *Query {
	if since != nil {
		q.Since, q.Needs.Since = *since, since
		q.Where("block_time >= ?", *since)
	}
	if until != nil {
		q.Until, q.Needs.Until = time.Unix(SecondsOf(*until), 0), until
		q.Where("block_time < ?", *until)
	}
	return q
}

// At keeps the rows of some Unix seconds, which lead the tables' keys.
func (q *Query) At(seconds []uint64) *Query {
	return q.Where("block_time IN CAST(? AS Array(DateTime('UTC')))", SortedSet(seconds))
}

// OrderBy sorts by some fields, ascending.
func (q *Query) OrderBy(fields ...string) *Query {
	for _, field := range fields {
		q.Order = append(q.Order, q.Expression(field))
	}
	return q
}

// Limit keeps the first rows.
func (q *Query) Limit(rows int) *Query {
	q.limit = q.Values.Bind("LIMIT ?", rows)
	return q
}

// Skip leaves out some rows before those of Limit, which it must follow.
func (q *Query) Skip(rows int) *Query {
	if rows > 0 {
		q.limit += q.Values.Bind(" OFFSET ?", rows)
	}
	return q
}

func (q *Query) Text(columns string) string {
	clauses := []string{"SELECT " + columns, "FROM " + q.From}
	conditions := q.conditions
	if q.senderTimes != "" {
		conditions = append([]string{q.senderTimes}, conditions...)
	}
	if len(conditions) > 0 {
		clauses = append(clauses, "WHERE "+q.withOwnWallets(strings.Join(conditions, "\n  AND ")))
	}
	clauses = append(clauses, q.Groups)
	if len(q.Order) > 0 {
		clauses = append(clauses, "ORDER BY "+strings.Join(q.Order, ", "))
	}
	clauses = append(clauses, q.limit)
	if q.limitBy != "" {
		clauses = append(clauses, "BY "+q.limitBy)
	}
	return strings.Join(slices.DeleteFunc(clauses, func(clause string) bool { return clause == "" }), "\n")
}

// Kind says how a column is converted for the value that it is read into.
type Kind int

// The kinds of column.
const (
	AsStored Kind = iota
	AsUint64
	AsEnum // a word such as not-found is read as NOT_FOUND
)

func (k Kind) convert(expression string) string {
	switch k {
	case AsUint64:
		return "toUInt64(" + expression + ")"
	case AsEnum:
		return "upper(replaceAll(toString(" + expression + "), '-', '_'))"
	default:
		return expression
	}
}

// Column is a field to read, and its place in a row of type T.
type Column[T any] struct {
	Field  string
	Kind   Kind
	Target func(*T) any
}

// Read runs a query.
func Read[T any](ctx context.Context, db clickhouse.Conn, q *Query, columns []Column[T]) ([]*T, error) {
	expressions := make([]string, len(columns))
	for i, column := range columns {
		expressions[i] = column.Kind.convert(q.Expression(column.Field))
	}
	found := []*T{}
	targets := make([]any, len(columns))
	err := q.each(ctx, db, strings.Join(expressions, ", "), func(row Row) error {
		item := new(T)
		for i, column := range columns {
			targets[i] = column.Target(item)
		}
		found = append(found, item)
		return row.Scan(targets...)
	})
	return found, err
}

// Count returns how many rows a query has.
func Count(ctx context.Context, db clickhouse.Conn, q *Query) (count uint64, err error) {
	err = q.each(ctx, db, cmp.Or(q.Count, "count()"), func(row Row) error { return row.Scan(&count) })
	return count, err
}

func (q *Query) each(ctx context.Context, db clickhouse.Conn, columns string, read func(Row) error) error {
	if q.err != nil {
		return q.err
	}
	if err := EachBound(ctx, db, q.Text(columns), q.Values, read); err != nil {
		return fmt.Errorf("reading %s: %w", q.From, err)
	}
	return nil
}

// With returns the subject with some more expressions.
func (s Subject) With(expressions map[string]string) Subject {
	all := maps.Clone(expressions)
	for field, sql := range s.Expressions {
		if _, replaced := all[field]; !replaced {
			all[field] = sql
		}
	}
	s.Expressions = all
	return s
}

func SortedSet[T cmp.Ordered](values []T) []T {
	return append([]T{}, slices.Compact(slices.Sorted(slices.Values(values)))...)
}
