package graph

import (
	"context"
	"encoding/base64"
	"encoding/binary"
	"slices"
	"strconv"

	"github.com/ClickHouse/clickhouse-go/v2"

	"github.com/opscope/opscope/graph/internal/model"
)

const newestFirst = "ORDER BY block_time DESC, chain_id DESC, block_number DESC, position DESC"

// cursor is a row's place in the order of all chains' events. Unlike an offset,
// it stays right while rows arrive.
type cursor struct {
	Time                     uint32
	ChainID, Block, Position uint64
}

func (c cursor) String() string {
	bytes, _ := binary.Append(nil, binary.BigEndian, c) // fails only for a type of no fixed size
	return base64.RawURLEncoding.EncodeToString(bytes)
}

func parseCursor(encoded string) (c cursor, ok bool) {
	bytes, err := base64.RawURLEncoding.DecodeString(encoded)
	if err != nil {
		return c, false
	}
	size, err := binary.Decode(bytes, binary.BigEndian, &c)
	return c, err == nil && size == len(bytes)
}

type edge[T any] struct {
	cursor
	node T
}

// readNewest returns a statement's newest rows, with the given columns filled.
func readNewest[T any](ctx context.Context, db clickhouse.Conn, s *statement, wanted []column[T], limit int) ([]*edge[T], error) {
	columns := []column[edge[T]]{
		{"toUInt32(block_time)", func(e *edge[T]) any { return &e.Time }},
		{"chain_id AS cursor_chain", func(e *edge[T]) any { return &e.ChainID }},
		{"block_number AS cursor_block", func(e *edge[T]) any { return &e.Block }},
		{"position AS cursor_position", func(e *edge[T]) any { return &e.Position }},
	}
	for _, c := range wanted {
		columns = append(columns, column[edge[T]]{c.sql, func(e *edge[T]) any { return c.target(&e.node) }})
	}
	s = s.clone()
	s.parameters["rows"] = strconv.Itoa(limit)
	return read(ctx, db, s, columns, newestFirst+" LIMIT {rows:UInt64}")
}

type page[T any] struct {
	total uint64
	nodes []*T
	info  model.PageInfo
}

// readPage fills the parts of a connection that the query asks for.
func readPage[T any](ctx context.Context, db clickhouse.Conn, all *statement, f fields[T], first int, after *string) (p page[T], err error) {
	if first < 0 || first > maxPageSize {
		return p, badArgument("first", "must be from 0 to %d: pass endCursor as after for more", maxPageSize)
	}
	rest := all.clone()
	if after != nil {
		c, ok := parseCursor(*after)
		if !ok {
			return p, badArgument("after", "must be the endCursor of an earlier page")
		}
		// The first condition adds nothing but the use of the primary index.
		rest.where("block_time <= toDateTime(?)", number(uint64(c.Time)))
		rest.where("(toUInt64(block_time), chain_id, block_number, position) < (?, ?, ?, ?)",
			number(uint64(c.Time)), number(c.ChainID), number(c.Block), number(c.Position))
	}
	parts := asked(ctx)
	if slices.Contains(parts, "totalCount") {
		if p.total, err = count(ctx, db, all); err != nil {
			return p, err
		}
	}
	if !slices.Contains(parts, "nodes") && !slices.Contains(parts, "pageInfo") {
		return p, nil
	}
	edges, err := readNewest(ctx, db, rest, f.columns(asked(ctx, "nodes")), first+1)
	if err != nil {
		return p, err
	}
	p.info.HasNextPage = len(edges) > first
	p.nodes = make([]*T, min(first, len(edges)))
	for i := range p.nodes {
		p.nodes[i] = &edges[i].node
	}
	if len(p.nodes) > 0 {
		p.info.EndCursor = new(edges[len(p.nodes)-1].String())
	}
	return p, nil
}
