// Package redecode decodes stored history again, without asking a node.
package redecode

import (
	"context"
	"slices"

	"github.com/ClickHouse/clickhouse-go/v2"

	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/queue"
	"github.com/opscope/opscope/internal/segment"
	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/internal/store/claimstore"
)

// Result says what became of a chain's stored ranges.
type Result struct {
	Blocks  uint64
	Skipped []coverage.Range // their raw blocks were not kept
	// FirstKept is the block after those that are older than what is kept.
	FirstKept uint64
}

// Chain sends the stored raw segments within a range. Each keeps the time of its
// fetch, so whatever an ingester has fetched since still wins.
func Chain(
	ctx context.Context, db clickhouse.Conn, chainID uint64, within coverage.Range, out queue.Producer[*segment.Raw],
) (Result, error) {
	var result Result
	var skipped coverage.Map
	border, err := store.DroppedRaw(ctx, db)
	if err != nil {
		return result, err
	}
	result.FirstKept = border.FirstKept[chainID]
	within.From = max(within.From, result.FirstKept)
	parts, err := claimstore.History{DB: db}.Parts(ctx, chainID, within)
	if err != nil {
		return result, err
	}
	for _, part := range parts {
		spans, latest, err := claimsWithin(ctx, db, chainID, part)
		if err != nil {
			return result, err
		}
		for _, span := range spans {
			blocks, whole, err := claimstore.History{DB: db}.FetchedBlocks(ctx, chainID, &span.Claim)
			if err != nil {
				return result, err
			}
			// Blocks that were dropped meanwhile look empty, and decoding them would delete their deposits.
			if border, err = store.Dropped(ctx, db); err != nil {
				return result, err
			}
			whole = whole && span.From >= border.FirstKept[chainID]
			version, left := latest[span.Version.Fetched()].Again()
			if !whole || !left {
				skipped = append(skipped, span)
				continue
			}
			raw := &segment.Raw{ChainID: chainID, Claim: &span.Claim, Blocks: blocks}
			raw.Claim.Version = version
			result.Blocks += span.To - span.From + 1
			if err := out.Send(ctx, raw); err != nil {
				return result, err
			}
		}
	}
	result.Skipped = skipped.Ranges((*coverage.Span).Stored)
	return result, nil
}

// claimsWithin returns the stored spans of a part, and the
// latest version of each fetch, unfinished decodings too.
func claimsWithin(
	ctx context.Context, db clickhouse.Conn, chainID uint64, part coverage.Range,
) (spans coverage.Map, latest map[int64]segment.Version, err error) {
	rows, err := claimstore.LiveClaims(ctx, db, chainID, part)
	latest = map[int64]segment.Version{}
	for _, row := range rows {
		for _, claim := range row.Unsealed() {
			fetched := claim.Version.Fetched()
			latest[fetched] = max(latest[fetched], claim.Version)
			if row.State == claimstore.Stored {
				spans.Apply(coverage.Span{Claim: claim})
			}
		}
	}
	retracted := func(span coverage.Span) bool { return span.Retracted }
	return slices.DeleteFunc(spans.Within(part), retracted), latest, err
}
