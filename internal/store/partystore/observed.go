package partystore

import (
	"context"
	"slices"

	"github.com/ClickHouse/clickhouse-go/v2"
	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"

	"github.com/opscope/opscope/internal/segment"
	"github.com/opscope/opscope/internal/store"
)

// Observed tells an ingester what it has to ask a node's state for.
type Observed struct{ DB clickhouse.Conn }

// Deposits lists the paymasters' deposits that were used in the chain's last 30 stored days.
func (o Observed) Deposits(ctx context.Context, chainID uint64) (deposits []segment.Deposit, err error) {
	var pairs [][]string
	const query = `
		SELECT groupUniqArray([entry_point, paymaster])
		FROM charged_rows
		WHERE chain_id = ? AND last_day + 30 >= (SELECT max(last_day) FROM charged_rows WHERE chain_id = ?)`
	err = store.ScanOne(ctx, o.DB, query, []any{chainID, chainID}, &pairs)
	for _, pair := range pairs {
		deposits = append(
			deposits, segment.Deposit{EntryPoint: common.HexToAddress(pair[0]), Account: common.HexToAddress(pair[1])},
		)
	}
	return deposits, err
}

// UnknownWallets lists the senders, in rows from a version on, that are to be looked up: first those that an
// operation has left in doubt, then those that were neither seen to be deployed nor looked up, the busiest first.
func (o Observed) UnknownWallets(
	ctx context.Context, chainID uint64, since segment.Version, limit int,
) (wallets []common.Address, err error) {
	var found []string
	const query = `
		WITH lately AS (
			SELECT sender, count() AS uses
			FROM operation_rows
			WHERE chain_id = ? AND version >= ? AND NOT deleted
			GROUP BY sender HAVING count(factory) = 0)
		SELECT groupArray(sender) FROM (
			SELECT sender FROM lately
			WHERE sender NOT IN (
					SELECT wallet FROM wallet_lookup_rows FINAL
					WHERE chain_id = ? AND wallet IN (SELECT sender FROM lately))
				AND sender NOT IN (
					SELECT wallet FROM wallet_event_rows
					WHERE chain_id = ? AND kind != '' AND has(events, 'owners-reset')
						AND wallet IN (SELECT sender FROM lately))
			ORDER BY uses DESC LIMIT ?)`
	err = store.ScanOne(ctx, o.DB, query, []any{chainID, uint64(since), chainID, chainID, limit}, &found)
	if err != nil {
		return nil, err
	}
	doubted, err := o.doubtedWallets(ctx, chainID, since, limit)
	for _, text := range append(doubted, found...) {
		if wallet := common.HexToAddress(text); len(wallets) < limit && !slices.Contains(wallets, wallet) {
			wallets = append(wallets, wallet)
		}
	}
	return wallets, err
}

// doubtedWallets lists those that, since their last look-up, have lost track of
// their owners, were upgraded, or have named another delegate than it found.
func (o Observed) doubtedWallets(
	ctx context.Context, chainID uint64, since segment.Version, limit int,
) (wallets []string, err error) {
	const query = `
		WITH doubts AS (
			SELECT wallet, block_number, subjects[indexOf(events, 'delegated')] AS delegate,
				has(events, 'owners-unknown')
					OR has(events, 'upgraded') AND NOT hasAny(events, ['deployed', 'owners-reset']) AS changed
			FROM wallet_event_rows
			WHERE chain_id = ? AND version >= ? AND NOT deleted AND (changed OR has(events, 'delegated')))
		SELECT groupArray(wallet) FROM (
			SELECT d.wallet AS wallet
			FROM doubts AS d
			LEFT JOIN (
				SELECT wallet, block_number, subjects[indexOf(events, 'delegated')] AS delegate
				FROM wallet_lookup_rows FINAL
				WHERE chain_id = ? AND wallet IN (SELECT wallet FROM doubts)) AS l ON l.wallet = d.wallet
			WHERE d.block_number > l.block_number AND (d.changed OR d.delegate != l.delegate)
			GROUP BY wallet ORDER BY min(d.block_number) LIMIT ?)`
	err = store.ScanOne(ctx, o.DB, query, []any{chainID, uint64(since), chainID, limit}, &wallets)
	return wallets, err
}

// OldestRound returns the first round of the unbroken run of stored ones that leads up to a round.
func (o Observed) OldestRound(ctx context.Context, chainID uint64, of segment.Price) (segment.Price, error) {
	return o.oldestRound(ctx, chainID, of, "feed_price_rows WHERE")
}

// OldestTokenRound is OldestRound for a token's feed.
func (o Observed) OldestTokenRound(ctx context.Context, chainID uint64, of segment.TokenPrice) (segment.Price, error) {
	return o.oldestRound(ctx, chainID, of.Price, "token_price_rows WHERE token = ? AND", hexutil.Encode(of.Token[:]))
}

func (o Observed) oldestRound(
	ctx context.Context, chainID uint64, of segment.Price, rounds string, args ...any,
) (segment.Price, error) {
	query := `
		WITH stored AS (
			SELECT round, valid_from FROM ` + rounds + ` chain_id = ? AND feed = ? AND phase = ? AND round < ?)
		SELECT round, toUInt32(valid_from)
		FROM stored
		WHERE ? IN (SELECT round + 1 FROM stored) AND round NOT IN (SELECT round + 1 FROM stored)
		ORDER BY round DESC LIMIT 1`
	args = append(args, chainID, hexutil.Encode(of.Feed[:]), of.Phase, of.Round, of.Round)
	err := store.ScanOne(ctx, o.DB, query, args, &of.Round, &of.From)
	return of, err
}
