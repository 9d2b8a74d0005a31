package store

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/ClickHouse/clickhouse-go/v2"
	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/schema"
)

// Filter picks operations. What is nil does not matter.
type Filter struct {
	ChainIDs           []uint64
	Since, Until       *time.Time
	FromBlock, ToBlock *uint64

	Paymaster, Factory, Bundler, App *string
	Deploys                          *bool
	HasPaymaster                     bool
	// Unknown names the keys of totals, such as walletKind, for which they have no value.
	Unknown []string
	First   *First

	Sender, TransactionHash, Beneficiary, Token *string
	EntryPoint, EntryPointVersion, PaymentType  *string
	Success, Final, Watched, Contested          *bool
	WalletKind, WalletFactory                   *string
	BuilderCode, Project                        *string
	CallTarget, CallMethod                      *string

	// Each of these picks the operations that have any one of its values.
	Senders, Paymasters, Apps, Projects []string
}

// First picks the operations that are their wallet's first, or those that are not.
type First struct {
	Is      bool
	IsWhole string // the SQL condition that all operations before a row's are stored
	// HasUndecided says that some may be either, and so are left out.
	HasUndecided bool
}

// mayBeFirst picks the operations that are their wallet's first only if they are its earliest.
const mayBeFirst = "toUInt64(nonce) = 0 AND factory IS NULL"

// WalletID is the rule wallet_id.
var WalletID = schema.Rule("wallet_id")

// FirstOperationAmong is the rule first_operation for the wallets that a condition on their ids picks.
func FirstOperationAmong(ids string) string {
	return schema.Rule("first_operation", schema.Rule("is_earliest_among", ids))
}

// IsNewAmong is FirstOperationAmong where that is known, and else false. The operations' table must be named o.
func IsNewAmong(ids string) string {
	return "coalesce(" + FirstOperationAmong(ids) + ", " + schema.Rule("if_whole") + ", false)"
}

// HasUndecided reports whether any operation that a query picks may be its wallet's first, or may not.
// It narrows the query to those.
func HasUndecided(ctx context.Context, db clickhouse.Conn, q *Query, isWhole string) (bool, error) {
	q.Where("NOT (" + isWhole + ")")
	first := FirstOperationAmong(q.Where(mayBeFirst).amongSenders())
	count, err := Count(ctx, db, q.Where(first+" IS NULL"))
	return count > 0, err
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
	q.Calldata = q.Calldata || f.lacks("app") || f.lacks("builderCode")
	q.History = q.History || f.WalletKind != nil || f.lacks("walletKind") || f.lacks("factory")
	q.History = q.History || f.First != nil && f.First.HasUndecided
	q.Projects = q.Projects || f.Project != nil || f.Projects != nil || f.Contested != nil
	return q
}

func (f Filter) lacks(key string) bool { return slices.Contains(f.Unknown, key) }

// Matching keeps the rows that a filter picks.
func (q *Query) Matching(f Filter) *Query {
	q.Needs = f.Adding(q.Needs)
	q.OnChains(f.ChainIDs).During(f.Since, f.Until).WithParties(f).SentBy(f.Sender).SentByAny(f.Senders)
	q.AmongGiven("paymaster", f.Paymasters).AmongGiven("app", f.Apps)
	q.WithHash("transactionHash", f.TransactionHash)
	q.Equal("beneficiary", f.Beneficiary).Equal("token", f.Token).Equal("paymentType", f.PaymentType)
	q.Equal("entryPoint", f.EntryPoint).Equal("entryPointVersion", f.EntryPointVersion)
	WhereGiven(q, "block_number >= ?", f.FromBlock)
	WhereGiven(q, "block_number <= ?", f.ToBlock)
	WhereGiven(q, "success = ?", f.Success)
	WhereGiven(q, q.Expression("final")+" = ?", f.Final)
	WhereGiven(q, "((chain_id, ifNull(paymaster, '')) IN (SELECT chain_id, paymaster FROM policies)) = ?", f.Watched)
	WhereGiven(q, "has(builder_codes, ?)", f.BuilderCode)
	q.withWallets(f)
	for _, key := range f.Unknown {
		switch {
		case key == "token":
			q.Where("token IS NULL")
		case key == "builderCode":
			q.Where("empty(builder_codes)")
		case key != "walletKind" && key != "factory" && !slices.Contains(OptionalParties, key):
			q.Where("false") // it always has a value
		}
	}
	WhereGiven(q, "has(call_targets, ?)", f.CallTarget) // which has an index
	if f.CallMethod != nil {
		q.Where("arrayExists((target, name, input) -> " + f.isCall(q.Values) + ", call_targets, call_methods, call_inputs)")
	}
	return q
}

