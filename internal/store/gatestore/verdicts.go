// Package gatestore has the gate's verdicts, and what it and the watcher need to know of paid operations and new wallets.
package gatestore

import (
	"context"
	"fmt"
	"math/big"
	"slices"
	"time"

	"github.com/ClickHouse/clickhouse-go/v2"
	"github.com/ethereum/go-ethereum/common"
	"github.com/holiman/uint256"

	"github.com/opscope/opscope/internal/config"
	"github.com/opscope/opscope/internal/segment"
	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/schema"
)

// Verdict is one answer of the gate. Addresses are lower-case text, and empty if the request did not tell them.
type Verdict struct {
	Sender                string
	ChainID               uint64
	Nonce                 *big.Int
	AskedAt, ValidUntil   time.Time
	EntryPoint, Paymaster string
	Project               string
	IsNamed               bool // the request has named the project
	IsNew                 bool // the wallet is, if a cap needed to know
	Source                string
	DryRun, Allowed       bool
	Code, Reason          string
	Most                  *big.Int // that it can cost
}

// The codes of the verdicts at which the gate was unsure, by no fault of the request.
const (
	Behind      = "behind"
	NotIndexed  = "not-indexed"
	NoPrice     = "no-price"
	Unavailable = "unavailable"
)

const verdictColumns = "sender, chain_id, nonce, asked_at, valid_until, entry_point, paymaster, project, " +
	"is_named, is_new, source, dry_run, allowed, code, reason, most"

// Write returns when the verdicts are on disk.
func Write(ctx context.Context, db clickhouse.Conn, verdicts []*Verdict) error {
	return store.Insert(ctx, db, "verdict_rows", verdictColumns, func(add func(...any)) {
		for _, v := range verdicts {
			add(v.Sender, v.ChainID, v.Nonce, v.AskedAt, v.ValidUntil, v.EntryPoint, v.Paymaster, v.Project,
				v.IsNamed, v.IsNew, v.Source, v.DryRun, v.Allowed, v.Code, v.Reason, v.Most)
		}
	})
}

// EachAllowance reads those of a chain that were valid at some time, or later.
func EachAllowance(ctx context.Context, db clickhouse.Conn, chainID uint64, at time.Time, read func(*Verdict)) error {
	const query = "SELECT " + verdictColumns + `
		FROM verdict_rows WHERE allowed AND chain_id = ? AND valid_until >= ? AND asked_at >= ?`
	return store.Each(ctx, db, query, []any{chainID, at, at.Add(-2 * config.LongestValidity)}, func(row store.Row) error {
		var v Verdict
		err := row.Scan(&v.Sender, &v.ChainID, &v.Nonce, &v.AskedAt, &v.ValidUntil, &v.EntryPoint, &v.Paymaster,
			&v.Project, &v.IsNamed, &v.IsNew, &v.Source, &v.DryRun, &v.Allowed, &v.Code, &v.Reason, &v.Most)
		if err == nil {
			read(&v)
		}
		return err
	})
}

// Allowed has the project that was last named for each of some allowed operations, or "".
type Allowed map[allowedKey]string

type allowedKey struct {
	chainID           uint64
	sender, paymaster common.Address // zero for any
	nonce             uint256.Int
}

// ProjectOf is nil unless the gate has allowed an operation.
func (a Allowed) ProjectOf(chainID uint64, op *segment.Operation) *string {
	for _, paymaster := range []common.Address{op.Paymaster, {}} {
		project, found := a[allowedKey{chainID, op.Sender, paymaster, op.Nonce}]
		if found && op.Paymaster != (common.Address{}) {
			return &project
		}
	}
	return nil
}

// AllowedAround reads the allowances that some senders' operations between two times can have had.
func AllowedAround(
	ctx context.Context, db clickhouse.Conn, senders []common.Address, first, last time.Time,
) (Allowed, error) {
	const around = "FROM verdict_rows WHERE allowed AND asked_at >= ? AND asked_at <= ?"
	const few = 1000 // a backfill has more, and seldom any allowance
	times := []any{first.Add(-2 * config.LongestValidity), last.Add(store.OneDay)}
	if len(senders) > few {
		var exists bool
		if err := store.ScanOne(ctx, db, "SELECT true "+around+" LIMIT 1", times, &exists); err != nil || !exists {
			return nil, err
		}
	}
	const query = "SELECT chain_id, sender, paymaster, nonce, argMax(if(is_named, toString(project), ''), asked_at) " +
		around + " AND sender IN ? GROUP BY chain_id, sender, paymaster, nonce"
	allowed := Allowed{}
	for some := range slices.Chunk(store.SortedSet(store.Texts(senders)), 5*few) {
		err := store.Each(ctx, db, query, []any{times[0], times[1], some}, func(row store.Row) error {
			var chainID uint64
			var sender, paymaster, project string
			var nonce big.Int
			err := row.Scan(&chainID, &sender, &paymaster, &nonce, &project)
			key := allowedKey{
				chainID,
				common.HexToAddress(sender),
				common.HexToAddress(paymaster),
				*uint256.MustFromBig(&nonce),
			}
			allowed[key] = project
			return err
		})
		if err != nil {
			return nil, err
		}
	}
	return allowed, nil
}

