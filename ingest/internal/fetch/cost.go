package fetch

import (
	"sync"

	"github.com/opscope/opscope/internal/rpc"
	"github.com/opscope/opscope/internal/segment"
)

// A block's parts can be asked for in several ways. The way with the fewest billed units is taken.

const (
	// The usual sizes of replies, in bytes for one transaction or log.
	bodyBytes    = 1500
	receiptBytes = 3000
	logBytes     = 1000
	// At the same price, a whole block is asked for until it brings this many strangers for each bundle.
	strangersPerBundle = 16
	// New blocks are read whole without a search first if at least this share of them has had events.
	busyShare = 0.25
)

// Traffic is running means of what a chain's blocks hold.
type Traffic struct {
	mu           sync.Mutex
	transactions float64 // in a block
	bundles      float64 // in a new block that has any
	busy         float64 // the share of new blocks that have any
}

// TrafficOf is the traffic that some samples show.
func TrafficOf(transactions, bundles, busy float64) *Traffic {
	return &Traffic{transactions: transactions, bundles: bundles, busy: busy}
}

func mix(mean, latest float64) float64 {
	if mean == 0 {
		return latest
	}
	return (7*mean + latest) / 8
}

func (t *Traffic) seeBlock(transactions int) {
	t.mu.Lock()
	defer t.mu.Unlock()
	if transactions > 0 {
		t.transactions = mix(t.transactions, float64(transactions))
	}
}

// seeHead takes in the outcome of a job that ended at the head.
func (t *Traffic) seeHead(j *Task, blocks []segment.Block) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.busy *= 0.75
	if j.Len() == 1 && len(blocks) == 1 {
		t.busy += 0.25
		t.bundles = mix(t.bundles, float64(len(blocks[0].Transactions)))
	}
}

func (t *Traffic) blockSize() int {
	t.mu.Lock()
	defer t.mu.Unlock()
	return max(1, int(t.transactions+0.5))
}

// Way says which of a block's parts are asked for whole, and not for each bundle.
type Way struct{ WholeBodies, WholeReceipts bool }

func (w Way) other() Way { return Way{!w.WholeBodies, !w.WholeReceipts} }

// costs is the price of a block's parts, either way.
type costs struct{ wholeBodies, singleBodies, wholeReceipts, singleReceipts float64 }

func costsOf(weights *rpc.Weights, blockSize, bundles int) costs {
	header := weights.Cost(rpc.BlockMethod, 1, 0)
	return costs{
		wholeBodies:    weights.Cost(rpc.BlockMethod, 1, blockSize*bodyBytes),
		singleBodies:   header + weights.Cost(rpc.TransactionMethod, bundles, bundles*bodyBytes),
		wholeReceipts:  weights.Cost(rpc.BlockReceiptsMethod, 1, blockSize*receiptBytes),
		singleReceipts: weights.Cost(rpc.ReceiptMethod, bundles, bundles*receiptBytes),
	}
}

// CheapestWay chooses for a block of some size with so many bundles.
func CheapestWay(weights *rpc.Weights, blockSize, bundles int) Way {
	cost := costsOf(weights, blockSize, bundles)
	fewStrangers := blockSize <= bundles*(1+strangersPerBundle)
	prefersWhole := func(whole, single float64) bool {
		return whole < single || (whole == single && fewStrangers)
	}
	return Way{
		WholeBodies:   prefersWhole(cost.wholeBodies, cost.singleBodies),
		WholeReceipts: prefersWhole(cost.wholeReceipts, cost.singleReceipts),
	}
}

// HeadWay says whether a new block's parts are worth asking for whole before it is known to have events.
// Its bodies then come with the poll, and its receipts stand in for a search.
func (t *Traffic) HeadWay(provider *rpc.Provider, scope *segment.Scope) Way {
	t.mu.Lock()
	defer t.mu.Unlock()
	if t.busy < busyShare || len(scope.Paymasters) > 0 || scope.Scans() {
		return Way{}
	}
	weights, bundles := &provider.Weights, max(1, int(t.bundles+0.5))
	cost := costsOf(weights, int(t.transactions), bundles)
	poll := weights.Cost(rpc.BlockMethod, 1, 0)
	search := weights.Cost(rpc.LogsMethod, 1, bundles*logBytes)
	// The other way is to look first, and to pay for the rest only if the block has events.
	bodiesOnDemand := poll + t.busy*min(cost.wholeBodies, cost.singleBodies-poll)
	receiptsOnDemand := search + t.busy*min(cost.wholeReceipts, cost.singleReceipts)
	return Way{
		WholeBodies:   cost.wholeBodies < bodiesOnDemand,
		WholeReceipts: cost.wholeReceipts < receiptsOnDemand && provider.Supports(rpc.BlockReceiptsMethod),
	}
}
