package partystore

import (
	"context"

	"github.com/ClickHouse/clickhouse-go/v2"
	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"

	"github.com/opscope/opscope/internal/coverage"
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

// A wallet is in doubt if, since its last look-up, it has lost track of its
// owners, was upgraded, or has named another delegate than that found.
const unknownWallets = `
	WITH ? AS chain, ? AS since,
		lately AS (
			SELECT sender, count() AS uses, count(factory) > 0 AS deployed,
				countIf(has(?, ifNull(toString(paymaster), ''))) > 0 AS watched
			FROM operation_rows
			WHERE chain_id = chain AND version >= since AND NOT deleted
			GROUP BY sender),
		doubts AS (
			SELECT wallet, block_number, subjects[indexOf(events, 'delegated')] AS delegate,
				has(events, 'owners-unknown')
					OR has(events, 'upgraded') AND NOT hasAny(events, ['deployed', 'owners-reset']) AS changed
			FROM wallet_event_rows
			WHERE chain_id = chain AND version >= since AND NOT deleted AND (changed OR has(events, 'delegated')))
	SELECT sender, toBool(watched), uses, count() OVER ()
	FROM lately
	WHERE sender IN (
			SELECT d.wallet
			FROM doubts AS d
			LEFT JOIN (
				SELECT wallet, block_number, subjects[indexOf(events, 'delegated')] AS delegate
				FROM wallet_lookup_rows FINAL
				WHERE chain_id = chain AND wallet IN (SELECT wallet FROM doubts)) AS l ON l.wallet = d.wallet
			WHERE d.block_number > l.block_number AND (d.changed OR d.delegate != l.delegate))
		OR NOT deployed
			AND sender NOT IN (
				SELECT wallet FROM wallet_lookup_rows FINAL
				WHERE chain_id = chain AND wallet IN (SELECT sender FROM lately WHERE NOT deployed))
			AND sender NOT IN (
				SELECT wallet FROM wallet_event_rows
				WHERE chain_id = chain AND kind != '' AND has(events, 'owners-reset')
					AND wallet IN (SELECT sender FROM lately WHERE NOT deployed))
	ORDER BY watched DESC, uses DESC LIMIT ?`

// UnknownWallets finds the senders, in rows from a version on, that an operation has left in doubt, or that were
// neither seen to be deployed nor looked up. Those of the watched paymasters come first, then the busiest.
func (o Observed) UnknownWallets(
	ctx context.Context, chainID uint64, watched []common.Address, since segment.Version, limit int,
) (coverage.Unknowns, error) {
	paymasters := make([]string, len(watched))
	for i, paymaster := range watched {
		paymasters[i] = hexutil.Encode(paymaster[:])
	}
	return o.unknowns(ctx, unknownWallets, chainID, uint64(since), paymasters, limit)
}

func (o Observed) unknowns(ctx context.Context, query string, args ...any) (found coverage.Unknowns, err error) {
	type row struct {
		coverage.Unknown
		address string
	}
	rows, err := store.Collect(ctx, o.DB, query, args, func(r *row) []any {
		return []any{&r.address, &r.First, &r.Uses, &found.Count}
	})
	for _, r := range rows {
		r.Address = common.HexToAddress(r.address)
		found.Top = append(found.Top, r.Unknown)
	}
	return found, err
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
