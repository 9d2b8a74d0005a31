package depositstore

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"strings"
	"time"

	"github.com/ClickHouse/clickhouse-go/v2"

	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/store"
)

// Anchor is the place at which a deposit's balance was last stated.
type Anchor struct {
	ChargedDeposit
	Block, Position uint64
	Time            time.Time
}

// Charges is what a deposit has paid.
type Charges struct {
	DepositKey
	SinceAnchor      big.Int
	Spent            [3]big.Int // in the last hour, day and week
	OperationsInHour uint64
	FirstUse         time.Time // within the last week
	// Hours are those of the last week in which it paid, counted from 1970, and Hourly what it paid in each.
	Hours  []uint32
	Hourly []*big.Int
}

// A row of the union is an operation, or a whole hour that lies on one side of every limit here.
const chargesQuery = `
	WITH ? AS now_,
		toString(chain_id) || paymaster || entry_point AS key,
		transform(key, ?, ?, toUInt64(0)) AS anchor_block,
		transform(key, ?, ?, toUInt64(0)) AS anchor_position,
		block_time > now_ - 604800 AS in_week
	SELECT chain_id, paymaster, entry_point,
		sumIf(cost, (block_number, position) > (anchor_block, anchor_position)),
		sumIf(cost, block_time > now_ - 3600),
		sumIf(cost, block_time > now_ - 86400),
		sumIf(cost, in_week),
		countIf(block_time > now_ - 3600),
		minIf(block_time, in_week),
		(sumMapIf([toUInt32(toRelativeHourNum(block_time))], [toUInt256(cost)], in_week) AS hourly).1, hourly.2
	FROM (
		SELECT chain_id, toString(assumeNotNull(o.paymaster)) AS paymaster, toString(o.entry_point) AS entry_point,
			block_time, block_number, position, actual_gas_cost AS cost
		FROM %s
		WHERE %s AND (%s)
		UNION ALL
		SELECT chain_id, left(deposit, 42) AS payer, substring(deposit, 43), first_time, 0, 0, spend
		FROM hourly_rows FINAL
		ARRAY JOIN keys AS deposit, each_first_time AS first_time, each_spend AS spend
		WHERE dimension = 'deposit' AND deposit != '' AND %s AND hour IN CAST(? AS Array(DateTime('UTC'))))
	GROUP BY chain_id, paymaster, entry_point`

// ReadCharges reads only the last week, and what follows an older anchor. rolledUp is what HoursRolledUp has returned.
func ReadCharges(
	ctx context.Context, db clickhouse.Conn, f DepositFilter, anchors []Anchor, now, rolledUp time.Time,
) ([]Charges, error) {
	if len(anchors) == 0 {
		return nil, nil
	}
	var keys []string
	var blocks, positions []uint64
	for _, anchor := range anchors {
		keys = append(keys, fmt.Sprint(anchor.ChainID)+anchor.Paymaster+anchor.EntryPoint)
		blocks = append(blocks, anchor.Block)
		positions = append(positions, anchor.Position)
	}
	now = now.Truncate(time.Second)
	seconds, hours := timesOfCharges(anchors, now, rolledUp)
	ofOperations, args := f.condition("o.paymaster", now, keys, blocks, keys, positions)
	var times []string
	for _, r := range seconds {
		times = append(times, "block_time BETWEEN toDateTime(?) AND toDateTime(?)")
		args = append(args, r.From, r.To)
	}
	ofHours, args := f.condition("payer", args...)
	query := fmt.Sprintf(chargesQuery, chargesSource(anchors), ofOperations, strings.Join(times, " OR "), ofHours)
	return store.Collect(ctx, db, query, append(args, hours), func(c *Charges) []any {
		return c.Targets(
			&c.SinceAnchor, &c.Spent[0], &c.Spent[1], &c.Spent[2],
			&c.OperationsInHour, &c.FirstUse, &c.Hours, &c.Hourly)
	})
}

// timesOfCharges returns the Unix times of which the operations must be read, and the starts of the hours
// for which the rollup will do. Those are the last week's that neither follow an anchor nor hold a limit.
func timesOfCharges(anchors []Anchor, now, rolledUp time.Time) (seconds []coverage.Range, hours []uint64) {
	weekAgo := now.Add(-7 * store.OneDay)
	dayAgo := now.Add(-store.OneDay)
	atLimits := []coverage.Range{
		wholeHours(weekAgo, weekAgo),
		wholeHours(dayAgo, dayAgo),
		wholeHours(store.Earlier(rolledUp, now.Add(-time.Hour)), store.EndOfTime),
	}
	var sinceAnchors []coverage.Range
	for _, anchor := range anchors {
		if anchor.Until.After(anchor.Time) {
			sinceAnchors = append(sinceAnchors, wholeHours(anchor.Time, anchor.Until))
		}
	}
	week := []coverage.Range{wholeHours(weekAgo, store.EndOfTime)}
	seconds = coverage.Union(coverage.Within(atLimits, week), sinceAnchors)
	for _, rest := range coverage.Without(week, seconds) {
		for start := rest.From; start < rest.To; start += secondsPerHour {
			hours = append(hours, start)
		}
	}
	return seconds, hours
}

const secondsPerHour = 3600

// wholeHours returns the Unix times from the start of one moment's hour to the end of another's.
func wholeHours(first, last time.Time) coverage.Range {
	from, to := uint64(store.SecondsOf(first.Truncate(time.Hour))), uint64(store.SecondsOf(last.Truncate(time.Hour)))
	return coverage.Range{From: from, To: min(to+secondsPerHour-1, math.MaxUint32)}
}

// chargesSource has the sums of dropped charges only if an anchor is old enough to need them.
func chargesSource(anchors []Anchor) string {
	for _, anchor := range anchors {
		if anchor.Until.After(anchor.Time) && store.MayBeDropped(anchor.Time) {
			return "internal_charges AS o"
		}
	}
	return "operation_rows AS o FINAL"
}
