package store

import (
	"context"

	"github.com/ClickHouse/clickhouse-go/v2"
	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"

	"github.com/opscope/opscope/internal/segment"
)

// Memory answers an ingester's questions on what is stored.
type Memory struct{ DB clickhouse.Conn }

// Deposits lists the paymasters' deposits that were used in the chain's last 30 stored days.
func (m Memory) Deposits(ctx context.Context, chainID uint64) (deposits []segment.Deposit, err error) {
	var pairs [][]string
	err = m.DB.QueryRow(ctx, `SELECT groupUniqArray([entry_point, paymaster]) FROM charged_rows
		WHERE chain_id = ? AND last_day + 30 >= (SELECT max(last_day) FROM charged_rows WHERE chain_id = ?)`, chainID, chainID).Scan(&pairs)
	for _, pair := range pairs {
		deposits = append(deposits, segment.Deposit{EntryPoint: common.HexToAddress(pair[0]), Account: common.HexToAddress(pair[1])})
	}
	return deposits, err
}

// UnknownWallets lists senders, in rows from a version on, that were neither
// seen to be deployed nor looked up. The busiest come first.
func (m Memory) UnknownWallets(ctx context.Context, chainID uint64, since segment.Version, limit int) (wallets []common.Address, err error) {
	var found []string
	err = m.DB.QueryRow(ctx, `
		WITH lately AS (SELECT sender, count() AS uses FROM operation_rows WHERE chain_id = @chain AND version >= @since AND NOT deleted
			GROUP BY sender HAVING count(factory) = 0)
		SELECT groupArray(sender) FROM (
			SELECT sender FROM lately
			WHERE sender NOT IN (SELECT wallet FROM wallet_lookup_rows FINAL WHERE chain_id = @chain AND wallet IN (SELECT sender FROM lately))
				AND sender NOT IN (SELECT wallet FROM wallet_event_rows WHERE chain_id = @chain AND kind != '' AND has(events, 'owners-reset')
					AND wallet IN (SELECT sender FROM lately))
			ORDER BY uses DESC LIMIT @limit)`,
		clickhouse.Named("chain", chainID), clickhouse.Named("since", uint64(since)), clickhouse.Named("limit", limit)).Scan(&found)
	for _, wallet := range found {
		wallets = append(wallets, common.HexToAddress(wallet))
	}
	return wallets, err
}

// OldestRound returns the first round of the unbroken run of stored ones that leads up to a round.
func (m Memory) OldestRound(ctx context.Context, chainID uint64, of segment.Price) (segment.Price, error) {
	err := Each(ctx, m.DB, `
		WITH stored AS (SELECT round, valid_from FROM feed_price_rows WHERE chain_id = ? AND feed = ? AND phase = ? AND round < ?)
		SELECT round, toUInt32(valid_from) FROM stored
		WHERE ? IN (SELECT round + 1 FROM stored) AND round NOT IN (SELECT round + 1 FROM stored) ORDER BY round DESC LIMIT 1`,
		[]any{chainID, hexutil.Encode(of.Feed[:]), of.Phase, of.Round, of.Round}, func(row Row) error { return row.Scan(&of.Round, &of.From) })
	return of, err
}
