package ingest

import (
	"context"
	"time"

	"github.com/opscope/opscope/internal/rpc"
)

// The poll has brought the newest block's header, so one more call can tell its events. Both
// calls that do so fail on a backend that lacks the block, and need no header beside them.

const (
	// After this many failures in a row, a provider's new blocks are searched like any range for shortcutRest.
	shortcutPatience = 3
	shortcutRest     = 30 * time.Minute
)

// searchNewBlock reports false if the job has to be searched like any other.
func (s *source) searchNewBlock(ctx context.Context, j *planned, byReceipts bool) (found, bool) {
	isNewHead := j.head != nil && j.Len() <= 1 && j.failures == 0 && !j.stored
	shortcutPaused := time.Now().Unix() < s.noShortcutUntil.Load()
	if !isNewHead || shortcutPaused {
		return found{}, false
	}
	result := found{first: *j.head, last: *j.head}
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

func (result *found) readReceipts(ctx context.Context, s *source, j *planned) bool {
	receipts := map[rpc.Placement]*rpc.Receipt{}
	call := rpc.GetBlockReceipts(rpc.Number(j.To), func(receipt *rpc.Receipt) { receipts[receipt.Placement] = receipt })
	if s.Do(ctx, call.AsOptional()) != nil || call.Err != nil || len(receipts) < j.head.TransactionCount {
		return false
	}
	filters := filtersOf(&j.scope)
	for place, receipt := range receipts {
		if place.BlockHash != j.head.Hash {
			return false
		}
		place.BlockNumber = j.To
		for _, log := range receipt.Logs {
			if matchesAny(filters, log) {
				result.logs = append(result.logs, rpc.Log{Placement: place, Log: log})
			}
		}
		result.receipts = append(result.receipts, receipt)
	}
	sortLogs(result.logs)
	return true
}

func (result *found) searchByHash(ctx context.Context, s *source, j *planned) bool {
	filters := filtersOf(&j.scope)
	for _, search := range searchesOf(&s.Weights, &j.scope, 1) {
		var logs []rpc.Log
		call := rpc.GetLogsOfBlock(j.head.Hash, search, &logs)
		if s.Do(ctx, call.AsOptional()) != nil || call.Err != nil || s.sizes.wouldDoubt(len(logs)) {
			return false
		}
		result.addLogs(logs, filters)
	}
	sortLogs(result.logs)
	return true
}
