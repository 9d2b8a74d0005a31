package sink

import (
	"context"
	"strings"
	"time"

	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/segment"
	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/internal/store/claimstore"
)

// maxRangesPerChain keeps a query short. More ranges are asked for as one that holds them all.
const maxRangesPerChain = 16

// near reads the live claims that may overlap these, which are among them.
func (s *Sink) near(ctx context.Context, claims []claimstore.ClaimRow) ([]claimstore.ClaimRow, error) {
	var conditions []string
	var args []any
	for chainID, spans := range winnersByChain(claims) {
		ranges := spans.Ranges(func(*coverage.Span) bool { return true })
		if len(ranges) > maxRangesPerChain {
			ranges = []coverage.Range{{From: ranges[0].From, To: ranges[len(ranges)-1].To}}
		}
		for _, r := range ranges {
			conditions = append(conditions, "chain_id = ? AND to_block >= ? AND from_block <= ?")
			args = append(args, chainID, r.From, r.To)
		}
	}
	if len(conditions) == 0 {
		return nil, nil
	}
	overlapping := "state != 'replaced' AND (" + strings.Join(conditions, " OR ") + ")"
	rows, err := claimstore.ReadWholeClaims(store.OnOneThread(ctx), s.DB, overlapping, args...)
	return unsealed(rows), err
}

// sealedPiece is the state of a claim that is stored as a piece of a seal. Only sealing replaces it.
const sealedPiece = "sealed"

// unsealed puts its pieces in the place of each seal, since each has its own version.
func unsealed(rows []claimstore.ClaimRow) []claimstore.ClaimRow {
	var claims []claimstore.ClaimRow
	for _, row := range rows {
		if len(row.Pieces) == 0 {
			claims = append(claims, row)
		}
		for _, piece := range row.Pieces {
			claims = append(claims, claimstore.ClaimRow{Claim: piece, ChainID: row.ChainID, State: sealedPiece})
		}
	}
	return claims
}

func isStored(claim *claimstore.ClaimRow) bool {
	return claim.State == claimstore.Stored || claim.State == sealedPiece
}

// winnersByChain works out which of the claims holds each block.
func winnersByChain(claims []claimstore.ClaimRow) map[uint64]coverage.Map {
	winners := map[uint64]coverage.Map{}
	for _, claim := range claims {
		spans := winners[claim.ChainID]
		spans.Apply(coverage.Span{Claim: claim.Claim})
		winners[claim.ChainID] = spans
	}
	return winners
}

// withReplaced returns the claims to write: these, and those that they have
// made needless. It keeps the table of claims small at the head.
func withReplaced(claims, others []claimstore.ClaimRow) []claimstore.ClaimRow {
	ownCount := len(claims)
	for _, other := range others {
		if isStored(&other) {
			claims = append(claims, other)
		}
	}
	winners := winnersByChain(claims)
	var changed []claimstore.ClaimRow
	for i, claim := range claims {
		if claim.State != sealedPiece && superseded(&claim.Claim, winners[claim.ChainID]) {
			claim.State = claimstore.Replaced
		}
		isOwn := i < ownCount
		if isOwn || claim.State == claimstore.Replaced {
			changed = append(changed, claim)
		}
	}
	return changed
}

// superseded reports whether each of a claim's blocks is held by a span that beats it.
func superseded(claim *segment.Claim, spans coverage.Map) bool {
	own := coverage.Span{Claim: *claim}
	beatsIt := func(span *coverage.Span) bool { return span.Beats(&own) }
	return len(spans.Gaps(coverage.Range{From: claim.From, To: claim.To}, beatsIt)) == 0
}

// covered reports whether each of a claim's blocks is held by a span of at least that version.
func covered(claim *segment.Claim, spans coverage.Map, byVersion segment.Version) bool {
	blocks := coverage.Range{From: claim.From, To: claim.To}
	newEnough := func(span *coverage.Span) bool { return span.Version >= byVersion }
	return len(spans.Gaps(blocks, newEnough)) == 0
}

// forgetAfter is how long a sink that froze in mid-write may still wake and insert.
const forgetAfter = 24 * time.Hour

// Tidy deletes the losing rows that a sink left behind when it was killed between
// inserting and settling, and seals old claims. Call it at the start and now and then.
func (s *Sink) Tidy(ctx context.Context) error {
	ahead, err := s.clock.Check(ctx, s.DB)
	if err != nil {
		return err
	}
	now, err := store.Now(ctx, s.DB)
	if err != nil {
		return err
	}
	if err := s.fillWallets(ctx); err != nil {
		return err
	}
	if err := s.settleAbandoned(ctx, now, ahead); err != nil {
		return err
	}
	return s.sealIfDue(ctx, now)
}

func (s *Sink) settleAbandoned(ctx context.Context, now time.Time, ahead store.Ahead) error {
	const abandoned = "state = 'writing' AND written_at < ?"
	unfinished, err := claimstore.ReadWholeClaims(ctx, s.DB, abandoned, now.Add(-claimstore.Abandoned))
	if err != nil {
		return err
	}
	others, err := s.near(ctx, unfinished)
	if err != nil {
		return err
	}
	amendments, err := s.comparing(ctx, rivalsOf(unfinished, others), func() error {
		return s.writeTombstones(ctx, overlapsOf(unfinished, others))
	})
	if err != nil {
		return err
	}
	if err := claimstore.WriteAmendments(ctx, s.DB, ahead, amendments); err != nil {
		return err
	}
	var forgotten []claimstore.ClaimRow
	for _, claim := range unfinished {
		var spans coverage.Map
		for _, other := range others {
			if other.ChainID == claim.ChainID && isStored(&other) {
				spans.Apply(coverage.Span{Claim: other.Claim})
			}
		}
		cannotResume := now.Sub(claim.WrittenAt) > forgetAfter
		if cannotResume && covered(&claim.Claim, spans, claim.Version) {
			claim.State = claimstore.Replaced
			forgotten = append(forgotten, claim)
		}
	}
	return claimstore.WriteClaims(ctx, s.DB, ahead, forgotten)
}
