// Package keepstore drops the months that are older than --keep.
package keepstore

import (
	"cmp"
	"context"
	"fmt"
	"time"

	"github.com/ClickHouse/clickhouse-go/v2"

	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/pause"
	"github.com/opscope/opscope/internal/store"
)

// A month is dropped in three steps: its charges are summed, the border is recorded, and its partitions go.
// From the second on, totals and ledger take nothing from its rows, so any step may be repeated or come late.

var detailTables = []string{"transfer_rows", "event_rows", "bundle_rows", "raw_block_rows", "operation_rows"}

// Dropper gives up old rows. Several may work at once.
type Dropper struct {
	DB clickhouse.Conn
	// Grace is the time for statements that have read the old border to take hold of their rows.
	Grace time.Duration
	// BeforeDrop, if it is set, is given the start of each month while its rows are still there. It may be again.
	BeforeDrop func(ctx context.Context, month time.Time) error
	// StreamBehind, if it is set, names a stream that has yet to pass some of a chain's blocks, or returns "".
	StreamBehind func(ctx context.Context, chainID uint64, blocks []coverage.Range) (string, error)
}

// Close moves the border past each month that ended before a time, and whose totals lack nothing.
func (d Dropper) Close(ctx context.Context, before time.Time) error {
	for {
		moved, err := d.closeOldest(ctx, before)
		if err != nil || !moved {
			return err
		}
	}
}

func (d Dropper) closeOldest(ctx context.Context, before time.Time) (moved bool, err error) {
	border, err := store.Dropped(ctx, d.DB)
	if err != nil {
		return false, err
	}
	var oldest time.Time
	const query = `
		SELECT block_time FROM operation_rows WHERE block_time >= ? AND block_time < ? ORDER BY block_time LIMIT 1`
	err = store.ScanOne(ctx, d.DB, query, []any{border.Before, store.MonthOf(before)}, &oldest)
	if err != nil || oldest.IsZero() {
		return false, err
	}
	start := store.MonthOf(oldest)
	end := start.AddDate(0, 1, 0)
	began, err := store.Now(ctx, d.DB)
	if err != nil {
		return false, err
	}
	chains, ready, err := d.ready(ctx, border, end, began)
	if !ready {
		return false, err
	}
	firstKept, err := d.firstKept(ctx, chains, start, end)
	if err != nil {
		return false, err
	}
	if err := awaitSuspects(chains, border.FirstKept, firstKept); err != nil {
		return false, err
	}
	if err := d.awaitStreams(ctx, chains, border.FirstKept, firstKept); err != nil {
		return false, err
	}
	// The border also passes the months that have no operation.
	for month := cmp.Or(border.Before, start); d.BeforeDrop != nil && month.Before(end); month = month.AddDate(0, 1, 0) {
		if err := d.BeforeDrop(ctx, month.UTC()); err != nil {
			return false, err
		}
	}
	attempt := uint64(time.Now().UnixNano())
	if err := store.Exec(ctx, d.DB, sumCharges, start, end, attempt); err != nil {
		return false, fmt.Errorf("summing the charges of %s: %w", start.Format("2006-01"), err)
	}
	// The sums are void if the month was written to, or dropped by another sink, while they were made.
	if _, ready, err = d.ready(ctx, border, end, began); !ready {
		return false, err
	}
	return true, d.record(ctx, store.OfOperations, end, firstKept, attempt)
}

// A sum ends at each of the account's other entries and at each end of an indexed range,
// so that every amount, balance and drift of the ledger stays what it was.
const sumCharges = `
	INSERT INTO dropped_charge_rows
		(attempt, chain_id, entry_point, account, sponsored, block_time, block_number, position, operations, cost)
	WITH ? AS month_start, ? AS month_end,
		(SELECT groupArray((chain_id, from_block, ifNull(to_block, 0xffffffffffffffff))) FROM indexed_ranges) AS runs,
		entries AS (
			SELECT chain_id, toString(entry_point) AS contract, ifNull(toString(paymaster), sender) AS payer,
				block_time, block_number, position, true AS is_charge,
				paymaster IS NOT NULL AS paid, actual_gas_cost AS wei
			FROM operation_rows FINAL WHERE block_time >= month_start AND block_time < month_end
			UNION ALL
			SELECT chain_id, toString(entry_point), account, block_time, block_number, position, false, 0, toUInt256(0)
			FROM deposit_rows FINAL WHERE block_time >= month_start AND block_time < month_end
			UNION ALL
			SELECT chain_id, toString(entry_point), toString(account), block_time, block_number, 0xffffffffffffffff,
				false, 0, toUInt256(0)
			FROM balance_rows FINAL WHERE block_time >= month_start AND block_time < month_end)
	SELECT toUInt64(?), chain_id, contract, payer, paid, argMax(block_time, (block_number, position)),
		max((block_number, position)).1, max((block_number, position)).2, count(), sum(wei)
	FROM (
		SELECT *, countIf(NOT is_charge) OVER (
			PARTITION BY chain_id, contract, payer ORDER BY block_number, position ROWS UNBOUNDED PRECEDING) AS stretch
		FROM entries)
	WHERE is_charge
	GROUP BY chain_id, contract, payer, paid, stretch, toDate(block_time),
		arrayFirstIndex(run -> run.1 = chain_id AND block_number BETWEEN run.2 AND run.3, runs)
	SETTINGS max_bytes_before_external_sort = 200000000, max_bytes_before_external_group_by = 200000000`

