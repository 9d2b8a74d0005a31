package graph

import (
	"context"
	"time"

	"github.com/ClickHouse/clickhouse-go/v2"
)

// readNewest is readEdges, newest first, for a table that is ordered by time.
// ClickHouse cannot read backwards under FINAL and would sort all history, so
// this looks at growing stretches of time until the page is full.
func readNewest[T any](ctx context.Context, db clickhouse.Conn, s *statement, wanted []column[T], beyond *cursor, limit int) (edges []*edge[T], err error) {
	if !s.probed {
		return readEdges(ctx, db, s, wanted, beyond, newestFirst, limit)
	}
	end := s.until
	if beyond != nil {
		end = time.Unix(min(end.Unix(), int64(beyond.Time)+1), 0)
	}
	for reach := 1; len(edges) < limit && err == nil; reach *= 16 {
		stretch := s.clone()
		start := time.Unix(min(end.Unix(), time.Now().Unix()), 0).Add(-time.Duration(min(reach, 1<<16)) * time.Hour)
		last := !start.After(s.since) || reach > 16*16*16
		if s.sender != nil {
			var times []uint64
			if times, err = timesOf(ctx, db, *s.sender, s.since, end, reach*limit); err != nil || len(times) == 0 {
				return edges, err
			}
			start, last = time.Unix(int64(times[len(times)-1]), 0), len(times) < reach*limit
			if len(times) <= 2*maxPageSize {
				stretch.at(times)
			}
		}
		if stretch.during(nil, &end); !last {
			stretch.during(&start, nil)
		}
		var found []*edge[T]
		found, err = readEdges(ctx, db, stretch, wanted, beyond, newestFirst, limit-len(edges))
		if edges, end = append(edges, found...), start; last {
			break
		}
	}
	return edges, err
}

// timesOf returns the latest seconds in which a wallet has operations.
func timesOf(ctx context.Context, db clickhouse.Conn, sender string, since, until time.Time, most int) ([]uint64, error) {
	s := from("sender_rows").equal("sender", &sender).during(&since, &until)
	times, err := read(ctx, db, s, []column[uint64]{{"DISTINCT toUInt64(block_time) AS second", func(t *uint64) any { return t }}}, "ORDER BY second DESC"+s.limit(most))
	return mapped(times, func(t *uint64) uint64 { return *t }), err
}