// ownWallets stands in a condition for the ids of the query's senders. It is filled in last, so that each stretch
// of time looks up only its own.
const ownWallets = "{own_wallets}"

// withWallets adds the conditions that rest on the senders' stored facts.
func (q *Query) withWallets(f Filter) *Query {
	kinds := WalletID + " IN (SELECT id FROM (" + schema.Rule("kinds_by_id", ownWallets) + ")"
	deployed := WalletID + " IN (SELECT id FROM (" + schema.Rule("deployers", ownWallets) + ")"
	before := len(q.conditions)
	WhereGiven(q, kinds+" WHERE wallet_kind = ?)", f.WalletKind)
	if f.lacks("walletKind") {
		q.Where("NOT (" + kinds + "))")
	}
	if factory := f.WalletFactory; factory != nil {
		q.Where("ifNull(factory = ?, "+deployed+" WHERE deployer = ?))", *factory, *factory)
	}
	if f.lacks("factory") {
		q.Where("factory IS NULL AND NOT (" + deployed + "))")
	}
	if f.First != nil {
		q.Where("ifNull("+FirstOperationAmong(ownWallets)+", if("+f.First.IsWhole+", true, NULL)) = ?", f.First.Is)
	}
	if q.inProjects(f); len(q.conditions) > before {
		q.superset = f.cheaply(q.Values)
	}
	return q
}

// withOwnWallets fills in ownWallets.
func (q *Query) withOwnWallets(conditions string) string {
	if q.superset == nil {
		return conditions
	}
	operations := q.superset.Clone()
	if since, until := SecondsOf(q.Since), SecondsOf(q.Until); since > 0 || until < EndOfTime.Unix() {
		operations.Where(fmt.Sprintf("block_time >= toDateTime(%d) AND block_time <= toDateTime(%d)", since, until))
	}
	return strings.ReplaceAll(conditions, ownWallets, operations.amongSenders())
}

// amongSenders is the condition that the column id names the sender of one of a query's operations.
func (q *Query) amongSenders() string {
	if len(q.conditions) == 0 {
		return "true"
	}
	return "id IN (" + q.Text(WalletID) + ")"
}

// Blocks are some of a chain's, with the Unix times between which they lie.
type Blocks struct {
	ChainID uint64
	coverage.Range
	FromTime, ToTime uint32
}

// MatchingIn keeps the rows that a filter picks in some blocks.
func (q *Query) MatchingIn(f Filter, blocks Blocks) *Query {
	q.During(f.Since, f.Until)
	// These narrow the filter's subqueries too.
	f.Since, f.Until = new(Time(blocks.FromTime)), new(Time(blocks.ToTime).Add(time.Second))
	return q.Matching(f).Where("chain_id = ? AND block_number BETWEEN ? AND ?", blocks.ChainID, blocks.From, blocks.To)
}

func WhereGiven[T any](q *Query, condition string, value *T) {
	if value != nil {
		q.Where(condition, *value)
	}
}

// OptionalParties are those that an operation may lack, by their columns.
var OptionalParties = []string{"paymaster", "bundler", "app"}

// WithParties adds the conditions that the rollup can answer too.
func (q *Query) WithParties(f Filter) *Query {
	if f.HasPaymaster {
		q.Where("paymaster IS NOT NULL")
	}
	for _, party := range OptionalParties {
		if f.lacks(party) {
			q.Where(party + " IS NULL")
		}
	}
	WhereGiven(q, "(factory IS NOT NULL) = ?", f.Deploys)
	for _, party := range []struct {
		column  string
		address *string
	}{{"paymaster", f.Paymaster}, {"factory", f.Factory}, {"bundler", f.Bundler}, {"app", f.App}} {
		WhereGiven(q, party.column+" = ?", party.address)
	}
	return q
}

