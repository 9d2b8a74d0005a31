package bundlerrpc

import (
	"slices"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"
	"github.com/ethereum/go-ethereum/core/types"

	"github.com/opscope/opscope/contracts"
	"github.com/opscope/opscope/graph/internal/budget"
	"github.com/opscope/opscope/internal/segment"
)

func (m *mined) receipt(allowed *budget.Budget) (object, error) {
	if m.tx == nil {
		const why = "the raw block with its logs is not kept (--keep-raw, --keep-raw-for): " +
			"ask a node for that transaction's receipt"
		return nil, m.unavailable("no-raw-block", why)
	}
	if m.tx.Receipt == nil {
		const why = "the node gave no receipt of it: ask a node that has all history"
		return nil, m.unavailable("no-receipt", why)
	}
	own := m.tx.Logs[m.executionBegins():m.at]
	for _, log := range slices.Concat(own, m.tx.Logs) {
		const fields, otherBytes = 9, 600
		if err := allowed.Answer(fields, otherBytes+2*len(log.Data)); err != nil {
			return nil, err
		}
	}
	answer := object{
		"userOpHash":    m.hash,
		"entryPoint":    checksummed(m.EntryPoint),
		"sender":        checksummed(m.Sender),
		"nonce":         quantity(m.Nonce),
		"actualGasCost": quantity(m.ActualGasCost),
		"actualGasUsed": quantity(m.ActualGasUsed),
		"success":       m.Success,
		"logs":          m.logs(own),
	}
	if m.Paymaster != nil {
		answer["paymaster"] = checksummed(*m.Paymaster)
	}
	if len(m.RevertData) > 0 {
		answer["reason"] = hexutil.Bytes(m.RevertData)
	}
	answer["receipt"] = m.transactionReceipt(answer)
	return answer, nil
}

// executionBegins finds the first log after the bundle's validation and the operation before.
func (m *mined) executionBegins() int {
	entryPoint := m.tx.Logs[m.at].Address
	for at := m.at; at > 0; at-- {
		log := &m.tx.Logs[at-1]
		isBoundary := log.Is(contracts.UserOperationEvent, 4) || log.Is(contracts.BeforeExecution, 1) ||
			log.Is(contracts.SignatureAggregatorChanged, 2)
		if isBoundary && log.Address == entryPoint {
			return at
		}
	}
	return 0
}

// transactionReceipt notes in the answer what it has to leave out.
func (m *mined) transactionReceipt(answer object) object {
	stored := m.tx.Receipt
	receipt := m.placed(object{
		"status":          hexutil.Uint64(types.ReceiptStatusSuccessful), // or it would have no event
		"gasUsed":         hexutil.Uint64(stored.GasUsed),
		"contractAddress": nil,
		"logs":            m.logs(m.tx.Logs),
		"logsBloom":       bloomOf(m.tx.Logs),
	})
	optional := func(field string, known bool, value any) {
		if known {
			receipt[field] = value
			return
		}
		answer.lacks("receipt." + field)
	}
	optional("from", m.tx.From != common.Address{}, m.tx.From)
	optional("to", m.tx.To != common.Address{}, m.tx.To)
	if m.tx.To == (common.Address{}) { // it may have created a contract
		delete(receipt, "contractAddress")
		answer.lacks("receipt.contractAddress")
	}
	optional("effectiveGasPrice", stored.GasPrice != nil, (*hexutil.U256)(stored.GasPrice))
	optional("cumulativeGasUsed", stored.CumulativeGasUsed != nil, (*hexutil.Uint64)(stored.CumulativeGasUsed))
	optional("type", stored.Type != nil, (*hexutil.Uint64)(stored.Type))
	if !stored.L1Fee.IsZero() {
		receipt["l1Fee"] = stored.L1Fee.Hex()
	}
	return receipt
}

// placed adds the block and the transaction.
func (m *mined) placed(fields object) object {
	fields["blockHash"] = m.block.Hash
	fields["blockNumber"] = hexutil.Uint64(m.block.Number)
	fields["transactionHash"] = m.tx.Hash
	fields["transactionIndex"] = hexutil.Uint64(m.tx.Index)
	return fields
}

func (m *mined) logs(logs []segment.Log) []object {
	listed := make([]object, len(logs))
	for i, log := range logs {
		listed[i] = m.placed(object{
			"address":  log.Address,
			"topics":   append([]common.Hash{}, log.Topics...),
			"data":     hexutil.Bytes(log.Data),
			"logIndex": hexutil.Uint64(log.Index),
			"removed":  false,
		})
	}
	return listed
}

func bloomOf(logs []segment.Log) (bloom types.Bloom) {
	for _, log := range logs {
		bloom.Add(log.Address[:])
		for _, topic := range log.Topics {
			bloom.Add(topic[:])
		}
	}
	return bloom
}
