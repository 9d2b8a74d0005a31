package fetch

import (
	"context"
	"slices"

	"github.com/opscope/opscope/contracts"
	"github.com/opscope/opscope/ingest/internal/providers"
	"github.com/opscope/opscope/internal/rpc"
	"github.com/opscope/opscope/internal/segment"
)

// transactionsPerRound bounds the size of the replies that are under way.
const transactionsPerRound = 2000

// complete gathers the drafts' headers, transactions, receipts and traces. At a range's
// first failure it insists on all but traces. After that it makes do, and names what is lacking.
func (f *Fetcher) complete(
	ctx context.Context, j *Task, all drafts,
) (blocks []segment.Block, lacking string, err error) {
	setbacks := j.Failures + j.Partial
	perRound := max(1, transactionsPerRound/f.traffic.blockSize())
	if j.Source.Weights.Megabyte > 0 { // large blocks are not read whole then
		perRound = max(perRound, transactionsPerRound/(4*strangersPerBundle))
	}
	// One call may spoil its whole batch, so each further try asks for fewer blocks at once.
	perRound = max(1, perRound>>(2*min(setbacks, 8)))
	open := slices.DeleteFunc(slices.Clone(all), (*draft).isWhole)
	for round := range slices.Chunk(open, perRound) {
		if err := f.gather(ctx, j, round, setbacks > 0); err != nil {
			return nil, "", err
		}
	}
	for _, d := range all {
		block, err := d.block()
		if err != nil {
			return nil, "", err
		}
		if d.unlisted && j.Len() > 1 && (j.Final || j.Failures == 0) {
			return nil, "", providers.Inconsistent(d.number,
				"the provider's log search leaves out events that its receipts show")
		}
		if lacksParts(&block) && (setbacks == 0 || slices.ContainsFunc(block.Transactions, lacksOperation)) {
			return nil, "", providers.Inconsistent(d.number,
				"the node gives a log, but not the transaction or receipt that it is of")
		}
		if lacksParts(&block) {
			lacking = "transactions or receipts"
		}
		if len(block.Transactions) > 0 {
			blocks = append(blocks, block)
		}
	}
	lacksTraces := f.AddTraces(ctx, j, blocks)
	if lacksTraces && lacking == "" {
		lacking = "traces"
	}
	return blocks, lacking, ctx.Err()
}

// gather asks the cheaper way first, then the other way for what is still lacking.
func (f *Fetcher) gather(ctx context.Context, j *Task, drafts []*draft, makeDo bool) error {
	filters := providers.FiltersOf(&j.Scope)
	ways := make([]Way, len(drafts))
	for i, d := range drafts {
		ways[i] = CheapestWay(&j.Source.Weights, f.traffic.blockSize(), len(d.txs))
		if d.search {
			ways[i] = Way{WholeBodies: true, WholeReceipts: true}
		}
	}
	var failure error
	for range 4 {
		var calls []*rpc.Call
		for i, d := range drafts {
			calls = append(calls, d.lacking(j.Source.Provider, ways[i], filters)...)
			ways[i] = ways[i].other()
		}
		failure = j.Source.Do(ctx, calls...)
		mustStop := !makeDo || ctx.Err() != nil || rpc.KindOf(failure) == rpc.RateLimited
		if failure != nil && mustStop {
			return failure
		}
		for _, d := range drafts {
			d.takeBodies()
		}
	}
	// An outage says nothing of what the provider has, so it is no reason to make do.
	if rpc.KindOf(failure).OfProvider() && !j.Source.Prober(&j.Scope).Works(ctx) {
		return failure
	}
	for _, d := range drafts {
		if failure != nil && d.header.Hash != d.hash {
			return failure
		}
		f.traffic.seeBlock(d.header.TransactionCount)
		lacksBodies := d.search && len(d.header.Transactions) != d.header.TransactionCount
		if len(d.unsearched()) > 0 || lacksBodies {
			return providers.Inconsistent(d.number, "the node does not give all its receipts")
		}
		d.header.Transactions = nil
	}
	return nil
}

