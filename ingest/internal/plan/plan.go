package ingest

import (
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
	// lagDepth is by how many blocks the backends behind one URL may lag each other.
	lagDepth = 64
	// recentDepth is how many of its last blocks every node is taken to have.
	recentDepth = 128
	// assumedFinality is the depth that stands in for the finalized tag.
	assumedFinality = 1024
	// mostTroubles bounds each list of a status.
	mostTroubles = 100
	// progressInterval is the usual pause between two looks at what is stored.
	progressInterval = time.Second
)

// providerID tells a chain's providers apart. Zero stands for none.
type providerID int

// tip is what the tracker has learnt of the chain.
type tip struct {
	start    uint64 // the first wanted block
	head     uint64
	headTime uint32
	seenAt   time.Time
	final    int64 // the last block that can no longer change; -1 for none
	// finalByTag says that final rests on a provider's word, and not on a depth.
	finalByTag  bool
	blockTime   time.Duration // 0 unless the chain makes blocks by the clock
	header      *rpc.Header   // the head's
	development bool          // it may be reset
}

// plan knows which blocks are stored, on their way or being fetched, and so
// which are missing.
type plan struct {
	settings config.Chain
	once     bool

	mu       sync.Mutex
	changed  chan struct{} // closed and replaced when there may be new work
	tip      *tip
	onceHead uint64
	stored   coverage.Progress
	sent     map[int64]sentClaim // by the time of the fetch
	view     coverage.Map        // stored and sent
	jobs     []*planned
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

func newPlan(settings config.Chain, once bool) *plan {
	p := &plan{
		settings: settings,
		once:     once,
		changed:  make(chan struct{}),
		sent:     map[int64]sentClaim{},
		stride:   firstStride,
	}
	for _, r := range settings.Refetch {
		p.retries.set(retry{Range: r.Range, again: true, doubted: !r.OnlyLacking, unlessSame: r.OnlyLacking})
	}
	for _, r := range settings.Refetch {
		if r.FromReceipts {
			p.retries.set(retry{Range: r.Range, again: true, doubted: true, fromReceipts: true})
		}
	}
	return p
}

// changes returns a channel that is closed when there may be new work.
func (p *plan) changes() <-chan struct{} {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.changed
}

func (p *plan) wake() { p.update(func() {}) }

// update runs change under the lock, and wakes the workers.
func (p *plan) update(change func()) {
	p.mu.Lock()
	defer p.mu.Unlock()
	change()
	close(p.changed)
	p.changed = make(chan struct{})
}

func (p *plan) setTip(t tip) {
	p.update(func() {
		if p.tip == nil || t.head < p.onceHead {
			p.onceHead = t.head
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
func (p *plan) neverWanted() []coverage.Range {
	last := p.stored.Status
	stored := p.view.Ranges((*coverage.Span).Stored)
	if last == nil || len(stored) == 0 {
		return nil
	}
	earlier := coverage.Range{From: min(last.Start, stored[0].From), To: max(last.Target, stored[len(stored)-1].To)}
	now := coverage.Range{From: p.tip.start, To: math.MaxInt64}
	if p.settings.ToBlock != nil {
		now.To = *p.settings.ToBlock
	}
	both := coverage.Range{From: min(earlier.From, now.From), To: max(earlier.To, now.To)}
	between := coverage.Without([]coverage.Range{both}, []coverage.Range{earlier})
	return coverage.Without(coverage.Union(p.stored.Skipped(), between), []coverage.Range{now})
}

// setUnavailable also ends the tries to read such blocks again.
func (p *plan) setUnavailable(troubles []segment.Trouble) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.unavailable = nil
	leftToPortal := p.forPortal(rangesOf(troubles))
	for _, trouble := range troubles {
		for _, blocks := range coverage.Without(rangesOf([]segment.Trouble{trouble}), leftToPortal) {
			remaining := segment.Trouble{From: blocks.From, To: blocks.To, Reason: trouble.Reason}
			p.unavailable = append(p.unavailable, remaining)
		}
	}
	rereads := p.retries.ranges(func(r *retry) bool { return r.again })
	for _, r := range coverage.Within(rereads, rangesOf(troubles)) {
		p.retries.clear(r)
	}
}

func rangesOf(troubles []segment.Trouble) []coverage.Range {
	var ranges []coverage.Range
	for _, trouble := range troubles {
		ranges = append(ranges, coverage.Range{From: trouble.From, To: trouble.To})
	}
	return ranges
}

// setFinal takes back finality before the tracker knows the rest of a new tip.
func (p *plan) setFinal(final int64) {
	p.update(func() {
		if p.tip != nil {
			p.tip.final = final
		}
	})
}

// setProgress takes in what the database holds, and returns the ranges that
// were sent and are given up for lost: a report that left long after them has
// arrived, and they have not.
func (p *plan) setProgress(progress coverage.Progress) (lost []coverage.Range) {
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
func (p *plan) reach() int64 { return int64(p.tip.head) - int64(p.settings.Confirmations) }

func (p *plan) wanted() (coverage.Range, bool) {
	last := p.reach()
	if p.settings.ToBlock != nil {
		last = min(last, int64(*p.settings.ToBlock))
	} else if p.once {
		last = int64(p.onceHead) - int64(p.settings.Confirmations)
	}
	return coverage.Range{From: p.tip.start, To: uint64(max(last, 0))}, last >= int64(p.tip.start)
}

func (p *plan) suffices(span *coverage.Span) bool {
	return span.Stored() && span.Scope.Covers(p.settings.Scope)
}

// missing lists the ranges to fetch, ascending. Beside the wanted ones are those
// that were stored once, wanted now or not: they were retracted, half written,
// cut off from their hashes, read before they were final, or are to be read again.
func (p *plan) missing() []coverage.Range {
	var ranges []coverage.Range
	add := func(r coverage.Range, last int64) {
		if int64(r.From) <= last {
			ranges = append(ranges, coverage.Range{From: r.From, To: min(r.To, uint64(last))})
		}
	}
	for _, r := range p.retries.ranges(func(r *retry) bool { return r.again }) {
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
			add(blocks, p.tip.final)
		}
	}
	if wanted, any := p.wanted(); any {
		ranges = append(ranges, p.view.Gaps(wanted, p.suffices)...)
	}
	return coverage.Union(ranges)
}

// unlinked reports whether a later claim has cut off the hash that ties a span
// to its neighbours, so that a reorg there would go unseen.
func (p *plan) unlinked(i int) bool {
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
func (p *plan) scopeOf(r coverage.Range) segment.Scope {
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

func (p *plan) nextVersion() segment.Version {
	p.stamp = max(p.stamp+1, time.Now().UnixMilli())
	return segment.FetchedAt(p.stamp)
}

// sending records a claim, and reports whether it does not link with its neighbours.
func (p *plan) sending(claim segment.Claim) (broken bool) {
	p.update(func() {
		broken = p.breaksWith(&claim, func(*coverage.Span) bool { return true })
		p.sent[claim.Version.Fetched()] = sentClaim{claim, time.Now()}
		p.view.Apply(coverage.Span{Claim: claim})
	})
	return broken
}

// contradictsFinal reports whether a claim does not link with final blocks that must stay.
func (p *plan) contradictsFinal(claim *segment.Claim) bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	return !p.tip.development && p.breaksWith(claim, func(neighbour *coverage.Span) bool { return neighbour.Final })
}

func (p *plan) breaksWith(claim *segment.Claim, counts func(*coverage.Span) bool) bool {
	span := coverage.Span{Claim: *claim}
	near := p.view.Overlapping(coverage.Range{From: max(claim.From, 1) - 1, To: claim.To + 1})
	return slices.ContainsFunc(near, func(other coverage.Span) bool {
		return counts(&other) && (coverage.Broken(&other, &span) || coverage.Broken(&span, &other))
	})
}

// retraction makes the claim that empties every block from there on, those
// that are being fetched included.
func (p *plan) retraction(from uint64) segment.Claim {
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
		p.retries.set(retry{Range: blocks, again: true})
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

func (p *plan) spans() coverage.Map {
	p.mu.Lock()
	defer p.mu.Unlock()
	return slices.Clone(p.view)
}
