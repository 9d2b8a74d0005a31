package ingest

import (
	"cmp"
	"context"
	"math"
	"time"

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
		return t.providers.prober(s).firstBlockSince(ctx, head, from.Time)
	}
	// An age moves on between runs, and must not leave behind what an outage has missed.
	resume := uint64(math.MaxInt64)
	if !t.reset {
		resume = t.plan.resumeAt()
	}
	now := presentAt(head)
	start, err := t.usualStart(ctx, s, head, now, resume)
	if err != nil || from.Age != 0 || !t.settings.MonthlyCaps || t.settings.Refetch != nil {
		return start, err
	}
	month := monthOf(now)
	if !t.reset && t.plan.isOlder(start, month) {
		return start, nil
	}
	// Only a block from before the month shows that none of the month's is left out.
	first, err := t.providers.prober(s).firstBlockSince(ctx, head, month)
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
	start, err := t.providers.prober(s).firstBlockSince(ctx, head, now.Add(-cmp.Or(age, defaultAge)))
	return min(start, resume), err
}

// presentAt is the time from which ages count: the head's if that is older than now, as on an idle local chain.
func presentAt(head *rpc.Header) time.Time {
	return time.Unix(min(time.Now().Unix(), int64(head.Time)), 0).UTC()
}

func monthOf(moment time.Time) time.Time {
	return time.Date(moment.Year(), moment.Month(), 1, 0, 0, 0, 0, time.UTC)
}
