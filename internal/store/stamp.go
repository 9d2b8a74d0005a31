package store

import (
	"context"
	"time"

	"github.com/ClickHouse/clickhouse-go/v2"
)

// nextStamp returns the stamp for a row that is to replace those of a table: the server's time, or just after
// the latest stored stamp if that is later. A clock that is put back thus cannot make a change lose.
func nextStamp(ctx context.Context, db clickhouse.Conn, table, column string) (time.Time, error) {
	var stamp time.Time
	query := "SELECT greatest(now64(3), toDateTime64(max(" + column + "), 3) + toIntervalMillisecond(1)) FROM " + table
	err := scanOne(ctx, db, query, nil, &stamp)
	return stamp, err
}
