package watch

import (
	"context"
	"fmt"
	"time"

	"github.com/opscope/opscope/internal/ledger"
	"github.com/opscope/opscope/internal/store/alertstore"
)

// judgeLag looks only at the head. A backfill below it, or up to a last block, is no lag.
func judgeLag(_ context.Context, c *checks, kind string, found *findings) error {
	if c.MaxLag == 0 {
		return nil
	}
	running := time.Since(c.began)
	if len(c.chains) == 0 {
		found.measure(topic{Kind: kind}, max(1, float64(running)/float64(c.MaxLag)),
			"no chain is being indexed, so no paymaster is watched. Check the RPC URLs in the ingester's log.")
	}
	for id, progress := range c.chains {
		lag := progress.Lag(time.Now())
		if progress.Status == nil || progress.Spans.Top() == nil && progress.Status.Start <= progress.Status.Target {
			lag = max(lag, running) // nothing shows that it has ever been up to date
		}
		excess := float64(lag) / float64(c.MaxLag)
		if running < min(c.MaxLag, time.Minute) { // the ingester may have just started too
			excess = min(excess, 1)
		}
		t := topic{DepositKey: ledger.Key{ChainID: id}, Kind: kind}
		found.measure(t, excess,
			"the index is %s behind the chain, so its paymasters are not watched. See `opscope status`.",
			lag.Round(time.Second))
		if progress.Status == nil || progress.Spans.Top() == nil {
			found.hold(t)
		}
	}
	return nil
}

func judgeUnavailableBlocks(_ context.Context, c *checks, kind string, found *findings) error {
	const words = "blocks %d to %d are not stored, since no provider gives them: %s. See `opscope status`."
	for id, progress := range c.chains {
		if unavailable := progress.Unavailable(); len(unavailable) > 0 {
			first := unavailable[0]
			t := topic{DepositKey: ledger.Key{ChainID: id}, Kind: kind}
			*found = append(*found, finding{topic: t, message: fmt.Sprintf(words, first.From, first.To, first.Reason)})
		}
	}
	return nil
}

// reachingOpen moves the start of a check's window back, so that the cause of an open alert stays within it.
func (c *checks) reachingOpen(ctx context.Context, kind string, since, window uint32) (uint32, error) {
	open, err := alertstore.OpenAlerts(ctx, c.DB, []string{kind})
	if len(open) > 0 {
		since = min(since, uint32(open[0].FiredAt.Unix())-window)
	}
	return since, err
}
