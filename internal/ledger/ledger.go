// Package ledger tells each paymaster's balance, burn and runway. What cannot be
// known is nil, with the reason in a note.
package ledger

import (
	"cmp"
	"context"
	"maps"
	"math"
	"math/big"
	"slices"
	"time"

	"github.com/ClickHouse/clickhouse-go/v2"

	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/internal/store/claimstore"
	"github.com/opscope/opscope/internal/store/depositstore"
)

// Key names a deposit.
type Key = depositstore.DepositKey

// Deposit is a paymaster's deposit in one EntryPoint, as of the last stored block.
type Deposit struct {
	Key
	Balance   *big.Int
	Stake     *big.Int
	UnlocksAt *time.Time // set once the stake has been unlocked

	// What was spent in the last hour, day and week, if all of that time is indexed.
	BurnHour, BurnDay, BurnWeek *big.Int
	// LargestPrefund is the most that one operation reserved in the last day.
	// An operation fails with AA31 when the balance is below its prefund.
	LargestPrefund *big.Int
	// ChargedUntil is the end of the last day on which it paid for an operation, or zero.
	ChargedUntil time.Time

	BurnPerDay *big.Int // the rate that the runway assumes
	RunwayDays *float64
	EmptyAt    *time.Time

	// UsualBurnPerDay is the last week's mean without BurstLeftOut, which is nil if there was no burst.
	UsualBurnPerDay, BurstLeftOut *big.Int
	// Minimum is the min_balance of a watched paymaster, or its default.
	Minimum   *big.Int
	MinRunway time.Duration // of a watched paymaster

	// Note says why there is no runway: "balance-unknown", "behind", "idle" or "young".
	Note string
}

// Filter picks deposits. An empty list picks all.
type Filter struct {
	ChainIDs   []uint64
	Paymasters []string
	Prefunds   bool     // also find each LargestPrefund
	Emptied    bool     // also return those that have held something once, and paid nothing
	Minimums   Minimums // of the deposits whose Minimum is wanted
}

// Reader reads one database. It is safe to share.
type Reader struct {
	db       clickhouse.Conn
	progress *claimstore.Progress
}

// New makes a Reader.
func New(db clickhouse.Conn) *Reader { return &Reader{db, claimstore.NewProgress(db)} }

// Deposits returns the deposits that hold or have paid anything, shortest runway first.
func (r *Reader) Deposits(ctx context.Context, filter Filter) ([]Deposit, error) {
	// Progress is written after its rows, so it is read before them.
	chains, err := r.progress.ReadAll(ctx, filter.ChainIDs)
	if err != nil {
		return nil, err
	}
	now := time.Now()
	accounts, err := r.readAccounts(ctx, filter, now)
	if err != nil {
		return nil, store.Explain(err)
	}
	var deposits []Deposit
	for _, key := range slices.SortedFunc(maps.Keys(accounts), compareKeys) {
		progress := chains[key.ChainID]
		if a := accounts[key]; a.inUse() || filter.Emptied && a.hasEvents {
			deposits = append(deposits, a.deposit(key, a.balance(&progress, key), windowOf(&progress, key, now), now))
		}
	}
	if err := r.setMinimums(ctx, deposits, filter.Minimums, chains); err != nil {
		return nil, err
	}
	days := func(d *Deposit) float64 { return *cmp.Or(d.RunwayDays, new(math.Inf(1))) }
	slices.SortStableFunc(deposits, func(a, b Deposit) int { return cmp.Compare(days(&a), days(&b)) })
	return deposits, nil
}

func compareKeys(a, b Key) int {
	return cmp.Or(
		cmp.Compare(a.ChainID, b.ChainID),
		cmp.Compare(a.Paymaster, b.Paymaster),
		cmp.Compare(a.EntryPoint, b.EntryPoint),
	)
}

// Drift is a difference between the EntryPoint's own balance and the ledger's.
type Drift = depositstore.Drift

// Drifts finds those that arose from a Unix time on.
func (r *Reader) Drifts(ctx context.Context, filter Filter, since uint32) ([]Drift, error) {
	return depositstore.Drifts(ctx, r.db, filter.deposits(), since)
}

func (f Filter) deposits() depositstore.DepositFilter {
	return depositstore.DepositFilter{ChainIDs: f.ChainIDs, Paymasters: f.Paymasters}
}
