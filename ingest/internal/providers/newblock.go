package providers

import (
	"context"
	"time"

	"github.com/opscope/opscope/ingest/internal/plan"
	"github.com/opscope/opscope/internal/rpc"
)

// The poll has brought the newest block's header, so one more call can tell its events. Both
// calls that do so fail on a backend that lacks the block, and need no header beside them.

const (
	// After this many failures in a row, a provider's new blocks are searched like any range for shortcutRest.
	shortcutPatience = 3
	shortcutRest     = 30 * time.Minute
)

// SearchNewBlock reports false if the job has to be searched like any other.
func (s *Source) SearchNewBlock(ctx context.Context, j *plan.Job, byReceipts bool) (Found, bool) {
	isNewHead := j.Head != nil && j.Len() <= 1 && j.Failures == 0 && !j.Stored
	shortcutPaused := time.Now().Unix() < s.noShortcutUntil.Load()
	if !isNewHead || shortcutPaused {
		return Found{}, false
	}
	result := Found{First: *j.Head, Last: *j.Head}
	var ok bool
	if byReceipts {
		ok = result.readReceipts(ctx, s, j)
	} else {
		ok = result.searchByHash(ctx, s, j)
	}
	if ok {
		s.shortcutFailures.Store(0)
	} else if s.shortcutFailures.Add(1) >= shortcutPatience {
		s.noShortcutUntil.Store(time.Now().Add(shortcutRest).Unix())
	}
	return result, ok
}

func (result *Found) readReceipts(ctx context.Context, s *Source, j *plan.Job) bool {
	receipts := map[rpc.Placement]*rpc.Receipt{}
	call := rpc.GetBlockReceipts(rpc.Number(j.To), func(receipt *rpc.Receipt) { receipts[receipt.Placement] = receipt })
	if s.Do(ctx, call.AsOptional()) != nil || call.Err != nil || len(receipts) < j.Head.TransactionCount {
		return false
	}
	filters := FiltersOf(&j.Scope)
	for place, receipt := range receipts {
		if place.BlockHash != j.Head.Hash {
			return false
		}
		place.BlockNumber = j.To
		for _, log := range receipt.Logs {
			if MatchesAny(filters, log) {
				result.Logs = append(result.Logs, rpc.Log{Placement: place, Log: log})
			}
		}
		result.Receipts = append(result.Receipts, receipt)
	}
	sortLogs(result.Logs)
	return true
}

func (result *Found) searchByHash(ctx context.Context, s *Source, j *plan.Job) bool {
	filters := FiltersOf(&j.Scope)
	for _, search := range SearchesOf(&s.Weights, &j.Scope, 1) {
		var logs []rpc.Log
		call := rpc.GetLogsOfBlock(j.Head.Hash, search, &logs)
		if s.Do(ctx, call.AsOptional()) != nil || call.Err != nil || s.sizes.wouldDoubt(len(logs)) {
			return false
		}
		result.addLogs(logs, filters)
	}
	sortLogs(result.Logs)
	return true
}
