package providers

import (
	"context"
	"slices"
	"time"

	"github.com/opscope/opscope/ingest/internal/plan"
	"github.com/opscope/opscope/internal/rpc"
	"github.com/opscope/opscope/internal/segment"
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
	if !isNewHead || j.Preview != nil || s.isShortcutPaused() {
		return Found{}, false
	}
	result := Found{First: *j.Head, Last: *j.Head}
	var ok bool
	if byReceipts {
		ok = result.readReceipts(ctx, s, j)
	} else {
		ok = result.searchByHash(ctx, s, j)
	}
	s.noteShortcut(ok)
	return result, ok
}

func (s *Source) isShortcutPaused() bool { return time.Now().Unix() < s.noShortcutUntil.Load() }

func (s *Source) noteShortcut(worked bool) {
	if worked {
		s.shortcutFailures.Store(0)
	} else if s.shortcutFailures.Add(1) >= shortcutPatience {
		s.noShortcutUntil.Store(time.Now().Add(shortcutRest).Unix())
	}
}

// PollAndSearch reads the head, the first new block and the logs from there on in one request, which one backend
// answers. That spares two headers: the one that shows a backend to have the range, and the one that shows a fork.
// It returns nil if that does not suit so many new blocks or has failed, and the head is then still to be read.
func (s *Source) PollAndSearch(
	ctx context.Context, scope *segment.Scope, from, expected uint64, head *rpc.Header,
) *plan.Preview {
	searches := SearchesOf(&s.Weights, scope, expected)
	fits := FitsPoll(expected, s.Range.Size()) && len(searches)+2 <= s.BatchSize()
	if expected < 2 || !fits || s.isShortcutPaused() {
		return nil
	}
	preview := &plan.Preview{Provider: s.Id, Searches: searches, Logs: make([][]rpc.Log, len(searches))}
	get := rpc.GetHeader
	if s.WantsWholeEnds(scope) {
		get = rpc.GetBlock
	}
	calls := []*rpc.Call{get(rpc.Latest, head)}
	for i, search := range searches {
		calls = append(calls, rpc.GetNewestLogs(from, search, &preview.Logs[i]))
	}
	worked := s.DoAtOnce(ctx, append(calls, get(rpc.Number(from), &preview.First))...) && preview.First.Number == from
	if calls[0].Err != nil || head.Number >= from { // without a new block it must fail
		s.noteShortcut(worked)
	}
	if !worked || head.Number < from {
		return nil
	}
	return preview
}

// FitsPoll reports whether about so many new blocks can be searched with the poll, given the widest search.
func FitsPoll(blocks, widest uint64) bool { return blocks+blocks/8 <= min(widest, plan.RecentDepth) }

// WantsWholeEnds reports whether the blocks at the ends of a new range are asked for with their
// transactions. That costs no call more, and spares one if the block has events.
func (s *Source) WantsWholeEnds(scope *segment.Scope) bool {
	return len(scope.Paymasters) == 0 && s.Weights.Megabyte == 0
}

// searchPreviewed holds the poll's answers to the same checks as any others.
func (s *Source) searchPreviewed(ctx context.Context, j *plan.Job) (Found, error) {
	var pieces []*piece
	for i, search := range j.Preview.Searches {
		logs := slices.DeleteFunc(j.Preview.Logs[i], func(log rpc.Log) bool { return log.BlockNumber > j.To })
		pieces = append(pieces, &piece{blocks: j.Range, filter: search, logs: logs})
	}
	return s.withLogs(ctx, j, Found{First: j.Preview.First, Last: *j.Head}, pieces)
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
