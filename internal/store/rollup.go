package store

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/ClickHouse/clickhouse-go/v2"

	"github.com/opscope/opscope/schema"
)

// The rollup keeps each day's totals. Days that have changed since are counted on the spot, by the same formulas.

// total is an aggregate of operations. The rollup keeps those that have a name, as each_NAME.
type total struct {
	name, sql string
	needs     needs
	ofChain   bool // only the dimension wholeChain has it
}

func ruleTotal(name string, needed needs) total {
	return total{name: name, sql: schema.Rule(name), needs: needed}
}

var (
	operationCount      = ruleTotal("operations", 0)
	failedOperations    = ruleTotal("failed_operations", 0)
	sponsoredOperations = ruleTotal("sponsored_operations", 0)
	deploymentCount     = ruleTotal("deployments", 0)
	gasCost             = ruleTotal("gas_cost", 0)
	spend               = ruleTotal("spend", 0)
	failedSpend         = ruleTotal("failed_spend", 0)
	spendUSD            = ruleTotal("spend_usd", needsCostUSD)
	unpricedSpend       = ruleTotal("unpriced_spend", needsCostUSD)
	unpricedOperations  = ruleTotal("unpriced_operations", needsCostUSD)

	activeWallets = total{name: "wallets", sql: "groupUniqArray(sipHash64(chain_id, sender))", ofChain: true}
	newWallets    = total{
		name:    "new_wallets",
		sql:     "groupArrayIf(sipHash64(chain_id, sender), first_operation)",
		needs:   needsFirstOperation,
		ofChain: true,
	}

	keptTotals = []total{
		operationCount, failedOperations, sponsoredOperations, deploymentCount, gasCost, spend, failedSpend,
		spendUSD, unpricedSpend, unpricedOperations, activeWallets, newWallets,
		ruleTotal("token_operations", 0), ruleTotal("active_wallets", 0),
	}
)

// wholeChain is the dimension that splits a day by no column.
const wholeChain = "chain"

// parties are the other dimensions.
var parties = []string{"paymaster", "bundler", "app", "factory"}

// rolledUpUntil returns the first day whose rollup may be out of date.
func rolledUpUntil(ctx context.Context, db clickhouse.Conn) (day time.Time, err error) {
	err = scanOne(ctx, db, "SELECT toDateTime(day, 'UTC') FROM internal_rolled_up_until", nil, &day)
	return day, err
}

// dailySource has a row for each day, chain and key. Days from rolledUp on are counted on the spot.
func dailySource(
	values parameters,
	dimension string,
	totals []total,
	needed needs,
	since, rolledUp, until time.Time,
) string {
	var names, arrays, counted []string
	for _, t := range keptTotals {
		if slices.Contains(totals, t) {
			names = append(names, t.name)
			arrays = append(arrays, "each_"+t.name+" AS "+t.name)
			counted = append(counted, t.sql)
		}
	}
	first, border, end := values.bind("?", since), values.bind("?", rolledUp), values.bind("?", until)
	stored := fmt.Sprintf(`
		SELECT toDateTime(day, 'UTC') AS block_time, chain_id, nullIf(key, '') AS %[1]s, %[2]s
		FROM daily_rows FINAL
		ARRAY JOIN keys AS key, %[3]s
		WHERE dimension = '%[1]s' AND day >= toDate(%[4]s) AND day < toDate(least(%[5]s, %[6]s))`,
		dimension, strings.Join(names, ", "), strings.Join(arrays, ", "), first, border, end)
	const neverChanged = 2100 // the year that stands for no day
	if !rolledUp.Before(until) || rolledUp.Year() >= neverChanged {
		return "(" + stored + ")"
	}
	key := "CAST(" + dimension + ", 'Nullable(String)')"
	if dimension == wholeChain {
		key = "NULL"
	}
	return fmt.Sprintf(`(%s
		UNION ALL
		SELECT toStartOfDay(block_time) AS start, chain_id, %s AS party, %s
		FROM %s
		GROUP BY start, chain_id, party)`,
		stored, key, strings.Join(counted, ", "),
		operationsWith(totalledColumns, needed, "greatest("+first+", "+border+")", end))
}

// A write that is under way holds the mark back, until there has been time to clear up after it.
const nextMark = `
	SELECT now64(3), least(now64(3) - toIntervalMillisecond(?), ifNull(minOrNull(written_at), now64(3)))
	FROM claim_rows FINAL
	WHERE state = 'writing' AND written_at > now64(3) - 600`

const changedDays = `
	SELECT arraySort(groupUniqArray(start))
	FROM (
		SELECT toStartOfDay(block_time) AS start FROM operation_rows WHERE block_time >= ?
		UNION ALL
		SELECT toDateTime(day, 'UTC') FROM daily_rows WHERE dimension = 'chain' AND day >= toDate(?))`

