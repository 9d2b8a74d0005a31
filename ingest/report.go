package ingest

import (
	"time"

	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/segment"
)

// What the plan says of itself.

func (p *plan) allFetched() bool {
	if p.tip == nil || len(p.jobs) > 0 || len(p.missing()) > 0 {
		return false
	}
	return p.settings.ToBlock == nil || p.reach() >= int64(*p.settings.ToBlock)
}

func (p *plan) complete() bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.allFetched() && len(p.sent) == 0
}

func (p *plan) awaitsSink() bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	return len(p.sent) > 0
}

// nextProgressCheck is short while work or the exit waits for the sink.
func (p *plan) nextProgressCheck() time.Duration {
	p.mu.Lock()
	defer p.mu.Unlock()
	switch {
	case p.tip == nil || p.once && p.allFetched():
		return progressInterval / 40
	case p.once || len(p.sent) > maxUnstored/4:
		return progressInterval / 5
	}
	return progressInterval
}

// status falls back on the last run's report until a provider has answered.
func (p *plan) status() (segment.Status, bool) {
	p.mu.Lock()
	defer p.mu.Unlock()
	var status segment.Status
	if p.stored.Status != nil {
		status = *p.stored.Status
	}
	if p.tip != nil {
		wanted, _ := p.wanted()
		status.Start, status.Target = wanted.From, wanted.To
		status.HeadSeenAt = p.tip.seenAt.UnixMilli()
		status.Head, status.HeadTime, status.Final = p.tip.head, p.tip.headTime, uint64(max(0, p.tip.final))
	}
	return status, p.tip != nil || p.stored.Status != nil
}

func (p *plan) backlog() (Backlog, bool) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.tip == nil {
		return Backlog{}, false
	}
	backlog := Backlog{Head: p.tip.head, Delay: time.Since(p.tip.seenAt).Truncate(time.Second)}
	wanted, any := p.wanted()
	if !any {
		return backlog, true
	}
	backlog.Wanted = wanted.Len()
	gaps := p.stored.Spans.Gaps(wanted, p.suffices)
	for _, gap := range gaps {
		backlog.Left += gap.Len()
	}
	if len(gaps) > 0 && gaps[0].From > 0 {
		before := coverage.Range{From: gaps[0].From - 1, To: gaps[0].From - 1}
		for _, span := range p.stored.Spans.Overlapping(before) {
			if span.Stored() && span.ToTime < p.tip.headTime {
				backlog.Delay += time.Duration(p.tip.headTime-span.ToTime) * time.Second
			}
		}
	}
	return backlog, true
}
