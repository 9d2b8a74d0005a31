// Package head follows a chain's head and its finality, and retracts what a fork has orphaned.
package head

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
	"github.com/opscope/opscope/ingest/internal/plan"
	"github.com/opscope/opscope/ingest/internal/providers"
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

// ErrFinished ends a single pass.
var ErrFinished = errors.New("all that was asked for is stored")

// pastBlocks is what the database tells of the blocks that the plan has joined or forgotten.
type pastBlocks interface {
	Blocks(ctx context.Context, chainID uint64, of segment.Claim) ([]segment.Block, error)
	Spans(ctx context.Context, chainID uint64, blocks coverage.Range) (coverage.Map, error)
	DroppedBefore(ctx context.Context) (time.Time, error)
}

// Sender passes on a retraction, and reports on the chain.
type sender interface {
	Send(ctx context.Context, raw *segment.Raw) error
	SendStatus(ctx context.Context) error
}

// Tracker follows a chain's head, and tells the plan.
type Tracker struct {
	ChainID   uint64
	Settings  config.Chain
	Once      bool
	Plan      *plan.Plan
	Providers *providers.Pool
	History   pastBlocks // nil without a database
	Sender    sender
	// WantsBodies reports whether a poll should bring the new block's transactions.
	WantsBodies func(*rpc.Provider, *segment.Scope) bool
	// PollRequests asks for a poll now.
	PollRequests <-chan struct{}
	Log          *slog.Logger

	LastReorg  atomic.Pointer[segment.Reorg]
	disposable bool // a development chain, whose finalized blocks may change

	tip     plan.Tip
	started bool // tip.start is known
	reset   bool // the last run's start is of another chain

	// lastMatch is a block that is known to be of the branch of the head checked.
	checked   rpc.Header
	lastMatch providers.Checkpoint

	began    time.Time
	finality finality
	clock    clock
	cadence  cadence
	shorter  shortfall
}

// Run polls until ctx ends, or until a single pass is complete.
func (t *Tracker) Run(ctx context.Context) error {
	t.tip.Final = -1
	t.began = time.Now()
	known, _ := contracts.ChainByID(t.ChainID)
	t.clock.blockTime = known.BlockTime
	if last, ok := t.Plan.Status(); ok {
		t.clock.blockTime = cmp.Or(t.clock.blockTime, time.Duration(last.BlockTime)*time.Millisecond)
		if last.FinalByTag { // so that a failure at the start is not taken for a chain without the tag
			t.finality.tagged = sighting{at: t.began}
			t.finality.tagDepth = math.MaxInt32
		}
	}
	metrics.Reorgs.WithLabelValues(fmt.Sprint(t.ChainID)).Add(0) // so that the first one is an increase
	t.disposable = t.isDevelopment("")
	var subscriptions sync.WaitGroup
	defer subscriptions.Wait()
	ctx = rpc.Urgent(ctx)
	subscribed, unsubscribe := context.WithCancel(ctx)
	defer unsubscribe()
	announced := make(chan struct{}, 1)
	announce := func() {
		select {
		case announced <- struct{}{}:
		default:
		}
	}
	for {
		if t.wantsAnnouncements() {
			t.Providers.Subscribe(subscribed, &subscriptions, announce)
		} else {
			unsubscribe()
		}
		began := time.Now()
		sound, err := t.pollNext(ctx)
		if err != nil {
			return err
		}
		select {
		case <-time.After(t.pause(began, sound)):
		case <-t.PollRequests:
		case <-announced:
			pause.Sleep(ctx, t.pauseForAnnounced(began))
		case <-ctx.Done():
			return ctx.Err()
		}
	}
}

// pollNext polls the source whose turn it is. An error ends the run.
func (t *Tracker) pollNext(ctx context.Context) (sound bool, err error) {
	source, vetted := t.Providers.ForPoll()
	if source == nil {
		return false, nil
	}
	complete := t.Once && t.Plan.Complete()
	sound, err = t.poll(ctx, source, vetted)
	switch {
	case ctx.Err() != nil:
		return false, ctx.Err()
	case err != nil:
		t.Providers.Report(source, err)
	case complete && sound && t.Plan.Complete():
		return true, ErrFinished
	default:
		source.Report(nil)
	}
	if t.Once {
		return sound, t.Providers.AllRefuse()
	}
	return sound, nil
}

