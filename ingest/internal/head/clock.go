package head

import (
	"time"

	"github.com/opscope/opscope/internal/rpc"
)

const (
	// A chain that has made this many empty blocks before our eyes makes them by the clock.
	emptyBlocksOfClock = 16
	// A head counts as just made up to this age.
	FreshHead = time.Minute
)

// clock learns whether, and how often, a chain makes blocks that nobody asks for.
type clock struct {
	first       rpc.Header
	last        uint64
	emptyBlocks int
	blockTime   time.Duration // 0 until it is known
}

func (c *clock) see(head *rpc.Header) {
	fresh := time.Since(time.Unix(int64(head.Time), 0)) < FreshHead
	if c.blockTime > 0 || !fresh || head.Number <= c.last {
		return
	}
	if c.last == 0 {
		c.first = *head
	}
	c.last = head.Number
	if head.TransactionCount == 0 {
		c.emptyBlocks++
	}
	if c.emptyBlocks >= emptyBlocksOfClock && head.Time > c.first.Time {
		c.blockTime = time.Duration(head.Time-c.first.Time) * time.Second / time.Duration(head.Number-c.first.Number)
	}
}
