package depositstore

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/store"
)

// A balance is counted from an anchor, so a question about some times needs the ledger only from the anchor before.

// anchorTimes are the Unix times that bound what must be read of one deposit's ledger. Zero stands for none.
type anchorTimes struct {
	entryPoint string
	// start is the anchor before. Without one, it is a time before which the deposit has no entry.
	start                                 uint64
	hasAnchorBefore                       bool
	anchorAfter, observedAfter, lastEntry uint64
}

// anchorTimesQuery takes the conditions of an entry's being before and after what is asked for.
// A wallet may be charged in an EntryPoint of which no other table tells, so it counts as one that spans all time.
// Where the index begins with the chain, a deposit without an anchor is counted from the zero at that beginning.
const anchorTimesQuery = `
	WITH ? AS chain, ? AS address, %s AS is_before, %s AS is_after, kind IN ('deposit', 'observation') AS is_anchor,
		(SELECT count() > 0 FROM indexed_ranges WHERE chain_id = chain AND from_block = 0) AS has_beginning
	SELECT entry_point,
		toUInt64(ifNull(maxOrNullIf(block_time, is_anchor AND is_before), if(has_beginning, 0, min(block_time)))),
		toBool(max(is_anchor AND is_before)),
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
		SELECT '', toDateTime(arrayJoin([0, 4294967295]), 'UTC'), 0, 'charge'
		FROM sender_rows
		WHERE sender = address AND chain_id = chain)
	GROUP BY entry_point`

// firstChargeQuery takes the condition of being before what is asked for. It gives the time of a deposit's first
// such charge, or else that of the chain's last such operation. It reads only narrow columns, and needs no FINAL,
// since a replaced row does no harm.
const firstChargeQuery = `
	WITH ? AS chain, ? AS address, ? AS contract
	SELECT toUInt64(ifNull(minOrNullIf(block_time, is_own), max(block_time)))
	FROM (
		SELECT chain_id, block_time, block_number,
			ifNull(paymaster = address, false) AND entry_point = contract AS is_own
		FROM operation_rows
		UNION ALL
		SELECT chain_id, block_time, block_number, account = address AND entry_point = contract
		FROM dropped_charge_rows)
	WHERE chain_id = chain AND %s`

// bound is a condition on an entry, with the value for its question mark.
type bound struct {
	condition string
	value     any
}

func (a Account) readAnchorTimes(ctx context.Context, before, after bound) ([]anchorTimes, error) {
	query := fmt.Sprintf(anchorTimesQuery, before.condition, after.condition)
	args := []any{a.ChainID, a.Address, before.value, after.value}
	deposits, err := store.Collect(ctx, a.DB, query, args, func(t *anchorTimes) []any {
		return []any{&t.entryPoint, &t.start, &t.hasAnchorBefore, &t.anchorAfter, &t.observedAfter, &t.lastEntry}
	})
	if err != nil {
		return nil, err
	}
	for i, t := range deposits {
		if t.hasAnchorBefore || t.start == 0 {
			continue
		}
		var beforeCharges uint64
		args := []any{a.ChainID, a.Address, t.entryPoint, before.value}
		firstCharge := fmt.Sprintf(firstChargeQuery, before.condition)
		if err := store.ScanOne(ctx, a.DB, firstCharge, args, &beforeCharges); err != nil {
			return nil, err
		}
		deposits[i].start = min(t.start, beforeCharges)
	}
	return deposits, nil
}

// partOfLedger returns the ledger of the times that stretchOf picks for each of the account's deposits.
func (a Account) partOfLedger(
	ctx context.Context, before, after bound, stretchOf func(anchorTimes) coverage.Range,
) (store.Source, error) {
	deposits, err := a.readAnchorTimes(ctx, before, after)
	if err != nil || len(deposits) == 0 {
		return store.Source{From: wholeLedger, HasAllEarlier: true}, err
	}
	var stretches []coverage.Range
	for _, deposit := range deposits {
		stretches = append(stretches, stretchOf(deposit))
	}
	stretches = coverage.Union(stretches)
	var parts []string
	for _, r := range stretches {
		parts = append(parts, fmt.Sprintf("SELECT * FROM internal_ledger(since = %d, until = %d)", r.From, r.To))
	}
	startsAtAnchor := slices.ContainsFunc(deposits, func(t anchorTimes) bool { return t.hasAnchorBefore })
	return store.Source{
		From:          "(" + strings.Join(parts, " UNION ALL ") + ")",
		HasAllEarlier: !startsAtAnchor || len(stretches) == 1 && stretches[0].From == 0,
	}, nil
}

// ledger returns a part of the ledger that is right for the account within a range, and at each deposit's last
// entry before it. It starts at the anchor before the range, and goes on to the anchor after if that is an
// observation, from which balances are counted back where blocks are missing.
func (a Account) ledger(ctx context.Context, since, until *time.Time) (store.Source, error) {
	if since == nil && until == nil {
		return store.Source{From: wholeLedger, HasAllEarlier: true}, nil
	}
	start, end := *cmp.Or(since, new(time.Unix(0, 0))), *cmp.Or(until, &store.EndOfTime)
	stretchOf := func(t anchorTimes) coverage.Range {
		if isDormant := t.lastEntry < uint64(store.SecondsOf(start)); isDormant {
			return coverage.Range{From: t.start, To: t.lastEntry}
		}
		stretch := coverage.Range{From: t.start, To: max(t.start, uint64(store.SecondsOf(end)))}
		if t.anchorAfter == t.observedAfter {
			stretch.To = max(stretch.To, t.observedAfter)
		}
		return stretch
	}
	return a.partOfLedger(ctx, bound{"block_time < ?", start}, bound{"block_time >= ?", end}, stretchOf)
}
