package store

import (
	"context"
	"time"

	"github.com/ClickHouse/clickhouse-go/v2"
)

// Cursor is a row's place in the order of all chains' events. Unlike an offset, it stays right while rows arrive.
type Cursor struct {
	Time                     uint32
	ChainID, Block, Position uint64
	Item                     uint32
}

// JustAbove returns the place before which, newest first, this one comes next.
func (c Cursor) JustAbove() Cursor {
	c.Item++
	return c
}

// Edge is a row with its place.
type Edge[T any] struct {
	Cursor
	Node T
}

// OfEdge makes a node's columns those of its edge.
func OfEdge[T any](columns []Column[T]) []Column[Edge[T]] {
	converted := make([]Column[Edge[T]], len(columns))
	for i, column := range columns {
		converted[i] = Column[Edge[T]]{
			column.Field,
			column.Kind,
			func(e *Edge[T]) any { return column.Target(&e.Node) },
		}
	}
	return converted
}

// The directions of a list.
const oldestFirst, newestFirst = "", " DESC"

// ReadOldest returns a query's first rows.
func ReadOldest[T any](
	ctx context.Context, db clickhouse.Conn, q *Query, columns []Column[T], limit int,
) ([]*Edge[T], error) {
	return readEdges(ctx, db, q, columns, nil, oldestFirst, limit)
}

func readEdges[T any](
	ctx context.Context, db clickhouse.Conn, q *Query, columns []Column[T], before *Cursor, way string, limit int,
) ([]*Edge[T], error) {
	q = q.Clone()
	if before != nil {
		// The first condition adds nothing but the use of the primary index.
		q.Where("block_time <= ?", Time(before.Time))
		place := "(toUInt64(block_time), chain_id, block_number, position, " + q.item + ")"
		q.Where(place+" < (?, ?, ?, ?, ?)", before.Time, before.ChainID, before.Block, before.Position, before.Item)
	}
	q.Subject = q.With(map[string]string{
		"cursorTime":     "toUInt32(block_time) AS cursor_time",
		"cursorChain":    "chain_id AS cursor_chain",
		"cursorBlock":    "block_number AS cursor_block",
		"cursorPosition": "position AS cursor_position",
		"cursorItem":     "toUInt32(" + q.item + ") AS cursor_item",
	})
	all := append(OfEdge(columns), []Column[Edge[T]]{
		{Field: "cursorTime", Target: func(e *Edge[T]) any { return &e.Time }},
		{Field: "cursorChain", Target: func(e *Edge[T]) any { return &e.ChainID }},
		{Field: "cursorBlock", Target: func(e *Edge[T]) any { return &e.Block }},
		{Field: "cursorPosition", Target: func(e *Edge[T]) any { return &e.Position }},
		{Field: "cursorItem", Target: func(e *Edge[T]) any { return &e.Item }},
	}...)
	for _, column := range []string{"block_time", "chain_id", "block_number", "position", "cursor_item"} {
		q.Order = append(q.Order, column+way)
	}
	return Read(ctx, db, q.Limit(limit), all)
}

const (
	// Each stretch of time is this many times longer than the last. After longestReach hours comes all the rest.
	reachGrowth  = 16
	longestReach = reachGrowth * reachGrowth * reachGrowth
	// mostListedTimes bounds the list of seconds in one query.
	mostListedTimes = 2000
)

// ReadNewest returns a query's last rows before a cursor, which may be nil, newest first. ClickHouse
// cannot read backwards under FINAL and would sort all history, so this looks at growing stretches
// of time until the page is full.
func ReadNewest[T any](
	ctx context.Context, db clickhouse.Conn, q *Query, columns []Column[T], before *Cursor, limit int,
) ([]*Edge[T], error) {
	if !q.ByTime {
		return readEdges(ctx, db, q, columns, before, newestFirst, limit)
	}
	end := q.Until
	if before != nil {
		end = time.Unix(min(end.Unix(), int64(before.Time)+1), 0)
	}
	var edges []*Edge[T]
	for reach := 1; len(edges) < limit; reach *= reachGrowth {
		stretch := q.Clone().During(nil, &end)
		latest := time.Unix(min(end.Unix(), time.Now().Unix()), 0)
		start := latest.Add(-time.Duration(min(reach, longestReach)) * time.Hour)
		isLast := !start.After(q.Since) || reach > longestReach
		if q.sender != nil {
			bySender, err := timesOfSenders(ctx, db, []string{*q.sender}, q.Since, end, reach*limit)
			times := bySender[*q.sender]
			if err != nil || len(times) == 0 {
				return edges, err
			}
			start = time.Unix(int64(times[len(times)-1]), 0)
			isLast = len(times) < reach*limit
			if len(times) <= mostListedTimes {
				stretch.At(times).senderTimes = ""
			}
		}
		if q.SourceOfStretch != nil {
			if isLast {
				start = q.Since
			}
			source := q.SourceOfStretch(start, end)
			stretch.From, start = source.From, source.Since
			isLast = !start.After(q.Since)
		}
		if !isLast {
			stretch.During(&start, nil)
		}
		found, err := readEdges(ctx, db, stretch, columns, before, newestFirst, limit-len(edges))
		edges = append(edges, found...)
		if err != nil || isLast {
			return edges, err
		}
		end = start
	}
	return edges, nil
}
