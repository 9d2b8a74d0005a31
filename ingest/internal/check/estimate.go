package check

import (
	"math"
	"time"

	"github.com/opscope/opscope/ingest/internal/fetch"
	"github.com/opscope/opscope/ingest/internal/head"
	"github.com/opscope/opscope/ingest/internal/plan"
	"github.com/opscope/opscope/ingest/internal/providers"
	"github.com/opscope/opscope/internal/rpc"
)

// callsAtStart find the head, the finality and the provider's limits.
const callsAtStart = 25

// addContents bills the bodies and receipts of so many blocks like the sampled ones.
func (c *checker) addContents(b *bill, d *density, blocks float64, prepaid fetch.Way) {
	each := d.in(blocks, 1)
	for _, bundles := range d.busyBlocks {
		cheapest := fetch.CheapestWay(b.weights, c.blockSize, bundles)
		if !prepaid.WholeBodies {
			b.add(rpc.BlockMethod, each)
		}
		if !prepaid.WholeBodies && !cheapest.WholeBodies {
			b.add(rpc.TransactionMethod, each*float64(bundles))
		}
		switch {
		case prepaid.WholeReceipts:
		case cheapest.WholeReceipts && c.report.BlockReceipts:
			b.add(rpc.BlockReceiptsMethod, each)
		default:
			b.add(rpc.ReceiptMethod, each*float64(bundles))
		}
	}
}

// addSearches bills the searches of so many blocks, in jobs of at most some length, with the headers at their ends.
func (c *checker) addSearches(b *bill, blocks, jobLength float64) {
	width := max(1, min(jobLength, float64(c.report.WidestRange)))
	filters := float64(len(providers.SearchesOf(b.weights, &c.settings.Scope, uint64(width))))
	b.add(rpc.LogsMethod, filters*blocks/jobLength*math.Ceil(jobLength/width))
	b.add(rpc.BlockMethod, min(2, jobLength)*blocks/min(jobLength, 16*width))
}

// history bills so many blocks, which were there before the run.
func (c *checker) history(d *density, length float64) bill {
	b := c.newBill()
	b.add(rpc.BlockMethod, callsAtStart)
	switch {
	case length == 0:
	case c.settings.Portal != "":
		b.add(rpc.BlockMethod, 3*d.in(length, d.logs)/plan.LogsPerJob)
	default:
		c.addContents(&b, d, length, fetch.Way{})
		jobLength := max(1, min(length, plan.LogsPerJob*d.blocks/max(1, d.logs)))
		c.addSearches(&b, length, jobLength)
		// Jobs begin short, and each worker's next is four times as long.
		growthSteps := max(0, math.Log(jobLength/plan.FirstStride)/math.Log(4))
		growingJobs := min(length/plan.FirstStride, float64(c.settings.Workers)*growthSteps/2)
		b.add(rpc.BlockMethod, 3*growingJobs)
		if c.settings.Scope.Scans() {
			b.add(rpc.BlockMethod, length)
		}
	}
	return b
}

// following bills a month's polls, and the blocks that they bring.
func (c *checker) following(d *density) bill {
	b := c.newBill()
	blocks, polls := perMonth(c.report.BlockTime), perMonth(c.report.Poll)
	const hardlyMoreThanOne = 1.05 // since the block time is measured
	if blocks/polls < hardlyMoreThanOne {
		c.addBlockByBlock(&b, d, blocks)
		return b
	}
	// A poll brings the whole number of blocks below the mean, or the one above it.
	fewer, shareOfMore := math.Modf(blocks / polls)
	c.addPolls(&b, polls*(1-shareOfMore), uint64(fewer))
	c.addPolls(&b, polls*shareOfMore, uint64(fewer)+1)
	c.addContents(&b, d, blocks, fetch.Way{})
	if c.settings.Scope.Scans() {
		b.add(rpc.BlockMethod, blocks)
	}
	return b
}

// addPolls bills polls that bring so many blocks each.
func (c *checker) addPolls(b *bill, polls float64, blocks uint64) {
	headers := min(2, blocks) // the head, and the first new block
	if blocks > 1 && !providers.FitsPoll(blocks, c.report.WidestRange) {
		headers = 4 // also the last stored block, and the head once more
	}
	b.add(rpc.BlockMethod, polls*float64(headers))
	width := min(blocks, c.report.WidestRange)
	filters := providers.SearchesOf(b.weights, &c.settings.Scope, width)
	b.add(rpc.LogsMethod, polls*float64(len(filters))*math.Ceil(float64(blocks)/float64(width)))
}

func (c *checker) addBlockByBlock(b *bill, d *density, blocks float64) {
	busy := d.in(1, float64(len(d.busyBlocks)))
	bundles := float64(len(d.bundles)) / max(1, float64(len(d.busyBlocks)))
	prepaid := fetch.TrafficOf(float64(c.blockSize), bundles, busy).HeadWay(c.Provider, &c.settings.Scope)
	const pollsPerBlock = 1.15 // some come too early
	b.add(rpc.BlockMethod, pollsPerBlock*blocks)
	if prepaid.WholeReceipts {
		b.add(rpc.BlockReceiptsMethod, blocks)
	} else {
		b.add(rpc.LogsMethod, blocks*float64(len(providers.SearchesOf(b.weights, &c.settings.Scope, 1))))
	}
	c.addContents(b, d, blocks, prepaid)
	if c.settings.Scope.Scans() {
		b.add(rpc.BlockMethod, blocks)
	}
}

// finality bills a month's checks of the tag, and the second reading of the blocks that have become final.
func (c *checker) finality() bill {
	b := c.newBill()
	interval := head.FinalityInterval(head.PollInterval(c.settings, c.request.CallsPerDay))
	blocks, checks := perMonth(c.report.BlockTime), perMonth(max(interval, c.report.Poll))
	b.add(rpc.BlockMethod, 3*checks) // the tag, and the two ends
	width := min(math.Ceil(blocks/checks), float64(c.report.WidestRange))
	filters := providers.SearchesOf(b.weights, &c.settings.Scope, uint64(width))
	b.add(rpc.LogsMethod, checks*float64(len(filters))*math.Ceil(math.Round(blocks/checks)/width))
	if c.settings.Scope.Scans() {
		b.add(rpc.BlockMethod, blocks)
	}
	return b
}

func perMonth(interval time.Duration) float64 { return float64(month) / float64(interval) }
