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

// advisedDays is how long an advised top-up should last.
const advisedDays = 30

func (c *checks) deposits(ctx context.Context, all watched, found *findings) (err error) {
	var deposits []ledger.Deposit
	if len(all) > 0 {
		if deposits, err = c.ledger.Deposits(ctx, all.filter()); err != nil {
			return err
		}
	}
	c.judgeStrangers(deposits, found)
	for i := range deposits {
		d := &deposits[i]
		policy, isWatched := all.of(d.Key)
		if !isWatched {
			continue
		}
		setGauges(d)
		if d.Balance == nil {
			c.judgeUnknownBalance(d, found)
			continue
		}
		money, err := c.moneyOf(ctx, d.ChainID)
		if err != nil {
			return err
		}
		c.judgeBalance(d, money, found)
		c.judgeRunway(d, &policy, money, found)
	}
	return nil
}

// judgeStrangers tells of the watched addresses that have never had a deposit where they are watched.
func (c *checks) judgeStrangers(deposits []ledger.Deposit, found *findings) {
	for _, policy := range c.AllPolicies {
		key := ledger.Key{ChainID: policy.ChainID, Paymaster: hexutil.Encode(policy.Address[:])}
		isItsOwn := func(d ledger.Deposit) bool {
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
			message = "that chain is not indexed, so nothing is watched. Check the chain_id, or add the chain with --rpc."
		}
		unknown := topic{DepositKey: key, Kind: unknownPaymaster}
		*found = append(*found, finding{topic: unknown, message: message, slow: true})
	}
}

func (c *checks) judgeUnknownBalance(d *ledger.Deposit, found *findings) {
	found.hold(topic{DepositKey: d.Key, Kind: lowBalance})
	found.hold(topic{DepositKey: d.Key, Kind: lowRunway})
	const message = "its balance is not known, so nobody is told when it runs low. The node must answer eth_call " +
		"at the newest block, and the ingester must watch this paymaster too. See `opscope status`."
	unknown := topic{DepositKey: d.Key, Kind: unknownBalance}
	*found = append(*found, finding{topic: unknown, message: message, slow: true})
}

func (c *checks) judgeBalance(d *ledger.Deposit, money money, found *findings) {
	if d.Minimum.Sign() == 0 {
		return
	}
	t := topic{DepositKey: d.Key, Kind: lowBalance}
	found.measure(t, float(d.Minimum)/max(0, float(d.Balance)),
		"the deposit is down to %s, under %s. Operations fail with AA31 when it cannot cover them. %s",
		money.show(d.Balance), money.show(d.Minimum), topUpAdvice(d, advisedDays, money))
	if !c.seesAll(d.ChainID, 0) {
		found.hold(t)
	}
}

func (c *checks) judgeRunway(d *ledger.Deposit, policy *config.Policy, money money, found *findings) {
	if policy.MinRunway == 0 {
		return
	}
	t := topic{DepositKey: d.Key, Kind: lowRunway}
	if d.RunwayDays != nil {
		found.measure(t, policy.MinRunway.Hours()/24/(*d.RunwayDays),
			"%s lasts %.1f more days at %s a day. %s",
			money.show(d.Balance), *d.RunwayDays, money.show(d.BurnPerDay), topUpAdvice(d, daysToAdvise(policy), money))
	}
	rateIsUnknown := d.RunwayDays == nil && d.Note != "idle"
	if rateIsUnknown || !c.seesAll(d.ChainID, 24*time.Hour) {
		found.hold(t)
	}
}

// daysToAdvise is enough to resolve the alert.
func daysToAdvise(policy *config.Policy) float64 {
	return max(advisedDays, float64(int(2*policy.MinRunway.Hours()/24)))
}

func topUpAdvice(d *ledger.Deposit, days float64, money money) string {
	amount := d.TopUp(days)
	advice := fmt.Sprintf(
		"Send %s with a call of depositTo(%s) to the EntryPoint %s.", money.show(amount), d.Paymaster, d.EntryPoint)
	switch {
	case amount.Sign() == 0:
		advice = fmt.Sprintf("At the usual rate it lasts %g days, so see who is spending before you top it up.", days)
	case d.UsualBurnPerDay != nil:
		advice += fmt.Sprintf(" That makes it last %g days at the usual rate.", days)
	}
	if d.BurstLeftOut != nil {
		advice += " A burst of " + money.show(d.BurstLeftOut) + " is left out of that."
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
