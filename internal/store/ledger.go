package store

import (
	"cmp"
	"context"
	"fmt"
	"math/big"
	"strings"
	"time"

	"github.com/ClickHouse/clickhouse-go/v2"

	"github.com/opscope/opscope/internal/coverage"
)

// LedgerEntries has every movement of a deposit or stake. Account.Entries reads less of it.
var LedgerEntries = entriesOf(wholeLedger)

const wholeLedger = "deposit_ledger"

// entriesOf adds the stakes to a ledger. The observations of one block share a position,
// which a cursor could not tell apart, so each is moved by its EntryPoint.
func entriesOf(ledger string) Subject {
	return Subject{from: `(
	SELECT chain_id, account, entry_point, block_number, block_time, transaction_hash, log_index, final,
		kind, amount, balance, recipient,
		if(kind = 'observation', bitXor(l.position, bitShiftRight(cityHash64(entry_point), 16)), l.position) AS position,
		drift, NULL AS stake, NULL AS unstake_delay, NULL AS unlocks_at
	FROM ` + ledger + ` AS l
	UNION ALL
	SELECT chain_id, account, entry_point, block_number, block_time, transaction_hash, log_index, final,
		kind, amount, balance, recipient, position, NULL, stake, unstake_delay, unlocks_at
	FROM internal_stake_events)`}
}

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
func (a Account) Entries(ctx context.Context, since, until *time.Time) *Query {
	ledger, err := a.ledger(ctx, since, until)
	q := entriesOf(ledger).All().Refuse(err)
	return q.OnChains([]uint64{a.ChainID}).Equal("account", &a.Address).During(since, until)
}

// landmarks are the Unix times that bound what must be read of one deposit's ledger. Zero stands for none.
type landmarks struct{ anchorBefore, anchorAfter, observedAfter, lastEntry uint64 }

// landmarksQuery takes the conditions of an entry's being before and after what is asked for.
// A wallet may be charged in an EntryPoint of which no other table tells, so it counts as one with no anchor.
const landmarksQuery = `
	WITH ? AS chain, ? AS address, %s AS is_before, %s AS is_after, kind IN ('deposit', 'observation') AS is_anchor
	SELECT toUInt64(maxIf(block_time, is_anchor AND is_before)),
		toUInt64(minIf(block_time, is_anchor AND is_after)),
		toUInt64(minIf(block_time, kind = 'observation' AND is_after)),
		toUInt64(max(block_time))
	FROM (
		SELECT toString(entry_point) AS entry_point, block_time, block_number, toString(d.kind) AS kind
		FROM deposit_rows AS d FINAL
		WHERE chain_id = chain AND account = address AND d.kind IN ('deposit', 'withdrawal')
		UNION ALL
		SELECT toString(entry_point), block_time, block_number, 'observation'
		FROM balance_rows FINAL
		WHERE chain_id = chain AND account = address
		UNION ALL
		SELECT entry_point, toDateTime(last_day + 1, 'UTC'), 0, 'charge'
		FROM charged_rows
		WHERE chain_id = chain AND paymaster = address
		UNION ALL
		SELECT '', toDateTime(4294967295, 'UTC'), 0, 'charge'
		FROM sender_rows
		WHERE sender = address AND chain_id = chain)
	GROUP BY entry_point`

// bound is a condition on an entry, with the value for its question mark.
type bound struct {
	condition string
	value     any
}

// partOfLedger returns the ledger of the times that stretchOf picks for each of the account's deposits.
func (a Account) partOfLedger(
	ctx context.Context, before, after bound, stretchOf func(landmarks) coverage.Range,
) (string, error) {
	query := fmt.Sprintf(landmarksQuery, before.condition, after.condition)
	args := []any{a.ChainID, a.Address, before.value, after.value}
	deposits, err := collect(ctx, a.DB, query, args, func(l *landmarks) []any {
		return []any{&l.anchorBefore, &l.anchorAfter, &l.observedAfter, &l.lastEntry}
	})
	if err != nil || len(deposits) == 0 {
		return wholeLedger, err
	}
	var stretches []coverage.Range
	for _, deposit := range deposits {
		stretches = append(stretches, stretchOf(deposit))
	}
	var parts []string
	for _, r := range coverage.Union(stretches) {
		parts = append(parts, fmt.Sprintf("SELECT * FROM internal_ledger(since = %d, until = %d)", r.From, r.To))
	}
	return "(" + strings.Join(parts, " UNION ALL ") + ")", nil
}

