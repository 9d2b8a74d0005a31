package ingest

import (
	"context"
	"errors"

	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/rpc"
	"github.com/opscope/opscope/internal/segment"
)

// SearchLogs asks a provider for the events of a range, by the same rules as an
// ingester, and hands them to found piece by piece. It stores nothing.
func SearchLogs(
	ctx context.Context, provider *rpc.Provider, blocks coverage.Range, scope segment.Scope,
	found func(coverage.Range, []rpc.Log) error,
) error {
	s := newSource(provider)
	for stride, failures := uint64(firstStride), 0; blocks.From <= blocks.To; {
		j := &job{retry: retry{Range: blocks}, final: true, scope: scope}
		j.To = min(j.To, j.From+min(stride, provider.Range.Size())-1)
		result, err := s.search(ctx, j)
		if errors.Is(err, errPlanAgain) {
			continue
		}
		if err != nil {
			failures++
			if failures == 3 || ctx.Err() != nil {
				return err
			}
			continue
		}
		if len(result.crowded) == 0 {
			if err := found(j.Range, result.logs); err != nil {
				return err
			}
		}
		stride = max(1, j.Len()*4*logsPerJob/uint64(max(result.size(), logsPerJob)))
		blocks.From = j.To + 1
		failures = 0
	}
	return nil
}
