package head

import (
	"context"
	"fmt"
	"time"

	"github.com/opscope/opscope/ingest/internal/providers"
	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/rpc"
)

// findKeptStart is findStart, less the dropped months. Their totals are closed, so no block can be added to them.
func (t *Tracker) findKeptStart(ctx context.Context, s *providers.Source, head *rpc.Header) (uint64, error) {
	start, err := t.findStart(ctx, s, head)
	if err != nil || t.History == nil {
		return start, err
	}
	border, err := t.History.DroppedBefore(ctx)
	if err != nil {
		return 0, fmt.Errorf("reading which months are dropped: %w", err)
	}
	if border.IsZero() {
		return start, nil
	}
	first, known := firstToKeep(t.Plan.Spans(), start, border)
	if !known {
		if first, err = t.Providers.Prober(s).FirstBlockSince(ctx, head, border); err != nil {
			return 0, err
		}
	}
	if first > start {
		t.Log.Warn("blocks of the months that --keep has dropped are not fetched",
			"dropped_before", border.Format(time.DateOnly), "first_block", first)
	}
	return max(start, first), nil
}

// firstToKeep returns a start after which no block before the border is missing, if the stored ranges tell one.
func firstToKeep(spans coverage.Map, start uint64, border time.Time) (first uint64, known bool) {
	for _, run := range spans.Ranges((*coverage.Span).Stored) {
		within := spans.Overlapping(run)
		beginsBefore := int64(within[0].FromTime) < border.Unix()
		if int64(within[len(within)-1].ToTime) >= border.Unix() {
			return max(start, run.From), beginsBefore || run.From <= start
		}
	}
	return 0, false
}