// lacking returns the calls for what a draft does not have yet.
func (d *draft) lacking(provider *rpc.Provider, way Way, filters []rpc.Filter) []*rpc.Call {
	var calls, single []*rpc.Call
	tag := rpc.Number(d.number)
	found := func(receipt *rpc.Receipt) { d.addReceipt(receipt, filters) }
	noHeader := d.header.Hash != d.hash
	noBody := slices.ContainsFunc(d.txs, func(tx *draftTx) bool { return !tx.reused && !d.hasBody(tx) })
	startsSearch := d.search && noHeader
	if startsSearch || (way.WholeBodies && (noHeader || noBody)) {
		calls = append(calls, d.getBlock(rpc.Wanted{}))
	} else if noHeader {
		calls = append(calls, rpc.GetHeader(tag, &d.header))
	}
	for _, tx := range d.txs {
		if tx.reused {
			continue
		}
		if !way.WholeBodies && !d.hasBody(tx) {
			calls = append(calls, rpc.GetTransaction(tx.hash, &tx.body).AsOptional())
		}
		if !d.hasReceipt(tx) {
			single = append(single, rpc.GetReceipt(tx.hash, found).AsOptional())
		}
	}
	for _, tx := range d.unsearched() {
		single = append(single, rpc.GetReceipt(tx.TransactionHash, found).AsOptional())
	}
	needsReceipts := len(single) > 0 || startsSearch
	if way.WholeReceipts && needsReceipts && provider.Supports(rpc.BlockReceiptsMethod) {
		return append(calls, d.getReceipts(filters, found).AsOptional())
	}
	return append(calls, single...)
}

// getBlock asks for the block with the draft's transactions, and with some others that are wanted.
func (d *draft) getBlock(wanted rpc.Wanted) *rpc.Call {
	call := rpc.GetBlock(rpc.Number(d.number), &d.header)
	if d.search {
		return call
	}
	for _, tx := range d.txs {
		wanted.Hashes = append(wanted.Hashes, tx.hash)
	}
	return call.Only(wanted)
}

// getReceipts asks for the receipts of the draft's transactions, and for any that the log search should have found.
func (d *draft) getReceipts(filters []rpc.Filter, found func(*rpc.Receipt)) *rpc.Call {
	call := rpc.GetBlockReceipts(rpc.Number(d.number), found)
	if d.search {
		return call
	}
	var wanted rpc.Wanted
	for _, filter := range filters {
		wanted.Contracts = append(wanted.Contracts, filter.Addresses...)
		if len(filter.Addresses) == 0 && len(filter.Topics) > 0 {
			wanted.Events = append(wanted.Events, filter.Topics[0]...)
		}
	}
	for _, tx := range d.txs {
		if !providers.MatchesAny(filters, tx.logs...) {
			wanted.Hashes = append(wanted.Hashes, tx.hash)
		}
	}
	return call.Only(wanted)
}

// unsearched returns the transactions whose receipts a search has yet to see.
func (d *draft) unsearched() []rpc.Transaction {
	if !d.search {
		return nil
	}
	seen := func(tx rpc.Transaction) bool { return d.receipts[tx.TransactionHash] }
	return slices.DeleteFunc(slices.Clone(d.header.Transactions), seen)
}

func lacksParts(block *segment.Block) bool {
	return slices.ContainsFunc(block.Transactions, func(tx segment.Transaction) bool { return !isWhole(&tx) })
}

// lacksOperation reports whether a deployment was found, and only the receipt that is lacking has its operation.
func lacksOperation(tx segment.Transaction) bool {
	return tx.Receipt == nil && slices.ContainsFunc(tx.Logs, func(deployed segment.Log) bool {
		isItsEvent := func(log segment.Log) bool {
			return log.Is(contracts.UserOperationEvent, 4) && log.Topics[1] == deployed.Topics[1]
		}
		return deployed.Is(contracts.AccountDeployed, 3) && !slices.ContainsFunc(tx.Logs, isItsEvent)
	})
}
