package watch

import (
	"context"
	"errors"
	"time"

	"github.com/ethereum/go-ethereum/common/hexutil"

	"github.com/opscope/opscope/internal/config"
	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/ledger"
	"github.com/opscope/opscope/internal/store"
)

// watched holds the policies by chain and paymaster.
type watched map[ledger.Key]config.Policy

func (all watched) filter() (filter ledger.Filter) {
	filter.Prefunds = true
	filter.Emptied = true
	filter.Minimums = ledger.Minimums{}
	for key, policy := range all {
		filter.Paymasters = append(filter.Paymasters, key.Paymaster)
		filter.Minimums[key] = policy.MinBalance
	}
	return filter
}

// of returns the policy of a deposit's paymaster.
func (all watched) of(deposit ledger.Key) (config.Policy, bool) {
	policy, isWatched := all[ledger.Key{ChainID: deposit.ChainID, Paymaster: deposit.Paymaster}]
	return policy, isWatched
}

// rule makes findings on some kinds of alert. One that fails leaves its alerts as they are, and stops no other.
type rule struct {
	judge func(context.Context, watched, *findings) error
	kinds []string
	// done, if set, is called once its alerts are stored.
	done func(context.Context) error
}

// paymasters is one round of the rules that are quick enough for every interval.
func (c *checks) paymasters(ctx context.Context) (err error) {
	if c.chains, err = c.progress.ReadAll(store.OnOneThread(ctx), nil); err != nil {
		return err
	}
	all := watched{}
	for id := range c.chains {
		for _, policy := range c.Policies(id) {
			all[ledger.Key{ChainID: id, Paymaster: hexutil.Encode(policy.Address[:])}] = policy
		}
	}
	var found findings
	var judged []string
	var failures []error
	var pending []func(context.Context) error
	for _, r := range []rule{
		{judge: c.lag, kinds: []string{behind}},
		{judge: c.deposits, kinds: []string{lowBalance, lowRunway, unknownBalance, unknownPaymaster}},
		{judge: c.traffic, kinds: []string{burnSpike, walletShare, failureRate}},
		{judge: c.days, kinds: kindsOfDays, done: c.advance},
	} {
		var own findings
		if err := r.judge(ctx, all, &own); err != nil {
			failures = append(failures, err)
			continue
		}
		found = append(found, own...)
		judged = append(judged, r.kinds...)
		if r.done != nil {
			pending = append(pending, r.done)
		}
	}
	c.delaySlow(found)
	if err := c.apply(ctx, found, judged...); err != nil {
		return errors.Join(append(failures, err)...)
	}
	for _, done := range pending {
		failures = append(failures, done(ctx))
	}
	return errors.Join(failures...)
}

// freshWithin is the most that an index may lag and still show that all is well.
const freshWithin = time.Minute

// seesAll reports whether a chain's index is fresh, and lacks none of the wanted blocks of the last so long.
func (c *checks) seesAll(chainID uint64, period time.Duration) bool {
	progress := c.chains[chainID]
	return !lacksBlocks(&progress, time.Now().Add(-period))
}

// lacksBlocks reports whether wanted blocks from a time on may be missing, other than the very newest.
func lacksBlocks(progress *coverage.Progress, since time.Time) bool {
	top := progress.Spans.Top()
	if progress.Status == nil || top == nil || progress.Lag(time.Now()) > freshWithin {
		return true
	}
	gap, lacks := progress.Lacks(since, time.UnixMilli(progress.Status.ReportedAt))
	return lacks && gap.From <= top.To
}
