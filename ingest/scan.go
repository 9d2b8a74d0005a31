package ingest

import (
	"context"
	"slices"

	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/internal/rpc"
	"github.com/opscope/opscope/internal/segment"
	"github.com/opscope/opscope/internal/userop"
)

// scanLength is how many whole blocks one job may read.
func (f *fetcher) scanLength() uint64 {
	return uint64(max(1, min(200, transactionsPerRound/max(1, f.blockSize.Load()))))
}

// scan reads every block of a claim, for what logs do not show, and returns the
// drafts with those that it adds.
func scan(ctx context.Context, provider *rpc.Provider, claim *segment.Claim, drafts []*draft) ([]*draft, error) {
	all := make([]*draft, claim.To-claim.From+1)
	for _, d := range drafts {
		all[d.number-claim.From] = d
	}
	calls := make([]*rpc.Call, len(all))
	for i := range all {
		if all[i] == nil {
			all[i] = &draft{number: claim.From + uint64(i)}
		}
		calls[i] = rpc.GetBlock(rpc.Number(all[i].number), &all[i].header)
	}
	if err := provider.Do(ctx, calls...); err != nil {
		return nil, err
	}
	hash := claim.LastHash
	for _, d := range slices.Backward(all) {
		if d.header.Hash != hash || d.hash != hash && d.hash != (common.Hash{}) {
			return nil, errInconsistent(d.number, "it does not link with the next")
		}
		d.hash, hash = hash, d.header.ParentHash
		d.search = d.search || claim.Scope.FromReceipts && d.header.TransactionCount > 0
		for i := range d.header.Transactions {
			tx := &d.header.Transactions[i]
			if claim.Scope.RevertedBundles && claim.Scope.EntryPointVersion(tx.To) != "" && userop.IsBundle(tx.Input) {
				d.findOrAdd(&tx.Placement)
			}
		}
		d.takeBodies()
	}
	return slices.DeleteFunc(all, func(d *draft) bool { return !d.search && len(d.txs) == 0 }), nil
}
