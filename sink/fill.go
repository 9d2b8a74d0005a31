package sink

import (
	"context"
	"fmt"
	"time"

	"github.com/opscope/opscope/internal/store"
)

var fillEarliest = `
	INSERT INTO earliest_rows (deploys, id, rank, factory)
	SELECT deploys, id, earliness, deployer FROM ` + fmt.Sprintf(trueEarliest, "startsWith(sender, ?)") + `
	WHERE earliness > 0`

// fillWallets works out the facts of the wallets that an earlier release stored, in the pieces that the migration
// has listed. A piece may be done twice, and by two sinks at once.
func (s *Sink) fillWallets(ctx context.Context) error {
	prefixes, err := s.addresses(ctx, "SELECT prefix FROM unfilled_rows FINAL WHERE NOT done ORDER BY prefix")
	if err != nil {
		return err
	}
	var loggedAt time.Time
	for i, prefix := range prefixes {
		if time.Since(loggedAt) > 5*time.Second {
			loggedAt = time.Now()
			s.Log.Info("upgrading the database's wallets; it is safe to stop and start again", "pieces_left", len(prefixes)-i)
		}
		if err := s.fillPiece(ctx, prefix); err != nil {
			return fmt.Errorf("upgrading the database's wallets: %w", err)
		}
	}
	return nil
}

func (s *Sink) fillPiece(ctx context.Context, prefix string) error {
	values := store.Parameters{}
	inPiece := values.Bind("startsWith(wallet, ?)", prefix)
	if err := s.fold(ctx, fmt.Sprintf(stepsQuery, inPiece, inPiece), values); err != nil {
		return err
	}
	if err := store.Exec(ctx, s.DB, fillEarliest, prefix); err != nil {
		return err
	}
	return store.Exec(ctx, s.DB, "INSERT INTO unfilled_rows (prefix, done) SELECT ?, 1", prefix)
}

// lastLookups finds the wallets that were looked up last, or whose look-up was taken back last.
const lastLookups = `
	SELECT wallet FROM wallet_lookup_rows ORDER BY version DESC LIMIT ? BY deleted`

// foldLastLookups completes a write that was killed between a look-up and its fold. No claim would have it repeated.
func (s *Sink) foldLastLookups(ctx context.Context) error {
	addresses, err := s.addresses(ctx, lastLookups, walletsAtOnce)
	if err != nil {
		return err
	}
	return s.foldStates(ctx, addresses)
}
