package graph

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/ClickHouse/clickhouse-go/v2"
)

// statement is the FROM and WHERE of a query. Its text is only ever ours:
// values travel beside it, and the server binds them.
type statement struct {
	view       string
	conditions []string
	parameters clickhouse.Parameters
}

func from(view string) *statement {
	return &statement{view: view, parameters: clickhouse.Parameters{}}
}

func (s *statement) clone() *statement {
	return &statement{s.view, slices.Clone(s.conditions), maps.Clone(s.parameters)}
}

// parameter is a value as ClickHouse reads it, with its type.
type parameter struct{ kind, value string }

func text(value string) parameter   { return parameter{"String", value} }
func number(value uint64) parameter { return parameter{"UInt64", strconv.FormatUint(value, 10)} }
func boolean(value bool) parameter  { return parameter{"Bool", strconv.FormatBool(value)} }

func numbers(values []uint64) parameter {
	items := make([]string, len(values))
	for i, value := range values {
		items[i] = number(value).value
	}
	return parameter{"Array(UInt64)", "[" + strings.Join(items, ",") + "]"}
}

// among keeps the rows whose column is one of the values, none of which has a comma.
func (s *statement) among(column string, values []string) *statement {
	return s.where("has(splitByChar(',', ?), "+column+")", text(strings.Join(values, ",")))
}

// where adds a condition that has a ? for each value.
func (s *statement) where(condition string, values ...parameter) *statement {
	for _, value := range values {
		name := "p" + strconv.Itoa(len(s.parameters))
		s.parameters[name] = value.value
		condition = strings.Replace(condition, "?", "{"+name+":"+value.kind+"}", 1)
	}
	s.conditions = append(s.conditions, "("+condition+")")
	return s
}

// column is an SQL expression and its place in a row of type T.
type column[T any] struct {
	sql    string
	target func(*T) any
}

// read runs a statement. tail is what follows the WHERE clause.
func read[T any](ctx context.Context, db clickhouse.Conn, s *statement, columns []column[T], tail string) ([]*T, error) {
	expressions := make([]string, len(columns))
	for i, column := range columns {
		expressions[i] = column.sql
	}
	query := "SELECT " + strings.Join(expressions, ", ") + " FROM " + s.view
	if len(s.conditions) > 0 {
		query += " WHERE " + strings.Join(s.conditions, " AND ")
	}
	rows, err := db.Query(clickhouse.Context(ctx, clickhouse.WithParameters(s.parameters)), query+" "+tail)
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
