package ingest

import (
	"math"
	"slices"
	"time"

	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/rpc"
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

// planned is a range that one worker is fetching from one provider.
type planned struct {
	retry    // its blocks, and how they have fared
	provider providerID
	scope    segment.Scope
	version  segment.Version
	final    bool
	// stored says that some of its blocks may have rows.
	stored bool
	// second says that all of them were read before they were final, and only need to be confirmed.
	second bool
	// earlier are the claims of that first reading.
	earlier coverage.Map
	// byHash says that the provider no longer has their logs, so their hashes must do.
	byHash bool
	// recent says that it follows the head, and goes before the backfill.
	recent bool
	// wholeEnds says that its first and last block are asked for with their transactions.
	wholeEnds bool
	// width is the most blocks of one search; 0 for all of them.
	width uint64
	// head is its last block as the poll gave it, if it ends at the head.
	head *rpc.Header
}

// offer is what a provider can be asked for at present.
type offer struct {
	provider providerID
	widest   uint64           // of one search
	pieces   uint64           // how many searches may go between two headers
	refused  []coverage.Range // with the blocks that it does not have yet
	byHash   bool
}

func (o *offer) serves(block uint64) bool {
	return !slices.ContainsFunc(o.refused, func(r coverage.Range) bool { return r.Holds(block) })
}

// take hands out the newest blocks that a provider can serve, so that the head comes first
// and today before yesterday.
func (p *plan) take(headOnly bool, offers []offer, widestScan uint64) *planned {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.tip == nil || len(p.sent) >= 2*maxUnstored {
		return nil
	}
	free := p.free(headOnly)
	var newest *planned
	for i := range offers {
		j := p.newestFor(&offers[i], offers, free)
		if j != nil && (newest == nil || j.To > newest.To) {
			p.fit(j, &offers[i], widestScan)
			newest = j
		}
	}
	if newest != nil {
		newest.version = p.nextVersion()
		p.jobs = append(p.jobs, newest)
	}
	return newest
}

// free returns the missing blocks that may be fetched now.
func (p *plan) free(headOnly bool) []coverage.Range {
	missing := p.missing()
	if len(missing) == 0 {
		return nil
	}
	now := time.Now()
	busy := p.retries.ranges(func(r *retry) bool {
		notDue := now.Before(r.notBefore)
		return notDue || (headOnly && r.again)
	})
	for _, j := range p.jobs {
		busy = append(busy, j.Range)
	}
	busy = append(busy, p.forPortal(missing)...)
	// A range is read again from what is stored of it, so that must have arrived.
	for _, claim := range p.sent {
		if !claim.Retracted {
			busy = append(busy, coverage.Range{From: claim.From, To: claim.To})
		}
	}
	lastOfHistory := p.tip.final
	if headOnly {
		lastOfHistory = max(lastOfHistory, int64(p.tip.head)-recentDepth)
	}
	if lastOfHistory >= 0 && (headOnly || len(p.sent) >= maxUnstored) {
		busy = append(busy, coverage.Range{To: uint64(lastOfHistory)})
	}
	return coverage.Without(missing, busy)
}

// newestFor leaves to another provider what is meant for it, if that one can serve it.
func (p *plan) newestFor(own *offer, offers []offer, free []coverage.Range) *planned {
	for _, blocks := range slices.Backward(coverage.Without(free, own.refused)) {
		for {
			top := p.retries.top(blocks)
			isPreferred := func(other offer) bool { return other.provider == top.prefer && other.serves(top.To) }
			if top.prefer == own.provider || !slices.ContainsFunc(offers, isPreferred) {
				return &planned{retry: top, provider: own.provider}
			}
			if top.From == blocks.From {
				break
			}
			blocks.To = top.From - 1
		}
	}
	return nil
}

// fit shortens a job to what its provider serves at once, and to blocks that are read alike.
// It looks for all that was ever looked for there, so that no row is lost.
func (p *plan) fit(j *planned, offer *offer, widestScan uint64) {
	shorten := func(length uint64) { j.From = j.To - min(j.Len(), length) + 1 }
	j.width = offer.widest
	if j.failures > 0 {
		shorten(offer.widest)
	}
	shorten(min(p.stride, offer.widest*offer.pieces))
	j.final = int64(j.To) <= p.tip.final
	if !j.final {
		j.From = max(j.From, uint64(p.tip.final+1))
	}
	j.recent = !j.final && !j.again && j.To+recentDepth > p.tip.head
	if j.recent {
		shorten(recentDepth)
	}
	// Reading receipts costs many calls, so it is done only where it was asked for or done before.
	thorough := p.keepAlike(j, func(span *coverage.Span) bool { return span.Scope.FromReceipts && !span.Retracted })
	readBeforeFinal := p.keepAlike(j, func(span *coverage.Span) bool { return !span.Final && p.suffices(span) })
	j.second = readBeforeFinal && j.final
	j.byHash = j.second && offer.byHash
	j.scope = p.scopeOf(j.Range)
	j.scope.FromReceipts = thorough || j.fromReceipts
	if j.scope.Scans() {
		shorten(widestScan)
	}
	mayHaveRows := func(span coverage.Span) bool { return !span.Retracted }
	if j.second {
		j.earlier = p.view.Within(j.Range)
	}
	j.stored = slices.ContainsFunc(p.view.Overlapping(j.Range), mayHaveRows)
	if j.To == p.tip.head && !j.final && j.failures == 0 {
		j.head = p.tip.header
	}
}

// keepAlike shortens a job until either all of its blocks are in accepted spans or none is, and reports which.
func (p *plan) keepAlike(j *planned, accept func(*coverage.Span) bool) bool {
	others := p.view.Gaps(j.Range, accept)
	if len(others) == 0 {
		return true
	}
	last := others[len(others)-1]
	if last.To == j.To {
		j.From = last.From
		return false
	}
	j.From = last.To + 1
	return true
}

// oldestMissing returns the lowest block that is still to be fetched, leaving out some.
func (p *plan) oldestMissing(leftOut []coverage.Range) uint64 {
	p.mu.Lock()
	defer p.mu.Unlock()
	missing := p.missing()
	missing = coverage.Without(missing, coverage.Union(leftOut, p.forPortal(missing)))
	if len(missing) == 0 {
		return math.MaxInt64
	}
	return missing[0].From
}

// adapt sets the next job's length by how full this one was.
func (p *plan) adapt(j *planned, raw *segment.Raw, logs int) {
	fullness := max(float64(logs)/logsPerJob, float64(raw.Msgsize())/bytesPerJob, 0.25)
	p.mu.Lock()
	defer p.mu.Unlock()
	fits := max(1, uint64(float64(raw.Claim.To-j.From+1)/fullness))
	if fits > p.stride || fullness > 1 {
		p.stride = fits
	}
}

func (p *plan) release(j *planned) {
	p.update(func() { p.jobs = slices.DeleteFunc(p.jobs, func(other *planned) bool { return other == j }) })
}
