package ingest

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"strconv"
	"time"

	"github.com/opscope/opscope/ingest/internal/portal"

	"golang.org/x/sync/errgroup"

	"github.com/opscope/opscope/ingest/internal/fetch"
	"github.com/opscope/opscope/ingest/internal/head"
	"github.com/opscope/opscope/ingest/internal/observe"
	"github.com/opscope/opscope/ingest/internal/plan"
	"github.com/opscope/opscope/ingest/internal/providers"
	"github.com/opscope/opscope/internal/config"
	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/metrics"
	"github.com/opscope/opscope/internal/pause"
	"github.com/opscope/opscope/internal/queue"
	"github.com/opscope/opscope/internal/rpc"
	"github.com/opscope/opscope/internal/segment"
)

const (
	statusInterval = 10 * time.Second
	// passPatience is how long a single pass waits for providers that fail.
	passPatience = 5 * time.Minute
)

// chain joins the parts of one chain's ingester.
type chain struct {
	id       uint64
	settings config.Chain
	once     bool
	out      queue.Producer[*segment.Raw]
	progress func(context.Context, uint64) (coverage.Progress, error)
	log      *slog.Logger

	plan      *plan.Plan
	providers *providers.Pool
	tracker   *head.Tracker
	fetcher   *fetch.Fetcher
	observer  *observe.Observer
	healer    *healer
	portal    *portal.Source // nil unless one is configured

	pollRequests   chan struct{}
	failingSince   time.Time // with nothing fetched since
	budgetWarnedAt time.Time
}

func newChain(in *Ingester, id uint64) *chain {
	settings, log := in.Settings(id), in.Log.With("chain", id)
	c := &chain{
		id: id, settings: settings, once: in.Once, out: in.Out, progress: in.Progress, log: log,
		plan: plan.New(settings, in.Once), pollRequests: make(chan struct{}, 1),
	}
	c.providers = providers.NewPool(c.plan, settings.Scope, in.Once, log)
	c.fetcher = &fetch.Fetcher{
		ChainID: id, Plan: c.plan, Providers: c.providers, History: in.History,
		Send: c.Send, PollNow: c.requestPoll, Once: in.Once, Repairs: c.repairs(), Log: log,
	}
	c.tracker = &head.Tracker{
		ChainID: id, Settings: settings, Once: in.Once, Plan: c.plan, Providers: c.providers, History: in.History,
		Sender: c, WantsBodies: c.fetcher.WantsBodies, PollRequests: c.pollRequests, Log: log,
	}
	c.observer = &observe.Observer{
		ChainID: id, Settings: settings, Once: in.Once, Plan: c.plan, Providers: c.providers, Memory: in.Memory,
		Out: in.Out, CountChains: in.countChains, Log: log,
	}
	c.healer = &healer{
		chainID: id, plan: c.plan, providers: c.providers, history: in.History, observer: c.observer, log: log,
	}
	return c
}

func (c *chain) run(ctx context.Context) error {
	wait := pause.Backoff(time.Second, 30*time.Second)
	for c.readProgress(ctx) != nil {
		if !pause.Sleep(ctx, wait.NextBackOff()) {
			return ctx.Err()
		}
	}
	c.observer.Prepare(ctx)
	var client *portal.Client
	if c.settings.Portal != "" && !c.repairs() {
		var err error
		if client, err = portal.New(c.settings.Portal, c.settings.PortalKey, c.log); err != nil {
			return err
		}
	}
	group, running := errgroup.WithContext(ctx)
	if client != nil {
		c.portal = &portal.Source{
			Client: client, ChainID: c.id, Plan: c.plan, Providers: c.providers,
			Tracer: c.fetcher, Send: c.Send, Log: c.log,
		}
		c.portal.Start(running, group)
	}
	group.Go(func() error { return c.tracker.Run(running) })
	group.Go(func() error { return c.watchProgress(running) })
	group.Go(func() error { return c.healer.run(running, c.once) })
	if !c.once {
		group.Go(func() error {
			c.observer.Follow(running)
			return nil
		})
	}
	for i := range c.settings.Workers + 1 {
		// One worker stays free for the head, however long the backfill.
		group.Go(func() error { return c.fetcher.Work(running, i == 0) })
	}
	if err := group.Wait(); !errors.Is(err, head.ErrFinished) {
		return err
	}
	if c.repairs() {
		return c.observer.RepairBalances(ctx)
	}
	if err := c.finish(ctx); err != nil {
		return err
	}
	return c.plan.Shortfall()
}

// repairs reports whether this ingester only mends some ranges, beside the one that speaks for the chain.
func (c *chain) repairs() bool { return c.settings.Refetch != nil }

func (c *chain) requestPoll() {
	select {
	case c.pollRequests <- struct{}{}:
	default:
	}
}

// watchProgress learns what the sink has stored, and reports on the chain.
func (c *chain) watchProgress(ctx context.Context) error {
	var reportedAt, readAt time.Time
	var reported segment.Status
	failing := false
	for pause.Sleep(ctx, c.plan.NextProgressCheck(isWholeRun(&reported))) {
		reportIsDue := time.Since(reportedAt) >= statusInterval
		if reportIsDue || c.plan.AwaitsSink(time.Since(readAt)) {
			err := c.readProgress(ctx)
			if err != nil && !failing && ctx.Err() == nil {
				c.log.Warn("cannot read which blocks are stored, and will keep trying", "error", err)
			}
			failing = err != nil
			readAt = time.Now()
		}
		c.plan.SetUnavailable(c.providers.Unavailable())
		status, _ := c.status()
		c.measure(&status)
		c.watchBudgets()
		if c.once && c.plan.Complete() {
			c.requestPoll()
		}
		if err := c.stalled(); err != nil {
			return err
		}
		if isNews(&status, &reported) || reportIsDue {
			reportedAt = time.Now()
			reported = status
			if err := c.SendStatus(ctx); err != nil {
				return err
			}
		}
	}
	return ctx.Err()
}

