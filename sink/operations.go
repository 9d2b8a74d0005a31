package sink

import (
	"slices"

	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/internal/segment"
)

var operations = table{
	name: "operation_rows",
	key:  placeKey,
	layout: layout[segment.Operation]{
		rows:   operationsOf,
		shared: claimColumns,
		columns: slices.Concat(
			nested(func(op *segment.Operation) *segment.Place { return &op.Place }, placeColumns),
			operationColumns,
			nested(func(op *segment.Operation) *segment.Request { return op.Request }, requestColumns),
			nested(func(op *segment.Operation) *segment.TokenCharge { return op.TokenCharge }, tokenChargeColumns),
			nested(func(op *segment.Operation) *segment.Failure { return op.Failure }, failureColumns),
			nested(mainCall, mainCallColumns),
			callColumns,
		),
	},
}

func operationsOf(decoded *segment.Decoded) []segment.Operation { return decoded.Operations }

var operationColumns = []column[segment.Operation]{
	{"user_op_hash", func(op *segment.Operation) any { return text(op.Hash[:]) }},
	{"entry_point", func(op *segment.Operation) any { return text(op.EntryPoint[:]) }},
	{"entry_point_version", func(op *segment.Operation) any { return op.EntryPointVersion }},
	{"sender", func(op *segment.Operation) any { return text(op.Sender[:]) }},
	{"nonce", func(op *segment.Operation) any { return &op.Nonce }},
	{"paymaster", func(op *segment.Operation) any { return address(op.Paymaster) }},
	{"paymaster_data", paymasterData},
	{"payment_type", func(op *segment.Operation) any { return op.Payment() }},
	{"factory", func(op *segment.Operation) any { return address(op.Factory) }},
	{"bundler", func(op *segment.Operation) any { return address(op.Bundler) }},
	{"success", func(op *segment.Operation) any { return op.Success }},
	{"actual_gas_cost", func(op *segment.Operation) any { return &op.ActualGasCost }},
	{"actual_gas_used", func(op *segment.Operation) any { return &op.ActualGasUsed }},
	{"base_fee", func(op *segment.Operation) any { return op.BaseFee }},
	{"calldata_source", func(op *segment.Operation) any { return op.CalldataSource }},
	{"hash_verified", func(op *segment.Operation) any { return op.HashVerified }},
	{"builder_codes", func(op *segment.Operation) any { return op.BuilderCodes }},
	{"gate_project", func(op *segment.Operation) any { return op.GateProject }},
	{"log_indexes", func(op *segment.Operation) any { return op.LogIndexes }},
	{"created_contracts", func(op *segment.Operation) any { return each(op.Created, addressText) }},
}

func addressText(value *common.Address) string { return text(value[:]) }

// paymasterData is NULL without a paymaster, which differs from a paymaster that was given no data.
func paymasterData(op *segment.Operation) any {
	if op.Request == nil || op.Paymaster == (common.Address{}) {
		return nil
	}
	return bytes(op.Request.PaymasterData)
}

var requestColumns = []column[segment.Request]{
	{"beneficiary", func(r *segment.Request) any { return address(r.Beneficiary) }},
	{"aggregator", func(r *segment.Request) any { return address(r.Aggregator) }},
	{"init_code", func(r *segment.Request) any { return bytes(r.InitCode) }},
	{"call_data", func(r *segment.Request) any { return bytes(r.CallData) }},
	{"call_gas_limit", func(r *segment.Request) any { return &r.CallGasLimit }},
	{"verification_gas_limit", func(r *segment.Request) any { return &r.VerificationGasLimit }},
	{"pre_verification_gas", func(r *segment.Request) any { return &r.PreVerificationGas }},
	{"max_fee_per_gas", func(r *segment.Request) any { return &r.MaxFeePerGas }},
	{"max_priority_fee_per_gas", func(r *segment.Request) any { return &r.MaxPriorityFeePerGas }},
	{"paymaster_verification_gas_limit", func(r *segment.Request) any { return r.PaymasterVerificationGasLimit }},
	{"paymaster_post_op_gas_limit", func(r *segment.Request) any { return r.PaymasterPostOpGasLimit }},
	{"signature", func(r *segment.Request) any { return bytes(r.Signature) }},
}

var tokenChargeColumns = []column[segment.TokenCharge]{
	{"token", func(c *segment.TokenCharge) any { return address(c.Token) }},
	{"token_amount", func(c *segment.TokenCharge) any { return c.Amount }},
}

var failureColumns = []column[segment.Failure]{
	{"failure_kind", func(f *segment.Failure) any { return f.Kind }},
	{"revert_message", func(f *segment.Failure) any { return words(f.Message) }},
	{"revert_data", func(f *segment.Failure) any { return words(bytes(f.Data)) }},
}

// mainCall is nil for an operation without calls.
func mainCall(op *segment.Operation) *segment.Call {
	if int(op.MainCall) >= len(op.Calls) {
		return nil
	}
	return &op.Calls[op.MainCall]
}

var mainCallColumns = []column[segment.Call]{
	{"app", func(c *segment.Call) any { return text(c.Target[:]) }},
	{"method", func(c *segment.Call) any { return words(c.Method) }},
}

var callColumns = []column[segment.Operation]{
	{"calls_status", func(op *segment.Operation) any { return words(op.CallsStatus) }},
	{"call_batchers", func(op *segment.Operation) any { return each(op.Batchers, addressText) }},
	{"call_targets", perCall(func(c *segment.Call) string { return text(c.Target[:]) })},
	{"call_values", perCall(func(c *segment.Call) string { return bytes(c.Value.PaddedBytes(32)) })},
	{"call_inputs", perCall(func(c *segment.Call) string { return bytes(c.Data) })},
	{"call_delegates", perCall(func(c *segment.Call) bool { return c.Delegate })},
	{"call_methods", perCall(func(c *segment.Call) string { return c.Method })},
	{"call_arguments", perCall(func(c *segment.Call) string { return c.Arguments })},
}

// perCall makes an array column with one item for each of an operation's calls.
func perCall[Value any](field func(*segment.Call) Value) func(*segment.Operation) any {
	return func(op *segment.Operation) any { return each(op.Calls, field) }
}
