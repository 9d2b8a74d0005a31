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
	scattered: true,
	layout: layout[segment.Operation]{
		rows:   operationsOf,
		shared: versionColumns,
		columns: []column[segment.Operation]{
			{"sender", func(op *segment.Operation) any { return text(op.Sender[:]) }},
			{"block_time", func(op *segment.Operation) any { return store.Time(op.Place.BlockTime) }},
			{"block_number", func(op *segment.Operation) any { return op.Place.BlockNumber }},
			{"position", func(op *segment.Operation) any { return op.Place.Position }},
			{"factory", func(op *segment.Operation) any { return address(op.Factory) }},
		},
	},
}

var hashes = table{
	name: "hash_rows",
	layout: layout[hashRow]{
		rows: hashesOf,
		columns: []column[hashRow]{
			{"suffix", func(h *hashRow) any { return binary.BigEndian.Uint64(h.hash[24:]) }},
			{"block_time", func(h *hashRow) any { return store.Time(h.blockTime) }},
		},
	},
}

// hashRow says at what time to look for an operation's or a bundle's hash.
type hashRow struct {
	hash      *common.Hash
	blockTime uint32
}

func hashesOf(decoded *segment.Decoded) []hashRow {
	rows := make([]hashRow, 0, len(decoded.Operations)+len(decoded.Bundles))
	for i := range decoded.Operations {
		op := &decoded.Operations[i]
		rows = append(rows, hashRow{&op.Hash, op.Place.BlockTime})
	}
	for i := range decoded.Bundles {
		bundle := &decoded.Bundles[i]
		rows = append(rows, hashRow{&bundle.Place.TransactionHash, bundle.Place.BlockTime})
		for k := range bundle.Refused {
			rows = append(rows, hashRow{&bundle.Refused[k].Hash, bundle.Place.BlockTime})
		}
	}
	return rows
}

const (
	secondsPerDay = 86400
	// maxCharged bounds the sink's memory of deposits. Forgetting one only costs a repeated row.
	maxCharged = 100_000
)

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
			if op.Paymaster == (common.Address{}) {
				continue
			}
			key := chargedDeposit{decoded.ChainID, op.Paymaster, op.EntryPoint}
			dayAfter := op.Place.BlockTime/secondsPerDay + 1
			if dayAfter > max(s.charged[key], news[key]) {
				news[key] = dayAfter
			}
		}
	}
	const columns = "chain_id, paymaster, entry_point, last_day"
	err := store.Insert(ctx, s.DB, "charged_rows", columns, func(add func(...any)) {
		for key, dayAfter := range news {
			lastDay := store.Time((dayAfter - 1) * secondsPerDay)
			add(key.chainID, text(key.paymaster[:]), text(key.entryPoint[:]), lastDay)
		}
	})
	if s.charged == nil || len(s.charged) > maxCharged {
		s.charged = map[chargedDeposit]uint32{}
	}
	if err == nil {
		maps.Copy(s.charged, news)
	}
	return err
}
