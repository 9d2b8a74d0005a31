// Package totalstore sums operations, from the rollups where those can answer, and keeps the rollups.
package totalstore

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/ClickHouse/clickhouse-go/v2"
	"golang.org/x/sync/errgroup"

	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/internal/store/claimstore"
)

// metric is a formula of totals, with a %[n]s for each.
type metric struct {
	formula string
	of      []*total
}

func plainMetric(t *total) metric { return metric{"%[1]s", []*total{t}} }

func shareMetric(t *total) metric {
	return metric{"%[1]s / nullIf(%[2]s, 0)", []*total{t, operationCount}}
}

var formulas = map[string]metric{
	"operations":          plainMetric(operationCount),
	"failedOperations":    plainMetric(failedOperations),
	"failureRate":         shareMetric(failedOperations),
	"sponsoredOperations": plainMetric(sponsoredOperations),
	"sponsoredShare":      shareMetric(sponsoredOperations),
	"gasCost":             plainMetric(gasCost),
	"spend":               plainMetric(spend),
	"failedSpend":         plainMetric(failedSpend),
	"spendUsd":            plainMetric(spendUSD),
	"unpricedSpend":       plainMetric(unpricedSpend),
	"unpricedOperations":  plainMetric(unpricedOperations),
	"activeWallets":       plainMetric(activeWallets),
	"newWallets":          plainMetric(newWallets),
	"undecidedWallets":    plainMetric(undecidedWallets),
	"costPerNewWallet":    {"if(%[2]s = 0, NULL, intDiv(%[1]s, greatest(%[2]s, 1)))", []*total{spend, newWallets}},
	"deployments":         plainMetric(deploymentCount),
	"unknownAmounts":      plainMetric(&total{sql: "countIf(payment_type = 'token' AND token_amount IS NULL)"}),
	"tokensTaken":         plainMetric(&total{sql: "sum(token_amount)"}),
}

// IsMetric reports whether Totals can compute a field.
func IsMetric(field string) bool {
	_, known := formulas[field]
	return known
}

// expression is over operations, or with rolled over the totals of periods.
func (m metric) expression(rolled bool, interval store.Interval, isWhole string) string {
	var parts []any
	for _, t := range m.of {
		part := t.sql
		switch {
		case t == activeWallets && rolled && interval == "DAY":
			part = "sumIf(length(wallets), whole_day) + uniqExactArrayIf(wallets, NOT whole_day)"
		case t == activeWallets && rolled:
			// No two chains share a wallet's hash, and small sets are faster than one large.
			part = "arraySum(mapValues(uniqExactArrayMap(map(chain_id, wallets))))"
		case t == activeWallets:
			part = "uniqExact(chain_id, sender)"
		case t == newWallets && rolled:
			part = "(sum(length(new_wallets)) + sumIf(length(undecided_wallets), " + isWhole + "))"
		case t == newWallets:
			part = "countIf(ifNull(first_operation, " + isWhole + "))"
		case t == undecidedWallets && rolled:
			part = "sumIf(length(undecided_wallets), NOT (" + isWhole + "))"
		case t == undecidedWallets:
			part = "countIf(first_operation IS NULL AND NOT (" + isWhole + "))"
		case rolled:
			part = "sum(" + t.name + ")"
		}
		parts = append(parts, part)
	}
	return fmt.Sprintf(m.formula, parts...)
}

// splitter is a column that operations can be grouped by.
type splitter struct {
	column string
	needs  needs
}

var splitters = map[string]splitter{
	"chainId":     {column: "chain_id"},
	"paymaster":   {column: "paymaster"},
	"entryPoint":  {column: "entry_point"},
	"wallet":      {column: "sender"},
	"app":         {column: "app"},
	"factory":     {column: "wallet_factory", needs: needsWalletFactory},
	"bundler":     {column: "bundler"},
	"walletKind":  {column: "wallet_kind", needs: needsWalletKind},
	"paymentType": {column: "payment_type"},
	"project":     {column: "project", needs: needsProject},
	"token":       {column: "token"},
	"builderCode": {column: "arrayElementOrNull(CAST(builder_codes, 'Array(String)'), 1)"},
}

// Aggregation says which operations are totalled, and how.
type Aggregation struct {
	Filter store.Filter
	store.Split
	Metrics    []string
	Paymasters []string // if there are any, only their operations
}

// Needs returns what its buckets need, whichever their metrics.
func (a *Aggregation) Needs() coverage.Question {
	q := a.Filter.Adding(coverage.Question{Paymasters: store.Addresses(a.Paymasters...)})
	joined := a.needs(nil)
	q.History = q.History || joined&(needsWalletKind|needsWalletFactory) != 0
	q.Projects = q.Projects || joined&needsProject != 0
	q.Calldata = q.Calldata || slices.Contains(a.Keys, "app") || slices.Contains(a.Keys, "builderCode")
	return q
}

// Totals selects an aggregation's buckets, with its keys and metrics for fields.
func Totals(ctx context.Context, db clickhouse.Conn, basis *claimstore.Basis, a Aggregation) (*store.Query, error) {
	var totals []*total
	for _, name := range a.Metrics {
		totals = append(totals, formulas[name].of...)
	}
	if slices.Contains(totals, newWallets) {
		totals = append(totals, undecidedWallets)
	}
	q, rolled, err := a.source(ctx, db, basis, totals)
	if err != nil {
		return nil, err
	}
	expressions := map[string]string{}
	for _, name := range a.Metrics {
		expressions[name] = formulas[name].expression(rolled, a.Interval, basis.IsWhole())
	}
	for _, key := range a.Keys {
		expressions[key] = a.splitter(key).column
	}
	if a.OrderBy == "spendUsd" { // a sum's last bits vary from one query to the next, which would reorder ties
		a.OrderBy = "rank"
		expressions["rank"] = "round(" + expressions["spendUsd"] + ", 12)"
	}
	return q.Split(a.Split, expressions), nil
}

