package head

import (
	"slices"
	"time"

	"github.com/opscope/opscope/internal/rpc"
)

const (
	// UsualPoll is the pause between polls where nothing tells when the next block is due.
	UsualPoll = time.Second
	// A chain has a cadence when most of its last cadenceSamples blocks were equally far apart.
	cadenceSamples = 5
	// With a budget, polls take about a quarter of it, at callsPerPoll each, and are at most longestPoll apart.
	callsPerPoll = 6
	longestPoll  = 48 * time.Second
)

// cadence tells when the next block is due. It polls a little earlier each time
// until it is too early, and so finds the moment at which blocks arrive.
type cadence struct {
	last     rpc.Header
	spacings []time.Duration
	seenAt   time.Time // when the poll that found the last head began
	misses   int       // polls since then
	shift    int       // the next poll is early by the period halved this often
}

// see takes in what a poll that began at some moment has found.
func (c *cadence) see(head *rpc.Header, began time.Time) {
	if head.Number <= c.last.Number {
		c.misses++
		return
	}
	switch fresh := time.Since(time.Unix(int64(head.Time), 0)).Abs() < FreshHead; {
	case !fresh:
		c.spacings = nil
	case c.last.Number > 0 && head.Time >= c.last.Time:
		spacing := time.Duration(head.Time-c.last.Time) * time.Second / time.Duration(head.Number-c.last.Number)
		c.spacings = append(c.spacings[max(0, len(c.spacings)+1-cadenceSamples):], spacing)
	}
	const longestStep, shortestStep = 3, 7
	c.shift = max(c.shift, longestStep)
	if c.misses > 0 && c.period() > 0 {
		c.shift = min(c.shift+2, shortestStep)
	}
	c.last = rpc.Header{Number: head.Number, Time: head.Time}
	c.seenAt = began
	c.misses = 0
}

// period is 0 for a chain that has no cadence.
func (c *cadence) period() time.Duration {
	if len(c.spacings) < cadenceSamples {
		return 0
	}
	sorted := slices.Sorted(slices.Values(c.spacings))
	if sorted[1] != sorted[cadenceSamples-2] || sorted[1] < UsualPoll || sorted[1] > FreshHead {
		return 0
	}
	return sorted[1]
}

// expectsBlock reports whether the next poll will most likely find a new block.
func (c *cadence) expectsBlock() bool { return c.period() > 0 && c.misses < 2 }

// pause returns how long to wait before the next poll.
func (c *cadence) pause() time.Duration {
	period := c.period()
	switch {
	case period == 0:
		return UsualPoll
	case c.misses == 0:
		return max(shortestPoll, time.Until(c.seenAt.Add(period-period>>c.shift)))
	}
	return min(period/8<<min(c.misses-1, 8), max(UsualPoll, period/4))
}

// BudgetedPause returns the shortest pause between polls that a day's calls allow for.
func BudgetedPause(callsPerDay uint64) time.Duration {
	if callsPerDay == 0 {
		return 0
	}
	return min(4*callsPerPoll*24*time.Hour/time.Duration(callsPerDay), longestPoll)
}
