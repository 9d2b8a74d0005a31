package plan

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/segment"
)

// What the plan says of itself.

func (p *Plan) allFetched() bool {
	if p.tip == nil || len(p.jobs) > 0 || len(coverage.Without(p.missing(), RangesOf(p.unavailable))) > 0 {
		return false
	}
	return p.settings.ToBlock == nil || p.settings.Refetch != nil || p.reach() >= int64(*p.settings.ToBlock)
}

// Complete reports whether all that can be had is stored.
func (p *Plan) Complete() bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.allFetched() && len(p.sent) == 0
}

// NextProgressCheck is short while work or the exit waits for the sink.
func (p *Plan) NextProgressCheck(reportedWhole bool) time.Duration {
	p.mu.Lock()
	defer p.mu.Unlock()
	awaitsLastWrite := p.once || (!reportedWhole && len(p.sent) > 0)
	switch {
	case p.tip == nil || (awaitsLastWrite && p.allFetched()):
		return ProgressInterval / 40
	case p.once || !reportedWhole || len(p.sent) > maxUnstored/4:
		return ProgressInterval / 5
	}
	return ProgressInterval
}

// Status falls back on the last run's report until a provider has answered.
func (p *Plan) Status() (segment.Status, bool) {
	p.mu.Lock()
	defer p.mu.Unlock()
	var status segment.Status
	if p.stored.Status != nil {
		status = *p.stored.Status
		status.HeadSeenAt = coverage.HeadSeenAt(&status, time.Now()).UnixMilli()
	}
	if p.tip != nil {
		wanted, _ := p.wanted()
		status.Start = wanted.From
		status.Target = wanted.To
		status.Complete = p.completeRuns()
		status.Paymasters = p.settings.Scope.Paymasters
		status.HeadSeenAt = p.tip.seenAt.UnixMilli()
		status.Head = p.tip.Head
		status.HeadTime = p.tip.HeadTime
		status.Final = uint64(max(0, p.tip.Final))
		status.FinalByTag = p.tip.FinalByTag
		status.Development = new(p.tip.Development)
		status.BlockTime = p.tip.BlockTime.Milliseconds()
		status.Skipped = nil
		for _, gap := range p.skipped {
			status.Skipped = append(status.Skipped, segment.Gap(gap))
		}
		status.Unavailable, status.Suspect = p.troubles()
		status.Lacks = (&coverage.Progress{Spans: p.stored.Spans, Status: &status}).Lacking()
	}
	return status, p.tip != nil || p.stored.Status != nil
}

// troubles names the wanted blocks that no provider gives: those that are not
// stored, and those that are stored but cannot be read for what they lack.
func (p *Plan) troubles() (unavailable, suspect []segment.Trouble) {
	missing := p.missing()
	for _, trouble := range p.unavailable {
		for _, blocks := range coverage.Within(missing, RangesOf([]segment.Trouble{trouble})) {
			unstored := p.view.Gaps(blocks, (*coverage.Span).Stored)
			for _, r := range unstored {
				unavailable = append(unavailable, segment.Trouble{From: r.From, To: r.To, Reason: trouble.Reason})
			}
			for _, r := range coverage.Without([]coverage.Range{blocks}, unstored) {
				reason := "they are stored, but may lack rows and cannot be read again: " + trouble.Reason
				suspect = append(suspect, segment.Trouble{From: r.From, To: r.To, Reason: reason})
			}
		}
	}
	return shortened(unavailable), shortened(suspect)
}

// shortened sorts a list, and joins its end into one range if it is too long.
func shortened(troubles []segment.Trouble) []segment.Trouble {
	slices.SortFunc(troubles, func(a, b segment.Trouble) int { return cmp.Compare(a.From, b.From) })
	if len(troubles) > MostTroubles {
		troubles[MostTroubles-1].To = troubles[len(troubles)-1].To
		troubles = troubles[:MostTroubles]
	}
	return troubles
}

// Shortfall is the error of a single pass that has not stored all that was asked for.
func (p *Plan) Shortfall() error {
	p.mu.Lock()
	defer p.mu.Unlock()
	wanted, any := p.wanted()
	if !any {
		return nil
	}
	gaps := p.view.Gaps(wanted, p.suffices)
	var failures []error
	for _, trouble := range p.unavailable {
		for _, blocks := range coverage.Within(gaps, RangesOf([]segment.Trouble{trouble})) {
			failure := fmt.Errorf("blocks %d-%d are unavailable: %s", blocks.From, blocks.To, trouble.Reason)
			failures = append(failures, failure)
		}
	}
	return errors.Join(failures[:min(len(failures), MostTroubles)]...)
}

// completeRuns leaves the last run open if nothing but new blocks is missing after it.
func (p *Plan) completeRuns() []segment.Run {
	const most = 100
	ranges := p.stored.Spans.Ranges(p.suffices)
	runs := make([]segment.Run, 0, len(ranges))
	for i, r := range ranges {
		run := segment.Run{From: r.From, To: &r.To}
		wanted, _ := p.wanted()
		if i == len(ranges)-1 && r.To+uint64(p.tip.Depth(LagDepth)) >= wanted.To && p.settings.ToBlock == nil {
			run.To = nil
		}
		runs = append(runs, run)
	}
	return runs[max(0, len(runs)-most):]
}

