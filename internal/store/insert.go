package store

import (
	"context"
	"fmt"
	"time"

	"github.com/ClickHouse/clickhouse-go/v2"
	"github.com/ClickHouse/clickhouse-go/v2/lib/driver"

	"github.com/opscope/opscope/internal/metrics"
)

// Time turns a block's time into what the driver takes.
func Time(unix uint32) time.Time { return time.Unix(int64(unix), 0).UTC() }

// flushBytes is about how much is gathered before it is sent. The driver keeps
// each connection's largest buffer, and the server joins the pieces into one part.
const flushBytes = 1 << 20

// Insert sends the rows that fill adds, as one synchronous insert. It sends
// nothing if there are none. fill may be called again.
func Insert(ctx context.Context, db clickhouse.Conn, table, columns string, fill func(add func(...any))) error {
	return awaitingQuorum(ctx, func() error { return insert(ctx, db, table, columns, fill) })
}

func insert(ctx context.Context, db clickhouse.Conn, table, columns string, fill func(add func(...any))) error {
	var batch driver.Batch
	var err error
	rows, gathered := 0, 0
	fill(func(values ...any) {
		if rows++; rows == 1 {
			withSettings := clickhouse.Context(ctx, clickhouse.WithSettings(ofBatch))
			batch, err = db.PrepareBatch(withSettings, "INSERT INTO "+table+" ("+columns+")")
		}
		if err == nil {
			err = batch.Append(values...)
		}
		if gathered += sizeOf(values); gathered > flushBytes && err == nil {
			gathered, err = 0, batch.Flush()
		}
	})
	if batch != nil {
		defer batch.Close()
		if err == nil {
			err = batch.Send()
		} else {
			_ = batch.Abort() // Close would commit what has been sent
		}
	}
	if err != nil {
		return fmt.Errorf("writing %s: %w", table, err)
	}
	metrics.Rows.WithLabelValues(table).Add(float64(rows))
	return nil
}

func sizeOf(values []any) (size int) {
	for _, value := range values {
		text, _ := value.(string)
		size += 16 + len(text)
	}
	return size
}

// ofBatch are the settings of an insert of our own rows.
var ofBatch = clickhouse.Settings{
	"async_insert":       0,
	"optimize_on_insert": 0, // merges and FINAL drop the duplicates anyway
	"max_threads":        1, // the tables are written side by side, and more threads cost more than they do

	"max_partitions_per_insert_block": 0, // one batch of a quiet chain may span years
}

// Synchronous makes an insert return only when its rows can be read.
func Synchronous(ctx context.Context) context.Context {
	settings := clickhouse.Settings{"async_insert": 0, "max_partitions_per_insert_block": 0}
	return clickhouse.Context(ctx, clickhouse.WithSettings(settings))
}

// OnOneThread saves a third of the CPU of a small query that runs often. A read-only user may not be allowed it.
func OnOneThread(ctx context.Context) context.Context {
	return clickhouse.Context(ctx, clickhouse.WithSettings(clickhouse.Settings{"max_threads": 1}))
}
