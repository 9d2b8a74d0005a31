package changes

import (
	"context"
	"maps"
	"slices"

	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/internal/store/claimstore"
)

// Part is the operations that a filter picks in some blocks, from a position in the first on.
type Part struct {
	Filter   store.Filter
	blocks   store.Blocks
	position uint64
}

// Query selects them from a subject of operations.
func (p Part) Query(operations store.Subject) *store.Query {
	q := operations.All().MatchingIn(p.Filter, p.blocks)
	if p.position > 0 {
		q.Where("block_number > ? OR position >= ?", p.blocks.From, p.position)
	}
	return q
}

const (
	// longestPart bounds the blocks of one query, which may have to search them all.
	longestPart = 1 << 18
	// longestShared is the most blocks that are read for all wallets at once. More are history.
	longestShared = 1 << 10
	// mostListed is the most wallets that a query names. For more it is quicker to read all and drop some.
	mostListed = 1000
)

// nextBlocks returns the first blocks that were not told and can be. Each stretch that the cursor lacks is told
// in order, so it waits at a block that is still to come, but holds up no other stretch.
func (c *chain) nextBlocks(at place, onlyFinal bool) (coverage.Range, bool) {
	ready := c.ready
	if onlyFinal {
		ready = c.final
	}
	first := uint64(0)
	if at.nextPosition > 0 {
		first = at.partBlock
	}
	passed := coverage.Without(c.unawaited, ready)
	for _, untold := range coverage.Without([]coverage.Range{{From: first, To: lastBlock}}, at.told) {
		due := coverage.Without([]coverage.Range{untold}, passed)
		found := coverage.Within(due, ready)
		if len(found) > 0 && found[0].From == due[0].From && (at.nextPosition == 0 || found[0].From == first) {
			return coverage.Range{From: found[0].From, To: min(found[0].To, found[0].From+longestPart)}, true
		}
	}
	return coverage.Range{}, false
}

// tell takes the next operations.
func (p *pager[T]) tell(ctx context.Context, id uint64, at place) (hasMore bool, err error) {
	blocks, found := p.state.chains[id].nextBlocks(at, p.onlyFinal())
	if !found {
		return false, nil
	}
	edges, isAll, err := p.read(ctx, id, blocks, at)
	if err != nil {
		return false, err
	}
	before := p.page.Cursor
	var reached func() Cursor
	for _, edge := range edges {
		if p.room() == 0 {
			isAll = false
			break
		}
		reached = func() Cursor { return before.with(id, at.advanced(blocks.From, edge.Block, edge.Position+1)) }
		if p.Wallets == nil || p.Wallets[p.SenderOf(&edge.Node)] {
			p.page.Changes = append(p.page.Changes, Change[T]{ChainID: id, Operation: &edge.Node, Cursor: reached})
		}
	}
	if isAll {
		p.page.Cursor = before.with(id, at.advanced(blocks.From, blocks.To+1, 0))
	} else {
		p.page.Cursor = reached()
	}
	return true, nil
}

// read returns the first operations of some blocks. They may include some of other wallets.
func (p *pager[T]) read(
	ctx context.Context, id uint64, blocks coverage.Range, at place,
) (edges []*store.Edge[T], isAll bool, err error) {
	part, limit := Part{Filter: p.Filter, position: at.nextPosition}, p.limit
	if p.onlyFinal() {
		part.Filter.Final = nil // the rows learn of it a moment after the claims
	}
	read := func() ([]*store.Edge[T], error) {
		var err error
		if part.blocks, err = p.state.timed(ctx, id, blocks); err != nil {
			return nil, err
		}
		edges, err := p.Read(ctx, part, limit)
		if err != nil || !store.MayBeDropped(store.Time(part.blocks.FromTime)) {
			return edges, err
		}
		// The border of --keep is written before rows go, so this comes after they are read.
		return edges, store.KeptFromBlock(ctx, p.state.feed.db, id, blocks.From)
	}
	type key struct {
		reader            string
		chainID, position uint64
		blocks            coverage.Range
		amended           claimstore.Tally
		limit             int
	}
	if p.Key != "" && blocks.Len() <= longestShared {
		// A tally that the state does not have yet came later, and so must the reading.
		seen := p.state.chains[id].amended
		if at.amended.Count != unknownCount {
			seen = at.amended
		}
		edges, err = shared(p.state, key{p.Key, id, part.position, blocks, seen, limit}, read)
		return edges, len(edges) < limit, err
	}
	if len(p.Wallets) <= mostListed {
		limit = p.room()
		if p.Wallets != nil {
			part.Filter.Senders = slices.AppendSeq([]string{}, maps.Keys(p.Wallets))
		}
	}
	edges, err = read()
	return edges, len(edges) < limit, err
}

// timed finds the times of some stored blocks. At the head the state has them, since its spans are not joined yet.
func (s *State) timed(ctx context.Context, chainID uint64, blocks coverage.Range) (store.Blocks, error) {
	spans := s.chains[chainID].Spans.Overlapping(blocks)
	if spans[0].From < blocks.From || spans[len(spans)-1].To > blocks.To {
		return claimstore.TimesOf(ctx, s.feed.db, chainID, blocks)
	}
	timed := store.Blocks{ChainID: chainID, Range: blocks, FromTime: spans[0].FromTime}
	for _, span := range spans {
		timed.FromTime = min(timed.FromTime, span.FromTime)
		timed.ToTime = max(timed.ToTime, span.ToTime)
	}
	return timed, nil
}
