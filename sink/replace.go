package sink

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/segment"
	"github.com/opscope/opscope/internal/store"
)

// grave is a place where every row older than a version has lost.
type grave struct {
	chainID          uint64
	blocks           coverage.Range
	fromTime, toTime uint32 // the times of the losing rows, which lead the tables' keys
	winner           segment.Version
}

// settle buries the rows that lose where claims overlap others, and returns the
// claims that are near them.
func (s *Sink) settle(ctx context.Context, claims []store.ClaimRow) ([]store.ClaimRow, error) {
	others, err := s.near(ctx, claims)
	if err != nil {
		return nil, err
	}
	var graves []grave
	for i := range claims {
		for k := range others {
			winner, loser := &claims[i], &others[k]
			if winner.Version < loser.Version {
				winner, loser = loser, winner
			}
			blocks := coverage.Range{From: max(winner.From, loser.From), To: min(winner.To, loser.To)}
			if winner.ChainID == loser.ChainID && winner.Version > loser.Version && !loser.Retracted && blocks.From <= blocks.To {
				graves = withGrave(graves, grave{winner.ChainID, blocks, loser.FromTime, loser.ToTime, winner.Version})
			}
		}
	}
	return others, s.bury(ctx, graves)
}

// withGrave widens a grave of the same winner, whose claim holds all between.
func withGrave(graves []grave, g grave) []grave {
	for i := range graves {
		if old := &graves[i]; old.chainID == g.chainID && old.winner == g.winner && old.blocks.From <= g.blocks.To+1 && g.blocks.From <= old.blocks.To+1 {
			old.blocks = coverage.Range{From: min(old.blocks.From, g.blocks.From), To: max(old.blocks.To, g.blocks.To)}
			old.fromTime, old.toTime = min(old.fromTime, g.fromTime), max(old.toTime, g.toTime)
			return graves
		}
	}
	return append(graves, g)
}

// near reads the live claims that may overlap these, which are among them.
func (s *Sink) near(ctx context.Context, claims []store.ClaimRow) (near []store.ClaimRow, err error) {
	runs := map[uint64]coverage.Map{}
	for _, claim := range claims {
		spans := runs[claim.ChainID]
		spans.Apply(coverage.Span{Claim: claim.Claim})
		runs[claim.ChainID] = spans
	}
	var conditions []string
	var args []any
	for chainID, spans := range runs {
		ranges := spans.Ranges(func(*coverage.Span) bool { return true })
		if len(ranges) > 16 {
			ranges = []coverage.Range{{From: ranges[0].From, To: ranges[len(ranges)-1].To}}
		}
		for _, r := range ranges {
			conditions = append(conditions, "chain_id = ? AND to_block >= ? AND from_block <= ?")
			args = append(args, chainID, r.From, r.To)
		}
	}
	if len(conditions) == 0 {
		return nil, nil
	}
	err = store.ReadClaims(ctx, s.DB, func(row store.ClaimRow) { near = append(near, row) },
		"state != 'replaced' AND ("+strings.Join(conditions, " OR ")+")", args...)
	return near, err
}

// bury writes a tombstone over each losing row. Its version is the row's own
// plus one: it beats that row and any redelivery of it, and loses to every later row.
func (s *Sink) bury(ctx context.Context, graves []grave) error {
	for some := range slices.Chunk(graves, 100) {
		var conditions []string
		var args []any
		for _, g := range some {
			conditions = append(conditions, "block_time BETWEEN toDateTime(?) AND toDateTime(?) AND chain_id = ? AND block_number BETWEEN ? AND ? AND version < ?")
			args = append(args, g.fromTime, g.toTime, g.chainID, g.blocks.From, g.blocks.To, uint64(g.winner))
		}
		group, burying := errgroup.WithContext(store.Synchronous(ctx))
		for _, table := range tables {
			group.Go(func() error {
				live := "FINAL WHERE"
				if table.scattered {
					live = "WHERE NOT deleted AND"
				}
				return s.DB.Exec(burying, fmt.Sprintf("INSERT INTO %s (%s, version, deleted) SELECT %[2]s, version + 1, 1 FROM %[1]s %[3]s (%[4]s)",
					table.name, table.key, live, strings.Join(conditions, " OR ")), args...)
			})
		}
		if err := group.Wait(); err != nil {
			return fmt.Errorf("replacing rows: %w", err)
		}
	}
	return nil
}

// withReplaced returns the claims to write: these, and those that they have
// made needless. It keeps the table of claims small at the head.
func withReplaced(claims, others []store.ClaimRow) []store.ClaimRow {
	own := len(claims)
	for _, other := range others {
		if other.State == store.Stored {
			claims = append(claims, other)
		}
	}
	winners := map[uint64]coverage.Map{}
	for _, claim := range claims {
		spans := winners[claim.ChainID]
		spans.Apply(coverage.Span{Claim: claim.Claim})
		winners[claim.ChainID] = spans
	}
	var changed []store.ClaimRow
	for i, claim := range claims {
		if covered(&claim, winners[claim.ChainID], claim.Version+1) {
			claim.State = store.Replaced
		}
		if i < own || claim.State == store.Replaced {
			changed = append(changed, claim)
		}
	}
	return changed
}

func covered(claim *store.ClaimRow, spans coverage.Map, byVersion segment.Version) bool {
	blocks := coverage.Range{From: claim.From, To: claim.To}
	return len(spans.Gaps(blocks, func(span *coverage.Span) bool { return span.Version >= byVersion })) == 0
}

// forgetAfter is how long a sink that froze in mid-write may still wake and insert.
const forgetAfter = 24 * time.Hour

// Tidy buries the losing rows that a sink left behind when it was killed between
// inserting and settling. Call it at the start and now and then.
func (s *Sink) Tidy(ctx context.Context) error {
	var unfinished []store.ClaimRow
	err := store.ReadClaims(ctx, s.DB, func(row store.ClaimRow) { unfinished = append(unfinished, row) },
		"state = 'writing' AND written_at < now64(3) - ?", int(store.Abandoned.Seconds()))
	if err != nil {
		return err
	}
	others, err := s.settle(ctx, unfinished)
	if err != nil {
		return err
	}
	var forgotten []store.ClaimRow
	for _, claim := range unfinished {
		var spans coverage.Map
		for _, other := range others {
			if other.ChainID == claim.ChainID && other.State == store.Stored {
				spans.Apply(coverage.Span{Claim: other.Claim})
			}
		}
		if time.Since(claim.WrittenAt) > forgetAfter && covered(&claim, spans, claim.Version) {
			claim.State = store.Replaced
			forgotten = append(forgotten, claim)
		}
	}
	return store.WriteClaims(ctx, s.DB, forgotten)
}
