// Package check tries what an endpoint can do, and estimates what a run on it would cost.
package check

import (
	"cmp"
	"context"
	"math"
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
	// Traces are those that were asked for: a new one, and if that was given, one of the oldest wanted blocks.
	Traces []TriedTrace
	// From and To are the wanted blocks, and Backfill is for those of them that can be had.
	From, To        uint64
	Backfill, Month Estimate
	// Sampled is how many blocks the estimates rest on, and Calls what the check has cost.
	Sampled, Calls uint64
}

// TriedTrace says whether the node has traced a transaction of some block.
type TriedTrace struct {
	Block uint64
	Given bool
}

type checker struct {
	*providers.Source
	settings  config.Chain
	report    Report
	blockSize int
}

// Run tries a provider with fewer than 100 calls. It stores nothing.
func Run(ctx context.Context, provider *rpc.Provider, settings func(chainID uint64) config.Chain) (Report, error) {
	c := &checker{Source: providers.NewSource(provider)}
	report := &c.report
	var latest rpc.Header
	began := time.Now()
	if err := c.Do(ctx, rpc.ChainID(&report.ChainID)); err != nil {
		return *report, err
	}
	latency := time.Since(began)
	client := rpc.ClientVersion(&report.Client).AsOptional()
	if err := c.Do(ctx, rpc.GetHeader(rpc.Latest, &latest), client); err != nil {
		return *report, err
	}
	report.Client = provider.Scrub(report.Client)
	c.settings = settings(report.ChainID)
	c.blockSize = latest.TransactionCount
	c.Head.Store(latest.Number)
	report.Head = latest.Number
	report.HeadAge = max(0, time.Since(time.Unix(int64(latest.Time), 0)))
	if finalized, err := c.AskFinalized(ctx); err == nil {
		report.Finalized = &finalized
	}
	c.findBlockTime(ctx, &latest)
	c.findWanted(ctx, &latest)
	c.findOldestLogs(ctx)
	if err := c.findWidestRange(ctx); err != nil {
		return *report, err
	}
	c.estimate(ctx, &latest, latency)
	report.Calls = mostCheckCalls - uint64(c.callsLeft())
	return *report, ctx.Err()
}

func (c *checker) callsLeft() int {
	left := mostCheckCalls
	for _, calls := range c.Status().Calls {
		left -= int(calls)
	}
	return left
}

func (c *checker) findBlockTime(ctx context.Context, latest *rpc.Header) {
	known, _ := contracts.ChainByID(c.report.ChainID)
	c.report.BlockTime = cmp.Or(known.BlockTime, time.Second)
	earlier, err := c.Header(ctx, latest.Number-min(latest.Number/2, 100))
	if err == nil && earlier.Time < latest.Time {
		elapsed := time.Duration(latest.Time-earlier.Time) * time.Second
		c.report.BlockTime = elapsed / time.Duration(latest.Number-earlier.Number)
		c.blockSize = max(c.blockSize, earlier.TransactionCount)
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

// findOldestLogs bisects by the distance from the head's order of magnitude, for as long as its calls last.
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
		near, far := report.Head-report.OldestLogs+1, report.Head-report.NoLogsBelow+1
		block := (report.NoLogsBelow + report.OldestLogs) / 2
		if far > 16*near {
			block = report.Head - geometricMean(near, far)
		}
		if has(block) {
			report.OldestLogs = block
		} else {
			report.NoLogsBelow = block + 1
		}
	}
}

func geometricMean(a, b uint64) uint64 { return uint64(math.Sqrt(float64(a) * float64(b))) }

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

func (c *checker) estimate(ctx context.Context, latest *rpc.Header, latency time.Duration) {
	report := &c.report
	recentBlocks := min(report.Head, uint64(head.DefaultAge/report.BlockTime))
	recent := coverage.Range{From: max(report.OldestLogs, report.Head-recentBlocks), To: report.Head}
	lately := c.sample(ctx, recent, samples/2)
	c.tryMethods(ctx, latest, lately.newest)
	report.Month = c.estimateMonth(&lately)
	report.Sampled = uint64(lately.blocks)

	wanted := coverage.Range{From: report.From, To: report.To}
	sampled := coverage.Range{From: max(report.From, report.OldestLogs), To: report.To}
	if c.settings.Portal == "" {
		wanted = sampled
	}
	if sampled.From > sampled.To {
		return
	}
	history := c.sample(ctx, sampled, samples)
	report.Backfill = c.estimateBackfill(&history, wanted, c.CallsPerSecond(latency))
	report.Sampled += uint64(history.blocks)
	c.tryOldTrace(ctx, sampled.From, history.oldest)
}

func (c *checker) tryMethods(ctx context.Context, latest *rpc.Header, bundle *rpc.Log) {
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
	if bundle != nil {
		c.tryTrace(ctx, bundle.BlockNumber, bundle.TransactionHash)
	} else if latest.TransactionCount > 0 {
		c.tryTrace(ctx, latest.Number, latest.LastTransaction)
	}
}

// tryOldTrace finds out a node that keeps only recent state, as a default geth does.
func (c *checker) tryOldTrace(ctx context.Context, first uint64, oldest *rpc.Log) {
	tried := c.report.Traces
	isNews := func(block uint64) bool { return len(tried) == 0 || tried[0].Given && block < tried[0].Block }
	if !isNews(first) {
		return
	}
	if header, err := c.Header(ctx, first); err == nil && header.TransactionCount > 0 {
		c.tryTrace(ctx, first, header.LastTransaction)
	} else if oldest != nil && isNews(oldest.BlockNumber) {
		c.tryTrace(ctx, oldest.BlockNumber, oldest.TransactionHash)
	}
}

func (c *checker) tryTrace(ctx context.Context, block uint64, transaction common.Hash) {
	ctx, cancel := context.WithTimeout(ctx, 5*time.Second)
	defer cancel()
	trace := rpc.Trace(transaction, func(*rpc.Frame) {}).AsOptional()
	given := c.Do(ctx, trace) == nil && trace.Err == nil
	c.report.Traces = append(c.report.Traces, TriedTrace{Block: block, Given: given})
}
