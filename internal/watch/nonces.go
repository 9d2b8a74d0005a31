package watch

import (
	"context"
	"math"
	"strconv"
	"time"

	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/metrics"
	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/internal/verify"
)

const (
	nonceInterval = 5 * time.Minute
	// nonceWindow bounds the check's cost. `opscope verify` covers all history.
	nonceWindow = 7 * 24 * 60 * 60
)

// nonceCheck counts the gaps in the senders' nonces in each chain's latest stored week.
type nonceCheck struct {
	*Watcher
	progress *store.Progress
	reported map[uint64]int
}

func (n *nonceCheck) run(ctx context.Context) error {
	ids, err := n.progress.ChainIDs(ctx)
	if err != nil {
		return err
	}
	for _, id := range ids {
		progress, err := n.progress.Read(ctx, id)
		if err != nil {
			return err
		}
		top := progress.Spans.Top()
		if top == nil {
			continue
		}
		chain := verify.Chain{DB: n.DB, ID: id, Progress: progress, Within: coverage.Range{To: math.MaxInt64}}
		gaps, err := chain.NoncesSince(ctx, top.ToTime-min(top.ToTime, nonceWindow))
		if err != nil {
			return err
		}
		metrics.NonceGaps.WithLabelValues(strconv.FormatUint(id, 10)).Set(float64(len(gaps)))
		if len(gaps) > n.reported[id] {
			n.Log.Warn("operations may be missing: run `opscope verify --repair`", "chain", id, "nonce_gaps", len(gaps))
		}
		n.reported[id] = len(gaps)
	}
	return nil
}
