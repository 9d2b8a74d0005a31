package graph

import (
	"cmp"
	"context"
	"encoding/base64"
	"encoding/binary"

	"github.com/ClickHouse/clickhouse-go/v2"

	"github.com/opscope/opscope/graph/internal/model"
	"github.com/opscope/opscope/internal/store"
)

func encodeCursor(fixedSize any) *string {
	bytes, _ := binary.Append(nil, binary.BigEndian, fixedSize) // fails only for a type of no fixed size
	return new(base64.RawURLEncoding.EncodeToString(bytes))
}

func decodeCursor(encoded string, into any) error {
	bytes, err := base64.RawURLEncoding.DecodeString(encoded)
	if size, _ := binary.Decode(bytes, binary.BigEndian, into); err != nil || size == 0 || size != len(bytes) {
		return badArgument("after", "must be the endCursor of an earlier page of this list")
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
	ctx context.Context,
	db clickhouse.Conn,
	all *store.Query,
	first int,
) (p page[T], needsRows bool, err error) {
	p.PageInfo = new(model.PageInfo)
	if first < 0 || first > maxPageSize {
		return p, false, badArgument("first", "must be from 0 to %d: pass endCursor as after for more", maxPageSize)
	}
	err = cmp.Or(all.Err(), all.Kept(ctx, db, asked(ctx).has("totalCount")))
	if err == nil {
		p.PageInfo.DroppedBefore, err = droppedBefore(ctx, db, asked(ctx).below("pageInfo"))
	}
	if err == nil && asked(ctx).has("totalCount") {
		p.TotalCount, err = store.Count(ctx, db, all)
	}
	if err == nil && asked(ctx).has(accountFields...) {
		chainIDs, needs := all.Needs()
		p.Complete, p.Problems, err = lacks(ctx, chainIDs, needs)
	}
	return p, err == nil && asked(ctx).has("nodes", "pageInfo"), err
}

// readPage fills the parts of a connection that the query asks for. describe may be nil.
func readPage[T any](
	ctx context.Context,
	r *resolver,
	t *table[T],
	all *store.Query,
	describe describer[T],
	first int,
	after *string,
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
	sel := asked(ctx).below("nodes")
	edges, err := store.ReadNewest(ctx, r.db, all, t.columns(sel.names()), before, first+1)
	if err != nil {
		return p, err
	}
	p.PageInfo.HasNextPage = len(edges) > first
	p.Nodes = nodesOf(edges[:min(first, len(edges))])
	if len(p.Nodes) > 0 {
		p.PageInfo.EndCursor = encodeCursor(edges[len(p.Nodes)-1].Cursor)
	}
	if describe != nil {
		err = describe(ctx, p.Nodes, sel)
	}
	return p, err
}

// readOne returns a query's newest row, or nil.
func readOne[T any](ctx context.Context, r *resolver, t *table[T], q *store.Query, describe describer[T]) (*T, error) {
	edges, err := store.ReadNewest(ctx, r.db, q, t.columns(asked(ctx).names()), nil, 1)
	if err == nil {
		err = describe(ctx, nodesOf(edges), asked(ctx))
	}
	return firstOf(nodesOf(edges)), err
}
