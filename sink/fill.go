package sink

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/internal/store/claimstore"
	"github.com/opscope/opscope/schema"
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
			s.Log.Info(
				"upgrading the database's wallets; it is safe to stop and start again",
				"pieces_left",
				len(prefixes)-i,
			)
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
	read := histories{}
	if err := s.readSteps(ctx, fmt.Sprintf(stepsQuery, inPiece, inPiece), values, read); err != nil {
		return err
	}
	if err := s.writeStates(ctx, read); err != nil {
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
	return s.foldStates(ctx, addresses, nil)
}

// A backup of an outside server takes the tables' parts at different moments, so the last claims may be restored
// with their rows but without their wallets' facts. redoneFor is how long before the newest claim those are redone.
const redoneFor = 10 * time.Second

var addEarliestAgain = `
	INSERT INTO earliest_rows (deploys, id, rank, factory)
	SELECT deploys, ` + schema.Rule("wallet_id") + `, ` + schema.Rule("earliness") + `,
		if(deploys, ifNull(toString(o.factory), ''), '')
	FROM operation_rows AS o FINAL
	ARRAY JOIN if(o.factory IS NULL, [false], [false, true]) AS deploys
	WHERE `

// redoLastWallets derives the facts of the last of some stored claims once more.
func (s *Sink) redoLastWallets(ctx context.Context, claims []claimstore.ClaimRow) error {
	byTime := func(a, b claimstore.ClaimRow) int { return a.StoredAt.Compare(b.StoredAt) }
	since := slices.MaxFunc(claims, byTime).StoredAt.Add(-redoneFor)
	var ranges []overlap
	for _, claim := range claims {
		if claim.StoredAt.After(since) && len(claim.Pieces) == 0 {
			blocks := coverage.Range{From: claim.From, To: claim.To}
			last := overlap{chainID: claim.ChainID, blocks: blocks, fromTime: claim.FromTime, toTime: claim.ToTime}
			ranges = withOverlap(ranges, last)
		}
	}
	for chunk := range slices.Chunk(ranges, overlapsPerQuery) {
		condition, args := inOverlaps(chunk)
		if err := store.Exec(ctx, s.DB, addEarliestAgain+condition, args...); err != nil {
			return err
		}
		mended, err := s.addresses(ctx, "SELECT wallet FROM mended_rows WHERE wallet IN "+
			"(SELECT sender FROM operation_rows WHERE "+condition+")", args...)
		if err == nil {
			err = s.mend(ctx, mended)
		}
		if err != nil {
			return err
		}
	}
	return s.followEvents(ctx, nil, ranges)
}