// ReachesStart reports whether the highest stored blocks go back unbroken to the first wanted one.
func (p *Plan) ReachesStart() bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	ranges := p.stored.Spans.Ranges(p.suffices)
	return p.tip != nil && slices.ContainsFunc(ranges, func(r coverage.Range) bool {
		wanted, _ := p.wanted()
		if obtainable := coverage.Without([]coverage.Range{wanted}, RangesOf(p.unavailable)); len(obtainable) > 0 {
			wanted.From = obtainable[0].From
		}
		holdsStart := r.From <= wanted.From && r.To >= wanted.From
		isHighest := r == ranges[len(ranges)-1]
		return holdsStart && (r.To >= wanted.To || isHighest)
	})
}

// StampNow returns a version for an observation.
func (p *Plan) StampNow() segment.Version {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.nextVersion()
}

// AwaitsSink reports whether what is stored should be read again, some time after the last reading.
func (p *Plan) AwaitsSink(sinceRead time.Duration) bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	return len(p.sent) > 0 && (sinceRead >= ProgressInterval || len(p.jobs) == 0)
}

// Observable returns the highest span, whose last block observations are made
// at, the first wanted block, and a version for them.
func (p *Plan) Observable() (top coverage.Span, start uint64, version segment.Version, ok bool) {
	p.mu.Lock()
	defer p.mu.Unlock()
	span := p.view.Top()
	if span == nil || p.tip == nil || span.LastHash == (common.Hash{}) {
		return top, 0, 0, false
	}
	return *span, p.tip.Start, p.nextVersion(), true
}

// Backlog reports false until the head is known.
func (p *Plan) Backlog() (Backlog, bool) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.tip == nil {
		return Backlog{}, false
	}
	delay := time.Since(p.tip.seenAt).Truncate(time.Second)
	backlog := Backlog{Head: p.tip.Head, HeadSeenAt: p.tip.seenAt, Delay: delay}
	head := segment.Status{
		HeadTime:   p.tip.HeadTime,
		HeadSeenAt: p.tip.seenAt.UnixMilli(),
		BlockTime:  p.tip.BlockTime.Milliseconds(),
	}
	backlog.Delay = max(backlog.Delay, coverage.Stall(&head, time.Now()).Truncate(time.Second))
	wanted, any := p.wanted()
	if !any {
		return backlog, true
	}
	backlog.Wanted = wanted.Len()
	gaps := p.stored.Spans.Gaps(wanted, p.suffices)
	for _, gap := range gaps {
		backlog.Left += gap.Len()
	}
	gaps = coverage.Without(gaps, RangesOf(p.unavailable)) // those have a metric of their own
	if len(gaps) > 0 && gaps[0].From > 0 {
		before := coverage.Range{From: gaps[0].From - 1, To: gaps[0].From - 1}
		for _, span := range p.stored.Spans.Overlapping(before) {
			if span.Stored() && span.ToTime < p.tip.HeadTime {
				backlog.Delay += time.Duration(p.tip.HeadTime-span.ToTime) * time.Second
			}
		}
	}
	return backlog, true
}

// Settled returns a version below which all that was fetched by some time is stored.
func (p *Plan) Settled(by time.Time) segment.Version {
	p.mu.Lock()
	defer p.mu.Unlock()
	oldest := by.UnixMilli()
	for stamp := range p.sent {
		oldest = min(oldest, stamp)
	}
	for _, j := range p.jobs {
		oldest = min(oldest, j.Version.Fetched())
	}
	return segment.FetchedAt(oldest)
}

// IsSettled reports whether some blocks are all stored and final, with no new reading under way.
func (p *Plan) IsSettled(blocks coverage.Range) bool {
	if p.pending(blocks) {
		return false
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	for _, claim := range p.sent {
		if _, overlaps := blocks.Overlap(coverage.Range{From: claim.From, To: claim.To}); overlaps {
			return false
		}
	}
	storedAndFinal := func(span *coverage.Span) bool { return span.Stored() && span.Final }
	return p.tip != nil && len(p.view.Gaps(blocks, storedAndFinal)) == 0
}

// JobLength is how many blocks the next job aims at.
func (p *Plan) JobLength() uint64 {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.stride
}

// IsOlder reports whether a stored block from some height on is known to be older than a moment.
func (p *Plan) IsOlder(height uint64, moment time.Time) bool {
	return slices.ContainsFunc(p.Spans(), func(span coverage.Span) bool {
		return span.Stored() && span.From >= height && int64(span.FromTime) < moment.Unix()
	})
}

// ResumeAt returns the first block that an earlier run left undone after its first stored one.
func (p *Plan) ResumeAt() uint64 {
	p.mu.Lock()
	defer p.mu.Unlock()
	stored := p.view.Ranges((*coverage.Span).Stored)
	if len(stored) == 0 {
		return math.MaxInt64
	}
	onward := coverage.Range{From: stored[0].From, To: math.MaxInt64}
	return coverage.Without(p.view.Gaps(onward, (*coverage.Span).Stored), p.stored.Skipped())[0].From
}

// Backlog is how far a chain's ingester has come.
type Backlog struct {
	ChainID uint64
	Wanted  uint64 // blocks
	Left    uint64 // those that are not stored yet
	// Delay is how much older than the head the last block is up to which all is
	// stored, plus the time since a provider last told the head.
	Delay time.Duration
	Head  uint64
	// HeadSeenAt is when a provider last told the head.
	HeadSeenAt time.Time
}
