package store

import (
	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"

	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/schema"
)

func hexOf(column string) string { return "'0x' || lower(hex(" + column + "))" }

var eachCall = "operation_rows FINAL " + schema.Rule("each_call")

// What the kinds of row need.
var (
	OfRows     = coverage.Question{Rows: true}
	ofCalls    = coverage.Question{Rows: true, Calldata: true}
	ofReverted = coverage.Question{Rows: true, RevertedBundles: true}
)

// The subjects of operations and their parts.
var (
	// Operations reads the table in place of user_operations, whose further columns are slow.
	Operations = Subject{From: "operation_rows FINAL", Needs: OfRows, Expressions: map[string]string{
		"hash":          "user_op_hash",
		"final":         IsFinal,
		"nonceKey":      "bitShiftRight(nonce, 64)",
		"nonceSequence": "toUInt256(toUInt64(nonce))",
		"initCode":      hexOf("init_code"),
		"callData":      hexOf("call_data"),
		"paymasterData": hexOf("paymaster_data"),
		"signature":     hexOf("signature"),
		"builderCodes":  "CAST(builder_codes, 'Array(String)')",
		"revertData":    hexOf("revert_data"),

		"priorityFeePaid": schema.Rule("priority_fee_paid"),
		"penaltyGas":      schema.Rule("penalty_gas"),
		"penaltyGasMin":   schema.Rule("penalty_gas_min"),
		"penaltyGasMax":   schema.Rule("penalty_gas_max"),
		"inferredFailure": schema.Rule("inferred_failure"),
	}}
	OperationCosts    = Subject{From: "operation_costs", Expressions: map[string]string{"hash": "user_op_hash"}}
	OperationProjects = Subject{From: "operation_projects", Expressions: map[string]string{"hash": "user_op_hash"}}
	// Calls has its operations' columns too, so that their filter applies.
	Calls = Subject{From: eachCall, Needs: ofCalls, Expressions: map[string]string{
		"final":     IsFinal,
		"callIndex": schema.Rule("call_index"),
		"value":     schema.Rule("call_value"),
		"data":      hexOf("input"),
		"selector":  schema.Rule("selector_of", "input"),
		"method":    "nullIf(name, '')",
		"arguments": "nullIf(json, '')",
	}}
	Transfers = Subject{From: "transfer_rows FINAL", Needs: OfRows, Expressions: map[string]string{
		"fromAddress": "sender",
		"toAddress":   "recipient",
	}}
	Events      = Subject{From: "contract_events"}
	Deployments = Subject{From: "deployments", Needs: OfRows}

	Bundles          = Subject{From: "bundles", Needs: OfRows, Expressions: countsOperations}
	RevertedBundles  = Subject{From: "reverted_bundles", Needs: ofReverted, Expressions: countsOperations}
	countsOperations = map[string]string{"operationCount": "operations"}
	BundleCosts      = Subject{From: "bundle_costs"}
)

// Refusals selects the operations of reverted bundles.
func Refusals() *Query {
	q := Subject{From: "refused_operations", Needs: ofReverted}.With(map[string]string{"hash": "user_op_hash"}).ByTime()
	q.item = "operation_index"
	return q
}

// PlainEventsOf selects what a Safe did outside operations.
func PlainEventsOf(wallet string) *Query {
	const source = `wallet_event_rows FINAL
		ARRAY JOIN arrayEnumerate(events) AS item, events AS event, subjects AS s, numbers AS n, vias AS v`
	q := Subject{From: source, Needs: coverage.Question{Safes: true, NoOperations: true}, Expressions: map[string]string{
		"subject": "nullIf(s, '')", "number": "nullIf(n, 0)", "via": "nullIf(v, '')",
	}}.All()
	q.item = "item"
	return q.Where("wallet = ? AND user_op_hash = '' AND event != 'kind'", wallet)
}

// TransfersOf selects the transfers from or to some wallets, or with nil all.
func TransfersOf(wallets []string) *Query {
	q := Transfers.ByTime()
	q.item = "item"
	if wallets != nil {
		q.Where("sender IN ? OR recipient IN ?", SortedSet(wallets), SortedSet(wallets))
	}
	return q
}

// Addresses turns stored texts into addresses. An empty text gives the zero address.
func Addresses(texts ...string) (addresses []common.Address) {
	for _, text := range texts {
		addresses = append(addresses, common.HexToAddress(text))
	}
	return addresses
}

// Texts turns addresses into stored texts. No addresses give nil.
func Texts(addresses []common.Address) (texts []string) {
	for _, address := range addresses {
		texts = append(texts, hexutil.Encode(address[:]))
	}
	return texts
}

// IsFinal stands for the column `final` of a table of rows, which tells only how they were first read.
var IsFinal = schema.Rule("is_final")
