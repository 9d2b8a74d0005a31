package fetch

import (
	"cmp"
	"context"
	"slices"

	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/ingest/internal/providers"
	"github.com/opscope/opscope/internal/erc4337/userop"
	"github.com/opscope/opscope/internal/rpc"
	"github.com/opscope/opscope/internal/segment"
)

// scanLength is how many whole blocks one job may read.
func (f *Fetcher) scanLength() uint64 {
	return uint64(max(1, min(200, transactionsPerRound/f.traffic.blockSize())))
}

// IsSoughtBundle reports whether a transaction is a bundle that is in scope even if it has reverted.
func IsSoughtBundle(scope *segment.Scope, to common.Address, input []byte) bool {
	return scope.RevertedBundles && scope.EntryPointVersion(to) != "" && userop.IsBundle(input)
}

// scan reads every block of a claim, for what logs do not show, and returns the
// drafts with those that it adds.
func scan(ctx context.Context, s *providers.Source, claim *segment.Claim, listed drafts) (drafts, error) {
	var all drafts
	var calls []*rpc.Call
	var entryPoints []common.Address
	if claim.Scope.RevertedBundles {
		entryPoints = providers.FiltersOf(&claim.Scope)[0].Addresses
	}
	for number := claim.From; number <= claim.To; number++ {
		d := cmp.Or(listed.find(number), &draft{number: number})
		d.header = rpc.Header{}
		call := d.getBlock(rpc.Wanted{Contracts: entryPoints, Authorizing: claim.Scope.Authorizations})
		if claim.Scope.FromReceipts {
			call = rpc.GetBlock(rpc.Number(number), &d.header)
		}
		call.Optional = number == 0 || s.Skips.Load()
		all = append(all, d)
		calls = append(calls, call)
	}
	if err := s.Do(ctx, calls...); err != nil {
		return nil, err
	}
	// A height without a block is passed over. The hashes show whether the chain skips it.
	all = slices.DeleteFunc(all, func(d *draft) bool {
		noBlock := d.header.Number != d.number || d.header.Hash == common.Hash{}
		return noBlock && d.hash == common.Hash{}
	})
	hash := claim.LastHash
	for _, d := range slices.Backward(all) {
		logsDisagree := d.hash != hash && d.hash != (common.Hash{})
		if d.header.Hash != hash || logsDisagree {
			return nil, providers.Inconsistent(d.number, "it does not link with the next")
		}
		d.hash = hash
		hash = d.header.ParentHash
		if claim.Scope.FromReceipts && d.header.TransactionCount > 0 {
			d.search = true
			d.unsought = true
		}
		for i := range d.header.Transactions {
			tx := &d.header.Transactions[i]
			authorizes := claim.Scope.Authorizations && len(tx.Authorizations) > 0
			if authorizes || IsSoughtBundle(&claim.Scope, tx.To, tx.Input) {
				d.findOrAdd(&tx.Placement)
			}
		}
		d.takeBodies()
	}
	if hash != claim.ParentHash {
		return nil, providers.Inconsistent(claim.From, "the blocks of its range do not link")
	}
	return slices.DeleteFunc(all, func(d *draft) bool { return !d.search && len(d.txs) == 0 }), nil
}
