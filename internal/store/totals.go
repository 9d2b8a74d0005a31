package store

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/ClickHouse/clickhouse-go/v2"
	"golang.org/x/sync/errgroup"

	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/schema"
)

// Interval is the length of a series' periods: HOUR, DAY, WEEK or MONTH. The empty one makes no series.
type Interval string

var periodStarts = map[Interval]string{
	"HOUR":  "toStartOfHour(block_time)",
	"DAY":   "toStartOfDay(block_time)",
	"WEEK":  "toDateTime(toMonday(block_time), 'UTC')",
	"MONTH": "toDateTime(toStartOfMonth(block_time), 'UTC')",
}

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
func (m metric) expression(rolled bool, interval Interval, isWhole string) string {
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

// Split says how rows are grouped and sorted. Periods are in the field "start".
type Split struct {
	Interval  Interval
	Keys      []string
	OrderBy   string // a metric, which goes before the period and the keys
	Ascending bool
}

// Aggregation says which operations are totalled, and how.
type Aggregation struct {
	Filter Filter
	Split
	Metrics    []string
	Paid       bool     // only those with a paymaster
	Paymasters []string // and if there are any here, one of these
}

// Needs returns what its buckets need, whichever their metrics.
func (a *Aggregation) Needs() coverage.Question {
	q := a.Filter.adding(coverage.Question{Paymasters: Addresses(a.Paymasters...)})
	joined := a.needs(nil)
	q.History = q.History || joined&(needsWalletKind|needsWalletFactory) != 0
	q.Projects = q.Projects || joined&needsProject != 0
	q.Calldata = q.Calldata || slices.Contains(a.Keys, "app") || slices.Contains(a.Keys, "builderCode")
	return q
}

// Totals selects an aggregation's buckets, with its keys and metrics for fields.
func Totals(ctx context.Context, db clickhouse.Conn, basis *Basis, a Aggregation) (*Query, error) {
	var totals []*total
	for _, name := range a.Metrics {
		totals = append(totals, formulas[name].of...)
	}
	if slices.Contains(totals, newWallets) {
		totals = append(totals, undecidedWallets)
	}
	q, rolled, err := a.source(ctx, db, totals)
	if err != nil {
		return nil, err
	}
	expressions := map[string]string{}
	for _, name := range a.Metrics {
		expressions[name] = formulas[name].expression(rolled, a.Interval, basis.isWhole())
	}
	for _, key := range a.Keys {
		expressions[key] = a.splitter(key).column
	}
	return q.split(a.Split, expressions), nil
}

func (a *Aggregation) splitter(key string) splitter {
	onlyDeployments := a.Filter.Deploys != nil && *a.Filter.Deploys
	if key == "factory" && onlyDeployments {
		return splitter{column: "factory"} // which spares the join
	}
	return splitters[key]
}

// split turns a query of rows into one of buckets with some fields.
func (q *Query) split(by Split, expressions map[string]string) *Query {
	q.expressions = expressions
	var keys []string
	if by.Interval != "" {
		expressions["start"] = periodStarts[by.Interval]
		keys = append(keys, expressions["start"])
	}
	for _, key := range by.Keys {
		keys = append(keys, q.expression(key))
	}
	if len(keys) == 0 {
		q.groups = "HAVING count() > 0"
		return q
	}
	q.groups = "GROUP BY " + strings.Join(keys, ", ")
	switch {
	case by.OrderBy != "" && by.Ascending:
		q.order = []string{expressions[by.OrderBy]}
	case by.OrderBy != "":
		q.order = []string{expressions[by.OrderBy] + " DESC"}
	}
	q.order = append(q.order, keys...)
	return q
}

// plan says where an aggregation's rows come from.
type plan struct {
	rolled    bool // the rollups can answer
	dimension string
	valid     rolledUp
	lacking   needs // the sources that have no prices
}

// source selects the totals of periods where the rollups can answer, or else the operations.
func (a *Aggregation) source(
	ctx context.Context,
	db clickhouse.Conn,
	totals []*total,
) (q *Query, rolled bool, err error) {
	p, err := a.plan(ctx, db, totals)
	if _, dropped := errors.AsType[*DroppedError](err); dropped && a.fitsCharges(totals) {
		return a.ofCharges(), true, nil
	}
	if err != nil {
		return nil, false, err
	}
	return a.rows(p, totals, parameters{}), p.rolled, nil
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

func (a *Aggregation) plan(ctx context.Context, db clickhouse.Conn, totals []*total) (p plan, err error) {
	p.dimension, p.rolled = a.dimension(totals)
	needed := a.needs(totals)
	reads, reading := errgroup.WithContext(ctx)
	reads.Go(func() (err error) {
		p.lacking, err = lackingPrices(reading, db, needed)
		return err
	})
	reads.Go(func() (err error) {
		if !p.rolled {
			return KeptSince(reading, db, a.Filter.Since)
		}
		p.valid, err = readRolledUp(reading, db, needed)
		return err
	})
	err = reads.Wait()
	return p, err
}

// rows selects by a plan what some totals are made of.
func (a *Aggregation) rows(p plan, totals []*total, values parameters) *Query {
	q := Operations.All()
	q.values = values
	since, until := *cmp.Or(a.Filter.Since, new(time.Time)), *cmp.Or(a.Filter.Until, &endOfTime)
	needed := a.needs(totals) | p.lacking
	switch {
	case p.rolled:
		q.from = periods{values, p.dimension, totals, needed}.source(since, until, p.valid, a.isInWholeDays())
		q.OnChains(a.Filter.ChainIDs).withParties(a.Filter)
	case needed != 0:
		r := reach{since: values.bind("?", since), until: values.bind("?", until), senders: a.Filter.senders(values)}
		q.from = operationsWith(allColumns, needed, r)
		q.Matching(a.Filter)
	default:
		q.Matching(a.Filter)
	}
	if a.Paid {
		q.where("paymaster IS NOT NULL")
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
		"paymaster": f.Paymaster != nil || a.Paid,
		"bundler":   f.Bundler != nil,
		"app":       f.App != nil,
		"factory":   f.Factory != nil || f.Deploys != nil,
	}
	for _, key := range a.Keys {
		if column := a.splitter(key).column; column != "chain_id" {
			filtered[column] = true
		}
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
	inPeriods := a.isInWholeDays() || a.isInRecentHours()
	notKept := func(t *total) bool { return t.name == "" || t.ofChain && dimension != wholeChain }
	return dimension, f.onlyChainsAndTimes() && inPeriods && !slices.ContainsFunc(totals, notKept)
}

func (a *Aggregation) isInWholeDays() bool {
	return begins(day, a.Filter.Since) && begins(day, a.Filter.Until) && a.Interval != "HOUR"
}

func (a *Aggregation) isInRecentHours() bool {
	since := a.Filter.Since
	return since != nil && hasHours(*since) && begins(time.Hour, since) && begins(time.Hour, a.Filter.Until)
}

// begins reports whether a moment, if there is one, is the start of a period of that length.
func begins(period time.Duration, moment *time.Time) bool {
	return moment == nil || moment.Equal(moment.Truncate(period))
}

// BundleTotals selects the buckets of the bundles that a filter picks.
func BundleTotals(f Filter, by Split) *Query {
	rows := Subject{from: "bundle_rows AS b FINAL", needs: ofRows, expressions: map[string]string{"final": isFinal}}
	return rows.All().Matching(f).split(by, map[string]string{
		"bundles":         "countIf(NOT reverted)",
		"operations":      "sumIf(operations, NOT reverted)",
		"revenue":         schema.Rule("bundle_revenue"),
		"cost":            schema.Rule("bundle_cost"),
		"profit":          schema.Rule("bundle_profit"),
		"revertedBundles": "countIf(reverted)",
		"loss":            schema.Rule("bundle_loss"),
	})
}
