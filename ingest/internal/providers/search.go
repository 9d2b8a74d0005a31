package ingest

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/contracts"
	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/rpc"
)

// errPlanAgain ends a job that has taught us something of its provider. Its
// blocks go back to the plan, which now hands them out in another way.
var errPlanAgain = errors.New("the provider cannot serve the range as it was planned")

// errInconsistent is usual during a reorg, and mends itself.
func errInconsistent(block uint64, what string) error {
	return rpc.Failf(rpc.Missing, "block %d: %s", block, what)
}

// found is what a search of a range has shown.
type found struct {
	// first and last are the range's first and last block. Where the chain skips
	// heights, their numbers are not those of the range's ends.
	first, last rpc.Header
	logs        []rpc.Log
	// otherDeployments counts those of factories outside the scope, which a search cannot leave out.
	otherDeployments int
	// crowded are the blocks that may have more logs than the provider returns.
	crowded []uint64
	// receipts are those of the last block, if they stood in for the search.
	receipts []*rpc.Receipt
}

// addLogs keeps those of an answer that are in scope.
func (result *found) addLogs(answer []rpc.Log, filters []rpc.Filter) {
	result.logs = slices.Grow(result.logs, len(answer))
	for _, log := range answer {
		if !log.Removed && matchesAny(filters, log.Log) {
			result.logs = append(result.logs, log)
		} else if log.Is(contracts.AccountDeployed, 3) {
			result.otherDeployments++
		}
	}
}

// size is how many logs a search of the range brings, however wide it is.
func (result *found) size() int { return len(result.logs) + result.otherDeployments }

func sortLogs(logs []rpc.Log) {
	slices.SortStableFunc(logs, func(a, b rpc.Log) int {
		return cmp.Or(
			cmp.Compare(a.BlockNumber, b.BlockNumber),
			cmp.Compare(a.TransactionIndex, b.TransactionIndex),
			cmp.Compare(a.Index, b.Index),
		)
	})
}

// search finds the logs of a job's range, and the blocks at its ends.
func (s *source) search(ctx context.Context, j *planned) (found, error) {
	result, err := s.searchBetween(ctx, j, j.Range)
	if _, noEnd := errors.AsType[noBlockError](err); !noEnd {
		return result, err
	}
	blocks, before, skipErr := s.existing(ctx, j.Range)
	switch {
	case skipErr != nil:
		return found{}, err
	case blocks.From > blocks.To:
		return found{first: rpc.Header{ParentHash: before.Hash, Time: before.Time}, last: before}, nil
	}
	return s.searchBetween(ctx, j, blocks)
}

// piece is one call of a search. A range that is wider than a provider allows has several.
type piece struct {
	blocks coverage.Range
	filter rpc.Filter
	call   *rpc.Call
	logs   []rpc.Log
}

func piecesOf(blocks coverage.Range, width uint64, filters []rpc.Filter) []*piece {
	var pieces []*piece
	for from := blocks.From; from <= blocks.To; from += width {
		for _, filter := range filters {
			own := &piece{blocks: coverage.Range{From: from, To: min(from+width-1, blocks.To)}, filter: filter}
			own.call = rpc.GetLogs(own.blocks.From, own.blocks.To, filter, &own.logs)
			pieces = append(pieces, own)
		}
	}
	return pieces
}

// searchBetween asks for the logs together with the headers at their ends: a
// backend that lags clips the logs silently, but has no last header to give.
func (s *source) searchBetween(ctx context.Context, j *planned, blocks coverage.Range) (found, error) {
	var result found
	width := min(blocks.Len(), cmp.Or(j.width, blocks.Len()))
	var pieces []*piece
	if !j.byHash {
		pieces = piecesOf(blocks, width, searchesOf(&s.Weights, &j.scope, width))
	}
	ends := []*rpc.Call{s.headerCall(blocks.To, j.wholeEnds, &result.last)}
	if blocks.Len() > 1 {
		ends = append(ends, s.headerCall(blocks.From, j.wholeEnds, &result.first))
	}
	calls := []*rpc.Call{ends[0]}
	for _, own := range pieces {
		calls = append(calls, own.call)
	}
	err := s.DoSearch(ctx, blocks.To, &result.last, append(calls, ends[1:]...)...)
	refused := slices.ContainsFunc(pieces, func(own *piece) bool { return errors.Is(err, own.call.Err) })
	if rpc.KindOf(err) == rpc.TooLarge && blocks.Len() == 1 {
		result.crowded = []uint64{blocks.To}
		pieces = nil
		err = s.Do(ctx, ends...)
	} else if err != nil && s.narrow(j, width, err, refused) {
		return found{}, errPlanAgain
	}
	if blocks.Len() == 1 {
		result.first = result.last
	}
	if err := checkEnds(blocks, &result, ends, err); err != nil {
		return found{}, err
	}
	filters := filtersOf(&j.scope)
	for _, own := range pieces {
		crowded, err := s.checkWhole(ctx, j, own.blocks, own.filter, own.logs)
		if err != nil {
			return found{}, err
		}
		result.crowded = append(result.crowded, crowded...)
		result.addLogs(own.logs, filters)
	}
	s.Range.Passed(min(j.Len(), cmp.Or(j.width, j.Len())))
	sortLogs(result.logs)
	return result, nil
}

// narrow learns from a failed search, and reports whether a narrower one should follow at once.
func (s *source) narrow(j *planned, width uint64, err error, searchRefused bool) bool {
	kind := rpc.KindOf(err)
	mayBeTooWide := kind == rpc.TooLarge || (kind == rpc.Unknown && searchRefused)
	if width > 1 && mayBeTooWide {
		s.Range.RefusedWith(width, err)
		return true
	}
	// What fails again after a halving is the fault of its blocks, and not of its width.
	if (kind == rpc.Transient || kind == rpc.Unreachable) && j.final && j.failures == 0 {
		s.Range.Stumbled(width)
	}
	return false
}

// checkEnds returns a search's failure, as a noBlockError if a height at its ends may have no block.
func checkEnds(blocks coverage.Range, result *found, ends []*rpc.Call, err error) error {
	for _, call := range ends {
		if call.Err != nil && !rpc.KindOf(call.Err).OfProvider() {
			return noBlockError{call.Err}
		}
	}
	if err != nil {
		return err
	}
	if result.first.Number != blocks.From || result.last.Number != blocks.To || result.last.Hash == (common.Hash{}) {
		return noBlockError{errInconsistent(blocks.To, "the node answered with another block")}
	}
	return nil
}

// searchSample asks once, and believes the answer.
func (s *source) searchSample(ctx context.Context, blocks coverage.Range, filters []rpc.Filter) (found, error) {
	var result found
	for _, own := range piecesOf(blocks, blocks.Len(), filters) {
		if err := s.Do(ctx, own.call); err != nil {
			return found{}, err
		}
		result.addLogs(own.logs, filters)
	}
	return result, nil
}
