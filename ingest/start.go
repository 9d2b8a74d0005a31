package ingest

import (
	"context"
	"time"

	"github.com/opscope/opscope/internal/rpc"
)

const defaultAge = 24 * time.Hour

// findStart turns --from-block into a number.
func (t *tracker) findStart(ctx context.Context, provider *rpc.Provider, head *rpc.Header) (uint64, error) {
	from := t.settings.FromBlock
	// Ages count from the head if that is older than now, as on an idle local chain.
	now := time.Unix(min(time.Now().Unix(), int64(head.Time)), 0)
	switch {
	case from.Number != nil:
		return *from.Number, nil
	case !from.Time.IsZero():
		return firstBlockSince(ctx, provider, head, from.Time)
	case from.Age != 0:
		return firstBlockSince(ctx, provider, head, now.Add(-from.Age))
	}
	if last, ok := t.plan.status(); ok && !t.reset && last.Start <= head.Number+1 {
		return last.Start, nil
	}
	return firstBlockSince(ctx, provider, head, now.Add(-defaultAge))
}

// firstBlockSince searches the headers, since block times vary. It steps back
// from the head before it bisects, to stay clear of history that may be pruned.
func firstBlockSince(ctx context.Context, provider *rpc.Provider, head *rpc.Header, since time.Time) (uint64, error) {
	if int64(head.Time) < since.Unix() {
		return head.Number + 1, nil
	}
	tooEarly, lateEnough := int64(-1), int64(head.Number)
	for step := int64(1024); tooEarly+1 < lateEnough; {
		probe := (tooEarly + lateEnough) / 2
		if tooEarly < 0 {
			probe, step = max(0, lateEnough-step), step*4
		}
		var header rpc.Header
		err := provider.Do(ctx, rpc.GetHeader(rpc.Number(uint64(probe)), &header))
		switch {
		case rpc.KindOf(err) == rpc.Pruned || err == nil && int64(header.Time) < since.Unix():
			tooEarly = probe
		case err != nil:
			return 0, err
		default:
			lateEnough = probe
		}
	}
	return uint64(lateEnough), nil
}
