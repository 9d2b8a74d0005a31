// Package sqlout prints any ClickHouse result as it arrives, for people or for
// programs. Text from a chain stays text in every format.
package sqlout

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"reflect"
	"strings"

	"github.com/ClickHouse/clickhouse-go/v2"
)

// Formats are the names that Write takes, in any letter case. The first is the default.
var Formats = []string{"table", "CSV", "JSON", "JSONEachRow", "Parquet"}

type column struct {
	name, typeName string
	shape          shape
}

type printer interface {
	// row fails if the format cannot hold a value, or the output has failed.
	row(values []any) error
	// end is given the row of WITH TOTALS, or nil.
	end(totals []any) error
}

var printers = map[string]func(*bufio.Writer, []column) printer{
	"":            newTable,
	"table":       newTable,
	"csv":         newCSV,
	"json":        newJSON,
	"jsoneachrow": newJSONLines,
	"parquet":     newParquet,
}

// CheckFormat lets a caller refuse a format before it runs the query.
func CheckFormat(name string) error {
	if printers[strings.ToLower(name)] == nil {
		return fmt.Errorf("unknown format %q: use one of %s", name, strings.Join(Formats, ", "))
	}
	return nil
}

// Write prints all the rows of a user's query. If that fails midway the output
// is left unfinished, so that it does not pass for a whole answer.
func Write(ctx context.Context, w io.Writer, format string, db clickhouse.Conn, query string) error {
	return write(w, format, func(newPrinter func([]column) printer) error {
		return printQuery(ctx, db, query, newPrinter)
	})
}

// Field is a column of rows that no query has made. Type is its ClickHouse type.
type Field[T any] struct {
	Name, Type string
	Value      func(T) any
}

// WriteValues prints rows as Write would if a query had made them.
func WriteValues[T any](w io.Writer, format string, fields []Field[T], rows []T) error {
	var columns []column
	for _, f := range fields {
		columns = append(columns, column{f.Name, f.Type, parseShape(f.Type)})
	}
	return write(w, format, func(newPrinter func([]column) printer) error {
		p := newPrinter(columns)
		for _, row := range rows {
			var values []any
			for i, f := range fields {
				values = append(values, simplify(reflect.ValueOf(f.Value(row)), columns[i].shape))
			}
			if err := p.row(values); err != nil {
				return err
			}
		}
		return p.end(nil)
	})
}

func write(w io.Writer, format string, printRows func(newPrinter func([]column) printer) error) error {
	if err := CheckFormat(format); err != nil {
		return err
	}
	out := bufio.NewWriter(w) // it keeps its first error, so a printer need not check each write
	err := printRows(func(columns []column) printer { return printers[strings.ToLower(format)](out, columns) })
	if err != nil {
		return err
	}
	return out.Flush()
}

func names(columns []column) []any {
	out := make([]any, 0, len(columns))
	for _, c := range columns {
		out = append(out, c.name)
	}
	return out
}
