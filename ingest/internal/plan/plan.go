// Package plan knows which blocks are stored, on their way or being fetched, and hands out the missing ones.
// It does no I/O.
package plan

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"sync"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/internal/config"
	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/rpc"
	"github.com/opscope/opscope/internal/segment"
)

const (
	// LagDepth is by how many blocks the backends behind one URL may lag each other.
	LagDepth = 64
	// RecentDepth is how many of its last blocks every node is taken to have.
	RecentDepth = 128
	// AssumedFinality is the depth that stands in for the finalized tag.
	AssumedFinality = 1024
	// MostTroubles bounds each list of a status.
	MostTroubles = 100
	// ProgressInterval is the usual pause between two looks at what is stored.
	ProgressInterval = time.Second
)

// ProviderID tells a chain's providers apart. Zero stands for none.
type ProviderID int

// Tip is what the tracker has learnt of the chain.
type Tip struct {
	Start    uint64 // the first wanted block
	Head     uint64
	HeadTime uint32
	seenAt   time.Time
	Final    int64 // the last block that can no longer change; -1 for none
	// FinalByTag says that final rests on a provider's word, and not on a depth.
	FinalByTag  bool
	BlockTime   time.Duration // 0 unless the chain makes blocks by the clock
	Header      *rpc.Header   // the head's
	Development bool          // it may be reset
	Preview     *Preview      // nil unless the poll has brought one
	Spacing     time.Duration // the usual time between two blocks; 0 until that is known
}

// Depth turns a depth that is meant for up to a block a second into one that is as long on this chain.
func (t *Tip) Depth(blocks int64) int64 {
	return max(blocks, blocks*int64(time.Second)/int64(cmp.Or(t.Spacing, time.Second)))
}

// Preview is what a poll has read of the blocks since the last one, in one request with the head.
type Preview struct {
	Provider ProviderID
	First    rpc.Header
	Searches []rpc.Filter
	Logs     [][]rpc.Log // of each search, which may reach beyond the head
}

// Plan knows which blocks are stored, on their way or being fetched, and so
// which are missing.
type Plan struct {
	settings config.Chain
	once     bool

	mu       sync.Mutex
	changed  chan struct{} // closed and replaced when there may be new work
	tip      *Tip
	onceHead uint64
	stored   coverage.Progress
	sent     map[int64]sentClaim // by the time of the fetch
	view     coverage.Map        // stored and sent
	jobs     []*Job
	stride   uint64
	stamp    int64
	retries  retries
	// unavailable are the blocks that every provider has refused.
	unavailable []segment.Trouble
	skipped     []coverage.Range // between earlier runs and this one
	// portalServes are the blocks that are left to the portal, if they are final and have never been read.
	portalServes []coverage.Range
}

type sentClaim struct {
	segment.Claim
	at time.Time
}

// New returns a plan that hands out nothing until it has a tip.
func New(settings config.Chain, once bool) *Plan {
	p := &Plan{
		settings: settings,
		once:     once,
		changed:  make(chan struct{}),
		sent:     map[int64]sentClaim{},
		stride:   FirstStride,
	}
	for _, r := range settings.Refetch {
		p.retries.set(Retry{Range: r.Range, Again: true, Doubted: !r.OnlyLacking, UnlessSame: r.OnlyLacking})
	}
	for _, r := range settings.Refetch {
		if r.FromReceipts {
			p.retries.set(Retry{Range: r.Range, Again: true, Doubted: true, FromReceipts: true})
		}
	}
	return p
}

// Changes returns a channel that is closed when there may be new work.
func (p *Plan) Changes() <-chan struct{} {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.changed
}

// Wake tells the workers to look for work.
func (p *Plan) Wake() { p.update(func() {}) }

// update runs change under the lock, and wakes the workers.
func (p *Plan) update(change func()) {
	p.mu.Lock()
	defer p.mu.Unlock()
	change()
	close(p.changed)
	p.changed = make(chan struct{})
}

// SetTip takes in a poll's result.
func (p *Plan) SetTip(t Tip) {
	p.update(func() {
		if p.tip == nil || t.Head < p.onceHead {
			p.onceHead = t.Head
		}
		first := p.tip == nil
		t.seenAt = time.Now()
		p.tip = &t
		if first {
			p.skipped = p.neverWanted()
		}
	})
}

