package decode

import (
	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/contracts"
	"github.com/opscope/opscope/decode/internal/revert"
	"github.com/opscope/opscope/internal/erc4337/abiword"
	"github.com/opscope/opscope/internal/erc4337/calls"
	"github.com/opscope/opscope/internal/segment"
)

// decodeOperation joins an event with its calldata and the logs that it caused, of which the
// first validated are of validation.
func (t *transaction) decodeOperation(i int, logs []*segment.Log, validated int) {
	event, found := &t.events[i], &t.found[i]
	op := segment.Operation{
		Place:             t.place(event.At),
		Hash:              event.Hash,
		EntryPoint:        event.EntryPoint,
		EntryPointVersion: string(event.Version),
		Sender:            event.Sender,
		Nonce:             event.Nonce,
		Paymaster:         event.Paymaster,
		Bundler:           t.From,
		Success:           event.Success,
		ActualGasCost:     event.ActualGasCost,
		ActualGasUsed:     event.ActualGasUsed,
		BaseFee:           t.block.BaseFee,
		CalldataSource:    found.Source,
		HashVerified:      found.Verified,
		Request:           found.Request,
		LogIndexes:        make([]uint32, len(logs)),
	}
	for k, log := range logs {
		op.LogIndexes[k] = log.Index
		namesOperation := len(log.Topics) == 3 && log.Topics[1] == event.Hash
		if log.Address == event.EntryPoint && namesOperation {
			t.readEntryPointLog(&op, log)
		}
		op.Transfers = appendTransfers(t.chain, op.Transfers, log)
		if log.Address == t.chain.Wrapped {
			op.Transfers = appendWrap(op.Transfers, logs[:k+1])
		}
		if created, ok := createdContract(log); ok && created != op.Sender {
			op.Created = append(op.Created, created)
		}
	}
	if !op.Success && op.Failure == nil {
		op.Failure = &segment.Failure{
			Kind:    "no-reason",
			Message: "no reason was given: the call reverted without data or ran out of gas",
		}
		if event.Version == contracts.V06 && op.Paymaster != (common.Address{}) {
			op.Failure.Message += ", or the paymaster's postOp reverted"
		}
	}
	t.decodeCalls(&op)
	op.TokenCharge = tokenCharge(t.chain, &op, logs, validated)
	op.PaymentType = op.Payment()
	t.decodeWallet(i, &op, logs)
	t.out.Operations = append(t.out.Operations, op)
}

func (t *transaction) readEntryPointLog(op *segment.Operation, log *segment.Log) {
	switch log.Topics[0] {
	case contracts.AccountDeployed:
		op.Factory = abiword.New(log.Data).Address(0)
	case contracts.UserOperationRevertReason, contracts.PostOpRevertReason:
		data := abiword.New(log.Data).Bytes(1)
		reason := revert.Explain(t.ABIs, data)
		op.Failure = &segment.Failure{Kind: reason.Kind, Message: reason.Message, Data: data}
		if log.Topics[0] == contracts.PostOpRevertReason {
			op.Failure.Kind = "post-op"
		}
	case contracts.UserOperationPrefundTooLow:
		if op.Failure != nil {
			// postOp reverted first, and that is the reason which someone can act on.
			op.Failure.Message += "; it also used more gas than its limits had paid for"
			return
		}
		op.Failure = &segment.Failure{
			Kind:    "prefund-too-low",
			Message: "it used more gas than its limits had paid for, so it was undone and charged in full",
		}
	}
}

func (t *transaction) decodeCalls(op *segment.Operation) {
	if op.Request == nil {
		return
	}
	op.BuilderCodes = calls.BuilderCodes(op.Request.CallData)
	reading := t.Accounts.Read(op.Sender, op.Request.CallData)
	op.CallsStatus = string(reading.Status)
	op.Batchers = reading.Batchers
	op.Calls = make([]segment.Call, len(reading.Calls))
	for i, call := range reading.Calls {
		op.Calls[i] = segment.Call{Target: call.Target, Value: call.Value, Data: call.Data, Delegate: call.Delegate}
		op.Calls[i].Method, op.Calls[i].Arguments = t.ABIs.Method(call.Data)
	}
	// Approvals only prepare the call that matters.
	for i := range op.Calls {
		if !isApproval(op.Calls[i].Method) {
			op.MainCall = uint32(i)
			break
		}
	}
}

func isApproval(method string) bool {
	return method == "approve" || method == "permit" || method == "setApprovalForAll"
}
