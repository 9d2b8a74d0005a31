package claimstore

import (
	"context"
	"time"

	"github.com/ClickHouse/clickhouse-go/v2"

	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/store"
)

// TimesOf bounds the times of some stored blocks as closely as their claims do. The tables' keys begin with the time.
func TimesOf(ctx context.Context, db clickhouse.Conn, chainID uint64, blocks coverage.Range) (store.Blocks, error) {
	const query = `
		WITH ? AS first, ? AS last,
			arrayFirstIndex(end -> end >= first, piece_ends) AS first_piece,
			arrayFirstIndex(end -> end >= last, piece_ends) AS last_piece
		SELECT min(if(first_piece = 0, toUInt32(from_time), piece_from_times[first_piece])),
			max(if(last_piece = 0, toUInt32(to_time), piece_to_times[last_piece]))
		FROM claim_rows FINAL
		WHERE chain_id = ? AND to_block >= first AND from_block <= last AND state != 'replaced' AND NOT retracted`
	timed := store.Blocks{ChainID: chainID, Range: blocks}
	err := store.ScanOne(ctx, db, query, []any{blocks.From, blocks.To, chainID}, &timed.FromTime, &timed.ToTime)
	return timed, err
}

// BlockAfterAllBefore returns the block after the last stored claim that ends before a time, or 0 if there is none.
func BlockAfterAllBefore(ctx context.Context, db clickhouse.Conn, chainID uint64, moment time.Time) (uint64, error) {
	const query = `
		WITH toUInt32(?) AS moment, arrayLastIndex(time -> time < moment, piece_to_times) AS piece
		SELECT max(multiIf(to_time < moment, to_block + 1, piece > 0, piece_ends[piece] + 1, 0))
		FROM claim_rows FINAL
		WHERE chain_id = ? AND state = 'stored' AND NOT retracted`
	var block uint64
	err := store.ScanOne(ctx, db, query, []any{moment, chainID}, &block)
	return block, err
}

// LastWritten returns when a claim was last finished, if that was from a time on.
func LastWritten(ctx context.Context, db clickhouse.Conn, since time.Time) (last time.Time, err error) {
	const query = "SELECT max(written_at) FROM claim_rows WHERE state != 'writing' AND written_at >= ?"
	err = store.ScanOne(ctx, db, query, []any{since.Truncate(time.Second)}, &last)
	return last, err
}
