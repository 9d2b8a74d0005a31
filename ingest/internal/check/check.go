// Package check tries what an endpoint can do, and estimates what a run on it would cost.
package check

import (
	"cmp"
	"context"
	"math"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/contracts"
	"github.com/opscope/opscope/ingest/internal/head"
	"github.com/opscope/opscope/ingest/internal/providers"
	"github.com/opscope/opscope/internal/config"
	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/rpc"
)

const (
	// mostCheckCalls is what a check may cost, and mostDepthCalls the part of it for finding the oldest logs.
	mostCheckCalls = 95
	mostDepthCalls = 36
)

// Report is what an endpoint can do, and what a run on it would cost.
type Report struct {
	ChainID   uint64
	Client    string
	Head      uint64
	HeadAge   time.Duration
	BlockTime time.Duration
	// Finalized is nil if the node does not tell.
	Finalized *uint64
	// The node has logs from OldestLogs on, and none below NoLogsBelow. What lies between was not tried.
	OldestLogs, NoLogsBelow uint64
	// WidestRange is the most blocks of a search that was served, of some usual limits.
	WidestRange                         uint64
	BlockReceipts, Multicall, WebSocket bool
	// Batch is the most calls that were served in one request, and BatchLimited says that more were refused.
	Batch        int
	BatchLimited bool
	Traces       Traces
	// From and To are the wanted blocks, and Backfill is for those of them that can be had.
	From, To uint64
	// Month is for the blocks that come, which are read every Poll.
	Backfill, Month Estimate
	Poll            time.Duration
	// Bill has all that a run asks for, and Limits says which of the provider's limits that meets.
	Bill   []Item
	Limits []Limit
	// Sampled is how many blocks the estimates rest on, and Bundles how many were tried for their need of a trace.
	Sampled, Bundles uint64
	// Calls is what the check has cost, and Refused how many of them came too fast for the provider.
	Calls, Refused uint64
}

// Request is a provider to check, and the run that it is meant for.
type Request struct {
	Provider *rpc.Provider
	// Rate and CallsPerDay are the run's, or 0. The provider needs no budget, which would draw a check out to hours.
	Rate        float64
	CallsPerDay uint64
	Settings    func(chainID uint64) config.Chain
	// Begins is told of each step.
	Begins func(step string)
}

type checker struct {
	*providers.Source
	request   Request
	settings  config.Chain
	report    Report
	blockSize int
	// authorizing is the number of transactions with authorizations in each block that was read whole.
	authorizing []int
	began       time.Time
	latency     time.Duration
	// calls counts all that were made, and rateLimited those that the provider refused for their rate.
	calls, rateLimited atomic.Int64
}

// Run tries a provider with fewer than 100 calls. It stores nothing.
func Run(ctx context.Context, request Request) (Report, error) {
	c := &checker{Source: providers.NewSource(request.Provider), request: request, began: time.Now()}
	ctx = rpc.Tallied(ctx, c.tally)
	report := &c.report
	request.Begins("the head and the block time")
	if err := c.Do(ctx, rpc.ChainID(&report.ChainID)); err != nil {
		return *report, err
	}
	c.latency = time.Since(c.began)
	var latest rpc.Header
	client := rpc.ClientVersion(&report.Client).AsOptional()
	if err := c.doBatch(ctx, rpc.GetHeader(rpc.Latest, &latest), client); err != nil {
		return *report, err
	}
	report.Client = c.Scrub(report.Client)
	c.settings = request.Settings(report.ChainID)
	c.blockSize = latest.TransactionCount
	c.Head.Store(latest.Number)
	report.Head = latest.Number
	report.HeadAge = max(0, time.Since(time.Unix(int64(latest.Time), 0)))
	asked := time.Now()
	if finalized, err := c.AskFinalized(ctx); err == nil {
		report.Finalized = &finalized
		c.latency = min(c.latency, time.Since(asked)) // the first call also had to connect
	}
	c.tryNewTrace(ctx, &latest) // now, while a node that keeps little state still has this block's
	c.findBlockTime(ctx, &latest)
	c.findWanted(ctx, &latest)
	request.Begins("the oldest logs")
	c.findOldestLogs(ctx)
	request.Begins("the widest search")
	if err := c.findWidestRange(ctx); err != nil {
		return *report, err
	}
	c.estimate(ctx, &latest)
	report.Calls = uint64(c.calls.Load())
	return *report, ctx.Err()
}

