package sink

import (
	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/internal/segment"
)

var operations = table{
	name:    "operation_rows",
	key:     placeKey,
	columns: placeColumns + eventColumns + requestColumns + outcomeColumns + callColumns,
	rows: func(decoded *segment.Decoded, r *row) {
		for i := range decoded.Operations {
			op := &decoded.Operations[i]
			r.place(&op.Place)
			r.event(op)
			r.request(op)
			r.outcome(op)
			r.calls(op)
			r.end()
		}
	},
}

const eventColumns = `user_op_hash, entry_point, entry_point_version, sender, nonce, paymaster, factory, bundler,
	success, actual_gas_cost, actual_gas_used, calldata_source, hash_verified, `

func (r *row) event(op *segment.Operation) {
	r.put(text(op.Hash[:]), text(op.EntryPoint[:]), op.EntryPointVersion, text(op.Sender[:]), r.amount(&op.Nonce),
		address(op.Paymaster), address(op.Factory), address(op.Bundler),
		op.Success, r.amount(&op.ActualGasCost), r.amount(&op.ActualGasUsed), op.CalldataSource, op.HashVerified)
}

const requestColumns = `beneficiary, aggregator, init_code, call_data, call_gas_limit, verification_gas_limit, pre_verification_gas,
	max_fee_per_gas, max_priority_fee_per_gas, paymaster_verification_gas_limit, paymaster_post_op_gas_limit, paymaster_data, signature, `

func (r *row) request(op *segment.Operation) {
	q := op.Request
	if q == nil {
		r.nulls(13)
		return
	}
	r.put(address(q.Beneficiary), address(q.Aggregator), bytes(q.InitCode), bytes(q.CallData),
		r.amount(&q.CallGasLimit), r.amount(&q.VerificationGasLimit), r.amount(&q.PreVerificationGas),
		r.amount(&q.MaxFeePerGas), r.amount(&q.MaxPriorityFeePerGas),
		r.amount(q.PaymasterVerificationGasLimit), r.amount(q.PaymasterPostOpGasLimit),
		nullUnless(op.Paymaster != common.Address{}, bytes(q.PaymasterData)), bytes(q.Signature))
}

const outcomeColumns = "payment_type, token, token_amount, failure_kind, revert_message, revert_data, log_indexes, created_contracts, "

func (r *row) outcome(op *segment.Operation) {
	switch {
	case op.TokenCharge != nil:
		r.put("token", address(op.TokenCharge.Token), r.amount(&op.TokenCharge.Amount))
	case op.Paymaster != common.Address{}:
		r.put("sponsored", nil, nil)
	default:
		r.put("self", nil, nil)
	}
	if f := op.Failure; f != nil {
		r.put(f.Kind, words(f.Message), words(bytes(f.Data)))
	} else {
		r.nulls(3)
	}
	r.put(op.LogIndexes, each(op.Created, func(created *common.Address) string { return text(created[:]) }))
}

const callColumns = "calls_status, app, method, call_targets, call_values, call_inputs, call_delegates, call_methods, call_arguments"

func (r *row) calls(op *segment.Operation) {
	r.put(words(op.CallsStatus))
	if int(op.MainCall) < len(op.Calls) {
		r.put(text(op.Calls[op.MainCall].Target[:]), words(op.Calls[op.MainCall].Method))
	} else {
		r.nulls(2)
	}
	r.put(each(op.Calls, func(c *segment.Call) string { return text(c.Target[:]) }),
		each(op.Calls, func(c *segment.Call) string { return bytes(c.Value.PaddedBytes(32)) }),
		each(op.Calls, func(c *segment.Call) string { return bytes(c.Data) }),
		each(op.Calls, func(c *segment.Call) bool { return c.Delegate }),
		each(op.Calls, func(c *segment.Call) string { return c.Method }),
		each(op.Calls, func(c *segment.Call) string { return c.Arguments }))
}
