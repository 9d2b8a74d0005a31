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
)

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
