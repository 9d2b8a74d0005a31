package totalstore

import (
	"slices"

	"github.com/opscope/opscope/internal/store"
)

// fitsCharges reports whether an aggregation only asks what deposits have paid in all, which outlasts the operations.
func (a *Aggregation) fitsCharges(totals []*total) bool {
	otherTotal := func(t *total) bool { return t != operationCount && t != spend }
	otherKey := func(key string) bool { return key != "chainId" && key != "paymaster" && key != "entryPoint" }
	allTime := a.Filter.Since == nil && a.Filter.Until == nil && a.Interval == ""
	others := a.Filter
	others.HasPaymaster = false
	return a.Filter.HasPaymaster && allTime && others.OnlyChainsAndTimes() &&
		!slices.ContainsFunc(totals, otherTotal) && !slices.ContainsFunc(a.Keys, otherKey)
}

// ofCharges selects rows that add up as daily totals do.
func (a *Aggregation) ofCharges() *store.Query {
	q := store.From(
		"(SELECT chain_id, paymaster, entry_point, operations, actual_gas_cost AS spend FROM internal_charges)",
	)
	q.OnChains(a.Filter.ChainIDs).Where("paymaster IS NOT NULL")
	if a.Paymasters != nil {
		q.Among("paymaster", a.Paymasters)
	}
	return q
}
