package ingest

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"strconv"
	"sync"
	"sync/atomic"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/opscope/opscope/internal/config"
	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/metrics"
	"github.com/opscope/opscope/internal/pause"
	"github.com/opscope/opscope/internal/queue"
	"github.com/opscope/opscope/internal/rpc"
	"github.com/opscope/opscope/internal/segment"
)

const (
	statusInterval   = 10 * time.Second
	progressInterval = time.Second
	backfillInterval = 2 * time.Second
	// reorgAftermath is how long after a reorg no block waits for a write, since it may bring back what was retracted.
	reorgAftermath = 20 * time.Second
	// passPatience is how long a single pass waits for providers that fail.
	passPatience = 5 * time.Minute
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
	history   History
	suspects  suspectList
	balances  balances
	out       queue.Producer[*segment.Raw]
	log       *slog.Logger

	progress       func(context.Context, uint64) (coverage.Progress, error)
	reading        sync.Mutex
	disposable     atomic.Bool                        // a development chain, whose finalized blocks may change
	feedStatus     atomic.Pointer[segment.FeedStatus] // nil if the coin has no feed
	pricers        []*pricer
	lastReorg      atomic.Pointer[segment.Reorg]
	lastFailure    atomic.Pointer[error] // of a provider as a whole
	failingSince   time.Time             // with nothing fetched since
	budgetWarnedAt time.Time
	portal         *portalSource // nil unless one is configured
	pollRequests   chan struct{} // asks the tracker to poll now
	countChains    func() int    // of its ingester
}

func newChain(in *Ingester, id uint64) *chain {
	settings := in.Settings(id)
	c := &chain{
		id:           id,
		settings:     settings,
		once:         in.Once,
		plan:         newPlan(settings, in.Once),
		fetcher:      &fetcher{chainID: id, history: in.History},
		memory:       in.Memory,
		history:      in.History,
		out:          in.Out,
		log:          in.Log.With("chain", id),
		progress:     in.Progress,
		pollRequests: make(chan struct{}, 1),
		countChains:  in.countChains,
	}
	c.fetcher.providers = &c.providers
	c.fetcher.warnOfCalldata = sync.OnceFunc(func() {
		if !c.repairs() { // a repair tells what is left
			c.log.Warn("some operations are stored without their calldata, since no provider gives their traces: " +
				"`opscope status` counts them, and `opscope verify --repair --rpc URL` with an archive node mends them")
		}
	})
	return c
}

var errFinished = errors.New("all that was asked for is stored")

func (c *chain) run(ctx context.Context) error {
	wait := pause.Backoff(time.Second, 30*time.Second)
	for c.readProgress(ctx) != nil {
		if !pause.Sleep(ctx, wait.NextBackOff()) {
			return ctx.Err()
		}
	}
	c.pricers = c.newPricers()
	group, running := errgroup.WithContext(ctx)
	if c.settings.Portal != "" && !c.repairs() {
		c.usePortal(running, group)
	}
	group.Go(func() error { return (&tracker{chain: c}).run(running) })
	group.Go(func() error { return c.watchProgress(running) })
	group.Go(func() error { return c.observe(running) })
	group.Go(func() error { return c.lookUpWallets(running) })
	group.Go(func() error { return c.followTokens(running) })
	for _, p := range c.pricers {
		group.Go(func() error { return p.follow(running) })
	}
	group.Go(func() error { return c.heal(running) })
	for i := range c.settings.Workers + 1 {
		// One worker stays free for the head, however long the backfill.
		group.Go(func() error { return c.work(running, i == 0) })
	}
	if err := group.Wait(); !errors.Is(err, errFinished) {
		return err
	}
	if c.repairs() {
		return c.repairBalances(ctx)
	}
	if err := c.finish(ctx); err != nil {
		return err
	}
	return c.plan.shortfall()
}

// repairs reports whether this ingester only mends some ranges, beside the one that speaks for the chain.
func (c *chain) repairs() bool { return c.settings.Refetch != nil }

