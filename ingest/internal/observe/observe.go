// Package observe looks up what no block tells: balances, wallets, tokens and prices.
package observe

import (
	"context"
	"log/slog"
	"sync"
	"sync/atomic"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/ingest/internal/plan"
	"github.com/opscope/opscope/ingest/internal/providers"
	"github.com/opscope/opscope/internal/config"
	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/pause"
	"github.com/opscope/opscope/internal/queue"
	"github.com/opscope/opscope/internal/segment"
)

// Memory tells an ingester what earlier runs have stored, beside the ranges.
type Memory interface {
	// Deposits lists the deposits that have paid for operations.
	Deposits(ctx context.Context, chainID uint64) ([]segment.Deposit, error)
	// UnknownWallets finds the senders, in rows from a version on, that are to be looked up.
	UnknownWallets(
		ctx context.Context, chainID uint64, watched []common.Address, since segment.Version, limit int,
	) (coverage.Unknowns, error)
	// OldestRound returns the first round of the unbroken run of stored ones that leads up to a round.
	OldestRound(ctx context.Context, chainID uint64, of segment.Price) (segment.Price, error)
	// UnknownTokens lists the tokens, in rows from a version on, that have not been read.
	UnknownTokens(ctx context.Context, chainID uint64, since segment.Version, limit int) (coverage.Unknowns, error)
	// OldestTokenRound is OldestRound for a token's feed.
	OldestTokenRound(ctx context.Context, chainID uint64, of segment.TokenPrice) (segment.Price, error)
}

// Observer asks the nodes' state for what no block tells. It holds up no segment.
type Observer struct {
	ChainID     uint64
	Settings    config.Chain
	Once        bool
	Plan        *plan.Plan
	Providers   *providers.Pool
	Memory      Memory // without it nothing is looked up
	Out         queue.Producer[*segment.Raw]
	CountChains func() int // that share the database
	Log         *slog.Logger

	tasks           []task
	balances        balances
	allowance       allowance
	wallets, tokens backlog
	feedStatus      atomic.Pointer[segment.FeedStatus] // nil if the coin has no feed
}

// task is one thing that is looked up again and again.
type task struct {
	failure string // begins the warning
	// round looks up what is due, and returns how long to wait for the next one.
	round func(context.Context) (time.Duration, error)
}

// Prepare chooses the tasks. The plan must know the last run's status by then.
func (o *Observer) Prepare(ctx context.Context) {
	if o.Memory == nil {
		return
	}
	o.watchDeposits(ctx)
	o.tasks = []task{{"cannot read the paymasters' balances", o.observeBalances}}
	last, _ := o.Plan.Status()
	o.allowance = allowanceAfter(&last)
	wallets, tokens := o.paces()
	if !tokens.Off() {
		reader := &tokenReader{Observer: o, interval: time.Second}
		o.tasks = append(o.tasks, task{"cannot read some tokens' symbols and decimals", reader.round})
	}
	for _, p := range o.newPricers() {
		o.tasks = append(o.tasks, task{"cannot read the price feed " + p.feed.Hex(), p.round})
	}
	if !wallets.Off() {
		o.tasks = append(o.tasks, task{"cannot look up wallets", (&walletReader{Observer: o}).round})
	}
}

// Follow repeats the tasks until ctx ends, side by side, so that a slow one holds up no other.
func (o *Observer) Follow(ctx context.Context) {
	var running sync.WaitGroup
	for _, t := range o.tasks {
		running.Go(func() { o.repeat(ctx, t) })
	}
	running.Wait()
}

// repeat warns once for each outage.
func (o *Observer) repeat(ctx context.Context, t task) {
	failures, failing := pause.Backoff(10*time.Second, 10*time.Minute), false
	for wait := time.Second; pause.Sleep(ctx, wait); {
		var err error
		wait, err = t.round(ctx)
		if err != nil && !failing && ctx.Err() == nil {
			o.Log.Warn(t.failure+", and will keep trying", "error", err)
		}
		failing = err != nil
		if failing {
			wait = max(wait, failures.NextBackOff())
		} else {
			failures.Reset()
		}
	}
}

// Finish is a single pass's one round of each task.
func (o *Observer) Finish(ctx context.Context) {
	ctx, cancel := context.WithTimeout(ctx, time.Minute)
	defer cancel()
	for _, t := range o.tasks {
		if _, err := t.round(ctx); err != nil {
			o.Log.Warn(t.failure+"; the next run tries again", "error", err)
		}
	}
}

// CoinFeedStatus says how far the coin's feed has been read. It is nil if there is none.
func (o *Observer) CoinFeedStatus() *segment.FeedStatus { return o.feedStatus.Load() }

// Sending learns from a segment which deposits are in use, or that their observations were taken back.
func (o *Observer) Sending(raw *segment.Raw) {
	o.balances.notice(raw)
	if raw.Claim.Retracted {
		o.balances.askAgain(time.Second, o.Settings.ReconcileInterval, nil)
	}
}

// point is the newest block that has been sent, and a source that has it.
type point struct {
	top     coverage.Span
	start   uint64 // the first wanted block
	version segment.Version
	source  *providers.Source
}

// atTop calls read, unless no block has been sent yet.
func (o *Observer) atTop(ctx context.Context, read func(point) error) error {
	top, start, version, ok := o.Plan.Observable()
	if !ok {
		return nil
	}
	source, ok := o.Providers.ForBlocks(ctx, top.To)
	if !ok {
		return ctx.Err()
	}
	defer o.Providers.Done(source)
	return read(point{top, start, version, source})
}
