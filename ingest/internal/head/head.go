package ingest

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"log/slog"
	"math"
	"sync"
	"sync/atomic"
	"time"

	"github.com/opscope/opscope/contracts"
	"github.com/opscope/opscope/internal/config"
	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/metrics"
	"github.com/opscope/opscope/internal/pause"
	"github.com/opscope/opscope/internal/rpc"
	"github.com/opscope/opscope/internal/segment"
)

const (
	// While a subscription delivers, polls are this many times rarer.
	subscribedSlowdown = 5
	// shortestPoll bounds the polls that a fast chain's announcements cause.
	shortestPoll = 50 * time.Millisecond
)

// errFinished ends a single pass.
var errFinished = errors.New("all that was asked for is stored")

// pastBlocks is what the database tells of the blocks that the plan has joined or forgotten.
type pastBlocks interface {
	Blocks(ctx context.Context, chainID uint64, of segment.Claim) ([]segment.Block, error)
	Spans(ctx context.Context, chainID uint64, blocks coverage.Range) (coverage.Map, error)
	DroppedBefore(ctx context.Context) (time.Time, error)
}

// sender passes on a retraction, and reports on the chain.
type sender interface {
	Send(ctx context.Context, raw *segment.Raw) error
	SendStatus(ctx context.Context) error
}

// tracker follows a chain's head, and tells the plan.
type tracker struct {
	chainID   uint64
	settings  config.Chain
	once      bool
	plan      *plan
	providers *providers
	history   pastBlocks // nil without a database
	sender    sender
	// wantsBodies reports whether a poll should bring the new block's transactions.
	wantsBodies func(*rpc.Provider, *segment.Scope) bool
	// pollRequests asks for a poll now.
	pollRequests <-chan struct{}
	log          *slog.Logger

	lastReorg  atomic.Pointer[segment.Reorg]
	disposable bool // a development chain, whose finalized blocks may change

	tip     tip
	started bool // tip.start is known
	reset   bool // the last run's start is of another chain

	// lastMatch is a block that is known to be of the branch of the head checked.
	checked   rpc.Header
	lastMatch checkpoint

	began    time.Time
	finality finality
	clock    clock
	cadence  cadence
	shorter  shortfall
}

func (t *tracker) run(ctx context.Context) error {
	t.tip.final = -1
	t.began = time.Now()
	known, _ := contracts.ChainByID(t.chainID)
	t.clock.blockTime = known.BlockTime
	if last, ok := t.plan.status(); ok {
		t.clock.blockTime = cmp.Or(t.clock.blockTime, time.Duration(last.BlockTime)*time.Millisecond)
		if last.FinalByTag { // so that a failure at the start is not taken for a chain without the tag
			t.finality.tagged = sighting{at: t.began}
			t.finality.tagDepth = math.MaxInt32
		}
	}
	metrics.Reorgs.WithLabelValues(fmt.Sprint(t.chainID)).Add(0) // so that the first one is an increase
	t.disposable = t.isDevelopment("")
	var subscriptions sync.WaitGroup
	defer subscriptions.Wait()
	ctx, cancel := context.WithCancel(rpc.Urgent(ctx))
	defer cancel()
	announced := make(chan struct{}, 1)
	for {
		if !t.once {
			t.providers.subscribe(ctx, &subscriptions, func() {
				select {
				case announced <- struct{}{}:
				default:
				}
			})
		}
		began := time.Now()
		if source, vetted := t.providers.forPoll(); source != nil {
			complete := t.once && t.plan.complete()
			sound, err := t.poll(ctx, source, vetted)
			switch {
			case ctx.Err() != nil:
				return ctx.Err()
			case err != nil:
				t.providers.report(source, err)
			case complete && sound && t.plan.complete():
				return errFinished
			default:
				source.Report(nil)
			}
			if err := t.providers.allRefuse(); err != nil && t.once {
				return err
			}
		}
		interval := t.pollInterval()
		if t.shorter.polls == 0 && t.providers.announces(t.tip.head) {
			interval = subscribedSlowdown * max(interval, t.settings.PollInterval, t.cadence.period())
		}
		timer := time.NewTimer(interval)
		select {
		case <-timer.C:
		case <-t.pollRequests:
		case <-announced:
			pause.Sleep(ctx, shortestPoll-time.Since(began))
		case <-ctx.Done():
			return ctx.Err()
		}
		timer.Stop()
	}
}

func (t *tracker) pollInterval() time.Duration {
	switch {
	case t.settings.PollInterval > 0:
		return t.settings.PollInterval
	case t.started && t.providers.smallestBudget() > 0 && !t.once:
		return max(t.cadence.pause(), budgetedPause(t.providers.smallestBudget()))
	case t.disposable:
		return 250 * time.Millisecond
	}
	return t.cadence.pause()
}

// poll reads a source's head. It reports whether all that is stored is known to
// be of that head's branch.
func (t *tracker) poll(ctx context.Context, source *source, vetted bool) (sound bool, err error) {
	var head rpc.Header
	if !vetted {
		if err := t.vet(ctx, source); err != nil {
			return false, err
		}
	}
	call := rpc.GetHeader(rpc.Latest, &head)
	if t.cadence.expectsBlock() && t.wantsBodies(source.Provider, &t.settings.Scope) {
		call = rpc.GetBlock(rpc.Latest, &head)
	}
	began := time.Now()
	if err := source.Do(ctx, call); err != nil {
		t.cadence = cadence{}
		return false, err
	}
	t.cadence.see(&head, began)
	if t.providers.answered(source, head.Number) {
		t.plan.wake() // it may have come back from a rest
		return false, nil
	}
	sound, err = t.keepToBranch(ctx, source, &head)
	if err != nil || !sound {
		return false, err
	}
	t.tip.head = head.Number
	t.tip.headTime = head.Time
	t.tip.header = &head
	t.tip.development = t.disposable
	if !t.disposable {
		t.clock.see(&head)
		t.tip.blockTime = t.clock.blockTime
	}
	t.checkFinality(ctx, source)
	first := !t.started
	if first {
		t.tip.start, err = t.findKeptStart(ctx, source, &head)
		if err != nil {
			return false, err
		}
		t.started = true
		chain, _ := contracts.ChainByID(t.chainID)
		t.log.Info("indexing", "name", chain.Name, "from", t.tip.start, "head", head.Number)
	}
	t.plan.setTip(t.tip)
	if first {
		return true, t.sender.SendStatus(ctx)
	}
	return true, nil
}

// vet makes sure that a provider serves our chain, and our finalized history.
func (t *tracker) vet(ctx context.Context, s *source) error {
	var id uint64
	var client string
	calls := []*rpc.Call{rpc.ChainID(&id)}
	if t.goesByNode() && (!t.started || t.disposable) {
		calls = append(calls, rpc.ClientVersion(&client).AsOptional())
	}
	if err := s.Do(ctx, calls...); err != nil {
		return err
	}
	if id != t.chainID {
		return rpc.Failf(rpc.Disagrees, "the node serves chain %d, not %d, and is not used: check its URL", id, t.chainID)
	}
	if client != "" {
		t.disposable = t.isDevelopment(client)
	}
	final := lastFinal(t.plan.spans())
	if final == nil || t.disposable || t.settings.Refetch != nil {
		return nil
	}
	s.head.Store(max(s.head.Load(), final.To)) // a node that is behind is no other history
	matches, err := s.hasBlock(ctx, checkpoint{height: final.To, hash: final.LastHash})
	if err == nil && !matches {
		err = errOtherHistory(final.To)
	}
	return err
}
