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

// part is a ledger in which an entry of the kind 'sum' may stand for some charges and observations of one day.
// The rule ledger_by_days has the details.
type part struct {
	accounts     []string
	since, until *time.Time // no sum is of their days; each may be nil
	singly       bool       // nor of the days between
	block        *uint64    // no sum spans its end
	earliest     uint32     // nothing before this Unix time is read
}

func (p part) source() string {
	const view = "internal_ledger(accounts = %s, since = %d, until = %d, singly = %t, block = %d, earliest = %d)"
	since := store.SecondsOf(*cmp.Or(p.since, new(time.Unix(0, 0))))
	until := store.SecondsOf(*cmp.Or(p.until, &store.EndOfTime))
	block := *cmp.Or(p.block, new(uint64(math.MaxUint64)))
	return fmt.Sprintf(view, textArray(p.accounts), since, until, p.singly, block, p.earliest)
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
		drift, NULL AS stake, NULL AS unstake_delay, NULL AS unlocks_at, charges, observations
	FROM ` + ledger + ` AS l
	UNION ALL
	SELECT chain_id, account, entry_point, block_number, block_time, transaction_hash, log_index, final,
		kind, amount, balance, recipient, position, NULL, stake, unstake_delay, unlocks_at, 0, 0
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

func (a Account) ledger(p part) string {
	p.accounts = []string{a.Address}
	return p.source()
}

// Entries selects the account's entries of some kinds, from one time until before another. Each may be nil.
func (a Account) Entries(kinds []string, since, until *time.Time) *store.Query {
	charges := kinds == nil || slices.Contains(kinds, "charge")
	observations := kinds == nil || slices.Contains(kinds, "observation")
	q := entriesOf(a.ledger(part{since: since, until: until})).All()
	q.Needs.Paymasters = store.Addresses(a.Address)
	q.Count = fmt.Sprintf("sum(if(kind = 'sum', charges * %t + observations * %t, 1))", charges, observations)
	q.ByTime = charges || observations // the others are few
	q.SourceOfStretch = func(start, end time.Time) store.Source {
		start = start.Add(-store.OneDay).Truncate(store.OneDay) // a day costs little more than an hour
		stretch := a.ledger(part{since: &start, until: &end, singly: true})
		return store.Source{From: entriesOf(stretch).From, Since: start}
	}
	if kinds != nil && q.ByTime {
		kinds = append([]string{"sum"}, kinds...) // for the count, since a stretch has none
	}
	if kinds != nil {
		q.Among("kind", kinds)
	}
	return q.OnChains([]uint64{a.ChainID}).Equal("account", &a.Address).During(since, until)
}

// isObserved says that an entry is an observation, or ends with one.
const isObserved = "toBool(position = 0xffffffffffffffff)"

func (a Account) points(
	ctx context.Context, ledger, blockAndBalance, period, clauses string, point any,
) ([]BalancePoint, error) {
	query := `
		SELECT entry_point, ` + period + ` AS period, ` + isObserved + `, ` + blockAndBalance + `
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
	return a.around(ctx, part{block: &block}, "block_number", block)
}

// AroundTime is AroundBlock for a moment.
func (a Account) AroundTime(ctx context.Context, moment time.Time) (last, next []BalancePoint, err error) {
	if err := store.KeptSince(ctx, a.DB, &moment); err != nil {
		return nil, nil, err
	}
	return a.around(ctx, part{since: &moment}, "block_time", moment.Truncate(time.Second))
}

func (a Account) around(ctx context.Context, p part, column string, point any) (last, next []BalancePoint, err error) {
	ledger := a.ledger(p)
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
// Of hours, only those within a range and the last before it are sure to be there.
func (a Account) Closing(
	ctx context.Context, interval store.Interval, since, until *time.Time, lastBlock uint64,
) ([]BalancePoint, error) {
	wanted := part{block: &lastBlock}
	if interval == "HOUR" {
		wanted.since, wanted.until, wanted.singly = since, until, true
	}
	ledger := a.ledger(wanted)
	return a.points(ctx, ledger, "block_number, balance", store.PeriodStarts[interval], `block_number <= ?
		ORDER BY entry_point, period, block_number DESC, position DESC LIMIT 1 BY entry_point, period`, lastBlock)
}
