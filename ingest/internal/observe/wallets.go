package observe

import (
	"context"
	"slices"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/ingest/internal/observe/lookup"
	"github.com/opscope/opscope/internal/segment"
)

// lookupBurst is how many wallets are looked up between two waits.
const lookupBurst = 50

// walletReader asks the chain about the senders whose deployment was not seen, and
// again when an operation leaves one in doubt. The stored answers are its cache.
type walletReader struct {
	*Observer
	since segment.Version // older rows' senders are all done
}

func (r *walletReader) round(ctx context.Context) (time.Duration, error) {
	if !r.Once && !r.Plan.ReachesStart() { // a backfill may yet bring their deployments
		return time.Second, nil
	}
	began, done := time.Now(), false
	wallets, err := r.Memory.UnknownWallets(ctx, r.ChainID, r.since, lookupBurst)
	if err == nil && len(wallets) > 0 {
		err = r.atTop(ctx, func(at point) error {
			done = true
			return r.read(ctx, at, wallets)
		})
	}
	caughtUp := err == nil && (len(wallets) == 0 || done && len(wallets) < lookupBurst)
	if caughtUp {
		r.since = r.Plan.Settled(began.Add(-time.Minute))
	}
	rest := restAfter(time.Since(began), caughtUp, r.CountChains())
	return max(3*time.Second, rest, atRate(len(wallets), r.Settings.WalletLookups)), err
}

func (r *walletReader) read(ctx context.Context, at point, wallets []common.Address) error {
	// A first one alone finds out cheaply whether the node can tell at all.
	found, err := lookup.Wallets(ctx, at.source.Provider, at.top.To, wallets[:1])
	if err != nil {
		return err
	}
	rest, err := lookup.Wallets(ctx, at.source.Provider, at.top.To, wallets[1:])
	if err != nil {
		return err
	}
	raw := &segment.Raw{ChainID: r.ChainID}
	for i, changes := range slices.Concat(found, rest) {
		raw.WalletLookups = append(raw.WalletLookups, segment.WalletLookup{
			Wallet: wallets[i], BlockNumber: at.top.To, Version: at.version, Changes: changes,
		})
	}
	return r.Out.Send(ctx, raw)
}
