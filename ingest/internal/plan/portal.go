package ingest

import (
	"github.com/opscope/opscope/internal/coverage"
)

func (p *plan) setPortal(serves ...coverage.Range) {
	p.update(func() { p.portalServes = serves })
}

// forPortal returns those of some blocks that are left to the portal.
func (p *plan) forPortal(blocks []coverage.Range) []coverage.Range {
	if len(p.portalServes) == 0 || p.tip == nil || p.tip.final < 0 {
		return nil
	}
	final := coverage.Range{To: uint64(p.tip.final)}
	unread := p.view.Gaps(final, func(span *coverage.Span) bool { return !span.Retracted })
	unread = coverage.Without(unread, p.retries.ranges(func(*retry) bool { return true }))
	return coverage.Within(coverage.Within(blocks, unread), p.portalServes)
}

// takeForPortal hands out the newest blocks that are left to the portal.
func (p *plan) takeForPortal(length uint64) *planned {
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
	j := &planned{retry: retry{Range: free[len(free)-1]}, final: true, version: p.nextVersion()}
	j.From = j.To - min(j.Len(), length) + 1
	j.scope = p.scopeOf(j.Range)
	j.scope.FromReceipts = false
	p.jobs = append(p.jobs, j)
	return j
}

// lacksHistory reports whether a portal that reached further could be of use.
func (p *plan) lacksHistory() bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.tip == nil {
		return false
	}
	history := coverage.Range{To: uint64(max(0, p.tip.final-assumedFinality))}
	return len(coverage.Within(p.missing(), []coverage.Range{history})) > 0
}

// advance moves a job's start past the blocks that it has sent.
func (p *plan) advance(j *planned, sent uint64) {
	p.update(func() { j.From = min(sent+1, j.To) })
}
