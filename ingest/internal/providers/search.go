package providers

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/contracts"
	"github.com/opscope/opscope/ingest/internal/plan"
	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/rpc"
)

// ErrPlanAgain ends a job that has taught us something of its provider. Its
// blocks go back to the plan, which now hands them out in another way.
var ErrPlanAgain = errors.New("the provider cannot serve the range as it was planned")

// Inconsistent is usual during a reorg, and mends itself.
func Inconsistent(block uint64, what string) error {
	return rpc.Failf(rpc.Missing, "block %d: %s", block, what)
}

// Found is what a search of a range has shown.
type Found struct {
	// first and last are the range's first and last block. Where the chain skips
	// heights, their numbers are not those of the range's ends.
	First, Last rpc.Header
	Logs        []rpc.Log
	// otherDeployments counts those of factories outside the scope, which a search cannot leave out.
	otherDeployments int
	// crowded are the blocks that may have more logs than the provider returns.
	Crowded []uint64
	// receipts are those of the last block, if they stood in for the search.
	Receipts []*rpc.Receipt
}

// addLogs keeps those of an answer that are in scope.
func (result *Found) addLogs(answer []rpc.Log, filters []rpc.Filter) {
	result.Logs = slices.Grow(result.Logs, len(answer))
	for _, log := range answer {
		if !log.Removed && MatchesAny(filters, log.Log) {
			result.Logs = append(result.Logs, log)
		} else if log.Is(contracts.AccountDeployed, 3) {
			result.otherDeployments++
		}
	}
}

// Size is how many logs a search of the range brings, however wide it is.
func (result *Found) Size() int { return len(result.Logs) + result.otherDeployments }

func sortLogs(logs []rpc.Log) {
	slices.SortStableFunc(logs, func(a, b rpc.Log) int {
		return cmp.Or(
			cmp.Compare(a.BlockNumber, b.BlockNumber),
			cmp.Compare(a.TransactionIndex, b.TransactionIndex),
			cmp.Compare(a.Index, b.Index),
		)
	})
}

// Search finds the logs of a job's range, and the blocks at its ends.
func (s *Source) Search(ctx context.Context, j *plan.Job) (Found, error) {
	if j.Preview != nil {
		return s.searchPreviewed(ctx, j)
	}
	result, err := s.searchBetween(ctx, j, j.Range)
	if _, noEnd := errors.AsType[noBlockError](err); !noEnd {
		return result, err
	}
	blocks, before, skipErr := s.existing(ctx, j.Range)
	switch {
	case skipErr != nil:
		return Found{}, err
	case blocks.From > blocks.To:
		return Found{First: rpc.Header{ParentHash: before.Hash, Time: before.Time}, Last: before}, nil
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
func (s *Source) searchBetween(ctx context.Context, j *plan.Job, blocks coverage.Range) (Found, error) {
	var result Found
	width := min(blocks.Len(), cmp.Or(j.Width, blocks.Len()))
	var pieces []*piece
	if !j.ByHash {
		pieces = piecesOf(blocks, width, SearchesOf(&s.Weights, &j.Scope, width))
	}
	ends := []*rpc.Call{s.headerCall(blocks.To, j.WholeEnds, &result.Last)}
	if blocks.Len() > 1 {
		ends = append(ends, s.headerCall(blocks.From, j.WholeEnds, &result.First))
	}
	calls := []*rpc.Call{ends[0]}
	for _, own := range pieces {
		calls = append(calls, own.call)
	}
	err := s.DoSearch(ctx, blocks.To, &result.Last, append(calls, ends[1:]...)...)
	refused := slices.ContainsFunc(pieces, func(own *piece) bool { return errors.Is(err, own.call.Err) })
	if rpc.KindOf(err) == rpc.TooLarge && blocks.Len() == 1 {
		result.Crowded = []uint64{blocks.To}
		pieces = nil
		err = s.Do(ctx, ends...)
	} else if err != nil && s.narrow(j, width, err, refused) {
		return Found{}, ErrPlanAgain
	}
	if blocks.Len() == 1 {
		result.First = result.Last
	}
	if err := checkEnds(blocks, &result, ends, err); err != nil {
		return Found{}, err
	}
	return s.withLogs(ctx, j, result, pieces)
}

// withLogs adds the answers to a search, unless one was cut.
func (s *Source) withLogs(ctx context.Context, j *plan.Job, result Found, pieces []*piece) (Found, error) {
	filters := FiltersOf(&j.Scope)
	for _, own := range pieces {
		crowded, err := s.checkWhole(ctx, j, own.blocks, own.filter, own.logs)
		if err != nil {
			return Found{}, err
		}
		result.Crowded = append(result.Crowded, crowded...)
		result.addLogs(own.logs, filters)
	}
	s.Range.Passed(min(j.Len(), cmp.Or(j.Width, j.Len())))
	sortLogs(result.Logs)
	return result, nil
}

// narrow learns from a failed search, and reports whether a narrower one should follow at once.
func (s *Source) narrow(j *plan.Job, width uint64, err error, searchRefused bool) bool {
	kind := rpc.KindOf(err)
	mayBeTooWide := kind == rpc.TooLarge || (kind == rpc.Unknown && searchRefused)
	if width > 1 && mayBeTooWide {
		s.Range.RefusedWith(width, err)
		return true
	}
	// What fails again after a halving is the fault of its blocks, and not of its width.
	if (kind == rpc.Transient || kind == rpc.Unreachable) && j.Final && j.Failures == 0 {
		s.Range.Stumbled(width)
	}
	return false
}

// checkEnds returns a search's failure, as a noBlockError if a height at its ends may have no block.
func checkEnds(blocks coverage.Range, result *Found, ends []*rpc.Call, err error) error {
	for _, call := range ends {
		if call.Err != nil && !rpc.KindOf(call.Err).OfProvider() {
			return noBlockError{call.Err}
		}
	}
	if err != nil {
		return err
	}
	if result.First.Number != blocks.From || result.Last.Number != blocks.To || result.Last.Hash == (common.Hash{}) {
		return noBlockError{Inconsistent(blocks.To, "the node answered with another block")}
	}
	return nil
}

// SearchSample asks once, and believes the answer.
func (s *Source) SearchSample(ctx context.Context, blocks coverage.Range, filters []rpc.Filter) (Found, error) {
	var result Found
	for _, own := range piecesOf(blocks, blocks.Len(), filters) {
		if err := s.Do(ctx, own.call); err != nil {
			return Found{}, err
		}
		result.addLogs(own.logs, filters)
	}
	return result, nil
}
