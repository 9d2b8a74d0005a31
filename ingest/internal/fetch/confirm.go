package fetch

import (
	"cmp"
	"slices"

	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/segment"
)

// confirmedBy returns the earlier claims as final ones, given a second reading that has found just their blocks.
// The sink stores those and writes no row. It returns nil if they differ from the reading in hashes or scope.
func confirmedBy(reading *segment.Raw, earlier coverage.Map) []segment.Claim {
	if !agreeWith(reading.Claim, earlier) {
		return nil
	}
	var confirmed []segment.Claim
	for _, span := range earlier {
		claim := span.Claim
		claim.Final = true
		// A claim without rows joins the next, so that a quiet chain leaves few claims.
		if n := len(confirmed) - 1; n >= 0 && confirmed[n].Version < claim.Version && isEmpty(reading, &confirmed[n]) {
			claim.From = confirmed[n].From
			claim.ParentHash = confirmed[n].ParentHash
			claim.FromTime = min(claim.FromTime, confirmed[n].FromTime)
			confirmed = confirmed[:n]
		}
		confirmed = append(confirmed, claim)
	}
	confirmed[0].ParentHash = reading.Claim.ParentHash
	confirmed[len(confirmed)-1].LastHash = reading.Claim.LastHash
	return confirmed
}

// agreeWith reports whether some spans hold just a claim's blocks, on its branch and with its scope.
func agreeWith(claim *segment.Claim, spans coverage.Map) bool {
	alike := func(span *coverage.Span) bool { return span.Stored() && span.Scope.Covers(claim.Scope) }
	if !slices.Equal(spans.Ranges(alike), []coverage.Range{{From: claim.From, To: claim.To}}) {
		return false
	}
	for i := 1; i < len(spans); i++ {
		if coverage.Broken(&spans[i-1], &spans[i]) {
			return false
		}
	}
	// A span that is cut has no hash at that end.
	matches := func(stored, read common.Hash) bool { return cmp.Or(stored, read) == read }
	return matches(spans[0].ParentHash, claim.ParentHash) && matches(spans[len(spans)-1].LastHash, claim.LastHash)
}

func isEmpty(reading *segment.Raw, claim *segment.Claim) bool {
	return !slices.ContainsFunc(reading.Blocks, func(block segment.Block) bool { return claim.Holds(block.Number) })
}
