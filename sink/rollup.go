package sink

import (
	"context"
	"slices"
	"time"

	"github.com/opscope/opscope/internal/store"
)

// The second half gives a day that has lost all its rows an empty one.
const rollUpDays = `
	INSERT INTO daily_rows
	SELECT dimension, day, chain_id, fromUnixTimestamp64Milli(toInt64(?)),
		groupArrayIf(key, operations > 0), groupArrayIf(operations, operations > 0), groupArrayIf(failed_operations, operations > 0),
		groupArrayIf(sponsored_operations, operations > 0), groupArrayIf(token_operations, operations > 0),
		groupArrayIf(deployments, operations > 0), groupArrayIf(active_wallets, operations > 0),
		groupArrayIf(gas_cost, operations > 0), groupArrayIf(spend, operations > 0), groupArrayIf(failed_spend, operations > 0)
	FROM (
		SELECT * FROM internal_daily_count WHERE chain_id = ? AND day IN (SELECT toDate(arrayJoin(?)))
		UNION ALL
		SELECT day, chain_id, toString(dimension), '', 0, 0, 0, 0, 0, 0, 0, 0, 0 FROM daily_rows WHERE chain_id = ? AND day IN (SELECT toDate(arrayJoin(?))))
	GROUP BY dimension, day, chain_id
	SETTINGS max_bytes_before_external_group_by = 500000000`

// RollUp recomputes the daily totals of the days that have changed. It only makes
// daily_totals faster, so any sink may call it at any time, or never.
func (s *Sink) RollUp(ctx context.Context) error {
	ctx = store.Synchronous(ctx)
	var now time.Time
	var changed map[uint64][]string
	if err := s.DB.QueryRow(ctx, "SELECT now64(3)").Scan(&now); err != nil {
		return err
	}
	err := s.DB.QueryRow(ctx, `SELECT CAST(groupArray((chain_id, days)), 'Map(UInt64, Array(String))')
		FROM (SELECT chain_id, arraySort(groupArray(toString(day))) AS days FROM internal_changed_days GROUP BY chain_id)`).Scan(&changed)
	if err != nil || len(changed) == 0 {
		return err
	}
	for chainID, days := range changed {
		for some := range slices.Chunk(days, 64) {
			if err := s.DB.Exec(ctx, rollUpDays, now.UnixMilli(), chainID, some, chainID, some); err != nil {
				return err
			}
		}
	}
	return s.DB.Exec(ctx, "INSERT INTO rollup_mark_rows SELECT fromUnixTimestamp64Milli(toInt64(?))", now.Add(-store.VisibilitySlack).UnixMilli())
}
