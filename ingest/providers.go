package ingest

import (
	"cmp"
	"context"
	"slices"
	"sync"
	"time"

	"github.com/opscope/opscope/internal/rpc"
	"github.com/opscope/opscope/internal/segment"
)

// source is a provider as one chain sees it.
type source struct {
	*rpc.Provider
	// The rest is guarded by providers.mu.
	vetted  bool // it serves our chain and our finalized history
	head    uint64
	jobs    int
	refusal error // why it is of no use until a person acts, if so

	turn        int // the number of its last poll
	polledAt    time.Time
	subscribed  bool
	announced   uint64 // by newHeads; 0 while there is no subscription
	announcedAt time.Time
}

const (
	// Another source's announcements keep no source waiting for longer than this.
	longestTurn = 10 * time.Second
	// A subscription without a block for this long has gone quiet.
	quietAfter = 30 * time.Second
)

// providers shares a chain's work among its sources.
type providers struct {
	mu      sync.Mutex
	sources []*source
	polls   int
	turns   int
}

func (p *providers) add(provider *rpc.Provider) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.sources = append(p.sources, &source{Provider: provider})
}

// forPoll takes the sources in turn, so that one that is stuck hides no block,
// and one that failed gets its chance to come back. One that has announced a
// block goes first. It is nil if all rest.
func (p *providers) forPoll() (next *source, vetted bool) {
	p.mu.Lock()
	defer p.mu.Unlock()
	urgency := func(s *source) int {
		switch {
		case time.Since(s.polledAt) > longestTurn:
			return 2
		case s.announcedAt.After(s.polledAt):
			return 1
		}
		return 0
	}
	for _, s := range p.sources {
		if s.Resting() == 0 && (next == nil || cmp.Or(urgency(s)-urgency(next), next.turn-s.turn) > 0) {
			next = s
		}
	}
	if next == nil {
		return nil, false
	}
	p.polls++
	next.turn, next.polledAt = p.polls, time.Now()
	return next, next.vetted
}

// subscribe follows the heads of the sources that are new since the last call.
func (p *providers) subscribe(ctx context.Context, running *sync.WaitGroup, wake func()) {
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
func (p *providers) announce(s *source, head uint64) bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	news := s.vetted && (head > 0 || s.announced > 0)
	s.announced = head
	if news {
		s.announcedAt = time.Now()
	}
	return news
}

// announces reports whether a subscription delivers: it told of this head, and not long ago.
func (p *providers) announces(head uint64) bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	return head > 0 && slices.ContainsFunc(p.sources, func(s *source) bool {
		return s.vetted && s.announced == head && time.Since(s.announcedAt) < quietAfter
	})
}

// forBlocks waits for the least busy source, if possible one that has the block.
func (p *providers) forBlocks(ctx context.Context, block uint64) (*source, bool) {
	for {
		if s := p.leastBusy(block); s != nil {
			return s, true
		}
		if !rpc.Sleep(ctx, 100*time.Millisecond) {
			return nil, false
		}
	}
}

func (p *providers) leastBusy(block uint64) *source {
	p.mu.Lock()
	defer p.mu.Unlock()
	var best *source
	p.turns++
	for i := range p.sources {
		s := p.sources[(p.turns+i)%len(p.sources)]
		if !s.vetted || s.Resting() > 0 {
			continue
		}
		if has := s.head >= block; best == nil || has && best.head < block || has == (best.head >= block) && s.jobs < best.jobs {
			best = s
		}
	}
	if best != nil {
		best.jobs++
	}
	return best
}

func (p *providers) done(s *source) {
	p.mu.Lock()
	defer p.mu.Unlock()
	s.jobs--
}

// report records a failure. After an outage another node may answer at the same
// URL, so the source is vetted again.
func (p *providers) report(s *source, err error) {
	s.Report(err)
	p.mu.Lock()
	defer p.mu.Unlock()
	switch rpc.KindOf(err) {
	case rpc.Denied, rpc.Disagrees:
		s.vetted, s.refusal = false, err
	case rpc.Unreachable:
		s.vetted = false
	default:
	}
}

// answered records a vetted source's head, and reports whether a working one is further on.
func (p *providers) answered(s *source, head uint64) (outrun bool) {
	p.mu.Lock()
	defer p.mu.Unlock()
	s.vetted, s.head, s.refusal = true, head, nil
	return slices.ContainsFunc(p.sources, func(other *source) bool { return other.vetted && other.head > head && other.Status().Healthy })
}

// allAnswer reports whether no source that might know better is out of reach.
func (p *providers) allAnswer() bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	return !slices.ContainsFunc(p.sources, func(s *source) bool { return !s.vetted && s.head > 0 })
}

// hopeless returns a refusal if every source has made one.
func (p *providers) hopeless() error {
	p.mu.Lock()
	defer p.mu.Unlock()
	if slices.ContainsFunc(p.sources, func(s *source) bool { return s.refusal == nil }) {
		return nil
	}
	return p.sources[0].refusal
}

func (p *providers) widestRange() uint64 {
	p.mu.Lock()
	defer p.mu.Unlock()
	widest := uint64(1)
	for _, s := range p.sources {
		if s.vetted {
			widest = max(widest, s.Range.Size())
		}
	}
	return widest
}

func (p *providers) statuses() []segment.ProviderStatus {
	p.mu.Lock()
	defer p.mu.Unlock()
	statuses := make([]segment.ProviderStatus, len(p.sources))
	for i, s := range p.sources {
		statuses[i] = s.Status()
	}
	return statuses
}
