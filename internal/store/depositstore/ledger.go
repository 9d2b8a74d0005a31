package depositstore

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strings"
	"time"

	"github.com/ClickHouse/clickhouse-go/v2"

	"github.com/opscope/opscope/internal/store"
)

// LedgerEntries has the fields of a movement of a deposit or stake. Account.Entries selects some.
var LedgerEntries = entriesOf(part{}.source())

// The kinds of entries that a part of the ledger can be asked for.
var (
	allButCharges = []string{"deposit", "withdrawal", "observation"}
	allKinds      = append([]string{"charge"}, allButCharges...)
)

// part is a ledger that is right at the entries of some kinds within a range, and next to that range.
// Elsewhere one entry may stand for a day's charges. The rule ledger_by_days has the details.
type part struct {
	accounts, kinds []string
	since, until    *time.Time // nil leaves the range open
	earliest        uint32     // nothing before this Unix time is read
}

func (p part) source() string {
	const view = "internal_ledger(accounts = %s, kinds = %s, since = %d, until = %d, earliest = %d)"
	since, until := *cmp.Or(p.since, new(time.Unix(0, 0))), *cmp.Or(p.until, &store.EndOfTime)
	return fmt.Sprintf(
		view, textArray(p.accounts), textArray(p.kinds), store.SecondsOf(since), store.SecondsOf(until), p.earliest,
	)
}

// textArray writes texts in hex, so that none can be taken for SQL.
func textArray(texts []string) string {
	literals := make([]string, len(texts))
	for i, text := range texts {
		literals[i] = fmt.Sprintf("x'%x'", text)
	}
	return "[" + strings.Join(literals, ", ") + "]"
}

