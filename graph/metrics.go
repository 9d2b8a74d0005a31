package graph

import "github.com/opscope/opscope/graph/internal/model"

type bucket = model.Bucket

// needs is what a metric or group demands of its query.
type needs uint8

const (
	oneChain needs = 1 << iota // chains' coins are never added up
	oneToken                   // nor are different tokens
	wholeView
	prices
	walletFactories
)

// measure is a metric or a group.
type measure struct {
	sql   string
	needs needs
}

const (
	spendSQL      = "sumIf(actual_gas_cost, paymaster IS NOT NULL)"
	sponsoredSQL  = "countIf(payment_type = 'sponsored')"
	newWalletsSQL = "countIf(ifNull(first_operation, false))"
	unpricedSQL   = "paymaster IS NOT NULL AND cost_usd IS NULL"
)

// metrics are named as Bucket's fields are.
var metrics = map[string]measure{
	"operations":          {"count()", 0},
	"failedOperations":    {"countIf(NOT success)", 0},
	"failureRate":         {"countIf(NOT success) / nullIf(count(), 0)", 0},
	"sponsoredOperations": {sponsoredSQL, 0},
	"sponsoredShare":      {sponsoredSQL + " / nullIf(count(), 0)", 0},
	"gasCost":             {"sum(actual_gas_cost)", oneChain},
	"spend":               {spendSQL, oneChain},
	"failedSpend":         {"sumIf(actual_gas_cost, paymaster IS NOT NULL AND NOT success)", oneChain},
	"spendUsd":            {"sum(if(paymaster IS NULL, NULL, cost_usd))", prices},
	"unpricedSpend":       {"sumIf(actual_gas_cost, " + unpricedSQL + ")", prices | oneChain},
	"unpricedOperations":  {"countIf(" + unpricedSQL + ")", prices},
	"activeWallets":       {"uniqExact(chain_id, sender)", 0},
	"newWallets":          {newWalletsSQL, wholeView},
	"costPerNewWallet":    {"if(" + newWalletsSQL + " = 0, NULL, intDiv(" + spendSQL + ", greatest(" + newWalletsSQL + ", 1)))", oneChain | wholeView},
	"deployments":         {"countIf(factory IS NOT NULL)", 0},
	"tokensTaken":         {"sum(token_amount)", oneChain | oneToken},
}

type group struct {
	field string
	measure
}

var groups = map[model.Group]group{
	model.GroupChain:       {"chainId", measure{"chain_id", 0}},
	model.GroupPaymaster:   {"paymaster", measure{"paymaster", 0}},
	model.GroupEntryPoint:  {"entryPoint", measure{"entry_point", 0}},
	model.GroupWallet:      {"wallet", measure{"sender", 0}},
	model.GroupApp:         {"app", measure{"app", 0}},
	model.GroupFactory:     {"factory", measure{"wallet_factory", walletFactories}},
	model.GroupBundler:     {"bundler", measure{"bundler", 0}},
	model.GroupWalletKind:  {"walletKind", measure{"wallet_kind", wholeView}},
	model.GroupPaymentType: {"paymentType", measure{"payment_type", 0}},
	model.GroupToken:       {"token", measure{"token", 0}},
}

// source is the cheapest FROM clause that meets the needs.
func (n needs) source() string {
	view := operations.from
	switch {
	case n&prices != 0:
		view = "operation_costs"
	case n&(wholeView|walletFactories) != 0:
		view = "user_operations"
	}
	if n&walletFactories != 0 {
		view += ` AS o LEFT JOIN (SELECT chain_id, sender, toNullable(argMin(toString(factory), (block_number, position))) AS wallet_factory
			FROM deployments GROUP BY chain_id, sender) AS d USING (chain_id, sender)`
	}
	return view
}
