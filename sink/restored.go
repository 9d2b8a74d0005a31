package sink

import (
	"context"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/segment"
	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/internal/store/claimstore"
)

// ClickHouse's BACKUP copies one table after the other. So a claim that was written in the last moments
// before it can be restored without its rows.

// doubtedFor is how long before the newest claim one can have been written during such a backup.
const doubtedFor = time.Hour

func rowCount(decoded *segment.Decoded) (count uint64) {
	for _, t := range tables {
		count += uint64(t.layout.countRows(decoded))
	}
	return count
}

// ReopenIncomplete makes holes of the latest claims that lack rows, so that their blocks are fetched again.
// It deletes nothing. Call it at the start, before an ingester reads the progress or a sink seals the claims.
//
// First it completes the wallets' facts, which takes a while after an upgrade. Readers refuse the database until then.
func (s *Sink) ReopenIncomplete(ctx context.Context) error {
	if err := s.fillWallets(ctx); err != nil {
		return err
	}
	if err := s.foldLastLookups(ctx); err != nil {
		return err
	}
	const latest = `state = 'stored' AND row_count > 0
		AND stored_at >= (SELECT max(stored_at) FROM claim_rows) - ?
		AND from_time >= (SELECT max(dropped_before) FROM dropped_rows WHERE kind = 'operations')`
	claims, err := claimstore.ReadWholeClaims(ctx, s.DB, latest, int(doubtedFor.Seconds()))
	if err != nil || len(claims) == 0 {
		return err
	}
	if err := s.redoLastWallets(ctx, claims); err != nil {
		return err
	}
	stored, err := s.countRows(ctx, claims)
	if err != nil {
		return err
	}
	claims = slices.DeleteFunc(claims, func(claim claimstore.ClaimRow) bool {
		return stored[reading{claim.ChainID, claim.Version}] >= claim.RowCount
	})
	// These are read after the rows, so a claim that has taken some of those away is among them.
	others, err := s.near(ctx, claims)
	if err != nil {
		return err
	}
	winners := winnersByChain(others)
	var changed []claimstore.ClaimRow
	for _, claim := range claims {
		blocks := coverage.Range{From: claim.From, To: claim.To}
		isLater := func(span coverage.Span) bool { return span.Version > claim.Version }
		if slices.ContainsFunc(winners[claim.ChainID].Overlapping(blocks), isLater) {
			continue
		}
		s.Log.Warn("some blocks lack their rows, as after a restore, and are fetched again",
			"chain", claim.ChainID, "from", claim.From, "to", claim.To)
		unfinished := claim
		unfinished.State = claimstore.Writing
		unfinished.Attempt = rand.Uint64()
		claim.State = claimstore.Replaced
		changed = append(changed, claim, unfinished)
	}
	ahead, err := s.clock.Check(ctx, s.DB)
	if err != nil {
		return err
	}
	return claimstore.WriteClaims(ctx, s.DB, ahead, changed)
}

// reading is one fetch of a chain's blocks.
type reading struct {
	chainID uint64
	version segment.Version
}

// countRows counts those of some claims. A repeated row may count twice, so a lack is never made up.
func (s *Sink) countRows(ctx context.Context, claims []claimstore.ClaimRow) (map[reading]uint64, error) {
	oldest, from, to := claims[0].Version, claims[0].FromTime, claims[0].ToTime
	for _, claim := range claims {
		oldest = min(oldest, claim.Version)
		from = min(from, claim.FromTime)
		to = max(to, claim.ToTime)
	}
	counts := map[reading]uint64{}
	for _, t := range tables {
		query := "SELECT chain_id, version, count() FROM " + t.name +
			" WHERE block_time BETWEEN ? AND ? AND version >= ? AND NOT deleted GROUP BY chain_id, version"
		args := []any{store.Time(from), store.Time(to), uint64(oldest)}
		err := store.Each(ctx, s.DB, query, args, func(row store.Row) error {
			var of reading
			var count uint64
			err := row.Scan(&of.chainID, (*uint64)(&of.version), &count)
			counts[of] += count
			return err
		})
		if err != nil {
			return nil, err
		}
	}
	return counts, nil
}