func (a *Aggregation) splitter(key string) splitter {
	onlyDeployments := a.Filter.Deploys != nil && *a.Filter.Deploys
	if key == "factory" && onlyDeployments {
		return splitter{column: "factory"} // which spares the join
	}
	return splitters[key]
}

// plan says where an aggregation's rows come from.
type plan struct {
	rolled    bool // the rollups can answer
	dimension string
	valid     rolledUp
	borders   []time.Time
	lacking   needs // the sources that have no prices
}

// source selects the totals of periods where the rollups can answer, or else the operations.
func (a *Aggregation) source(
	ctx context.Context, db clickhouse.Conn, basis *claimstore.Basis, totals []*total,
) (q *store.Query, rolled bool, err error) {
	p, err := a.plan(ctx, db, basis, totals)
	if _, dropped := errors.AsType[*store.DroppedError](err); dropped && a.fitsCharges(totals) {
		return a.ofCharges(), true, nil
	}
	if err != nil {
		return nil, false, err
	}
	return a.rows(p, totals, store.Parameters{}), p.rolled, nil
}

func (a *Aggregation) needs(totals []*total) (needed needs) {
	for _, key := range a.Keys {
		needed |= a.splitter(key).needs
	}
	for _, t := range totals {
		needed |= t.needs
	}
	return needed
}

func (a *Aggregation) plan(
	ctx context.Context, db clickhouse.Conn, basis *claimstore.Basis, totals []*total,
) (p plan, err error) {
	p.dimension, p.rolled = a.dimension(totals)
	needed := a.needs(totals)
	reads, reading := errgroup.WithContext(ctx)
	reads.Go(func() (err error) {
		p.lacking, err = lackingPrices(reading, db, needed)
		return err
	})
	reads.Go(func() (err error) {
		if !p.rolled {
			return store.KeptSince(reading, db, a.Filter.Since)
		}
		p.valid, err = readRolledUp(reading, db, needed)
		return err
	})
	if p.rolled && needed&needsFirstOperation != 0 {
		reads.Go(func() (err error) {
			p.borders, err = keptBorders(reading, db, basis.Chains(a.Filter.ChainIDs))
			return err
		})
	}
	err = reads.Wait()
	return p, err
}

// rows selects by a plan what some totals are made of.
func (a *Aggregation) rows(p plan, totals []*total, values store.Parameters) *store.Query {
	q := store.Operations.All()
	q.Values = values
	since, until := *cmp.Or(a.Filter.Since, new(time.Time)), *cmp.Or(a.Filter.Until, &store.EndOfTime)
	needed := a.needs(totals) | p.lacking
	switch {
	case p.rolled:
		rolled := periods{values, p.dimension, totals, needed, p.borders}
		q.From = rolled.source(since, until, p.valid, a.isInWholeDays())
		q.OnChains(a.Filter.ChainIDs).WithParties(a.Filter)
	case needed != 0:
		r := reach{since: values.Bind("?", since), until: values.Bind("?", until), senders: a.Filter.AmongSenders(values)}
		q.From = operationsWith(allColumns, needed, r)
		q.Matching(a.Filter)
	default:
		q.Matching(a.Filter)
	}
	if a.Paymasters != nil {
		q.Among("paymaster", a.Paymasters)
	}
	return q
}

// dimension returns that of the rollups which can answer, if one can.
func (a *Aggregation) dimension(totals []*total) (string, bool) {
	f := a.Filter
	filtered := map[string]bool{
		"paymaster": f.Paymaster != nil || f.HasPaymaster,
		"bundler":   f.Bundler != nil,
		"app":       f.App != nil,
		"factory":   f.Factory != nil || f.Deploys != nil,
	}
	for _, key := range a.Keys {
		if column := a.splitter(key).column; column != "chain_id" {
			filtered[column] = true
		}
	}
	for _, key := range f.Unknown {
		if !slices.Contains(store.OptionalParties, key) {
			return "", false
		}
		filtered[key] = true
	}
	dimension := wholeChain
	for column, used := range filtered {
		if used && (dimension != wholeChain || !slices.Contains(parties, column)) {
			return "", false
		}
		if used {
			dimension = column
		}
	}
	f.Paymaster, f.Bundler, f.App, f.Factory, f.Deploys = nil, nil, nil, nil, nil
	f.HasPaymaster, f.Unknown = false, nil
	inPeriods := a.isInWholeDays() || a.isInRecentHours()
	notKept := func(t *total) bool { return t.name == "" || t.ofChain && dimension != wholeChain }
	return dimension, f.OnlyChainsAndTimes() && inPeriods && !slices.ContainsFunc(totals, notKept)
}

func (a *Aggregation) isInWholeDays() bool {
	return begins(store.OneDay, a.Filter.Since) && begins(store.OneDay, a.Filter.Until) && a.Interval != "HOUR"
}

func (a *Aggregation) isInRecentHours() bool {
	since := a.Filter.Since
	return since != nil && hasHours(*since) && begins(time.Hour, since) && begins(time.Hour, a.Filter.Until)
}

// begins reports whether a moment, if there is one, is the start of a period of that length.
func begins(period time.Duration, moment *time.Time) bool {
	return moment == nil || moment.Equal(moment.Truncate(period))
}
