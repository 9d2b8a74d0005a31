package depositstore

import (
	"context"
	"math/big"
	"slices"
	"time"

	"github.com/ClickHouse/clickhouse-go/v2"

	"github.com/opscope/opscope/internal/segment"
	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/schema"
)

// The queries here have the aggregates of the projections of balance_rows, so that ClickHouse reads those and not the table.

// Observation is what an EntryPoint said of a deposit at the end of a block.
type Observation struct {
	DepositKey
	Block          uint64
	Time           time.Time
	Deposit, Stake *big.Int // the stake is nil if it was not told
	UnlocksAt      uint64

	retracted bool
}

// LatestObservations returns each deposit's last.
func LatestObservations(ctx context.Context, db clickhouse.Conn, f DepositFilter) ([]Observation, error) {
	all, err := readLatest(ctx, db, "balance_rows", f)
	var retracted DepositFilter
	for _, last := range all {
		if last.retracted {
			retracted.ChainIDs = append(retracted.ChainIDs, last.ChainID)
			retracted.Paymasters = append(retracted.Paymasters, last.Paymaster)
		}
	}
	if err != nil || len(retracted.Paymasters) == 0 {
		return all, err
	}
	// Until the next observation after a reorg, only the rows themselves tell which came before.
	standing, err := readLatest(ctx, db, "balance_rows FINAL", retracted)
	wasReadAgain := func(o Observation) bool {
		return slices.Contains(retracted.ChainIDs, o.ChainID) && slices.Contains(retracted.Paymasters, o.Paymaster)
	}
	return append(slices.DeleteFunc(all, wasReadAgain), standing...), err
}

func readLatest(ctx context.Context, db clickhouse.Conn, source string, f DepositFilter) ([]Observation, error) {
	condition, args := f.condition("account")
	query := `
		WITH ` + schema.Rule("last_observation") + `
		SELECT chain_id, account, entry_point, max(block_number),
			last.1, last.2, last.3, ifNull(last.4, 0), toBool(last.5)
		FROM ` + source + `
		WHERE ` + condition + `
		GROUP BY chain_id, account, entry_point`
	return store.Collect(ctx, db, query, args, func(o *Observation) []any {
		return o.Targets(&o.Block, &o.Time, &o.Deposit, &o.Stake, &o.UnlocksAt, &o.retracted)
	})
}

// ObservedPaymasters returns those whose balance was ever asked for.
func ObservedPaymasters(ctx context.Context, db clickhouse.Conn) (paymasters []string, err error) {
	const query = "SELECT groupArray(toString(account)) FROM (SELECT account FROM balance_rows GROUP BY account)"
	err = store.ScanOne(ctx, db, query, nil, &paymasters)
	return paymasters, err
}

const driftWindow = `
	WITH (SELECT minOrNull(toDateTime(fired_at)) FROM alert_rows FINAL WHERE kind = 'drift' AND NOT resolved) AS fired,
		least(now(), ifNull(fired, now())) - 86400 AS settled,
		ifNull(minOrNullIf(last, is_followed), min(last)) AS earliest
	SELECT toUInt32(greatest(toInt64(earliest) - 86400, ifNull(toInt64((SELECT operations_before FROM dropped)), 0)))
	FROM (
		SELECT maxIf(at, at < settled) AS last, max(newest) >= toUInt64(settled) * ? AS is_followed
		FROM (
			SELECT chain_id, max(block_time) AS at, max(version) AS newest
			FROM balance_rows GROUP BY chain_id, toStartOfHour(block_time))
		GROUP BY chain_id)`

// DriftWindow returns the Unix time from which the watcher looks for drift: a day before the last observation
// that is a day older than now, or than the oldest open alert, which so resolves only when it is mended.
// A chain that has not been observed since then does not count, or the window would grow for ever.
func DriftWindow(ctx context.Context, db clickhouse.Conn) (since uint32, err error) {
	versionsPerSecond := uint64(segment.FetchedAt(time.Second.Milliseconds()))
	err = store.ScanOne(ctx, db, driftWindow, []any{versionsPerSecond}, &since)
	return since, err
}
