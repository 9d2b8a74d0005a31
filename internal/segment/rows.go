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
	BaseFee           *uint256.Int   `msg:"base_fee,omitempty"` // of its block
	// CalldataSource says how Request was found, or why it is nil.
	CalldataSource string           `msg:"calldata_source"`
	Request        *Request         `msg:"request,omitempty"`
	HashVerified   bool             `msg:"hash_verified"`          // Request hashes to Hash
	CallsStatus    string           `msg:"calls_status,omitempty"` // decoded, empty, unknown, malformed or cut
	Calls          []Call           `msg:"calls,omitempty"`
	MainCall       uint32           `msg:"main_call"`   // the first that is no approval
	LogIndexes     []uint32         `msg:"log_indexes"` // of the logs that it caused
	Transfers      []Transfer       `msg:"transfers,omitempty"`
	Created        []common.Address `msg:"created,omitempty"`
	TokenCharge    *TokenCharge     `msg:"token_charge,omitempty"`
	Failure        *Failure         `msg:"failure,omitempty"`
	// PaymentType is self, sponsored, token or bundler. Older decoders left it out, so read it through Payment.
	PaymentType string `msg:"payment_type,omitempty"`
	// BuilderCodes are the ERC-8021 codes at the end of its calldata.
	BuilderCodes []string `msg:"builder_codes,omitempty"`
	// Batchers are contracts, other than Safe's MultiSend, to which a delegatecall has handed some of its calls.
	Batchers []common.Address `msg:"batchers,omitempty"`
	// GateProject is set by the sink if the gate has allowed the operation: to the project that was named there, or "".
	GateProject *string `msg:"-"`
}

// Payment says how the operation's gas was paid for. It works that out from the
// paymaster and its charge if PaymentType is not set.
func (op *Operation) Payment() string {
	switch {
	case op.PaymentType != "":
		return op.PaymentType
	case op.TokenCharge != nil:
		return "token"
	case op.Paymaster != common.Address{}:
		return "sponsored"
	case op.ActualGasCost.IsZero():
		return "bundler"
	default:
		return "self"
	}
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
	Data   Packed `msg:"data"`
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

// Call is what an operation asks its account to do.
type Call struct {
	Target    common.Address `msg:"target"`
	Value     uint256.Int    `msg:"value"`
	Data      []byte         `msg:"data"`
	Delegate  bool           `msg:"delegate,omitempty"`
	Method    string         `msg:"method,omitempty"`
	Arguments string         `msg:"arguments,omitempty"` // JSON
}

// Transfer is a token's move.
type Transfer struct {
	LogIndex uint32         `msg:"log_index"`
	Standard string         `msg:"standard"` // erc20, erc721 or erc1155
	Token    common.Address `msg:"token"`
	From     common.Address `msg:"from"`
	To       common.Address `msg:"to"`
	ID       *uint256.Int   `msg:"id,omitempty"`
	Amount   uint256.Int    `msg:"amount"`
}

// TokenCharge is what a token paymaster took. Token is zero and Amount is nil where they are unknown.
type TokenCharge struct {
	Token  common.Address `msg:"token"`
	Amount *uint256.Int   `msg:"amount,omitempty"`
}

// Failure is why an operation failed.
type Failure struct {
	Kind    string `msg:"kind"`
	Message string `msg:"message"`
	Data    []byte `msg:"data,omitempty"`
}

// Event is a paymaster's log, or one that the user's ABIs describe.
type Event struct {
	Place       Place          `msg:"place"`
	Operation   common.Hash    `msg:"operation"` // zero outside any operation
	Address     common.Address `msg:"address"`
	OfPaymaster bool           `msg:"of_paymaster"`
	Name        string         `msg:"name,omitempty"`
	Arguments   string         `msg:"arguments,omitempty"` // JSON
	Topics      []common.Hash  `msg:"topics"`
	Data        []byte         `msg:"data"`
}

// Bundle is a transaction that carried operations.
type Bundle struct {
	Place       Place          `msg:"place"`
	EntryPoint  common.Address `msg:"entry_point"` // of its first operation
	Bundler     common.Address `msg:"bundler"`
	Beneficiary common.Address `msg:"beneficiary"`
	Operations  uint32         `msg:"operations"`
	Revenue     uint256.Int    `msg:"revenue"`
	Cost        *uint256.Int   `msg:"cost,omitempty"` // with both fees below; nil if unknown
	GasUsed     uint64         `msg:"gas_used"`
	L1Fee       uint256.Int    `msg:"l1_fee"`
	OperatorFee uint256.Int    `msg:"operator_fee"`
	Revert      *BundleRevert  `msg:"revert,omitempty"`
	Refused     []Refused      `msg:"refused,omitempty"` // its operations, if it reverted
}

// Refused is an operation of a bundle that reverted.
type Refused struct {
	Hash      common.Hash    `msg:"hash"` // zero if it takes in a delegate that the transaction does not show
	Sender    common.Address `msg:"sender"`
	Paymaster common.Address `msg:"paymaster"`
}

// BundleRevert is why a bundle reverted whole, as far as that is known.
type BundleRevert struct {
	Source         string         `msg:"source,omitempty"`
	Code           string         `msg:"code,omitempty"`
	Message        string         `msg:"message,omitempty"`
	Cause          string         `msg:"cause,omitempty"`
	Fixer          string         `msg:"fixer,omitempty"`
	OperationIndex *uint32        `msg:"operation_index,omitempty"`
	Sender         common.Address `msg:"sender"`
	Paymaster      common.Address `msg:"paymaster"`
}