func (c *checker) tally(batch []*rpc.Call) {
	c.calls.Add(int64(len(batch)))
	for _, call := range batch {
		if rpc.KindOf(call.Err) == rpc.RateLimited {
			c.rateLimited.Add(1)
		}
	}
}

func (c *checker) callsLeft() int { return mostCheckCalls - int(c.calls.Load()) }

// doBatch notes how large a batch the provider takes. To try a large one would cost as many calls.
func (c *checker) doBatch(ctx context.Context, calls ...*rpc.Call) error {
	var mu sync.Mutex
	return c.Do(rpc.Tallied(ctx, func(batch []*rpc.Call) {
		c.tally(batch)
		mu.Lock()
		defer mu.Unlock()
		if kind := rpc.KindOf(batch[0].Err); kind == rpc.BatchTooLarge {
			c.report.BatchLimited = true
		} else if !kind.OfProvider() {
			c.report.Batch = max(c.report.Batch, len(batch))
		}
	}), calls...)
}

// findBlockTime looks back until the timestamps, which are whole seconds, are exact to a hundredth.
func (c *checker) findBlockTime(ctx context.Context, latest *rpc.Header) {
	const longEnough = 100 * time.Second
	known, _ := contracts.ChainByID(c.report.ChainID)
	c.report.BlockTime = cmp.Or(known.BlockTime, time.Second)
	var earlier [3]rpc.Header
	var calls []*rpc.Call
	for i, distance := range []uint64{100, 1000, 10_000} {
		height := latest.Number - min(latest.Number/2, distance)
		calls = append(calls, rpc.GetHeader(rpc.Number(height), &earlier[i]).AsOptional())
	}
	_ = c.doBatch(ctx, calls...) // each call has its own outcome
	for i, header := range earlier {
		if calls[i].Err != nil || header.Time >= latest.Time || header.Number >= latest.Number {
			continue
		}
		elapsed := time.Duration(latest.Time-header.Time) * time.Second
		c.report.BlockTime = elapsed / time.Duration(latest.Number-header.Number)
		c.blockSize = max(c.blockSize, header.TransactionCount)
		if elapsed >= longEnough {
			return
		}
	}
}

// findWanted turns a time into a block roughly, since an exact search would cost dozens of calls.
func (c *checker) findWanted(ctx context.Context, latest *rpc.Header) {
	report, from := &c.report, c.settings.FromBlock
	report.To = min(*cmp.Or(c.settings.ToBlock, &latest.Number), latest.Number)
	if from.Number != nil {
		report.From = *from.Number
		return
	}
	since := from.Time
	if since.IsZero() {
		now := head.PresentAt(latest)
		since = now.Add(-cmp.Or(from.Age, head.DefaultAge))
		if from.Age == 0 && c.settings.MonthlyCaps && head.MonthOf(now).Before(since) {
			since = head.MonthOf(now)
		}
	}
	age := max(0, time.Unix(int64(latest.Time), 0).Sub(since))
	blockTime := report.BlockTime
	for range 3 {
		report.From = latest.Number - min(latest.Number, uint64(age/blockTime))
		guess, err := c.Header(ctx, max(1, report.From))
		if err != nil || guess.Time >= latest.Time {
			return
		}
		elapsed := time.Duration(latest.Time-guess.Time) * time.Second
		blockTime = max(time.Millisecond, elapsed/time.Duration(latest.Number-guess.Number))
	}
}

// findOldestLogs bisects for as long as its calls last.
func (c *checker) findOldestLogs(ctx context.Context) {
	report := &c.report
	probe := c.Prober(&c.settings.Scope)
	lastCall := c.callsLeft() - mostDepthCalls
	has := func(block uint64) bool {
		header, err := c.Header(ctx, block)
		for next := block + 1; err == nil && header.TransactionCount == 0 && next <= min(block+3, report.Head); next++ {
			header, err = c.Header(ctx, next)
		}
		if err == nil && header.TransactionCount > 0 && !providers.BloomIsEmpty(&header) {
			err = probe.FindsLogsOf(ctx, &header)
		} else if err == nil {
			err = c.Do(ctx, rpc.GetLogs(header.Number, header.Number, probe.Filter, new([]rpc.Log)))
		}
		return err == nil
	}
	report.OldestLogs = report.Head
	// The oldest blocks of a chain are often empty, and would pass on any node.
	first := min(report.Head, max(1, report.Head/1000))
	for _, block := range []uint64{min(max(report.From, first), report.Head), first} {
		if block < report.NoLogsBelow || block >= report.OldestLogs {
			continue
		}
		if has(block) {
			report.OldestLogs = block
		} else {
			report.NoLogsBelow = block + 1
		}
	}
	if report.NoLogsBelow == 0 {
		report.OldestLogs = 0
	}
	for report.NoLogsBelow < report.OldestLogs && c.callsLeft() > lastCall {
		block := c.between(report.NoLogsBelow, report.OldestLogs)
		if has(block) {
			report.OldestLogs = block
		} else {
			report.NoLogsBelow = block + 1
		}
	}
}

