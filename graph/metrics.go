package graph

import "github.com/opscope/opscope/graph/internal/model"

type bucket = model.Bucket

// needs is what a metric or group demands of its query.
type needs uint8

const (
	oneChain needs = 1 << iota // chains' coins are never added up
	oneToken                   // nor are different tokens
	prices
	factories
)

// measure is a metric or a group.
type measure struct {
	sql    string
	needs  needs
	target func(*bucket) any
}

func (m measure) column() column[bucket] { return column[bucket]{m.sql, m.target} }

const (
	spendSQL      = "sumIf(actual_gas_cost, paymaster IS NOT NULL)"
	newWalletsSQL = "uniqExactIf(sender, ifNull(first_operation, false))"
	unpricedSQL   = "paymaster IS NOT NULL AND cost_usd IS NULL"
)

// metrics are named as Bucket's fields are.
var metrics = map[string]measure{
	"operations":         {"count()", 0, func(b *bucket) any { return &b.Operations }},
	"failedOperations":   {"countIf(NOT success)", 0, func(b *bucket) any { return &b.FailedOperations }},
	"failureRate":        {"countIf(NOT success) / nullIf(count(), 0)", 0, func(b *bucket) any { return &b.FailureRate }},
	"gasCost":            {"sum(actual_gas_cost)", oneChain, func(b *bucket) any { return &b.GasCost }},
	"spend":              {spendSQL, oneChain, func(b *bucket) any { return &b.Spend }},
	"failedSpend":        {"sumIf(actual_gas_cost, paymaster IS NOT NULL AND NOT success)", oneChain, func(b *bucket) any { return &b.FailedSpend }},
	"spendUsd":           {"toFloat64(sum(if(paymaster IS NULL, NULL, cost_usd)))", prices, func(b *bucket) any { return &b.SpendUsd }},
	"unpricedSpend":      {"sumIf(actual_gas_cost, " + unpricedSQL + ")", prices | oneChain, func(b *bucket) any { return &b.UnpricedSpend }},
	"unpricedOperations": {"countIf(" + unpricedSQL + ")", prices, func(b *bucket) any { return &b.UnpricedOperations }},
	"activeWallets":      {"uniqExact(sender)", 0, func(b *bucket) any { return &b.ActiveWallets }},
	"newWallets":         {newWalletsSQL, 0, func(b *bucket) any { return &b.NewWallets }},
	"costPerNewWallet": {"if(" + newWalletsSQL + " = 0, NULL, intDiv(" + spendSQL + ", greatest(" + newWalletsSQL + ", 1)))", oneChain,
		func(b *bucket) any { return &b.CostPerNewWallet }},
	"deployments": {"countIf(factory IS NOT NULL)", 0, func(b *bucket) any { return &b.Deployments }},
	"tokensTaken": {"sum(token_amount)", oneChain | oneToken, func(b *bucket) any { return &b.TokensTaken }},
}

var groups = map[model.Group]measure{
	model.GroupChain:      {"chain_id", 0, func(b *bucket) any { return &b.ChainID }},
	model.GroupPaymaster:  {"paymaster", 0, func(b *bucket) any { return &b.Paymaster }},
	model.GroupEntryPoint: {"entry_point", 0, func(b *bucket) any { return &b.EntryPoint }},
	model.GroupWallet:     {"sender", 0, func(b *bucket) any { return &b.Wallet }},
	model.GroupApp:        {"app", 0, func(b *bucket) any { return &b.App }},
	model.GroupFactory:    {"wallet_factory", factories, func(b *bucket) any { return &b.Factory }},
	model.GroupBundler:    {"bundler", 0, func(b *bucket) any { return &b.Bundler }},
	model.GroupWalletKind: {"wallet_kind", 0, func(b *bucket) any { return &b.WalletKind }},
	model.GroupPaymentType: {enumOf("payment_type"), 0, func(b *bucket) any {
		b.PaymentType = new(model.PaymentType)
		return (*string)(b.PaymentType)
	}},
	model.GroupToken: {"token", 0, func(b *bucket) any { return &b.Token }},
}

var periodStarts = map[model.Interval]string{
	model.IntervalHour:  "toStartOfHour(block_time)",
	model.IntervalDay:   "toStartOfDay(block_time)",
	model.IntervalWeek:  "toDateTime(toMonday(block_time), 'UTC')",
	model.IntervalMonth: "toDateTime(toStartOfMonth(block_time), 'UTC')",
}

// source is the cheapest FROM clause that meets the needs.
func (n needs) source() string {
	view := "user_operations"
	if n&prices != 0 {
		view = "operation_costs"
	}
	if n&factories != 0 {
		view += ` AS o LEFT JOIN (SELECT chain_id, sender, toNullable(argMin(toString(factory), (block_number, position))) AS wallet_factory
			FROM deployments GROUP BY chain_id, sender) AS d USING (chain_id, sender)`
	}
	return view
}
