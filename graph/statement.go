package graph

import (
	"cmp"
	"context"
	"encoding/hex"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/ClickHouse/clickhouse-go/v2"
)

// statement is the FROM and WHERE of a query. Its text is only ever ours:
// values travel beside it, and the server binds them.
type statement struct {
	view         string
	conditions   []string
	parameters   clickhouse.Parameters
	item         string    // orders the rows that share a position
	probed       bool      // the view is ordered by time, and nothing narrows it to a few seconds
	sender       *string   // that all rows have
	since, until time.Time // that all rows are between
	err          error     // of an argument, returned when the statement is run
}

func from(view string) *statement {
	return &statement{view: view, parameters: clickhouse.Parameters{}, item: "0", until: endOfTime}
}

func (s *statement) clone() *statement {
	copied := *s
	copied.conditions, copied.parameters = slices.Clone(s.conditions), maps.Clone(s.parameters)
	return &copied
}

// parameter is a value as ClickHouse reads it, and the SQL that stands for it.
type parameter struct{ sql, value string }

// text travels in hex, since the server would read escapes in it.
func text(value string) parameter {
	return parameter{"unhex({%s:String})", hex.EncodeToString([]byte(value))}
}
func number(value uint64) parameter { return parameter{"{%s:UInt64}", strconv.FormatUint(value, 10)} }
func boolean(value bool) parameter  { return parameter{"{%s:Bool}", strconv.FormatBool(value)} }

func numbers(values []uint64) parameter {
	items := mapped(slices.Compact(slices.Sorted(slices.Values(values))), func(value uint64) string { return number(value).value })
	return parameter{"{%s:Array(UInt64)}", "[" + strings.Join(items, ",") + "]"}
}

// among keeps the rows whose column is one of the values, which are hex or an enum's words.
func (s *statement) among(column string, values []string) *statement {
	list := strings.Join(slices.Compact(slices.Sorted(slices.Values(values))), ",")
	return s.where(column+" IN ?", parameter{"splitByChar(',', {%s:String})", list})
}

// bind puts a value in the place of each ?.
func (s *statement) bind(sql string, values ...parameter) string {
	for _, value := range values {
		name := "p" + strconv.Itoa(len(s.parameters))
		s.parameters[name] = value.value
		sql = strings.Replace(sql, "?", fmt.Sprintf(value.sql, name), 1)
	}
	return sql
}

func (s *statement) where(condition string, values ...parameter) *statement {
	s.conditions = append(s.conditions, "("+s.bind(condition, values...)+")")
	return s
}

// whereIn keeps the rows whose key is among the columns of a subquery, which build makes.
func (s *statement) whereIn(key, columns string, build func(*statement)) {
	inner := &statement{parameters: s.parameters}
	build(inner)
	s.err = cmp.Or(s.err, inner.err)
	s.where(key + " IN (" + inner.query(columns, "") + ")")
}

// nest makes the statement select from its own result.
func (s *statement) nest(columns, tail string) {
	s.view, s.conditions = "("+s.query(columns, tail)+")", nil
}

func (s *statement) moment(at time.Time) string { return s.bind("toDateTime(?, 'UTC')", seconds(at)) }

func (s *statement) limit(rows int) string { return s.bind(" LIMIT ?", number(uint64(rows))) }

func (s *statement) query(columns, tail string) string {
	query := "SELECT " + columns + " FROM " + s.view
	if len(s.conditions) > 0 {
		query += " WHERE " + strings.Join(s.conditions, " AND ")
	}
	return query + " " + tail
}

// column is an SQL expression and its place in a row of type T.
type column[T any] struct {
	sql    string
	target func(*T) any
}

// read runs a statement. tail is what follows the WHERE clause.
func read[T any](ctx context.Context, db clickhouse.Conn, s *statement, columns []column[T], tail string) ([]*T, error) {
	if s.err != nil {
		return nil, s.err
	}
	query := s.query(strings.Join(mapped(columns, func(c column[T]) string { return c.sql }), ", "), tail)
	rows, err := db.Query(clickhouse.Context(ctx, clickhouse.WithParameters(s.parameters)), query)
	if err != nil {
		return nil, fmt.Errorf("reading %s: %w", s.view, err)
	}
	defer rows.Close()

	found, targets := []*T{}, make([]any, len(columns))
	for rows.Next() {
		row := new(T)
		for i, column := range columns {
			targets[i] = column.target(row)
		}
		if err := rows.Scan(targets...); err != nil {
			return nil, fmt.Errorf("reading %s: %w", s.view, err)
		}
		found = append(found, row)
	}
	return found, rows.Err()
}

func count(ctx context.Context, db clickhouse.Conn, s *statement) (uint64, error) {
	rows, err := read(ctx, db, s, []column[uint64]{{"count()", func(n *uint64) any { return n }}}, "")
	if err != nil || len(rows) == 0 {
		return 0, err
	}
	return *rows[0], nil
}