// firstKept finds each chain's block after the last that is known to lie before end.
func (d Dropper) firstKept(
	ctx context.Context, chains map[uint64]coverage.Progress, start, end time.Time,
) (first map[uint64]uint64, err error) {
	const query = `
		WITH ? AS since, ? AS until
		SELECT maxMap(map(chain_id, block_number + 1))
		FROM (
			SELECT chain_id, block_number FROM raw_block_rows FINAL WHERE block_time >= since AND block_time < until
			UNION ALL
			SELECT chain_id, block_number FROM operation_rows FINAL WHERE block_time >= since AND block_time < until)`
	if err := store.ScanOne(ctx, d.DB, query, []any{start, end}, &first); err != nil {
		return nil, err
	}
	for id, progress := range chains {
		for _, span := range progress.Spans {
			if span.Stored() && int64(span.ToTime) < end.Unix() {
				first[id] = max(first[id], span.To+1)
			}
		}
	}
	return first, nil
}

func (d Dropper) record(
	ctx context.Context, kind string, before time.Time, firstKept map[uint64]uint64, attempt uint64,
) error {
	return store.Insert(ctx, d.DB, "dropped_rows", "kind, dropped_before, first_kept, attempt", func(add func(...any)) {
		add(kind, before, firstKept, attempt)
	})
}

// Sweep removes the rows before the border, also those that came late, and returns the border if there were any.
func (d Dropper) Sweep(ctx context.Context) (swept time.Time, err error) {
	border, err := store.Dropped(ctx, d.DB)
	if err != nil || border.Before.IsZero() {
		return swept, err
	}
	var statements []string
	find := func(table, condition string, args ...any) error {
		partitions, err := d.partitions(ctx, table, condition, args...)
		for _, id := range partitions {
			statements = append(statements,
				"ALTER TABLE "+table+" DROP PARTITION ID '"+id+"' SETTINGS max_partition_size_to_drop = 0")
		}
		return err
	}
	for _, table := range detailTables {
		if err := find(table, "block_time < ?", border.Before); err != nil {
			return swept, err
		}
	}
	if len(statements) == 0 {
		return swept, nil
	}
	// The month before the border stays, since its last allowances are for operations that are kept.
	if err := find("verdict_rows", "asked_at < ?", border.Before.AddDate(0, -1, 0)); err != nil {
		return swept, err
	}
	const neverRecorded = "attempt < ? AND attempt NOT IN (SELECT attempt FROM dropped_rows)"
	if err := find("dropped_charge_rows", neverRecorded, time.Now().AddDate(0, 0, -1).UnixNano()); err != nil {
		return swept, err
	}
	if !pause.Sleep(ctx, d.Grace) {
		return swept, ctx.Err()
	}
	// This goes first, since only the partitions tell that there is work left.
	hashes := fmt.Sprintf("ALTER TABLE hash_rows DELETE WHERE block_time < toDateTime(%d)", border.Before.Unix())
	for _, statement := range append([]string{hashes}, statements...) {
		if err := d.DB.Exec(ctx, statement); err != nil {
			return swept, fmt.Errorf("dropping old rows: %w", err)
		}
	}
	return border.Before, nil
}

func (d Dropper) partitions(ctx context.Context, table, condition string, args ...any) (ids []string, err error) {
	query := "SELECT arraySort(groupUniqArray(toString(_partition_id))) FROM " + table + " WHERE " + condition
	err = store.ScanOne(ctx, d.DB, query, args, &ids)
	return ids, err
}

// ClearRaw empties the raw blocks of the months that ended before a time. Their numbers
// stay, as with --keep-raw=false, so that a later fetch still knows which blocks had events.
func (d Dropper) ClearRaw(ctx context.Context, before time.Time) error {
	end := store.MonthOf(before)
	partitions, err := d.partitions(ctx, "raw_block_rows", "block_time < ? AND data != ''", end)
	if err != nil || len(partitions) == 0 {
		return err
	}
	firstKept, err := d.firstKept(ctx, nil, time.Time{}, end)
	if err != nil {
		return err
	}
	if err := d.record(ctx, store.OfRawBlocks, end, firstKept, 0); err != nil {
		return err
	}
	for _, id := range partitions {
		statement := "ALTER TABLE raw_block_rows UPDATE data = '' IN PARTITION ID '" + id + "' WHERE true" +
			" SETTINGS mutations_sync = 1"
		if err := d.DB.Exec(ctx, statement); err != nil {
			return fmt.Errorf("dropping old raw blocks: %w", err)
		}
	}
	return nil
}
