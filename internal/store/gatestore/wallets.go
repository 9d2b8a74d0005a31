package gatestore

import (
	"context"
	"math/big"
	"time"

	"github.com/ClickHouse/clickhouse-go/v2"

	"github.com/opscope/opscope/internal/store"
)

// Wallet is one on one chain.
type Wallet struct {
	ChainID uint64
	Address string
}

// Known returns those of some wallets that have an operation, each with the factory that deployed it, or "".
func Known(ctx context.Context, db clickhouse.Conn, wallets []Wallet) (map[Wallet]string, error) {
	var chainIDs []uint64
	var addresses []string
	for _, w := range wallets {
		chainIDs = append(chainIDs, w.ChainID)
		addresses = append(addresses, w.Address)
	}
	// Without the subqueries, the ids would be hashed again for each row, and the index would not be used.
	query := `
		WITH (SELECT arrayMap((chain_id, sender) -> ` + store.WalletID + `, ?, ?)) AS ids
		SELECT indexOf(ids, id), argMax(toString(factory), rank) FROM earliest_rows
		WHERE id IN (SELECT arrayJoin(ids)) GROUP BY deploys, id HAVING toUInt128(max(rank)) != 0`
	known := map[Wallet]string{}
	return known, store.Each(store.OnOneThread(ctx), db, query, []any{chainIDs, addresses}, func(row store.Row) error {
		var place uint64
		var factory string
		err := row.Scan(&place, &factory)
		if err == nil {
			known[wallets[place-1]] = max(known[wallets[place-1]], factory)
		}
		return err
	})
}

// PaidWallet is what a paymaster has paid for one wallet and project.
type PaidWallet struct {
	Wallet
	Paymaster, Project string
	Operations         uint64
	IsNew              bool
}

// PaidWallets lists those of some paymasters since some time.
func PaidWallets(ctx context.Context, db clickhouse.Conn, paymasters []string, since time.Time) ([]PaidWallet, error) {
	q := store.From("operation_rows AS o FINAL").During(&since, nil).Among("paymaster", paymasters)
	senders := "id IN (" + q.Text(store.WalletID) + ")"
	q.Groups = "GROUP BY ALL"
	query := q.Text("chain_id, sender, ifNull(toString(paymaster), ''), " + store.ProjectAmong(senders) +
		", count(), toBool(max(" + store.IsNewAmong(senders) + "))")
	var all []PaidWallet
	err := store.EachBound(ctx, db, query, q.Values, func(row store.Row) error {
		var w PaidWallet
		err := row.Scan(&w.ChainID, &w.Address, &w.Paymaster, &w.Project, &w.Operations, &w.IsNew)
		all = append(all, w)
		return err
	})
	return all, err
}

// Group is some new wallets whose first operations had the same app and factory.
type Group struct {
	App, Factory *string
	Owner        *string // that more than half of them have, if there are several
	Wallets      uint64
	Operations   uint64
	Spend        *big.Int
	Addresses    []string
}

// NewWallets groups those that some operations show to be new, the costliest group first.
func NewWallets(ctx context.Context, db clickhouse.Conn, f store.Filter, groups int, withAddresses bool) ([]*Group, error) {
	q := store.From("operation_rows AS o FINAL").Matching(f)
	senders := q.Text("sender")
	isNew := store.IsNewAmong("id IN (" + q.Text(store.WalletID) + ")")
	q.Groups = "GROUP BY chain_id, sender HAVING max(is_new)"
	wallets := q.Text("chain_id, sender AS wallet, count() AS sent, sum(actual_gas_cost) AS paid, " +
		"anyIf(app, " + isNew + " AS is_new) AS first_app, anyIf(toString(factory), is_new) AS first_factory")
	query := q.Values.Bind(`
		SELECT first_app, first_factory,
			if(sum(sharing) > 1 AND 2 * max(if(owner = '', 0, sharing)) > sum(sharing), argMax(owner, sharing), NULL),
			sum(sharing), sum(operations), sum(spend), groupArrayArray(listed)
		FROM (
			SELECT first_app, first_factory, ifNull(first_owner, '') AS owner, count() AS sharing, sum(sent) AS operations,
				sum(paid) AS spend, groupArrayIf(wallet, ?) AS listed
			FROM (`, withAddresses) + wallets + `) AS w
			LEFT ANY JOIN (SELECT chain_id, wallet, owners[1] AS first_owner FROM wallet_rows FINAL WHERE wallet IN (` + senders + `)) AS s
				USING (chain_id, wallet)
			GROUP BY first_app, first_factory, owner)
		GROUP BY first_app, first_factory
		ORDER BY sum(spend) DESC, first_app, first_factory` + q.Values.Bind(" LIMIT ?", groups)
	found := []*Group{}
	err := store.EachBound(ctx, db, query, q.Values, func(row store.Row) error {
		g := new(Group)
		found = append(found, g)
		return row.Scan(&g.App, &g.Factory, &g.Owner, &g.Wallets, &g.Operations, &g.Spend, &g.Addresses)
	})
	return found, err
}
