package sink

import (
	"cmp"
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/segment"
	"github.com/opscope/opscope/internal/store/claimstore"
)

const (
	// A claim is sealed when it has been stored for sealAfter, and the sink looks for such every sealInterval.
	sealAfter    = time.Hour
	sealInterval = 15 * time.Minute
	// A seal with fullSeal pieces takes no more neighbours, so that a write near it has little to read.
	fullSeal = 4096
	// claimsAtOnce bounds the memory that sealing takes.
	claimsAtOnce = 16384
	// More rounds of those than backlogRounds are a backlog, such as an earlier release has left.
	backlogRounds = 8
)

// sealIfDue seals at the first call, and then every sealInterval.
func (s *Sink) sealIfDue(ctx context.Context, now time.Time) error {
	s.mu.Lock()
	due := time.Since(s.sealedAt) >= sealInterval
	if due {
		s.sealedAt = time.Now()
	}
	s.mu.Unlock()
	if !due {
		return nil
	}
	sealing := s.seal(ctx, now.Add(-sealAfter))
	// A sink may have been killed after it stored a confirmation, and before it told the views.
	return errors.Join(sealing, s.storedProgress().WriteFinal(ctx, nil))
}

// seal joins the final neighbours that were stored before a time.
func (s *Sink) seal(ctx context.Context, before time.Time) error {
	newest, err := claimstore.NewestVersions(ctx, s.DB)
	if err != nil {
		return err
	}
	// A chain's newest claim stays as it is, since an ingester stamps its versions above that one.
	ripe := func(claim *claimstore.ClaimRow) bool {
		return claim.State == claimstore.Stored && claim.StoredAt.Before(before) &&
			claim.Version < newest[claim.ChainID]
	}
	var last *claimstore.LooseClaim
	for rounds := 0; ; rounds++ {
		loose, err := claimstore.LooseClaims(ctx, s.DB, last, before, fullSeal, claimsAtOnce)
		if err == nil && len(loose) == 0 && rounds > backlogRounds {
			return claimstore.MergeClaims(ctx, s.DB)
		}
		if err != nil || len(loose) == 0 {
			return err
		}
		last = &loose[len(loose)-1]
		for _, stretch := range stretches(loose) {
			if err := s.sealStretch(ctx, stretch, ripe); err != nil {
				return err
			}
		}
	}
}

// stretches joins the claims that touch, which come in the order of their ends.
func stretches(loose []claimstore.LooseClaim) []claimstore.LooseClaim {
	var joined []claimstore.LooseClaim
	for _, claim := range loose {
		n := len(joined)
		if n == 0 || joined[n-1].ChainID != claim.ChainID || joined[n-1].Blocks.To+1 < claim.Blocks.From {
			joined = append(joined, claim)
			continue
		}
		joined[n-1].Blocks.From = min(joined[n-1].Blocks.From, claim.Blocks.From)
		joined[n-1].Blocks.To = claim.Blocks.To
	}
	return joined
}

func (s *Sink) sealStretch(
	ctx context.Context, stretch claimstore.LooseClaim, ripe func(*claimstore.ClaimRow) bool,
) error {
	claims, err := claimstore.LiveClaims(ctx, s.DB, stretch.ChainID, stretch.Blocks)
	if err != nil || len(claims) < 2 {
		return err
	}
	// A claim can be judged only beside all that overlap it, so those that stick out widen the stretch once.
	known := stretch.Blocks
	for _, claim := range claims {
		known.From = min(known.From, claim.From)
		known.To = max(known.To, claim.To)
	}
	if known != stretch.Blocks {
		if claims, err = claimstore.LiveClaims(ctx, s.DB, stretch.ChainID, known); err != nil {
			return err
		}
	}
	sealable := func(claim *claimstore.ClaimRow) bool {
		return ripe(claim) && known.From <= claim.From && claim.To <= known.To
	}
	seals, replaced := sealsOf(claims, sealable)
	ahead, err := s.clock.Check(ctx, s.DB)
	if err != nil {
		return err
	}
	return claimstore.WriteSeals(ctx, s.DB, ahead, seals, replaced)
}

