package sink

import (
	"slices"

	"github.com/opscope/opscope/internal/segment"
)

var bundles = table{
	name: "bundle_rows",
	key:  placeKey,
	layout: layout[segment.Bundle]{
		rows:   func(d *segment.Decoded) []segment.Bundle { return d.Bundles },
		shared: claimColumns,
		columns: slices.Concat(
			nested(func(b *segment.Bundle) *segment.Place { return &b.Place }, placeColumns),
			bundleColumns,
			nested(func(b *segment.Bundle) *segment.BundleRevert { return b.Revert }, bundleRevertColumns),
		),
	},
}

// The fees are parts of the cost, so they are unknown when it is.
var bundleColumns = []column[segment.Bundle]{
	{"entry_point", func(b *segment.Bundle) any { return text(b.EntryPoint[:]) }},
	{"bundler", func(b *segment.Bundle) any { return address(b.Bundler) }},
	{"beneficiary", func(b *segment.Bundle) any { return address(b.Beneficiary) }},
	{"operations", func(b *segment.Bundle) any { return b.Operations }},
	{"revenue", func(b *segment.Bundle) any { return &b.Revenue }},
	{"cost", func(b *segment.Bundle) any { return b.Cost }},
	{"gas_used", func(b *segment.Bundle) any { return nullUnless(b.Cost != nil || b.GasUsed > 0, b.GasUsed) }},
	{"l1_fee", func(b *segment.Bundle) any { return nullUnless(b.Cost != nil, &b.L1Fee) }},
	{"operator_fee", func(b *segment.Bundle) any { return nullUnless(b.Cost != nil, &b.OperatorFee) }},
	{"reverted", func(b *segment.Bundle) any { return b.Revert != nil }},
	{"refused_hashes", perRefused(func(r *segment.Refused) string { return hashText(&r.Hash) })},
	{"refused_senders", perRefused(func(r *segment.Refused) string { return text(r.Sender[:]) })},
	{"refused_paymasters", perRefused(func(r *segment.Refused) string { return text(r.Paymaster[:]) })},
}

// perRefused makes an array column with one item for each operation of a reverted bundle.
func perRefused(field func(*segment.Refused) string) func(*segment.Bundle) any {
	return func(b *segment.Bundle) any { return each(b.Refused, field) }
}

var bundleRevertColumns = []column[segment.BundleRevert]{
	{"reason_source", func(r *segment.BundleRevert) any { return words(r.Source) }},
	{"code", func(r *segment.BundleRevert) any { return words(r.Code) }},
	{"message", func(r *segment.BundleRevert) any { return words(r.Message) }},
	{"cause", func(r *segment.BundleRevert) any { return words(r.Cause) }},
	{"fixer", func(r *segment.BundleRevert) any { return words(r.Fixer) }},
	{"operation_index", func(r *segment.BundleRevert) any { return r.OperationIndex }},
	{"sender", func(r *segment.BundleRevert) any { return address(r.Sender) }},
	{"paymaster", func(r *segment.BundleRevert) any { return address(r.Paymaster) }},
}
