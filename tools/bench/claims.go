package main

import (
	"context"
	"encoding/json"
	"fmt"
	"log/slog"
	"time"

	"github.com/ClickHouse/clickhouse-go/v2"

	"github.com/opscope/opscope/internal/config"
	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/segment"
	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/internal/store/claimstore"
	"github.com/opscope/opscope/sink"
)

const (
	claimsInAYear  = 2_600_000
	blocksPerClaim = 6
)

// claims times the first read of progress after a year at one chain's head, before and after sealing.
func (b *bench) claims(ctx context.Context, db clickhouse.Conn) error {
	count := b.scaled(claimsInAYear)
	if err := writeOldClaims(ctx, db, count); err != nil {
		return err
	}
	before, err := firstRead(ctx, db, count*blocksPerClaim)
	if err != nil {
		return err
	}
	b.add(fmt.Sprintf("first read of progress, with %d claims", count), fmt.Sprintf("%.2f s", before), "", true)

	began := time.Now()
	live, tidies, err := seal(ctx, db, count)
	if err != nil {
		return err
	}
	seconds := time.Since(began).Seconds()
	measured := fmt.Sprintf("%d are left after %d rounds of tidying, in %.1f s", live, tidies, seconds)
	b.add("sealing them", measured, "", true)
	after, err := firstRead(ctx, db, count*blocksPerClaim)
	if err != nil {
		return err
	}
	b.add("first read of progress after that", fmt.Sprintf("%.2f s", after), "under 1 s", after < 1)
	return nil
}

// writeOldClaims goes past the sink, which would stamp them with the present. They join up by
// their hashes, and each was fetched and written at its last block's time, at least two hours ago.
func writeOldClaims(ctx context.Context, db clickhouse.Conn, count uint64) error {
	scope, err := json.Marshal(config.DefaultChain().Scope)
	if err != nil {
		return err
	}
	start := time.Now().Add(-2*time.Hour - time.Duration(count*blocksPerClaim)*blockTime)
	const statement = `
		INSERT INTO claim_rows (
			chain_id, from_block, to_block, version, attempt, state, scope,
			parent_hash, last_hash, from_time, to_time, final, retracted, written_at
		)
		WITH $2 AS blocks, $3 AS start, $4 AS seconds,
			number * blocks AS first, first + blocks - 1 AS last, start + last * seconds AS ended
		SELECT $1, first, last, ended * $5, number, 'stored', $6,
			SHA256(toString(first - 1)), SHA256(toString(last)), toDateTime(start + first * seconds), toDateTime(ended),
			true, false, toDateTime(ended)
		FROM numbers($7)`
	versionsPerSecond := uint64(segment.FetchedAt(1000))
	return db.Exec(store.Synchronous(ctx), statement,
		firstChainID, blocksPerClaim, start.Unix(), int(blockTime.Seconds()), versionsPerSecond, string(scope), count)
}

// firstRead returns the seconds that a new process takes. It fails unless all the blocks are held.
func firstRead(ctx context.Context, db clickhouse.Conn, blocks uint64) (float64, error) {
	began := time.Now()
	progress, err := claimstore.NewProgress(db).Read(ctx, firstChainID)
	if err != nil {
		return 0, err
	}
	seconds := time.Since(began).Seconds()
	isFinal := func(span *coverage.Span) bool { return span.Final }
	if gaps := progress.Spans.Gaps(coverage.Range{To: blocks - 1}, isFinal); len(gaps) > 0 {
		return 0, fmt.Errorf("the progress lacks blocks %d to %d", gaps[0].From, gaps[0].To)
	}
	return seconds, nil
}

// seal tidies until the number of live claims stops falling.
func seal(ctx context.Context, db clickhouse.Conn, count uint64) (live uint64, tidies int, err error) {
	const countLive = "SELECT count() FROM claim_rows FINAL WHERE state != 'replaced'"
	writer := &sink.Sink{DB: db, Log: slog.Default()}
	for {
		if err := writer.Tidy(ctx); err != nil {
			return 0, 0, err
		}
		tidies++
		if err := db.QueryRow(ctx, countLive).Scan(&live); err != nil {
			return 0, 0, err
		}
		if live >= count {
			return live, tidies, nil
		}
		count = live
	}
}
