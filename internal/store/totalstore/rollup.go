package totalstore

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/ClickHouse/clickhouse-go/v2"

	"github.com/opscope/opscope/internal/store"
)

// rollup is a table of each period's totals. Periods that have changed since they were rolled up
// are counted on the spot, by the same formulas.
type rollup struct {
	table, column string
	periodOf      string // the function that gives a time's value in that column
	length        time.Duration
	parties       []string // the dimensions beside wholeChain
	totals        []*total
	// atOnce is how many periods, times dimensions, one statement counts. It bounds the memory.
	atOnce int
}

var (
	dailyRollup = rollup{
		table: "daily_rows", column: "day", periodOf: "toDate", length: store.OneDay, atOnce: 16,
		parties: parties,
		totals:  slices.Concat(keptTotals, []*total{ruleTotal("token_operations", 0), ruleTotal("active_wallets", 0)}),
	}
	hourlyRollup = rollup{
		table: "hourly_rows", column: "hour", periodOf: "toStartOfHour", length: time.Hour, atOnce: 16 * 24,
		parties: slices.Concat(parties, []string{byDeposit}),
		totals:  slices.Concat(keptTotals, []*total{{name: "first_time", sql: "min(block_time)"}}),
	}
)

// Hours are read for less long than they are kept up to date, and that for less long than they are stored.
const (
	hoursRead    = 8 * store.OneDay
	hoursUpdated = 9 * store.OneDay
	hoursStored  = 11 * store.OneDay
)

// A rollup is made every half hour in any case, since each query of totals reads the claims written after the last.
const rollUpIsDue = `
	WITH ` + store.NowSQL + ` AS now_, (
		SELECT minOrNull(toDate(from_time)) FROM claim_rows
		WHERE written_at > now_ - 30 AND stored_at > now_ - 30 AND to_time > 0) AS being_written
	SELECT toBool(ifNull((SELECT day FROM internal_rolled_up_until) < being_written, true)
		OR ifNull((SELECT max(written_before) FROM rollup_mark_rows) < now_ - 1800, true))`

// RollUpIsDue is false while the first day that has changed is still being written, as today is at a
// chain's head. The next block would outdate that day's rollup before any query had used it.
func RollUpIsDue(ctx context.Context, db clickhouse.Conn) (due bool, err error) {
	err = store.ScanOne(ctx, db, rollUpIsDue, nil, &due)
	return due, err
}

// A write that is under way holds the mark back, until there has been time to clear up after it.
const nextMark = `
	WITH ` + store.NowSQL + ` AS now_
	SELECT toStartOfHour(now()), now_, least(now_ - toIntervalMillisecond(?), ifNull(minOrNull(written_at), now_))
	FROM claim_rows FINAL
	WHERE state = 'writing' AND written_at > now_ - 600`

// RollUp recomputes the totals from the first period that has changed, because a later period's new
// wallets depend on the earlier ones. What was written within slack before it began counts as not rolled up.
func RollUp(ctx context.Context, db clickhouse.Conn, slack time.Duration) error {
	var thisHour, now, mark time.Time
	if err := store.ScanOne(ctx, db, nextMark, []any{slack.Milliseconds()}, &thisHour, &now, &mark); err != nil {
		return err
	}
	valid, err := readRolledUp(ctx, db, needsCostUSD)
	if err != nil {
		return err
	}
	days, err := dailyRollup.update(ctx, db, valid.days, store.EndOfTime, now)
	if err != nil {
		return err
	}
	if err := rollUpBundles(ctx, db, valid.days, now); err != nil {
		return err
	}
	ledgerDays, err := rollUpLedgers(ctx, db, now)
	if err != nil {
		return err
	}
	firstHour := thisHour.Add(-hoursUpdated)
	since := store.Later(valid.hoursSince(firstHour), firstHour)
	hours, err := hourlyRollup.update(ctx, db, since, thisHour, now)
	if err != nil || days+ledgerDays+hours == 0 {
		return err
	}
	const writeMark = `
		INSERT INTO rollup_mark_rows (written_before, hours_from, hours_until) SELECT fromUnixTimestamp64Milli(?), ?, ?`
	if err := store.Exec(ctx, db, writeMark, mark.UnixMilli(), firstHour, thisHour); err != nil {
		return err
	}
	return removeHours(ctx, db, thisHour.Add(-hoursStored).Truncate(store.OneDay))
}

