package head

import (
	"cmp"
	"context"
	"math"
	"time"

	"github.com/opscope/opscope/ingest/internal/providers"
	"github.com/opscope/opscope/internal/rpc"
)

// DefaultAge is how far a first run reaches back.
const DefaultAge = 24 * time.Hour

// findStart turns --from-block into a number.
func (t *Tracker) findStart(ctx context.Context, s *providers.Source, head *rpc.Header) (uint64, error) {
	from := t.Settings.FromBlock
	switch {
	case from.Number != nil:
		return *from.Number, nil
	case !from.Time.IsZero():
		return t.Providers.Prober(s).FirstBlockSince(ctx, head, from.Time)
	}
	// An age moves on between runs, and must not leave behind what an outage has missed.
	resume := uint64(math.MaxInt64)
	if !t.reset {
		resume = t.Plan.ResumeAt()
	}
	now := PresentAt(head)
	start, err := t.usualStart(ctx, s, head, now, resume)
	if err != nil || from.Age != 0 || !t.Settings.MonthlyCaps || t.Settings.Refetch != nil {
		return start, err
	}
	month := MonthOf(now)
	if !t.reset && t.Plan.IsOlder(start, month) {
		return start, nil
	}
	// Only a block from before the month shows that none of the month's is left out.
	first, err := t.Providers.Prober(s).FirstBlockSince(ctx, head, month)
	return min(start, max(first, 1)-1), err
}

// usualStart goes by the age, or without one by the last run.
func (t *Tracker) usualStart(
	ctx context.Context, s *providers.Source, head *rpc.Header, now time.Time, resume uint64,
) (uint64, error) {
	age := t.Settings.FromBlock.Age
	if last, ok := t.Plan.Status(); age == 0 && ok && !t.reset && last.Start <= head.Number+1 {
		return min(last.Start, resume), nil
	}
	start, err := t.Providers.Prober(s).FirstBlockSince(ctx, head, now.Add(-cmp.Or(age, DefaultAge)))
	return min(start, resume), err
}

// PresentAt is the time from which ages count: the head's if that is older than now, as on an idle local chain.
func PresentAt(head *rpc.Header) time.Time {
	return time.Unix(min(time.Now().Unix(), int64(head.Time)), 0).UTC()
}

// MonthOf returns the start of a moment's month.
func MonthOf(moment time.Time) time.Time {
	return time.Date(moment.Year(), moment.Month(), 1, 0, 0, 0, 0, time.UTC)
}
