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
	of      []total
}

func plainMetric(t total) metric { return metric{"%[1]s", []total{t}} }

func shareMetric(t total) metric {
	return metric{"%[1]s / nullIf(%[2]s, 0)", []total{t, operationCount}}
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
	"costPerNewWallet":    {"if(%[2]s = 0, NULL, intDiv(%[1]s, greatest(%[2]s, 1)))", []total{spend, newWallets}},
	"deployments":         plainMetric(deploymentCount),
	"tokensTaken":         plainMetric(total{sql: "sum(token_amount)"}),
}

// IsMetric reports whether Totals can compute a field.
func IsMetric(field string) bool {
	_, known := formulas[field]
	return known
}

// expression is over operations, or with daily over each day's totals.
func (m metric) expression(daily bool) string {
	var parts []any
	for _, t := range m.of {
		part := t.sql
		switch {
		case t == activeWallets && daily:
			part = "uniqExactArray(wallets)"
		case t == activeWallets:
			part = "uniqExact(chain_id, sender)"
		case t == newWallets && daily:
			part = "sum(length(new_wallets))"
		case t == newWallets:
			part = "countIf(first_operation)"
		case daily:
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

// Totals selects an aggregation's buckets, with its keys and metrics for fields.
func Totals(ctx context.Context, db clickhouse.Conn, a Aggregation) (*Query, error) {
	var totals []total
	for _, name := range a.Metrics {
		totals = append(totals, formulas[name].of...)
	}
	q, daily, err := a.source(ctx, db, totals)
	if err != nil {
		return nil, err
	}
	expressions := map[string]string{}
	for _, name := range a.Metrics {
		expressions[name] = formulas[name].expression(daily)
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

// source selects each day's totals where the rollup can answer, or else the operations.
func (a *Aggregation) source(
	ctx context.Context,
	db clickhouse.Conn,
	totals []total,
) (q *Query, daily bool, err error) {
	var needed needs
	for _, key := range a.Keys {
		needed |= a.splitter(key).needs
	}
	for _, t := range totals {
		needed |= t.needs
	}
	q = Operations.All()
	since, until := *cmp.Or(a.Filter.Since, new(time.Time)), *cmp.Or(a.Filter.Until, &endOfTime)
	dimension, daily := a.dimension(totals)
	if !daily {
		err := KeptSince(ctx, db, a.Filter.Since)
		if _, dropped := errors.AsType[*DroppedError](err); dropped && a.fitsCharges(totals) {
			return a.ofCharges(), true, nil
		}
		if err != nil {
			return nil, false, err
		}
	}
	needed, err = withPriceSources(ctx, db, needed)
	if err != nil {
		return nil, false, err
	}
	switch {
	case daily:
		rolledUp, err := rolledUpUntil(ctx, db)
		if err != nil {
			return nil, false, err
		}
		q.from = dailySource(q.values, dimension, totals, needed, since, rolledUp, until)
		q.OnChains(a.Filter.ChainIDs).withParties(a.Filter)
	case needed != 0:
		q.from = operationsWith(allColumns, needed, q.values.bind("?", since), q.values.bind("?", until))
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
	return q, daily, nil
}

// dimension returns that of the rollup which can answer, if one can.
func (a *Aggregation) dimension(totals []total) (string, bool) {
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
	wholeDays := isMidnight(f.Since) && isMidnight(f.Until) && a.Interval != "HOUR"
	notKept := func(t total) bool { return t.name == "" || t.ofChain && dimension != wholeChain }
	return dimension, f.onlyChainsAndTimes() && wholeDays && !slices.ContainsFunc(totals, notKept)
}

func isMidnight(moment *time.Time) bool {
	return moment == nil || moment.Equal(moment.Truncate(24*time.Hour))
}

// BundleTotals selects the buckets of the bundles that a filter picks.
func BundleTotals(f Filter, by Split) *Query {
	const (
		revenue = "sumIf(revenue, NOT reverted)"
		cost    = "if(countIf(NOT reverted AND cost IS NULL) = 0, sumIf(assumeNotNull(cost), NOT reverted), NULL)"
	)
	rows := Subject{from: "bundle_rows FINAL", expressions: map[string]string{"final": isFinal}}
	return rows.All().Matching(f).split(by, map[string]string{
		"bundles":         "countIf(NOT reverted)",
		"operations":      "sumIf(operations, NOT reverted)",
		"revenue":         revenue,
		"cost":            cost,
		"profit":          "toInt256(" + revenue + ") - toInt256(" + cost + ")",
		"revertedBundles": "countIf(reverted)",
		"loss":            "sumIf(ifNull(cost, 0), reverted)",
	})
}

// CohortWeek is how many of the wallets that were new in one week were active in another. Weeks count from 0.
type CohortWeek struct{ Cohort, Week, Wallets uint64 }

// Retention counts the wallets of up to 64 weeks from a Monday on.
func Retention(ctx context.Context, db clickhouse.Conn, f Filter, monday time.Time, weeks int) ([]CohortWeek, error) {
	if f.Since == nil || f.Since.Before(monday) {
		f.Since = &monday
	}
	q, daily, err := (&Aggregation{Filter: f}).source(ctx, db, []total{activeWallets, newWallets})
	if err != nil {
		return nil, err
	}
	q.groups = "GROUP BY chain_id, sender HAVING born > 0"
	if daily {
		q.groups = "GROUP BY wallet HAVING born > 0"
		q.from += `
			ARRAY JOIN arrayConcat(new_wallets, wallets) AS wallet,
				arrayResize(arrayWithConstant(length(new_wallets), true), length(new_wallets) + length(wallets)) AS first_operation`
	}
	q.During(nil, new(monday.AddDate(0, 0, 7*weeks)))

	// Each wallet has a bit for each week in which it was active, and another for that in which it was new.
	bit := q.values.bind("bitShiftLeft(toUInt64(1), intDiv(toUInt64(block_time) - toUInt64(?), 604800))", monday)
	perWallet := q.text("groupBitOr(" + bit + ") AS active, groupBitOrIf(" + bit + ", first_operation) AS born")
	query := `
		SELECT toUInt64(bitPositionsToArray(born)[1]) AS cohort,
			toUInt64(arrayJoin(bitPositionsToArray(active))) AS week, count()
		FROM (` + perWallet + `)
		GROUP BY cohort, week HAVING week >= cohort`
	var cells []CohortWeek
	err = eachBound(ctx, db, query, q.values, func(row Row) error {
		var cell CohortWeek
		err := row.Scan(&cell.Cohort, &cell.Week, &cell.Wallets)
		cells = append(cells, cell)
		return err
	})
	return cells, err
}