// isCruising reports whether the ingester only follows the head of a public chain, and so waits for no write.
func (c *chain) isCruising() bool {
	if reorg := c.lastReorg.Load(); reorg != nil && time.Since(time.UnixMilli(reorg.At)) < reorgAftermath {
		return false
	}
	return !c.once && !c.repairs() && !c.disposable.Load() && c.plan.reachesStart() && c.plan.keepsUp()
}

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
	for pause.Sleep(ctx, c.plan.nextProgressCheck(isWholeRun(&reported))) {
		// At the head nothing waits for the answer, and many chains would keep the database busy.
		mustCatchUp := c.once || !isWholeRun(&reported)
		awaited := c.plan.awaitsSink() || (mustCatchUp && c.plan.unstored() > 0)
		reportIsDue := time.Since(reportedAt) >= statusInterval
		// During a backfill the answer only makes room for more work, which is seldom short.
		awaited = awaited && (time.Since(readAt) >= backfillInterval || !c.plan.hasRoomToGoOn())
		if awaited || reportIsDue || !c.isCruising() && time.Since(readAt) > statusInterval/2 {
			err := c.readProgress(ctx)
			if err != nil && !failing && ctx.Err() == nil {
				c.log.Warn("cannot read which blocks are stored, and will keep trying", "error", err)
			}
			failing = err != nil
			readAt = time.Now()
		}
		c.plan.setUnavailable(c.providers.unavailable())
		status, _ := c.status()
		c.measure(&status)
		c.watchBudgets()
		if c.once && c.plan.complete() {
			c.requestPoll()
		}
		if err := c.stalled(); err != nil {
			return err
		}
		if news := isNews(&status, &reported); news || reportIsDue {
			routine := !news && !reportedAt.IsZero() && c.isCruising()
			reportedAt = time.Now()
			reported = status
			if err := c.sendStatus(ctx, routine); err != nil {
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
	failure := c.lastFailure.Load()
	switch refusal := c.providers.allRefuse(); {
	case c.once && rpc.KindOf(refusal) == rpc.Denied:
		return refusal
	case failure == nil:
		c.failingSince = time.Time{}
	case c.failingSince.IsZero():
		c.failingSince = time.Now()
	case c.once && time.Since(c.failingSince) > passPatience:
		return fmt.Errorf("nothing could be read for %s: %w", passPatience, *failure)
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
	for _, provider := range c.providers.statuses() {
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
			c.log.Warn("the budget is too small to follow the head, so the index falls behind: "+
				"raise --calls-per-day, or add --only-mine",
				"provider", provider.Name, "calls_per_day", provider.CallsPerDay)
		}
	}
}

func countBlocks(troubles []segment.Trouble) float64 {
	var blocks uint64
	for _, r := range coverage.Union(rangesOf(troubles)) {
		blocks += r.Len()
	}
	return float64(blocks)
}

func (c *chain) readProgress(ctx context.Context) error {
	c.reading.Lock()
	defer c.reading.Unlock()
	progress, err := c.progress(ctx, c.id)
	if err == nil {
		for _, lost := range c.plan.setProgress(progress) {
			c.log.Warn("some blocks never reached the database, and are fetched again",
				"from", lost.From, "to", lost.To)
		}
	}
	return err
}

// status adds the watcher's suspects to what the plan knows.
func (c *chain) status() (segment.Status, bool) {
	status, known := c.plan.status()
	if _, live := c.plan.backlog(); live {
		status.Suspect = append(status.Suspect, c.suspects.get()...)
	}
	return status, known
}

func (c *chain) sendStatus(ctx context.Context, routine bool) error {
	status, known := c.status()
	if !known || c.repairs() {
		return nil
	}
	status.ReportedAt = time.Now().UnixMilli()
	status.Stamp = c.plan.stampNow().Fetched()
	status.Feed = c.feedStatus.Load()
	status.Providers = c.providers.statuses()
	if c.portal != nil {
		status.Providers = append(status.Providers, c.portal.status())
	}
	if reorg := c.lastReorg.Load(); reorg != nil {
		status.LastReorg = reorg
	}
	return c.out.Send(ctx, &segment.Raw{ChainID: c.id, Status: &status, Routine: routine})
}
