package main

import (
	"bytes"
	"encoding/hex"
	"strconv"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"
	"github.com/ethereum/go-ethereum/crypto"

	"github.com/opscope/opscope/internal/segment"
	"github.com/opscope/opscope/test/kit/synth"
)

// rendered is a block's JSON with the fields that go-ethereum sends, in pieces
// that a reply only has to copy.
type rendered struct {
	number uint64
	header []byte // lacks its transactions and closing brace
	hash   common.Hash
	txs    []renderedTx
}

type renderedTx struct {
	hash          common.Hash
	body, receipt []byte
	logs          []renderedLog
}

type renderedLog struct {
	log      segment.Log // without data, for filters
	from, to int         // in the receipt
}

// object is JSON under construction. Each member brings its comma.
type object []byte

func (o object) raw(text string) object { return append(o, text...) }

func (o object) hex(data []byte) object { return append(hex.AppendEncode(o.raw(`"0x`), data), '"') }

func (o object) bytes(key string, data []byte) object { return o.key(key).hex(data) }

func (o object) number(key string, n uint64) object {
	return append(strconv.AppendUint(o.key(key).raw(`"0x`), n, 16), '"')
}

func (o object) key(key string) object { return o.comma().raw(`"`).raw(key).raw(`":`) }

func (o object) comma() object {
	if last := o[len(o)-1]; last == '{' || last == '[' {
		return o
	}
	return append(o, ',')
}

func render(chain synth.Chain, block segment.Block) *rendered {
	r := &rendered{number: block.Number, hash: block.Hash}
	var parent common.Hash
	if block.Number > 0 {
		parent = chain.Hash(block.Number - 1)
	}
	var bloom types.Bloom
	var gasUsed, size uint64
	scratch := make(object, 0, 16<<10)
	noise := crypto.Keccak256(block.Hash[:]) // stands for roots and signatures
	for i := range block.Transactions {
		tx := &block.Transactions[i]
		for _, log := range tx.Logs {
			bloom.Add(log.Address[:])
			for _, topic := range log.Topics {
				bloom.Add(topic[:])
			}
		}
		gasUsed += tx.Receipt.GasUsed
		size += uint64(len(tx.Input))
		own := renderedTx{hash: tx.Hash}
		own.body = bytes.Clone(placed(scratch.raw("{"), &block, tx).bytes("from", tx.From[:]).number("gas", 2*gasUsed).
			number("gasPrice", tx.Receipt.GasPrice.Uint64()).
			number("maxFeePerGas", 3e8).number("maxPriorityFeePerGas", 1e8).
			bytes("hash", tx.Hash[:]).
			bytes("input", tx.Input).number("nonce", r.number).bytes("to", tx.To[:]).number("value", 0).
			number("type", 2).raw(`,"accessList":[]`).number("chainId", chain.ID).
			number("v", 1).bytes("r", noise).bytes("s", noise).number("yParity", 1).raw("}"))
		own.renderReceipt(scratch, &block, tx, bloom)
		r.txs = append(r.txs, own)
	}
	r.header = bytes.Clone(
		scratch.raw("{").number("baseFeePerGas", 1e8).number("blobGasUsed", 0).number("difficulty", 0).
			number("excessBlobGas", 0).
			bytes("extraData", noise[:12]).number("gasLimit", 45e6).number("gasUsed", gasUsed).
			bytes("hash", block.Hash[:]).
			bytes("logsBloom", bloom[:]).bytes("miner", noise[:20]).bytes("mixHash", noise).
			bytes("nonce", make([]byte, 8)).
			number("number", r.number).bytes("parentBeaconBlockRoot", noise).bytes("parentHash", parent[:]).
			bytes("receiptsRoot", noise).
			bytes("requestsHash", types.EmptyRequestsHash[:]).bytes("sha3Uncles", types.EmptyUncleHash[:]).
			number("size", 700+size).
			bytes("stateRoot", noise).number("timestamp", uint64(block.Time)).bytes("transactionsRoot", noise).
			raw(`,"uncles":[],"withdrawals":[]`).bytes("withdrawalsRoot", types.EmptyWithdrawalsHash[:]),
	)
	return r
}

func placed(o object, block *segment.Block, tx *segment.Transaction) object {
	return o.bytes("blockHash", block.Hash[:]).
		number("blockNumber", block.Number).
		number("transactionIndex", uint64(tx.Index))
}

func (r *renderedTx) renderReceipt(o object, block *segment.Block, tx *segment.Transaction, bloom types.Bloom) {
	o = placed(o.raw("{"), block, tx).raw(`,"contractAddress":null`).number("cumulativeGasUsed", tx.Receipt.GasUsed).
		number("effectiveGasPrice", tx.Receipt.GasPrice.Uint64()).
		bytes("from", tx.From[:]).number("gasUsed", tx.Receipt.GasUsed).raw(`,"logs":[`)
	for _, log := range tx.Logs {
		o = o.comma()
		from := len(o)
		o = o.raw("{").bytes("address", log.Address[:]).raw(`,"topics":[`)
		for _, topic := range log.Topics {
			o = o.comma().hex(topic[:])
		}
		o = placed(o.raw("]").bytes("data", log.Data), block, tx).bytes("transactionHash", tx.Hash[:]).
			number("blockTimestamp", uint64(block.Time)).number("logIndex", uint64(log.Index)).raw(`,"removed":false}`)
		r.logs = append(r.logs, renderedLog{segment.Log{Address: log.Address, Topics: log.Topics}, from, len(o)})
	}
	r.receipt = bytes.Clone(o.raw("]").bytes("logsBloom", bloom[:]).number("status", 1).bytes("to", tx.To[:]).
		bytes("transactionHash", tx.Hash[:]).number("type", 2).raw("}"))
}

func (r *rendered) appendBlock(o object, whole bool) object {
	o = append(o, r.header...).raw(`,"transactions":[`)
	for i := range r.txs {
		if whole {
			o = append(o.comma(), r.txs[i].body...)
		} else {
			o = o.comma().hex(r.txs[i].hash[:])
		}
	}
	return o.raw("]}")
}

func (r *rendered) appendReceipts(o object) object {
	o = o.raw("[")
	for i := range r.txs {
		o = append(o.comma(), r.txs[i].receipt...)
	}
	return o.raw("]")
}
