package devchain

import (
	"cmp"
	"context"
	"fmt"
	"math/big"
	"slices"
	"time"

	"github.com/ethereum/go-ethereum/accounts/abi"
	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"
	"github.com/ethereum/go-ethereum/core/types"
	"github.com/ethereum/go-ethereum/params"
	"github.com/ethereum/go-ethereum/rpc"
)

const (
	defaultGas = 15_000_000
	// The tip is below every operation's, so bundlers earn something.
	transactionTip    = params.GWei / 20
	transactionFeeCap = 100 * params.GWei
)

// Contract is a deployed contract.
type Contract struct {
	Address common.Address
	ABI     abi.ABI
}

// Call is a message to an address, from a wallet or in a plain transaction.
type Call struct {
	To    common.Address
	Value *big.Int // nil is zero
	Data  []byte
	// RevertsWith is the Error(string) that the call is expected to fail with, if any.
	RevertsWith string
}

// Call encodes a call of a method. It panics if the arguments do not fit the
// ABI, which is a mistake in the calling code.
func (c Contract) Call(method string, args ...any) Call {
	data, err := c.ABI.Pack(method, args...)
	if err != nil {
		panic(fmt.Sprintf("devchain: encode %s: %v", method, err))
	}
	return Call{To: c.Address, Value: new(big.Int), Data: data}
}

// WithValue returns the call with coins attached.
func (c Call) WithValue(wei *big.Int) Call {
	c.Value = wei
	return c
}

// Transaction is a call from the Operator, one of the Bundlers or another of anvil's accounts.
type Transaction struct {
	Call                // a zero To creates a contract
	From common.Address // the Operator if zero
	Gas  uint64         // ample if zero
	Time time.Time      // of its block; just after the head if zero
	// Authorizations make it a transaction of type 4, which only anvil is sent.
	Authorizations []types.SetCodeAuthorization
}

// Receipt is a mined transaction's receipt and the time of its block.
type Receipt struct {
	types.Receipt
	Time time.Time
}

// RevertError reports a transaction that was mined and reverted.
type RevertError struct {
	TxHash common.Hash
	Reason string // such as "FailedOp[0 AA25 invalid account nonce]"
	Data   []byte
}

func (e *RevertError) Error() string {
	return fmt.Sprintf("transaction %s reverted: %s", e.TxHash, e.Reason)
}

// Transact mines a call from the Operator.
func (c *Chain) Transact(ctx context.Context, call Call) (*Receipt, error) {
	return c.SendTransaction(ctx, Transaction{Call: call})
}

// SendTransaction mines a transaction in a new block. A revert is a *RevertError.
func (c *Chain) SendTransaction(ctx context.Context, tx Transaction) (*Receipt, error) {
	at, err := c.nextBlockTime(ctx, tx.Time)
	if err != nil {
		return nil, err
	}
	tx.From = cmp.Or(tx.From, c.Operator)
	tx.Gas = cmp.Or(tx.Gas, defaultGas)
	tx.Value = orZero(tx.Value)
	hash, err := c.miner.mine(ctx, c, at, &tx)
	if err != nil {
		return nil, err
	}
	var receipt *types.Receipt
	if err := c.RPC(ctx, &receipt, "eth_getTransactionReceipt", hash); err != nil {
		return nil, err
	}
	if receipt == nil {
		return nil, fmt.Errorf("transaction %s was not mined", hash)
	}
	if receipt.Status == types.ReceiptStatusFailed {
		return nil, c.explainRevert(ctx, hash)
	}
	head, err := c.Head(ctx) // geth may have needed a later time
	return &Receipt{*receipt, head.Time}, err
}

func (c *Chain) explainRevert(ctx context.Context, hash common.Hash) error {
	var trace struct {
		Output hexutil.Bytes
		Error  string
	}
	options := map[string]string{"tracer": "callTracer"}
	if err := c.RPC(ctx, &trace, "debug_traceTransaction", hash, options); err != nil {
		return fmt.Errorf("transaction %s reverted: %w", hash, err)
	}
	return &RevertError{hash, cmp.Or(c.describeRevert(trace.Output), trace.Error), trace.Output}
}

func (c *Chain) describeRevert(data []byte) string {
	if len(data) < 4 {
		return ""
	}
	if message, err := abi.UnpackRevert(data); err == nil {
		return message
	}
	for _, entryPoint := range c.EntryPoints {
		if known, err := entryPoint.ABI.ErrorByID([4]byte(data)); err == nil {
			if args, err := known.Unpack(data); err == nil {
				return fmt.Sprintf("%s%v", known.Name, args)
			}
		}
	}
	return hexutil.Encode(data)
}

// Deploy creates a contract from the Operator.
func (c *Chain) Deploy(ctx context.Context, artifact Artifact, args ...any) (Contract, error) {
	code, err := artifact.creationCode(args)
	if err != nil {
		return Contract{}, err
	}
	receipt, err := c.Transact(ctx, Call{Data: code})
	if err != nil {
		return Contract{}, err
	}
	return Contract{receipt.ContractAddress, artifact.ABI}, nil
}

// DeployAt creates a contract at a chosen address. The constructor runs there,
// so immutables, storage and the contracts that it creates are all right.
func (c *Chain) DeployAt(
	ctx context.Context, address common.Address, artifact Artifact, args ...any,
) (Contract, error) {
	code, err := artifact.creationCode(args)
	if err != nil {
		return Contract{}, err
	}
	if err := c.RPC(ctx, nil, "anvil_setCode", address, hexutil.Bytes(code)); err != nil {
		return Contract{}, err
	}
	// A new contract's nonce is 1, and it decides the addresses of its children.
	if err := c.RPC(ctx, nil, "anvil_setNonce", address, hexutil.Uint64(1)); err != nil {
		return Contract{}, err
	}
	// A call yields the code that the constructor returns; a transaction keeps its effects.
	runtimeCode, err := c.call(ctx, Call{To: address}, rpc.LatestBlockNumber)
	if err != nil {
		return Contract{}, err
	}
	if _, err := c.Transact(ctx, Call{To: address}); err != nil {
		return Contract{}, err
	}
	return Contract{address, artifact.ABI}, c.RPC(ctx, nil, "anvil_setCode", address, runtimeCode)
}

func (a Artifact) creationCode(args []any) ([]byte, error) {
	packed, err := a.ABI.Pack("", args...)
	if err != nil {
		return nil, fmt.Errorf("encode the constructor's arguments: %w", err)
	}
	return slices.Concat(a.Bytecode, packed), nil
}

// Read calls a method at the head and stores what it returns in result.
func (c *Chain) Read(ctx context.Context, result any, contract Contract, method string, args ...any) error {
	output, err := c.call(ctx, contract.Call(method, args...), rpc.LatestBlockNumber)
	if err != nil {
		return fmt.Errorf("%s: %w", method, err)
	}
	return contract.ABI.UnpackIntoInterface(result, method, output)
}

func (c *Chain) call(ctx context.Context, call Call, block rpc.BlockNumber) (output hexutil.Bytes, err error) {
	request := map[string]any{"from": c.Operator, "to": call.To, "input": hexutil.Bytes(call.Data)}
	err = c.RPC(ctx, &output, "eth_call", request, block)
	return output, err
}

func orZero(n *big.Int) *big.Int {
	if n == nil {
		return new(big.Int)
	}
	return n
}
