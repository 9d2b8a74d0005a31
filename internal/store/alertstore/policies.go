package alertstore

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"time"

	"github.com/ClickHouse/clickhouse-go/v2"
	"github.com/ethereum/go-ethereum/common"
	"github.com/shopspring/decimal"

	"github.com/opscope/opscope/internal/config"
	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/internal/store/depositstore"
	"github.com/opscope/opscope/schema"
)

// Policies are those of the watched paymasters.
var Policies = store.Subject{
	From: "policies", Expressions: map[string]string{"address": "paymaster", "watched": "true"},
}

// fewOperations are read sooner than the view of violations is planned again.
const fewOperations = 100_000

func violationsSource(since, until time.Time) string {
	return fmt.Sprintf("internal_violations(since = %d, until = %d)", store.SecondsOf(since), store.SecondsOf(until))
}

// Violations selects the operations that a filter picks, of those that have passed a cap or called a stranger.
func Violations(ctx context.Context, db clickhouse.Conn, f store.Filter) *store.Query {
	whole := violationsSource(*cmp.Or(f.Since, new(time.Time)), *cmp.Or(f.Until, &store.EndOfTime))
	q := store.Subject{From: whole, Needs: store.OfRows}.ByTime().Matching(f)
	const query = `
		SELECT (SELECT groupUniqArray(paymaster) FROM policies),
			toBool((SELECT countIf(notEmpty(allowed_contracts)) FROM policies) > 0),
			toBool(countIf(cap_project != '') > 0), toBool(countIf(cap_chain = 0) > 0),
			toBool(countIf(cap = 'month') > 0),
			((SELECT (count(), min(block_time), max(block_time)) FROM operation_rows) AS stored).1, stored.2, stored.3
		FROM internal_caps`
	var watched []string
	var acrossChains, monthly bool
	var operations uint64
	var first, last time.Time
	err := store.ScanOne(ctx, db, query, nil,
		&watched, &q.Needs.Calldata, &q.Needs.Projects, &acrossChains, &monthly, &operations, &first, &last)
	q.Until = store.Earlier(q.Until, last.Add(time.Second))
	q.SourceOfStretch = func(start, end time.Time) store.Source {
		// The view reads from the start of a month, so within the first one a short stretch saves nothing.
		if month := store.MonthOf(start); operations < fewOperations || !month.After(first) || !month.After(q.Since) {
			return store.Source{From: violationsSource(q.Since, end), Since: q.Since}
		}
		return store.Source{From: violationsSource(start, end), Since: start}
	}
	// What came earlier in the month counts too, and so may another chain or paymaster.
	if f.Paymaster == nil || q.Needs.Projects {
		q.Needs.Paymasters = store.Addresses(watched...)
	}
	if acrossChains {
		q.ChainIDs = nil
	}
	if f.Since != nil {
		q.Needs.Since = new(f.Since.Truncate(store.OneDay))
		if monthly {
			q.Needs.Since = new(store.MonthOf(*f.Since))
		}
	}
	return q.Refuse(err)
}

// CountUnpricedUnderCaps adds to a query's needs the prices that its period's caps in dollars lack.
func CountUnpricedUnderCaps(ctx context.Context, db clickhouse.Conn, q *store.Query) {
	query := `
		WITH ? AS earliest, ? AS latest, ` + schema.Rule("capped_operations") + `
		SELECT uniqExact(user_op_hash) FROM capped WHERE unit = 'usd' AND cost_usd IS NULL`
	q.Refuse(store.ScanOne(ctx, db, query, []any{*cmp.Or(q.Needs.Since, new(time.Time)), q.Until}, &q.Needs.Unpriced))
}

// Needs returns the chains that a cap counts, and what its use needs of them, given the watched paymasters.
func (u *CapUse) Needs(watched []depositstore.DepositKey) (chainIDs []uint64, q coverage.Question) {
	q = coverage.Question{Since: &u.Since, Projects: u.Project != ""}
	if u.Unit == "usd" {
		q.Unpriced = u.Unpriced
	}
	chainIDs = []uint64{}
	for _, key := range watched {
		if u.Counts(key) {
			chainIDs = append(chainIDs, key.ChainID)
			q.Paymasters = append(q.Paymasters, common.HexToAddress(key.Paymaster))
		}
	}
	return chainIDs, q
}

// Watched returns the paymasters that have a policy, each with its chain.
func Watched(ctx context.Context, db clickhouse.Conn) ([]depositstore.DepositKey, error) {
	const query = "SELECT chain_id, paymaster, '' FROM policies"
	return store.Collect(ctx, db, query, nil, func(k *depositstore.DepositKey) []any { return k.Targets() })
}

