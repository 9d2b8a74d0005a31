package watch

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"
	"time"

	"github.com/opscope/opscope/internal/config"
	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/internal/store/alertstore"
)

const (
	// pastDaysAtOnce bounds a round after a long outage.
	pastDaysAtOnce = 8
	// fullScanEvery is after how many rounds a repair or a price of an old day is noticed at the latest.
	fullScanEvery = 30
)

// The kinds that one pass over a day finds together. Each of their alerts belongs to a day of the chain's time.
const (
	capNear     = "cap-near"
	capPassed   = "cap-passed"
	capUnknown  = "cap-unknown"
	withdrawal  = "withdrawal"
	stakeUnlock = "stake-unlock"
	notAllowed  = "not-allowed"
)

// byDay is the rule of those kinds.
func byDay(_ context.Context, c *checks, kind string, found *findings) error {
	all, err := c.round.days()
	for _, f := range all {
		if f.Kind == kind {
			*found = append(*found, f)
		}
	}
	return err
}

// dayCheck is one judging of one day.
type dayCheck struct {
	day       store.Day
	digest    uint64
	at        time.Time
	isPresent bool // on some chain, so it is judged in every round
	isWaiting bool // for blocks or prices, which have not been missing for long enough to say so

	lacks, earlierLacks map[lack]time.Time // since when each has been seen
}

// lack is that a cap lacks blocks, or the price of an operation of some Unix time.
type lack struct {
	rule     alertstore.RuleKey
	unpriced int64
}

// hasLasted notes a lack, and reports whether it is time to tell of it.
func (v *dayCheck) hasLasted(d lack) bool {
	v.lacks[d] = cmp.Or(v.earlierLacks[d], v.at)
	lasted := time.Since(v.lacks[d]) >= capGracePeriod
	v.isWaiting = v.isWaiting || !lasted
	return lasted
}

// judgeDays takes each chain's present day, and the past days of which more has been stored since they were judged.
func (c *checks) judgeDays(ctx context.Context, all watched) (found findings, err error) {
	if err := alertstore.StorePolicies(ctx, c.DB, slices.Collect(maps.Keys(c.chains)), c.Policies); err != nil {
		return nil, err
	}
	c.place.checked = nil
	if len(all) == 0 && c.place.Judged != nil && len(c.place.Rules) == 0 {
		return nil, nil // most installations watch nothing, and the rules take long to plan
	}
	if err := c.followRules(ctx); err != nil || len(c.place.Rules) == 0 {
		return nil, err
	}
	dayChecks, err := c.dueDayChecks(ctx)
	if err != nil {
		return nil, err
	}
	months := map[store.Day]bool{}
	for _, v := range dayChecks {
		// A day before all rules counts only for its month.
		if month := v.day.FirstOfMonth(); v.day >= c.place.firstDay() || !months[month] {
			months[month] = true
			if err := c.judgeDay(ctx, v, &found); err != nil {
				return nil, err
			}
		}
	}
	c.place.checked = dayChecks
	err = c.holdEvents(ctx, dayChecks, &found)
	return found, err
}

func (c *checks) judgeDay(ctx context.Context, v *dayCheck, found *findings) error {
	if c.place.hasRule(func(r alertstore.Rule) bool { return r.Unit != "" }) {
		if err := c.caps(ctx, v, found); err != nil {
			return err
		}
	}
	if c.place.hasRule(func(r alertstore.Rule) bool { return r.Name == alertstore.ContractsRule }) {
		if err := c.contracts(ctx, v.day, found); err != nil {
			return err
		}
	}
	if err := c.unallowed(ctx, v.day, found); err != nil {
		return err
	}
	return c.withdrawals(ctx, v.day, found)
}

// dueDayChecks returns the present days first, and then the past ones from the oldest.
func (c *checks) dueDayChecks(ctx context.Context) ([]*dayCheck, error) {
	p := &c.place
	var dayChecks []*dayCheck
	add := func(day store.Day, digest uint64, isPresent bool) {
		v := &dayCheck{day: day, digest: digest, at: time.Now(), isPresent: isPresent, lacks: map[lack]time.Time{}}
		if last := p.unsettled[day]; last != nil {
			v.earlierLacks = last.lacks
		}
		dayChecks = append(dayChecks, v)
	}
	present, newest := map[store.Day]bool{}, store.Day(0)
	for _, r := range p.Rules {
		if today := store.DayOf(c.chainTime(r.ChainID)); today > 0 && !present[today] {
			present[today] = true
			newest = max(newest, today)
			add(today, 0, true)
		}
	}
	if newest == 0 {
		return nil, nil
	}
	inDollars := p.hasRule(func(r alertstore.Rule) bool { return r.Unit == config.USD })
	digests, err := alertstore.DayDigests(ctx, c.DB, c.firstToCompare(newest), newest, inDollars)
	if err != nil {
		p.roundsToFullScan = 0
		return nil, err
	}
	for _, day := range slices.Sorted(maps.Keys(digests)) {
		last := p.unsettled[day]
		waits := last != nil && last.digest == digests[day] && time.Since(last.at) < capGracePeriod
		if present[day] || waits || p.Judged[day] == digests[day] {
			continue
		}
		if day < newest-1 { // the next round must see it again, in case that this one does not finish it
			p.roundsToFullScan = 0
		}
		if len(dayChecks) < len(present)+pastDaysAtOnce {
			add(day, digests[day], false)
		}
	}
	return dayChecks, nil
}

// firstToCompare is yesterday, unless the round is a full scan. A hole that opens or shrinks makes it one.
func (c *checks) firstToCompare(newest store.Day) store.Day {
	p := &c.place
	first := p.firstDay()
	if p.hasRule(func(r alertstore.Rule) bool { return r.Name == "month" }) {
		first = first.FirstOfMonth()
	}
	holes := map[uint64][]coverage.Range{}
	for id, progress := range c.chains {
		holes[id] = progress.Holes()
	}
	shape := fmt.Sprint(newest, holes)
	if p.roundsToFullScan > 0 && shape == p.shape {
		p.roundsToFullScan--
		return max(first, newest-1)
	}
	p.roundsToFullScan, p.shape = fullScanEvery, shape
	return first
}

// holdEvents keeps open the alerts on what is over, if their day was not judged in this round or may lack blocks.
func (c *checks) holdEvents(ctx context.Context, dayChecks []*dayCheck, found *findings) error {
	for id := range c.chains {
		if !c.seesAll(id, 24*time.Hour) {
			found.holdChain(id, withdrawal)
			found.holdChain(id, stakeUnlock)
		}
	}
	open, err := alertstore.OpenAlerts(ctx, c.DB, AlertKinds())
	for _, a := range open {
		if a.EventDay != 0 && !slices.ContainsFunc(dayChecks, func(v *dayCheck) bool { return v.day == a.EventDay }) {
			*found = append(*found, finding{topic: a.Topic, eventDay: a.EventDay})
		}
	}
	return err
}