// cheaply selects at least the operations that a filter picks, on any chain.
func (f Filter) cheaply(values Parameters) *Query {
	q := From("operation_rows")
	q.Values = values
	f.HasPaymaster = false // it leaves most of them
	return q.During(f.Since, f.Until).WithParties(f).SentBy(f.Sender).SentByAny(f.Senders)
}

// AmongSenders is a condition on the column id. It holds at least for the senders that a filter picks.
func (f Filter) AmongSenders(values Parameters) string {
	q := f.cheaply(values)
	if len(q.conditions) > 0 {
		q.OnChains(f.ChainIDs)
	}
	return q.amongSenders()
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

// SentByAny is SentBy for a list, unless that is nil.
func (q *Query) SentByAny(senders []string) *Query {
	if senders != nil {
		q.Where("block_time IN (SELECT block_time FROM sender_rows WHERE sender IN ?)", SortedSet(senders))
	}
	return q.AmongGiven("sender", senders)
}

// WithHash keeps the rows that have an operation's or a transaction's hash in a field. It too looks up their
// times first.
func (q *Query) WithHash(field string, hash *string) *Query {
	if hash != nil {
		q.WithHashes(field, []string{*hash})
	}
	return q
}

// WithHashes is WithHash for any of several.
func (q *Query) WithHashes(field string, hashes []string) *Query {
	const suffixDigits = 16
	suffixes := make([]uint64, len(hashes))
	for i, hash := range hashes {
		suffixes[i], _ = strconv.ParseUint(hash[len(hash)-suffixDigits:], 16, 64)
	}
	q.ByTime = false
	return q.Where("block_time IN (SELECT block_time FROM hash_rows WHERE suffix IN ?)", suffixes).Among(field, hashes)
}

// isCall is the condition that a call's target, name and input are those that a filter names.
func (f Filter) isCall(values Parameters) string {
	conditions := []string{"true"}
	if f.CallMethod != nil {
		method := strings.ToLower(*f.CallMethod)
		isMethod := "(name != '' AND lower(name) = ? OR ifNull(" + schema.Rule("selector_of", "input") + " = ?, false))"
		conditions = append(conditions, values.Bind(isMethod, method, method))
	}
	if f.CallTarget != nil {
		conditions = append(conditions, values.Bind("target = ?", *f.CallTarget))
	}
	return strings.Join(conditions, " AND ")
}

// CallsMatching selects the calls that a filter names, of the operations that it picks.
func CallsMatching(f Filter) *Query {
	q := Calls.ByTime()
	q.item = q.Expression("callIndex")
	q.Where(f.isCall(q.Values))
	f.CallMethod = nil
	return q.Matching(f)
}

// AfterAddress keeps the rows that follow one in the order of chains and addresses.
func (q *Query) AfterAddress(chainID uint64, address string) *Query {
	return q.Where("(chain_id, address) > (?, ?)", chainID, address)
}

// ProjectAmong is an operation's project, for the wallets that a condition on their ids picks.
func ProjectAmong(ids string) string {
	return schema.Rule("project_of", "("+schema.Rule("project_ranks", ids)+" AS project_ranks)")
}

// inProjects adds the conditions on an operation's project.
func (q *Query) inProjects(f Filter) *Query {
	WhereGiven(q, ProjectAmong(ownWallets)+" = ?", f.Project)
	if f.Projects != nil {
		names, _ := json.Marshal(f.Projects) // a name may have a comma
		q.Where("has(JSONExtract(?, 'Array(String)'), "+ProjectAmong(ownWallets)+")", string(names))
	}
	others := schema.Rule("other_projects_of", schema.Rule("project_ranks", ownWallets))
	WhereGiven(q, "notEmpty("+others+") = ?", f.Contested)
	return q
}
