package ingest

import (
	"context"
	"errors"

	"github.com/opscope/opscope/ingest/internal/check"
	"github.com/opscope/opscope/ingest/internal/head"
	"github.com/opscope/opscope/ingest/internal/plan"
	"github.com/opscope/opscope/ingest/internal/providers"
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
	s := providers.NewSource(provider)
	for stride, failures := uint64(plan.FirstStride), 0; blocks.From <= blocks.To; {
		j := &plan.Job{Retry: plan.Retry{Range: blocks}, Final: true, Scope: scope}
		j.To = min(j.To, j.From+min(stride, provider.Range.Size())-1)
		result, err := s.Search(ctx, j)
		if errors.Is(err, providers.ErrPlanAgain) {
			continue
		}
		if err != nil {
			failures++
			if failures == 3 || ctx.Err() != nil {
				return err
			}
			continue
		}
		if len(result.Crowded) == 0 {
			if err := found(j.Range, result.Logs); err != nil {
				return err
			}
		}
		stride = max(1, j.Len()*4*plan.LogsPerJob/uint64(max(result.Size(), plan.LogsPerJob)))
		blocks.From = j.To + 1
		failures = 0
	}
	return nil
}

// ChangedFinalBlock returns the last stored, final block if a provider has another hash for it.
func ChangedFinalBlock(
	ctx context.Context, provider *rpc.Provider, spans coverage.Map,
) (block uint64, changed bool, err error) {
	final := head.LastFinal(spans)
	if final == nil {
		return 0, false, nil
	}
	last := providers.Checkpoint{Height: final.To, Hash: final.LastHash}
	matches, err := providers.NewSource(provider).HasBlock(ctx, last)
	return final.To, err == nil && !matches, err
}

// Report is what an endpoint can do, and what a run on it would cost.
type Report = check.Report

// Estimate is what some blocks would take.
type Estimate = check.Estimate

// Cost is some calls, and their price.
type Cost = check.Cost

// CheckRequest is a provider to check, and the run that it is meant for.
type CheckRequest = check.Request

// DaysOfMonth is the length of a bill's month.
const DaysOfMonth = check.DaysOfMonth

// Check tries a provider with fewer than 100 calls. It stores nothing.
func Check(ctx context.Context, request CheckRequest) (Report, error) { return check.Run(ctx, request) }