// removeHours deletes the hours before a time, which the mark has already given up.
func removeHours(ctx context.Context, db clickhouse.Conn, before time.Time) error {
	var old uint64
	err := store.ScanOne(ctx, db, "SELECT count() FROM hourly_rows WHERE hour < ?", []any{before}, &old)
	if err != nil || old == 0 {
		return err
	}
	return db.Exec(ctx, fmt.Sprintf("ALTER TABLE hourly_rows DELETE WHERE hour < toDateTime(%d)", before.Unix()))
}

// fill puts the rollup's names into a statement.
func (r *rollup) fill(statement string) string {
	return strings.NewReplacer("{table}", r.table, "{period}", r.column, "{periodOf}", r.periodOf).Replace(statement)
}

const periodsWithRows = `
	WITH ? AS since, ? AS until
	SELECT arraySort(groupUniqArray(toDateTime(start, 'UTC')))
	FROM (
		SELECT {periodOf}(block_time) AS start FROM operation_rows WHERE block_time >= since AND block_time < until
		UNION ALL
		SELECT {period} FROM {table} WHERE dimension = 'chain' AND {period} >= since AND {period} < until)`

// update recomputes the periods from one time until before another, and returns how many there were.
func (r *rollup) update(ctx context.Context, db clickhouse.Conn, since, until, now time.Time) (int, error) {
	var periods []time.Time
	err := store.ScanOne(ctx, db, r.fill(periodsWithRows), []any{since, until}, &periods)
	if err != nil || len(periods) == 0 {
		return 0, err
	}
	lacking, err := lackingPrices(ctx, db, needsCostUSD)
	if err != nil {
		return 0, err
	}
	for _, group := range [][]string{{wholeChain}, r.parties} {
		for some := range slices.Chunk(periods, r.atOnce/len(group)) {
			end := some[len(some)-1].Add(r.length)
			if err := r.count(ctx, db, group, needsCostUSD|lacking, some[0], end, now); err != nil {
				return 0, err
			}
		}
	}
	return len(periods), nil
}

// The second half of the union gives a period that has lost all its rows an empty one.
// The border is read again, since another sink may have dropped these days meanwhile.
const rollUpStatement = `
	INSERT INTO {table} (dimension, {period}, chain_id, computed_at, keys, {names})
	SELECT * FROM (
		SELECT dimension, {period}, chain_id, {now}, groupArray(key) AS keys, {arrays}
		FROM (
			SELECT dimension, {periodOf}(block_time) AS {period}, chain_id, key, {counted}
			FROM {operations}
			ARRAY JOIN {dimensions} AS dimension, [{keys}] AS key
			GROUP BY dimension, {period}, chain_id, key)
		GROUP BY dimension, {period}, chain_id
		UNION ALL
		SELECT dimension, {period}, chain_id, {now}, [], {empty}
		FROM {table}
		WHERE dimension IN {dimensions} AND {period} >= {periodOf}({since}) AND {period} < {periodOf}({until}))
	WHERE {period} >= (SELECT {periodOf}(max(dropped_before)) FROM dropped_rows WHERE kind = 'operations')
	ORDER BY length(keys) DESC LIMIT 1 BY dimension, {period}, chain_id`

// count counts either the dimension wholeChain or some parties.
func (r *rollup) count(
	ctx context.Context, db clickhouse.Conn, dimensions []string, needed needs, since, until, now time.Time,
) error {
	ofChain := dimensions[0] == wholeChain
	if ofChain {
		needed |= needsFirstOperation
	}
	var keys, names, counted, arrays, empty []string
	for _, dimension := range dimensions {
		keys = append(keys, keyOf(dimension))
	}
	for _, t := range r.totals {
		sql := t.sql
		if t.ofChain && !ofChain {
			sql = "emptyArrayUInt64()"
		}
		names = append(names, "each_"+t.name)
		counted = append(counted, sql+" AS "+t.name)
		arrays = append(arrays, "groupArray(tuple("+t.name+")).1") // a bare NULL would be left out
		empty = append(empty, "[]")
	}
	const columns = totalledColumns + ", o.entry_point"
	values := store.Parameters{}
	first, end := values.Bind("?", since), values.Bind("?", until)
	statement := strings.NewReplacer(
		"{dimensions}", values.Bind("?", dimensions), "{keys}", strings.Join(keys, ", "),
		"{since}", first, "{until}", end,
		"{now}", values.Bind("fromUnixTimestamp64Milli(?)", now.UnixMilli()),
		"{operations}", operationsWith(columns, needed, reach{since: first, until: end}),
		"{names}", strings.Join(names, ", "), "{counted}", strings.Join(counted, ", "),
		"{arrays}", strings.Join(arrays, ", "), "{empty}", strings.Join(empty, ", "),
	).Replace(r.fill(rollUpStatement))
	return db.Exec(values.On(store.Synchronous(ctx)), statement)
}
