package sink

import (
	"context"
	"errors"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/segment"
	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/internal/store/claimstore"
)

// batch is the part of a write that has claims.
type batch struct {
	segments  []*segment.Decoded
	confirmed []*segment.Decoded    // whose rows should be stored already
	claims    []claimstore.ClaimRow // of both
	// receipts are the confirming segments' own claims. They hold no block, and only tell of their arrival.
	receipts []claimstore.ClaimRow
	ahead    store.Ahead
}

func batchOf(segments []*segment.Decoded, attempt uint64, ahead store.Ahead) *batch {
	rowOf := func(decoded *segment.Decoded, state string) claimstore.ClaimRow {
		return claimstore.ClaimRow{
			Claim:    *decoded.Claim,
			ChainID:  decoded.ChainID,
			Attempt:  attempt,
			State:    state,
			Rowless:  !decoded.HasRows(),
			RowCount: rowCount(decoded),
		}
	}
	b := &batch{ahead: ahead}
	for _, decoded := range segments {
		switch {
		case decoded.Claim == nil:
		case len(decoded.Confirms) > 0:
			b.confirmed = append(b.confirmed, partsOf(decoded)...)
			b.receipts = append(b.receipts, rowOf(decoded, claimstore.Replaced))
		default:
			b.segments = append(b.segments, decoded)
		}
	}
	for _, decoded := range b.segments {
		b.claims = append(b.claims, rowOf(decoded, claimstore.Writing))
	}
	for _, part := range b.confirmed {
		row := rowOf(part, claimstore.Writing)
		row.Attempt++ // its first delivery may be in this batch too, and would have the same key
		b.claims = append(b.claims, row)
	}
	return b
}

// writeClaimed takes the five steps that the package's comment lists.
func (s *Sink) writeClaimed(ctx context.Context, b *batch, isRetry bool) error {
	if len(b.claims) == 0 {
		return nil
	}
	known, err := s.announce(ctx, b)
	if err != nil {
		return err
	}
	var others []claimstore.ClaimRow
	amendments, err := s.comparing(ctx, rivalsOf(b.claims, known), func() (err error) {
		others, err = s.changeRows(ctx, b, known)
		return err
	})
	if err != nil {
		return err
	}
	amendments = append(amendments, b.certainAmendments(known, others, isRetry)...)
	if err := claimstore.WriteAmendments(ctx, s.DB, b.ahead, amendments); err != nil {
		return err
	}
	for i := range b.claims {
		b.claims[i].State = claimstore.Stored
	}
	return claimstore.WriteClaims(ctx, s.DB, b.ahead, append(withReplaced(b.claims, others), b.receipts...))
}

// changeRows takes the second step to the fourth, and returns the claims that are near the batch's at the end.
func (s *Sink) changeRows(ctx context.Context, b *batch, known []claimstore.ClaimRow) ([]claimstore.ClaimRow, error) {
	var retractions, readings []claimstore.ClaimRow
	for _, claim := range b.claims {
		if claim.Retracted {
			retractions = append(retractions, claim)
		} else {
			readings = append(readings, claim)
		}
	}
	rivals := slices.Concat(known, b.claims)
	if err := s.writeTombstones(ctx, overlapsOf(retractions, rivals)); err != nil {
		return nil, err
	}
	if err := s.replaceRows(ctx, b.winningRows(known), overlapsOf(readings, rivals)); err != nil {
		return nil, err
	}
	others, err := s.near(ctx, b.claims)
	if err != nil {
		return nil, err
	}
	return others, s.writeTombstones(ctx, overlapsOf(b.claims, b.unsettled(others, known)))
}

// replaceRows writes the operations last, so that none shows without its details.
func (s *Sink) replaceRows(ctx context.Context, rows []*segment.Decoded, overlaps []overlap) error {
	replace := func(ctx context.Context, t *table) error {
		if err := t.replace(ctx, s.DB, rows, overlaps); err != nil {
			return err
		}
		return s.follow(ctx, t, rows, overlaps)
	}
	if err := sideBySide(ctx, append([]table{hashes}, details...), replace); err != nil {
		return err
	}
	defer s.Writes.Note()
	return replace(ctx, &operations)
}

func sideBySide(ctx context.Context, tables []table, change func(context.Context, *table) error) error {
	group, ctx := errgroup.WithContext(ctx)
	for i := range tables {
		group.Go(func() error { return change(ctx, &tables[i]) })
	}
	return group.Wait()
}

// announce writes what must be there before a batch's rows, and meanwhile reads the claims that are near its own.
func (s *Sink) announce(ctx context.Context, b *batch) (known []claimstore.ClaimRow, err error) {
	var group errgroup.Group
	group.Go(func() error { return claimstore.WriteClaims(ctx, s.DB, b.ahead, b.claims) })
	group.Go(func() error { return s.writeCharged(ctx, slices.Concat(b.segments, b.confirmed)) })
	if !s.extendHeads(b.claims) {
		known, err = s.near(ctx, b.claims)
	}
	return known, errors.Join(err, group.Wait())
}

// extendHeads notes some claims' last blocks, and reports whether all are of new blocks above those written before.
// Nothing is then likely to be near them, and a write finds any such claim in its fourth step too.
func (s *Sink) extendHeads(claims []claimstore.ClaimRow) bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	allNew := !slices.ContainsFunc(claims, func(claim claimstore.ClaimRow) bool {
		top, known := s.tops[claim.ChainID]
		return !known || claim.From <= top || claim.Final || claim.Retracted
	})
	if s.tops == nil {
		s.tops = map[uint64]uint64{}
	}
	for _, claim := range claims {
		s.tops[claim.ChainID] = max(s.tops[claim.ChainID], claim.To)
	}
	return allNew
}

// winningRows returns the segments without the rows that are stored already, or are known to have lost.
func (b *batch) winningRows(known []claimstore.ClaimRow) []*segment.Decoded {
	segments := slices.Clone(b.segments)
	for _, part := range b.confirmed {
		segments = append(segments, unstoredOf(part, known))
	}
	winners := winnersByChain(slices.Concat(known, b.claims))
	for i, decoded := range segments {
		claim, spans := decoded.Claim, winners[decoded.ChainID]
		isLater := func(span coverage.Span) bool { return span.Version > claim.Version }
		if slices.ContainsFunc(spans.Overlapping(coverage.Range{From: claim.From, To: claim.To}), isLater) {
			segments[i] = decoded.OfBlocks(func(block uint64) bool {
				winner := spans.At(block)
				return winner == nil || !isLater(*winner)
			})
		}
	}
	return segments
}

// unsettled returns those of some claims that another sink may have been writing during the batch's inserts.
func (b *batch) unsettled(others, known []claimstore.ClaimRow) []claimstore.ClaimRow {
	type identity struct {
		chainID, from, to, attempt uint64
		version                    segment.Version
	}
	identityOf := func(c *claimstore.ClaimRow) identity {
		return identity{c.ChainID, c.From, c.To, c.Attempt, c.Version}
	}
	settled := map[identity]bool{}
	for i := range known {
		settled[identityOf(&known[i])] = isStored(&known[i])
	}
	for i := range b.claims {
		settled[identityOf(&b.claims[i])] = true
	}
	isSettled := func(other claimstore.ClaimRow) bool { return settled[identityOf(&other)] }
	return slices.DeleteFunc(slices.Clone(others), isSettled)
}
