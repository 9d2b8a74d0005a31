package watch

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/contracts"
	"github.com/opscope/opscope/internal/config"
	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/ledger"
	"github.com/opscope/opscope/internal/metrics"
	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/internal/store/alertstore"
)

const (
	// nearCap is the share of a cap at which it is warned of.
	nearCap = 0.8
	// capGracePeriod is how long a price or a block may be missing before a cap is said to be unknown.
	// A feed is read a little after its blocks, and a restart or a reorg leaves a short gap.
	capGracePeriod = 15 * time.Minute
)

// period is a day or a month, as one rule on one chain or on all of them sees it.
type period struct {
	day        store.Day // that is being judged
	start, end time.Time
	name       string
	now        time.Time // by the chain's time
}

func (c *checks) periodOf(chainID uint64, day store.Day, isMonth bool) period {
	p := period{day: day, start: day.Start(), end: day.End(), now: c.chainTime(chainID)}
	p.name = p.start.Format(time.DateOnly)
	if isMonth {
		p.start = day.FirstOfMonth().Start()
		p.end = p.start.AddDate(0, 1, 0)
		p.name = p.start.Format("2006-01")
	}
	return p
}

func (p *period) isOver() bool { return !p.now.Before(p.end) }

// finding makes the period part of the topic, so that each has its own alert, and a held one still ends with it.
func (p *period) finding(key ledger.Key, kind, subject, message string) finding {
	f := finding{topic: topic{DepositKey: key, Kind: kind, Subject: subject + " " + p.name}, message: message}
	if p.isOver() {
		f.eventDay = p.day
	}
	return f
}

func (c *checks) caps(ctx context.Context, v *dayCheck, found *findings) error {
	uses, err := alertstore.CapUsesOn(ctx, c.DB, v.day)
	// A thousand projects' caps have the same few scopes.
	type scope struct {
		key     ledger.Key
		isMonth bool
	}
	lackingIn := map[scope][]string{}
	for _, use := range uses {
		p := c.periodOf(use.ChainID, v.day, use.Cap == "month")
		if p.now.Before(p.start) || !c.place.hadRuleBefore(use.Rule(), p.end) {
			continue
		}
		of := scope{use.DepositKey, use.Cap == "month"}
		lacking, known := lackingIn[of]
		if !known {
			lacking = c.chainsLacking(use.DepositKey, &p)
			lackingIn[of] = lacking
		}
		overdue := len(lacking) > 0 && v.hasLasted(lack{rule: use.Rule()})
		if lacksPrices(&use) {
			// Prices come after their blocks, so in a period that is over an operation's age says nothing.
			isOld := !p.isOver() && p.now.Sub(*use.UnpricedSince) >= capGracePeriod
			overdue = isOld || v.hasLasted(lack{use.Rule(), use.UnpricedSince.Unix()}) || overdue
		}
		judgeCap(&use, &p, lacking, overdue, found)
	}
	return err
}

func lacksPrices(use *alertstore.CapUse) bool { return use.Unit == config.USD && use.Unpriced > 0 }

// chainsLacking names the chains, of those that a rule counts, whose blocks of a period are not all stored.
func (c *checks) chainsLacking(scope ledger.Key, p *period) []string {
	var names []string
	for _, r := range c.place.Rules {
		key := ledger.Key{ChainID: r.ChainID, Paymaster: r.Paymaster}
		if r.Name == alertstore.WithdrawalsRule && scope.Counts(key) && !c.hasAllOf(r.ChainID, r.Paymaster, p) {
			names = append(names, contracts.ChainName(r.ChainID))
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}

func (c *checks) hasAllOf(chainID uint64, paymaster string, p *period) bool {
	progress := c.chains[chainID]
	question := coverage.Question{Since: &p.start, Paymasters: []common.Address{common.HexToAddress(paymaster)}}
	top := progress.Spans.Top()
	if top != nil && !store.Time(top.ToTime).Before(p.end) {
		question.Until = &p.end
		return len(progress.Missing(question)) == 0
	}
	// A reorg's operations usually come back with the new blocks.
	midReorg := top != nil && progress.Spans.At(top.To+1) != nil && progress.Head() > top.To
	return c.seesAll(chainID, 0) && !midReorg && len(progress.Missing(question)) == 0
}

// capName tells a cap from the others of its chain and paymaster.
func capName(use *alertstore.CapUse) string {
	name := use.Cap
	if use.Unit != config.Wei {
		name += " " + use.Unit
	}
	if use.Project != "" {
		name += " of " + use.Project
	}
	return name
}

// judgeCap fires on what is known. overdue says that blocks or prices have been missing for too long.
func judgeCap(use *alertstore.CapUse, p *period, lacking []string, overdue bool, found *findings) {
	say := func(kind, message string) {
		f := p.finding(use.DepositKey, kind, capName(use), message)
		f.project = use.Project
		*found = append(*found, f)
	}
	hold := func(kind string) { say(kind, "") }

	share := capShare(use)
	if !p.isOver() {
		metrics.CapUsed.WithLabelValues(fmt.Sprint(use.ChainID), use.Paymaster, capName(use)).Set(share)
	}
	known := !lacksPrices(use) && len(lacking) == 0
	figures := capFigures(use, p, known)
	passed := use.Used.GreaterThan(use.Allowed)
	switch {
	case passed:
		say(capPassed, figures+" "+capPassedCure)
		hold(capNear)
	case share >= nearCap && use.Cap != "operation" && !p.isOver():
		say(capNear, figures+" "+capNearCure)
	}
	if known {
		return
	}
	if overdue && !passed {
		say(capUnknown, figures+" "+whyCapIsUnknown(use, lacking))
	}
	for _, kind := range []string{capNear, capPassed, capUnknown} {
		hold(kind)
	}
}

func capShare(use *alertstore.CapUse) float64 {
	if use.Allowed.IsZero() {
		return use.Used.InexactFloat64()
	}
	return use.Used.Div(use.Allowed).InexactFloat64()
}

func (c *checks) contracts(ctx context.Context, day store.Day, found *findings) error {
	checked, err := alertstore.CheckCalls(ctx, c.DB, day)
	for _, r := range c.place.Rules {
		key, p := ledger.Key{ChainID: r.ChainID, Paymaster: r.Paymaster}, c.periodOf(r.ChainID, day, false)
		if r.Name != alertstore.ContractsRule || !c.place.hadRuleBefore(r.RuleKey, p.end) {
			continue
		}
		var calls alertstore.CheckedCalls
		isOwn := func(other alertstore.CheckedCalls) bool { return other.DepositKey == key }
		if i := slices.IndexFunc(checked, isOwn); i >= 0 {
			calls = checked[i]
		}
		lacksBlocks := len(c.chainsLacking(key, &p)) > 0
		for subject, message := range callWords(&calls, &p) {
			if message != "" || lacksBlocks {
				*found = append(*found, p.finding(key, capPassed, subject, message))
			}
		}
	}
	return err
}
