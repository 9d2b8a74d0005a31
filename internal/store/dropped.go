package store

import (
	"context"
	"time"

	"github.com/ClickHouse/clickhouse-go/v2"
)

// ShortestKeep is the least age of a dropped operation. Monthly caps and runways read younger ones.
const ShortestKeep = 35 * 24 * time.Hour

// The kinds of rows that can be dropped.
const (
	OfOperations = "operations"
	OfRawBlocks  = "raw"
)

// Border says up to where rows have been dropped.
type Border struct {
	Before    time.Time         // the start of a month; zero if nothing was dropped
	FirstKept map[uint64]uint64 // by chain, the block after the last dropped one
}

// Dropped returns the border of the operations and their details.
func Dropped(ctx context.Context, db clickhouse.Conn) (Border, error) {
	return readBorder(ctx, db, OfOperations)
}

// DroppedRaw returns the border of the raw blocks, which go with the operations at the latest.
func DroppedRaw(ctx context.Context, db clickhouse.Conn) (Border, error) {
	return readBorder(ctx, db, OfOperations, OfRawBlocks)
}

func readBorder(ctx context.Context, db clickhouse.Conn, kinds ...string) (border Border, err error) {
	const query = "SELECT max(dropped_before), maxMap(first_kept) FROM dropped_rows WHERE kind IN ?"
	err = ScanOne(ctx, db, query, []any{kinds}, &border.Before, &border.FirstKept)
	if border.Before.Unix() <= 0 {
		border.Before = time.Time{}
	}
	return border, err
}

// MayBeDropped reports whether a time is old enough for that. It spares recent times a query.
func MayBeDropped(moment time.Time) bool { return time.Since(moment) > ShortestKeep }

// DroppedError says that an answer would need rows that have been dropped.
type DroppedError struct{ Before time.Time }

func (e *DroppedError) Error() string {
	return "this needs operations from before " + e.Before.Format(time.DateOnly) +
		", which have been dropped (--keep): " +
		"ask from that day on, or for whole days' totals by chain, paymaster, bundler or app"
}

// KeptSince returns a DroppedError unless all operations from a time on are kept. Nil stands for all time.
func KeptSince(ctx context.Context, db clickhouse.Conn, since *time.Time) error {
	if since == nil {
		since = new(time.Time)
	}
	if !MayBeDropped(*since) {
		return nil
	}
	border, err := Dropped(ctx, db)
	if err == nil && since.Before(border.Before) {
		return &DroppedError{border.Before}
	}
	return err
}

// KeptFromBlock is KeptSince for the operations from a block on.
func KeptFromBlock(ctx context.Context, db clickhouse.Conn, chainID, block uint64) error {
	border, err := Dropped(ctx, db)
	if err == nil && block < border.FirstKept[chainID] {
		return &DroppedError{border.Before}
	}
	return err
}

// Kept returns a DroppedError if a query ends in the dropped months, or names a start there and is to be counted.
func (q *Query) Kept(ctx context.Context, db clickhouse.Conn, counted bool) error {
	switch {
	case q.IsSummed:
		return nil
	case counted && !q.Since.IsZero():
		return KeptSince(ctx, db, &q.Since)
	}
	return KeptSince(ctx, db, new(q.Until.Add(-time.Second)))
}
