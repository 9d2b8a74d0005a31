package ingest

import (
	"context"
	"slices"

	"github.com/opscope/opscope/internal/rpc"
	"github.com/opscope/opscope/internal/segment"
	"github.com/opscope/opscope/internal/userop"
)

// addTraces asks what only a replay can tell: the calldata of operations that are
// not in their transaction's input, and why a bundle reverted. Few nodes have
// it, and the events are kept without it.
func addTraces(ctx context.Context, provider *rpc.Provider, chainID uint64, scope *segment.Scope, blocks []*segment.Block) {
	var traces []*rpc.Call
	for _, block := range blocks {
		for i := range block.Transactions {
			if tx := &block.Transactions[i]; provider.Supports(rpc.TraceMethod) && (reverted(tx) || hidesOperations(chainID, tx, scope)) {
				traces = append(traces, rpc.Trace(tx.Hash, func(top *rpc.Frame) { takeTrace(tx, top, scope) }).AsOptional())
			}
		}
	}
	_ = provider.Do(ctx, traces...)

	// Without a trace, the same call on the block before is the next best. It may
	// fail for another reason, or not at all, so its row says where it is from.
	replays := map[*rpc.Call]*segment.Transaction{}
	var calls []*rpc.Call
	for _, block := range blocks {
		for i := range block.Transactions {
			if tx := &block.Transactions[i]; reverted(tx) && tx.Revert == nil {
				call := rpc.CallContract(rpc.Number(block.Number-1), tx.From, tx.To, tx.Input, new([]byte)).AsOptional()
				calls, replays[call] = append(calls, call), tx
			}
		}
	}
	_ = provider.Do(ctx, calls...)
	for call, tx := range replays {
		if data, text, ok := rpc.RevertOf(call.Err); ok {
			tx.Revert = &segment.Revert{Source: "replay", Data: data, Text: text}
		}
	}
}

func reverted(tx *segment.Transaction) bool { return tx.Receipt != nil && tx.Receipt.Reverted }

func hidesOperations(chainID uint64, tx *segment.Transaction, scope *segment.Scope) bool {
	events := userop.Events(tx, scope)
	if userop.IsBundle(tx.Input) && !slices.ContainsFunc(events, func(event userop.Event) bool { return event.EntryPoint != tx.To }) {
		return false
	}
	return slices.ContainsFunc(userop.Find(chainID, tx, events), func(found userop.Found) bool { return found.Source == userop.NoTrace })
}

// takeTrace keeps only the bundle calls that took effect.
func takeTrace(tx *segment.Transaction, top *rpc.Frame, scope *segment.Scope) {
	tx.Traced, tx.Calls = true, nil
	if reverted(tx) {
		tx.Revert = &segment.Revert{Source: "trace", Data: top.Output, Text: top.Error}
	}
	for frames := []*rpc.Frame{top}; len(frames) > 0; frames = frames[1:] {
		frame := frames[0]
		if frame.Error != "" {
			continue
		}
		if scope.EntryPointVersion(frame.To) != "" && userop.IsBundle(frame.Input) {
			tx.Calls = append(tx.Calls, segment.InnerCall{To: frame.To, Input: frame.Input})
		}
		for i := range frame.Calls {
			frames = append(frames, &frame.Calls[i])
		}
	}
}
