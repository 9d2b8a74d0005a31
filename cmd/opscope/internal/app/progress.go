package app

import (
	"context"

	"github.com/ClickHouse/clickhouse-go/v2"

	"github.com/opscope/opscope/cmd/opscope/internal/progressbar"
	"github.com/opscope/opscope/internal/queue"
	"github.com/opscope/opscope/internal/segment"
	"github.com/opscope/opscope/internal/store/engine"
)

// countingRows counts the rows that the context's queries read, and that they expect to read.
func countingRows(ctx context.Context, counter *progressbar.Counter) context.Context {
	return clickhouse.Context(ctx, clickhouse.WithProgress(func(step *clickhouse.Progress) {
		counter.Done.Add(step.Rows)
		counter.Total.Add(step.TotalRows)
	}))
}

func countingMegabytes(counter *progressbar.Counter) engine.CopyProgress {
	return func(copied, total int64) {
		counter.Done.Store(uint64(copied / 1e6))
		counter.Total.Store(uint64(total / 1e6))
	}
}

// countingBlocks counts the blocks of the segments that a queue has taken.
type countingBlocks struct {
	out     queue.Producer[*segment.Raw]
	counter *progressbar.Counter
}

func (c countingBlocks) Send(ctx context.Context, segments ...*segment.Raw) error {
	var blocks uint64
	for _, raw := range segments {
		if raw.Claim != nil {
			blocks += raw.Claim.To - raw.Claim.From + 1
		}
	}
	defer c.counter.Done.Add(blocks)
	return c.out.Send(ctx, segments...)
}
