// Package providers chooses among a chain's providers, learns their limits, and believes an answer only on evidence.
package providers

import (
	"cmp"
	"context"
	"log/slog"
	"math"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"golang.org/x/sync/semaphore"

	"github.com/opscope/opscope/ingest/internal/plan"
	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/pause"
	"github.com/opscope/opscope/internal/rpc"
	"github.com/opscope/opscope/internal/segment"
)

// Source is a provider as one chain sees it.
type Source struct {
	*rpc.Provider
	Id    plan.ProviderID
	Head  atomic.Uint64 // as it last told
	Skips atomic.Bool   // the chain was seen to skip heights
	sizes answerSizes

	shortcutFailures atomic.Int64
	noShortcutUntil  atomic.Int64 // Unix time

	// probing lets one probe of its history run at a time, and guards proof.
	probing *semaphore.Weighted
	proof   depthProof

	// The rest is guarded by providers.mu.
	vetted      bool // it serves our chain and our finalized history
	jobs        int
	refusal     error // why it is of no use until a person acts, if so
	refusals    []refusal
	byHashUntil time.Time // until when it is taken to drop logs before they are final

	lastPoll    int // the number of its last poll
	polledAt    time.Time
	subscribed  bool
	announced   uint64 // by newHeads; 0 while there is no subscription
	announcedAt time.Time
}

// NewSource returns a source of which nothing is known yet.
func NewSource(provider *rpc.Provider) *Source {
	return &Source{Provider: provider, probing: semaphore.NewWeighted(1)}
}

const (
	// Another source's announcements keep no source waiting for longer than this.
	longestPollGap = 10 * time.Second
	// A subscription without a block for this long has gone quiet.
	quietAfter = 30 * time.Second
)

// Pool shares a chain's work among its sources.
type Pool struct {
	plan  *plan.Plan
	scope segment.Scope
	once  bool // a refusal holds for the whole run
	log   *slog.Logger

	lastFailure atomic.Pointer[error] // of a provider as a whole, with nothing fetched since

	mu      sync.Mutex
	sources []*Source
	polls   int
	// jobsStarted rotates the offers, so that equally busy sources share the work.
	jobsStarted int
}

// NewPool returns an empty pool, which tells the plan what no provider gives.
func NewPool(work *plan.Plan, scope segment.Scope, once bool, log *slog.Logger) *Pool {
	return &Pool{plan: work, scope: scope, once: once, log: log}
}

// Add takes in a provider. It gets no job until it has been vetted.
func (p *Pool) Add(provider *rpc.Provider) {
	p.mu.Lock()
	defer p.mu.Unlock()
	s := NewSource(provider)
	s.Id = plan.ProviderID(len(p.sources) + 1)
	p.sources = append(p.sources, s)
}

// ForPoll takes the sources in turn, so that one that is stuck hides no block,
// and one that failed gets its chance to come back. One that has announced a
// block goes first. It is nil if all rest.
func (p *Pool) ForPoll() (next *Source, vetted bool) {
	p.mu.Lock()
	defer p.mu.Unlock()
	for _, s := range p.sources {
		if s.Resting() != 0 {
			continue
		}
		if next == nil || goesBefore(s, next) {
			next = s
		}
	}
	if next == nil {
		return nil, false
	}
	p.polls++
	next.lastPoll = p.polls
	next.polledAt = time.Now()
	return next, next.vetted
}

// goesBefore reports whether a is to be polled before b: it is more urgent, or has waited longer.
func goesBefore(a, b *Source) bool {
	return cmp.Or(a.urgency()-b.urgency(), b.lastPoll-a.lastPoll) > 0
}

// urgency ranks an overdue source above one that has announced a block. It needs providers.mu.
func (s *Source) urgency() int {
	switch {
	case time.Since(s.polledAt) > longestPollGap:
		return 2
	case s.announcedAt.After(s.polledAt):
		return 1
	}
	return 0
}

// Subscribe follows the heads of the sources that are new since the last call.
func (p *Pool) Subscribe(ctx context.Context, running *sync.WaitGroup, wake func()) {
	p.mu.Lock()
	defer p.mu.Unlock()
	for _, s := range p.sources {
		if !s.subscribed {
			s.subscribed = true
			running.Go(func() {
				s.FollowHeads(ctx, func(head uint64) {
					if p.announce(s, head) {
						wake()
					}
				})
			})
		}
	}
}

// announce records a subscription's block, or its end, and reports whether that is worth a poll.
func (p *Pool) announce(s *Source, head uint64) bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	news := s.vetted && (head > 0 || s.announced > 0)
	s.announced = head
	if news {
		s.announcedAt = time.Now()
	}
	return news
}

// Announces reports whether a subscription delivers: it told of this head, and not long ago.
func (p *Pool) Announces(head uint64) bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	return head > 0 && slices.ContainsFunc(p.sources, func(s *Source) bool {
		return s.vetted && s.announced == head && time.Since(s.announcedAt) < quietAfter
	})
}

// Offers lists what the sources that work can be asked for, the least busy first.
func (p *Pool) Offers() []plan.Offer {
	p.mu.Lock()
	defer p.mu.Unlock()
	var offers []plan.Offer
	var highest uint64
	for i := range p.sources {
		s := p.sources[(p.jobsStarted+i)%len(p.sources)]
		if s.vetted && s.Resting() == 0 {
			offers = append(offers, plan.Offer{
				Provider: s.Id, Widest: s.Range.Size(), Pieces: s.searchesPerJob(),
				Refused: s.refusedNow(), ByHash: time.Now().Before(s.byHashUntil),
			})
			highest = max(highest, s.Head.Load())
		}
	}
	for i := range offers {
		if head := p.sources[offers[i].Provider-1].Head.Load(); head < highest {
			offers[i].Refused = append(offers[i].Refused, coverage.Range{From: head + 1, To: math.MaxInt64})
		}
	}
	slices.SortStableFunc(offers, func(a, b plan.Offer) int {
		return p.sources[a.Provider-1].jobs - p.sources[b.Provider-1].jobs
	})
	return offers
}

