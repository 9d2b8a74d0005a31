package sink

import (
	"context"
	"slices"

	"github.com/opscope/opscope/internal/segment"
	"github.com/opscope/opscope/internal/store"
)

// An observation belongs to no claim, so that reading a range again keeps it.
// Only a later retraction takes it back, whichever of the two arrives first.
const buryOrphanedBalances = `
	INSERT INTO balance_rows (chain_id, account, entry_point, block_number, version, deleted)
	WITH (SELECT groupArray((chain_id, from_block, version)) FROM claim_rows WHERE retracted AND written_at > now64(3) - 86400) AS retractions
	SELECT chain_id, account, entry_point, block_number, version + 1, 1 FROM balance_rows FINAL
	WHERE notEmpty(retractions) AND arrayExists(r -> r.1 = chain_id AND r.2 <= block_number AND r.3 > version, retractions)`

func (s *Sink) writeBalances(ctx context.Context, segments []*segment.Decoded) error {
	const columns = "chain_id, account, entry_point, block_number, block_time, version, deposit, stake, unlocks_at"
	err := store.Insert(ctx, s.DB, "balance_rows", columns, func(add func(...any)) {
		r := &row{add: add}
		for _, decoded := range segments {
			for _, b := range decoded.Balances {
				r.put(decoded.ChainID, text(b.Account[:]), text(b.EntryPoint[:]), b.BlockNumber, store.Time(b.BlockTime), uint64(b.Version),
					r.amount(&b.Deposit), r.amount(b.Stake), nullUnless(b.UnlocksAt != 0, b.UnlocksAt))
				r.end()
			}
		}
	})
	if err != nil || !slices.ContainsFunc(segments, func(d *segment.Decoded) bool { return len(d.Balances) > 0 || d.Claim != nil && d.Claim.Retracted }) {
		return err
	}
	return s.DB.Exec(store.Synchronous(ctx), buryOrphanedBalances)
}
