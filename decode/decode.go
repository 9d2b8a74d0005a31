// Package decode turns a raw segment into rows. It is pure: it uses no network,
// clock or database, so decoding a segment again gives the same rows.
package decode

import (
	"github.com/opscope/opscope/contracts"
	"github.com/opscope/opscope/internal/segment"
	"github.com/opscope/opscope/internal/userop"
)

// revision is part of each row's version. Raise it in a release that decodes
// anything differently, so that its rows replace those of older decoders.
const revision = 1

// Decoder decodes segments. Its zero value works, and it is safe to share.
type Decoder struct {
	// KeepRaw passes each block on, so that it can be decoded again.
	KeepRaw bool
}

// Decode never fails: what it cannot read stays empty, with the reason in the row.
func (d *Decoder) Decode(raw *segment.Raw) *segment.Decoded {
	out := &segment.Decoded{ChainID: raw.ChainID, Balances: raw.Balances, Status: raw.Status}
	if raw.Claim == nil {
		return out
	}
	claim := *raw.Claim
	claim.Version = claim.Version.DecodedBy(revision)
	out.Claim = &claim
	for b := range raw.Blocks {
		block := &raw.Blocks[b]
		kept := segment.RawBlock{Number: block.Number, Time: block.Time}
		if d.KeepRaw {
			kept.Data, _ = block.MarshalMsg(nil) // plain data always encodes
		}
		out.RawBlocks = append(out.RawBlocks, kept)
		var index uint64 // made to rise, whatever the node says
		for t := range block.Transactions {
			tx := &block.Transactions[t]
			index = max(index, uint64(tx.Index))
			(&transaction{Transaction: tx, block: block, index: index, scope: &claim.Scope, out: out}).decode()
			index++
		}
	}
	return out
}

// transaction is the work on one transaction.
type transaction struct {
	*segment.Transaction
	block *segment.Block
	index uint64
	scope *segment.Scope
	out   *segment.Decoded

	events  []userop.Event
	found   []userop.Found // by event
	bundles []userop.Bundle
}

func (t *transaction) place(log int) segment.Place {
	return segment.Place{
		BlockNumber: t.block.Number, BlockTime: t.block.Time, TransactionHash: t.Hash,
		LogIndex: t.Logs[log].Index, Position: t.index<<32 | uint64(log),
	}
}

func (t *transaction) decode() {
	t.events = userop.Events(t.Transaction, t.scope)
	t.found, t.bundles = userop.Find(t.Transaction, t.events), userop.Bundles(t.Transaction, t.events)
	t.decodeDeposits()
	for i, found := range t.found {
		event := &t.events[i]
		op := segment.Operation{
			Place: t.place(event.At), Hash: event.Hash, EntryPoint: event.EntryPoint, EntryPointVersion: string(event.Version),
			Sender: event.Sender, Nonce: event.Nonce, Paymaster: event.Paymaster, Bundler: t.From,
			Success: event.Success, ActualGasCost: event.ActualGasCost, ActualGasUsed: event.ActualGasUsed,
			CalldataSource: found.Source, Request: found.Request,
		}
		for k := range t.Logs[:event.At] {
			log := &t.Logs[k]
			if log.Is(contracts.AccountDeployed, 3) && log.Topics[1] == event.Hash && log.Address == event.EntryPoint && len(log.Data) >= 32 {
				copy(op.Factory[:], log.Data[12:32])
			}
		}
		t.out.Operations = append(t.out.Operations, op)
	}
}
