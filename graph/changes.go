package graph

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"strings"
	"time"

	"github.com/opscope/opscope/graph/internal/budget"
	"github.com/opscope/opscope/graph/internal/failure"
	"github.com/opscope/opscope/graph/internal/limits"
	"github.com/opscope/opscope/graph/internal/model"
	"github.com/opscope/opscope/graph/internal/selection"
	"github.com/opscope/opscope/graph/internal/sse"
	"github.com/opscope/opscope/internal/changes"
	"github.com/opscope/opscope/internal/store"
)

type change = changes.Change[operation]

type changeResolver struct{}

func (changeResolver) Cursor(_ context.Context, c *model.Change) (string, error) {
	return c.Reached().String(), nil
}

func changeOf(c change) *model.Change {
	told := &model.Change{Operation: c.Operation, Reached: c.Cursor}
	if blocks := c.Retraction; blocks != nil {
		told.Retraction = &model.Retraction{ChainID: c.ChainID, FromBlock: blocks.From, ToBlock: blocks.To}
	}
	return told
}

// changeReader reads the asked fields of the operations that a filter picks.
func (r *resolver) changeReader(where *model.OperationFilter, sel selection.Set) (*changes.Reader[operation], error) {
	filter, err := filterOf(where)
	reader := &changes.Reader[operation]{Filter: filter, SenderOf: func(op *operation) string { return op.Sender }}
	wallets := filter.Senders
	if wallets == nil && filter.Sender != nil {
		wallets, reader.Filter.Sender = []string{*filter.Sender}, nil
	}
	if wallets != nil {
		reader.Filter.Senders, reader.Wallets = nil, map[string]bool{}
	}
	for _, wallet := range wallets {
		reader.Wallets[wallet] = true
	}
	columns := operations.columns(sel.Names("sender"))
	reader.Read = func(ctx context.Context, part changes.Part, limit int) (edges []*store.Edge[operation], err error) {
		if part.Filter, err = withFirst(ctx, part.Filter, where); err != nil {
			return nil, err
		}
		if edges, err = store.ReadOldest(ctx, r.db, part.Query(operations.Subject), columns, limit); err != nil {
			return nil, err
		}
		return edges, r.describeOperations(ctx, nodesOf(edges), sel)
	}
	return reader, err
}

// readChanges says what to do about a cursor that cannot go on.
func readChanges(
	ctx context.Context, reader *changes.Reader[operation], state *changes.State, after changes.Cursor, limit int,
) (changes.Page[operation], error) {
	const startAgain = "empty your copy, and query `changes` without `after`"
	page, err := reader.Page(ctx, state, after, limit)
	if dropped, isDropped := errors.AsType[*store.DroppedError](err); isDropped {
		const words = "the cursor lacks operations from before %s, which have been dropped (--keep): " + startAgain
		return page, failure.Dropped.Errorf(words, dropped.Before.Format(time.DateOnly))
	}
	if errors.Is(err, changes.ErrOtherDatabase) {
		return page, failure.BadArgument("after", "%s: "+startAgain, err)
	}
	return page, err
}

func cursorOr(start changes.Cursor, after string) (changes.Cursor, error) {
	if after == "" {
		return start, nil
	}
	cursor, err := changes.ParseCursor(after)
	if err != nil {
		return cursor, failure.BadArgument("after", "%s", err)
	}
	return cursor, nil
}

func (r *resolver) Changes(
	ctx context.Context, after *string, where *model.OperationFilter, first *int, fromNow bool,
) (*model.ChangePage, error) {
	limit := *cmp.Or(first, new(limits.MaxPageSize))
	if limit < 0 || limit > limits.MaxChanges {
		return nil, failure.BadArgument("first", "must be from 0 to %d", limits.MaxChanges)
	}
	reader, err := r.changeReader(where, selection.Asked(ctx).Below("nodes").Below("operation"))
	if err = cmp.Or(err, checkLasting(where)); err != nil {
		return nil, err
	}
	state, err := r.feed.Read(ctx)
	if err != nil {
		return nil, err
	}
	cursor := state.Earliest()
	if fromNow {
		cursor = state.Present()
	}
	if cursor, err = cursorOr(cursor, *orEmpty(after)); err != nil {
		return nil, err
	}
	page, err := readChanges(ctx, reader, state, cursor, limit)
	nodes := mapped(page.Changes, changeOf)
	return &model.ChangePage{Nodes: nodes, Cursor: page.Cursor.String(), HasMore: page.HasMore}, err
}

