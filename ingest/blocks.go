package ingest

import (
	"context"
	"errors"
	"slices"

	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/internal/rpc"
	"github.com/opscope/opscope/internal/segment"
)

const (
	// A whole block and its receipts take 2 calls, single transactions 1 and 2
	// each. The first is cheaper until it brings this many strangers per bundle.
	strangersPerBundle = 16
	// transactionsPerRound bounds the size of the replies that are under way.
	transactionsPerRound = 4000
	// After this many final jobs in a row lacked a receipt, the node is taken not to have it.
	receiptPatience = 8
)

// complete gathers the drafts' headers, transactions and receipts.
func (f *fetcher) complete(ctx context.Context, provider *rpc.Provider, j *job, drafts []*draft) ([]segment.Block, error) {
	var open []*draft
	for _, d := range drafts {
		if d.cached = f.cache.find(d, &j.scope); d.cached == nil {
			open = append(open, d)
		}
	}
	filters := filtersOf(&j.scope)
	perRound := max(1, transactionsPerRound/max(1, min(int(f.blockSize.Load()), 4*strangersPerBundle)))
	for round := range slices.Chunk(open, perRound) {
		if err := f.gather(ctx, provider, round, filters); err != nil {
			return nil, err
		}
	}
	makeDo := j.final && f.missingReceipts.Load() >= receiptPatience
	blocks := make([]segment.Block, 0, len(drafts))
	var fresh []*segment.Block
	for _, d := range drafts {
		if d.cached != nil {
			blocks = append(blocks, *d.cached)
			continue
		}
		block, err := d.block(makeDo)
		if errors.Is(err, errNoReceipt) && j.final {
			f.missingReceipts.Add(1)
		}
		if err != nil {
			return nil, err
		}
		if len(block.Transactions) > 0 {
			blocks = append(blocks, block)
			fresh = append(fresh, &blocks[len(blocks)-1])
		}
	}
	if j.final && len(fresh) > 0 && !slices.ContainsFunc(fresh, lacksParts) {
		f.missingReceipts.Store(0)
	}
	if addTraces(ctx, provider, f.chainID, &j.scope, fresh); ctx.Err() != nil {
		return nil, ctx.Err()
	}
	f.cache.keep(j, blocks)
	return blocks, nil
}

// gather asks the cheaper way first, then the other way for what is still lacking.
func (f *fetcher) gather(ctx context.Context, provider *rpc.Provider, drafts []*draft, filters []rpc.Filter) error {
	whole := make([]bool, len(drafts))
	for i, d := range drafts {
		whole[i] = d.search || f.blockSize.Load() <= int64(len(d.txs)*(1+strangersPerBundle))
	}
	for attempt := range 4 {
		var calls []*rpc.Call
		for i, d := range drafts {
			calls = append(calls, d.lacking(provider, whole[i] != (attempt%2 == 1), filters)...)
		}
		if err := provider.Do(ctx, calls...); err != nil {
			return err
		}
		for _, d := range drafts {
			d.takeBodies()
		}
	}
	for _, d := range drafts {
		f.blockSize.Store((7*f.blockSize.Load() + int64(d.header.TransactionCount) + 4) / 8)
		if len(d.unsearched()) > 0 || d.search && len(d.header.Transactions) != d.header.TransactionCount {
			return errInconsistent(d.number, "the node does not give all its receipts")
		}
		d.header.Transactions = nil
	}
	return nil
}

// lacking returns the calls for what a draft does not have yet.
func (d *draft) lacking(provider *rpc.Provider, whole bool, filters []rpc.Filter) []*rpc.Call {
	var calls, single []*rpc.Call
	tag := rpc.Number(d.number)
	found := func(receipt *rpc.Receipt) { d.addReceipt(receipt, filters) }
	noHeader := d.header.Hash != d.hash
	noBody := slices.ContainsFunc(d.txs, func(tx *draftTx) bool { return !d.hasBody(tx) })
	if d.search && noHeader || whole && (noHeader || noBody) {
		calls = append(calls, rpc.GetBlock(tag, &d.header))
	} else if noHeader {
		calls = append(calls, rpc.GetHeader(tag, &d.header))
	}
	for _, tx := range d.txs {
		if !whole && !d.hasBody(tx) {
			calls = append(calls, rpc.GetTransaction(tx.hash, &tx.body).AsOptional())
		}
		if !d.hasReceipt(tx) {
			single = append(single, rpc.GetReceipt(tx.hash, found).AsOptional())
		}
	}
	for _, tx := range d.unsearched() {
		single = append(single, rpc.GetReceipt(tx.TransactionHash, found).AsOptional())
	}
	if whole && (len(single) > 0 || d.search && noHeader) && provider.Supports(rpc.BlockReceiptsMethod) {
		return append(calls, rpc.GetBlockReceipts(tag, found).AsOptional())
	}
	return append(calls, single...)
}

// unsearched returns the transactions whose receipts a search has yet to see.
func (d *draft) unsearched() []rpc.Transaction {
	if !d.search {
		return nil
	}
	return slices.DeleteFunc(slices.Clone(d.header.Transactions), func(tx rpc.Transaction) bool { return d.receipts[tx.TransactionHash] })
}

func lacksParts(block *segment.Block) bool {
	return slices.ContainsFunc(block.Transactions, func(tx segment.Transaction) bool { return tx.Receipt == nil || tx.From == common.Address{} })
}
