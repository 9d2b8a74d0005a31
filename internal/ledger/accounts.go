package ledger

import (
	"context"
	"maps"
	"math"
	"math/big"
	"slices"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/store/depositstore"
	"github.com/opscope/opscope/internal/store/totalstore"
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
		*f = other
		f.set, f.value = true, value
	}
}

// account is what is stored of a deposit. Its balance is the latest anchor, a
// deposit's new total or the EntryPoint's own word, less the outflow since.
type account struct {
	anchor, stake, unlock fact
	outflow               big.Int
	hasEvents             bool
	chargedUntil          time.Time // no charge is later; zero if there is none

	spent            [3]big.Int // in each of the periods
	operationsInHour uint64
	firstUse         time.Time // within the last week
	hours            []uint32  // in which it paid, within the last week
	hourly           []*big.Int
	largestPrefund   *big.Int
}

func (a *account) inUse() bool {
	return !a.chargedUntil.IsZero() || a.anchor.isPositive() || a.stake.isPositive()
}

// balance is that at the end of the index, or nil.
func (a *account) balance(progress *coverage.Progress, key Key) *big.Int {
	var anchor *depositstore.BalancePoint
	if a.anchor.set {
		anchor = &depositstore.BalancePoint{Block: a.anchor.block, Balance: a.anchor.value}
		anchor.Observed = a.anchor.position == endOfBlock
	}
	stated := BalanceAt(progress, key, Place{}, anchor, nil)
	if stated == nil {
		return nil
	}
	return new(big.Int).Sub(stated, &a.outflow)
}

func (f *fact) isPositive() bool { return f.value != nil && f.value.Sign() > 0 }

type accounts map[Key]*account

func (all accounts) at(key Key) *account {
	if all[key] == nil {
		all[key] = &account{}
	}
	return all[key]
}

// readAccounts starts from the latest observations, so that it reads only recent rows.
func (r *Reader) readAccounts(ctx context.Context, filter Filter, now time.Time) (accounts, error) {
	var charged []depositstore.ChargedDeposit
	var observations []depositstore.Observation
	var rolledUp time.Time
	reads, reading := errgroup.WithContext(ctx)
	reads.Go(func() (err error) {
		charged, err = depositstore.ChargedDeposits(reading, r.db, filter.deposits())
		return err
	})
	reads.Go(func() (err error) {
		observations, err = depositstore.LatestObservations(reading, r.db, filter.deposits())
		return err
	})
	reads.Go(func() (err error) {
		rolledUp, err = totalstore.HoursRolledUp(reading, r.db)
		return err
	})
	if err := reads.Wait(); err != nil {
		return nil, err
	}
	all := accounts{}
	for _, deposit := range charged {
		all.at(deposit.DepositKey).chargedUntil = deposit.Until
	}
	for i := range observations {
		all.at(observations[i].DepositKey).observe(&observations[i])
	}
	if err := r.readEvents(ctx, filter, all); err != nil {
		return nil, err
	}
	return all, r.readCharges(ctx, filter, all, now, rolledUp)
}

func (a *account) observe(observation *depositstore.Observation) {
	observed := fact{block: observation.Block, position: endOfBlock, at: observation.Time}
	a.anchor.update(observed, observation.Deposit)
	if observation.Stake != nil {
		a.stake.update(observed, observation.Stake)
		a.unlock.update(observed, new(big.Int).SetUint64(observation.UnlocksAt))
	}
}

func (r *Reader) readEvents(ctx context.Context, filter Filter, all accounts) error {
	if len(filter.Paymasters) == 0 {
		for key := range all {
			filter.Paymasters = append(filter.Paymasters, key.Paymaster)
		}
	}
	if len(filter.Paymasters) == 0 {
		return nil
	}
	events, err := depositstore.DepositEvents(ctx, r.db, filter.deposits())
	for i := range events {
		all.at(events[i].DepositKey).apply(&events[i])
	}
	return err
}

func (a *account) apply(event *depositstore.DepositEvent) {
	a.hasEvents = true
	place := fact{block: event.Block, position: event.Position, at: event.Time}
	switch {
	case event.Kind == "deposit" && a.anchor.before(place):
		a.anchor.update(place, event.Value)
		a.outflow.SetUint64(0)
	case event.Kind == "withdrawal" && a.anchor.before(place):
		a.outflow.Add(&a.outflow, event.Value)
	case event.Kind == "stake":
		a.stake.update(place, event.Value)
		a.unlock.update(place, nil)
	case event.Kind == "unlock":
		a.unlock.update(place, new(big.Int).SetUint64(event.Seconds))
	case event.Kind == "stake-withdrawal":
		a.stake.update(place, new(big.Int))
		a.unlock.update(place, nil)
	}
}

func (r *Reader) readCharges(ctx context.Context, filter Filter, all accounts, now, rolledUp time.Time) error {
	var anchors []depositstore.Anchor
	for _, key := range slices.SortedFunc(maps.Keys(all), compareKeys) {
		a := all[key]
		deposit := depositstore.ChargedDeposit{DepositKey: key, Until: a.chargedUntil}
		anchors = append(
			anchors,
			depositstore.Anchor{
				ChargedDeposit: deposit,
				Block:          a.anchor.block,
				Position:       a.anchor.position,
				Time:           a.anchor.at,
			},
		)
	}
	charges, err := depositstore.ReadCharges(ctx, r.db, filter.deposits(), anchors, now, rolledUp)
	for i := range charges {
		charged := &charges[i]
		a := all.at(charged.DepositKey)
		a.outflow.Add(&a.outflow, &charged.SinceAnchor)
		a.spent, a.operationsInHour, a.firstUse = charged.Spent, charged.OperationsInHour, charged.FirstUse
		a.hours, a.hourly = charged.Hours, charged.Hourly
	}
	if !filter.Prefunds { // a default minimum needs them too
		filter.Paymasters = nil
		for key, minimum := range filter.Minimums {
			if minimum.Balance == nil {
				filter.Paymasters = append(filter.Paymasters, key.Paymaster)
			}
		}
	}
	if err != nil || len(anchors) == 0 || !filter.Prefunds && len(filter.Paymasters) == 0 {
		return err
	}
	prefunds, err := depositstore.LargestPrefunds(ctx, r.db, filter.deposits(), now.Add(-day))
	for _, prefund := range prefunds {
		if a := all[prefund.DepositKey]; a != nil {
			a.largestPrefund = prefund.Largest
		}
	}
	return err
}
