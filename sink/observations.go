package sink

import (
	"context"
	"fmt"
	"slices"

	"github.com/shopspring/decimal"

	"github.com/opscope/opscope/internal/segment"
	"github.com/opscope/opscope/internal/store"
)

// An observation belongs to no claim, so that reading a range again keeps it.
// Only a later retraction takes it back, whichever of the two arrives first.
var observations = []table{{
	name:    "balance_rows",
	key:     "chain_id, account, entry_point, block_number",
	columns: "chain_id, account, entry_point, block_number, block_time, version, deposit, stake, unlocks_at",
	rows: func(decoded *segment.Decoded, r *row) {
		for _, b := range decoded.Balances {
			r.put(decoded.ChainID, text(b.Account[:]), text(b.EntryPoint[:]), b.BlockNumber, store.Time(b.BlockTime), uint64(b.Version),
				r.amount(&b.Deposit), r.amount(b.Stake), nullUnless(b.UnlocksAt != 0, b.UnlocksAt))
			r.end()
		}
	},
}, {
	name:    "wallet_lookup_rows",
	key:     "chain_id, wallet",
	columns: "chain_id, wallet, block_number, version, " + changeColumns,
	rows: func(decoded *segment.Decoded, r *row) {
		for _, lookup := range decoded.WalletLookups {
			r.put(decoded.ChainID, text(lookup.Wallet[:]), lookup.BlockNumber, uint64(lookup.Version))
			r.changes(lookup.Changes)
			r.end()
		}
	},
}}

// A round that a reorg has changed is replaced when it is next read.
var feedPrices = table{
	name:    "feed_price_rows",
	columns: "chain_id, feed, phase, round, version, valid_from, valid_until, usd",
	rows: func(decoded *segment.Decoded, r *row) {
		for _, p := range decoded.Prices {
			r.put(decoded.ChainID, text(p.Feed[:]), p.Phase, p.Round, uint64(p.Version), store.Time(p.From), store.Time(p.Until),
				decimal.Min(decimal.NewFromBigInt(p.Answer.ToBig(), -int32(p.Decimals)).Round(12), decimal.New(1, 20)))
			r.end()
		}
	},
}

const buryRetracted = `
	INSERT INTO %s (%s, version, deleted)
	WITH (SELECT groupArray((chain_id, from_block, version)) FROM claim_rows WHERE retracted AND written_at > now64(3) - 86400) AS retractions
	SELECT %[2]s, version + 1, 1 FROM %[1]s FINAL
	WHERE notEmpty(retractions) AND arrayExists(r -> r.1 = chain_id AND r.2 <= block_number AND r.3 > version, retractions)`

func (s *Sink) writeObservations(ctx context.Context, segments []*segment.Decoded) error {
	if !slices.ContainsFunc(segments, func(d *segment.Decoded) bool {
		return len(d.Balances)+len(d.WalletLookups) > 0 || d.Claim != nil && d.Claim.Retracted
	}) {
		return nil
	}
	for _, table := range observations {
		if err := table.insert(ctx, s.DB, segments); err != nil {
			return err
		}
		if err := s.DB.Exec(store.Synchronous(ctx), fmt.Sprintf(buryRetracted, table.name, table.key)); err != nil {
			return err
		}
	}
	return nil
}

// writeWalletKinds lists each kind before any row has it.
func (s *Sink) writeWalletKinds(ctx context.Context, segments []*segment.Decoded) error {
	var unlisted []string
	note := func(changes []segment.WalletChange) {
		if kind := kindOf(changes); kind != "" && !slices.Contains(s.kinds, kind) && !slices.Contains(unlisted, kind) {
			unlisted = append(unlisted, kind)
		}
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	for _, decoded := range segments {
		for i := range decoded.WalletEvents {
			note(decoded.WalletEvents[i].Changes)
		}
		for i := range decoded.WalletLookups {
			note(decoded.WalletLookups[i].Changes)
		}
	}
	err := store.Insert(ctx, s.DB, "wallet_kind_rows", "kind", func(add func(...any)) {
		for _, kind := range unlisted {
			add(kind)
		}
	})
	if err == nil {
		s.kinds = append(s.kinds, unlisted...)
	}
	return err
}
