package graph

import (
	"context"

	"github.com/opscope/opscope/graph/internal/model"
)

type operation = model.UserOperation

var operationFields = fields[operation]{
	"hash":                          {"user_op_hash", func(row *operation) any { return &row.Hash }},
	"chainId":                       {"chain_id", func(row *operation) any { return &row.ChainID }},
	"blockNumber":                   {"block_number", func(row *operation) any { return &row.BlockNumber }},
	"blockTime":                     {"block_time", func(row *operation) any { return &row.BlockTime }},
	"transactionHash":               {"transaction_hash", func(row *operation) any { return &row.TransactionHash }},
	"position":                      {"position", func(row *operation) any { return &row.Position }},
	"final":                         {"final", func(row *operation) any { return &row.Final }},
	"entryPoint":                    {"entry_point", func(row *operation) any { return &row.EntryPoint }},
	"entryPointVersion":             {"entry_point_version", func(row *operation) any { return &row.EntryPointVersion }},
	"logIndex":                      {"toUInt64(log_index)", func(row *operation) any { return &row.LogIndex }},
	"sender":                        {"sender", func(row *operation) any { return &row.Sender }},
	"nonce":                         {"nonce", func(row *operation) any { return &row.Nonce }},
	"nonceKey":                      {"nonce_key", func(row *operation) any { return &row.NonceKey }},
	"nonceSequence":                 {"toUInt256(nonce_sequence)", func(row *operation) any { return &row.NonceSequence }},
	"paymaster":                     {"paymaster", func(row *operation) any { return &row.Paymaster }},
	"factory":                       {"factory", func(row *operation) any { return &row.Factory }},
	"success":                       {"success", func(row *operation) any { return &row.Success }},
	"actualGasCost":                 {"actual_gas_cost", func(row *operation) any { return &row.ActualGasCost }},
	"actualGasUsed":                 {"actual_gas_used", func(row *operation) any { return &row.ActualGasUsed }},
	"bundler":                       {"bundler", func(row *operation) any { return &row.Bundler }},
	"aggregator":                    {"aggregator", func(row *operation) any { return &row.Aggregator }},
	"calldataSource":                {"calldata_source", func(row *operation) any { return &row.CalldataSource }},
	"beneficiary":                   {"beneficiary", func(row *operation) any { return &row.Beneficiary }},
	"initCode":                      {"init_code", func(row *operation) any { return &row.InitCode }},
	"callData":                      {"call_data", func(row *operation) any { return &row.CallData }},
	"callGasLimit":                  {"call_gas_limit", func(row *operation) any { return &row.CallGasLimit }},
	"verificationGasLimit":          {"verification_gas_limit", func(row *operation) any { return &row.VerificationGasLimit }},
	"preVerificationGas":            {"pre_verification_gas", func(row *operation) any { return &row.PreVerificationGas }},
	"maxFeePerGas":                  {"max_fee_per_gas", func(row *operation) any { return &row.MaxFeePerGas }},
	"maxPriorityFeePerGas":          {"max_priority_fee_per_gas", func(row *operation) any { return &row.MaxPriorityFeePerGas }},
	"paymasterVerificationGasLimit": {"paymaster_verification_gas_limit", func(row *operation) any { return &row.PaymasterVerificationGasLimit }},
	"paymasterPostOpGasLimit":       {"paymaster_post_op_gas_limit", func(row *operation) any { return &row.PaymasterPostOpGasLimit }},
	"paymasterData":                 {"paymaster_data", func(row *operation) any { return &row.PaymasterData }},
	"signature":                     {"signature", func(row *operation) any { return &row.Signature }},
}

func (r *resolver) UserOperation(ctx context.Context, hash string) (*operation, error) {
	s := from("user_operations").where("user_op_hash = ?", text(hash))
	edges, err := readNewest(ctx, r.db, s, operationFields.columns(asked(ctx)), 1)
	if err != nil || len(edges) == 0 {
		return nil, err
	}
	return &edges[0].node, nil
}

func (r *resolver) UserOperations(ctx context.Context, where *model.OperationFilter, first int, after *string) (*model.UserOperationConnection, error) {
	s, err := filtered("user_operations", where)
	if err != nil {
		return nil, err
	}
	p, err := readPage(ctx, r.db, s, operationFields, first, after)
	if err != nil {
		return nil, err
	}
	return &model.UserOperationConnection{TotalCount: p.total, Nodes: p.nodes, PageInfo: &p.info}, nil
}
