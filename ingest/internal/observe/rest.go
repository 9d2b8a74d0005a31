package observe

import "time"

const (
	// A search of the database is followed by a rest restFactor times as long.
	restFactor = 20
	// longestSharedRest bounds how long a chain waits for the sake of other work.
	longestSharedRest = 45 * time.Second
)

// restAfter returns how long a chain waits before it searches again for wallets or tokens to ask the node about.
// Searches that have caught up share the database's time with all other chains.
func restAfter(searched time.Duration, caughtUp bool, chains int) time.Duration {
	own := restFactor * searched
	if !caughtUp {
		return own
	}
	shared := min(own*time.Duration(chains), longestSharedRest)
	return max(own, shared)
}

// atRate is how long some look-ups take at so many a second.
func atRate(count int, perSecond float64) time.Duration {
	const longest = 1e9 // seconds, which a Duration still holds
	return time.Duration(min(float64(count)/perSecond, longest) * float64(time.Second))
}
