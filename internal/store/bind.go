package store

import (
	"context"
	"encoding/hex"
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/ClickHouse/clickhouse-go/v2"
)

// Parameters are a statement's values. Its text is only ever ours: values travel beside it, and the server binds them.
type Parameters clickhouse.Parameters

// Bind puts a value in the place of each question mark.
func (p Parameters) Bind(sql string, values ...any) string {
	for _, value := range values {
		name := "p" + strconv.Itoa(len(p))
		placeholder, text := encode(value)
		p[name] = text
		sql = strings.Replace(sql, "?", fmt.Sprintf(placeholder, name), 1)
	}
	return sql
}

// encode returns the SQL that stands for a value, and the value as the server reads it.
func encode(value any) (placeholder, text string) {
	switch value := value.(type) {
	case string: // in hex, since the server would read escapes in it
		return "unhex({%s:String})", hex.EncodeToString([]byte(value))
	case []string: // addresses, hashes or our own words, so none has a comma
		if len(value) == 0 { // splitting would give one empty text
			return "{%s:Array(String)}", "[]"
		}
		return "splitByChar(',', unhex({%s:String}))", hex.EncodeToString([]byte(strings.Join(value, ",")))
	case bool:
		return "{%s:Bool}", strconv.FormatBool(value)
	case time.Time:
		return "toDateTime({%s:UInt32}, 'UTC')", strconv.FormatInt(SecondsOf(value), 10)
	case []uint64:
		return "{%s:Array(UInt64)}", strings.ReplaceAll(fmt.Sprint(value), " ", ",")
	case int64:
		return "{%s:Int64}", strconv.FormatInt(value, 10)
	case int, uint16, uint32, uint64:
		return "{%s:UInt64}", fmt.Sprint(value)
	}
	panic(fmt.Sprintf("a value of type %T cannot be bound", value))
}

// SecondsOf rounds up to a block's whole seconds, within the range of DateTime.
func SecondsOf(moment time.Time) int64 {
	return max(0, min(moment.Add(time.Second-1).Unix(), math.MaxUint32))
}

func (p Parameters) On(ctx context.Context) context.Context {
	return clickhouse.Context(ctx, clickhouse.WithParameters(clickhouse.Parameters(p)))
}

// Row is one row of a result.
type Row interface{ Scan(into ...any) error }

// Each hands every row of a query to read.
func Each(ctx context.Context, db clickhouse.Conn, query string, args []any, read func(Row) error) error {
	values := Parameters{}
	return EachBound(ctx, db, values.Bind(query, args...), values, read)
}

func EachBound(ctx context.Context, db clickhouse.Conn, query string, values Parameters, read func(Row) error) error {
	rows, err := db.Query(values.On(ctx), query)
	if err != nil {
		return err
	}
	defer rows.Close()
	for rows.Next() {
		if err := read(rows); err != nil {
			return err
		}
	}
	return rows.Err()
}

// ScanOne reads a query's only row, if it has one.
func ScanOne(ctx context.Context, db clickhouse.Conn, query string, args []any, into ...any) error {
	return Each(ctx, db, query, args, func(row Row) error { return row.Scan(into...) })
}

// Collect reads a query's rows into values whose fields targets lists.
func Collect[T any](
	ctx context.Context, db clickhouse.Conn, query string, args []any, targets func(*T) []any,
) ([]T, error) {
	var all []T
	err := Each(ctx, db, query, args, func(row Row) error {
		var item T
		if err := row.Scan(targets(&item)...); err != nil {
			return err
		}
		all = append(all, item)
		return nil
	})
	return all, err
}

// Exec runs a statement, and returns when what it has written can be read.
func Exec(ctx context.Context, db clickhouse.Conn, statement string, args ...any) error {
	values := Parameters{}
	statement = values.Bind(statement, args...)
	return db.Exec(values.On(Synchronous(ctx)), statement)
}
