package head

import (
	"slices"
	"time"

	"github.com/opscope/opscope/internal/rpc"
)

// A chain has a cadence when most of its last cadenceSamples blocks were equally far apart.
const cadenceSamples = 5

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
	case head.Time == c.last.Time:
		c.seenAt, c.misses = began, 0
		return // the sample goes on until the timestamp moves
	case c.last.Number > 0 && head.Time > c.last.Time:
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

// spacing is the usual time between two blocks, or 0 until that is known. Blocks that share a
// timestamp have one too, since a sample spans all blocks between two polls.
func (c *cadence) spacing() time.Duration {
	if len(c.spacings) == 0 {
		return 0
	}
	return slices.Sorted(slices.Values(c.spacings))[len(c.spacings)/2]
}

// period is 0 for a chain that has no cadence, or whose timestamps are too coarse to tell when a block is due.
func (c *cadence) period() time.Duration {
	spacing := c.spacing()
	if len(c.spacings) < cadenceSamples || spacing < time.Second || spacing > FreshHead {
		return 0
	}
	if sorted := slices.Sorted(slices.Values(c.spacings)); sorted[1] != sorted[cadenceSamples-2] {
		return 0
	}
	return spacing
}

// expectsBlock reports whether the next poll will most likely find a new block.
func (c *cadence) expectsBlock() bool { return c.period() > 0 && c.misses < 2 }

// pause returns how long to wait for the block that is due. One that is overdue is asked for at the usual pace.
func (c *cadence) pause(pace time.Duration) time.Duration {
	period := c.period()
	if c.misses == 0 {
		return max(shortestPoll, time.Until(c.seenAt.Add(period-period>>c.shift)))
	}
	return min(period/8<<min(c.misses-1, 8), max(pace, period/4))
}
