package store

import (
	"cmp"
	"strconv"
	"strings"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/schema"
)

func hexOf(column string) string { return "'0x' || lower(hex(" + column + "))" }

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
	OperationCosts = Subject{From: "operation_costs", Expressions: map[string]string{"hash": "user_op_hash"}}
	Calls          = Subject{From: "calls", Needs: ofCalls}
	Transfers      = Subject{From: "transfer_rows FINAL", Expressions: map[string]string{
		"fromAddress": "sender",
		"toAddress":   "recipient",
	}}
	Events      = Subject{From: "contract_events"}
	Deployments = Subject{From: "deployments", Needs: OfRows}

	Bundles          = Subject{From: "bundles", Needs: OfRows, Expressions: countsOperations}
	RevertedBundles  = Subject{From: "reverted_bundles", Needs: ofReverted, Expressions: countsOperations}
	countsOperations = map[string]string{"operationCount": "operations"}
)

// Filter picks operations. What is nil does not matter.
type Filter struct {
	ChainIDs           []uint64
	Since, Until       *time.Time
	FromBlock, ToBlock *uint64

	Paymaster, Factory, Bundler, App *string
	Deploys                          *bool

	Sender, TransactionHash, Beneficiary, Token *string
	EntryPoint, EntryPointVersion, PaymentType  *string
	Success, Final                              *bool
	WalletKind, WalletFactory                   *string
	BuilderCode, Project                        *string
	CallTarget, CallMethod                      *string
}

// Adding returns some needs, with those of the filter.
func (f Filter) Adding(q coverage.Question) coverage.Question {
	q.Since, q.Until = cmp.Or(f.Since, q.Since), cmp.Or(f.Until, q.Until)
	q.FromBlock, q.ToBlock = f.FromBlock, f.ToBlock
	if f.Paymaster != nil {
		q.Paymasters = Addresses(*f.Paymaster)
	}
	if f.EntryPoint != nil {
		q.EntryPoint = new(common.HexToAddress(*f.EntryPoint))
	}
	if f.WalletFactory != nil {
		q.Factories = Addresses(*f.WalletFactory)
	}
	q.Calldata = q.Calldata || cmp.Or(f.App, f.Beneficiary, f.BuilderCode, f.CallTarget, f.CallMethod) != nil
	q.History = q.History || f.WalletKind != nil
	q.Projects = q.Projects || f.Project != nil
	return q
}

// Matching keeps the rows that a filter picks.
func (q *Query) Matching(f Filter) *Query {
	q.Needs = f.Adding(q.Needs)
	q.OnChains(f.ChainIDs).During(f.Since, f.Until).WithParties(f).SentBy(f.Sender)
	q.WithHash("transactionHash", f.TransactionHash)
	q.Equal("beneficiary", f.Beneficiary).Equal("token", f.Token).Equal("paymentType", f.PaymentType)
	q.Equal("entryPoint", f.EntryPoint).Equal("entryPointVersion", f.EntryPointVersion)
	WhereGiven(q, "block_number >= ?", f.FromBlock)
	WhereGiven(q, "block_number <= ?", f.ToBlock)
	WhereGiven(q, "success = ?", f.Success)
	WhereGiven(q, q.Expression("final")+" = ?", f.Final)
	WhereGiven(q, "has(builder_codes, ?)", f.BuilderCode)
	WhereGiven(
		q,
		"(chain_id, sender) IN (SELECT chain_id, wallet FROM wallet_kinds AS k WHERE k.wallet_kind = ?)",
		f.WalletKind,
	)
	WhereGiven(
		q, "(chain_id, sender) IN (SELECT chain_id, sender FROM sender_rows FINAL WHERE factory = ?)", f.WalletFactory,
	)
	q.inProject(f.Project)
	if f.WalletKind != nil || f.WalletFactory != nil {
		q.ByTime = false // each stretch of time would run the subquery again
	}
	if f.CallTarget != nil || f.CallMethod != nil {
		q.whereAlsoIn(Calls, func(calls *Query) { calls.OnChains(f.ChainIDs).During(f.Since, f.Until).calling(f) })
	}
	return q
}

// Blocks are some of a chain's, with the Unix times between which they lie.
type Blocks struct {
	ChainID uint64
	coverage.Range
	FromTime, ToTime uint32
}

