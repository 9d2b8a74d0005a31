package watch

import (
	"cmp"
	"context"
	"errors"
	"sync"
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
		filter.Minimums[key] = ledger.Minimum{Balance: policy.MinBalance, Runway: policy.MinRunway}
	}
	return filter
}

// round is what several rules need. Each part is read once, when the first of them asks.
type round struct {
	deposits func() ([]watchedDeposit, error)
	hours    func() ([]lastHour, error)
	admitted func() ([]*admitted, error)
	days     func() (findings, error)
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
	c.round = round{
		deposits: sync.OnceValues(func() ([]watchedDeposit, error) { return c.readDeposits(ctx, all) }),
		hours:    sync.OnceValues(func() ([]lastHour, error) { return c.readLastHours(ctx, all) }),
		admitted: sync.OnceValues(func() ([]*admitted, error) { return c.readAdmitted(ctx, all) }),
		days:     sync.OnceValues(func() (findings, error) { return c.judgeDays(ctx, all) }),
	}
	var found findings
	var judged []string
	var failure error
	for _, k := range kinds {
		if k.rule == nil || k.isCostly {
			continue
		}
		var own findings
		if err := k.rule(ctx, c, k.name, &own); err != nil {
			failure = cmp.Or(failure, err)
			continue
		}
		found = append(found, own...)
		judged = append(judged, k.name)
	}
	c.delaySlow(found)
	if err := c.apply(ctx, found, judged...); err != nil {
		return errors.Join(failure, err)
	}
	if _, err := c.round.days(); err != nil {
		return failure
	}
	return errors.Join(failure, c.advance(ctx))
}

// judgeApart runs a costly rule, which must not use what belongs to the round.
func (c *checks) judgeApart(ctx context.Context, k kind) error {
	var found findings
	if err := k.rule(ctx, c, k.name, &found); err != nil {
		return err
	}
	return c.apply(ctx, found, k.name)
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
