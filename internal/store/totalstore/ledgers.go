package totalstore

import (
	"context"
	"time"

	"github.com/ClickHouse/clickhouse-go/v2"

	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/schema"
)

// One statement sorts all entries of its days, so these bound the memory. A larger day is sorted on disk.
const (
	ledgerDaysAtOnce       = 16
	ledgerOperationsAtOnce = 500_000
)

var (
	// daily_rows tells which days have operations, or had them before they were dropped. sumMap would leave out a 0.
	unsummedDays = `
		WITH ` + schema.Rule("dropped_border") + `, ` + schema.Rule("first_unsummed_day") + `
		SELECT (sumMap([toUInt64(day)], [operations + 1]) AS days).1, days.2
		FROM (
			SELECT day, arraySum(each_operations) AS operations FROM daily_rows
			WHERE dimension = 'chain' AND day >= first_unsummed_day
			UNION ALL
			SELECT DISTINCT day, 0 FROM (` + schema.Rule("outdated_days", "day >= first_unsummed_day") + `))`

	sumDays = `
		INSERT INTO deposit_day_rows
		SELECT fromUnixTimestamp64Milli(?), *
		FROM (WITH CAST(? AS Array(Date)) AS days, ` + schema.Rule("sums_of_days") + `)
		ORDER BY length(accounts) DESC LIMIT 1 BY chain_id, day
		SETTINGS max_bytes_before_external_sort = 100000000, max_bytes_ratio_before_external_sort = 0`
)

// rollUpLedgers sums the paymasters' ledgers on the days that have changed, and returns how many there were.
// It must follow the daily totals.
func rollUpLedgers(ctx context.Context, db clickhouse.Conn, now time.Time) (int, error) {
	var days, operations []uint64
	if err := store.ScanOne(ctx, db, unsummedDays, nil, &days, &operations); err != nil {
		return 0, err
	}
	var some []uint64
	var size uint64
	for i, day := range days {
		some, size = append(some, day), size+operations[i]
		if i+1 < len(days) && len(some) < ledgerDaysAtOnce && size+operations[i+1] <= ledgerOperationsAtOnce {
			continue
		}
		if err := store.Exec(ctx, db, sumDays, now.UnixMilli(), some); err != nil {
			return 0, err
		}
		some, size = nil, 0
	}
	return len(days), nil
}