// A rollup is made every half hour in any case, since each query of totals reads the claims written after the last.
const rollUpIsDue = `
	WITH (
		SELECT minOrNull(toDate(from_time)) FROM claim_rows
		WHERE written_at > now64(3) - 30 AND stored_at > now64(3) - 30 AND to_time > 0) AS being_written
	SELECT toBool(ifNull((SELECT day FROM internal_rolled_up_until) < being_written, true)
		OR ifNull((SELECT max(written_before) FROM rollup_mark_rows) < now64(3) - 1800, true))`

// RollUpIsDue is false while the first day that has changed is still being written, as today is at a
// chain's head. The next block would outdate that rollup before any query had used it.
func RollUpIsDue(ctx context.Context, db clickhouse.Conn) (due bool, err error) {
	err = scanOne(ctx, db, rollUpIsDue, nil, &due)
	return due, err
}

// rollupsAtOnce is how many days, times dimensions, one statement counts. It bounds the memory.
const rollupsAtOnce = 16

// RollUp recomputes the daily totals from the first day that has changed, because a later day's new
// wallets depend on the earlier ones. What was written within slack before it began counts as not rolled up.
func RollUp(ctx context.Context, db clickhouse.Conn, slack time.Duration) error {
	var now, mark time.Time
	if err := scanOne(ctx, db, nextMark, []any{slack.Milliseconds()}, &now, &mark); err != nil {
		return err
	}
	since, err := rolledUpUntil(ctx, db)
	if err != nil {
		return err
	}
	var days []time.Time
	if err := scanOne(ctx, db, changedDays, []any{since, since}, &days); err != nil || len(days) == 0 {
		return err
	}
	priced, err := withPriceSources(ctx, db, needsCostUSD)
	if err != nil {
		return err
	}
	for _, group := range [][]string{{wholeChain}, parties} {
		for some := range slices.Chunk(days, rollupsAtOnce/len(group)) {
			until := some[len(some)-1].AddDate(0, 0, 1)
			if err := rollUpDays(ctx, db, group, priced, some[0], until, now); err != nil {
				return err
			}
		}
	}
	return Exec(ctx, db, "INSERT INTO rollup_mark_rows SELECT fromUnixTimestamp64Milli(?)", mark.UnixMilli())
}

// The second half of the union gives a day that has lost all its rows an empty one.
// The border is read again, since another sink may have dropped these days meanwhile.
const rollUpStatement = `
	INSERT INTO daily_rows (dimension, day, chain_id, computed_at, keys, {names})
	SELECT * FROM (
		SELECT dimension, day, chain_id, {now}, groupArray(key) AS keys, {arrays}
		FROM (
			SELECT dimension, toDate(block_time) AS day, chain_id, key, {counted}
			FROM {operations}
			ARRAY JOIN {dimensions} AS dimension, [{keys}] AS key
			GROUP BY dimension, day, chain_id, key)
		GROUP BY dimension, day, chain_id
		UNION ALL
		SELECT dimension, day, chain_id, {now}, [], {empty}
		FROM daily_rows
		WHERE dimension IN {dimensions} AND day >= toDate({since}) AND day < toDate({until}))
	WHERE day >= (SELECT toDate(max(dropped_before)) FROM dropped_rows WHERE kind = 'operations')
	ORDER BY length(keys) DESC LIMIT 1 BY dimension, day, chain_id`

// rollUpDays counts either the dimension wholeChain or some parties.
func rollUpDays(
	ctx context.Context, db clickhouse.Conn, dimensions []string, needed needs, since, until, now time.Time,
) error {
	ofChain := dimensions[0] == wholeChain
	var keys []string
	for _, party := range dimensions {
		keys = append(keys, "ifNull(toString("+party+"), '')")
	}
	if ofChain {
		keys = []string{"''"}
		needed |= needsFirstOperation
	}
	var names, counted, arrays, empty []string
	for _, t := range keptTotals {
		if t.ofChain && !ofChain {
			t.sql = "emptyArrayUInt64()"
		}
		names = append(names, "each_"+t.name)
		counted = append(counted, t.sql+" AS "+t.name)
		arrays = append(arrays, "groupArray(tuple("+t.name+")).1") // a bare NULL would be left out
		empty = append(empty, "[]")
	}
	values := parameters{}
	first, end := values.bind("?", since), values.bind("?", until)
	statement := strings.NewReplacer(
		"{dimensions}", values.bind("?", dimensions), "{keys}", strings.Join(keys, ", "),
		"{since}", first, "{until}", end,
		"{now}", values.bind("fromUnixTimestamp64Milli(?)", now.UnixMilli()),
		"{operations}", operationsWith(totalledColumns, needed, first, end),
		"{names}", strings.Join(names, ", "), "{counted}", strings.Join(counted, ", "),
		"{arrays}", strings.Join(arrays, ", "), "{empty}", strings.Join(empty, ", "),
	).Replace(rollUpStatement)
	return db.Exec(values.on(Synchronous(ctx)), statement)
}
