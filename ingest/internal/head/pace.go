package head

import (
	"cmp"
	"time"

	"github.com/opscope/opscope/internal/config"
)

// A public chain is polled by need, and not by its own pace, so that a fast one costs no more than a slow one.
const (
	// pollForAll is just above the default --write-interval, so that no poll's blocks wait for a write.
	pollForAll = 3 * time.Second
	// pollForOwn is for --only-mine, whose polls mostly find nothing.
	pollForOwn = 10 * time.Second
	// quickPoll is for a single pass, and after a poll that told nothing.
	quickPoll       = time.Second
	developmentPoll = 250 * time.Millisecond

	// With a budget, polls take about a quarter of it, at callsPerPoll each, and are at most longestPoll apart.
	callsPerPoll = 6
	longestPoll  = 48 * time.Second

	// Each check of finality is followed by a second reading, whose calls the polls since the last one share.
	pollsPerCheck       = 18
	fewestPollsPerCheck = 6
	shortestCheckPause  = 12 * time.Second
	longestCheckPause   = 3 * time.Minute
)

// PollInterval returns the usual pause between two polls of a public chain.
func PollInterval(settings config.Chain, callsPerDay uint64) time.Duration {
	usual := pollForAll
	if len(settings.Scope.Paymasters) > 0 {
		usual = pollForOwn
	}
	return cmp.Or(settings.PollInterval, max(usual, budgetedPause(callsPerDay)))
}

// GoesByBlock reports whether a chain is slow enough for a poll of each block, which takes fewer calls than a range's.
func GoesByBlock(poll, blockTime time.Duration) bool { return 3*blockTime >= 2*poll }

// FinalityInterval returns the pause between two checks of finality, for polls that are so far apart.
func FinalityInterval(poll time.Duration) time.Duration {
	if poll <= quickPoll {
		return shortestCheckPause
	}
	return min(pollsPerCheck*poll, max(longestCheckPause, fewestPollsPerCheck*poll))
}

// budgetedPause returns the shortest pause between polls that a day's calls allow for.
func budgetedPause(callsPerDay uint64) time.Duration {
	if callsPerDay == 0 {
		return 0
	}
	return min(4*callsPerPoll*24*time.Hour/time.Duration(callsPerDay), longestPoll)
}

// pace returns the usual time between two polls.
func (t *Tracker) pace() time.Duration {
	budget := t.Providers.SmallestBudget()
	switch {
	case t.Settings.PollInterval > 0:
		return t.Settings.PollInterval
	case t.disposable && (t.Once || !t.started || budget == 0):
		return developmentPoll
	case t.Once || !t.started:
		return quickPoll
	case t.cadence.spacing() == 0 && budget == 0 && len(t.Settings.Scope.Paymasters) == 0:
		return quickPoll // no pace has shown yet, so the chain may be one that makes blocks on demand
	}
	return PollInterval(t.Settings, budget)
}

// isByNeed reports whether the pace is opscope's choice for a public chain, which an announcement does not hurry.
func (t *Tracker) isByNeed() bool { return t.Settings.PollInterval == 0 && !t.disposable }

// pause returns how long to wait after a poll that began at some moment.
func (t *Tracker) pause(began time.Time, sound bool) time.Duration {
	pace := t.pace()
	switch {
	case t.shorter.polls == 0 && t.Providers.Announces(t.tip.Head):
		return subscribedSlowdown * max(pace, t.cadence.period())
	case !t.isByNeed():
		return pace
	case !sound:
		return max(quickPoll, budgetedPause(t.Providers.SmallestBudget()))
	case GoesByBlock(pace, t.cadence.period()):
		return t.cadence.pause(pace)
	}
	return max(shortestPoll, pace-time.Since(began))
}

// pauseForAnnounced returns how long an announced block waits after a poll that began at some moment.
func (t *Tracker) pauseForAnnounced(began time.Time) time.Duration {
	if t.isByNeed() && !GoesByBlock(t.pace(), t.cadence.period()) {
		return t.pace() - time.Since(began)
	}
	return shortestPoll - time.Since(began)
}

// wantsAnnouncements is false where each poll finds several blocks anyway, since announcements are billed too.
func (t *Tracker) wantsAnnouncements() bool {
	isFast := len(t.cadence.spacings) == cadenceSamples && !GoesByBlock(t.pace(), t.cadence.spacing())
	return !t.Once && (!t.isByNeed() || !isFast)
}
