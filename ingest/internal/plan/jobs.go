package plan

import (
	"math"
	"slices"
	"time"

	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/rpc"
	"github.com/opscope/opscope/internal/segment"
)

const (
	FirstStride = 100
	// A job aims at this many logs and bytes: enough to fill a few batches, and
	// little enough for all workers' jobs to fit in memory.
	LogsPerJob  = 1000
	BytesPerJob = 3 << 20
	// maxUnstored is how many segments may be on their way to the database. It is
	// what makes a slow sink slow ingest when Kafka stands between them.
	maxUnstored = 512
)

// Job is a range that one worker is fetching from one provider.
type Job struct {
	Retry    // its blocks, and how they have fared
	Provider ProviderID
	Scope    segment.Scope
	Version  segment.Version
	Final    bool
	// Stored says that some of its blocks may have rows.
	Stored bool
	// Second says that all of them were read before they were final, and only need to be confirmed.
	Second bool
	// earlier are the claims of that first reading.
	Earlier coverage.Map
	// ByHash says that the provider no longer has their logs, so their hashes must do.
	ByHash bool
	// Recent says that it follows the head, and goes before the backfill.
	Recent bool
	// WholeEnds says that its first and last block are asked for with their transactions.
	WholeEnds bool
	// Width is the most blocks of one search; 0 for all of them.
	Width uint64
	// Head is its last block as the poll gave it, if it ends at the head.
	Head *rpc.Header
	// Preview is its search, if the poll has made it.
	Preview *Preview
}

// Offer is what a provider can be asked for at present.
type Offer struct {
	Provider ProviderID
	Widest   uint64           // of one search
	Pieces   uint64           // how many searches may go between two headers
	Refused  []coverage.Range // with the blocks that it does not have yet
	ByHash   bool
}

// Serves reports whether the provider can be asked for a block.
func (o *Offer) Serves(block uint64) bool {
	return !slices.ContainsFunc(o.Refused, func(r coverage.Range) bool { return r.Holds(block) })
}

// Take hands out the newest blocks that a provider can serve, so that the head comes first
// and today before yesterday.
func (p *Plan) Take(headOnly bool, offers []Offer, widestScan uint64) *Job {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.tip == nil || len(p.sent) >= 2*maxUnstored {
		return nil
	}
	free := p.free(headOnly)
	var newest *Job
	for i := range offers {
		j := p.newestFor(&offers[i], offers, free)
		if j != nil && (newest == nil || j.To > newest.To) {
			p.fit(j, &offers[i], widestScan)
			newest = j
		}
	}
	if newest != nil {
		newest.Version = p.nextVersion()
		p.jobs = append(p.jobs, newest)
		if newest.Head != nil && p.tip.Preview != nil && p.isPreviewed(newest) {
			newest.Preview, p.tip.Preview = p.tip.Preview, nil
		}
	}
	return newest
}

func (p *Plan) isPreviewed(j *Job) bool {
	isAsAsked := j.From == p.tip.Preview.First.Number && j.Provider == p.tip.Preview.Provider
	return isAsAsked && !j.Stored && j.Len() <= j.Width && p.settings.Scope.Covers(j.Scope)
}

// free returns the missing blocks that may be fetched now.
func (p *Plan) free(headOnly bool) []coverage.Range {
	missing := p.missing()
	if len(missing) == 0 {
		return nil
	}
	now := time.Now()
	busy := p.retries.ranges(func(r *Retry) bool {
		notDue := now.Before(r.NotBefore)
		return notDue || (headOnly && r.Again)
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
	lastOfHistory := p.tip.Final
	if headOnly {
		lastOfHistory = max(lastOfHistory, int64(p.tip.Head)-RecentDepth)
	}
	if lastOfHistory >= 0 && (headOnly || len(p.sent) >= maxUnstored) {
		busy = append(busy, coverage.Range{To: uint64(lastOfHistory)})
	}
	return coverage.Without(missing, busy)
}

// newestFor leaves to another provider what is meant for it, if that one can serve it.
func (p *Plan) newestFor(own *Offer, offers []Offer, free []coverage.Range) *Job {
	for _, blocks := range slices.Backward(coverage.Without(free, own.Refused)) {
		for {
			top := p.retries.top(blocks)
			isPreferred := func(other Offer) bool { return other.Provider == top.Prefer && other.Serves(top.To) }
			if top.Prefer == own.Provider || !slices.ContainsFunc(offers, isPreferred) {
				return &Job{Retry: top, Provider: own.Provider}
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
func (p *Plan) fit(j *Job, offer *Offer, widestScan uint64) {
	shorten := func(length uint64) { j.From = j.To - min(j.Len(), length) + 1 }
	j.Width = offer.Widest
	if j.Failures > 0 {
		shorten(offer.Widest)
	}
	shorten(min(p.stride, offer.Widest*offer.Pieces))
	j.Final = int64(j.To) <= p.tip.Final
	if !j.Final {
		j.From = max(j.From, uint64(p.tip.Final+1))
	}
	j.Recent = !j.Final && !j.Again && j.To+RecentDepth > p.tip.Head
	if j.Recent {
		shorten(RecentDepth)
	}
	// Reading receipts costs many calls, so it is done only where it was asked for or done before.
	thorough := p.keepAlike(j, func(span *coverage.Span) bool { return span.Scope.FromReceipts && !span.Retracted })
	readBeforeFinal := p.keepAlike(j, func(span *coverage.Span) bool { return !span.Final && p.suffices(span) })
	j.Second = readBeforeFinal && j.Final
	j.ByHash = j.Second && offer.ByHash
	j.Scope = p.scopeOf(j.Range)
	j.Scope.FromReceipts = thorough || j.FromReceipts
	if j.Scope.Scans() {
		shorten(widestScan)
	}
	mayHaveRows := func(span coverage.Span) bool { return !span.Retracted }
	if j.Second {
		j.Earlier = p.view.Within(j.Range)
	}
	j.Stored = slices.ContainsFunc(p.view.Overlapping(j.Range), mayHaveRows)
	if j.To == p.tip.Head && !j.Final && j.Failures == 0 {
		j.Head = p.tip.Header
	}
}

// keepAlike shortens a job until either all of its blocks are in accepted spans or none is, and reports which.
func (p *Plan) keepAlike(j *Job, accept func(*coverage.Span) bool) bool {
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

// OldestMissing returns the lowest block that is still to be fetched, leaving out some.
func (p *Plan) OldestMissing(leftOut []coverage.Range) uint64 {
	p.mu.Lock()
	defer p.mu.Unlock()
	missing := p.missing()
	missing = coverage.Without(missing, coverage.Union(leftOut, p.forPortal(missing)))
	if len(missing) == 0 {
		return math.MaxInt64
	}
	return missing[0].From
}

// Adapt sets the next job's length by how full this one was.
func (p *Plan) Adapt(j *Job, raw *segment.Raw, logs int) {
	fullness := max(float64(logs)/LogsPerJob, float64(raw.Msgsize())/BytesPerJob, 0.25)
	p.mu.Lock()
	defer p.mu.Unlock()
	fits := max(1, uint64(float64(raw.Claim.To-j.From+1)/fullness))
	if fits > p.stride || fullness > 1 {
		p.stride = fits
	}
}

// Release ends a job. What it has not sent is missing again.
func (p *Plan) Release(j *Job) {
	p.update(func() { p.jobs = slices.DeleteFunc(p.jobs, func(other *Job) bool { return other == j }) })
}