// searchesPerJob is more than one where the provider's widest range is known, to save the headers
// between the searches.
func (s *Source) searchesPerJob() uint64 {
	const most = 16
	if !s.Range.Settled() || s.Range.Size() == 1 {
		return 1
	}
	return uint64(max(1, min(s.BatchSize()-2, most)))
}

// SmallestBudget returns the fewest calls a day of any source, or 0 if none has a budget.
func (p *Pool) SmallestBudget() (callsPerDay uint64) {
	p.mu.Lock()
	defer p.mu.Unlock()
	for _, s := range p.sources {
		if budget := s.CallsPerDay(); budget > 0 {
			callsPerDay = min(cmp.Or(callsPerDay, budget), budget)
		}
	}
	return callsPerDay
}

// ForBlocks waits for the least busy source, if possible one that has the block.
func (p *Pool) ForBlocks(ctx context.Context, block uint64) (*Source, bool) {
	for {
		offers := p.Offers()
		if len(offers) > 0 {
			best := max(0, slices.IndexFunc(offers, func(o plan.Offer) bool { return o.Serves(block) }))
			return p.Begin(offers[best].Provider), true
		}
		if !pause.Sleep(ctx, 100*time.Millisecond) {
			return nil, false
		}
	}
}

// ForTraces returns the sources that may have traces, beginning with one of them.
func (p *Pool) ForTraces(first *Source) []*Source {
	p.mu.Lock()
	defer p.mu.Unlock()
	i := max(0, slices.Index(p.sources, first))
	return slices.DeleteFunc(slices.Concat(p.sources[i:], p.sources[:i]), func(s *Source) bool {
		return s.refusal != nil || !s.Supports(rpc.TraceMethod)
	})
}

// Count is how many providers there are.
func (p *Pool) Count() int {
	p.mu.Lock()
	defer p.mu.Unlock()
	return len(p.sources)
}

// VetAgain sets a source aside until the tracker has checked it against the stored history.
func (p *Pool) VetAgain(s *Source) {
	p.mu.Lock()
	defer p.mu.Unlock()
	s.vetted = false
}

// Done ends the work that Begin or ForBlocks has counted.
func (p *Pool) Done(s *Source) {
	p.mu.Lock()
	defer p.mu.Unlock()
	s.jobs--
}

// Report records a failure. After an outage another node may answer at the same
// URL, so the source is vetted again.
func (p *Pool) Report(s *Source, err error) {
	s.Report(err)
	p.lastFailure.Store(&err)
	p.mu.Lock()
	defer p.mu.Unlock()
	switch rpc.KindOf(err) {
	case rpc.Denied, rpc.Disagrees:
		s.vetted = false
		s.refusal = err
	case rpc.Unreachable:
		s.vetted = false
	default:
	}
}

// Answered records a vetted source's head, and reports whether a working one is further on.
func (p *Pool) Answered(s *Source, head uint64) (outrun bool) {
	p.mu.Lock()
	defer p.mu.Unlock()
	s.vetted = true
	s.refusal = nil
	s.Head.Store(head)
	return slices.ContainsFunc(p.sources, func(other *Source) bool {
		return other.vetted && other.Head.Load() > head && other.Status().Healthy
	})
}

// AllAnswer reports whether no source that might know better is out of reach.
func (p *Pool) AllAnswer() bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	return !slices.ContainsFunc(p.sources, func(s *Source) bool { return !s.vetted && s.Head.Load() > 0 })
}

// AllRefuse returns a refusal if every source has made one.
func (p *Pool) AllRefuse() error {
	p.mu.Lock()
	defer p.mu.Unlock()
	if slices.ContainsFunc(p.sources, func(s *Source) bool { return s.refusal == nil }) {
		return nil
	}
	return p.sources[0].refusal
}

// Statuses reports on each provider.
func (p *Pool) Statuses() []segment.ProviderStatus {
	p.mu.Lock()
	defer p.mu.Unlock()
	statuses := make([]segment.ProviderStatus, len(p.sources))
	for i, s := range p.sources {
		statuses[i] = s.Status()
	}
	return statuses
}

// After returns the provider whose turn it is after another's. After none comes the last.
func (p *Pool) After(id plan.ProviderID) plan.ProviderID {
	if id == 0 {
		return plan.ProviderID(p.Count())
	}
	return id%plan.ProviderID(p.Count()) + 1
}

// Begin counts a source as busy until it is done.
func (p *Pool) Begin(id plan.ProviderID) *Source {
	p.mu.Lock()
	defer p.mu.Unlock()
	s := p.sources[id-1]
	s.jobs++
	p.jobsStarted++
	return s
}

// WidestSearch is the most blocks that a provider is asked to search at once.
func (p *Pool) WidestSearch(id plan.ProviderID) uint64 {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.sources[id-1].Range.Size()
}

// Delivered records that some blocks were fetched.
func (p *Pool) Delivered(blocks coverage.Range) {
	p.lastFailure.Store(nil)
	p.ClearRefusals(blocks)
}

// Failure returns a provider's last failure as a whole, unless blocks have been fetched since.
func (p *Pool) Failure() error { return *cmp.Or(p.lastFailure.Load(), new(error)) }
