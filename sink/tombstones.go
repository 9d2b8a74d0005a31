package sink

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/segment"
	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/internal/store/claimstore"
)

// overlap is a range of blocks in which every row older than a version has lost.
type overlap struct {
	chainID          uint64
	blocks           coverage.Range
	fromTime, toTime uint32 // the times of the losing rows, which lead the tables' keys
	winner           segment.Version
}

// overlapsOf returns where rows lose between some claims and others.
func overlapsOf(claims, others []claimstore.ClaimRow) []overlap {
	var overlaps []overlap
	for i := range claims {
		for k := range others {
			if found, ok := overlapOf(&claims[i], &others[k]); ok {
				overlaps = withOverlap(overlaps, found)
			}
		}
	}
	return overlaps
}

// overlapOf returns where the older of two claims loses rows to the newer, if it does.
func overlapOf(a, b *claimstore.ClaimRow) (overlap, bool) {
	if a.ChainID != b.ChainID || a.Version == b.Version {
		return overlap{}, false
	}
	winner, loser := a, b
	if winner.Version < loser.Version {
		winner, loser = loser, winner
	}
	shared := coverage.Range{From: max(a.From, b.From), To: min(a.To, b.To)}
	if loser.Retracted || loser.Rowless || shared.From > shared.To {
		return overlap{}, false
	}
	return overlap{
		chainID:  winner.ChainID,
		blocks:   shared,
		fromTime: loser.FromTime,
		toTime:   loser.ToTime,
		winner:   winner.Version,
	}, true
}

// withOverlap adds an overlap to a list. It widens an adjoining one of the same
// winner if it can, which is safe because the winner's claim holds both.
func withOverlap(overlaps []overlap, added overlap) []overlap {
	for i := range overlaps {
		old := &overlaps[i]
		sameWinner := old.chainID == added.chainID && old.winner == added.winner
		adjoins := old.blocks.From <= added.blocks.To+1 && added.blocks.From <= old.blocks.To+1
		if sameWinner && adjoins {
			old.blocks.From = min(old.blocks.From, added.blocks.From)
			old.blocks.To = max(old.blocks.To, added.blocks.To)
			old.fromTime = min(old.fromTime, added.fromTime)
			old.toTime = max(old.toTime, added.toTime)
			return overlaps
		}
	}
	return append(overlaps, added)
}

const overlapsPerQuery = 100

const (
	inOverlap = `
	block_time BETWEEN toDateTime(?) AND toDateTime(?)
	AND chain_id = ?
	AND block_number BETWEEN ? AND ?`
	losesInOverlap = inOverlap + " AND version < ?"
)

// inOverlaps returns the condition that a row lies in one of some overlaps, whether it wins or loses.
func inOverlaps(overlaps []overlap) (condition string, args []any) {
	for _, o := range overlaps {
		args = append(args, o.fromTime, o.toTime, o.chainID, o.blocks.From, o.blocks.To)
	}
	return strings.Join(slices.Repeat([]string{inOverlap}, len(overlaps)), " OR "), args
}

// losers returns a clause that selects a table's live rows that lose in some overlaps, and its arguments.
func (t *table) losers(overlaps []overlap) (clause string, args []any) {
	var conditions []string
	for _, o := range overlaps {
		conditions = append(conditions, losesInOverlap)
		args = append(args, o.fromTime, o.toTime, o.chainID, o.blocks.From, o.blocks.To, uint64(o.winner))
	}
	whereLive := "FINAL WHERE"
	if t.scattered {
		whereLive = "WHERE NOT deleted AND"
	}
	return fmt.Sprintf("FROM %s %s (%s)", t.name, whereLive, strings.Join(conditions, " OR ")), args
}

// writeTombstones writes a tombstone over each losing row. Its version is the row's own
// plus one: it beats that row and any redelivery of it, and loses to every later row.
func (s *Sink) writeTombstones(ctx context.Context, overlaps []overlap) error {
	deleteLosers := func(ctx context.Context, t *table) error {
		const insert = "INSERT INTO %[1]s (%[2]s, version, deleted) SELECT %[2]s, version + 1, 1 %[3]s"
		for chunk := range slices.Chunk(overlaps, overlapsPerQuery) {
			losers, args := t.losers(chunk)
			statement := fmt.Sprintf(insert, t.name, t.key, losers)
			if err := store.Exec(ctx, s.DB, statement, args...); err != nil {
				return fmt.Errorf("replacing rows: %w", err)
			}
		}
		return s.follow(ctx, t, nil, overlaps)
	}
	// An operation must not show without its details.
	if err := deleteLosers(ctx, &operations); err != nil {
		return err
	}
	return sideBySide(ctx, details, deleteLosers)
}
