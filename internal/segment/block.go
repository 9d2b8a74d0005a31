package segment

import (
	"github.com/ethereum/go-ethereum/common"
	"github.com/holiman/uint256"
)

// Block is a header with those of its transactions that are in scope.
type Block struct {
	Number       uint64        `msg:"number"`
	Hash         common.Hash   `msg:"hash"`
	Time         uint32        `msg:"time"`
	BaseFee      *uint256.Int  `msg:"base_fee,omitempty"` // nil if the header has none, or it was stored without
	Transactions []Transaction `msg:"transactions"`
}

// Transaction is a transaction joined with its receipt.
type Transaction struct {
	Hash           common.Hash     `msg:"hash"`
	Index          uint32          `msg:"index"`
	From           common.Address  `msg:"from"` // zero if the node could not give the transaction
	To             common.Address  `msg:"to"`
	Input          []byte          `msg:"input"`
	FeeCurrency    common.Address  `msg:"fee_currency"` // a token that gas was paid in, as on Celo and Tempo
	Authorizations []Authorization `msg:"authorizations,omitempty"`
	// Nonce is kept only beside authorizations, to judge the sender's own.
	Nonce *uint64 `msg:"nonce,omitempty"`
	// Calls are those of an EntryPoint that a trace showed, if one was needed and given.
	Traced bool        `msg:"traced,omitempty"`
	Calls  []InnerCall `msg:"calls,omitempty"`
	Revert *Revert     `msg:"revert,omitempty"`
	// Without a receipt, Logs holds only the events that were searched for.
	Receipt *Receipt `msg:"receipt,omitempty"`
	Logs    []Log    `msg:"logs"`
}

// Receipt is a transaction's outcome and what it cost.
type Receipt struct {
	Reverted bool         `msg:"reverted"`
	GasUsed  uint64       `msg:"gas_used"`
	GasPrice *uint256.Int `msg:"gas_price,omitempty"`
	// These are nil in blocks that were stored without them.
	Type              *uint64 `msg:"type,omitempty"`
	CumulativeGasUsed *uint64 `msg:"cumulative_gas_used,omitempty"`
	// Rollups' fees.
	L1Fee               uint256.Int `msg:"l1_fee"`
	OperatorFeeScalar   uint256.Int `msg:"operator_fee_scalar"`
	OperatorFeeConstant uint256.Int `msg:"operator_fee_constant"`
	Jovian              bool        `msg:"jovian,omitempty"` // the OP Stack release that changed the scalar's unit
}

// Authorization is an EIP-7702 delegation, with its signer recovered.
type Authorization struct {
	ChainID   uint64         `msg:"chain_id"`
	Authority common.Address `msg:"authority"`
	Delegate  common.Address `msg:"delegate"`
	// NextNonce is the signer's nonce once it has taken effect. It is 0 in blocks that were stored without it.
	NextNonce uint64 `msg:"next_nonce,omitempty"`
	// Signature is r, s and the parity, 65 bytes. It is empty in blocks that were stored without it.
	Signature []byte `msg:"signature,omitempty"`
}

// InnerCall is a call from a contract.
type InnerCall struct {
	To    common.Address `msg:"to"`
	Input []byte         `msg:"input"`
}

// Revert is what a reverted transaction returned.
type Revert struct {
	Source string `msg:"source"` // trace or replay
	Data   []byte `msg:"data"`
	Text   string `msg:"text"`
}

// Log is an event. Index is the node's logIndex, which repeats on some chains.
type Log struct {
	Index   uint32         `msg:"index"`
	Address common.Address `msg:"address"`
	Topics  []common.Hash  `msg:"topics"`
	Data    []byte         `msg:"data"`
}

// Is reports whether the log is that event, with that many topics in all.
func (l *Log) Is(event common.Hash, topics int) bool {
	return len(l.Topics) == topics && l.Topics[0] == event
}

// TopicAddress reads an indexed address.
func (l *Log) TopicAddress(i int) common.Address { return common.Address(l.Topics[i][12:]) }
