package sink

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/internal/store/claimstore"
)

// Readers of changes pass a block once. So whenever its operations change after that, an amendment follows.
// A reading that finds what is stored, as a second ingester's or a repair's mostly does, gives none.

// rival is where one of a write's claims meets one of another version.
type rival struct {
	overlap
	own, other *claimstore.ClaimRow
}

func rivalsOf(claims, others []claimstore.ClaimRow) (rivals []rival) {
	for i := range claims {
		for k := range others {
			own, other := &claims[i], &others[k]
			blocks, overlaps := blocksOf(own).Overlap(blocksOf(other))
			if !overlaps || own.ChainID != other.ChainID || own.Version == other.Version {
				continue
			}
			r := rival{overlap{chainID: own.ChainID, blocks: blocks, fromTime: ^uint32(0)}, own, other}
			for _, claim := range []*claimstore.ClaimRow{own, other} {
				if !claim.Retracted {
					r.fromTime, r.toTime = min(r.fromTime, claim.FromTime), max(r.toTime, claim.ToTime)
				}
			}
			rivals = append(rivals, r)
		}
	}
	return rivals
}

func blocksOf(claim *claimstore.ClaimRow) coverage.Range {
	return coverage.Range{From: claim.From, To: claim.To}
}

type blockKey struct{ chainID, block uint64 }

// digests returns a number for each block of some overlaps that has operations, which changes with anything in them.
func (s *Sink) digests(ctx context.Context, overlaps []overlap) (map[blockKey]uint64, error) {
	const query = `
		SELECT chain_id, block_number, sum(sipHash64(tuple(* EXCEPT (version, final))))
		FROM operation_rows FINAL WHERE %s GROUP BY chain_id, block_number`
	digests := map[blockKey]uint64{}
	for chunk := range slices.Chunk(overlaps, overlapsPerQuery) {
		condition, args := inOverlaps(chunk)
		err := store.Each(ctx, s.DB, fmt.Sprintf(query, condition), args, func(row store.Row) error {
			var key blockKey
			var digest uint64
			err := row.Scan(&key.chainID, &key.block, &digest)
			digests[key] = digest
			return err
		})
		if err != nil {
			return nil, err
		}
	}
	return digests, nil
}

// comparing runs a change, and returns an amendment for each claim in whose rivals' blocks it made a difference.
func (s *Sink) comparing(ctx context.Context, rivals []rival, change func() error) ([]claimstore.Amendment, error) {
	var overlaps []overlap
	for _, r := range rivals {
		overlaps = withOverlap(overlaps, r.overlap)
	}
	before, err := s.digests(ctx, overlaps)
	if err != nil {
		return nil, err
	}
	if err := change(); err != nil {
		return nil, err
	}
	after, err := s.digests(ctx, overlaps)
	all := maps.Clone(before)
	maps.Copy(all, after)
	byClaim := map[*claimstore.ClaimRow]claimstore.Amendment{}
	for key := range all {
		old, hadSome := before[key]
		at := slices.IndexFunc(rivals, func(r rival) bool { return r.chainID == key.chainID && r.blocks.Holds(key.block) })
		if old == after[key] || at < 0 {
			continue
		}
		own := rivals[at].own
		a, begun := byClaim[own]
		if !begun {
			a = amendment(own, coverage.Range{From: key.block, To: key.block}, claimstore.Addition)
		}
		a.From, a.To = min(a.From, key.block), max(a.To, key.block)
		if hadSome {
			a.Kind = claimstore.Rewrite
		}
		byClaim[own] = a
	}
	return slices.Collect(maps.Values(byClaim)), err
}

func amendment(of *claimstore.ClaimRow, blocks coverage.Range, kind string) claimstore.Amendment {
	return claimstore.Amendment{ChainID: of.ChainID, Range: blocks, Version: of.Version, Kind: kind}
}

// certainAmendments returns those that need no comparison: for reorgs, and for the claims whose blocks another
// write was changing too, or had left half done. An earlier try of this write is such a one.
func (b *batch) certainAmendments(known, others []claimstore.ClaimRow, isRetry bool) (all []claimstore.Amendment) {
	storedBefore := winnersByChain(slices.DeleteFunc(slices.Clone(known), func(c claimstore.ClaimRow) bool {
		return !isStored(&c)
	}))
	unsettled, near := b.unsettled(others, known), slices.Concat(known, others)
	isOwn := func(r rival) bool { return r.other.Attempt == r.own.Attempt }
	for i := range b.claims {
		own := &b.claims[i]
		isRepeat := covered(&own.Claim, storedBefore[own.ChainID], own.Version)
		meets := func(other claimstore.ClaimRow) bool {
			_, overlaps := blocksOf(own).Overlap(blocksOf(&other))
			return overlaps && other.ChainID == own.ChainID
		}
		isDisturbed := isRetry || !isRepeat && slices.ContainsFunc(unsettled, meets)
		var blocks []coverage.Range
		for _, r := range slices.DeleteFunc(rivalsOf(b.claims[i:i+1], near), isOwn) {
			blocks = append(blocks, r.blocks)
		}
		switch {
		case own.Retracted && (isDisturbed || !isRepeat) && len(blocks) > 0:
			// All its blocks are told again, so that an operation that moved among them is told last at its new place.
			all = append(all, amendment(own, blocksOf(own), claimstore.Reorg))
		case isDisturbed:
			for _, r := range coverage.Union(blocks) {
				all = append(all, amendment(own, r, claimstore.Rewrite))
			}
		}
	}
	return all
}
