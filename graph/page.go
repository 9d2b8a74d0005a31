package graph

import (
	"cmp"
	"context"
	"encoding/base64"
	"encoding/binary"
	"time"

	"github.com/ClickHouse/clickhouse-go/v2"

	"github.com/opscope/opscope/graph/internal/failure"
	"github.com/opscope/opscope/graph/internal/limits"
	"github.com/opscope/opscope/graph/internal/model"
	"github.com/opscope/opscope/graph/internal/selection"
	"github.com/opscope/opscope/internal/store"
)

func encodeCursor(fixedSize any) *string {
	bytes, _ := binary.Append(nil, binary.BigEndian, fixedSize) // fails only for a type of no fixed size
	return new(base64.RawURLEncoding.EncodeToString(bytes))
}

func decodeCursor(encoded string, into any) error {
	bytes, err := base64.RawURLEncoding.DecodeString(encoded)
	if size, _ := binary.Decode(bytes, binary.BigEndian, into); err != nil || size == 0 || size != len(bytes) {
		return failure.BadArgument("after", "must be the endCursor or pinCursor of an earlier page of this list")
	}
	return nil
}

func nodesOf[T any](edges []*store.Edge[T]) []*T {
	return mapped(edges, func(e *store.Edge[T]) *T { return &e.Node })
}

// page has the fields of every connection, and so converts to each.
type page[T any] struct {
	TotalCount uint64
	Nodes      []*T
	PageInfo   *model.PageInfo
	Complete   bool
	Problems   []string
}

// beginPage counts, if that is asked for, and says whether rows are needed too.
func beginPage[T any](
	ctx context.Context, db clickhouse.Conn, all *store.Query, first int,
) (p page[T], needsRows bool, err error) {
	p.PageInfo = new(model.PageInfo)
	if first < 0 || first > limits.MaxPageSize {
		return p, false, failure.BadArgument(
			"first", "must be from 0 to %d: pass endCursor as after for more", limits.MaxPageSize,
		)
	}
	err = cmp.Or(all.Err(), all.Kept(ctx, db, selection.Asked(ctx).Has("totalCount")))
	if err == nil {
		p.PageInfo.DroppedBefore, err = droppedBefore(ctx, db, selection.Asked(ctx).Below("pageInfo"))
	}
	if err == nil && selection.Asked(ctx).Has("totalCount") {
		p.TotalCount, err = store.Count(ctx, db, all)
	}
	if err == nil && selection.Asked(ctx).Has(accountFields...) {
		chainIDs, needs := all.Question()
		p.Complete, p.Problems, err = lacks(ctx, chainIDs, needs)
	}
	return p, err == nil && selection.Asked(ctx).Has("nodes", "pageInfo"), err
}

// readPage fills the parts of a connection that the query asks for. describe may be nil.
func readPage[T any](
	ctx context.Context, r *resolver, t *table[T], all *store.Query, describe describer[T], first int, after *string,
) (page[T], error) {
	read := func(fields []string, before *store.Cursor, limit int) ([]*store.Edge[T], error) {
		return store.ReadNewest(ctx, r.db, all, t.columns(fields), before, limit)
	}
	return readPageWith(ctx, r, read, all, describe, first, after)
}

// newestReader reads some fields of a list's newest rows before a cursor, which may be nil.
type newestReader[T any] func(fields []string, before *store.Cursor, limit int) ([]*store.Edge[T], error)

func readPageWith[T any](
	ctx context.Context, r *resolver, read newestReader[T], all *store.Query, describe describer[T],
	first int, after *string,
) (page[T], error) {
	var before *store.Cursor
	if after != nil {
		before = new(store.Cursor)
		if err := decodeCursor(*after, before); err != nil {
			return page[T]{}, err
		}
	}
	p, needsRows, err := beginPage[T](ctx, r.db, all, first)
	if !needsRows {
		return p, err
	}
	sel := selection.Asked(ctx).Below("nodes")
	edges, err := read(sel.Names(), before, first+1)
	if err != nil {
		return p, err
	}
	p.PageInfo.HasNextPage = len(edges) > first
	p.Nodes = nodesOf(edges[:min(first, len(edges))])
	if len(p.Nodes) > 0 {
		p.PageInfo.PinCursor = encodeCursor(edges[0].JustAbove())
		p.PageInfo.EndCursor = encodeCursor(edges[len(p.Nodes)-1].Cursor)
	}
	if describe != nil {
		err = describe(ctx, p.Nodes, sel)
	}
	return p, err
}

// readOne returns a query's newest row, or nil.
func readOne[T any](ctx context.Context, r *resolver, t *table[T], q *store.Query, describe describer[T]) (*T, error) {
	edges, err := store.ReadNewest(ctx, r.db, q, t.columns(selection.Asked(ctx).Names()), nil, 1)
	if err == nil {
		err = describe(ctx, nodesOf(edges), selection.Asked(ctx))
	}
	return firstOf(nodesOf(edges)), err
}

// droppedBefore reads the field of that name, if it is asked for. It is nil while all is kept.
func droppedBefore(ctx context.Context, db clickhouse.Conn, fields selection.Set) (*time.Time, error) {
	if !fields.Has("droppedBefore") {
		return nil, nil
	}
	border, err := store.Dropped(ctx, db)
	if err != nil || border.Before.IsZero() {
		return nil, err
	}
	return &border.Before, nil
}
