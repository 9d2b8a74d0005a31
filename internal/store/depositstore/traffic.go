package depositstore

import (
	"context"
	"math/big"
	"time"

	"github.com/ClickHouse/clickhouse-go/v2"

	"github.com/opscope/opscope/internal/store"
)

// HourOfTraffic is what a paymaster paid for in one hour.
type HourOfTraffic struct {
	DepositKey // without an EntryPoint
	HoursAgo   uint64
	Operations float64
	Failures   float64
	Spend      float64
	NewWallets float64
	// The wallet that took the most is known only of the last hour.
	TopWallet string
	TopSpend  float64
}

// ReadTraffic returns those of the last 24 hours in which some paymasters had any.
func ReadTraffic(ctx context.Context, db clickhouse.Conn, paymasters []string) ([]HourOfTraffic, error) {
	const paid = "block_time > now() - 86400 AND o.paymaster IN watched"
	mayBeNew := "id IN (SELECT " + store.WalletID + " FROM operation_rows AS o WHERE " + paid + " AND toUInt64(nonce) = 0)"
	query := `
		WITH ? AS watched
		SELECT chain_id, paymaster, '', hours_ago,
			sum(operations), sum(failures), sum(spend), sum(new_wallets), argMax(wallet, spend), max(spend)
		FROM (
			SELECT chain_id, assumeNotNull(toString(o.paymaster)) AS paymaster,
				toUInt64(intDiv(greatest(0, toInt64(now()) - toInt64(block_time)), 3600)) AS hours_ago,
				if(hours_ago = 0, sender, '') AS wallet,
				toFloat64(count()) AS operations,
				toFloat64(countIf(NOT success)) AS failures,
				toFloat64(sum(actual_gas_cost)) AS spend,
				toFloat64(countIf(` + store.IsNewAmong(mayBeNew) + `)) AS new_wallets
			FROM operation_rows AS o FINAL
			WHERE ` + paid + `
			GROUP BY ALL)
		GROUP BY chain_id, paymaster, hours_ago`
	return store.Collect(ctx, db, query, []any{store.SortedSet(paymasters)}, func(h *HourOfTraffic) []any {
		return h.Targets(&h.HoursAgo, &h.Operations, &h.Failures, &h.Spend, &h.NewWallets, &h.TopWallet, &h.TopSpend)
	})
}

// EarlierPrefund returns what a deposit needed for one operation in the two days before a time, or nil.
func EarlierPrefund(ctx context.Context, db clickhouse.Conn, key DepositKey, until time.Time) (*big.Int, error) {
	const query = "SELECT max(ifNull(" + prefund + `, actual_gas_cost))
		FROM operation_rows FINAL
		WHERE block_time >= ? AND block_time < ? AND chain_id = ? AND paymaster = ? AND entry_point = ?`
	return readAmount(ctx, db, query, until.AddDate(0, 0, -2), until, key.ChainID, key.Paymaster, key.EntryPoint)
}

// UsualPrefund returns the median prefund of a chain's operations in the hour before a time, or nil.
func UsualPrefund(ctx context.Context, db clickhouse.Conn, chainID uint64, until time.Time) (*big.Int, error) {
	const query = "SELECT toUInt256(ifNotFinite(median(toFloat64(ifNull(" + prefund + `, actual_gas_cost))), 0))
		FROM operation_rows FINAL
		WHERE block_time >= ? AND block_time <= ? AND chain_id = ? AND actual_gas_cost > 0`
	return readAmount(ctx, db, query, until.Add(-time.Hour), until, chainID)
}

// readAmount returns nil in place of 0.
func readAmount(ctx context.Context, db clickhouse.Conn, query string, args ...any) (*big.Int, error) {
	var amount big.Int
	if err := store.ScanOne(ctx, db, query, args, &amount); err != nil || amount.Sign() == 0 {
		return nil, err
	}
	return &amount, nil
}

// LatestPrices returns the dollar price of each chain's coin at a moment, where one has held within some time before it.
func LatestPrices(ctx context.Context, db clickhouse.Conn, at time.Time, within time.Duration) (map[uint64]float64, error) {
	const query = `
		WITH ? AS moment
		SELECT chain_id, toFloat64(argMax(usd, (valid_until > moment, source = 'file', valid_from)))
		FROM prices
		WHERE valid_from <= moment AND valid_until > ?
		GROUP BY chain_id`
	prices := map[uint64]float64{}
	return prices, store.Each(ctx, db, query, []any{at.Truncate(time.Second), at.Add(-within)}, func(row store.Row) error {
		var chainID uint64
		var usd float64
		err := row.Scan(&chainID, &usd)
		prices[chainID] = usd
		return err
	})
}
