package providers

import (
	"context"
	"time"

	"github.com/opscope/opscope/internal/rpc"
)

// FirstBlockSince searches the headers, since block times vary. It steps back
// from the head before it bisects, to stay clear of history that may be pruned.
func (p Prober) FirstBlockSince(ctx context.Context, head *rpc.Header, since time.Time) (uint64, error) {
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
			_, header, result.refusal = p.Around(ctx, uint64(height))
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
