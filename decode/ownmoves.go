package decode

import (
	"bytes"
	"slices"

	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/internal/erc4337/abiword"
	"github.com/opscope/opscope/internal/erc4337/calls"
	"github.com/opscope/opscope/internal/segment"
)

// This file tells the moves that an operation's own calls make from those of its paymaster's postOp.

var approveSelector = abiword.SelectorOf("approve(address,uint256)")

// called reports whether the operation may have made a call that was not undone.
func (p *payment) called() bool {
	return p.op.Success && (p.op.Request == nil || len(p.op.Request.CallData) > 0)
}

// setCallsApart fills in later and calls. Each call accounts for the first move that it asks for.
func (p *payment) setCallsApart() {
	moves := only(p.movesIn(p.logs), func(move segment.Transfer) bool {
		return (move.From == p.op.Sender) != (move.To == p.op.Sender) && !move.Amount.IsZero()
	})
	if len(moves) == 0 {
		return
	}
	p.calls = p.callsThatMayPay()
	var asked segment.Transfer
	for _, move := range moves {
		mirrorsIt := move.Token != asked.Token && move.From == asked.From && move.To == asked.To &&
			move.Amount == asked.Amount && move.LogIndex == asked.LogIndex+1
		if mirrorsIt {
			continue
		}
		at := slices.IndexFunc(p.calls, func(call segment.Call) bool { return p.asks(call, move) })
		if at < 0 {
			p.later = append(p.later, move)
			continue
		}
		// postOp comes after every call, so what went before is not its doing either.
		p.later = nil
		p.calls = slices.Delete(p.calls, at, at+1)
		asked = move
	}
}

// asks reports whether a call is a token's transfer of a move, or a deposit or withdrawal of its amount.
// Merely naming the two is not enough, or a sender could pass a charge off as its own.
func (p *payment) asks(call segment.Call, move segment.Transfer) bool {
	party, amount := p.party(move), move.Amount.Bytes32()
	switch {
	case call.Target == move.Token && (call.Method == "transfer" || call.Method == "transferFrom"):
		return names(call, party) && bytes.Contains(call.Data, amount[:])
	case call.Target == party && bytes.Contains(call.Data, amount[:]):
		return slices.ContainsFunc(p.logs, func(log *segment.Log) bool { return log.Address == party })
	}
	return false
}

// callsThatMayPay leaves out approvals. Calldata that was not read whole stands for its calls.
func (p *payment) callsThatMayPay() []segment.Call {
	switch {
	case !p.called() || p.op.Request == nil:
		return nil
	case p.op.CallsStatus != string(calls.Decoded):
		spender := common.BytesToHash(p.op.Paymaster[:])
		approves := slices.Concat(approveSelector[:], spender[:])
		return []segment.Call{{Data: bytes.ReplaceAll(p.op.Request.CallData, approves, nil)}}
	}
	return slices.DeleteFunc(slices.Clone(p.op.Calls), func(call segment.Call) bool { return isApproval(call.Method) })
}

func names(call segment.Call, address common.Address) bool {
	return call.Target == address || bytes.Contains(call.Data, address[:])
}

// dropCalledEmitters leaves out what a contract logs in answer to a call that is no token's method, if that is
// nothing but payments to the paymaster. A real token would have logged what it was called for.
func (p *payment) dropCalledEmitters() {
	for _, call := range p.calls {
		if call.Method == "" && len(ofToken(p.inAdvance, call.Target)) == 0 && p.logsOnlyPayments(call.Target) {
			p.later = slices.DeleteFunc(p.later, func(move segment.Transfer) bool { return move.Token == call.Target })
		}
	}
}

func (p *payment) logsOnlyPayments(emitter common.Address) bool {
	return !slices.ContainsFunc(p.logs, func(log *segment.Log) bool {
		pays := log.Is(transfer, 3) && log.TopicAddress(1) == p.op.Sender && log.TopicAddress(2) == p.op.Paymaster
		return log.Address == emitter && !pays
	})
}

// mayBeOfCalls reports whether a call may have made one of some moves of one token.
func (p *payment) mayBeOfCalls(moves []segment.Transfer) bool {
	if !p.called() {
		return false
	}
	// Between two payments of one postOp, no other contract would log.
	if payments := only(moves, p.isPayment); len(payments) > 1 {
		first, last := payments[0], payments[len(payments)-1]
		parts := func(log *segment.Log) bool {
			return first.LogIndex < log.Index && log.Index < last.LogIndex && log.Address != first.Token
		}
		if slices.ContainsFunc(p.logs, parts) {
			return true
		}
	}
	return slices.ContainsFunc(moves, p.mayBeOfACall)
}

func (p *payment) mayBeOfACall(move segment.Transfer) bool {
	pays := p.isPayment(move)
	// Only its place speaks for a treasury that was not paid in advance, and a swap's last move has that place too.
	toStranger := pays && move.To != p.op.Paymaster &&
		!slices.ContainsFunc(p.inAdvance, func(advance segment.Transfer) bool { return advance.To == move.To })
	if toStranger && len(p.op.Calls) == 0 {
		return true
	}
	return slices.ContainsFunc(p.calls, func(call segment.Call) bool {
		switch {
		case names(call, p.party(move)):
			return true
		case call.Target == move.Token:
			return pays && (call.Method == "" || p.logsOnlyPayments(move.Token))
		}
		return toStranger && names(call, move.Token)
	})
}