// between returns a block from low on and below high. It first bisects the magnitude of their distance from the head.
func (c *checker) between(low, high uint64) uint64 {
	head := c.report.Head
	if near, far := head-high+1, head-low+1; far > 16*near {
		return head - uint64(math.Sqrt(float64(near)*float64(far)))
	}
	return (low + high) / 2
}

// findWidestRange searches for an event that never occurs, so that only the width can be refused.
func (c *checker) findWidestRange(ctx context.Context) (err error) {
	filter := providers.FiltersOf(&c.settings.Scope)[0]
	filter.Topics = [][]common.Hash{{{31: 1}}}
	all := c.report.Head - c.report.OldestLogs + 1
	tried := uint64(0)
	for _, width := range []uint64{100_000, 10_000, 5000, 2000, 1000, 500, 100, 50, 10, 5, 1} {
		width = min(width, all)
		if width == tried {
			continue
		}
		tried = width
		err = c.Do(ctx, rpc.GetLogs(c.report.Head-width+1, c.report.Head, filter, new([]rpc.Log)))
		if err == nil {
			c.report.WidestRange = width
			return nil
		}
		if c.callsLeft() < samples {
			break
		}
	}
	return err
}

func (c *checker) estimate(ctx context.Context, latest *rpc.Header) {
	report := &c.report
	c.request.Begins("samples of new blocks")
	recentBlocks := min(report.Head, uint64(head.DefaultAge/report.BlockTime))
	recent := coverage.Range{From: max(report.OldestLogs, report.Head-recentBlocks), To: report.Head}
	lately := c.sample(ctx, recent, samples/2)
	if c.settings.Scope.Authorizations {
		c.authorizing = c.sampleAuthorizations(ctx, recent)
	}
	c.tryMethods(ctx, latest)
	c.tryNewBundle(ctx, &lately)

	var history density
	wanted := coverage.Range{From: report.From, To: report.To}
	sampled := coverage.Range{From: max(report.From, report.OldestLogs), To: report.To}
	if c.settings.Portal == "" {
		wanted = sampled
	}
	var length float64
	if sampled.From <= sampled.To {
		c.request.Begins("samples of history")
		length = float64(wanted.Len())
		spare := c.callsLeft() - c.callsForTraces()
		history = c.sample(ctx, sampled, uint64(max(samples/4, min(samples, spare))))
	}
	report.Sampled = uint64(lately.blocks + history.blocks)

	c.request.Begins("traces")
	bundles := slices.Concat(lately.bundles, history.bundles)
	tracedShare := c.findTracedShare(ctx, bundles)
	c.findOldestTrace(ctx, min(sampled.From, report.Head), bundles)

	c.drawUpBill(&history, &lately, length, tracedShare)
	c.judgeLimits()
}

func (c *checker) tryMethods(ctx context.Context, latest *rpc.Header) {
	report := &c.report
	var code []byte
	recent := rpc.Number(latest.Number - min(latest.Number, 2))
	receipts := rpc.GetBlockReceipts(recent, func(*rpc.Receipt) {}).AsOptional()
	report.BlockReceipts = c.Do(ctx, receipts) == nil && receipts.Err == nil
	multicallCode := rpc.GetCode(rpc.Latest, contracts.Multicall3, &code).AsOptional()
	report.Multicall = c.Do(ctx, multicallCode) == nil && len(code) > 0
	limited, cancel := context.WithTimeout(ctx, 5*time.Second)
	defer cancel()
	report.WebSocket = c.AnnouncesHeads(limited)
}
