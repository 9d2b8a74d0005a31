package ingest

import (
	"context"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/internal/pause"
	"github.com/opscope/opscope/internal/segment"
)

// Memory tells an ingester what earlier runs have stored, beside the ranges.
type Memory interface {
	// Deposits lists the deposits that have paid for operations.
	Deposits(ctx context.Context, chainID uint64) ([]segment.Deposit, error)
	// UnknownWallets lists senders, in rows from a version on, that were neither deployed nor looked up.
	UnknownWallets(ctx context.Context, chainID uint64, since segment.Version, limit int) ([]common.Address, error)
	// OldestRound returns the first round of the unbroken run of stored ones that leads up to a round.
	OldestRound(ctx context.Context, chainID uint64, of segment.Price) (segment.Price, error)
}

// observe asks the node's state for what no block tells. It holds up no segment.
func (c *chain) observe(ctx context.Context) error {
	if c.memory == nil {
		return nil
	}
	if deposits, err := c.memory.Deposits(ctx, c.id); err == nil {
		for _, deposit := range deposits {
			if c.settings.Scope.Follows(deposit.Account) {
				c.balances.add(deposit)
			}
		}
	}
	for _, entryPoint := range c.settings.Scope.EntryPoints {
		for _, paymaster := range c.settings.Watched {
			c.balances.add(segment.Deposit{EntryPoint: entryPoint.Address, Account: paymaster})
		}
	}
	for !c.once && pause.Sleep(ctx, time.Second) {
		if err := c.observeBalances(ctx, c.settings.ReconcileInterval); err != nil {
			return err
		}
	}
	return nil
}

// finish ends a single pass: it observes once, and waits until its last report is stored.
func (c *chain) finish(ctx context.Context) error {
	if c.memory != nil {
		limited, cancel := context.WithTimeout(ctx, time.Minute)
		defer cancel()
		if err := c.observeBalances(limited, 0); err != nil && limited.Err() == nil {
			return err
		}
		c.finishTokens(limited)
		for _, p := range c.pricers {
			if err := p.read(limited); err != nil {
				c.log.Warn("not all prices were read; the next run reads the rest", "error", err)
			}
		}
		if c.settings.WalletLookups > 0 {
			if _, err := c.lookUpSome(limited, 0); err != nil {
				c.log.Warn("cannot look up wallets; the next run tries again", "error", err)
			}
		}
	}
	sent := c.plan.stampNow().Fetched()
	if err := c.sendStatus(ctx, false); err != nil {
		return err
	}
	for pause.Sleep(ctx, progressInterval/40) {
		progress, err := c.progress(ctx, c.id)
		arrived := err == nil && progress.Status != nil && progress.Status.Order() > sent
		if arrived {
			return nil
		}
	}
	return ctx.Err()
}
