package watch

import (
	"context"
	"maps"
	"slices"
	"time"

	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/internal/store/alertstore"
	"github.com/opscope/opscope/internal/store/depositstore"
)

// place is the stored one, with what the active watcher remembers beside it.
type place struct {
	alertstore.Place
	since   map[alertstore.RuleKey]int64 // of Rules
	unsaved bool
	paces   map[uint64]pace // by chain

	checked   []*dayCheck             // in this round
	unsettled map[store.Day]*dayCheck // the last check of each day that is to be judged again

	// A full scan compares all days' digests, and other rounds only the newest days'.
	roundsToFullScan int
	shape            string // the newest day and the holes, at the last full scan
}

// hadRuleBefore reports whether the watcher has a rule, and had it before a moment of the chain's time.
func (p *place) hadRuleBefore(key alertstore.RuleKey, moment time.Time) bool {
	since, has := p.since[key]
	return has && since < moment.Unix()
}

func (p *place) hasRule(fits func(alertstore.Rule) bool) bool {
	return slices.ContainsFunc(p.Rules, fits)
}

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
		stored, err := alertstore.ReadPlace(ctx, c.DB)
		if err != nil {
			return err
		}
		*p = place{Place: stored, paces: map[uint64]pace{}, unsettled: map[store.Day]*dayCheck{}}
	}
	rules, err := alertstore.Rules(ctx, c.DB)
	if err != nil {
		return err
	}
	earlier, chains := map[alertstore.RuleKey]alertstore.Rule{}, map[uint64]bool{}
	for _, r := range p.Rules {
		earlier[r.RuleKey] = r
		chains[r.ChainID] = true
	}
	p.since = map[alertstore.RuleKey]int64{}
	for i := range rules {
		r := &rules[i]
		old, isKnown := earlier[r.RuleKey]
		r.Since, r.Head = old.Since, old.Head
		switch {
		case !isKnown:
			r.Since = max(time.Now().Unix(), c.chainTime(r.ChainID).Unix())
			if !chains[r.ChainID] && (r.ChainID != 0 || len(chains) == 0) { // it has waited for its chain
				r.Since -= int64(time.Since(c.began).Seconds())
			}
		case old.Limit != r.Limit: // a new limit holds for all that the old one has not judged
			r.Since = max(old.Since, p.reached())
		}
		c.correctStart(r)
		p.since[r.RuleKey] = r.Since
		if r.Since != old.Since || r.Limit != old.Limit {
			first := store.DayOf(time.Unix(r.Since, 0))
			maps.DeleteFunc(p.Judged, func(day store.Day, _ uint64) bool { return day >= first })
			p.roundsToFullScan = 0
		}
	}
	p.unsaved = p.unsaved || !slices.Equal(rules, p.Rules)
	p.Rules = rules
	return nil
}

// correctStart undoes a start that was taken from a clock that is ahead. A head that is merely older than the clock
// does not show that: it may be of a node that is stuck or still syncing, whose history is no news.
func (c *checks) correctStart(r *alertstore.Rule) {
	now := c.chainTime(r.ChainID).Unix()
	if r.Head == 0 && c.knowsTime(r.ChainID) {
		r.Head = now
	}
	if r.Since <= now || r.Head == 0 {
		return
	}
	if wasPutBack := r.Since > time.Now().Unix(); wasPutBack || c.keepsPace(r.ChainID) {
		r.Since = r.Head
	}
}

// pace is a measurement of how fast a chain's time goes.
type pace struct {
	began, chainTime time.Time
	wasKept          bool // in the measurement before
}

// keepsPace reports whether a chain's time has lately gone about as fast as real time.
func (c *checks) keepsPace(chainID uint64) bool {
	last, now := c.place.paces[chainID], c.chainTime(chainID)
	if elapsed := time.Since(last.began); elapsed >= time.Minute {
		ratio := now.Sub(last.chainTime).Seconds() / elapsed.Seconds()
		c.place.paces[chainID] = pace{time.Now(), now, !last.began.IsZero() && ratio > 0.5 && ratio < 2}
	}
	return c.place.paces[chainID].wasKept
}

// chainTime is the time of the newest block that is known of a chain, or of all chains for 0.
func (c *checks) chainTime(chainID uint64) time.Time {
	var newest uint32
	for id, progress := range c.chains {
		if !depositstore.CapCounts(chainID, id) {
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
		hasHead := depositstore.CapCounts(chainID, id) && status != nil && status.HeadTime > 0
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
	for _, v := range p.checked {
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
	err := alertstore.WritePlace(ctx, c.DB, p.Place)
	p.unsaved = err != nil
	return err
}
