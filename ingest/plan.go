package ingest

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"sync"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/internal/config"
	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/segment"
)

const (
	firstStride = 100
	// A job aims at this many logs and bytes: enough to fill a few batches, and
	// little enough for all workers' jobs to fit in memory.
	logsPerJob  = 1000
	bytesPerJob = 3 << 20
	// maxUnstored is how many segments may be on their way to the database. It is
	// what makes a slow sink slow ingest when Kafka stands between them.
	maxUnstored = 512
)

// job is a range that one worker is fetching.
type job struct {
	coverage.Range
	final   bool
	scope   segment.Scope
	version segment.Version
}

// tip is what the tracker has learnt of the chain.
type tip struct {
	start    uint64 // the first wanted block
	head     uint64
	headTime uint32
	seenAt   time.Time
	final    int64 // the last block that can no longer change; -1 for none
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
	jobs     []*job
	stride   uint64
	stamp    int64
	began    segment.Version // lower than all of this run
}

type sentClaim struct {
	segment.Claim
	at time.Time
}

func newPlan(settings config.Chain, once bool) *plan {
	return &plan{settings: settings, once: once, changed: make(chan struct{}), sent: map[int64]sentClaim{}, stride: firstStride}
}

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
		t.seenAt = time.Now()
		p.tip = &t
	})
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
		maps.DeleteFunc(p.sent, func(_ int64, claim sentClaim) bool {
			overdue := progress.Status != nil && time.UnixMilli(progress.Status.ReportedAt).Sub(claim.at) > p.settings.RefetchAfter
			if overdue {
				lost = append(lost, coverage.Range{From: claim.From, To: claim.To})
			}
			return overdue
		})
		p.stored, p.stamp = progress, max(p.stamp, progress.Newest.Fetched())
		if p.began == 0 {
			p.began = p.nextVersion()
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

// missing lists the ranges to fetch. First come those that were stored once,
// wanted now or not: they were retracted, half written, cut off from their
// hashes, or read before they were final.
func (p *plan) missing() []coverage.Range {
	var ranges []coverage.Range
	add := func(r coverage.Range, last int64) {
		if int64(r.From) > last {
			return
		}
		r.To = min(r.To, uint64(last))
		if n := len(ranges); n > 0 && ranges[n-1].To+1 == r.From {
			ranges[n-1].To = r.To
		} else {
			ranges = append(ranges, r)
		}
	}
	if p.settings.Refetch != nil {
		for _, r := range p.settings.Refetch {
			for _, gap := range p.view.Gaps(r.Range, func(span *coverage.Span) bool {
				return span.Stored() && span.Version >= p.began && (span.Scope.FromReceipts || !r.FromReceipts)
			}) {
				add(gap, p.reach())
			}
		}
		return ranges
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
	return ranges
}

// unlinked reports whether a later claim has cut off the hash that ties a span
// to its neighbours, so that a reorg there would go unseen.
func (p *plan) unlinked(i int) bool {
	span, unknown := &p.view[i], common.Hash{}
	return !span.Final && (span.LastHash == unknown || span.ParentHash == unknown && i > 0 && !p.view[i-1].Final)
}

// firstFree returns the first piece of r that no worker has.
func (p *plan) firstFree(r coverage.Range) (coverage.Range, bool) {
	slices.SortFunc(p.jobs, func(a, b *job) int { return cmp.Compare(a.From, b.From) })
	for _, taken := range p.jobs {
		if taken.From > r.From {
			r.To = min(r.To, taken.From-1)
			break
		}
		r.From = max(r.From, taken.To+1)
	}
	return r, r.From <= r.To
}

// next chooses a job: the head before history, and neither across the line between them.
func (p *plan) next(headOnly bool, widest uint64) *job {
	if p.tip == nil || len(p.sent) >= 2*maxUnstored {
		return nil
	}
	missing, firstOpen := p.missing(), uint64(p.tip.final+1)
	for _, final := range []bool{false, true} {
		if final && (headOnly || len(p.sent) >= maxUnstored) {
			break
		}
		for _, r := range missing {
			switch {
			case !final:
				r.From = max(r.From, firstOpen)
			case r.From >= firstOpen:
				continue
			default:
				r.To = min(r.To, firstOpen-1)
			}
			if free, ok := p.firstFree(r); ok {
				free.To = min(free.To, free.From+min(p.stride, widest)-1)
				return &job{Range: free, final: final}
			}
		}
	}
	return nil
}

// take waits for a job.
func (p *plan) take(ctx context.Context, headOnly bool, widest func() uint64) (*job, bool) {
	for ctx.Err() == nil {
		limit := widest()
		p.mu.Lock()
		next, changed := p.next(headOnly, limit), p.changed
		if next != nil {
			p.jobs = append(p.jobs, next)
		}
		p.mu.Unlock()
		if next != nil {
			return next, true
		}
		select {
		case <-changed:
		case <-ctx.Done():
		}
	}
	return nil, false
}

// begin fits a job to its provider and stamps it, just before the first request.
// It looks for all that was ever looked for there, so that no row is lost.
func (p *plan) begin(j *job, widest, widestScan uint64) {
	p.update(func() {
		j.To = min(j.To, j.From+widest-1)
		j.version, j.scope = p.nextVersion(), p.scopeOf(j.Range)
		// Reading receipts is dear, so it is done only where it was asked for or done before.
		j.scope.FromReceipts = false
		thorough := p.view.Ranges(func(span *coverage.Span) bool { return span.Scope.FromReceipts && !span.Retracted })
		for _, r := range p.settings.Refetch {
			if r.FromReceipts {
				thorough = append(thorough, r.Range)
			}
		}
		for _, r := range thorough {
			if r.From > j.From {
				j.To = min(j.To, r.From-1)
			} else if r.To >= j.From {
				j.To, j.scope.FromReceipts = min(j.To, r.To), true
			}
		}
		if j.scope.Scans() {
			j.To = min(j.To, j.From+widestScan-1)
		}
	})
}

func (p *plan) scopeOf(r coverage.Range) segment.Scope {
	scope := p.settings.Scope
	for _, span := range p.view.Overlapping(r) {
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

// adapt sets the next job's length by how full this one was.
func (p *plan) adapt(j *job, raw *segment.Raw, logs int) {
	fullness := max(float64(logs)/logsPerJob, float64(raw.Msgsize())/bytesPerJob, 0.25)
	p.mu.Lock()
	defer p.mu.Unlock()
	fits := max(1, uint64(float64(raw.Claim.To-j.From+1)/fullness))
	if fits > p.stride || fullness > 1 {
		p.stride = fits
	}
}

func (p *plan) release(j *job) {
	p.update(func() { p.jobs = slices.DeleteFunc(p.jobs, func(other *job) bool { return other == j }) })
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

func (p *plan) contradictsFinal(claim *segment.Claim) bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.breaksWith(claim, func(neighbour *coverage.Span) bool { return neighbour.Final })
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
	claim := segment.Claim{From: from, To: blocks.To, Version: p.nextVersion(), Scope: p.scopeOf(blocks), Retracted: true}
	for _, span := range p.view.Overlapping(blocks) { // the times tell which days' totals change
		if span.ToTime > 0 {
			claim.FromTime, claim.ToTime = min(cmp.Or(claim.FromTime, span.FromTime), span.FromTime), max(claim.ToTime, span.ToTime)
		}
	}
	return claim
}

func (p *plan) spans() coverage.Map {
	p.mu.Lock()
	defer p.mu.Unlock()
	return slices.Clone(p.view)
}
