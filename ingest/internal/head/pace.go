package head

import (
	"time"

	"github.com/opscope/opscope/internal/config"
)

const (
	// By default, new blocks are read together, about as often as they are written, and less often with --only-mine.
	defaultPoll  = 2 * time.Second
	onlyMinePoll = 10 * time.Second
	// Finality is checked after pollsPerFinality polls, and no sooner than shortestFinality.
	pollsPerFinality = 18
	shortestFinality = 30 * time.Second
	// WidestBroadSearch is the most new blocks that --only-mine reads with one search for everyone's events.
	WidestBroadSearch = 128
)

// PollInterval returns the shortest pause between two polls of a public chain.
func PollInterval(settings config.Chain, callsPerDay uint64) time.Duration {
	switch {
	case settings.PollInterval > 0:
		return settings.PollInterval
	case len(settings.Scope.Paymasters) > 0:
		return max(onlyMinePoll, BudgetedPause(callsPerDay))
	}
	return max(defaultPoll, BudgetedPause(callsPerDay))
}

// FinalityInterval returns the pause between two checks of finality, given that between two polls.
func FinalityInterval(poll time.Duration) time.Duration {
	return max(shortestFinality, pollsPerFinality*poll)
}
