package check

import (
	"context"

	"github.com/opscope/opscope/ingest/internal/fetch"
	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/rpc"
)

// wholeSamples are the blocks that are read whole for their authorizations, which no search finds.
const wholeSamples = 6

// sampleAuthorizations counts the transactions with authorizations in blocks that are spread evenly over a range.
func (c *checker) sampleAuthorizations(ctx context.Context, blocks coverage.Range) (counts []int) {
	count := min(wholeSamples, blocks.Len())
	for i := range count {
		var block rpc.Header
		call := rpc.GetBlock(rpc.Number(blocks.To-i*(blocks.Len()/count)), &block)
		if c.Do(ctx, call.Only(rpc.Wanted{Authorizing: true})) != nil {
			continue
		}
		authorizing := 0
		for _, tx := range block.Transactions {
			if len(tx.Authorizations) > 0 {
				authorizing++
			}
		}
		counts = append(counts, authorizing)
	}
	return counts
}

// authorizations bills those transactions' receipts, for a history of some length and a month. That is the most that
// they take, since some come with a bundle's. Their blocks are billed with the history and the head.
func (c *checker) authorizations(length float64) Item {
	each := c.newBill()
	share := 1 / max(1, float64(len(c.authorizing)))
	for _, count := range c.authorizing {
		if count > 0 && c.report.BlockReceipts && fetch.CheapestWay(each.weights, c.blockSize, count).WholeReceipts {
			each.add(rpc.BlockReceiptsMethod, share)
		} else {
			each.add(rpc.ReceiptMethod, share*float64(count))
		}
	}
	item := Item{Name: "authorizations' receipts", Month: each.Times(perMonth(c.report.BlockTime)), Urgent: true}
	if c.settings.Portal == "" {
		item.First = each.Times(length)
	}
	return item
}
