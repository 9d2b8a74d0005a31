package check

import (
	"cmp"
	"context"
	"math"
	"slices"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/contracts"
	"github.com/opscope/opscope/ingest/internal/fetch"
	"github.com/opscope/opscope/ingest/internal/head"
	"github.com/opscope/opscope/ingest/internal/plan"
	"github.com/opscope/opscope/ingest/internal/providers"
	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/rpc"
	"github.com/opscope/opscope/internal/segment"
)

const (
	samples = 16
	// A sample aims at this many logs.
	logsPerSample = 600
	// callsAtStart find the head, the finality and the provider's limits, and read the first balances.
	callsAtStart = 25
	// An operation takes about this much disk, with what redecode needs.
	bytesPerOperation = 850
	// operationsPerSecond is what a small machine decodes and stores.
	operationsPerSecond = 8000
	month               = 30 * 24 * time.Hour
)

// Estimate is what some blocks would take.
type Estimate struct {
	Blocks, Operations, Calls, DiskBytes uint64
	// Units is the calls by the provider's weights.
	Units float64
	// Time is what a backfill would take, and 0 for the head.
	Time time.Duration
}

// density is what the sampled blocks held.
type density struct {
	blocks, logs, operations float64
	busyBlocks               []int // the number of bundles in each block that had any
	paymasters               map[segment.Deposit]bool
	oldest, newest           *rpc.Log
}

// sample searches stretches that are spread evenly over a range, and as wide as they can be.
func (c *checker) sample(ctx context.Context, blocks coverage.Range, count uint64) density {
	found := density{paymasters: map[segment.Deposit]bool{}}
	filters := providers.FiltersOf(&c.settings.Scope)[:1]
	if deployments, needed := providers.DeploymentsOf(&c.settings.Scope); needed {
		filters = append(filters, deployments)
	}
	count = min(count/uint64(len(filters)), blocks.Len())
	share := blocks.Len() / count
	width := uint64(plan.FirstStride)
	for i := uint64(0); i < count && c.callsLeft() > 3+len(filters); i++ {
		width = max(1, min(width, share, c.report.WidestRange))
		last := blocks.To - i*share
		result, err := c.SearchSample(ctx, coverage.Range{From: last - width + 1, To: last}, filters)
		if err != nil {
			width /= 8
			continue
		}
		found.add(&result, width)
		width = uint64(float64(width) / max(float64(result.Size())/logsPerSample, 1.0/32))
	}
	return found
}

func (d *density) add(result *providers.Found, blocks uint64) {
	d.blocks += float64(blocks)
	d.logs += float64(result.Size())
	bundles := map[uint64][]common.Hash{}
	operations := map[common.Hash]bool{} // those whose own event was found
	for i := range result.Logs {
		log := &result.Logs[i]
		if !slices.Contains(bundles[log.BlockNumber], log.TransactionHash) {
			bundles[log.BlockNumber] = append(bundles[log.BlockNumber], log.TransactionHash)
		}
		if log.Is(contracts.UserOperationEvent, 4) {
			d.operations++
			operations[log.Topics[1]] = true
			d.paymasters[segment.Deposit{EntryPoint: log.Address, Account: log.TopicAddress(3)}] = true
		}
		if log.Is(contracts.AccountDeployed, 3) && !operations[log.Topics[1]] {
			d.operations++
		}
		if d.newest == nil || log.BlockNumber > d.newest.BlockNumber {
			d.newest = log
		}
		if d.oldest == nil || log.BlockNumber < d.oldest.BlockNumber {
			d.oldest = log
		}
	}
	for _, transactions := range bundles {
		d.busyBlocks = append(d.busyBlocks, len(transactions))
	}
}

// bill adds up calls and their price.
type bill struct {
	weights      *rpc.Weights
	calls, units float64
}

func (b *bill) add(method string, calls float64) {
	b.calls += calls
	b.units += calls * b.weights.Cost(method, 1, 0)
}

// addContents bills the bodies and receipts of so many blocks like the sampled ones.
func (c *checker) addContents(b *bill, d *density, blocks float64, prepaid fetch.Way) {
	each := blocks / max(1, d.blocks)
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

func (c *checker) estimateBackfill(d *density, blocks coverage.Range, callsPerSecond float64) Estimate {
	length := float64(blocks.Len())
	b := &bill{weights: &c.Weights}
	if c.settings.Portal != "" {
		b.add(rpc.BlockMethod, 3*length*d.logs/max(1, d.blocks)/plan.LogsPerJob)
	} else {
		c.addContents(b, d, length, fetch.Way{})
		jobLength := min(length, plan.LogsPerJob*d.blocks/max(1, d.logs))
		c.addSearches(b, length, max(1, jobLength))
		// Jobs begin short, and each worker's next is four times as long.
		growthSteps := max(0, math.Log(jobLength/plan.FirstStride)/math.Log(4))
		growingJobs := min(length/plan.FirstStride, float64(c.settings.Workers)*growthSteps/2)
		b.add(rpc.BlockMethod, 3*growingJobs)
		if c.settings.Scope.Scans() {
			b.add(rpc.BlockMethod, length)
		}
	}
	b.add("eth_call", callsAtStart+float64(len(d.paymasters)))
	estimate := estimateOf(b, d, length)
	seconds := max(b.calls/callsPerSecond, float64(estimate.Operations)/operationsPerSecond, 1)
	estimate.Time = time.Duration(min(seconds, 1e9) * float64(time.Second))
	return estimate
}

func (c *checker) estimateMonth(d *density) Estimate {
	blockTime := c.report.BlockTime
	blocks := float64(month) / float64(blockTime)
	pause := time.Second
	if blockTime <= head.FreshHead { // a slower chain has no cadence
		pause = max(pause, blockTime)
	}
	pause = cmp.Or(c.settings.PollInterval, max(pause, 0))
	polls := float64(month) / float64(pause)
	b := &bill{weights: &c.Weights}
	var prepaid fetch.Way
	if pause == blockTime {
		busy := float64(len(d.busyBlocks)) / max(1, d.blocks)
		bundles := d.logs / max(1, float64(len(d.busyBlocks)))
		seen := fetch.TrafficOf(float64(c.blockSize), bundles, busy)
		prepaid = seen.HeadWay(c.Provider, &c.settings.Scope)
		const pollsPerBlock = 1.15 // some come too early
		b.add(rpc.BlockMethod, pollsPerBlock*polls)
		if prepaid.WholeReceipts {
			b.add(rpc.BlockReceiptsMethod, blocks)
		} else {
			b.add(rpc.LogsMethod, blocks)
		}
	} else {
		b.add(rpc.BlockMethod, polls)
		c.addSearches(b, blocks, max(1, blocks/polls))
	}
	c.addContents(b, d, blocks, prepaid)
	betweenChecks := head.FinalityInterval(pause)
	checks := float64(month) / float64(betweenChecks)
	b.add(rpc.BlockMethod, checks)
	c.addSearches(b, blocks, max(1, blocks/checks))
	balances := float64(len(d.paymasters))
	if c.report.Multicall {
		balances = min(1, balances)
	}
	b.add("eth_call", (1+balances)*float64(month/c.settings.ReconcileInterval))
	return estimateOf(b, d, blocks)
}

func estimateOf(b *bill, d *density, blocks float64) Estimate {
	operations := uint64(d.operations * blocks / max(1, d.blocks))
	return Estimate{
		Blocks:     uint64(blocks),
		Operations: operations,
		Calls:      uint64(b.calls),
		Units:      b.units,
		DiskBytes:  operations * bytesPerOperation,
	}
}