// MatchingIn keeps the rows that a filter picks in some ranges of blocks, of which there must be one at least.
func (q *Query) MatchingIn(f Filter, ranges []Blocks) *Query {
	var conditions []string
	var values []any
	first, last := ranges[0].FromTime, ranges[0].ToTime
	for _, r := range ranges {
		conditions = append(conditions, "block_time BETWEEN ? AND ? AND chain_id = ? AND block_number BETWEEN ? AND ?")
		values = append(values, Time(r.FromTime), Time(r.ToTime), r.ChainID, r.From, r.To)
		first, last = min(first, r.FromTime), max(last, r.ToTime)
	}
	q.During(f.Since, f.Until)
	// These narrow the filter's subqueries too.
	f.Since, f.Until = new(Time(first)), new(Time(last).Add(time.Second))
	return q.Matching(f).Where(strings.Join(conditions, " OR "), values...)
}

func WhereGiven[T any](q *Query, condition string, value *T) {
	if value != nil {
		q.Where(condition, *value)
	}
}

// WithParties adds the conditions that the rollup can answer too.
func (q *Query) WithParties(f Filter) *Query {
	WhereGiven(q, "(factory IS NOT NULL) = ?", f.Deploys)
	for _, party := range []struct {
		column  string
		address *string
	}{{"paymaster", f.Paymaster}, {"factory", f.Factory}, {"bundler", f.Bundler}, {"app", f.App}} {
		WhereGiven(q, party.column+" = ?", party.address)
	}
	return q
}

// Senders selects the wallets of at least the operations that a filter picks, by its cheap conditions.
// It is empty if these leave all wallets of some chains.
func (f Filter) Senders(values Parameters) string {
	q := From("operation_rows")
	q.Values = values
	q.During(f.Since, f.Until).WithParties(f).SentBy(f.Sender)
	if len(q.conditions) == 0 {
		return ""
	}
	return q.OnChains(f.ChainIDs).Text("sender")
}

// OnlyChainsAndTimes reports whether a filter has no other condition.
func (f Filter) OnlyChainsAndTimes() bool {
	f.ChainIDs, f.Since, f.Until = nil, nil, nil
	return len(From("").Matching(f).conditions) == 0
}

// SentBy keeps one wallet's rows, if one is given. It looks up their times
// first, because a bloom index is read whole and so grows slower with history.
func (q *Query) SentBy(sender *string) *Query {
	if sender != nil {
		q.sender = sender
		q.senderTimes = q.Values.Bind("block_time IN (SELECT block_time FROM sender_rows WHERE sender = ?)", *sender)
	}
	return q.Equal("sender", sender)
}

// WithHash keeps the rows that have an operation's or a transaction's hash in a field. It too looks up their
// times first.
func (q *Query) WithHash(field string, hash *string) *Query {
	if hash != nil {
		const suffixDigits = 16
		suffix, _ := strconv.ParseUint((*hash)[len(*hash)-suffixDigits:], 16, 64)
		q.ByTime = false
		q.Where("block_time IN (SELECT block_time FROM hash_rows WHERE suffix = ?)", suffix)
	}
	return q.Equal(field, hash)
}

// calling picks among calls.
func (q *Query) calling(f Filter) *Query {
	if f.CallMethod != nil {
		method := strings.ToLower(*f.CallMethod)
		q.Where("lower(method) = ? OR selector = ?", method, method)
	}
	return q.Equal("target", f.CallTarget)
}

// CallsMatching selects the calls that a filter names, of the operations that it picks.
func CallsMatching(f Filter) *Query {
	q := Calls.ByTime().OnChains(f.ChainIDs).During(f.Since, f.Until).calling(f)
	q.item = "call_index"
	q.Needs = f.Adding(q.Needs)
	f.CallTarget, f.CallMethod = nil, nil
	if !f.OnlyChainsAndTimes() {
		q.whereAlsoIn(Operations, func(operations *Query) { operations.Matching(f) })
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

// IsFinal stands for the column `final` of a table of rows, which tells only how they were first read.
var IsFinal = schema.Rule("is_final")

// AfterAddress keeps the rows that follow one in the order of chains and addresses.
func (q *Query) AfterAddress(chainID uint64, address string) *Query {
	return q.Where("(chain_id, address) > (?, ?)", chainID, address)
}

// inProject keeps a project's operations, if one is given. It follows the rule project, but needs no join.
func (q *Query) inProject(name *string) {
	if name == nil {
		return
	}
	wanted := "(SELECT max(precedence) FROM projects WHERE project = ?)"
	deployed := "(SELECT chain, wallet FROM internal_project_wallets WHERE precedence "
	own := schema.Rule("own_precedence")
	q.Where(own+" >= "+wanted, *name)
	q.Where("(chain_id, sender) NOT IN "+deployed+"< "+wanted+")", *name)
	q.Where(own+" = "+wanted+" OR (chain_id, sender) IN "+deployed+"= "+wanted+")", *name, *name)
	q.ByTime = false // each stretch of time would run the subqueries again
}
