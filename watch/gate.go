package watch

import (
	"context"
	"fmt"
	"time"

	"github.com/opscope/opscope/internal/ledger"
	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/internal/store/alertstore"
	"github.com/opscope/opscope/internal/store/gatestore"
)

// judgeGate goes by the verdicts, so the gate may be another process.
func judgeGate(ctx context.Context, c *checks, kind string, found *findings) error {
	doubts, err := gatestore.Doubts(ctx, c.DB, time.Now().Add(-5*time.Minute))
	for _, d := range doubts {
		answer := "refuses"
		if d.Allowed {
			answer = "allows, past any cap,"
		}
		t := topic{DepositKey: ledger.Key{ChainID: d.ChainID}, Kind: kind, Subject: *d.Code}
		const words = "the gate %s the operations that it cannot judge, %d so far. %s"
		*found = append(*found, finding{topic: t, message: fmt.Sprintf(words, answer, d.Verdicts, *d.LastReason)})
	}
	return err
}

// unallowed finds what the paymasters that sign only through the gate have paid for without it.
func (c *checks) unallowed(ctx context.Context, day store.Day, found *findings) error {
	for _, r := range c.place.Rules {
		key, p := ledger.Key{ChainID: r.ChainID, Paymaster: r.Paymaster}, c.periodOf(r.ChainID, day, false)
		if r.Name != alertstore.OnlyGateRule || !c.place.hadRuleBefore(r.RuleKey, p.end) {
			continue
		}
		since := store.Later(p.start, time.Unix(r.Since, 0))
		count, first, err := gatestore.Unallowed(ctx, c.DB, r.ChainID, r.Paymaster, since, p.end)
		if err != nil {
			return err
		}
		const words = "the gate never allowed %d of %s operations, such as %s. " +
			"The signing key may be in other hands: replace it, or withdraw the deposit."
		if count > 0 {
			*found = append(*found, p.finding(key, notAllowed, "", fmt.Sprintf(words, count, p.owner(), first)))
		} else if len(c.chainsLacking(key, &p)) > 0 {
			*found = append(*found, p.finding(key, notAllowed, "", ""))
		}
	}
	return nil
}
