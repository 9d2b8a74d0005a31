package sink

import (
	"slices"

	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/internal/segment"
)

var transfers = table{
	name: "transfer_rows",
	key:  placeKey + ", item",
	layout: layout[transferRow]{
		rows:   transfersOf,
		shared: claimColumns,
		columns: slices.Concat(
			nested(func(t *transferRow) *segment.Place { return &t.place }, placeColumns), transferColumns,
		),
	},
}

// transferRow is a transfer with what it takes from its operation.
type transferRow struct {
	*segment.Transfer
	operation *segment.Operation
	place     segment.Place // the operation's, with the transfer's own log index
	item      uint32        // its number among the operation's transfers
}

func transfersOf(decoded *segment.Decoded) []transferRow {
	count := 0
	for i := range decoded.Operations {
		count += len(decoded.Operations[i].Transfers)
	}
	rows := make([]transferRow, 0, count)
	for i := range decoded.Operations {
		op := &decoded.Operations[i]
		for item := range op.Transfers {
			row := transferRow{Transfer: &op.Transfers[item], operation: op, place: op.Place, item: uint32(item)}
			row.place.LogIndex = row.LogIndex
			rows = append(rows, row)
		}
	}
	return rows
}

var transferColumns = []column[transferRow]{
	{"item", func(t *transferRow) any { return t.item }},
	{"user_op_hash", func(t *transferRow) any { return text(t.operation.Hash[:]) }},
	{"standard", func(t *transferRow) any { return t.Standard }},
	{"token", func(t *transferRow) any { return text(t.Token[:]) }},
	{"sender", func(t *transferRow) any { return text(t.From[:]) }},
	{"recipient", func(t *transferRow) any { return text(t.To[:]) }},
	{"token_id", func(t *transferRow) any { return t.ID }},
	{"amount", func(t *transferRow) any { return &t.Amount }},
}

var events = table{
	name: "event_rows",
	key:  placeKey,
	layout: layout[segment.Event]{
		rows:   func(d *segment.Decoded) []segment.Event { return d.Events },
		shared: claimColumns,
		columns: slices.Concat(
			nested(func(e *segment.Event) *segment.Place { return &e.Place }, placeColumns), eventColumns,
		),
	},
}

var eventColumns = []column[segment.Event]{
	{"user_op_hash", func(e *segment.Event) any {
		return nullUnless(e.Operation != common.Hash{}, text(e.Operation[:]))
	}},
	{"address", func(e *segment.Event) any { return text(e.Address[:]) }},
	{"of_paymaster", func(e *segment.Event) any { return e.OfPaymaster }},
	{"name", func(e *segment.Event) any { return words(e.Name) }},
	{"arguments", func(e *segment.Event) any { return words(e.Arguments) }},
	{"topics", func(e *segment.Event) any { return joinTopics(e.Topics) }},
	{"data", func(e *segment.Event) any { return bytes(e.Data) }},
}

func joinTopics(topics []common.Hash) string {
	joined := make([]byte, 0, len(topics)*common.HashLength)
	for _, topic := range topics {
		joined = append(joined, topic[:]...)
	}
	return bytes(joined)
}
