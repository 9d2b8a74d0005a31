package plan

import (
	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/segment"
)

// SetPortal says which blocks the portal serves at present.
func (p *Plan) SetPortal(serves ...coverage.Range) {
	p.update(func() { p.portalServes = serves })
}

// forPortal returns those of some blocks that are left to the portal.
func (p *Plan) forPortal(blocks []coverage.Range) []coverage.Range {
	if len(p.portalServes) == 0 || p.tip == nil || p.tip.Final < 0 {
		return nil
	}
	final := coverage.Range{To: uint64(p.tip.Final)}
	unread := p.view.Gaps(final, func(span *coverage.Span) bool { return !span.Retracted })
	unread = coverage.Without(unread, p.retries.ranges(func(*Retry) bool { return true }))
	return coverage.Within(coverage.Within(blocks, unread), p.portalServes)
}

// LeftToPortal returns the blocks that wait for the portal. They are not known before the first tip.
func (p *Plan) LeftToPortal() (blocks []coverage.Range, known bool) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.tip == nil {
		return nil, false
	}
	return p.forPortal(p.missing()), true
}

// WantedScope is what is looked for in blocks that have never been read.
func (p *Plan) WantedScope() segment.Scope { return p.settings.Scope }

// TakeForPortal hands out the newest blocks that are left to the portal.
func (p *Plan) TakeForPortal(length uint64) *Job {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.tip == nil || len(p.sent) >= maxUnstored {
		return nil
	}
	var busy []coverage.Range
	for _, j := range p.jobs {
		busy = append(busy, j.Range)
	}
	free := coverage.Without(p.forPortal(p.missing()), busy)
	if len(free) == 0 {
		return nil
	}
	j := &Job{Retry: Retry{Range: free[len(free)-1]}, Final: true, Version: p.nextVersion()}
	j.From = j.To - min(j.Len(), length) + 1
	j.Scope = p.scopeOf(j.Range)
	j.Scope.FromReceipts = false
	p.jobs = append(p.jobs, j)
	return j
}

// LacksHistory reports whether a portal that reached further could be of use.
func (p *Plan) LacksHistory() bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.tip == nil {
		return false
	}
	history := coverage.Range{To: uint64(max(0, p.tip.Final-AssumedFinality))}
	return len(coverage.Within(p.missing(), []coverage.Range{history})) > 0
}

// Advance moves a job's start past the blocks that it has sent.
func (p *Plan) Advance(j *Job, sent uint64) {
	p.update(func() { j.From = min(sent+1, j.To) })
}