// neverWanted returns the gaps that lie between all that earlier runs wanted and what this one does.
// Without a record of those runs it returns none, so that every gap counts as a hole.
func (p *Plan) neverWanted() []coverage.Range {
	last := p.stored.Status
	stored := p.view.Ranges((*coverage.Span).Stored)
	if last == nil || len(stored) == 0 {
		return nil
	}
	earlier := coverage.Range{From: min(last.Start, stored[0].From), To: max(last.Target, stored[len(stored)-1].To)}
	now := coverage.Range{From: p.tip.Start, To: math.MaxInt64}
	if p.settings.ToBlock != nil {
		now.To = *p.settings.ToBlock
	}
	both := coverage.Range{From: min(earlier.From, now.From), To: max(earlier.To, now.To)}
	between := coverage.Without([]coverage.Range{both}, []coverage.Range{earlier})
	return coverage.Without(coverage.Union(p.stored.Skipped(), between), []coverage.Range{now})
}

// SetUnavailable also ends the tries to read such blocks again.
func (p *Plan) SetUnavailable(troubles []segment.Trouble) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.unavailable = nil
	leftToPortal := p.forPortal(RangesOf(troubles))
	for _, trouble := range troubles {
		for _, blocks := range coverage.Without(RangesOf([]segment.Trouble{trouble}), leftToPortal) {
			remaining := segment.Trouble{From: blocks.From, To: blocks.To, Reason: trouble.Reason}
			p.unavailable = append(p.unavailable, remaining)
		}
	}
	rereads := p.retries.ranges(func(r *Retry) bool { return r.Again })
	for _, r := range coverage.Within(rereads, RangesOf(troubles)) {
		p.retries.clear(r)
	}
}

// RangesOf returns the troubles' blocks.
func RangesOf(troubles []segment.Trouble) []coverage.Range {
	var ranges []coverage.Range
	for _, trouble := range troubles {
		ranges = append(ranges, coverage.Range{From: trouble.From, To: trouble.To})
	}
	return ranges
}

// SetFinal takes back finality before the tracker knows the rest of a new tip.
func (p *Plan) SetFinal(final int64) {
	p.update(func() {
		if p.tip != nil {
			p.tip.Final = final
		}
	})
}

// SetProgress takes in what the database holds, and returns the ranges that
// were sent and are given up for lost: a report that left long after them has
// arrived, and they have not.
func (p *Plan) SetProgress(progress coverage.Progress) (lost []coverage.Range) {
	p.update(func() {
		for _, stamp := range progress.Arrived {
			delete(p.sent, stamp)
		}
		maps.DeleteFunc(p.sent, func(stamp int64, claim sentClaim) bool {
			if progress.Status == nil || progress.Status.Order() < stamp {
				return false
			}
			reportedAt := time.UnixMilli(progress.Status.ReportedAt)
			overdue := reportedAt.Sub(claim.at) > p.settings.RefetchAfter
			if overdue {
				lost = append(lost, coverage.Range{From: claim.From, To: claim.To})
			}
			return overdue
		})
		p.stored = progress
		p.stamp = max(p.stamp, progress.Newest.Fetched())
		if progress.Status != nil {
			p.stamp = max(p.stamp, progress.Status.Order())
		}
		p.view = slices.Clone(progress.Spans)
		for _, claim := range p.sent {
			p.view.Apply(coverage.Span{Claim: claim.Claim})
		}
	})
	return lost
}

// reach is the last block that has its confirmations, and wanted is what the
// user asked for of those. Either may be empty.
func (p *Plan) reach() int64 { return int64(p.tip.Head) - int64(p.settings.Confirmations) }

func (p *Plan) wanted() (coverage.Range, bool) {
	last := p.reach()
	if p.settings.ToBlock != nil {
		last = min(last, int64(*p.settings.ToBlock))
	} else if p.once {
		last = int64(p.onceHead) - int64(p.settings.Confirmations)
	}
	return coverage.Range{From: p.tip.Start, To: uint64(max(last, 0))}, last >= int64(p.tip.Start)
}

func (p *Plan) suffices(span *coverage.Span) bool {
	return span.Stored() && span.Scope.Covers(p.settings.Scope)
}

