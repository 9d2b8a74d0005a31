package graph

import (
	"context"
	"sync"
	"sync/atomic"
	"time"

	"github.com/ClickHouse/clickhouse-go/v2"
	"github.com/ClickHouse/clickhouse-go/v2/lib/driver"

	"github.com/opscope/opscope/graph/internal/answers"
	"github.com/opscope/opscope/internal/store"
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
}

func newSharedDB(db clickhouse.Conn) *sharedDB {
	return &sharedDB{Conn: db, running: make(chan struct{}, maxRunning)}
}

func (db *sharedDB) enter(ctx context.Context, query string) (leave func(), err error) {
	if store.ReadsClock(query) {
		answers.ByClock(ctx)
	}
	defer db.waiting.Add(-1)
	if db.waiting.Add(1) > maxWaiting {
		return nil, coded(codeBusy, "too many queries are waiting: try again in a few seconds")
	}
	store.AwaitWrites(ctx, query)
	select {
	case db.running <- struct{}{}:
		return sync.OnceFunc(func() { <-db.running }), nil
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}

func (db *sharedDB) Query(ctx context.Context, query string, args ...any) (driver.Rows, error) {
	leave, err := db.enter(ctx, query)
	if err != nil {
		return nil, err
	}
	rows, err := db.Conn.Query(withoutDeadline{ctx}, query, args...)
	if err != nil {
		leave()
		return nil, err
	}
	return leavingRows{rows, leave}, nil
}

func (db *sharedDB) QueryRow(ctx context.Context, query string, args ...any) driver.Row {
	leave, err := db.enter(ctx, query)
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

type leavingRows struct {
	driver.Rows
	leave func()
}

func (r leavingRows) Close() error {
	defer r.leave()
	return r.Rows.Close()
}

type failedRow struct{ err error }

func (r failedRow) Err() error           { return r.err }
func (r failedRow) Scan(...any) error    { return r.err }
func (r failedRow) ScanStruct(any) error { return r.err }
