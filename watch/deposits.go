package watch

import (
	"context"
	"fmt"
	"math/big"
	"slices"
	"time"

	"github.com/ethereum/go-ethereum/common/hexutil"
	"github.com/prometheus/client_golang/prometheus"

	"github.com/opscope/opscope/contracts"
	"github.com/opscope/opscope/internal/config"
	"github.com/opscope/opscope/internal/ledger"
	"github.com/opscope/opscope/internal/metrics"
)

// watchedDeposit is a deposit with all that its rules go by.
type watchedDeposit struct {
	*ledger.Deposit
	policy config.Policy
	money  money
}

func (c *checks) readDeposits(ctx context.Context, all watched) ([]watchedDeposit, error) {
	if len(all) == 0 {
		return nil, nil
	}
	deposits, err := c.ledger.Deposits(ctx, all.filter())
	var own []watchedDeposit
	for i, d := range deposits {
		policy, isWatched := all[ledger.Key{ChainID: d.ChainID, Paymaster: d.Paymaster}]
		if !isWatched {
			continue
		}
		setGauges(&d)
		money, err := c.moneyOf(ctx, d.ChainID)
		if err != nil {
			return nil, err
		}
		own = append(own, watchedDeposit{&deposits[i], policy, money})
	}
	return own, err
}

// eachDeposit makes a rule of a judgement on one watched deposit.
func eachDeposit(judge func(c *checks, d *watchedDeposit, t topic, found *findings)) rule {
	return func(_ context.Context, c *checks, kind string, found *findings) error {
		deposits, err := c.round.deposits()
		for _, d := range deposits {
			judge(c, &d, topic{DepositKey: d.Key, Kind: kind}, found)
		}
		return err
	}
}

// judgeUnknownPaymasters tells of the watched addresses that have never had a deposit where they are watched.
func judgeUnknownPaymasters(_ context.Context, c *checks, kind string, found *findings) error {
	deposits, err := c.round.deposits()
	for _, policy := range c.AllPolicies {
		key := ledger.Key{ChainID: policy.ChainID, Paymaster: hexutil.Encode(policy.Address[:])}
		isItsOwn := func(d watchedDeposit) bool {
			return d.Paymaster == key.Paymaster && (key.ChainID == 0 || d.ChainID == key.ChainID)
		}
		if slices.ContainsFunc(deposits, isItsOwn) {
			continue
		}
		message := "it has no deposit and no operation on any indexed chain, so nothing is watched. " +
			"Check the address, or make its first deposit."
		if _, isIndexed := c.chains[key.ChainID]; isIndexed {
			message = "it has no deposit and no operation there, so nothing is watched. " +
				"Check the address and the chain_id, or make its first deposit."
		} else if key.ChainID != 0 {
			message = "that chain is not indexed, so nothing is watched. " +
				"Check the chain_id, or add the chain with --rpc."
		}
		*found = append(*found, finding{topic: topic{DepositKey: key, Kind: kind}, message: message, slow: true})
	}
	return err
}

func judgeUnknownBalance(_ *checks, d *watchedDeposit, t topic, found *findings) {
	const message = "its balance is not known, so nobody is told when it runs low. The node must answer eth_call " +
		"at the newest block, and the ingester must watch this paymaster too. See `opscope status`."
	if d.Balance == nil {
		*found = append(*found, finding{topic: t, message: message, slow: true})
	}
}

func judgeBalance(c *checks, d *watchedDeposit, t topic, found *findings) {
	if d.Balance == nil {
		found.hold(t)
		return
	}
	if d.Minimum.Sign() == 0 {
		return
	}
	found.measure(t, float(d.Minimum)/max(0, float(d.Balance)),
		"the deposit is down to %s, under %s. Operations fail with AA31 when it cannot cover them. %s",
		d.money.show(d.Balance), d.money.show(d.Minimum), d.topUpAdvice())
	if !c.seesAll(d.ChainID, 0) {
		found.hold(t)
	}
}

func judgeRunway(c *checks, d *watchedDeposit, t topic, found *findings) {
	if d.policy.MinRunway == 0 {
		return
	}
	if d.RunwayDays != nil {
		found.measure(t, d.policy.MinRunway.Hours()/24/(*d.RunwayDays),
			"%s lasts %.1f more days at %s a day. %s",
			d.money.show(d.Balance), *d.RunwayDays, d.money.show(d.BurnPerDay), d.topUpAdvice())
	}
	rateIsUnknown := d.RunwayDays == nil && d.Note != "idle"
	if d.Balance == nil || rateIsUnknown || !c.seesAll(d.ChainID, 24*time.Hour) {
		found.hold(t)
	}
}

func (d *watchedDeposit) topUpAdvice() string {
	amount, days := d.AdvisedTopUp(), d.TopUpDays()
	advice := fmt.Sprintf(
		"Send %s with a call of depositTo(%s) to the EntryPoint %s.", d.money.show(amount), d.Paymaster, d.EntryPoint)
	switch {
	case amount.Sign() == 0:
		advice = fmt.Sprintf("At the usual rate it lasts %g days, so see who is spending before you top it up.", days)
	case d.UsualBurnPerDay != nil:
		advice += fmt.Sprintf(" That makes it last %g days at the usual rate.", days)
	}
	if d.BurstLeftOut != nil {
		advice += " A burst of " + d.money.show(d.BurstLeftOut) + " is left out of that."
	}
	return advice
}

func setGauges(d *ledger.Deposit) {
	labels := []string{fmt.Sprint(d.ChainID), d.Paymaster, d.EntryPoint}
	amounts := map[*prometheus.GaugeVec]*big.Int{
		metrics.Balance: d.Balance,
		metrics.Stake:   d.Stake,
		metrics.Burn:    d.BurnPerDay,
	}
	for gauge, wei := range amounts {
		if wei == nil || !contracts.HasCoin(d.ChainID) {
			gauge.DeleteLabelValues(labels...)
		} else {
			gauge.WithLabelValues(labels...).Set(ledger.InCoins(d.ChainID, wei).InexactFloat64())
		}
	}
	if d.RunwayDays == nil {
		metrics.Runway.DeleteLabelValues(labels...)
	} else {
		metrics.Runway.WithLabelValues(labels...).Set(*d.RunwayDays * 86400)
	}
}
