package partystore

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/ClickHouse/clickhouse-go/v2"
	"golang.org/x/sync/errgroup"

	"github.com/opscope/opscope/internal/erc4337/wallets"
	"github.com/opscope/opscope/internal/store"
)

// WalletKey names an address on one chain.
type WalletKey struct {
	ChainID uint64
	Address string
}

// WalletStates returns what the view wallet_states has of some addresses, on all chains.
func WalletStates(ctx context.Context, db clickhouse.Conn, addresses []string) (map[WalletKey]wallets.State, error) {
	if len(addresses) == 0 {
		return nil, nil
	}
	var states map[WalletKey]wallets.State
	var given givenKinds
	reads, reading := errgroup.WithContext(ctx)
	reads.Go(func() (err error) {
		states, err = readStates(reading, db, addresses)
		return err
	})
	reads.Go(func() (err error) {
		given, err = readGivenKinds(reading, db)
		return err
	})
	err := reads.Wait()
	if err == nil {
		err = given.addSenders(ctx, db, addresses, states)
	}
	if err != nil {
		return nil, fmt.Errorf("reading the wallets' states: %w", err)
	}
	for key, state := range states {
		kind := given.first(key.ChainID, key.Address, state.Delegate, state.Implementation, state.Factory)
		state.Kind = cmp.Or(kind, state.Kind)
		states[key] = state
	}
	return states, nil
}

// MostOwned is how many of the wallets that ever had an owner are looked at, those that got it last.
const MostOwned = 1000

// everOwned has the expression of the index by_owner. A row that a reorg has outdated does no harm here.
const everOwned = `
	SELECT wallet FROM (
		SELECT wallet, block_time FROM wallet_event_rows
		WHERE has(arrayFilter((s, e) -> e = 'owner-added', subjects, events), ?)
		UNION ALL
		SELECT wallet, toDateTime(0, 'UTC') FROM wallet_lookup_rows
		WHERE has(arrayFilter((s, e) -> e = 'owner-added', subjects, events), ?))
	WHERE wallet != ?
	GROUP BY wallet ORDER BY max(block_time) DESC, wallet LIMIT ?`

// OwnedBy returns some of the other wallets that an address now owns, on any chain.
func OwnedBy(ctx context.Context, db clickhouse.Conn, owner string, most int) (owned []string, err error) {
	args := []any{owner, owner, owner, MostOwned}
	candidates, err := store.Collect(ctx, db, everOwned, args, func(wallet *string) []any { return []any{wallet} })
	if err != nil {
		return nil, fmt.Errorf("finding an owner's wallets: %w", err)
	}
	const atOnce = 100
	for some := range slices.Chunk(candidates, atOnce) {
		states, err := WalletStates(ctx, db, some)
		if err != nil {
			return nil, err
		}
		isOwned := map[string]bool{}
		for key, state := range states {
			isOwned[key.Address] = isOwned[key.Address] || slices.Contains(state.Owners, owner)
		}
		owned = append(owned, slices.DeleteFunc(some, func(wallet string) bool { return !isOwned[wallet] })...)
		if len(owned) >= most {
			return owned[:most], nil
		}
	}
	return owned, nil
}

// Under FINAL, ClickHouse does not itself read the wallets first and the other columns only where they match.
const statesQuery = `
	SELECT chain_id, wallet, kind, factory, implementation, delegate, owners, threshold, modules, guardians
	FROM wallet_rows FINAL PREWHERE wallet IN ?`

func readStates(ctx context.Context, db clickhouse.Conn, addresses []string) (map[WalletKey]wallets.State, error) {
	states := map[WalletKey]wallets.State{}
	err := store.Each(ctx, db, statesQuery, []any{store.SortedSet(addresses)}, func(row store.Row) error {
		var key WalletKey
		var s wallets.State
		err := row.Scan(&key.ChainID, &key.Address, &s.Kind, &s.Factory, &s.Implementation, &s.Delegate,
			&s.Owners, &s.Threshold, &s.Modules, &s.Guardians)
		states[key] = s
		return err
	})
	return states, err
}

// givenKinds are the kinds in the user's labels. Chain 0 stands for all chains.
type givenKinds map[WalletKey]string

func readGivenKinds(ctx context.Context, db clickhouse.Conn) (givenKinds, error) {
	const query = `
		SELECT groupArrayIf(chain_id, overrides_kind), groupArrayIf(address, overrides_kind),
			groupArrayIf(wallet_kind, overrides_kind)
		FROM label_rows
		GROUP BY generation ORDER BY generation DESC LIMIT 1`
	var chainIDs []uint64
	var addresses, kinds []string
	err := store.ScanOne(ctx, db, query, nil, &chainIDs, &addresses, &kinds)
	given := givenKinds{}
	for i, kind := range kinds {
		given[WalletKey{chainIDs[i], addresses[i]}] = kind
	}
	return given, err
}

// first returns the kind of the first address that has one, on a chain or on all.
func (g givenKinds) first(chainID uint64, addresses ...string) string {
	for _, address := range addresses {
		if kind := cmp.Or(g[WalletKey{chainID, address}], g[WalletKey{0, address}]); kind != "" {
			return kind
		}
	}
	return ""
}

// addSenders lists the labelled ones among some addresses where they have sent an operation.
// A label may be all that is known of such a wallet.
func (g givenKinds) addSenders(
	ctx context.Context, db clickhouse.Conn, addresses []string, states map[WalletKey]wallets.State,
) error {
	isLabelled := map[string]bool{}
	for key := range g {
		isLabelled[key.Address] = true
	}
	var labelled []string
	for _, address := range addresses {
		if isLabelled[address] {
			labelled = append(labelled, address)
		}
	}
	if len(labelled) == 0 {
		return nil
	}
	const query = "SELECT DISTINCT chain_id, sender FROM sender_rows WHERE sender IN ?"
	return store.Each(ctx, db, query, []any{store.SortedSet(labelled)}, func(row store.Row) error {
		var key WalletKey
		err := row.Scan(&key.ChainID, &key.Address)
		if _, known := states[key]; !known {
			states[key] = wallets.State{}
		}
		return err
	})
}