// isWholeRun reports whether what is stored is one range that follows the head.
func isWholeRun(status *segment.Status) bool {
	return len(status.Complete) == 1 && status.Complete[0].To == nil && status.Complete[0].From <= status.Start
}

// isNews reports whether a status should not wait for its turn. The ledger carries
// balances only across ranges that are reported as complete.
func isNews(status, reported *segment.Status) bool {
	becameWhole := isWholeRun(status) && !isWholeRun(reported)
	unavailableChanged := len(status.Unavailable) != len(reported.Unavailable)
	suspectsChanged := len(status.Suspect) != len(reported.Suspect)
	return becameWhole || unavailableChanged || suspectsChanged
}

// stalled ends a single pass whose providers all deny it, or have failed for so long that waiting is no use.
func (c *chain) stalled() error {
	failure := c.providers.Failure()
	switch refusal := c.providers.AllRefuse(); {
	case c.once && rpc.KindOf(refusal) == rpc.Denied:
		return refusal
	case failure == nil:
		c.failingSince = time.Time{}
	case c.failingSince.IsZero():
		c.failingSince = time.Now()
	case c.once && time.Since(c.failingSince) > passPatience:
		return fmt.Errorf("nothing could be read for %s: %w", passPatience, failure)
	}
	return nil
}

func (c *chain) label() string { return strconv.FormatUint(c.id, 10) }

func (c *chain) measure(status *segment.Status) {
	metrics.UnavailableBlocks.WithLabelValues(c.label()).Set(countBlocks(status.Unavailable))
	metrics.SuspectBlocks.WithLabelValues(c.label()).Set(countBlocks(status.Suspect))
}

// watchBudgets says when a budget cannot even follow the head.
func (c *chain) watchBudgets() {
	for _, provider := range c.providers.Statuses() {
		if provider.CallsPerDay == 0 {
			continue
		}
		short := 0.0
		if provider.BudgetShort {
			short = 1
		}
		metrics.BudgetShort.WithLabelValues(provider.Name).Set(short)
		if provider.BudgetShort && time.Since(c.budgetWarnedAt) > time.Hour {
			c.budgetWarnedAt = time.Now()
			cure := "raise --calls-per-day"
			if len(c.settings.Scope.Paymasters) == 0 {
				cure += ", or add --only-mine"
			}
			c.log.Warn("the budget is too small to follow the head, so the index falls behind: "+cure,
				"provider", provider.Name, "calls_per_day", provider.CallsPerDay)
		}
	}
}

func countBlocks(troubles []segment.Trouble) float64 {
	var blocks uint64
	for _, r := range coverage.Union(plan.RangesOf(troubles)) {
		blocks += r.Len()
	}
	return float64(blocks)
}

func (c *chain) readProgress(ctx context.Context) error {
	progress, err := c.progress(ctx, c.id)
	if err == nil {
		for _, lost := range c.plan.SetProgress(progress) {
			c.log.Warn("some blocks never reached the database, and are fetched again",
				"from", lost.From, "to", lost.To)
		}
	}
	return err
}

// status adds the watcher's suspects to what the plan knows.
func (c *chain) status() (segment.Status, bool) {
	status, known := c.plan.Status()
	if _, live := c.plan.Backlog(); live {
		status.Suspect = append(status.Suspect, c.healer.found()...)
	}
	return status, known
}

// SendStatus reports on the chain.
func (c *chain) SendStatus(ctx context.Context) error {
	status, known := c.status()
	if !known || c.repairs() {
		return nil
	}
	status.ReportedAt = time.Now().UnixMilli()
	status.Stamp = c.plan.StampNow().Fetched()
	status.Feed = c.observer.CoinFeedStatus()
	status.Lookups = c.observer.LookupStatus()
	status.Providers = c.providers.Statuses()
	if c.portal != nil {
		status.Providers = append(status.Providers, c.portal.Status())
	}
	if reorg := c.tracker.LastReorg.Load(); reorg != nil {
		status.LastReorg = reorg
	}
	return c.out.Send(ctx, &segment.Raw{ChainID: c.id, Status: &status})
}

// Send records a claim in the plan, and queues its segment.
func (c *chain) Send(ctx context.Context, raw *segment.Raw) error {
	if broken := c.plan.Sending(*raw.Claim); broken {
		c.requestPoll()
	}
	c.observer.Sending(raw)
	return c.out.Send(ctx, raw)
}

// finish ends a single pass: it observes once, and waits until its last report is stored.
func (c *chain) finish(ctx context.Context) error {
	c.observer.Finish(ctx)
	sent := c.plan.StampNow().Fetched()
	if err := c.SendStatus(ctx); err != nil {
		return err
	}
	for pause.Sleep(ctx, plan.ProgressInterval/40) {
		progress, err := c.progress(ctx, c.id)
		arrived := err == nil && progress.Status != nil && progress.Status.Order() > sent
		if arrived {
			return nil
		}
	}
	return ctx.Err()
}
