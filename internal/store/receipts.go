package store

import (
	"context"
	"math/big"

	"github.com/ClickHouse/clickhouse-go/v2"
)

// MinedOperation is an operation as it was sent, with its place and outcome. Addresses and hashes are text.
type MinedOperation struct {
	BlockTime                           uint32
	BlockNumber, Position               uint64
	TransactionHash                     string
	EntryPoint, EntryPointVersion       string
	Sender                              string
	Paymaster                           *string
	Success                             bool
	Nonce, ActualGasCost, ActualGasUsed *big.Int
	RevertData                          []byte

	// Without calldata the rest is empty, and CalldataSource says why.
	HasCalldata                                            bool
	CalldataSource                                         string
	InitCode, CallData, PaymasterData, Signature           []byte
	CallGasLimit, VerificationGasLimit, PreVerificationGas *big.Int
	MaxFeePerGas, MaxPriorityFeePerGas                     *big.Int
	PaymasterVerificationGasLimit, PaymasterPostOpGasLimit *big.Int
}

// FindOperation returns a chain's operation by its hash in lower case, or nil.
func FindOperation(ctx context.Context, db clickhouse.Conn, chainID uint64, hash string) (*MinedOperation, error) {
	const columns = `toUInt32(block_time), block_number, position, transaction_hash, entry_point, entry_point_version,
		sender, paymaster, success, nonce, actual_gas_cost, actual_gas_used, ifNull(revert_data, ''),
		toBool(call_data IS NOT NULL), calldata_source,
		ifNull(init_code, ''), ifNull(call_data, ''), ifNull(paymaster_data, ''), ifNull(signature, ''),
		call_gas_limit, verification_gas_limit, pre_verification_gas, max_fee_per_gas, max_priority_fee_per_gas,
		paymaster_verification_gas_limit, paymaster_post_op_gas_limit`
	q := Operations.All().OnChains([]uint64{chainID}).WithHash("hash", &hash).Limit(1)
	q.Order = []string{"version DESC"} // while a reorg is written, it may be in two blocks
	var op *MinedOperation
	err := q.each(ctx, db, columns, func(row Row) error {
		op = &MinedOperation{}
		return row.Scan(
			&op.BlockTime, &op.BlockNumber, &op.Position, &op.TransactionHash, &op.EntryPoint, &op.EntryPointVersion,
			&op.Sender, &op.Paymaster, &op.Success, &op.Nonce, &op.ActualGasCost, &op.ActualGasUsed, &op.RevertData,
			&op.HasCalldata, &op.CalldataSource,
			&op.InitCode, &op.CallData, &op.PaymasterData, &op.Signature,
			&op.CallGasLimit, &op.VerificationGasLimit, &op.PreVerificationGas,
			&op.MaxFeePerGas, &op.MaxPriorityFeePerGas,
			&op.PaymasterVerificationGasLimit, &op.PaymasterPostOpGasLimit,
		)
	})
	return op, err
}
