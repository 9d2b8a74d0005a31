package fetch

import (
	"context"
	"slices"
	"time"

	"github.com/opscope/opscope/ingest/internal/providers"
	"github.com/opscope/opscope/internal/erc4337/userop"
	"github.com/opscope/opscope/internal/rpc"
	"github.com/opscope/opscope/internal/segment"
)

const (
	// A new block waits this long for its traces. It is stored without those that are late, and read again.
	headTraceWait = time.Second
	// Other blocks' traces are asked for a few at a time, so that a slow one holds up few others.
	tracesAtOnce = 8
	traceWait    = 15 * time.Second
	// After this many rounds that ran out of time, the rest waits for the next reading.
	slowRounds = 2
)

// AddTraces asks what only a replay can tell: the calldata of operations that are
// not in their transaction's input, and why a bundle reverted. Few nodes have it,
// and the events are kept without it. It reports whether asking again may bring more.
func (f *Fetcher) AddTraces(ctx context.Context, j *Task, blocks []segment.Block) (lacking bool) {
	var needy []*segment.Transaction
	for _, block := range blocks {
		for i := range block.Transactions {
			tx := &block.Transactions[i]
			if !tx.Traced && NeedsTrace(f.ChainID, tx, &j.Scope) {
				needy = append(needy, tx)
			}
		}
	}
	needy, lacking = f.trace(ctx, j, needy)
	if !lacking && slices.ContainsFunc(needy, func(tx *segment.Transaction) bool { return !Reverted(tx) }) {
		if !f.Repairs && !f.warnedOfCalldata.Swap(true) { // a repair tells what is left
			f.Log.Warn("some operations are stored without their calldata, since no provider gives their traces: " +
				"`opscope status` counts them, and `opscope verify --repair --rpc URL` with an archive node mends them")
		}
	}

	// Without a trace, the same call on the block before is the next best. It may
	// fail for another reason, or not at all, so its row says where it is from.
	replays := map[*rpc.Call]*segment.Transaction{}
	var calls []*rpc.Call
	for _, block := range blocks {
		for i := range block.Transactions {
			tx := &block.Transactions[i]
			if Reverted(tx) && tx.Revert == nil && IsSoughtBundle(&j.Scope, tx.To, tx.Input) {
				call := rpc.CallContract(rpc.Number(block.Number-1), tx.From, tx.To, tx.Input, new([]byte)).AsOptional()
				calls = append(calls, call)
				replays[call] = tx
			}
		}
	}
	lacking = replay(ctx, j, calls) || lacking
	for call, tx := range replays {
		if data, text, ok := rpc.RevertOf(call.Err); ok {
			tx.Revert = &segment.Revert{Source: "replay", Data: data, Text: text}
		}
	}
	return lacking
}

// trace asks the job's provider, and then the others for what that has not given. It returns the
// transactions that none has traced, and whether asking again may bring more.
func (f *Fetcher) trace(
	ctx context.Context, j *Task, needy []*segment.Transaction,
) (untraced []*segment.Transaction, lacking bool) {
	if len(needy) == 0 {
		return nil, false
	}
	turn := *j
	for _, turn.Source = range f.Providers.ForTraces(j.Source) {
		if turn.Source != j.Source && turn.Source.Resting() > 0 {
			lacking = true
			continue
		}
		var traces []*rpc.Call
		for _, tx := range needy {
			take := func(top *rpc.Frame) { TakeTrace(tx, top, &j.Scope) }
			traces = append(traces, rpc.Trace(tx.Hash, take).AsOptional())
		}
		late := replay(ctx, &turn, traces)
		lacking = lacking || late
		needy = slices.DeleteFunc(needy, func(tx *segment.Transaction) bool { return tx.Traced })
		if len(needy) == 0 {
			return nil, false
		}
		if late && j.isAwaited() { // its next reading begins with another provider
			break
		}
	}
	return needy, lacking
}

// isAwaited reports whether a job is a new block's first reading.
func (j *Task) isAwaited() bool { return !j.Final && !j.Again }

// replay makes calls that a node may be slow to answer. It reports whether some failed by chance or ran out of time.
func replay(ctx context.Context, j *Task, calls []*rpc.Call) (lacking bool) {
	wait, size := traceWait, tracesAtOnce
	if j.isAwaited() {
		wait = headTraceWait
		size = max(1, len(calls))
	}
	slow := 0
	for round := range slices.Chunk(calls, size) {
		limited, cancel := context.WithTimeout(ctx, wait)
		err := j.Source.Do(limited, round...)
		cancel()
		if err != nil {
			slow++
		}
		for _, call := range round {
			lacking = lacking || err != nil || rpc.KindOf(call.Err) == rpc.Missing
		}
		if slow == slowRounds || !j.Source.Supports(round[0].Method) {
			break
		}
	}
	return lacking
}

// Reverted reports whether a transaction is known to have failed.
func Reverted(tx *segment.Transaction) bool { return tx.Receipt != nil && tx.Receipt.Reverted }

// NeedsTrace reports whether a transaction's rows lack something without one. A transaction
// that is read only for its authorizations or its Safes never does.
func NeedsTrace(chainID uint64, tx *segment.Transaction, scope *segment.Scope) bool {
	if Reverted(tx) {
		return IsSoughtBundle(scope, tx.To, tx.Input)
	}
	ofOperations := *scope
	ofOperations.Safes = false
	return HidesOperations(chainID, tx, scope) && providers.MatchesAny(providers.FiltersOf(&ofOperations), tx.Logs...)
}

// HidesOperations reports whether only a trace can give some operation's calldata.
func HidesOperations(chainID uint64, tx *segment.Transaction, scope *segment.Scope) bool {
	events := userop.Events(tx, scope)
	ofOtherEntryPoint := func(event userop.Event) bool { return event.EntryPoint != tx.To }
	if userop.IsBundle(tx.Input) && !slices.ContainsFunc(events, ofOtherEntryPoint) {
		return false
	}
	needsTrace := func(found userop.Found) bool { return found.Source == userop.NoTrace }
	return slices.ContainsFunc(userop.Find(chainID, tx, events), needsTrace)
}

// TakeTrace keeps only the bundle calls that took effect.
func TakeTrace(tx *segment.Transaction, top *rpc.Frame, scope *segment.Scope) {
	tx.Traced = true
	tx.Calls = nil
	if Reverted(tx) {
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