// TrimRefusals keeps no more than so many, and none that is older than an age. It leaves room, so that it is seldom due.
func TrimRefusals(ctx context.Context, db clickhouse.Conn, most uint64, age time.Duration) error {
	var count uint64
	var oldest time.Time
	const query = "SELECT count(), min(asked_at) FROM verdict_rows WHERE NOT allowed"
	err := store.ScanOne(ctx, db, query, nil, &count, &oldest)
	if err != nil || count == 0 || count <= most && time.Since(oldest) <= age {
		return err
	}
	var last time.Time
	const beyond = "SELECT asked_at FROM verdict_rows WHERE NOT allowed ORDER BY asked_at DESC LIMIT 1 OFFSET ?"
	if err := store.ScanOne(ctx, db, beyond, []any{most - most/10}, &last); err != nil {
		return err
	}
	last = store.Later(last, time.Now().Add(store.OneDay-age))
	const statement = "ALTER TABLE verdict_rows DELETE WHERE NOT allowed AND asked_at <= fromUnixTimestamp64Milli(%d)" +
		" SETTINGS mutations_sync = 1"
	return db.Exec(ctx, fmt.Sprintf(statement, last.UnixMilli()))
}

// Filter picks verdicts. What is nil does not matter.
type Filter struct {
	ChainIDs                                  []uint64
	Paymaster, Sender, Project, Code, Outcome *string
	Since, Until                              *time.Time
}

// Verdicts selects them, with the columns of a place, so that they can be paged as events are.
func Verdicts(f Filter) *store.Query {
	q := store.Subject{IsSummed: true}.All()
	picked := "true"
	for _, equal := range []struct {
		condition string
		value     *string
	}{{"sender = ?", f.Sender}, {"paymaster IN (?, '')", f.Paymaster}, {"project = ?", f.Project}, {"code = ?", f.Code}} {
		if equal.value != nil {
			picked += " AND " + q.Values.Bind(equal.condition, *equal.value)
		}
	}
	// Only what is picked is joined with the operations, and a count needs no join.
	between := func(start, end time.Time, withOutcomes bool) string {
		const times = "%s AND asked_at >= toDateTime(%d) AND asked_at < toDateTime(%d)"
		condition := fmt.Sprintf(times, picked, store.SecondsOf(start), store.SecondsOf(end))
		rows := schema.Rule("kept_verdicts", condition)
		if withOutcomes {
			rows = schema.Rule("verdicts", condition)
		}
		return `(SELECT *, toDateTime(asked_at, 'UTC') AS block_time,
			cityHash64(sender, nonce, ifNull(code, '')) AS position,
			toUInt64(toUnixTimestamp64Milli(asked_at)) AS block_number FROM (` + rows + "))"
	}
	q.OnChains(f.ChainIDs).During(f.Since, f.Until).Equal("outcome", f.Outcome)
	q.From = between(q.Since, q.Until, f.Outcome != nil)
	q.ByTime = true
	q.SourceOfStretch = func(start, end time.Time) store.Source {
		if f.Sender != nil { // whose verdicts lie together
			start = q.Since
		}
		return store.Source{From: between(start, end, true), Since: start}
	}
	return q
}

// Count is how many verdicts had one answer and code, on one chain.
type Count struct {
	ChainID           uint64
	Allowed           bool
	Code              *string
	Verdicts, Wallets uint64
	LastReason        *string
}

// Counts adds up some verdicts.
func Counts(ctx context.Context, db clickhouse.Conn, q *store.Query) (counts []*Count, err error) {
	q.Groups, q.Order = "GROUP BY chain_id, allowed, code", []string{"count() DESC", "chain_id", "allowed", "code"}
	query := q.Text(`chain_id, allowed, nullIf(toString(code), ''), count(), uniqExact(sender),
		nullIf(argMax(reason, asked_at), '')`)
	err = store.EachBound(ctx, db, query, q.Values, func(row store.Row) error {
		c := new(Count)
		counts = append(counts, c)
		return row.Scan(&c.ChainID, &c.Allowed, &c.Code, &c.Verdicts, &c.Wallets, &c.LastReason)
	})
	return counts, err
}

// Doubts counts the verdicts since some time at which the gate was unsure.
func Doubts(ctx context.Context, db clickhouse.Conn, since time.Time) ([]*Count, error) {
	q := store.From("verdict_rows").Where("asked_at >= ?", since)
	return Counts(ctx, db, q.Among("code", []string{Behind, NotIndexed, NoPrice, Unavailable}))
}

// Unallowed counts what a paymaster paid for in some time without the gate's allowance, and names the first.
func Unallowed(
	ctx context.Context, db clickhouse.Conn, chainID uint64, paymaster string, since, until time.Time,
) (count uint64, first string, err error) {
	const query = `
		SELECT count(), argMin(user_op_hash, block_time) FROM operation_rows FINAL
		WHERE block_time >= ? AND block_time < ? AND chain_id = ? AND paymaster = ? AND gate_project IS NULL`
	err = store.ScanOne(ctx, db, query, []any{since, until, chainID, paymaster}, &count, &first)
	return count, first, err
}
