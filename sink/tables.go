package sink

import (
	"context"

	"github.com/ClickHouse/clickhouse-go/v2"
	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/internal/segment"
	"github.com/opscope/opscope/internal/store"
)

// table is a table of rows that claims own.
type table struct {
	name    string
	key     string // its ORDER BY, which a tombstone must repeat
	columns string
	rows    func(*segment.Decoded, *row)
}

const (
	placeKey     = "block_time, chain_id, block_number, position"
	placeColumns = placeKey + ", version, final, transaction_hash, log_index, "
)

func (t *table) insert(ctx context.Context, db clickhouse.Conn, segments []*segment.Decoded) error {
	return store.Insert(ctx, db, t.name, t.columns, func(add func(...any)) {
		r := &row{add: add}
		for _, r.segment = range segments {
			if r.segment.Claim != nil {
				t.rows(r.segment, r)
			}
		}
	})
}

var tables = []table{operations, depositEvents, rawBlocks}

var depositEvents = table{
	name:    "deposit_rows",
	key:     placeKey,
	columns: placeColumns + "entry_point, account, kind, value, recipient, seconds",
	rows: func(decoded *segment.Decoded, r *row) {
		for _, e := range decoded.DepositEvents {
			r.place(&e.Place)
			r.put(text(e.EntryPoint[:]), text(e.Account[:]), e.Kind, r.amount(e.Value), address(e.Recipient), nullUnless(e.Seconds != 0, e.Seconds))
			r.end()
		}
	},
}

var rawBlocks = table{
	name:    "raw_block_rows",
	key:     "block_time, chain_id, block_number",
	columns: "block_time, chain_id, block_number, version, data",
	rows: func(decoded *segment.Decoded, r *row) {
		for _, block := range decoded.RawBlocks {
			r.put(store.Time(block.Time), decoded.ChainID, block.Number, uint64(decoded.Claim.Version), bytes(block.Data))
			r.end()
		}
	},
}

var operations = table{
	name: "operation_rows",
	key:  placeKey,
	columns: placeColumns + `user_op_hash, entry_point, entry_point_version, sender, nonce, paymaster, factory, bundler,
		success, actual_gas_cost, actual_gas_used, calldata_source,
		beneficiary, aggregator, init_code, call_data, call_gas_limit, verification_gas_limit, pre_verification_gas,
		max_fee_per_gas, max_priority_fee_per_gas, paymaster_verification_gas_limit, paymaster_post_op_gas_limit,
		paymaster_data, signature`,
	rows: func(decoded *segment.Decoded, r *row) {
		for i := range decoded.Operations {
			op := &decoded.Operations[i]
			r.place(&op.Place)
			r.put(text(op.Hash[:]), text(op.EntryPoint[:]), op.EntryPointVersion, text(op.Sender[:]), r.amount(&op.Nonce),
				address(op.Paymaster), address(op.Factory), address(op.Bundler),
				op.Success, r.amount(&op.ActualGasCost), r.amount(&op.ActualGasUsed), op.CalldataSource)
			if q := op.Request; q != nil {
				r.put(address(q.Beneficiary), address(q.Aggregator), bytes(q.InitCode), bytes(q.CallData),
					r.amount(&q.CallGasLimit), r.amount(&q.VerificationGasLimit), r.amount(&q.PreVerificationGas),
					r.amount(&q.MaxFeePerGas), r.amount(&q.MaxPriorityFeePerGas),
					r.amount(q.PaymasterVerificationGasLimit), r.amount(q.PaymasterPostOpGasLimit),
					nullUnless(op.Paymaster != common.Address{}, bytes(q.PaymasterData)), bytes(q.Signature))
			} else {
				r.nulls(13)
			}
			r.end()
		}
	},
}
