package changes

import (
	"context"
	"errors"
	"slices"
	"time"

	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/internal/store/claimstore"
)

// Change is an operation or a retraction.
type Change[T any] struct {
	ChainID    uint64
	Operation  *T // it may be shared with other readers
	Retraction *coverage.Range
	// Cursor is worked out only for those who ask.
	Cursor func() Cursor
}

// Page is some changes, in the order in which they must be applied.
type Page[T any] struct {
	Changes []Change[T]
	Cursor  Cursor
	HasMore bool
}

// Reader reads the changes to some operations, each as a T.
type Reader[T any] struct {
	// Filter picks them. If its Final is true, blocks wait until they are final.
	Filter store.Filter
	// Wallets narrows it to some senders, unless it is nil. There may be very many.
	Wallets  map[string]bool
	SenderOf func(*T) string
	// Read returns the first operations of a part. Without it, only retractions are told.
	Read func(ctx context.Context, part Part, limit int) ([]*store.Edge[T], error)
	// Key, if it is set, is the same for the readers that differ only in their wallets. They share new blocks.
	Key string
}

// ErrOtherDatabase follows the cursor's name.
var ErrOtherDatabase = errors.New("is of another database, or of this one before it was restored from a backup")

// pageTime bounds the search of a filter that few operations meet.
const pageTime = 2 * time.Second

// Page returns the changes after a cursor. It is empty only if there are none yet, or if it has more.
func (r *Reader[T]) Page(ctx context.Context, state *State, after Cursor, limit int) (Page[T], error) {
	if after.database != state.database {
		return Page[T]{}, ErrOtherDatabase
	}
	p := &pager[T]{Reader: r, state: state, limit: limit, page: Page[T]{Cursor: after}}
	ids := slices.DeleteFunc(state.inTurn(after.turn), func(id uint64) bool {
		return r.Filter.ChainIDs != nil && !slices.Contains(r.Filter.ChainIDs, id)
	})
	for began := time.Now(); len(ids) > 0; ids = ids[1:] {
		if p.room() == 0 || time.Since(began) > pageTime {
			p.page.HasMore = true
			break
		}
		hasMore, err := p.step(ctx, ids[0])
		if err != nil {
			return Page[T]{}, err
		}
		if hasMore {
			ids = append(ids, ids[0])
		}
	}
	return p.page, nil
}

// pager fills one page.
type pager[T any] struct {
	*Reader[T]
	page  Page[T]
	state *State
	limit int
}

func (p *pager[T]) room() int { return p.limit - len(p.page.Changes) }

func (p *pager[T]) onlyFinal() bool { return p.Filter.Final != nil && *p.Filter.Final }

// step takes one chain's next changes.
func (p *pager[T]) step(ctx context.Context, id uint64) (hasMore bool, err error) {
	at, known := p.page.Cursor.places[id]
	amended := p.state.chains[id].amended
	switch {
	case !known:
		return p.begin(ctx, id)
	case amended.Count > at.amended.Count || amended.Latest > at.amended.Latest:
		return p.retract(ctx, id, at)
	case p.Read == nil:
		return false, nil
	}
	return p.tell(ctx, id, at)
}

// begin gives the cursor its place on a chain, once it is known where that is.
func (p *pager[T]) begin(ctx context.Context, id uint64) (begun bool, err error) {
	c, db := p.page.Cursor, p.state.feed.db
	at := place{amended: claimstore.Tally{Count: unknownCount, Latest: c.born}}
	since := int64(c.since)
	if p.Filter.Since != nil {
		since = max(since, p.Filter.Since.Unix())
	}
	if since > 0 {
		if at.floor, err = claimstore.BlockAfterAllBefore(ctx, db, id, time.Unix(since, 0)); err != nil {
			return false, err
		}
		if _, reachesStart := p.state.chains[id].IndexedBlock(); at.floor == 0 && !reachesStart {
			return false, nil
		}
		// The first head is news to whoever was there before it, although it was mined earlier.
		if top := p.state.chains[id].Spans.Top(); top != nil {
			at.floor = min(at.floor, top.To)
		}
	}
	border, err := store.Dropped(ctx, db)
	if err != nil {
		return false, err
	}
	at.floor = max(at.floor, border.FirstKept[id])
	if p.Filter.FromBlock != nil {
		at.floor = max(at.floor, min(*p.Filter.FromBlock, lastBlock))
	}
	p.page.Cursor = c.with(id, at.advanced(0, at.floor, 0))
	return true, nil
}

// unknownCount is that of the amendments before a cursor was made. None of those can concern it, however late.
const unknownCount = lastBlock

// retract tells of the new amendments. The tally moves only with the last retraction, so a reader that stops
// before it gets them all again.
func (p *pager[T]) retract(ctx context.Context, id uint64, at place) (hasMore bool, err error) {
	type key struct {
		chainID uint64
		seen    claimstore.Tally
	}
	type news struct {
		amendments []claimstore.Amendment
		tally      claimstore.Tally
	}
	found, err := shared(p.state, key{id, at.amended}, func() (n news, err error) {
		n.amendments, n.tally, err = claimstore.AmendmentsAfter(ctx, p.state.feed.db, id, at.amended)
		return n, err
	})
	if err != nil {
		return false, err
	}
	hasMore = found.tally != at.amended // it is not, on a replica that lags
	retracted, floor := p.toRetract(at, found.amendments)
	if len(retracted) > p.room() { // one may cover more than was taken back
		retracted[p.room()-1].To = retracted[len(retracted)-1].To
		retracted = retracted[:p.room()]
	}
	at.floor = floor
	for i, blocks := range retracted {
		if at = at.forgetting(blocks); i == len(retracted)-1 {
			at.amended = found.tally
		}
		cursor := p.page.Cursor.with(id, at)
		change := Change[T]{ChainID: id, Retraction: &blocks, Cursor: func() Cursor { return cursor }}
		p.page.Changes = append(p.page.Changes, change)
	}
	at.amended = found.tally
	p.page.Cursor = p.page.Cursor.with(id, at)
	return hasMore, nil
}

// toRetract also names blocks that the cursor has not reached, since its holder may have applied changes and then
// lost their cursor. It returns the new floor too: a reorg makes all later blocks news.
func (p *pager[T]) toRetract(at place, amendments []claimstore.Amendment) (_ []coverage.Range, floor uint64) {
	var always, ifHeld []coverage.Range
	floor = at.floor
	for _, a := range amendments {
		if a.Kind == claimstore.Reorg {
			floor = min(floor, a.From)
		}
		if a.To = min(a.To, lastBlock); a.Kind == claimstore.Addition || p.onlyFinal() {
			ifHeld = append(ifHeld, a.Range)
		} else {
			always = append(always, a.Range)
		}
	}
	all := coverage.Union(always, coverage.Within(ifHeld, at.held()))
	return coverage.Within(all, []coverage.Range{{From: floor, To: lastBlock}}), floor
}
