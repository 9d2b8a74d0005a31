package ingest

import (
	"context"
	"errors"
	"log/slog"
	"strconv"
	"sync"
	"sync/atomic"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/opscope/opscope/internal/config"
	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/metrics"
	"github.com/opscope/opscope/internal/queue"
	"github.com/opscope/opscope/internal/rpc"
	"github.com/opscope/opscope/internal/segment"
)

const (
	statusInterval   = 10 * time.Second
	progressInterval = time.Second
)

// chain is one chain's ingester.
type chain struct {
	id        uint64
	settings  config.Chain
	once      bool
	providers providers
	plan      *plan
	fetcher   *fetcher
	memory    Memory
	balances  balances
	out       queue.Producer[*segment.Raw]
	log       *slog.Logger

	progress   func(context.Context, uint64) (coverage.Progress, error)
	reading    sync.Mutex
	disposable atomic.Bool // a development chain, whose finalized blocks may change
	lastReorg  atomic.Pointer[segment.Reorg]
	lookAgain  chan struct{} // asks the tracker to poll now
}

func newChain(in *Ingester, id uint64) *chain {
	settings := in.Settings(id)
	return &chain{
		id:        id,
		settings:  settings,
		once:      in.Once,
		plan:      newPlan(settings, in.Once),
		fetcher:   &fetcher{chainID: id, cache: blockCache{room: in.cacheRoom}},
		memory:    in.Memory,
		out:       in.Out,
		log:       in.Log.With("chain", id),
		progress:  in.Progress,
		lookAgain: make(chan struct{}, 1),
	}
}

var errFinished = errors.New("all that was asked for is stored")

func (c *chain) run(ctx context.Context) error {
	for wait := rpc.Backoff(time.Second, 30*time.Second); c.readProgress(ctx) != nil; {
		if !rpc.Sleep(ctx, wait.NextBackOff()) {
			return ctx.Err()
		}
	}
	group, running := errgroup.WithContext(ctx)
	group.Go(func() error { return (&tracker{chain: c}).run(running) })
	group.Go(func() error { return c.watchProgress(running) })
	group.Go(func() error { return c.observe(running) })
	group.Go(func() error { return c.lookUpWallets(running) })
	group.Go(func() error { return c.followPrices(running) })
	for i := range c.settings.Workers + 1 {
		// One worker stays free for the head, however long the backfill.
		group.Go(func() error { return c.work(running, i == 0) })
	}
	if err := group.Wait(); !errors.Is(err, errFinished) {
		return err
	}
	if c.settings.Refetch != nil {
		return nil
	}
	return c.finish(ctx)
}

// work fetches what the plan hands out. It holds on to a range that fails while
// it waits, so that the other workers go on with other ranges.
func (c *chain) work(ctx context.Context, headOnly bool) error {
	wait := rpc.Backoff(50*time.Millisecond, 30*time.Second)
	if headOnly {
		wait = rpc.Backoff(50*time.Millisecond, 2*time.Second)
	}
	for {
		job, ok := c.plan.take(ctx, headOnly, c.providers.widestRange)
		if !ok {
			return ctx.Err()
		}
		raw, err := c.fetch(ctx, job)
		switch {
		case err == nil:
			wait.Reset()
			err = c.send(ctx, raw)
			c.plan.release(job)
			if err != nil {
				return err
			}
		case errors.Is(err, errAskForLess):
			c.plan.release(job)
		default:
			rpc.Sleep(ctx, wait.NextBackOff())
			c.plan.release(job)
		}
	}
}

func (c *chain) fetch(ctx context.Context, job *job) (*segment.Raw, error) {
	source, ok := c.providers.forBlocks(ctx, job.To)
	if !ok {
		return nil, ctx.Err()
	}
	defer c.providers.done(source)
	c.plan.begin(job, source.Range.Size(), c.fetcher.scanLength())
	raw, logs, err := c.fetcher.fetch(ctx, source.Provider, job)
	if err == nil && !c.disposable.Load() && c.plan.contradictsFinal(raw.Claim) && job.final {
		err = errOtherHistory(job.From)
	}
	switch {
	case err == nil:
		raw.ChainID = c.id
		c.plan.adapt(job, raw, logs)
	case ctx.Err() == nil && !errors.Is(err, errAskForLess):
		c.providers.report(source, err)
	}
	return raw, err
}

func (c *chain) send(ctx context.Context, raw *segment.Raw) error {
	if c.plan.sending(*raw.Claim) {
		c.poke()
	}
	if c.balances.notice(raw); raw.Claim.Retracted {
		c.balances.askAgain(time.Second, c.settings.ReconcileInterval, nil)
	}
	return c.out.Send(ctx, raw)
}

func (c *chain) poke() {
	select {
	case c.lookAgain <- struct{}{}:
	default:
	}
}

// watchProgress learns what the sink has stored, and reports on the chain.
func (c *chain) watchProgress(ctx context.Context) error {
	var reported, read time.Time
	failing, whole := false, false
	for rpc.Sleep(ctx, c.plan.nextProgressCheck()) {
		// At the head nothing waits for the answer, and many chains would keep the database busy.
		if unstored := c.plan.unstored(); unstored > 0 && (c.once || !whole || unstored > 32) || time.Since(read) > statusInterval/2 {
			err := c.readProgress(ctx)
			if err != nil && !failing && ctx.Err() == nil {
				c.log.Warn("cannot read the stored ranges, and will keep trying", "error", err)
			}
			failing, read = err != nil, time.Now()
		}
		c.measure()
		if c.once && c.plan.complete() {
			c.poke()
		}
		// The ledger carries balances only across ranges that are reported as complete.
		status, _ := c.plan.status()
		if time.Since(reported) >= statusInterval || len(status.Complete) == 1 && status.Complete[0].To == nil && !whole {
			reported, whole = time.Now(), len(status.Complete) == 1 && status.Complete[0].To == nil
			if err := c.sendStatus(ctx); err != nil {
				return err
			}
		}
	}
	return ctx.Err()
}

func (c *chain) label() string { return strconv.FormatUint(c.id, 10) }

func (c *chain) measure() {
	if backlog, known := c.plan.backlog(); known {
		metrics.HeadBlock.WithLabelValues(c.label()).Set(float64(backlog.Head))
		metrics.BlocksBehind.WithLabelValues(c.label()).Set(float64(backlog.Left))
		metrics.SecondsBehind.WithLabelValues(c.label()).Set(backlog.Delay.Seconds())
	}
}

func (c *chain) readProgress(ctx context.Context) error {
	c.reading.Lock()
	defer c.reading.Unlock()
	progress, err := c.progress(ctx, c.id)
	if err == nil {
		for _, lost := range c.plan.setProgress(progress) {
			c.log.Warn("a segment never reached the database, and is fetched again", "from", lost.From, "to", lost.To)
		}
	}
	return err
}

func (c *chain) sendStatus(ctx context.Context) error {
	status, known := c.plan.status()
	if !known || c.settings.Refetch != nil { // a repair does not speak for the chain
		return nil
	}
	status.ReportedAt, status.Providers = time.Now().UnixMilli(), c.providers.statuses()
	if reorg := c.lastReorg.Load(); reorg != nil {
		status.LastReorg = reorg
	}
	return c.out.Send(ctx, &segment.Raw{ChainID: c.id, Status: &status})
}
