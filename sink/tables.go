package sink

import (
	"context"
	"slices"
	"strings"

	"github.com/ClickHouse/clickhouse-go/v2"

	"github.com/opscope/opscope/internal/segment"
	"github.com/opscope/opscope/internal/store"
)

// table is a ClickHouse table that segments fill.
type table struct {
	name string
	key  string // its ORDER BY, which a tombstone must repeat; empty if it has no tombstones
	// scattered says that the key does not begin with the time. Tombstones are then written
	// without FINAL, which would read the whole table only to spare a few of them.
	scattered bool
	// stamped says that its rows get the time of the database's clock, so that the rollup learns which days they change.
	stamped bool
	layout  anyLayout
}

func (t *table) insert(ctx context.Context, db clickhouse.Conn, segments []*segment.Decoded) error {
	columns := strings.Join(t.layout.columnNames(), ", ")
	return store.Insert(ctx, db, t.name, columns, func(add func(...any)) {
		t.layout.addRows(segments, add)
	})
}

// tables are those whose rows belong to a claim, and are replaced with it.
var tables = append([]table{operations}, details...)

var details = []table{senders, transfers, events, bundles, walletEvents, authorizations, depositEvents, rawBlocks}

const placeKey = "block_time, chain_id, block_number, position"

var chainColumns = []column[segment.Decoded]{
	{"chain_id", func(d *segment.Decoded) any { return d.ChainID }},
}

var versionColumns = slices.Concat(chainColumns, []column[segment.Decoded]{
	{"version", func(d *segment.Decoded) any { return uint64(d.Claim.Version) }},
	{"deleted", func(*segment.Decoded) any { return uint8(0) }},
})

var claimColumns = slices.Concat(versionColumns, []column[segment.Decoded]{
	{"final", func(d *segment.Decoded) any { return d.Claim.Final }},
})

var placeColumns = []column[segment.Place]{
	{"block_time", func(p *segment.Place) any { return store.Time(p.BlockTime) }},
	{"block_number", func(p *segment.Place) any { return p.BlockNumber }},
	{"position", func(p *segment.Place) any { return p.Position }},
	{"transaction_hash", func(p *segment.Place) any { return text(p.TransactionHash[:]) }},
	{"log_index", func(p *segment.Place) any { return p.LogIndex }},
}

var depositEvents = table{
	name:      "deposit_rows",
	key:       "account, chain_id, block_time, block_number, position",
	scattered: true,
	layout: layout[segment.DepositEvent]{
		rows:   func(d *segment.Decoded) []segment.DepositEvent { return d.DepositEvents },
		shared: claimColumns,
		columns: slices.Concat(
			nested(func(e *segment.DepositEvent) *segment.Place { return &e.Place }, placeColumns), depositColumns,
		),
	},
}

var depositColumns = []column[segment.DepositEvent]{
	{"entry_point", func(e *segment.DepositEvent) any { return text(e.EntryPoint[:]) }},
	{"account", func(e *segment.DepositEvent) any { return text(e.Account[:]) }},
	{"kind", func(e *segment.DepositEvent) any { return e.Kind }},
	{"value", func(e *segment.DepositEvent) any { return e.Value }},
	{"recipient", func(e *segment.DepositEvent) any { return address(e.Recipient) }},
	{"seconds", func(e *segment.DepositEvent) any { return nullUnless(e.Seconds != 0, e.Seconds) }},
}

var rawBlocks = table{
	name: "raw_block_rows",
	key:  "block_time, chain_id, block_number",
	layout: layout[segment.RawBlock]{
		rows:   func(d *segment.Decoded) []segment.RawBlock { return d.RawBlocks },
		shared: versionColumns,
		columns: []column[segment.RawBlock]{
			{"block_time", func(b *segment.RawBlock) any { return store.Time(b.Time) }},
			{"block_number", func(b *segment.RawBlock) any { return b.Number }},
			{"data", func(b *segment.RawBlock) any { return bytes(b.Data) }},
		},
	},
}