// checkLasting refuses the one filter that every operation leaves with no change to tell of it.
func checkLasting(where *model.OperationFilter) error {
	if final := orEmpty(where).Final; final != nil && !*final {
		return failure.BadArgument("where.final", "can only be true in `changes`: leave it out to get all operations")
	}
	return nil
}

// followChanges streams what pick makes of each change after a cursor, or with "" after the present.
// A subscriber reads at its own pace, so a slow one holds one page and no queue.
func followChanges[T any](
	ctx context.Context, r *resolver, reader *changes.Reader[operation], after string,
	begin func(changes.Cursor), pick func(change) *T,
) (<-chan *T, error) {
	state, err := r.feed.Follow(ctx)
	if err != nil {
		return nil, err
	}
	cursor, err := cursorOr(state.Present(), after)
	if err != nil {
		return nil, err
	}
	begin(cursor)
	return stream(ctx, r, func(send func(...*T) error) error {
		sendPage := func(limit int) (hasMore bool, err error) {
			ctx, release := r.memory.Begin(ctx)
			defer release()
			page, err := readChanges(r.openAccount(ctx), reader, state, cursor, limit)
			for i := 0; i < len(page.Changes) && err == nil; i++ {
				if item := pick(page.Changes[i]); item != nil {
					err = send(item)
				}
			}
			if err == nil {
				cursor = page.Cursor
			}
			return page.HasMore, err
		}
		// Fewer are read at once where they are large, and it fails only at one that is too large alone.
		for limit := limits.MaxPageSize; ; {
			hasMore, err := sendPage(limit)
			if errors.Is(err, budget.ErrTooLarge) && limit > 1 {
				limit = max(1, limit/8)
				continue
			}
			if err == nil {
				state, err = state.Next(ctx, hasMore)
			}
			if err != nil {
				return err
			}
			limit = min(limits.MaxPageSize, 2*limit)
		}
	})
}

// sharingReader is changeReader for a subscriber, who shares new blocks with all that ask the same of other wallets.
func (r *resolver) sharingReader(where *model.OperationFilter, sel selection.Set) (*changes.Reader[operation], error) {
	reader, err := r.changeReader(where, sel)
	key, _ := json.Marshal([]any{reader.Filter, orEmpty(where).FirstOperation, outline(sel)}) // plain data
	reader.Key = string(key)
	return reader, err
}

// outline names the fields that are asked for, at every level.
func outline(sel selection.Set) string {
	below := func(name string) string { return name + outline(sel.Below(name)) }
	return "{" + strings.Join(mapped(sel.Names(), below), "") + "}"
}

func (x subscriptions) Changes(
	ctx context.Context, after *string, where *model.OperationFilter,
) (<-chan *model.Change, error) {
	reader, err := x.r.sharingReader(where, selection.Asked(ctx).Below("operation"))
	if err = cmp.Or(err, checkLasting(where)); err != nil {
		return nil, err
	}
	events := sse.Of(ctx)
	begin := func(cursor changes.Cursor) { events.Begin(cursor.String()) }
	return followChanges(ctx, x.r, reader, cmp.Or(events.LastID(), *orEmpty(after)), begin, func(c change) *model.Change {
		events.Announce(func() string { return c.Cursor().String() })
		return changeOf(c)
	})
}

func (x subscriptions) NewOperations(ctx context.Context, where *model.OperationFilter) (<-chan *operation, error) {
	reader, err := x.r.sharingReader(where, selection.Asked(ctx))
	if err != nil {
		return nil, err
	}
	return followChanges(ctx, x.r, reader, "", func(changes.Cursor) {}, func(c change) *operation { return c.Operation })
}

func (x subscriptions) Retractions(ctx context.Context, chainIDs []uint64) (<-chan *model.Retraction, error) {
	reader := &changes.Reader[operation]{Filter: store.Filter{ChainIDs: chainIDs}}
	retraction := func(c change) *model.Retraction { return changeOf(c).Retraction }
	return followChanges(ctx, x.r, reader, "", func(changes.Cursor) {}, retraction)
}
