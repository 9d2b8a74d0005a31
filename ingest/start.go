package ingest

import (
	"cmp"
	"context"
	"math"
	"slices"
	"time"

	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/rpc"
)

const defaultAge = 24 * time.Hour

// findStart turns --from-block into a number.
func (t *tracker) findStart(ctx context.Context, s *source, head *rpc.Header) (uint64, error) {
	from := t.settings.FromBlock
	switch {
	case from.Number != nil:
		return *from.Number, nil
	case !from.Time.IsZero():
		return t.prober(s).firstBlockSince(ctx, head, from.Time)
	}
	// An age moves on between runs, and must not leave behind what an outage has missed.
	resume := uint64(math.MaxInt64)
	if !t.reset {
		resume = t.plan.resumeAt()
	}
	now := presentAt(head)
	start, err := t.usualStart(ctx, s, head, now, resume)
	if err != nil || from.Age != 0 || !t.settings.MonthlyCaps || t.repairs() {
		return start, err
	}
	month := monthOf(now)
	if !t.reset && t.plan.isOlder(start, month) {
		return start, nil
	}
	// Only a block from before the month shows that none of the month's is left out.
	first, err := t.prober(s).firstBlockSince(ctx, head, month)
	return min(start, max(first, 1)-1), err
}

// usualStart goes by the age, or without one by the last run.
func (t *tracker) usualStart(
	ctx context.Context, s *source, head *rpc.Header, now time.Time, resume uint64,
) (uint64, error) {
	age := t.settings.FromBlock.Age
	if last, ok := t.plan.status(); age == 0 && ok && !t.reset && last.Start <= head.Number+1 {
		return min(last.Start, resume), nil
	}
	start, err := t.prober(s).firstBlockSince(ctx, head, now.Add(-cmp.Or(age, defaultAge)))
	return min(start, resume), err
}

// presentAt is the time from which ages count: the head's if that is older than now, as on an idle local chain.
func presentAt(head *rpc.Header) time.Time {
	return time.Unix(min(time.Now().Unix(), int64(head.Time)), 0).UTC()
}

func monthOf(moment time.Time) time.Time {
	return time.Date(moment.Year(), moment.Month(), 1, 0, 0, 0, 0, time.UTC)
}

// isOlder reports whether a stored block from some height on is known to be older than a moment.
func (p *plan) isOlder(height uint64, moment time.Time) bool {
	return slices.ContainsFunc(p.spans(), func(span coverage.Span) bool {
		return span.Stored() && span.From >= height && int64(span.FromTime) < moment.Unix()
	})
}

// resumeAt returns the first block that an earlier run left undone after its first stored one.
func (p *plan) resumeAt() uint64 {
	p.mu.Lock()
	defer p.mu.Unlock()
	stored := p.view.Ranges((*coverage.Span).Stored)
	if len(stored) == 0 {
		return math.MaxInt64
	}
	onward := coverage.Range{From: stored[0].From, To: math.MaxInt64}
	return coverage.Without(p.view.Gaps(onward, (*coverage.Span).Stored), p.stored.Skipped())[0].From
}

// firstBlockSince searches the headers, since block times vary. It steps back
// from the head before it bisects, to stay clear of history that may be pruned.
func (p prober) firstBlockSince(ctx context.Context, head *rpc.Header, since time.Time) (uint64, error) {
	if int64(head.Time) < since.Unix() {
		return head.Number + 1, nil
	}
	tooEarly, lateEnough := int64(-1), int64(head.Number)
	oldest, pruned := *head, false
	for step := int64(1024); tooEarly+1 < lateEnough; {
		height := (tooEarly + lateEnough) / 2
		if tooEarly < 0 {
			height = max(0, lateEnough-step)
			step *= 4
		}
		var header rpc.Header
		result, err := p.twice(ctx, func() (result verdict) {
			_, header, result.refusal = p.around(ctx, uint64(height))
			return result
		})
		switch {
		case err != nil:
			return 0, err
		case result.refusal != nil || int64(header.Time) < since.Unix():
			tooEarly = height
			pruned = result.refusal != nil
		default:
			lateEnough = height
			oldest = header
		}
	}
	if pruned {
		return estimateBlockAt(since, &oldest, head), nil
	}
	return uint64(lateEnough), nil
}

// estimateBlockAt goes by the pace of the blocks that a node still has, so that those that it lacks can be named.
func estimateBlockAt(moment time.Time, oldest, head *rpc.Header) uint64 {
	blocksPerSecond := 1.0
	if head.Time > oldest.Time {
		blocksPerSecond = float64(head.Number-oldest.Number) / float64(head.Time-oldest.Time)
	}
	lacking := uint64(blocksPerSecond * float64(int64(oldest.Time)-moment.Unix()))
	return oldest.Number - min(oldest.Number, lacking)
}
