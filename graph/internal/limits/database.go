package limits

import (
	"context"
	"sync"
	"sync/atomic"
	"time"

	"github.com/ClickHouse/clickhouse-go/v2"
	"github.com/ClickHouse/clickhouse-go/v2/lib/driver"

	"github.com/opscope/opscope/graph/internal/budget"
	"github.com/opscope/opscope/graph/internal/failure"
	"github.com/opscope/opscope/internal/store/analyst"
)

const (
	maxRunning = 8
	maxWaiting = 1_000
)

// sharedDB runs few queries at once, so that clients cannot starve a sink of
// connections, nor fill the server's memory.
type sharedDB struct {
	clickhouse.Conn
	running chan struct{}
	waiting atomic.Int64
	// fixedSettings says that the user may not limit a result's size.
	fixedSettings atomic.Bool
}

func ShareDB(db clickhouse.Conn) *sharedDB {
	return &sharedDB{Conn: db, running: make(chan struct{}, maxRunning)}
}

func (db *sharedDB) enter(ctx context.Context) (leave func(), err error) {
	defer db.waiting.Add(-1)
	if db.waiting.Add(1) > maxWaiting {
		return nil, failure.Busy.Errorf("too many queries are waiting: try again in a few seconds")
	}
	select {
	case db.running <- struct{}{}:
		return sync.OnceFunc(func() { <-db.running }), nil
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}

func (db *sharedDB) Query(ctx context.Context, query string, args ...any) (driver.Rows, error) {
	leave, err := db.enter(ctx)
	if err != nil {
		return nil, err
	}
	ctx, cancel := context.WithCancel(ctx)
	rows, err := db.queryLimited(withoutDeadline{ctx}, query, args)
	if err != nil {
		cancel()
		leave()
		return nil, tooLarge(err)
	}
	return &countedRows{Rows: rows, budget: budget.Of(ctx), cancel: cancel, leave: leave}, nil
}

// queryLimited has the server refuse a large result, since the driver reads a whole block before its first row.
func (db *sharedDB) queryLimited(ctx context.Context, query string, args []any) (driver.Rows, error) {
	if !db.fixedSettings.Load() {
		rows, err := db.Conn.Query(analyst.WithResultLimit(ctx, budget.MaxBytes), query, args...)
		if !analyst.RefusesSettings(err) {
			return rows, err
		}
		db.fixedSettings.Store(true)
	}
	return db.Conn.Query(ctx, query, args...)
}

func tooLarge(err error) error {
	if analyst.ResultTooLarge(err) {
		return budget.ErrTooLarge
	}
	return err
}

func (db *sharedDB) QueryRow(ctx context.Context, query string, args ...any) driver.Row {
	leave, err := db.enter(ctx)
	if err != nil {
		return failedRow{err}
	}
	defer leave()
	return db.Conn.QueryRow(withoutDeadline{ctx}, query, args...)
}

// withoutDeadline still cancels. The driver would send a deadline as a setting,
// which a user with readonly = 1 may not change.
type withoutDeadline struct{ context.Context }

func (withoutDeadline) Deadline() (time.Time, bool) { return time.Time{}, false }

// countedRows count against their request's budget.
type countedRows struct {
	driver.Rows
	budget        *budget.Budget
	cancel, leave func()
}

func (r *countedRows) Scan(into ...any) error {
	if err := r.Rows.Scan(into...); err != nil {
		return err
	}
	const rowBytes = 128
	size := rowBytes
	for _, value := range into {
		size += textBytes(value)
	}
	err := r.budget.Read(size)
	if err != nil {
		r.cancel() // or Close would read all the rest
	}
	return err
}

func (r *countedRows) Err() error { return tooLarge(r.Rows.Err()) }

func (r *countedRows) Close() error {
	defer r.leave()
	defer r.cancel()
	return r.Rows.Close()
}

type failedRow struct{ err error }

func (r failedRow) Err() error { return r.err }

func (r failedRow) Scan(...any) error { return r.err }

func (r failedRow) ScanStruct(any) error { return r.err }
