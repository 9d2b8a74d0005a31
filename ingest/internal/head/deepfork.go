package ingest

import (
	"context"
	"slices"

	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/segment"
)

// Final spans are joined in memory, so one of them may be a chain's whole history.
// Where in it a fork lies is found from the hashes that the database has kept.

// findFork returns the first block of a span that may not be of the provider's branch.
// It reports whether a block of the span was seen to be of that branch.
func (t *tracker) findFork(
	ctx context.Context, s *source, span *coverage.Span,
) (fork uint64, shared bool, err error) {
	if t.history == nil {
		return span.From, false, nil
	}
	searched := coverage.Range{From: span.To + 1, To: span.To}
	var claims coverage.Map
	matches := 0
	for depth := uint64(assumedFinality); matches == 0 && searched.From > span.From; depth *= 16 {
		searched.From = span.To - min(depth, span.To-span.From)
		claims, err = t.history.Spans(ctx, t.chainID, searched)
		if err != nil {
			return 0, false, err
		}
		claims = slices.DeleteFunc(claims, func(claim coverage.Span) bool {
			return claim.Retracted || claim.LastHash == common.Hash{}
		})
		var ends []checkpoint
		for _, claim := range claims {
			ends = append(ends, checkpoint{height: claim.To, hash: claim.LastHash})
		}
		matches, err = s.countMatches(ctx, ends)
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
func (t *tracker) forkAmongBlocks(ctx context.Context, s *source, doubted segment.Claim) (uint64, error) {
	blocks, err := t.history.Blocks(ctx, t.chainID, doubted)
	if err != nil {
		return 0, err
	}
	var kept []checkpoint
	for _, block := range blocks {
		if block.Hash != (common.Hash{}) {
			kept = append(kept, checkpoint{height: block.Number, hash: block.Hash})
		}
	}
	matches, err := s.countMatches(ctx, kept)
	if err != nil || matches == 0 {
		return doubted.From, err
	}
	return kept[matches-1].height + 1, nil
}
