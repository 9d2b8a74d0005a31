package watch

import (
	"context"
	"time"

	"github.com/opscope/opscope/internal/config"
	"github.com/opscope/opscope/internal/ledger"
	"github.com/opscope/opscope/internal/store/depositstore"
)

// An hour with fewer operations shows no spike, share or rate. One with half as many resolves them.
const enoughOperations = 20

// lastHour is a paymaster's last hour, with those of the 23 before it that are wholly indexed.
type lastHour struct {
	key          ledger.Key
	policy       config.Policy
	money        money
	hour, before depositstore.HourOfTraffic
	hoursBefore  int
	hourIsKnown  bool
}

func (c *checks) readLastHours(ctx context.Context, all watched) (read []lastHour, err error) {
	if len(all) == 0 {
		return nil, nil
	}
	hours, err := depositstore.ReadTraffic(ctx, c.DB, all.filter().Paymasters)
	if err != nil {
		return nil, err
	}
	for key, policy := range all {
		h := c.lastHourOf(key, hours)
		h.policy = policy
		if h.money, err = c.moneyOf(ctx, key.ChainID); err != nil {
			return nil, err
		}
		c.tellIfTooShort(&h)
		read = append(read, h)
	}
	return read, nil
}

// eachLastHour makes a rule of a judgement on one watched paymaster's traffic.
func eachLastHour(judge func(h *lastHour, t topic, found *findings)) rule {
	return func(_ context.Context, c *checks, kind string, found *findings) error {
		hours, err := c.round.hours()
		for _, h := range hours {
			judge(&h, topic{DepositKey: h.key, Kind: kind}, found)
		}
		return err
	}
}

func (c *checks) lastHourOf(key ledger.Key, hours []depositstore.HourOfTraffic) lastHour {
	progress := c.chains[key.ChainID]
	indexedHours := int(min(24*time.Hour, ledger.IndexedFor(&progress, key.Paymaster)) / time.Hour)
	h := lastHour{key: key, hoursBefore: max(0, indexedHours-1)}
	h.hourIsKnown = indexedHours > 0 && c.seesAll(key.ChainID, time.Hour)
	for _, hour := range hours {
		switch {
		case hour.DepositKey != key:
		case hour.HoursAgo == 0:
			h.hour = hour
		case hour.HoursAgo <= uint64(h.hoursBefore):
			h.before.Operations += hour.Operations
			h.before.Failures += hour.Failures
			h.before.Spend += hour.Spend
			h.before.NewWallets += hour.NewWallets
		}
	}
	return h
}

// tellIfTooShort logs once that a busy paymaster's rules lack the blocks that they need.
func (c *checks) tellIfTooShort(h *lastHour) {
	tooShort := h.hoursBefore == 0 && h.hour.Operations >= enoughOperations
	if tooShort && !c.tooShort[h.key] {
		c.Log.Warn("the alerts on the last hour cannot all be judged until the last two hours are indexed",
			"chain", h.key.ChainID, "paymaster", h.key.Paymaster)
	}
	c.tooShort[h.key] = tooShort
}

// measure is that of findings, for a value of the last hour.
func (h *lastHour) measure(found *findings, t topic, excess float64, format string, args ...any) {
	switch {
	case !h.hourIsKnown:
		found.hold(t)
	case h.hour.Operations >= enoughOperations:
		found.measure(t, excess, format, args...)
	case h.hour.Operations >= enoughOperations/2:
		found.measure(t, min(excess, 1), format, args...)
	}
}

func judgeSpike(h *lastHour, t topic, found *findings) {
	if h.policy.BurnSpike == 0 {
		return
	}
	if h.hoursBefore == 0 {
		found.hold(t)
		return
	}
	// After hours without any spend the excess is infinite, as it should be.
	usual := h.before.Spend / float64(h.hoursBefore)
	h.measure(found, t, h.hour.Spend/(usual*h.policy.BurnSpike),
		"the last hour's %.0f operations cost %s, against %s an hour in the %d hours before. "+
			"Look at which wallets and apps they were for, and tighten the sponsorship if they are not yours.",
		h.hour.Operations, h.money.showRoughly(h.hour.Spend), h.money.showRoughly(usual), h.hoursBefore)
}

func judgeShare(h *lastHour, t topic, found *findings) {
	if h.policy.WalletShare == 0 {
		return
	}
	share := h.hour.TopSpend / h.hour.Spend
	h.measure(found, t, share/h.policy.WalletShare,
		"wallet %s took %s, which is %.0f%% of the last hour's spend. Stop sponsoring it if that is not expected.",
		h.hour.TopWallet, h.money.showRoughly(h.hour.TopSpend), 100*share)
}

func judgeFailures(h *lastHour, t topic, found *findings) {
	if h.policy.FailureRate == 0 {
		return
	}
	usualRate := h.before.Failures / max(1, h.before.Operations)
	limit := max(h.policy.FailureRate, min(0.9, 2*usualRate))
	h.measure(found, t, h.hour.Failures/h.hour.Operations/limit,
		"%.0f of the last hour's %.0f operations failed, and their gas was charged. Look at their reasons.",
		h.hour.Failures, h.hour.Operations)
}
