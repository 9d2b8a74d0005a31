package totalstore

import (
	"context"
	"slices"
	"time"

	"github.com/ClickHouse/clickhouse-go/v2"

	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/schema"
)

// ledgerDaysAtOnce bounds the memory.
const ledgerDaysAtOnce = 16

var (
	// daily_rows tells which days have operations, or had them before they were dropped.
	unsummedDays = `
		WITH ` + schema.Rule("dropped_border") + `, ` + schema.Rule("first_unsummed_day") + `
		SELECT arraySort(groupUniqArray(toUInt64(day)))
		FROM (
			SELECT day FROM daily_rows WHERE dimension = 'chain' AND day >= first_unsummed_day
			UNION ALL
			` + schema.Rule("outdated_days", "day >= first_unsummed_day") + `)`

	sumDays = `
		INSERT INTO deposit_day_rows
		SELECT fromUnixTimestamp64Milli(?), *
		FROM (WITH CAST(? AS Array(Date)) AS days, ` + schema.Rule("sums_of_days") + `)
		ORDER BY length(accounts) DESC LIMIT 1 BY chain_id, day`
)

// rollUpLedgers sums the paymasters' ledgers on the days that have changed, and returns how many there were.
// It must follow the daily totals.
func rollUpLedgers(ctx context.Context, db clickhouse.Conn, now time.Time) (int, error) {
	var days []uint64
	if err := store.ScanOne(ctx, db, unsummedDays, nil, &days); err != nil {
		return 0, err
	}
	for some := range slices.Chunk(days, ledgerDaysAtOnce) {
		if err := store.Exec(store.Synchronous(ctx), db, sumDays, now.UnixMilli(), some); err != nil {
			return 0, err
		}
	}
	return len(days), nil
}