// missing lists the ranges to fetch, ascending. Beside the wanted ones are those
// that were stored once, wanted now or not: they were retracted, half written,
// cut off from their hashes, read before they were final, or are to be read again.
func (p *Plan) missing() []coverage.Range {
	var ranges []coverage.Range
	add := func(r coverage.Range, last int64) {
		if int64(r.From) <= last {
			ranges = append(ranges, coverage.Range{From: r.From, To: min(r.To, uint64(last))})
		}
	}
	for _, r := range p.retries.ranges(func(r *Retry) bool { return r.Again }) {
		add(r, p.reach())
	}
	if p.settings.Refetch != nil {
		return coverage.Union(ranges)
	}
	for i := range p.view {
		span := &p.view[i]
		blocks := coverage.Range{From: span.From, To: span.To}
		if !span.Stored() || p.unlinked(i) {
			add(blocks, p.reach())
		} else if !span.Final {
			add(blocks, p.tip.Final)
		}
	}
	if wanted, any := p.wanted(); any {
		ranges = append(ranges, p.view.Gaps(wanted, p.suffices)...)
	}
	return coverage.Union(ranges)
}

// unlinked reports whether a later claim has cut off the hash that ties a span
// to its neighbours, so that a reorg there would go unseen.
func (p *Plan) unlinked(i int) bool {
	span := &p.view[i]
	if span.Final {
		return false
	}
	lacksLastHash := span.LastHash == common.Hash{}
	lacksParentHash := span.ParentHash == common.Hash{}
	followsUnfinalized := i > 0 && !p.view[i-1].Final
	return lacksLastHash || (lacksParentHash && followsUnfinalized)
}

// scopeOf is all that is or was looked for in a range. A repair adds nothing to what was.
func (p *Plan) scopeOf(r coverage.Range) segment.Scope {
	scope, spans := p.settings.Scope, p.view.Overlapping(r)
	if p.settings.Refetch != nil && len(spans) > 0 {
		scope = spans[0].Scope
	}
	for _, span := range spans {
		if !scope.Covers(span.Scope) {
			scope = scope.Union(span.Scope)
		}
	}
	return scope
}

func (p *Plan) nextVersion() segment.Version {
	p.stamp = max(p.stamp+1, time.Now().UnixMilli())
	return segment.FetchedAt(p.stamp)
}

// Sending records a claim, and reports whether it does not link with its neighbours.
func (p *Plan) Sending(claim segment.Claim) (broken bool) {
	p.update(func() {
		broken = p.breaksWith(&claim, func(*coverage.Span) bool { return true })
		p.sent[claim.Version.Fetched()] = sentClaim{claim, time.Now()}
		p.view.Apply(coverage.Span{Claim: claim})
	})
	return broken
}

// ContradictsFinal reports whether a claim does not link with final blocks that must stay.
func (p *Plan) ContradictsFinal(claim *segment.Claim) bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	return !p.tip.Development && p.breaksWith(claim, func(neighbour *coverage.Span) bool { return neighbour.Final })
}

func (p *Plan) breaksWith(claim *segment.Claim, counts func(*coverage.Span) bool) bool {
	span := coverage.Span{Claim: *claim}
	near := p.view.Overlapping(coverage.Range{From: max(claim.From, 1) - 1, To: claim.To + 1})
	return slices.ContainsFunc(near, func(other coverage.Span) bool {
		return counts(&other) && (coverage.Broken(&other, &span) || coverage.Broken(&span, &other))
	})
}

// Retraction makes the claim that empties every block from there on, those
// that are being fetched included.
func (p *Plan) Retraction(from uint64) segment.Claim {
	p.mu.Lock()
	defer p.mu.Unlock()
	blocks := coverage.Range{From: from, To: from}
	if top := p.view.Top(); top != nil {
		blocks.To = max(blocks.To, top.To)
	}
	for _, j := range p.jobs {
		blocks.To = max(blocks.To, j.To)
	}
	p.retries.clear(blocks)
	if p.settings.Refetch != nil {
		p.retries.set(Retry{Range: blocks, Again: true})
	}
	claim := segment.Claim{
		From:      from,
		To:        blocks.To,
		Version:   p.nextVersion(),
		Scope:     p.scopeOf(blocks),
		Retracted: true,
	}
	for _, span := range p.view.Overlapping(blocks) { // the times tell which days' totals change
		if span.ToTime > 0 {
			if claim.FromTime == 0 || span.FromTime < claim.FromTime {
				claim.FromTime = span.FromTime
			}
			claim.ToTime = max(claim.ToTime, span.ToTime)
		}
	}
	return claim
}

// Spans returns what is stored or on its way.
func (p *Plan) Spans() coverage.Map {
	p.mu.Lock()
	defer p.mu.Unlock()
	return slices.Clone(p.view)
}
