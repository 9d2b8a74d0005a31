package portal

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"
	"github.com/ethereum/go-ethereum/core/types"

	"github.com/opscope/opscope/internal/rpc"
	"github.com/opscope/opscope/internal/segment"
)

// Block is one line of a reply.
type Block struct {
	Header struct {
		Number, Timestamp quantity
		Hash              common.Hash
		BaseFeePerGas     *quantity
	}
	Transactions []transaction
	Logs         []log
	Traces       []trace

	lacks []field // that were not asked for, since its chunk has no such columns
}

type transaction struct {
	TransactionIndex         quantity
	Hash                     common.Hash
	From                     *common.Address
	To                       common.Address
	Input                    []byte
	AuthorizationList        []authorization
	Nonce                    *quantity
	Type, Status, GasUsed    *quantity
	EffectiveGasPrice, L1Fee *quantity
}

type authorization struct {
	ChainID, Nonce, YParity, R, S quantity
	Address                       common.Address
}

type log struct {
	TransactionIndex, LogIndex quantity
	Address                    common.Address
	Topics                     []common.Hash
	Data                       []byte
}

type trace struct {
	TransactionIndex quantity
	TraceAddress     []uint32
	Error            string
	Action           struct {
		To    *common.Address
		Input hexutil.Bytes
	}
	Result struct{ Output *hexutil.Bytes }
}

// Transaction is what the portal knows of one.
type Transaction struct {
	segment.Transaction
	Signed []types.SetCodeAuthorization
	// Type tells whether its gas may have been paid in a token. It is nil if it is not known.
	Type *uint64
	// MayAuthorize says that it has a list of authorizations, or that only the node can tell.
	MayAuthorize bool
	// These say which facts the portal gave. The receipt has zeros for the others.
	HasStatus, HasGasUsed, HasL1Fee, HasAuthorizations bool
}

// Joined returns the block's transactions in their order, each with its logs.
func (b *Block) Joined() ([]Transaction, error) {
	joined := make([]Transaction, len(b.Transactions))
	for i := range b.Transactions {
		sent := &b.Transactions[i]
		if sent.From == nil || sent.Hash == (common.Hash{}) {
			return nil, fmt.Errorf("the portal sent a transaction of block %s without its hash or sender",
				b.Header.Number.Dec())
		}
		joined[i] = sent.convert(b.lacks)
	}
	slices.SortStableFunc(joined, func(a, b Transaction) int { return cmp.Compare(a.Index, b.Index) })
	slices.SortStableFunc(b.Logs, func(a, b log) int { return a.LogIndex.Cmp(&b.LogIndex.Int) })
	for _, sent := range b.Logs {
		index := sent.TransactionIndex.Uint64()
		i, ok := slices.BinarySearchFunc(joined, index, func(tx Transaction, index uint64) int {
			return cmp.Compare(uint64(tx.Index), index)
		})
		if !ok {
			return nil, fmt.Errorf("the portal sent a log of block %s without its transaction", b.Header.Number.Dec())
		}
		converted := segment.Log{
			Index: uint32(sent.LogIndex.Uint64()), Address: sent.Address, Topics: sent.Topics, Data: sent.Data,
		}
		joined[i].Logs = append(joined[i].Logs, converted)
	}
	return joined, nil
}

func (t *transaction) convert(lacks []field) Transaction {
	converted := Transaction{HasStatus: t.Status != nil, HasGasUsed: t.GasUsed != nil, HasL1Fee: t.L1Fee != nil}
	receipt := &segment.Receipt{Reverted: t.Status != nil && t.Status.IsZero()}
	if t.GasUsed != nil {
		receipt.GasUsed = t.GasUsed.Uint64()
	}
	// A transaction's own gasPrice is no substitute: on some chains it is only a bid.
	if t.EffectiveGasPrice != nil {
		receipt.GasPrice = &t.EffectiveGasPrice.Int
	}
	if t.L1Fee != nil {
		receipt.L1Fee = t.L1Fee.Int
	}
	converted.HasAuthorizations = !slices.Contains(lacks, authorizationList)
	// The oldest transactions have no type even where the column is there.
	converted.MayAuthorize = !converted.HasAuthorizations && slices.Contains(lacks, transactionType)
	if t.Type != nil {
		converted.Type = new(t.Type.Uint64())
		// Only this type has a list, and never an empty one.
		converted.HasAuthorizations = *converted.Type != types.SetCodeTxType || len(t.AuthorizationList) > 0
		converted.MayAuthorize = *converted.Type == types.SetCodeTxType
	}
	converted.MayAuthorize = converted.MayAuthorize || len(t.AuthorizationList) > 0
	converted.Transaction = segment.Transaction{
		Hash: t.Hash, Index: uint32(t.TransactionIndex.Uint64()), From: *t.From, To: t.To, Input: t.Input,
		Receipt: receipt,
	}
	if t.Nonce != nil {
		converted.Nonce = new(t.Nonce.Uint64())
	}
	for _, a := range t.AuthorizationList {
		converted.Signed = append(converted.Signed, types.SetCodeAuthorization{
			ChainID: a.ChainID.Int, Address: a.Address, Nonce: a.Nonce.Uint64(),
			V: uint8(a.YParity.Uint64()), R: a.R.Int, S: a.S.Int,
		})
	}
	return converted
}

// Trace returns a transaction's calls as a tree, or nil if the block has not all of them.
func (b *Block) Trace(index uint32) *rpc.Frame {
	var own []trace
	for _, flat := range b.Traces {
		if flat.TransactionIndex.Uint64() == uint64(index) {
			own = append(own, flat)
		}
	}
	slices.SortStableFunc(own, func(a, b trace) int { return slices.Compare(a.TraceAddress, b.TraceAddress) })
	if len(own) == 0 || len(own[0].TraceAddress) > 0 {
		return nil
	}
	top := own[0].frame()
	for _, flat := range own[1:] {
		if !place(&top, flat.TraceAddress, flat.frame()) {
			return nil
		}
	}
	return &top
}

// place adds a frame as the next call of its parent.
func place(top *rpc.Frame, path []uint32, frame rpc.Frame) bool {
	if len(path) == 0 {
		return false
	}
	parent := top
	for _, step := range path[:len(path)-1] {
		if int(step) >= len(parent.Calls) {
			return false
		}
		parent = &parent.Calls[step]
	}
	parent.Calls = append(parent.Calls, frame)
	return int(path[len(path)-1]) == len(parent.Calls)-1
}

func (t *trace) frame() rpc.Frame {
	frame := rpc.Frame{Input: t.Action.Input, Error: t.Error}
	if t.Action.To != nil {
		frame.To = *t.Action.To
	}
	if t.Result.Output != nil {
		frame.Output = *t.Result.Output
	}
	return frame
}
