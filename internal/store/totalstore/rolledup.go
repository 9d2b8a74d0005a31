package totalstore

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/ClickHouse/clickhouse-go/v2"

	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/schema"
)

// rolledUp has the times before which each rollup is up to date.
type rolledUp struct {
	days, hours time.Time
	firstHour   time.Time // earlier ones may be gone
}

// hoursSince returns the time up to which the hours from a given one on can be read.
func (r rolledUp) hoursSince(since time.Time) time.Time {
	if since.Before(r.firstHour) {
		return store.Time(0)
	}
	return r.hours
}

const firstTouched = `
	WITH (SELECT max((written_before, hours_until, hours_from)) FROM rollup_mark_rows) AS last,
		assumeNotNull(last.1) AS mark
	SELECT if(mark = 0, 0, minOrNull(touched)), last.2, last.3
	FROM (%s)`

// readRolledUp is the view internal_rolled_up_until with the hours, and without the tables that cannot matter.
// Each of those would take as long as a small query.
func readRolledUp(ctx context.Context, db clickhouse.Conn, needed needs) (rolledUp, error) {
	touches := schema.Rule("touched_by_claims")
	if needed&needsCostUSD != 0 {
		touches += "\nUNION ALL\n" + schema.Rule("touched_by_prices")
	}
	var touched *uint32
	valid := rolledUp{days: store.EndOfTime}
	err := store.ScanOne(ctx, db, fmt.Sprintf(firstTouched, touches), nil, &touched, &valid.hours, &valid.firstHour)
	if err != nil || touched == nil {
		return valid, err
	}
	valid.days = store.Time(*touched).Truncate(store.OneDay)
	valid.hours = store.Earlier(valid.hours, store.Time(*touched).Truncate(time.Hour))
	if !store.MayBeDropped(valid.days) {
		return valid, nil
	}
	// A dropped day's totals could not be counted again.
	border, err := store.Dropped(ctx, db)
	valid.days = store.Later(valid.days, border.Before)
	return valid, err
}

// keptBorders returns the times at which chains' indexes stop being whole, on the days that can be counted again.
func keptBorders(ctx context.Context, db clickhouse.Conn, chains map[uint64]coverage.Progress) ([]time.Time, error) {
	var borders []time.Time
	for _, progress := range chains {
		if border := time.Unix(progress.WholeUntil(), 0); border.Unix() > 0 && border.Before(store.EndOfTime) {
			borders = append(borders, border)
		}
	}
	if len(borders) == 0 {
		return nil, nil
	}
	slices.SortFunc(borders, time.Time.Compare)
	dropped, err := store.Dropped(ctx, db)
	return slices.DeleteFunc(borders, dropped.Before.After), err
}

// hasHours reports whether the hourly rollup usually reaches back to a time.
func hasHours(since time.Time) bool { return time.Since(since) < hoursRead }

// periods selects the totals of one dimension, with a row for each period, chain and key.
type periods struct {
	values    store.Parameters
	dimension string
	totals    []*total
	needed    needs
	// borders are where a chain's index stops being whole, ascending. No row may span one, since its
	// time decides whether its undecided wallets are new.
	borders []time.Time
}

// source takes whole days as far as they are rolled up, then hours, and counts the rest on the spot.
// Without byDay it begins with the hours. Its column whole_day tells which rows stand for a day.
func (p periods) source(since, until time.Time, valid rolledUp, byDay bool) string {
	// A union matches its parts' columns by their order.
	p.totals = slices.DeleteFunc(slices.Clone(keptTotals), func(t *total) bool { return !slices.Contains(p.totals, t) })
	var parts []string
	rest, countedUntil := since, since
	take := func(r *rollup, end time.Time) {
		if end.After(rest) {
			parts = append(parts, p.stored(r, rest, end))
			rest = end
		}
	}
	count := func(end time.Time) {
		if len(parts) == 0 {
			parts = append(parts, p.stored(&hourlyRollup, rest, rest)) // it has no rows, but names the columns
		}
		if end.After(rest) {
			parts = append(parts, p.onTheSpot(rest, end, byDay))
			rest = end
		}
	}
	reach := func(end time.Time) {
		if countedUntil.After(rest) {
			count(store.Earlier(countedUntil, end))
		}
		if byDay {
			take(&dailyRollup, store.Earlier(valid.days, end))
		}
		take(&hourlyRollup, store.Earlier(valid.hoursSince(rest), end))
		count(end)
	}
	for _, border := range p.borders {
		if day := border.Truncate(store.OneDay); border.After(since) && border.Before(until) {
			reach(day)
			count(border)
			countedUntil = day.Add(store.OneDay)
		}
	}
	reach(until)
	return "(" + strings.Join(parts, "\n\t\tUNION ALL") + ")"
}

const storedPeriods = `
		SELECT toDateTime({period}, 'UTC') AS block_time, %[1]t AS whole_day, chain_id, nullIf(key, '') AS %[2]s, %[3]s
		FROM {table} FINAL
		ARRAY JOIN keys AS key, %[4]s
		WHERE dimension = '%[2]s' AND {period} >= {periodOf}(%[5]s) AND {period} < {periodOf}(%[6]s)`

func (p periods) stored(r *rollup, since, until time.Time) string {
	var names, arrays []string
	for _, t := range p.totals {
		names = append(names, t.name)
		arrays = append(arrays, "each_"+t.name+" AS "+t.name)
	}
	return fmt.Sprintf(r.fill(storedPeriods), r.length == store.OneDay, p.dimension,
		strings.Join(names, ", "), strings.Join(arrays, ", "), p.values.Bind("?", since), p.values.Bind("?", until))
}

const countedPeriods = `
		SELECT %s AS start, false, chain_id, %s AS party, %s
		FROM %s
		GROUP BY start, chain_id, party`

func (p periods) onTheSpot(since, until time.Time, byDay bool) string {
	var counted []string
	for _, t := range p.totals {
		counted = append(counted, t.sql)
	}
	start := store.PeriodStarts["HOUR"]
	if byDay {
		start = store.PeriodStarts["DAY"]
	}
	key := "CAST(" + p.dimension + ", 'Nullable(String)')"
	if p.dimension == wholeChain {
		key = "NULL"
	}
	times := reach{since: p.values.Bind("?", since), until: p.values.Bind("?", until)}
	if len(p.borders) > 0 {
		start = "greatest(" + start + ", " + times.since + ")"
	}
	operations := operationsWith(totalledColumns, p.needed, times)
	return fmt.Sprintf(countedPeriods, start, key, strings.Join(counted, ", "), operations)
}

// HoursRolledUp returns the time before which ReadCharges may take hours from the rollup.
func HoursRolledUp(ctx context.Context, db clickhouse.Conn) (time.Time, error) {
	valid, err := readRolledUp(ctx, db, 0)
	return valid.hoursSince(time.Now().Add(-hoursRead)), err
}