// entriesOf adds the stakes to a ledger. The observations of one block share a position,
// which a cursor could not tell apart, so each is moved by its EntryPoint.
func entriesOf(ledger string) store.Subject {
	return store.Subject{From: `(
	SELECT chain_id, account, entry_point, block_number, block_time, transaction_hash, log_index, final,
		kind, amount, balance, recipient,
		if(kind = 'observation', bitXor(l.position, bitShiftRight(cityHash64(entry_point), 16)), l.position)
			AS position,
		drift, NULL AS stake, NULL AS unstake_delay, NULL AS unlocks_at, stands_for
	FROM ` + ledger + ` AS l
	UNION ALL
	SELECT chain_id, account, entry_point, block_number, block_time, transaction_hash, log_index, final,
		kind, amount, balance, recipient, position, NULL, stake, unstake_delay, unlocks_at, 1
	FROM internal_stake_events)`, Needs: store.OfRows, IsSummed: true, Count: "sum(stands_for)"}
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

func (a Account) ledger(kinds []string, since, until *time.Time) string {
	return part{accounts: []string{a.Address}, kinds: kinds, since: since, until: until}.source()
}

// Entries selects the account's entries of some kinds, from one time until before another. Each may be nil.
func (a Account) Entries(kinds []string, since, until *time.Time) *store.Query {
	asked := allKinds
	if kinds != nil {
		asked = kinds
	}
	// A count needs no single charges.
	counted := slices.DeleteFunc(slices.Clone(asked), func(kind string) bool { return kind == "charge" })
	q := entriesOf(a.ledger(counted, since, until)).All()
	q.Needs.Paymasters = store.Addresses(a.Address)
	q.ByTime = slices.Contains(asked, "charge") || slices.Contains(asked, "observation") // the others are few
	q.SourceOfStretch = func(start, end time.Time) store.Source {
		start = start.Add(-store.OneDay).Truncate(store.OneDay) // a day costs little more than an hour
		return store.Source{From: entriesOf(a.ledger(asked, &start, &end)).From, Since: start}
	}
	if kinds != nil {
		q.Among("kind", kinds)
	}
	return q.OnChains([]uint64{a.ChainID}).Equal("account", &a.Address).During(since, until)
}

func (a Account) points(
	ctx context.Context, ledger, blockAndBalance, period, clauses string, point any,
) ([]BalancePoint, error) {
	query := `
		SELECT entry_point, ` + period + ` AS period, toBool(kind = 'observation'), ` + blockAndBalance + `
		FROM ` + ledger + `
		WHERE chain_id = ? AND account = ? AND ` + clauses
	return store.Collect(ctx, a.DB, query, []any{a.ChainID, a.Address, point}, func(p *BalancePoint) []any {
		return []any{&p.EntryPoint, &p.Period, &p.Observed, &p.Block, &p.Balance}
	})
}

// AroundBlock returns for each EntryPoint the balance after the last entry up to a block, and that before the next.
func (a Account) AroundBlock(ctx context.Context, block uint64) (last, next []BalancePoint, err error) {
	if err := store.KeptFromBlock(ctx, a.DB, a.ChainID, min(block, math.MaxInt64)+1); err != nil {
		return nil, nil, err
	}
	// No entry of the account lies between this time and the block.
	const query = `
		WITH ? AS chain, ? AS block, ? AS address
		SELECT max(at) FROM (
			SELECT max(block_time) AS at FROM operation_rows FINAL
			WHERE chain_id = chain AND block_number <= block AND block_time >= (
				SELECT toDateTime(max(day), 'UTC') FROM daily_rows FINAL
				WHERE dimension = 'deposit' AND chain_id = chain AND day < (SELECT day FROM internal_rolled_up_until)
					AND notEmpty(keys) AND arrayMin(each_first_block) <= block)
			UNION ALL
			SELECT max(block_time) FROM deposit_rows FINAL
			WHERE chain_id = chain AND account = address AND block_number <= block
			UNION ALL
			SELECT max(block_time) FROM balance_rows FINAL
			WHERE chain_id = chain AND account = address AND block_number <= block
			UNION ALL
			SELECT max(block_time) FROM dropped_charge_rows
			WHERE chain_id = chain AND account = address AND block_number <= block)`
	var moment time.Time
	if err := store.ScanOne(ctx, a.DB, query, []any{a.ChainID, block, a.Address}, &moment); err != nil {
		return nil, nil, err
	}
	return a.around(ctx, moment, "block_number", block)
}

// AroundTime is AroundBlock for a moment.
func (a Account) AroundTime(ctx context.Context, moment time.Time) (last, next []BalancePoint, err error) {
	if err := store.KeptSince(ctx, a.DB, &moment); err != nil {
		return nil, nil, err
	}
	return a.around(ctx, moment, "block_time", moment.Truncate(time.Second))
}

func (a Account) around(
	ctx context.Context, moment time.Time, column string, point any,
) (last, next []BalancePoint, err error) {
	ledger := a.ledger(nil, &moment, &moment)
	last, err = a.points(ctx, ledger, "block_number, balance", "block_time",
		column+" <= ? ORDER BY entry_point, block_number DESC, position DESC LIMIT 1 BY entry_point", point)
	if err != nil {
		return nil, nil, err
	}
	next, err = a.points(ctx, ledger, "first_block, "+balanceBefore, "block_time",
		column+" > ? ORDER BY entry_point, block_number, position LIMIT 1 BY entry_point", point)
	return last, next, err
}

// Closing returns the last balance of each period that has entries, up to a block, by EntryPoint and period.
// Only those within a range, and each deposit's last before it, are sure to be there and right.
func (a Account) Closing(
	ctx context.Context, interval store.Interval, since, until *time.Time, lastBlock uint64,
) ([]BalancePoint, error) {
	kinds := allButCharges
	if interval == "HOUR" {
		kinds = allKinds
	}
	ledger := a.ledger(kinds, since, until)
	return a.points(ctx, ledger, "block_number, balance", store.PeriodStarts[interval], `first_block <= ?
		ORDER BY entry_point, period, block_number DESC, position DESC LIMIT 1 BY entry_point, period`, lastBlock)
}
