package ledger

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/opscope/opscope/internal/store"
)

// fact is a value that the chain stated at some place. A later one replaces it.
type fact struct {
	set             bool
	block, position uint64
	at              time.Time
	value           *big.Int // nil if it was stated but cannot be known
}

const endOfBlock = math.MaxUint64

func (f *fact) before(other fact) bool {
	return !f.set || f.block < other.block || f.block == other.block && f.position < other.position
}

func (f *fact) update(other fact, value *big.Int) {
	if f.before(other) {
		*f, f.set, f.value = other, true, value
	}
}

// reaches reports whether no block lies between the fact and that one.
func (f *fact) reaches(block uint64) bool {
	return f.block >= block || f.block+1 == block && f.position == endOfBlock
}

// account is what is stored of a deposit. Its balance is the latest anchor, a
// deposit's new total or the EntryPoint's own word, less the outflow since.
type account struct {
	anchor, stake, unlock fact
	outflow               big.Int
	chargedUntil          time.Time // no charge is later; zero if there is none

	spent            [3]big.Int // in each of the periods
	operationsInHour uint64
	firstUse         time.Time // within the last week
	largestPrefund   *big.Int
}

func (a *account) inUse() bool {
	return !a.chargedUntil.IsZero() || a.anchor.value != nil && a.anchor.value.Sign() > 0 || a.stake.value != nil && a.stake.value.Sign() > 0
}

type accounts map[Key]*account

func (all accounts) at(key Key) *account {
	if all[key] == nil {
		all[key] = &account{}
	}
	return all[key]
}

// readAccounts starts from the latest observations, so that it reads only recent rows.
func (r *Reader) readAccounts(ctx context.Context, filter Filter, now time.Time) (accounts, error) {
	all := accounts{}
	for _, read := range []func(context.Context, Filter, accounts) error{r.readUsed, r.readObservations, r.readEvents} {
		if err := read(ctx, filter, all); err != nil {
			return nil, err
		}
	}
	return all, r.readCharges(ctx, filter, all, now)
}

func (r *Reader) readUsed(ctx context.Context, filter Filter, all accounts) error {
	where, args := filter.where("paymaster")
	return store.Each(ctx, r.db, "SELECT chain_id, paymaster, entry_point, toDateTime(last_day + 1, 'UTC') FROM charged_rows FINAL WHERE "+where, args, func(rows store.Row) error {
		var key Key
		var until time.Time
		err := rows.Scan(&key.ChainID, &key.Paymaster, &key.EntryPoint, &until)
		all.at(key).chargedUntil = until
		return err
	})
}

func (r *Reader) readObservations(ctx context.Context, filter Filter, all accounts) error {
	where, args := filter.where("account")
	return store.Each(ctx, r.db, `SELECT chain_id, account, entry_point, block_number, block_time, deposit, toString(stake), ifNull(unlocks_at, 0)
		FROM balance_rows FINAL WHERE `+where+` ORDER BY block_number DESC LIMIT 1 BY chain_id, account, entry_point`, args, func(rows store.Row) error {
		var key Key
		var stake *string
		var unlocksAt uint64
		observed, deposit := fact{position: endOfBlock}, new(big.Int)
		err := rows.Scan(&key.ChainID, &key.Paymaster, &key.EntryPoint, &observed.block, &observed.at, deposit, &stake, &unlocksAt)
		a := all.at(key)
		if a.anchor.update(observed, deposit); stake != nil {
			a.stake.update(observed, number(stake))
			a.unlock.update(observed, new(big.Int).SetUint64(unlocksAt))
		}
		return err
	})
}

func number(digits *string) *big.Int {
	if digits == nil {
		return nil
	}
	n, _ := new(big.Int).SetString(*digits, 10)
	return n
}

// timesNeeded is the condition for the charges of the last week, and for those that follow an older anchor.
func (all accounts) timesNeeded(now time.Time) string {
	spans := [][2]int64{{now.Add(-week).Unix(), math.MaxUint32}}
	for _, a := range all {
		if a.chargedUntil.After(a.anchor.at) {
			spans = append(spans, [2]int64{max(0, a.anchor.at.Unix()), a.chargedUntil.Unix()})
		}
	}
	slices.SortFunc(spans, func(a, b [2]int64) int { return cmp.Compare(a[0], b[0]) })
	var conditions []string
	for len(spans) > 0 {
		joined := spans[0]
		for ; len(spans) > 0 && spans[0][0] <= joined[1]; spans = spans[1:] {
			joined[1] = max(joined[1], spans[0][1])
		}
		conditions = append(conditions, fmt.Sprintf("block_time BETWEEN toDateTime(%d) AND toDateTime(%d)", joined[0], joined[1]))
	}
	return "(" + strings.Join(conditions, " OR ") + ")"
}

