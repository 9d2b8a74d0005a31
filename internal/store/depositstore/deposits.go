// Package depositstore reads deposits' balances, charges and ledgers, and checks them.
package depositstore

import (
	"context"
	"math/big"
	"time"

	"github.com/ClickHouse/clickhouse-go/v2"

	"github.com/opscope/opscope/contracts"
	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/store"
)

// DepositKey names a deposit. Addresses are lower-case text.
type DepositKey struct {
	ChainID               uint64
	Paymaster, EntryPoint string
}

func (k *DepositKey) Targets(more ...any) []any {
	return append([]any{&k.ChainID, &k.Paymaster, &k.EntryPoint}, more...)
}

// DepositFilter picks deposits. An empty list picks all.
type DepositFilter struct {
	ChainIDs   []uint64
	Paymasters []string
}

func (f DepositFilter) condition(paymasterColumn string, before ...any) (sql string, args []any) {
	sql, args = paymasterColumn+" IS NOT NULL", before
	if len(f.ChainIDs) > 0 {
		sql += " AND chain_id IN ?"
		args = append(args, store.SortedSet(f.ChainIDs))
	}
	if len(f.Paymasters) > 0 {
		sql += " AND " + paymasterColumn + " IN ?"
		args = append(args, store.SortedSet(f.Paymasters))
	}
	return sql, args
}

// ChargedDeposit is one that has paid for operations.
type ChargedDeposit struct {
	DepositKey
	Until time.Time // no charge is later
}

// ChargedDeposits lists them.
func ChargedDeposits(ctx context.Context, db clickhouse.Conn, f DepositFilter) ([]ChargedDeposit, error) {
	condition, args := f.condition("paymaster")
	query := `
		SELECT chain_id, paymaster, entry_point, toDateTime(last_day + 1, 'UTC')
		FROM charged_rows FINAL WHERE ` + condition
	return store.Collect(ctx, db, query, args, func(d *ChargedDeposit) []any { return d.Targets(&d.Until) })
}

// DepositEvent is a deposit, a withdrawal or a change of stake.
type DepositEvent struct {
	DepositKey
	Block, Position        uint64
	Time                   time.Time
	Kind                   string
	Value                  *big.Int // nil if it has none, or it is unknown
	Seconds                uint64
	Transaction, Recipient string
	LogIndex               uint32
}

func readDepositEvents(ctx context.Context, db clickhouse.Conn, condition string, args []any) ([]DepositEvent, error) {
	query := `
		SELECT chain_id, account, entry_point, block_number, position, block_time, kind, value, ifNull(seconds, 0),
			transaction_hash, ifNull(recipient, ''), log_index
		FROM deposit_rows FINAL
		WHERE ` + condition + `
		ORDER BY block_number, position`
	return store.Collect(ctx, db, query, args, func(e *DepositEvent) []any {
		return e.Targets(
			&e.Block, &e.Position, &e.Time, &e.Kind, &e.Value, &e.Seconds, &e.Transaction, &e.Recipient, &e.LogIndex,
		)
	})
}

// DepositEvents returns some deposits' events, oldest first. Those that a later top-up has made moot are left out.
func DepositEvents(ctx context.Context, db clickhouse.Conn, f DepositFilter) ([]DepositEvent, error) {
	condition, args := f.condition("account")
	const sinceLastTopUp = `
		QUALIFY kind NOT IN ('deposit', 'withdrawal') OR (block_number, position) >=
			maxIf((block_number, position), kind = 'deposit') OVER (PARTITION BY chain_id, account, entry_point)`
	return readDepositEvents(ctx, db, condition+sinceLastTopUp, args)
}

// WithdrawalsOn returns a day's withdrawals and unlocks.
func WithdrawalsOn(ctx context.Context, db clickhouse.Conn, f DepositFilter, day store.Day) ([]DepositEvent, error) {
	condition, args := f.condition("account", day.Start(), day.End())
	const wanted = "block_time >= ? AND block_time < ? AND kind IN ('withdrawal', 'unlock', 'stake-withdrawal') AND "
	return readDepositEvents(ctx, db, wanted+condition, args)
}

// prefund is what an operation with a paymaster reserves. It is NULL without calldata.
const prefund = `max_fee_per_gas * (call_gas_limit + pre_verification_gas
	+ verification_gas_limit * if(entry_point_version = '0.6', 3, 1)
	+ ifNull(paymaster_verification_gas_limit + paymaster_post_op_gas_limit, 0))`

// Prefund is the most that one operation reserved of a deposit.
type Prefund struct {
	DepositKey
	Largest *big.Int // nil if no operation's gas limits are known
}

// LargestPrefunds looks at the operations after a time.
func LargestPrefunds(ctx context.Context, db clickhouse.Conn, f DepositFilter, since time.Time) ([]Prefund, error) {
	condition, args := f.condition("paymaster", since)
	query := `
		SELECT chain_id, assumeNotNull(paymaster), entry_point, max(` + prefund + `)
		FROM operation_rows FINAL
		WHERE block_time > ? AND ` + condition + `
		GROUP BY chain_id, paymaster, entry_point`
	return store.Collect(ctx, db, query, args, func(p *Prefund) []any { return p.Targets(&p.Largest) })
}

// Drift is a difference between the EntryPoint's own balance and the ledger's.
// It arose in the blocks From to To, and stays until those are repaired.
type Drift struct {
	DepositKey
	coverage.Range
	Wei *big.Int
}

// Drifts finds those that arose from a Unix time on.
func Drifts(ctx context.Context, db clickhouse.Conn, f DepositFilter, since uint32) ([]Drift, error) {
	ledger := part{accounts: f.Paymasters, earliest: since}
	if len(ledger.accounts) == 0 {
		var err error
		if ledger.accounts, err = ObservedPaymasters(ctx, db); err != nil {
			return nil, err
		}
	}
	condition, args := f.condition("account")
	query := `
		SELECT chain_id, account, entry_point, since_block, first_anchor, assumeNotNull(drift)
		FROM ` + ledger.source() + `
		WHERE drift != 0 AND ` + condition + `
		ORDER BY chain_id, first_anchor LIMIT 1000`
	return store.Collect(ctx, db, query, args, func(d *Drift) []any { return d.Targets(&d.From, &d.To, &d.Wei) })
}

// Counts reports whether a cap of this scope counts a paymaster's operations on a chain.
func (k *DepositKey) Counts(watched DepositKey) bool {
	return CapCounts(k.ChainID, watched.ChainID) && (k.Paymaster == "" || k.Paymaster == watched.Paymaster)
}

// CapCounts reports whether a cap on one chain, or on all if that is 0, counts a chain's operations.
func CapCounts(capChain, chainID uint64) bool {
	chain, _ := contracts.ChainByID(chainID)
	return capChain == chainID || capChain == 0 && !chain.Testnet
}
