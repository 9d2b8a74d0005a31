package sink

import (
	"context"

	"github.com/ClickHouse/clickhouse-go/v2"

	"github.com/opscope/opscope/internal/segment"
	"github.com/opscope/opscope/internal/store"
)

// table is a table of rows that claims own.
type table struct {
	name    string
	key     string // its ORDER BY, which a tombstone must repeat
	columns string
	// scattered says that its key does not begin with the time. FINAL would then
	// read all of it to bury a few rows, which is only to spare some tombstones.
	scattered bool
	rows      func(*segment.Decoded, *row)
}

const (
	placeKey     = "block_time, chain_id, block_number, position"
	placeColumns = placeKey + ", version, final, transaction_hash, log_index, "
)

func (t *table) insert(ctx context.Context, db clickhouse.Conn, segments []*segment.Decoded) error {
	return store.Insert(ctx, db, t.name, t.columns, func(add func(...any)) {
		r := &row{add: add}
		for _, r.segment = range segments {
			t.rows(r.segment, r)
		}
	})
}

var tables = []table{operations, senders, transfers, events, bundles, walletEvents, depositEvents, rawBlocks}

var depositEvents = table{
	name:    "deposit_rows",
	key:     placeKey,
	columns: placeColumns + "entry_point, account, kind, value, recipient, seconds",
	rows: func(decoded *segment.Decoded, r *row) {
		for _, e := range decoded.DepositEvents {
			r.place(&e.Place)
			r.put(text(e.EntryPoint[:]), text(e.Account[:]), e.Kind, r.amount(e.Value), address(e.Recipient), nullUnless(e.Seconds != 0, e.Seconds))
			r.end()
		}
	},
}

var rawBlocks = table{
	name:    "raw_block_rows",
	key:     "block_time, chain_id, block_number",
	columns: "block_time, chain_id, block_number, version, data",
	rows: func(decoded *segment.Decoded, r *row) {
		for _, block := range decoded.RawBlocks {
			r.put(store.Time(block.Time), decoded.ChainID, block.Number, uint64(decoded.Claim.Version), bytes(block.Data))
			r.end()
		}
	},
}