func (r *Reader) readEvents(ctx context.Context, filter Filter, all accounts) error {
	if len(filter.Paymasters) == 0 {
		for key := range all {
			filter.Paymasters = append(filter.Paymasters, key.Paymaster)
		}
		filter.Paymasters = slices.Compact(slices.Sorted(slices.Values(filter.Paymasters)))
	}
	if len(filter.Paymasters) == 0 {
		return nil
	}
	where, args := filter.where("account")
	return store.Each(ctx, r.db, `SELECT chain_id, account, entry_point, block_number, position, block_time, kind, toString(value), ifNull(seconds, 0)
		FROM deposit_rows FINAL WHERE `+where+` ORDER BY block_number, position`, args, func(rows store.Row) error {
		var key Key
		var event fact
		var kind string
		var value *string
		var seconds uint64
		if err := rows.Scan(&key.ChainID, &key.Paymaster, &key.EntryPoint, &event.block, &event.position, &event.at, &kind, &value, &seconds); err != nil {
			return err
		}
		switch a := all.at(key); {
		case kind == "deposit" && a.anchor.before(event):
			a.anchor.update(event, number(value))
			a.outflow.SetUint64(0)
		case kind == "withdrawal" && a.anchor.before(event):
			a.outflow.Add(&a.outflow, number(value))
		case kind == "stake":
			a.stake.update(event, number(value))
			a.unlock.update(event, nil)
		case kind == "unlock":
			a.unlock.update(event, new(big.Int).SetUint64(seconds))
		case kind == "stake-withdrawal":
			a.stake.update(event, new(big.Int))
			a.unlock.update(event, nil)
		}
		return nil
	})
}

const charges = `
	WITH toDateTime(?) AS now_, toString(chain_id) || toString(paymaster) || toString(entry_point) AS key,
		transform(key, ?, CAST(? AS Array(UInt64)), toUInt64(0)) AS anchor_block,
		transform(key, ?, CAST(? AS Array(UInt64)), toUInt64(0)) AS anchor_position,
		block_time > now_ - 604800 AS in_week
	SELECT chain_id, assumeNotNull(paymaster), entry_point,
		sumIf(actual_gas_cost, (block_number, position) > (anchor_block, anchor_position)),
		sumIf(actual_gas_cost, block_time > now_ - 3600), sumIf(actual_gas_cost, block_time > now_ - 86400), sumIf(actual_gas_cost, in_week),
		countIf(block_time > now_ - 3600), minIf(block_time, in_week)
	FROM operation_rows FINAL
	WHERE `

func (r *Reader) readCharges(ctx context.Context, filter Filter, all accounts, now time.Time) error {
	var keys []string
	var blocks, positions []uint64
	for key, a := range all {
		keys = append(keys, strconv.FormatUint(key.ChainID, 10)+key.Paymaster+key.EntryPoint)
		blocks, positions = append(blocks, a.anchor.block), append(positions, a.anchor.position)
	}
	if len(keys) == 0 {
		return nil
	}
	where, args := filter.where("paymaster")
	err := store.Each(ctx, r.db, charges+all.timesNeeded(now)+" AND "+where+" GROUP BY chain_id, paymaster, entry_point", append([]any{now.Unix(), keys, blocks, keys, positions}, args...), func(rows store.Row) error {
		var key Key
		var read account
		if err := rows.Scan(&key.ChainID, &key.Paymaster, &key.EntryPoint, &read.outflow,
			&read.spent[0], &read.spent[1], &read.spent[2], &read.operationsInHour, &read.firstUse); err != nil {
			return err
		}
		a := all.at(key)
		a.outflow.Add(&a.outflow, &read.outflow)
		a.spent, a.operationsInHour, a.firstUse = read.spent, read.operationsInHour, read.firstUse
		return nil
	})
	if err != nil || !filter.Prefunds {
		return err
	}
	return store.Each(ctx, r.db, prefunds+where+" GROUP BY chain_id, paymaster, entry_point", append([]any{now.Add(-day).Unix()}, args...), func(rows store.Row) error {
		var key Key
		var largest *string
		err := rows.Scan(&key.ChainID, &key.Paymaster, &key.EntryPoint, &largest)
		all.at(key).largestPrefund = number(largest)
		return err
	})
}

const prefunds = `
	SELECT chain_id, assumeNotNull(paymaster), entry_point, toString(max(max_fee_per_gas * (call_gas_limit + pre_verification_gas +
		verification_gas_limit * if(entry_point_version = '0.6', 3, 1) + ifNull(paymaster_verification_gas_limit + paymaster_post_op_gas_limit, 0))))
	FROM operation_rows FINAL
	WHERE block_time > toDateTime(?) AND `
