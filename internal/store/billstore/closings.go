package billstore

import (
	"context"
	"time"

	"github.com/ClickHouse/clickhouse-go/v2"

	"github.com/opscope/opscope/internal/store"
)

// The actions on a month.
const (
	Closed   = "closed"
	Reopened = "reopened"
)

// Event is the closing or the reopening of a paymaster's month.
type Event struct {
	Paymaster      string
	Action, Reason string
	At             time.Time
	// These are of a closing.
	Closing   uint64
	Watched   []string // the paymasters that were watched then
	Statement string   // JSON: what the statement has beside its operations
	IsWhole   bool
}

// Events returns those of a month, in order. Only one paymaster's have their statements.
func Events(ctx context.Context, db clickhouse.Conn, month time.Time, withStatements string) ([]Event, error) {
	const query = `
		SELECT paymaster, toString(action), reason, stamp, closing, watched, if(paymaster = ?, statement, ''),
			toBool(JSONLength(statement, 'Problems') = 0)
		FROM closing_rows WHERE month = toDate(?) ORDER BY stamp, closing`
	return store.Collect(ctx, db, query, []any{withStatements, month}, func(e *Event) []any {
		return []any{&e.Paymaster, &e.Action, &e.Reason, &e.At, &e.Closing, &e.Watched, &e.Statement, &e.IsWhole}
	})
}

// Record stores an event, after all earlier ones.
func Record(ctx context.Context, db clickhouse.Conn, month time.Time, e Event) error {
	stamp, err := store.NextStamp(ctx, db, "closing_rows", "stamp")
	if err != nil {
		return err
	}
	const columns = "month, paymaster, stamp, action, reason, closing, watched, statement"
	return store.Insert(ctx, db, "closing_rows", columns, func(add func(...any)) {
		add(month, e.Paymaster, stamp, e.Action, e.Reason, e.Closing, e.Watched, e.Statement)
	})
}

// Watched returns the paymasters that are watched on any chain.
func Watched(ctx context.Context, db clickhouse.Conn) (paymasters []string, err error) {
	err = store.ScanOne(ctx, db, "SELECT arraySort(groupUniqArray(paymaster)) FROM policies", nil, &paymasters)
	return paymasters, err
}
