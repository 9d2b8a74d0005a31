package graph

import (
	"cmp"
	"context"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/opscope/opscope/graph/internal/model"
	"github.com/opscope/opscope/graph/internal/selection"
	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/erc4337/wallets"
	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/internal/store/partystore"
)

type walletChain = model.WalletChain

var (
	walletActivity = &table[walletChain]{partystore.WalletActivity, model.WalletChainFields, nil}

	activityFields = []string{"operationCount", "factory", "deployedBlock", "deployedAt", "firstSeen", "lastSeen"}
	stateFields    = []string{
		"walletKind",
		"owners",
		"threshold",
		"custody",
		"modules",
		"guardians",
		"implementation",
		"delegate",
		"knownAsOf",
	}
)

func newWallet(key chainKey) *walletChain {
	return &walletChain{ChainID: key.chainID, Address: key.text}
}

func (r *resolver) Wallet(ctx context.Context, given, name *string) (wallet *model.Wallet, err error) {
	address, err := r.walletAddress(ctx, given, name)
	if err != nil {
		return nil, err
	}
	wallet, sel := &model.Wallet{Address: address}, selection.Asked(ctx).Below("chains", "allChains")
	if selection.Asked(ctx).Has(accountFields...) {
		wallet.Complete, wallet.Problems, err = lacks(ctx, nil, coverage.Question{})
	}
	if err != nil || !selection.Asked(ctx).Has("operationCount", "chains", "allChains") {
		return wallet, err
	}
	var states walletStates
	reads, reading := errgroup.WithContext(ctx)
	reads.Go(func() (err error) {
		columns := walletActivity.columns(
			sel.Only(activityFields...).Names("chainId", "address", "operationCount", "lastSeen"),
		)
		query := walletActivity.All().Equal("address", &address).OrderBy("chainId")
		wallet.Chains, err = store.Read(reading, r.db, query, columns)
		return err
	})
	reads.Go(func() (err error) {
		states, err = partystore.WalletStates(reading, r.db, []string{address})
		return err
	})
	if err := reads.Wait(); err != nil {
		return nil, err
	}
	for _, chain := range wallet.Chains {
		wallet.OperationCount += chain.OperationCount
	}
	wallet.Chains = withPlainSafes(wallet.Chains, states)
	rows := wallet.Chains
	if selection.Asked(ctx).Has("allChains") {
		ids, err := r.progress.ChainIDs(ctx)
		if err != nil {
			return nil, err
		}
		seen := grouped(wallet.Chains, func(w *walletChain) uint64 { return w.ChainID })
		wallet.AllChains = mapped(
			ids, func(id uint64) *walletChain { return append(seen[id], newWallet(chainKey{id, address}))[0] },
		)
		rows = append(wallet.AllChains[:len(ids):len(ids)], rows...)
	}
	return wallet, r.describeStates(ctx, rows, states, sel)
}

// withPlainSafes adds the chains on which a wallet has a state but no operation.
func withPlainSafes(chains []*walletChain, states walletStates) []*walletChain {
	for key := range states {
		if !slices.ContainsFunc(chains, func(w *walletChain) bool { return w.ChainID == key.ChainID }) {
			chains = append(chains, newWallet(chainKey{key.ChainID, key.Address}))
		}
	}
	slices.SortFunc(chains, func(a, b *walletChain) int { return cmp.Compare(a.ChainID, b.ChainID) })
	return chains
}

// dateFacts sets knownAsOf. Only a Safe is followed outside its operations.
func dateFacts(ctx context.Context, rows []*walletChain) error {
	basis, err := accountOf(ctx).basis()
	if err != nil {
		return err
	}
	chains := basis.Chains(nil)
	for _, w := range rows {
		w.KnownAsOf = w.LastSeen
		progress := chains[w.ChainID]
		for _, span := range progress.Spans {
			until := store.Time(span.ToTime)
			if w.KnownAsOf != nil && !until.After(*w.KnownAsOf) {
				continue
			}
			if span.Stored() && span.Scope.Safes && *orEmpty(w.WalletKind) == "safe" {
				w.KnownAsOf = &until
			} else if w.KnownAsOf != nil {
				break
			}
		}
	}
	return nil
}

func (r *resolver) describeWallets(ctx context.Context, rows []*walletChain, sel selection.Set) error {
	names := sel.Only(activityFields...).Names()
	if sel.Has("status", "knownAsOf") {
		names = append(names, "operationCount", "lastSeen")
	}
	if err := walletActivity.complete(ctx, r.db, rows, names); err != nil {
		return err
	}
	states, err := r.readStates(ctx, mapped(rows, func(w *walletChain) string { return w.Address }), sel)
	if err != nil {
		return err
	}
	return r.describeStates(ctx, rows, states, sel)
}

type walletStates = map[partystore.WalletKey]wallets.State

// readStates reads nothing unless a field needs it.
func (r *resolver) readStates(ctx context.Context, addresses []string, sel selection.Set) (walletStates, error) {
	if !sel.Has("status") && !sel.Has(stateFields...) {
		return nil, nil
	}
	return partystore.WalletStates(ctx, r.db, addresses)
}

func (r *resolver) describeStates(
	ctx context.Context, rows []*walletChain, states walletStates, sel selection.Set,
) error {
	for _, w := range rows {
		state, hasState := states[partystore.WalletKey{ChainID: w.ChainID, Address: w.Address}]
		w.WalletKind = unlessZero(state.Kind)
		w.Owners = state.Owners
		w.Threshold = unlessZero(state.Threshold)
		w.Custody = unlessZero(state.Custody())
		w.Modules = state.Modules
		w.Guardians = state.Guardians
		w.Implementation = unlessZero(state.Implementation)
		w.Delegate = unlessZero(state.Delegate)
		switch {
		case w.Delegate != nil:
			w.Status = model.WalletStatusDelegated
		case w.OperationCount > 0 || hasState:
			w.Status = model.WalletStatusDeployed
		default:
			w.Status = model.WalletStatusNotSeenDeployed
		}
	}
	needs := func(w *walletChain) ([]uint64, coverage.Question) {
		return []uint64{w.ChainID}, coverage.Question{Calldata: sel.Has(stateFields...)}
	}
	if err := walletActivity.mark(ctx, rows, sel, needs); err != nil {
		return err
	}
	return follow(rows, sel, map[string]link{
		"knownAsOf": func(selection.Set) error { return dateFacts(ctx, rows) },
		"label":     func(selection.Set) error { return walletActivity.label(ctx, r.db, rows, sel) },
		"chain":     toChain(ctx, r, rows, func(w *walletChain) (uint64, **model.Chain) { return w.ChainID, &w.Chain }),
	})
}

type walletResolver root

func (x walletResolver) Operations(
	ctx context.Context, w *model.Wallet, where *model.OperationFilter, first int, after *string,
) (*model.UserOperationConnection, error) {
	return x.r.operationPage(ctx, operations.ByTime().SentBy(&w.Address), where, first, after)
}
