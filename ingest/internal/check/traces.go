package check

import (
	"context"
	"slices"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/ingest/internal/fetch"
	"github.com/opscope/opscope/internal/rpc"
)

const (
	// mostBundles are tried for their need of a trace.
	mostBundles = 6
	// bisectionCalls are kept from the samples of history, for finding the oldest trace.
	bisectionCalls = 20
	// A search for a transaction passes over this many empty blocks.
	emptyBlocks = 2
)

// Traces says how far back a node traces. What lies between the two blocks was not tried.
type Traces struct {
	// Oldest is the oldest block that it has traced, and Refused the newest that it has not. Either may be nil.
	Oldest, Refused *uint64
}

func (c *checker) callsForTraces() int {
	if c.report.Traces.Oldest == nil {
		return mostBundles
	}
	return mostBundles + bisectionCalls
}

func (c *checker) tryNewTrace(ctx context.Context, latest *rpc.Header) {
	header := *latest
	for back := uint64(1); header.TransactionCount == 0 && back <= min(emptyBlocks, latest.Number); back++ {
		header, _ = c.Header(ctx, latest.Number-back) // one that is not given counts as empty
	}
	if header.TransactionCount > 0 {
		c.tryTrace(ctx, header.Number, header.LastTransaction)
	}
}

// tryNewBundle stands in where the head had no transaction, or one that cannot be traced, as a system's may be.
func (c *checker) tryNewBundle(ctx context.Context, lately *density) {
	traces := &c.report.Traces
	if traces.Oldest != nil || len(lately.bundles) == 0 {
		return
	}
	newest := slices.MaxFunc(lately.bundles, byBlock)
	ofHead := traces.Refused
	if c.tryTrace(ctx, newest.block, newest.Hash) {
		traces.Refused = nil
	} else if ofHead != nil {
		traces.Refused = ofHead
	}
}

// findOldestTrace bisects down to the first wanted block, for as long as its calls last.
func (c *checker) findOldestTrace(ctx context.Context, first uint64, known []bundle) {
	traces := &c.report.Traces
	for low := first; traces.Oldest != nil && low < *traces.Oldest && c.callsLeft() > 0; {
		from := first
		if traces.Refused != nil {
			from = c.between(low, *traces.Oldest)
		}
		block, transaction, found := c.transactionNear(ctx, from, low, *traces.Oldest, known)
		if !found {
			return
		}
		if !c.tryTrace(ctx, block, transaction) {
			low = block + 1
		}
		if traces.Refused == nil {
			return
		}
	}
}

// transactionNear finds one near a block, from low on and below high. A known bundle
// is best, since it costs no call, and some nodes trace no transaction of the system.
func (c *checker) transactionNear(
	ctx context.Context, at, low, high uint64, known []bundle,
) (block uint64, transaction common.Hash, found bool) {
	distance := func(block uint64) uint64 { return max(block, at) - min(block, at) }
	for _, b := range known {
		if b.block >= low && b.block < high && (!found || distance(b.block) < distance(block)) {
			block, transaction, found = b.block, b.Hash, true
		}
	}
	if found && distance(block) <= (high-low)/8 {
		return block, transaction, true
	}
	for next := at; next < high && next <= at+emptyBlocks && c.callsLeft() > 1; next++ {
		if header, err := c.Header(ctx, next); err == nil && header.TransactionCount > 0 {
			return next, header.LastTransaction, true
		}
	}
	return block, transaction, found
}

func (c *checker) tryTrace(ctx context.Context, block uint64, transaction common.Hash) (given bool) {
	ctx, cancel := context.WithTimeout(ctx, 10*time.Second)
	defer cancel()
	trace := rpc.Trace(transaction, func(*rpc.Frame) {}).AsOptional()
	given = c.Do(ctx, trace) == nil && trace.Err == nil
	if given {
		c.report.Traces.Oldest = &block
	} else {
		c.report.Traces.Refused = &block
	}
	return given
}

// findTracedShare reads some bundles, and returns the share whose calldata only a trace shows.
func (c *checker) findTracedShare(ctx context.Context, bundles []bundle) float64 {
	count := min(len(bundles), mostBundles, c.callsLeft()/2) // a refused batch is paid for twice
	answers := make([]rpc.Transaction, max(0, count))
	var tried []bundle
	var calls []*rpc.Call
	for i := range answers {
		tried = append(tried, bundles[i*len(bundles)/count])
		calls = append(calls, rpc.GetTransaction(tried[i].Hash, &answers[i]).AsOptional())
	}
	_ = c.doBatch(ctx, calls...) // each call has its own outcome
	var hiding float64
	for i, answer := range answers {
		if calls[i].Err != nil {
			continue
		}
		c.report.Bundles++
		tx := tried[i].Transaction
		tx.From, tx.To, tx.Input = answer.From, answer.To, answer.Input
		if fetch.HidesOperations(c.report.ChainID, &tx, &c.settings.Scope) {
			hiding++
		}
	}
	return hiding / max(1, float64(c.report.Bundles))
}
