package providers

import (
	"context"
	"errors"

	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/rpc"
)

// Some chains have no block 0, and some skip heights. Nodes say so in any words,
// or with null, just as they say that a block is pruned. What tells the two apart
// is that the blocks on either side of a skipped height link by hash.

const (
	// longestSkip bounds the search for a neighbour on a chain that is known to skip heights.
	longestSkip = 256
	// FirstSkip bounds it until then, since each height costs a call.
	FirstSkip = 8
)

// noBlockError says that a provider gave no block for a height.
type noBlockError struct{ error }

func (e noBlockError) Unwrap() error { return e.error }

// headerCall does not insist on a block where null is a usual answer.
func (s *Source) headerCall(height uint64, whole bool, into *rpc.Header) *rpc.Call {
	call := rpc.GetHeader(rpc.Number(height), into)
	if whole {
		call = rpc.GetBlock(rpc.Number(height), into)
	}
	call.Optional = s.Skips.Load()
	return call
}

// Header asks for a block once. It fails with a noBlockError if the node answers, but not with that block.
func (s *Source) Header(ctx context.Context, height uint64) (rpc.Header, error) {
	var header rpc.Header
	call := rpc.GetHeader(rpc.Number(height), &header).AsOptional()
	err := s.Do(ctx, call)
	switch {
	case err != nil:
		return header, err
	case call.Err != nil:
		return header, noBlockError{call.Err}
	case header.Number != height || header.Hash == (common.Hash{}):
		return header, noBlockError{Inconsistent(height, "the node answered with another block")}
	}
	return header, nil
}

// Around returns the last block at or below a height, and the first at or above it.
// Below a chain's first block stands one that has only a hash and a time.
func (s *Source) Around(ctx context.Context, height uint64) (below, above rpc.Header, err error) {
	header, err := s.Header(ctx, height)
	if _, noBlock := errors.AsType[noBlockError](err); !noBlock {
		return header, header, err
	}
	if height == 0 {
		first, firstErr := s.Header(ctx, 1)
		if firstErr != nil {
			return below, above, err
		}
		return rpc.Header{Hash: first.ParentHash, Time: first.Time}, first, nil
	}
	// Below a pruned block there is none, so looking there first fails soonest.
	below, ok := s.nearest(ctx, height, -1)
	if ok {
		above, ok = s.nearest(ctx, height, +1)
	}
	if !ok || below.Hash != above.ParentHash {
		return below, above, err
	}
	s.Skips.Store(true)
	return below, above, nil
}

// nearest steps away from a height until it finds a block. It goes far only if a leap has shown that there is one.
func (s *Source) nearest(ctx context.Context, height uint64, direction int64) (rpc.Header, bool) {
	head := int64(s.Head.Load())
	at := func(distance int64) (header rpc.Header, found, goOn bool) {
		next := int64(height) + distance*direction
		beyondHead := head > 0 && next > head
		if next < 0 || beyondHead {
			return header, false, false
		}
		header, err := s.Header(ctx, uint64(next))
		_, noBlock := errors.AsType[noBlockError](err)
		return header, err == nil, noBlock
	}
	farthest := int64(FirstSkip)
	for distance := int64(1); distance <= farthest; distance++ {
		header, found, goOn := at(distance)
		if !goOn {
			return header, found
		}
		for leap := int64(2 * FirstSkip); distance == FirstSkip && s.Skips.Load() && leap <= longestSkip; leap *= 2 {
			if _, found, _ := at(leap); found {
				farthest = leap
				break
			}
		}
	}
	return rpc.Header{}, false
}

// existing trims a range to its first and last block. If it has none, the
// result is empty, and before is the last block below it.
func (s *Source) existing(
	ctx context.Context, heights coverage.Range,
) (blocks coverage.Range, before rpc.Header, err error) {
	last, _, err := s.Around(ctx, heights.To)
	if err != nil {
		return blocks, before, err
	}
	_, first, err := s.Around(ctx, heights.From)
	return coverage.Range{From: first.Number, To: last.Number}, last, err
}

// Checkpoint is a block that a branch has or lacks.
type Checkpoint struct {
	Height uint64
	Hash   common.Hash
}

// CountMatches returns how many of some ascending checkpoints, from the lowest, are of the provider's branch.
// One that is too old for the provider counts as such, since nothing speaks against it.
func (s *Source) CountMatches(ctx context.Context, checkpoints []Checkpoint) (int, error) {
	low, high := 0, len(checkpoints)
	for low < high {
		middle := (low + high) / 2
		matches, err := s.HasBlock(ctx, checkpoints[middle])
		switch {
		case err != nil:
			return 0, err
		case matches:
			low = middle + 1
		default:
			high = middle
		}
	}
	return low, nil
}

// HasBlock reports whether nothing that the provider says contradicts a checkpoint.
func (s *Source) HasBlock(ctx context.Context, point Checkpoint) (bool, error) {
	head := s.Head.Load()
	if head > 0 && point.Height > head {
		return false, nil
	}
	header, _, err := s.Around(ctx, point.Height)
	if err == nil {
		return header.Hash == point.Hash, nil
	}
	if rpc.KindOf(err) == rpc.RateLimited || s.Do(ctx, rpc.ChainID(new(uint64))) != nil {
		return false, err
	}
	// It answers again, so a second failure is of this block.
	header, _, err = s.Around(ctx, point.Height)
	return err != nil || header.Hash == point.Hash, ctx.Err()
}

// AskFinalized returns the block of the finalized tag.
func (s *Source) AskFinalized(ctx context.Context) (uint64, error) {
	var header rpc.Header
	call := rpc.GetHeader(rpc.Finalized, &header).AsOptional()
	if err := s.Do(ctx, call); err != nil {
		return 0, err
	}
	return header.Number, call.Err
}
