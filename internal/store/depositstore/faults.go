package depositstore

import (
	"context"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/ClickHouse/clickhouse-go/v2"

	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/store"
)

// Audit reads the signs of missing rows within some blocks of a chain.
type Audit struct {
	DB      clickhouse.Conn
	ChainID uint64
	Within  coverage.Range
	Month   *Month // may be nil
}

// Month narrows an audit to a period, and to one account's deposits.
type Month struct {
	Account      string
	Since, Until time.Time
}

// monthMargin is how far around a month a wallet's neighbouring operations are looked for.
const monthMargin = 90 * store.OneDay

// times bounds the rows that are read, from a Unix time on or else with a margin around the month.
func (a Audit) times(since uint32, margin time.Duration) []any {
	if a.Month == nil {
		return []any{a.ChainID, store.Time(since), store.EndOfTime}
	}
	return []any{a.ChainID, a.Month.Since.Add(-margin), a.Month.Until.Add(margin)}
}

// BlocksOfMonth returns a range that holds all of them, as the operations around it tell.
func (a Audit) BlocksOfMonth(ctx context.Context) (blocks coverage.Range, err error) {
	const query = `
		SELECT maxIf(block_number + 1, block_time < ?),
			ifNull(minOrNullIf(toUInt64(block_number - 1), block_time >= ?), 0xffffffffffffffff)
		FROM operation_rows FINAL
		WHERE chain_id = ? AND block_time BETWEEN ? AND ?`
	for _, margin := range []time.Duration{store.OneDay, monthMargin} {
		args := append([]any{a.Month.Since, a.Month.Until}, a.times(0, margin)...)
		err = store.ScanOne(ctx, a.DB, query, args, &blocks.From, &blocks.To)
		if err != nil || blocks.From > 0 && blocks.To < math.MaxUint64 {
			break
		}
	}
	return blocks, err
}

// NonceGap is two operations of one key whose sequence numbers do not follow each other.
type NonceGap struct {
	coverage.Range
	EntryPoint, Sender, Key string
	Expected, Got           uint64
}

// A key's sequence rises by one with each operation, and starts at 0 in a wallet whose deployment is stored.
// Sorting each wallet's few operations takes half the time of a window over all.
const nonceGaps = `
	WITH place = 1 OR previous.1 != op.1 AS first
	SELECT if(first, deployed_block, previous.2) AS from_block, op.2 AS to_block, entry_point, sender, toString(op.1),
		if(first, 0, previous.4 + 1) AS expected, op.4 AS sequence
	FROM (
		SELECT entry_point, sender, min(if(factory IS NULL, NULL, block_number)) AS deployed_block,
			arraySort(groupArray((bitShiftRight(nonce, 64), block_number, position, toUInt64(nonce)))) AS ops
		FROM operation_rows FINAL
		WHERE chain_id = ? AND block_time BETWEEN ? AND ?
		GROUP BY entry_point, sender)
	ARRAY JOIN ops AS op, arrayShiftRight(ops, 1) AS previous, arrayEnumerate(ops) AS place
	WHERE sequence != expected AND from_block <= to_block AND to_block >= ? AND from_block <= ?
	ORDER BY to_block`

// NonceGaps hands over the gaps among the operations from a Unix time on. There may be very many.
func (a Audit) NonceGaps(ctx context.Context, since uint32, each func(NonceGap)) error {
	return store.Each(ctx, a.DB, nonceGaps, append(
		a.times(since, monthMargin), a.Within.From, a.Within.To,
	), func(row store.Row) error {
		var gap NonceGap
		err := row.Scan(&gap.From, &gap.To, &gap.EntryPoint, &gap.Sender, &gap.Key, &gap.Expected, &gap.Got)
		if err != nil {
			return err
		}
		each(gap)
		return nil
	})
}

// DepositFault is a range in which a deposit does not add up.
type DepositFault struct {
	coverage.Range
	Account, EntryPoint string
	Fault               *string // completes the sentence "The deposit …"
}

const depositFaults = `
	WITH multiIf(
		drift != 0, 'is ' || toString(drift) || ' wei off the EntryPoint''s own balance',
		amount < 0, 'has a deposit of less than nothing',
		'falls below zero') AS fault,
		if(drift != 0, first_anchor, block_number) AS at
	SELECT since_block, min(at) AS to_block, account, entry_point, argMin(fault, at)
	FROM %s
	WHERE chain_id = ? AND %s AND (drift != 0 OR amount < 0 OR balance < 0) AND at >= ? AND since_block <= ?
	GROUP BY account, entry_point, since_block
	ORDER BY to_block LIMIT ?`

// DepositFaults returns the first ones.
func (a Audit) DepositFaults(ctx context.Context, limit int) ([]DepositFault, error) {
	read := func(ledger, condition string, values ...any) ([]DepositFault, error) {
		args := slices.Concat([]any{a.ChainID}, values, []any{a.Within.From, a.Within.To, limit})
		query := fmt.Sprintf(depositFaults, ledger, condition)
		return store.Collect(ctx, a.DB, query, args, func(f *DepositFault) []any {
			return []any{&f.From, &f.To, &f.Account, &f.EntryPoint, &f.Fault}
		})
	}
	m := a.Month
	if m == nil {
		return read("internal_single_ledger", "true")
	}
	// Days' sums show whether there is a fault, and single charges in which block it begins.
	const inMonth = "(block_time < ? OR drift != 0)"
	account := Account{Address: m.Account}
	faults, err := read(account.ledger(part{}), inMonth, m.Until)
	if err != nil || len(faults) == 0 {
		return nil, err
	}
	return read(account.ledger(part{since: &m.Since, until: &m.Until, singly: true}), inMonth, m.Until)
}

// BlocksWithoutReceipts returns the last final blocks, from a Unix time on, in which a bundle lacks its receipt.
func (a Audit) BlocksWithoutReceipts(ctx context.Context, since uint32, limit int) ([]uint64, error) {
	query := `
		SELECT DISTINCT block_number
		FROM bundle_rows FINAL
		WHERE chain_id = ? AND block_time BETWEEN ? AND ? AND block_number BETWEEN ? AND ?
			AND gas_used IS NULL AND ` + store.IsFinal + `
		ORDER BY block_number DESC LIMIT ?`
	args := append(a.times(since, 0), a.Within.From, a.Within.To, limit)
	return store.Collect(ctx, a.DB, query, args, func(block *uint64) []any { return []any{block} })
}

// StoredEvent is an operation as "transaction hash sender cost", or a deposit's event as "transaction account".
type StoredEvent struct {
	Block uint64
	Text  string
}

// Events returns those of the audited blocks, which lie between two Unix times.
func (a Audit) Events(ctx context.Context, fromTime, toTime uint32) ([]StoredEvent, error) {
	// Without the accounts, FINAL would read all deposits' events.
	const query = `
		WITH block_time BETWEEN ? AND ? AND chain_id = ? AND block_number BETWEEN ? AND ? AS wanted
		SELECT block_number, concatWithSeparator(' ', transaction_hash, user_op_hash, sender, toString(actual_gas_cost))
		FROM operation_rows FINAL WHERE wanted
		UNION ALL
		SELECT block_number, concatWithSeparator(' ', transaction_hash, account)
		FROM deposit_rows FINAL WHERE wanted AND account IN (SELECT account FROM deposit_rows WHERE wanted)`
	args := []any{store.Time(fromTime), store.Time(toTime), a.ChainID, a.Within.From, a.Within.To}
	return store.Collect(ctx, a.DB, query, args, func(e *StoredEvent) []any { return []any{&e.Block, &e.Text} })
}
