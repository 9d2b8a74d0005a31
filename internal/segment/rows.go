package segment

import (
	"github.com/ethereum/go-ethereum/common"
	"github.com/holiman/uint256"
)

// Place says where on its chain a row comes from.
type Place struct {
	BlockNumber     uint64      `msg:"block_number"`
	BlockTime       uint32      `msg:"block_time"`
	TransactionHash common.Hash `msg:"transaction_hash"`
	LogIndex        uint32      `msg:"log_index"`
	// Position orders a block's events and, unlike LogIndex, never repeats: the
	// transaction's index in the high half, the log's place in its receipt in the low.
	Position uint64 `msg:"position"`
}

// Operation is a UserOperationEvent with all that was learnt about it. A zero
// address stands for none.
type Operation struct {
	Place             Place          `msg:"place"`
	Hash              common.Hash    `msg:"hash"`
	EntryPoint        common.Address `msg:"entry_point"`
	EntryPointVersion string         `msg:"entry_point_version"`
	Sender            common.Address `msg:"sender"`
	Nonce             uint256.Int    `msg:"nonce"`
	Paymaster         common.Address `msg:"paymaster"`
	Factory           common.Address `msg:"factory"`
	Bundler           common.Address `msg:"bundler"`
	Success           bool           `msg:"success"`
	ActualGasCost     uint256.Int    `msg:"actual_gas_cost"`
	ActualGasUsed     uint256.Int    `msg:"actual_gas_used"`
	// CalldataSource says how Request was found, or why it is nil.
	CalldataSource string   `msg:"calldata_source"`
	Request        *Request `msg:"request,omitempty"`
}

// Request is an operation as it was handed to the EntryPoint.
type Request struct {
	Beneficiary          common.Address `msg:"beneficiary"`
	Aggregator           common.Address `msg:"aggregator"`
	InitCode             []byte         `msg:"init_code"`
	CallData             []byte         `msg:"call_data"`
	CallGasLimit         uint256.Int    `msg:"call_gas_limit"`
	VerificationGasLimit uint256.Int    `msg:"verification_gas_limit"`
	PreVerificationGas   uint256.Int    `msg:"pre_verification_gas"`
	MaxFeePerGas         uint256.Int    `msg:"max_fee_per_gas"`
	MaxPriorityFeePerGas uint256.Int    `msg:"max_priority_fee_per_gas"`
	// The paymaster's limits are nil without a paymaster, and in v0.6.
	PaymasterVerificationGasLimit *uint256.Int `msg:"paymaster_verification_gas_limit,omitempty"`
	PaymasterPostOpGasLimit       *uint256.Int `msg:"paymaster_post_op_gas_limit,omitempty"`
	PaymasterData                 []byte       `msg:"paymaster_data"`
	Signature                     []byte       `msg:"signature"`
}

// RawBlock is an encoded Block, kept so that it can be decoded again. Data is
// empty if that is turned off.
type RawBlock struct {
	Number uint64 `msg:"number"`
	Time   uint32 `msg:"time"`
	Data   []byte `msg:"data"`
}

// DepositEvent is a change of a deposit or a stake.
type DepositEvent struct {
	Place      Place          `msg:"place"`
	EntryPoint common.Address `msg:"entry_point"`
	Account    common.Address `msg:"account"`
	Kind       string         `msg:"kind"` // deposit, withdrawal, stake, unlock or stake-withdrawal
	// Value is the amount of a withdrawal, and the new total of a stake or a
	// deposit, outstanding prefunds included. It is nil if unknown.
	Value     *uint256.Int   `msg:"value,omitempty"`
	Recipient common.Address `msg:"recipient"`
	Seconds   uint64         `msg:"seconds"` // a stake's delay, or the Unix time at which an unlock ends
}
