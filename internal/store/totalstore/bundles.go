package totalstore

import (
	"context"
	"time"

	"github.com/ClickHouse/clickhouse-go/v2"

	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/schema"
)

// The second half of the union gives a day that has lost all its bundles an empty row.
const rollUpBundlesStatement = `
	INSERT INTO daily_bundle_rows
	WITH toDate(?) AS first_day
	SELECT day, chain_id, fromUnixTimestamp64Milli(?), groupArrayArray(some)
	FROM (
		SELECT day, chain_id, groupArray((bundler, reverted, bundles, operations, revenue, cost)) AS some
		FROM internal_bundle_count WHERE day >= first_day GROUP BY day, chain_id
		UNION ALL
		SELECT day, chain_id, [] FROM daily_bundle_rows WHERE day >= first_day)
	GROUP BY day, chain_id`

// rollUpBundles recomputes the bundlers' sums from a day on.
func rollUpBundles(ctx context.Context, db clickhouse.Conn, since, now time.Time) error {
	if !since.Before(store.EndOfTime) {
		return nil
	}
	return store.Exec(store.Synchronous(ctx), db, rollUpBundlesStatement, since, now.UnixMilli())
}

// BundleTotals selects the buckets of the bundles that a filter picks. Dollars take longer.
func BundleTotals(f store.Filter, by store.Split, inDollars bool) *store.Query {
	rows := store.Subject{From: "bundle_rows AS b FINAL", Needs: store.OfRows}
	if inDollars {
		rows.From = "bundle_costs AS b"
	}
	return rows.All().Matching(f).Split(by, map[string]string{
		"bundles":         "countIf(NOT reverted)",
		"operations":      "sumIf(operations, NOT reverted)",
		"revenue":         schema.Rule("bundle_revenue"),
		"cost":            schema.Rule("bundle_cost"),
		"profit":          schema.Rule("bundle_profit"),
		"revertedBundles": "countIf(reverted)",
		"loss":            schema.Rule("bundle_loss"),
		"revenueUsd":      schema.Rule("sum_if_known", "if(reverted, 0, revenue_usd)"),
		"costUsd":         schema.Rule("sum_if_known", "if(reverted, 0, cost_usd)"),
		"profitUsd":       schema.Rule("sum_if_known", "if(reverted AND b.cost IS NULL, 0, profit_usd)"),
	})
}
