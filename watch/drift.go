package watch

import (
	"context"
	"fmt"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/ledger"
	"github.com/opscope/opscope/internal/segment"
	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/internal/store/depositstore"
)

// judgeDrift covers every paymaster that was observed, watched or not.
func judgeDrift(ctx context.Context, c *checks, kind string, found *findings) error {
	observed, err := depositstore.ObservedPaymasters(ctx, c.DB)
	if err != nil || len(observed) == 0 {
		return err
	}
	// An observation may arrive before its blocks, so what is stored is read first.
	began := time.Now()
	stored, err := c.progress.ReadAll(store.OnOneThread(ctx), nil)
	if err != nil {
		return err
	}
	since, err := depositstore.DriftWindow(ctx, c.DB)
	if err == nil {
		since, err = c.reachingOpen(ctx, kind, since, 2*24*60*60)
	}
	if err != nil {
		return err
	}
	drifts, err := c.ledger.Drifts(ctx, ledger.Filter{Paymasters: observed}, since)
	if err != nil {
		return err
	}
	suspect := map[uint64][]coverage.Finding{}
	for _, d := range drifts {
		between := coverage.Range{From: min(d.From+1, d.To), To: d.To}
		if len(stored[d.ChainID].Spans.Gaps(between, (*coverage.Span).Stored)) > 0 {
			continue
		}
		suspect[d.ChainID] = append(suspect[d.ChainID], coverage.Finding{
			Range:  d.Range,
			Reason: fmt.Sprintf("the deposit of %s is %s wei off the EntryPoint's own balance", d.Paymaster, d.Wei),
			Deposit: &segment.Deposit{
				EntryPoint: common.HexToAddress(d.EntryPoint),
				Account:    common.HexToAddress(d.Paymaster),
			},
		})
	}
	for id, progress := range stored {
		if lacksBlocks(&progress, store.Time(since)) {
			found.holdChain(id, kind)
		}
		if err := c.drifts.report(ctx, id, began, suspect[id]); err != nil {
			return err
		}
	}
	for _, d := range drifts {
		f := finding{topic: topic{DepositKey: d.DepositKey, Kind: kind}}
		if c.drifts.lasted(d.ChainID, d.Range, 2, recheckTime) {
			const message = "the EntryPoint's balance differs from the ledger's by %s wei, from blocks %d to %d. " +
				"Run `opscope verify --repair`."
			f.message = fmt.Sprintf(message, d.Wei, d.From, d.To)
		}
		*found = append(*found, f)
	}
	return nil
}

// recheckTime lets the ingester ask again for a balance that disagrees, before that is a drift.
const recheckTime = 10 * time.Second