// ledger returns a part of the ledger that is right for the account within a range, and at each deposit's last
// entry before it. It starts at the anchor before the range, and goes on to the anchor after if that is an
// observation, from which balances are counted back where blocks are missing.
func (a Account) ledger(ctx context.Context, since, until *time.Time) (string, error) {
	if since == nil && until == nil {
		return wholeLedger, nil
	}
	start, end := *cmp.Or(since, new(time.Unix(0, 0))), *cmp.Or(until, &endOfTime)
	stretchOf := func(l landmarks) coverage.Range {
		if isDormant := l.lastEntry < uint64(secondsOf(start)); isDormant {
			return coverage.Range{From: l.anchorBefore, To: l.lastEntry}
		}
		stretch := coverage.Range{From: l.anchorBefore, To: max(l.anchorBefore, uint64(secondsOf(end)))}
		if l.anchorAfter == l.observedAfter {
			stretch.To = max(stretch.To, l.observedAfter)
		}
		return stretch
	}
	return a.partOfLedger(ctx, bound{"block_time < ?", start}, bound{"block_time >= ?", end}, stretchOf)
}

func (a Account) points(
	ctx context.Context,
	ledger, balance, period, clauses string,
	point any,
) ([]BalancePoint, error) {
	query := `
		SELECT entry_point, ` + period + ` AS period, block_number, toBool(kind = 'observation'), ` + balance + `
		FROM ` + ledger + `
		WHERE chain_id = ? AND account = ? AND ` + clauses
	return collect(ctx, a.DB, query, []any{a.ChainID, a.Address, point}, func(p *BalancePoint) []any {
		return []any{&p.EntryPoint, &p.Period, &p.Block, &p.Observed, &p.Balance}
	})
}

// AroundBlock returns for each EntryPoint the balance after the last entry up to a block, and that before the next.
func (a Account) AroundBlock(ctx context.Context, block uint64) (last, next []BalancePoint, err error) {
	if err := KeptAfterBlock(ctx, a.DB, a.ChainID, block); err != nil {
		return nil, nil, err
	}
	return a.around(ctx, "block_number", block)
}

// AroundTime is AroundBlock for a moment.
func (a Account) AroundTime(ctx context.Context, moment time.Time) (last, next []BalancePoint, err error) {
	if err := KeptSince(ctx, a.DB, &moment); err != nil {
		return nil, nil, err
	}
	return a.around(ctx, "block_time", moment.Truncate(time.Second))
}

func (a Account) around(ctx context.Context, column string, point any) (last, next []BalancePoint, err error) {
	const balanceBefore = "multiIf(kind = 'observation', balance, kind = 'deposit', balance - amount, balance + amount)"
	upTo, after := column+" <= ?", column+" > ?"
	betweenAnchors := func(l landmarks) coverage.Range {
		return coverage.Range{From: l.anchorBefore, To: cmp.Or(l.anchorAfter, l.lastEntry)}
	}
	ledger, err := a.partOfLedger(ctx, bound{upTo, point}, bound{after, point}, betweenAnchors)
	if err != nil {
		return nil, nil, err
	}
	last, err = a.points(ctx, ledger, "balance", "block_time",
		upTo+" ORDER BY entry_point, block_number DESC, position DESC LIMIT 1 BY entry_point", point)
	if err != nil {
		return nil, nil, err
	}
	next, err = a.points(ctx, ledger, balanceBefore, "block_time",
		after+" ORDER BY entry_point, block_number, position LIMIT 1 BY entry_point", point)
	return last, next, err
}

// Closing returns the last balance of each period that has entries, up to a block, by EntryPoint and period.
// Only those within a range, and each deposit's last before it, are sure to be there and right.
func (a Account) Closing(
	ctx context.Context,
	interval Interval,
	since, until *time.Time,
	lastBlock uint64,
) ([]BalancePoint, error) {
	ledger, err := a.ledger(ctx, since, until)
	if err != nil {
		return nil, err
	}
	return a.points(ctx, ledger, "balance", periodStarts[interval], `block_number <= ?
		ORDER BY entry_point, period, block_number DESC, position DESC LIMIT 1 BY entry_point, period`, lastBlock)
}
