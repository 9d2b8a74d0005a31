package watch

import (
	"context"
	"maps"
	"slices"
	"time"

	"github.com/opscope/opscope/contracts"
	"github.com/opscope/opscope/internal/store"
)

// place is the stored one, with what the active watcher remembers beside it.
type place struct {
	store.Place
	since   map[store.RuleKey]int64 // of Rules
	unsaved bool

	visited   []*visit             // in this round
	unsettled map[store.Day]*visit // the last visit of each day that is to be judged again

	// A sweep compares all days' digests, and other rounds only the newest days'.
	roundsToSweep int
	shape         string // the newest day and the holes, at the last sweep
}

// hadRuleBefore reports whether the watcher has a rule, and had it before a moment of the chain's time.
func (p *place) hadRuleBefore(key store.RuleKey, moment time.Time) bool {
	since, has := p.since[key]
	return has && since < moment.Unix()
}

func (p *place) hasRule(fits func(store.Rule) bool) bool { return slices.ContainsFunc(p.Rules, fits) }

// firstDay is the earliest on which any rule held. There must be one.
func (p *place) firstDay() store.Day {
	return store.DayOf(time.Unix(slices.Min(slices.Collect(maps.Values(p.since))), 0).Add(-graceOfEvents))
}

// reached is the end of the newest day that was judged after it was over, as a Unix time.
func (p *place) reached() (end int64) {
	for day := range p.Judged {
		end = max(end, day.End().Unix())
	}
	return end
}

// followRules brings the place's rules up to date with the stored policies and projects.
func (c *checks) followRules(ctx context.Context) error {
	p := &c.place
	if p.Judged == nil {
		stored, err := store.ReadPlace(ctx, c.DB)
		if err != nil {
			return err
		}
		*p = place{Place: stored, unsettled: map[store.Day]*visit{}}
	}
	rules, err := store.Rules(ctx, c.DB)
	if err != nil {
		return err
	}
	earlier, chains := map[store.RuleKey]store.Rule{}, map[uint64]bool{}
	for _, r := range p.Rules {
		earlier[r.RuleKey] = r
		chains[r.ChainID] = true
	}
	p.since = map[store.RuleKey]int64{}
	for i := range rules {
		r, now := &rules[i], c.chainTime(rules[i].ChainID).Unix()
		old, isKnown := earlier[r.RuleKey]
		switch {
		case isKnown && old.Limit == r.Limit:
			r.Since = old.Since
		case isKnown: // a new limit holds for all that the old one has not judged
			r.Since = max(old.Since, p.reached())
		default: // the chain's time is an old one until the ingester reports
			r.Since = max(time.Now().Unix(), now)
			if !chains[r.ChainID] && (r.ChainID != 0 || len(chains) == 0) { // it has waited for its chain
				r.Since -= int64(time.Since(c.began).Seconds())
			}
		}
		if c.knowsTime(r.ChainID) { // the host's clock may be ahead
			r.Since = min(r.Since, now)
		}
		p.since[r.RuleKey] = r.Since
		if *r != old {
			first := store.DayOf(time.Unix(r.Since, 0))
			maps.DeleteFunc(p.Judged, func(day store.Day, _ uint64) bool { return day >= first })
			p.roundsToSweep = 0
		}
	}
	p.unsaved = p.unsaved || !slices.Equal(rules, p.Rules)
	p.Rules = rules
	return nil
}

// counts reports whether a rule on one chain, or on all if that is 0, counts a chain's operations.
func counts(ruleChain, chainID uint64) bool {
	chain, _ := contracts.ChainByID(chainID)
	return ruleChain == chainID || ruleChain == 0 && !chain.Testnet
}

// chainTime is the time of the newest block that is known of a chain, or of all chains for 0.
func (c *checks) chainTime(chainID uint64) time.Time {
	var newest uint32
	for id, progress := range c.chains {
		if !counts(chainID, id) {
			continue
		}
		if progress.Status != nil {
			newest = max(newest, progress.Status.HeadTime)
		}
		if top := progress.Spans.Top(); top != nil {
			newest = max(newest, top.ToTime)
		}
	}
	return store.Time(newest)
}

// knowsTime reports whether chainTime is what a provider has just told.
func (c *checks) knowsTime(chainID uint64) bool {
	for id, progress := range c.chains {
		status := progress.Status
		hasHead := counts(chainID, id) && status != nil && status.HeadTime > 0
		if hasHead && time.Since(time.UnixMilli(status.HeadSeenAt)).Abs() <= freshWithin {
			return true
		}
	}
	return false
}

// advance notes the round's days as judged, now that their alerts are stored. A watcher that
// dies before this judges them again, and finds that those alerts have fired.
func (c *checks) advance(ctx context.Context) error {
	p := &c.place
	for _, v := range p.visited {
		if v.isPresent || v.isWaiting {
			p.unsettled[v.day] = v
			continue
		}
		delete(p.unsettled, v.day)
		p.Judged[v.day] = v.digest
		p.unsaved = true
	}
	if !p.unsaved {
		return nil
	}
	err := store.WritePlace(ctx, c.DB, p.Place)
	p.unsaved = err != nil
	return err
}
