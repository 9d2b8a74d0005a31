package graph

import (
	"context"
	"encoding/base64"
	"encoding/binary"

	"github.com/ClickHouse/clickhouse-go/v2"

	"github.com/opscope/opscope/graph/internal/model"
)

// cursor is a row's place in the order of all chains' events. Unlike an offset,
// it stays right while rows arrive.
type cursor struct {
	Time                     uint32
	ChainID, Block, Position uint64
	Item                     uint32
}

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

type edge[T any] struct {
	cursor
	node T
}

func nodesOf[T any](edges []*edge[T]) []*T {
	return mapped(edges, func(e *edge[T]) *T { return &e.node })
}

// within makes a node's columns those of its edge.
func within[T any](columns []column[T]) []column[edge[T]] {
	return mapped(columns, func(c column[T]) column[edge[T]] {
		return column[edge[T]]{c.sql, func(e *edge[T]) any { return c.target(&e.node) }}
	})
}

// The two directions of a list.
const (
	newestFirst = " DESC"
	oldestFirst = ""
)

// readEdges returns a statement's first rows beyond a cursor, which may be nil.
func readEdges[T any](ctx context.Context, db clickhouse.Conn, s *statement, wanted []column[T], beyond *cursor, direction string, limit int) ([]*edge[T], error) {
	s = s.clone()
	if c := beyond; c != nil {
		compare := map[string]string{newestFirst: "<", oldestFirst: ">"}[direction]
		// The first condition adds nothing but the use of the primary index.
		s.where("block_time "+compare+"= toDateTime(?)", number(uint64(c.Time)))
		s.where("(toUInt64(block_time), chain_id, block_number, position, "+s.item+") "+compare+" (?, ?, ?, ?, ?)",
			number(uint64(c.Time)), number(c.ChainID), number(c.Block), number(c.Position), number(uint64(c.Item)))
	}
	columns := append(within(wanted), []column[edge[T]]{
		{"toUInt32(block_time) AS cursor_time", func(e *edge[T]) any { return &e.Time }},
		{"chain_id AS cursor_chain", func(e *edge[T]) any { return &e.ChainID }},
		{"block_number AS cursor_block", func(e *edge[T]) any { return &e.Block }},
		{"position AS cursor_position", func(e *edge[T]) any { return &e.Position }},
		{"toUInt32(" + s.item + ") AS cursor_item", func(e *edge[T]) any { return &e.Item }},
	}...)
	order := "ORDER BY block_time" + direction + ", chain_id" + direction + ", block_number" + direction + ", position" + direction + ", cursor_item" + direction
	return read(ctx, db, s, columns, order+s.limit(limit))
}

type page[T any] struct {
	total uint64
	nodes []*T
	info  *model.PageInfo
}

// beginPage counts, if that is asked for, and says whether rows are needed too.
func beginPage[T any](ctx context.Context, db clickhouse.Conn, all *statement, first int) (p page[T], needsRows bool, err error) {
	if p.info = new(model.PageInfo); first < 0 || first > maxPageSize {
		return p, false, badArgument("first", "must be from 0 to %d: pass endCursor as after for more", maxPageSize)
	}
	if err = all.err; err == nil && asked(ctx).has("totalCount") {
		p.total, err = count(ctx, db, all)
	}
	return p, err == nil && asked(ctx).has("nodes", "pageInfo"), err
}

// readPage fills the parts of a connection that the query asks for. describe may be nil.
func readPage[T any](ctx context.Context, r *resolver, t *table[T], all *statement, describe describer[T], first int, after *string) (page[T], error) {
	var beyond *cursor
	if after != nil {
		beyond = new(cursor)
		if err := decodeCursor(*after, beyond); err != nil {
			return page[T]{}, err
		}
	}
	p, needsRows, err := beginPage[T](ctx, r.db, all, first)
	if !needsRows {
		return p, err
	}
	sel := asked(ctx).below("nodes")
	edges, err := readNewest(ctx, r.db, all, t.columns(sel.names()), beyond, first+1)
	if err != nil {
		return p, err
	}
	p.info.HasNextPage, p.nodes = len(edges) > first, nodesOf(edges[:min(first, len(edges))])
	if len(p.nodes) > 0 {
		p.info.EndCursor = encodeCursor(edges[len(p.nodes)-1].cursor)
	}
	if describe != nil {
		err = describe(ctx, p.nodes, sel)
	}
	return p, err
}

// readOne returns a statement's newest row, or nil.
func readOne[T any](ctx context.Context, r *resolver, t *table[T], s *statement, describe describer[T]) (*T, error) {
	edges, err := readEdges(ctx, r.db, s, t.columns(asked(ctx).names()), nil, newestFirst, 1)
	if err == nil {
		err = describe(ctx, nodesOf(edges), asked(ctx))
	}
	return firstOf(nodesOf(edges)), err
}
