package head

import (
	"context"
	"slices"

	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/ingest/internal/plan"
	"github.com/opscope/opscope/ingest/internal/providers"
	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/segment"
)

// Final spans are joined in memory, so one of them may be a chain's whole history.
// Where in it a fork lies is found from the hashes that the database has kept.

// findFork returns the first block of a span that may not be of the provider's branch.
// It reports whether a block of the span was seen to be of that branch.
func (t *Tracker) findFork(
	ctx context.Context, s *providers.Source, span *coverage.Span,
) (fork uint64, shared bool, err error) {
	if t.History == nil {
		return span.From, false, nil
	}
	searched := coverage.Range{From: span.To + 1, To: span.To}
	var claims coverage.Map
	matches := 0
	for depth := uint64(plan.AssumedFinality); matches == 0 && searched.From > span.From; depth *= 16 {
		searched.From = span.To - min(depth, span.To-span.From)
		claims, err = t.History.Spans(ctx, t.ChainID, searched)
		if err != nil {
			return 0, false, err
		}
		claims = slices.DeleteFunc(claims, func(claim coverage.Span) bool {
			return claim.Retracted || claim.LastHash == common.Hash{}
		})
		var ends []providers.Checkpoint
		for _, claim := range claims {
			ends = append(ends, providers.Checkpoint{Height: claim.To, Hash: claim.LastHash})
		}
		matches, err = s.CountMatches(ctx, ends)
		if err != nil {
			return 0, false, err
		}
	}
	doubted := segment.Claim{From: span.From, To: span.To, FromTime: span.FromTime, ToTime: span.ToTime}
	if matches > 0 {
		doubted.From = max(span.From, claims[matches-1].To+1)
	}
	if matches < len(claims) {
		doubted.To = claims[matches].To
	}
	fork, err = t.forkAmongBlocks(ctx, s, doubted)
	return fork, fork > span.From, err
}

// forkAmongBlocks narrows a fork down by the hashes of the blocks that have rows.
func (t *Tracker) forkAmongBlocks(ctx context.Context, s *providers.Source, doubted segment.Claim) (uint64, error) {
	blocks, err := t.History.Blocks(ctx, t.ChainID, doubted)
	if err != nil {
		return 0, err
	}
	var kept []providers.Checkpoint
	for _, block := range blocks {
		if block.Hash != (common.Hash{}) {
			kept = append(kept, providers.Checkpoint{Height: block.Number, Hash: block.Hash})
		}
	}
	matches, err := s.CountMatches(ctx, kept)
	if err != nil || matches == 0 {
		return doubted.From, err
	}
	return kept[matches-1].Height + 1, nil
}
