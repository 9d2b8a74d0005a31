package observe

import (
	"context"
	"slices"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/ingest/internal/observe/lookup"
	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/segment"
)

const (
	// walletsPerRound are looked up between two waits, at a rate.
	walletsPerRound = 50
	// walletInterval lets a round's answers be stored before the next search.
	walletInterval = 3 * time.Second
)

// walletReader asks the chain about the senders whose deployment was not seen, and
// again when an operation leaves one in doubt. The stored answers are its cache.
type walletReader struct {
	*Observer
	refused bool // the last look-up failed
}

func (r *walletReader) round(ctx context.Context) (time.Duration, error) {
	if !r.Once && !r.Plan.ReachesStart() { // a backfill may yet bring their deployments
		return time.Second, nil
	}
	pace, _ := r.paces()
	if wait := r.allowance.until(walletReserve); pace.Shared && wait > 0 && r.wallets.searched() {
		return wait, nil
	}
	began := time.Now()
	settled := r.Plan.Settled(began.Add(-time.Minute))
	err := r.wallets.refresh(settled, func(since segment.Version) (coverage.Unknowns, error) {
		return r.Memory.UnknownWallets(ctx, r.ChainID, r.Settings.Watched, since, longestBacklog)
	})
	if err != nil {
		return walletInterval, err
	}
	searched := time.Since(began)
	waiting, wait := r.wallets.addresses(r.refused), LookupInterval
	if pace.Shared {
		err = r.readAllowed(ctx, pace, waiting)
	} else {
		waiting = waiting[:min(len(waiting), walletsPerRound)]
		wait = max(walletInterval, atRate(len(waiting), pace.PerSecond))
		err = r.read(ctx, pace, waiting)
	}
	return max(wait, restAfter(searched, r.wallets.isEmpty(), r.CountChains())), err
}

// readAllowed reads as many as the allowance covers.
func (r *walletReader) readAllowed(ctx context.Context, pace Pace, waiting []common.Address) error {
	defer r.allowance.inTurn(ctx, pace)()
	for {
		count := min(len(waiting), r.allowance.left()/walletReserve)
		if count <= 0 {
			return nil
		}
		if err := r.read(ctx, pace, waiting[:count]); err != nil {
			return err
		}
		waiting = waiting[count:]
	}
}

func (r *walletReader) read(ctx context.Context, pace Pace, wallets []common.Address) error {
	if len(wallets) == 0 {
		return nil
	}
	err := r.atTop(ctx, func(at point) error {
		counted, calls := r.allowance.count(ctx, pace)
		// A first one alone finds out cheaply whether the node can tell at all.
		found, err := lookup.Wallets(counted, at.source.Provider, at.top.To, wallets[:1])
		if err != nil {
			return err
		}
		rest, refusal := lookup.Wallets(counted, at.source.Provider, at.top.To, wallets[1:])
		raw := &segment.Raw{ChainID: r.ChainID}
		for i, changes := range slices.Concat(found, rest) {
			raw.WalletLookups = append(raw.WalletLookups, segment.WalletLookup{
				Wallet: wallets[i], BlockNumber: at.top.To, Version: at.version, Changes: changes,
			})
		}
		if err := r.Out.Send(ctx, raw); err != nil {
			return err
		}
		r.wallets.finish(wallets[:len(raw.WalletLookups)], calls.Load())
		return refusal
	})
	r.refused = err != nil
	return err
}
