package ingest

import (
	"context"
	"slices"
	"time"

	"github.com/opscope/opscope/ingest/internal/lookup"
	"github.com/opscope/opscope/internal/pause"
	"github.com/opscope/opscope/internal/segment"
)

// lookupBurst is how many wallets are looked up between two waits.
const lookupBurst = 50

// lookUpWallets asks the chain about the senders whose deployment was not seen, and
// again when an operation leaves one in doubt. The stored answers are its cache.
func (c *chain) lookUpWallets(ctx context.Context) error {
	var since segment.Version // older rows' senders are all done
	failures := pause.Backoff(10*time.Second, 30*time.Minute)
	enabled := c.settings.WalletLookups > 0
	if c.memory == nil || c.once || !enabled {
		return nil
	}
	wait, failing := time.Second, false
	for pause.Sleep(ctx, wait) {
		wait = time.Second
		if !c.plan.reachesStart() { // a backfill may yet bring their deployments
			continue
		}
		began := time.Now()
		done, err := c.lookUpSome(ctx, since)
		if err != nil && !failing && ctx.Err() == nil {
			c.log.Warn("cannot look up wallets, and will keep trying; their kinds and owners stay unknown",
				"error", err)
		}
		failing = err != nil
		if failing {
			wait = failures.NextBackOff()
			continue
		}
		failures.Reset()
		caughtUp := done < lookupBurst
		if caughtUp {
			since = c.plan.settled(began.Add(-time.Minute))
		}
		atConfiguredRate := time.Duration(float64(done) / c.settings.WalletLookups * float64(time.Second))
		rest := restAfter(time.Since(began), caughtUp, c.searchShares())
		wait = max(3*time.Second, rest, atConfiguredRate)
	}
	return nil
}

func (c *chain) lookUpSome(ctx context.Context, since segment.Version) (int, error) {
	top, _, version, ok := c.plan.observable()
	if !ok {
		return lookupBurst, nil
	}
	wallets, err := c.memory.UnknownWallets(ctx, c.id, since, lookupBurst)
	if err != nil || len(wallets) == 0 {
		return 0, err
	}
	source, ok := c.providers.forBlocks(ctx, top.To)
	if !ok {
		return 0, ctx.Err()
	}
	defer c.providers.done(source)
	// A first one alone finds out cheaply whether the node can tell at all.
	found, err := lookup.Wallets(ctx, source.Provider, top.To, wallets[:1])
	if err != nil {
		return 0, err
	}
	rest, err := lookup.Wallets(ctx, source.Provider, top.To, wallets[1:])
	if err != nil {
		return 0, err
	}
	raw := &segment.Raw{ChainID: c.id}
	for i, changes := range slices.Concat(found, rest) {
		raw.WalletLookups = append(raw.WalletLookups, segment.WalletLookup{
			Wallet: wallets[i], BlockNumber: top.To, Version: version, Changes: changes,
		})
	}
	return len(wallets), c.out.Send(ctx, raw)
}