// StorePolicies hands those of some chains to the views, and so to every other role.
func StorePolicies(ctx context.Context, db clickhouse.Conn, chainIDs []uint64, of func(uint64) []config.Policy) error {
	var items []string
	for _, id := range chainIDs {
		for _, p := range of(id) {
			p.ChainID = id
			item, _ := json.Marshal(p) // plain data always encodes
			items = append(items, string(item))
		}
	}
	slices.Sort(items)
	list := "[" + strings.Join(items, ",") + "]"
	if stored, err := ReadPolicies(ctx, db); err != nil || stored == list {
		return err
	}
	return WritePolicies(ctx, db, list)
}

// WritePolicies replaces all policies with a JSON list, which the view policies reads.
func WritePolicies(ctx context.Context, db clickhouse.Conn, list string) error {
	stamp, err := store.NextStamp(ctx, db, "policy_rows", "written_at")
	if err != nil {
		return err
	}
	return store.Insert(ctx, db, "policy_rows", "policies, written_at", func(add func(...any)) { add(list, stamp) })
}

// ReadPolicies returns the list that was last written, or "".
func ReadPolicies(ctx context.Context, db clickhouse.Conn) (list string, err error) {
	err = store.ScanOne(ctx, db, "SELECT argMax(policies, written_at) FROM policy_rows", nil, &list)
	return list, err
}

// CapUse is how much of a cap is used in one day or month.
type CapUse struct {
	// The key lacks an EntryPoint, a chain if it is across chains, and a paymaster if it is a project's.
	depositstore.DepositKey
	Project       string
	Cap, Unit     string
	Since         time.Time // when the period began
	Allowed, Used decimal.Decimal

	// What makes up the use: the period's operations, or those of its largest wallet, or its largest one.
	Wallet, Operation string
	Operations        uint64
	Spend             *big.Int // 0 across chains
	SpendUSD          *float64 // nil unless all have a price

	Unpriced      uint64 // of all the period's operations
	UnpricedSince *time.Time
}

// CapUses returns that of every cap in the present day or month.
func CapUses(ctx context.Context, db clickhouse.Conn) ([]CapUse, error) {
	var caps uint64 // most installations have none, and the view takes long to plan
	if err := store.ScanOne(ctx, db, "SELECT count() FROM internal_caps", nil, &caps); err != nil || caps == 0 {
		return nil, err
	}
	return readCapUses(ctx, db, "now('UTC')")
}

// CapUsesOn returns that of every cap on a day, or in the whole month of that day.
func CapUsesOn(ctx context.Context, db clickhouse.Conn, day store.Day) ([]CapUse, error) {
	return readCapUses(ctx, db, fmt.Sprintf("toDateTime(%d, 'UTC')", day.Start().Unix()))
}

func readCapUses(ctx context.Context, db clickhouse.Conn, moment string) ([]CapUse, error) {
	query := `
		SELECT ifNull(chain_id, 0), ifNull(paymaster, ''), '', ifNull(project, ''), cap, unit, period_start,
			allowed, used, ifNull(wallet, ''), ifNull(user_op_hash, ''),
			operations, ifNull(spend, 0), spend_usd, unpriced_operations, unpriced_since
		FROM (` + schema.Rule("cap_use", moment) + `)
		ORDER BY project NULLS FIRST, paymaster, chain_id, cap, unit`
	return store.Collect(ctx, db, query, nil, func(u *CapUse) []any {
		return u.Targets(&u.Project, &u.Cap, &u.Unit, &u.Since, &u.Allowed, &u.Used, &u.Wallet, &u.Operation,
			&u.Operations, &u.Spend, &u.SpendUSD, &u.Unpriced, &u.UnpricedSince)
	})
}

// CheckedCalls counts a paymaster's operations of one day that its list of contracts does not allow.
type CheckedCalls struct {
	depositstore.DepositKey // without an EntryPoint
	// Forbidden ones called a contract outside the list. What unknown ones called cannot be read.
	Forbidden, Unknown                  uint64
	ForbiddenContract, UnknownOperation string // the first of each
}

// CheckCalls returns them for each paymaster that has any.
func CheckCalls(ctx context.Context, db clickhouse.Conn, day store.Day) ([]CheckedCalls, error) {
	query := `
		WITH ? AS calls_since, ? AS latest,
			arrayFirst(target -> NOT has(allowed_contracts, target), call_targets) AS unlisted
		SELECT chain_id, payer, '', countIf(forbidden), countIf(unread),
			argMinIf(unlisted, block_time, forbidden), argMinIf(user_op_hash, block_time, unread)
		FROM (` + schema.Rule("disallowed_calls") + `)
		GROUP BY chain_id, payer`
	return store.Collect(ctx, db, query, []any{day.Start(), day.End()}, func(c *CheckedCalls) []any {
		return c.Targets(&c.Forbidden, &c.Unknown, &c.ForbiddenContract, &c.UnknownOperation)
	})
}
