package sink

import (
	"context"
	"slices"

	"github.com/opscope/opscope/internal/segment"
	"github.com/opscope/opscope/internal/store"
)

var walletEvents = table{
	name:      "wallet_event_rows",
	key:       "wallet, chain_id, block_time, block_number, position",
	scattered: true,
	layout: layout[segment.WalletEvent]{
		rows:   func(d *segment.Decoded) []segment.WalletEvent { return d.WalletEvents },
		shared: claimColumns,
		columns: slices.Concat(
			nested(func(e *segment.WalletEvent) *segment.Place { return &e.Place }, placeColumns),
			walletEventColumns,
			nested(func(e *segment.WalletEvent) *changeList { return &e.Changes }, changeColumns),
		),
	},
}

var walletEventColumns = []column[segment.WalletEvent]{
	{"user_op_hash", func(e *segment.WalletEvent) any { return hashText(&e.Operation) }},
	{"relayer", func(e *segment.WalletEvent) any { return address(e.Relayer) }},
	{"wallet", func(e *segment.WalletEvent) any { return text(e.Wallet[:]) }},
}

var walletLookups = table{
	name: "wallet_lookup_rows",
	key:  "chain_id, wallet, block_number",
	layout: layout[segment.WalletLookup]{
		rows:   func(d *segment.Decoded) []segment.WalletLookup { return d.WalletLookups },
		shared: chainColumns,
		columns: slices.Concat(
			walletLookupColumns, nested(func(l *segment.WalletLookup) *changeList { return &l.Changes }, changeColumns),
		),
	},
}

var walletLookupColumns = []column[segment.WalletLookup]{
	{"wallet", func(l *segment.WalletLookup) any { return text(l.Wallet[:]) }},
	{"block_number", func(l *segment.WalletLookup) any { return l.BlockNumber }},
	{"version", func(l *segment.WalletLookup) any { return uint64(l.Version) }},
}

type changeList = []segment.WalletChange

var changeColumns = []column[changeList]{
	{"kind", func(changes *changeList) any { return kindOf(*changes) }},
	{"events", perChange(func(c *segment.WalletChange) string { return c.Event })},
	{"subjects", perChange(func(c *segment.WalletChange) string { return c.Subject })},
	{"numbers", perChange(func(c *segment.WalletChange) uint64 { return c.Number })},
	{"vias", perChange(func(c *segment.WalletChange) string { return c.Via })},
}

// perChange makes an array column with one item for each change.
func perChange[Value any](field func(*segment.WalletChange) Value) func(*changeList) any {
	return func(changes *changeList) any { return each(*changes, field) }
}

// kindOf returns the last wallet kind that the changes name, or "" if they name none.
func kindOf(changes []segment.WalletChange) string {
	for _, change := range slices.Backward(changes) {
		if change.Event == segment.KindSeen {
			return change.Subject
		}
	}
	return ""
}

// writeWalletKinds lists each kind before any row has it.
func (s *Sink) writeWalletKinds(ctx context.Context, segments []*segment.Decoded) error {
	var unlisted []string
	note := func(changes []segment.WalletChange) {
		kind := kindOf(changes)
		seen := slices.Contains(s.kinds, kind) || slices.Contains(unlisted, kind)
		if kind != "" && !seen {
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

// follow brings what is derived from a table up to date, after some segments' rows were added to it and the losers
// in some overlaps were replaced.
func (s *Sink) follow(ctx context.Context, t *table, segments []*segment.Decoded, overlaps []overlap) error {
	switch t.name {
	case senders.name:
		return s.followSenders(ctx, segments, overlaps)
	case walletEvents.name:
		return s.followEvents(ctx, segments, overlaps)
	}
	return nil
}
