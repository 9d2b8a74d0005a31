package sink

import (
	"context"
	"encoding/binary"
	"maps"

	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/internal/segment"
	"github.com/opscope/opscope/internal/store"
)

// The tables that find rows by something other than their time.

var senders = table{
	name:      "sender_rows",
	key:       "sender, chain_id, block_time, block_number, position",
	columns:   "sender, chain_id, block_time, block_number, position, version, factory",
	scattered: true,
	rows: func(decoded *segment.Decoded, r *row) {
		for i := range decoded.Operations {
			op := &decoded.Operations[i]
			r.put(text(op.Sender[:]), decoded.ChainID, store.Time(op.Place.BlockTime), op.Place.BlockNumber, op.Place.Position,
				uint64(decoded.Claim.Version), address(op.Factory))
			r.end()
		}
	},
}

var hashes = table{
	name:    "hash_rows",
	columns: "suffix, block_time",
	rows: func(decoded *segment.Decoded, r *row) {
		add := func(hash *common.Hash, place *segment.Place) {
			r.put(binary.BigEndian.Uint64(hash[24:]), store.Time(place.BlockTime))
			r.end()
		}
		for i := range decoded.Operations {
			add(&decoded.Operations[i].Hash, &decoded.Operations[i].Place)
		}
		for i := range decoded.Bundles {
			add(&decoded.Bundles[i].Place.TransactionHash, &decoded.Bundles[i].Place)
		}
	},
}

type chargedDeposit struct {
	chainID               uint64
	paymaster, entryPoint common.Address
}

// writeCharged notes each deposit's day before any row has it.
func (s *Sink) writeCharged(ctx context.Context, segments []*segment.Decoded) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	news := map[chargedDeposit]uint32{}
	for _, decoded := range segments {
		for i := range decoded.Operations {
			op := &decoded.Operations[i]
			key, dayAfter := chargedDeposit{decoded.ChainID, op.Paymaster, op.EntryPoint}, op.Place.BlockTime/86400+1
			if op.Paymaster != (common.Address{}) && dayAfter > s.charged[key] && dayAfter > news[key] {
				news[key] = dayAfter
			}
		}
	}
	err := store.Insert(ctx, s.DB, "charged_rows", "chain_id, paymaster, entry_point, last_day", func(add func(...any)) {
		for key, dayAfter := range news {
			add(key.chainID, text(key.paymaster[:]), text(key.entryPoint[:]), store.Time((dayAfter-1)*86400))
		}
	})
	if s.charged == nil || len(s.charged) > 100_000 {
		s.charged = map[chargedDeposit]uint32{}
	}
	if err == nil {
		maps.Copy(s.charged, news)
	}
	return err
}
