package ingest

import "time"

const (
	// A search of the database is followed by a rest restFactor times as long.
	restFactor = 20
	// At a public chain's head the searches go on for ever and find little, so they rest this many times longer.
	cruisingSlowdown = 25
	// longestSharedRest bounds how long a chain waits for the sake of other work.
	longestSharedRest = 45 * time.Second
)

// restAfter returns how long a chain waits before it searches again for wallets or tokens to ask the node about.
// Searches that have caught up take only one of some shares of the database's time.
func restAfter(searched time.Duration, caughtUp bool, shares int) time.Duration {
	own := restFactor * searched
	if !caughtUp {
		return own
	}
	shared := min(own*time.Duration(shares), longestSharedRest)
	return max(own, shared)
}

// searchShares counts all chains, so that many chains do not keep the database busy.
func (c *chain) searchShares() int {
	if c.isCruising() {
		return cruisingSlowdown * c.countChains()
	}
	return c.countChains()
}
