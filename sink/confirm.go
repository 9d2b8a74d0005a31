package sink

import (
	"context"
	"slices"

	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/segment"
	"github.com/opscope/opscope/internal/store/claimstore"
)

// A segment that confirms earlier claims stands for their delivery once more, as final ones. Each keeps its
// version, so the outcome depends on no order, and the rows that are stored under it stay as they are.

// partsOf returns a segment for each claim that one confirms.
func partsOf(confirming *segment.Decoded) []*segment.Decoded {
	parts := make([]*segment.Decoded, len(confirming.Confirms))
	for i := range confirming.Confirms {
		claim := &confirming.Confirms[i]
		parts[i] = confirming.OfBlocks(claim.Holds)
		parts[i].Claim = claim
	}
	return parts
}

// unstoredOf leaves out the rows that an earlier delivery of a confirmed claim has stored.
func unstoredOf(part *segment.Decoded, known []claimstore.ClaimRow) *segment.Decoded {
	var earlier coverage.Map
	for i := range known {
		if claim := &known[i]; claim.ChainID == part.ChainID && claim.Version == part.Claim.Version && isStored(claim) {
			earlier.Apply(coverage.Span{Claim: claim.Claim})
		}
	}
	unstored := part.OfBlocks(func(block uint64) bool { return earlier.At(block) == nil })
	// A raw block that was kept only for its second reading is emptied now.
	unstored.RawBlocks = slices.DeleteFunc(slices.Clone(part.RawBlocks), func(raw segment.RawBlock) bool {
		return earlier.At(raw.Number) != nil && len(raw.Data) > 0
	})
	return unstored
}

// writeFinal tells the views of the blocks that some segments have confirmed.
func (s *Sink) writeFinal(ctx context.Context, segments []*segment.Decoded) error {
	var ids []uint64
	for _, decoded := range segments {
		if len(decoded.Confirms) > 0 && !slices.Contains(ids, decoded.ChainID) {
			ids = append(ids, decoded.ChainID)
		}
	}
	if len(ids) == 0 {
		return nil
	}
	return s.storedProgress().WriteFinal(ctx, ids)
}

func (s *Sink) storedProgress() *claimstore.Progress {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.progress == nil {
		s.progress = claimstore.NewProgress(s.DB)
	}
	return s.progress
}
