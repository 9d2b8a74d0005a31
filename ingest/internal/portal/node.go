package portal

import (
	"context"
	"slices"

	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/ingest/internal/fetch"
	"github.com/opscope/opscope/ingest/internal/providers"
	"github.com/opscope/opscope/internal/rpc"
	"github.com/opscope/opscope/internal/segment"
)

// wanted is a transaction of which the portal lacks a part.
type wanted struct {
	block segment.Block
	tx    *segment.Transaction
}

// addAuthorizations takes transactions' lists from the node.
func addAuthorizations(ctx context.Context, node *providers.Source, all []wanted) error {
	bodies := make([]rpc.Transaction, len(all))
	var calls []*rpc.Call
	for i, w := range all {
		calls = append(calls, rpc.GetTransaction(w.tx.Hash, &bodies[i]).AsOptional())
	}
	if err := node.Do(ctx, calls...); err != nil {
		return err
	}
	var whole rpc.Header
	for i, w := range all {
		body := &bodies[i]
		if calls[i].Err != nil || body.TransactionHash != w.tx.Hash {
			// A node may keep blocks for longer than its index of their transactions.
			if whole.Hash != w.block.Hash {
				if err := node.Do(ctx, rpc.GetBlock(rpc.Number(w.block.Number), &whole)); err != nil {
					return err
				}
			}
			isIt := func(tx rpc.Transaction) bool { return tx.TransactionHash == w.tx.Hash }
			at := slices.IndexFunc(whole.Transactions, isIt)
			if at < 0 {
				return providers.Inconsistent(w.block.Number, "it lacks a transaction that the portal has")
			}
			body = &whole.Transactions[at]
		}
		fetch.SetAuthorizations(w.tx, body.Authorizations, body.Nonce)
	}
	return nil
}

// addReceipts replaces transactions' receipts with the node's.
func addReceipts(ctx context.Context, node *providers.Source, chainID uint64, all []wanted) error {
	var calls []*rpc.Call
	for _, w := range all {
		calls = append(calls, rpc.GetReceipt(w.tx.Hash, func(given *rpc.Receipt) {
			inToken := given.FeeToken != common.Address{} || given.Type != nil && mayPayInToken(chainID, *given.Type)
			if inToken || given.OtherFee {
				given.GasPrice = nil
			}
			w.tx.Receipt = &given.Receipt
		}))
	}
	return node.Do(ctx, calls...)
}
