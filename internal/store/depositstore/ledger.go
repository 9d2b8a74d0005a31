package depositstore

import (
	"cmp"
	"context"
	"math/big"
	"time"

	"github.com/ClickHouse/clickhouse-go/v2"

	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/store"
)

// LedgerEntries has every movement of a deposit or stake. Account.Entries reads less of it.
var LedgerEntries = entriesOf(wholeLedger)

const wholeLedger = "deposit_ledger"

// entriesOf adds the stakes to a ledger. The observations of one block share a position,
// which a cursor could not tell apart, so each is moved by its EntryPoint.
func entriesOf(ledger string) store.Subject {
	return store.Subject{From: `(
	SELECT chain_id, account, entry_point, block_number, block_time, transaction_hash, log_index, final,
		kind, amount, balance, recipient,
		if(kind = 'observation', bitXor(l.position, bitShiftRight(cityHash64(entry_point), 16)), l.position)
			AS position,
		drift, NULL AS stake, NULL AS unstake_delay, NULL AS unlocks_at
	FROM ` + ledger + ` AS l
	UNION ALL
	SELECT chain_id, account, entry_point, block_number, block_time, transaction_hash, log_index, final,
		kind, amount, balance, recipient, position, NULL, stake, unstake_delay, unlocks_at
	FROM internal_stake_events)`, Needs: store.OfRows, IsSummed: true}
}

// balanceBefore is that before an entry of the ledger.
const balanceBefore = "multiIf(kind = 'observation', balance, kind = 'deposit', balance - amount, balance + amount)"

// BalancePoint is a balance beside a ledger entry.
type BalancePoint struct {
	EntryPoint string
	Period     time.Time // only of closing balances
	Block      uint64
	Observed   bool
	Balance    *big.Int
}

// Account is a paymaster's, or any other's, deposits on one chain.
type Account struct {
	DB      clickhouse.Conn
	ChainID uint64
	Address string
}

// Entries selects the account's ledger from one time until before another. Either may be nil.
func (a Account) Entries(ctx context.Context, since, until *time.Time) *store.Query {
	ledger, err := a.ledger(ctx, since, until)
	q := entriesOf(ledger.From).All().Refuse(err)
	q.Needs.Paymasters = store.Addresses(a.Address)
	if since == nil {
		q.ByTime = true
		q.SourceOfStretch = func(ctx context.Context, start, end time.Time) (store.Source, error) {
			part, err := a.ledger(ctx, &start, &end)
			part.From = entriesOf(part.From).From
			return part, err
		}
	}
	return q.OnChains([]uint64{a.ChainID}).Equal("account", &a.Address).During(since, until)
}

func (a Account) points(
	ctx context.Context, ledger, balance, period, clauses string, point any,
) ([]BalancePoint, error) {
	query := `
		SELECT entry_point, ` + period + ` AS period, block_number, toBool(kind = 'observation'), ` + balance + `
		FROM ` + ledger + `
		WHERE chain_id = ? AND account = ? AND ` + clauses
	return store.Collect(ctx, a.DB, query, []any{a.ChainID, a.Address, point}, func(p *BalancePoint) []any {
		return []any{&p.EntryPoint, &p.Period, &p.Block, &p.Observed, &p.Balance}
	})
}

// AroundBlock returns for each EntryPoint the balance after the last entry up to a block, and that before the next.
func (a Account) AroundBlock(ctx context.Context, block uint64) (last, next []BalancePoint, err error) {
	if err := store.KeptAfterBlock(ctx, a.DB, a.ChainID, block); err != nil {
		return nil, nil, err
	}
	return a.around(ctx, "block_number", block)
}

// AroundTime is AroundBlock for a moment.
func (a Account) AroundTime(ctx context.Context, moment time.Time) (last, next []BalancePoint, err error) {
	if err := store.KeptSince(ctx, a.DB, &moment); err != nil {
		return nil, nil, err
	}
	return a.around(ctx, "block_time", moment.Truncate(time.Second))
}

func (a Account) around(ctx context.Context, column string, point any) (last, next []BalancePoint, err error) {
	upTo, after := column+" <= ?", column+" > ?"
	betweenAnchors := func(t anchorTimes) coverage.Range {
		return coverage.Range{From: t.start, To: cmp.Or(t.anchorAfter, t.lastEntry)}
	}
	ledger, err := a.partOfLedger(ctx, bound{upTo, point}, bound{after, point}, betweenAnchors)
	if err != nil {
		return nil, nil, err
	}
	last, err = a.points(ctx, ledger.From, "balance", "block_time",
		upTo+" ORDER BY entry_point, block_number DESC, position DESC LIMIT 1 BY entry_point", point)
	if err != nil {
		return nil, nil, err
	}
	next, err = a.points(ctx, ledger.From, balanceBefore, "block_time",
		after+" ORDER BY entry_point, block_number, position LIMIT 1 BY entry_point", point)
	return last, next, err
}

// Closing returns the last balance of each period that has entries, up to a block, by EntryPoint and period.
// Only those within a range, and each deposit's last before it, are sure to be there and right.
func (a Account) Closing(
	ctx context.Context, interval store.Interval, since, until *time.Time, lastBlock uint64,
) ([]BalancePoint, error) {
	ledger, err := a.ledger(ctx, since, until)
	if err != nil {
		return nil, err
	}
	return a.points(ctx, ledger.From, "balance", store.PeriodStarts[interval], `block_number <= ?
		ORDER BY entry_point, period, block_number DESC, position DESC LIMIT 1 BY entry_point, period`, lastBlock)
}
