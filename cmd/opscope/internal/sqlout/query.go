package sqlout

import (
	"cmp"
	"context"
	"database/sql"
	"encoding/json"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/ClickHouse/clickhouse-go/v2"
	"github.com/ClickHouse/clickhouse-go/v2/lib/driver"

	"github.com/opscope/opscope/internal/store/analyst"
)

// printQuery hands a user's query's rows to a printer as they arrive.
func printQuery(ctx context.Context, db clickhouse.Conn, query string, newPrinter func([]column) printer) error {
	rows, stop, err := start(ctx, db, query)
	if err != nil {
		return err
	}
	var columns []column
	for _, t := range rows.ColumnTypes() {
		columns = append(columns, column{t.Name(), t.DatabaseTypeName(), parseShape(t.DatabaseTypeName())})
	}
	if slices.ContainsFunc(columns, func(c column) bool { return c.shape.needsJSON() }) {
		stop()
		if rows, stop, err = start(ctx, db, withJSON(query, columns)); err != nil {
			return err
		}
	}
	defer stop()
	if len(columns) == 0 {
		return rows.Err()
	}
	p, types := newPrinter(columns), rows.ColumnTypes()
	for rows.Next() {
		values, err := scan(rows.Scan, types, columns)
		if err != nil {
			return err
		}
		if err := p.row(values); err != nil {
			return err
		}
	}
	if err := rows.Err(); err != nil {
		return err
	}
	totals, err := scan(rows.Totals, types, columns)
	if err != nil && !errors.Is(err, sql.ErrNoRows) {
		return err
	}
	return p.end(totals)
}

// start returns once the columns are known. stop cancels the query, since closing the rows would read all the rest.
func start(ctx context.Context, db clickhouse.Conn, query string) (rows driver.Rows, stop func(), err error) {
	ctx, cancel := context.WithCancel(ctx)
	if rows, err = analyst.QueryReadOnly(ctx, db, query); err != nil {
		cancel()
		return nil, nil, err
	}
	return rows, func() { cancel(); _ = rows.Close() }, nil
}

// withJSON has the server write the columns that need it as JSON.
func withJSON(query string, columns []column) string {
	types := make([]string, len(columns))
	for i, c := range columns {
		if c.shape.needsJSON() {
			types[i] = c.shape.asText()
		}
	}
	return analyst.WithJSON(query, types)
}

func scan(into func(...any) error, types []driver.ColumnType, columns []column) (values []any, err error) {
	defer func() {
		if cause := recover(); cause != nil { // the driver panics on some rare types
			err = fmt.Errorf("%v", cause)
		}
		if err != nil {
			values, err = nil, fmt.Errorf("cannot read the result (%w): select that column with toString()", err)
		}
	}()
	// Fresh targets, since the driver may leave one as it was for a NULL.
	values = make([]any, len(types))
	for i, t := range types {
		values[i] = reflect.New(t.ScanType()).Interface()
	}
	if err := into(values...); err != nil {
		return nil, err
	}
	for i, c := range columns {
		if !c.shape.needsJSON() {
			values[i] = simplify(reflect.ValueOf(values[i]), c.shape)
			continue
		}
		text, _ := simplify(reflect.ValueOf(values[i]), shape{}).(string)
		text = spellBytes(cmp.Or(text, "null"), `\\x%02x`) // or the decoder would lose them
		if values[i], err = fromJSON(json.NewDecoder(strings.NewReader(text)), c.shape); err != nil {
			return nil, err
		}
	}
	return values, nil
}