// sealsOf returns the seals to write for some of a chain's claims, and the claims that are then needless.
func sealsOf(
	claims []claimstore.ClaimRow, sealable func(*claimstore.ClaimRow) bool,
) (seals, replaced []claimstore.ClaimRow) {
	winners := storedSpans(claims)
	var holding []claimstore.ClaimRow
	for _, claim := range claims {
		if sealable(&claim) && holdsNothing(&claim, winners) {
			replaced = append(replaced, claim)
		} else {
			holding = append(holding, claim)
		}
	}
	var members []claimstore.ClaimRow
	var pieces coverage.Map
	closeSeal := func() {
		if len(members) > 1 {
			seals = append(seals, sealOf(members, pieces))
			replaced = append(replaced, members...)
		}
		members, pieces = nil, nil
	}
	for _, group := range overlappingGroups(holding) {
		spans := storedSpans(group)
		unripe := slices.ContainsFunc(group, func(claim claimstore.ClaimRow) bool { return !sealable(&claim) })
		if unripe || !joinsIntoOne(spans) {
			closeSeal()
			continue
		}
		if n := len(pieces); n >= fullSeal || n > 0 && !joinsIntoOne(coverage.Map{pieces[n-1], spans[0]}) {
			closeSeal()
		}
		members = append(members, group...)
		pieces = append(pieces, spans...)
	}
	closeSeal()
	return seals, replaced
}

// storedSpans works out which of the stored claims, or of their pieces, holds each block.
func storedSpans(claims []claimstore.ClaimRow) coverage.Map {
	var spans coverage.Map
	for i := range claims {
		if claims[i].State != claimstore.Stored {
			continue
		}
		for _, claim := range claims[i].Unsealed() {
			spans.Apply(coverage.Span{Claim: claim})
		}
	}
	return spans
}

func holdsNothing(row *claimstore.ClaimRow, winners coverage.Map) bool {
	holdsSome := func(claim segment.Claim) bool { return !superseded(&claim, winners) }
	return !slices.ContainsFunc(row.Unsealed(), holdsSome)
}

// overlappingGroups sorts claims into ascending groups that share no block. A group is sealed whole or
// not at all: a claim that was left over would seem to beat the seal, whose version is the lowest.
func overlappingGroups(claims []claimstore.ClaimRow) [][]claimstore.ClaimRow {
	slices.SortFunc(claims, func(a, b claimstore.ClaimRow) int { return cmp.Compare(a.From, b.From) })
	var groups [][]claimstore.ClaimRow
	var end uint64
	for _, claim := range claims {
		if len(groups) == 0 || claim.From > end {
			groups = append(groups, nil)
		}
		groups[len(groups)-1] = append(groups[len(groups)-1], claim)
		end = max(end, claim.To)
	}
	return groups
}

// joinsIntoOne reports whether spans are final, unbroken and of one scope.
func joinsIntoOne(spans coverage.Map) bool {
	joined := slices.Clone(spans)
	joined.Compact()
	return len(joined) == 1 && joined[0].Final && joined[0].Stored()
}

func sealOf(members []claimstore.ClaimRow, pieces coverage.Map) claimstore.ClaimRow {
	seal := claimstore.ClaimRow{ChainID: members[0].ChainID, Attempt: rand.Uint64(), State: claimstore.Stored}
	for _, piece := range pieces {
		seal.Pieces = append(seal.Pieces, piece.Claim)
	}
	pieces.Compact()
	seal.Claim = pieces[0].Claim
	for _, member := range members {
		if member.StoredAt.After(seal.StoredAt) {
			seal.StoredAt = member.StoredAt
		}
	}
	return seal
}
