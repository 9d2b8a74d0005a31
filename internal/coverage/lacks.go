package coverage

import (
	"cmp"
	"fmt"
	"math"
	"time"
)

// Lacks returns the first wanted blocks that are not stored, and may lie from one time until before another.
// Blocks that were once claimed are wanted too, and so are those that an ingester has yet to report on.
// A chain that has had no ingester since until wants nothing.
func (p *Progress) Lacks(since, until time.Time) (Range, bool) {
	if p.Status != nil && p.Status.ReportedAt < until.UnixMilli() {
		return Range{}, false
	}
	var gaps []Range
	for _, span := range p.Spans {
		if span.Unfinished {
			gaps = append(gaps, Range{span.From, span.To})
		}
	}
	switch {
	case p.Status == nil && len(p.Spans) > 0:
		return Range{0, p.Head()}, true
	case p.Status != nil && p.Status.Start <= p.Status.Target:
		gaps = append(gaps, p.Spans.Gaps(Range{p.Status.Start, p.Status.Target}, (*Span).Stored)...)
	}
	return p.Spans.firstBetween(gaps, since, until)
}

// Unsettled returns the first blocks that may yet change the totals from one time until before another, and
// words that say what is awaited. They are empty if there are none.
func (p *Progress) Unsettled(since, until time.Time) (blocks Range, awaited string) {
	describe := func(blocks Range, rest string) (Range, string) {
		return blocks, fmt.Sprintf("blocks %d to %d %s", blocks.From, blocks.To, rest)
	}
	if blocks, lacks := p.Lacks(since, until); lacks {
		return describe(blocks, "are stored, or --from-block lies after them")
	}
	status := p.Status
	if status == nil || status.ReportedAt < until.UnixMilli() {
		return Range{}, ""
	}
	if status.HeadSeenAt > 0 && status.HeadSeenAt < until.UnixMilli() {
		return Range{}, fmt.Sprintf("a provider tells what came after block %d", status.Head)
	}
	var complete []Range
	for _, run := range status.Complete {
		complete = append(complete, Range{run.From, *cmp.Or(run.To, &status.Target)})
	}
	narrow := Without([]Range{{status.Start, status.Target}}, complete)
	if blocks, found := p.Spans.firstBetween(narrow, since, until); found {
		return describe(blocks, "have been read for all that is now looked for")
	}
	return Range{}, ""
}

// firstBetween returns the first of some ranges that may lie from one time until before another.
func (m Map) firstBetween(ranges []Range, since, until time.Time) (Range, bool) {
	for _, blocks := range Union(ranges) {
		if earliest, latest := m.timesAround(blocks); earliest < until.Unix() && latest > since.Unix() {
			return blocks, true
		}
	}
	return Range{}, false
}

// timesAround bounds the Unix times of some blocks by those of the stored ones around them.
func (m Map) timesAround(blocks Range) (earliest, latest int64) {
	for i := range m {
		switch span := &m[i]; {
		case !span.Stored():
		case span.To < blocks.From:
			earliest = int64(span.ToTime)
		case span.From > blocks.To:
			return earliest, int64(span.FromTime)
		}
	}
	return earliest, math.MaxInt64
}