// readHead also brings what the new blocks' job would ask for first, where there are likely to be several.
func (t *Tracker) readHead(ctx context.Context, s *providers.Source, head *rpc.Header) (*plan.Preview, error) {
	scope, spacing := &t.Settings.Scope, t.cadence.spacing()
	followsHead := t.started && t.Settings.Confirmations == 0 && t.Settings.ToBlock == nil && !t.Once
	if followsHead && spacing > 0 && t.cadence.misses == 0 {
		expected := uint64((time.Since(t.cadence.seenAt) + spacing/2) / spacing)
		if preview := s.PollAndSearch(ctx, scope, t.tip.Head+1, expected, head); preview != nil {
			return preview, nil
		}
	}
	if t.cadence.expectsBlock() && t.WantsBodies(s.Provider, scope) {
		return nil, s.Do(ctx, rpc.GetBlock(rpc.Latest, head))
	}
	return nil, s.Do(ctx, rpc.GetHeader(rpc.Latest, head))
}

// poll reads a source's head. It reports whether all that is stored is known to
// be of that head's branch.
func (t *Tracker) poll(ctx context.Context, source *providers.Source, vetted bool) (sound bool, err error) {
	var head rpc.Header
	if !vetted {
		if err := t.vet(ctx, source); err != nil {
			return false, err
		}
	}
	began := time.Now()
	preview, err := t.readHead(ctx, source, &head)
	if err != nil {
		t.cadence.misses++
		return false, err
	}
	t.cadence.see(&head, began)
	if t.Providers.Answered(source, head.Number) {
		t.Plan.Wake() // it may have come back from a rest
		return false, nil
	}
	sound, err = t.keepToBranch(ctx, source, &head, preview)
	if err != nil || !sound {
		return false, err
	}
	t.tip.Head = head.Number
	t.tip.HeadTime = head.Time
	t.tip.Header = &head
	t.tip.Preview = preview
	t.tip.Spacing = t.cadence.spacing() // and not the known one, since a fork or a recording has another pace
	t.tip.Development = t.disposable
	if !t.disposable {
		t.clock.see(&head)
		t.tip.BlockTime = t.clock.blockTime
	}
	t.checkFinality(ctx, source)
	first := !t.started
	if first {
		t.tip.Start, err = t.findKeptStart(ctx, source, &head)
		if err != nil {
			return false, err
		}
		t.started = true
		chain, _ := contracts.ChainByID(t.ChainID)
		t.Log.Info("indexing", "name", chain.Name, "from", t.tip.Start, "head", head.Number)
	}
	t.Plan.SetTip(t.tip)
	if first {
		return true, t.Sender.SendStatus(ctx)
	}
	return true, nil
}

// vet makes sure that a provider serves our chain, and our finalized history.
func (t *Tracker) vet(ctx context.Context, s *providers.Source) error {
	var id uint64
	var client string
	calls := []*rpc.Call{rpc.ChainID(&id)}
	if t.goesByNode() && (!t.started || t.disposable) {
		calls = append(calls, rpc.ClientVersion(&client).AsOptional())
	}
	if err := s.Do(ctx, calls...); err != nil {
		return err
	}
	if id != t.ChainID {
		return rpc.Failf(rpc.Disagrees,
			"the node serves chain %d, not %d, and is not used: check its URL", id, t.ChainID)
	}
	if client != "" {
		t.disposable = t.isDevelopment(client)
	}
	final := LastFinal(t.Plan.Spans())
	if final == nil || t.disposable || t.Settings.Refetch != nil {
		return nil
	}
	s.Head.Store(max(s.Head.Load(), final.To)) // a node that is behind is no other history
	matches, err := s.HasBlock(ctx, providers.Checkpoint{Height: final.To, Hash: final.LastHash})
	if err == nil && !matches {
		err = errOtherHistory(final.To)
	}
	return err
}
