package graph

import (
	"context"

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
		columns := walletActivity.columns(sel.Only(activityFields...).Names("chainId", "address", "operationCount"))
		query := walletActivity.All().Equal("address", &address).OrderBy("chainId")
		wallet.Chains, err = store.Read(reading, r.db, query, columns)
		return err
	})
	reads.Go(func() (err error) {
		states, err = r.readStates(reading, []string{address}, sel)
		return err
	})
	if err := reads.Wait(); err != nil {
		return nil, err
	}
	for _, chain := range wallet.Chains {
		wallet.OperationCount += chain.OperationCount
	}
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

func (r *resolver) describeWallets(ctx context.Context, rows []*walletChain, sel selection.Set) error {
	names := sel.Only(activityFields...).Names()
	if sel.Has("status") {
		names = append(names, "operationCount")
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
		state := states[partystore.WalletKey{ChainID: w.ChainID, Address: w.Address}]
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
		case w.OperationCount > 0:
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
		"label": func(selection.Set) error { return walletActivity.label(ctx, r.db, rows, sel) },
		"chain": toChain(ctx, r, rows, func(w *walletChain) (uint64, **model.Chain) { return w.ChainID, &w.Chain }),
	})
}

type walletResolver root

func (x walletResolver) Operations(
	ctx context.Context, w *model.Wallet, where *model.OperationFilter, first int, after *string,
) (*model.UserOperationConnection, error) {
	return x.r.operationPage(ctx, operations.ByTime().SentBy(&w.Address), where, first, after)
}
