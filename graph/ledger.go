package graph

import (
	"cmp"
	"context"
	"slices"
	"time"

	"github.com/opscope/opscope/graph/internal/failure"
	"github.com/opscope/opscope/graph/internal/limits"
	"github.com/opscope/opscope/graph/internal/model"
	"github.com/opscope/opscope/graph/internal/selection"
	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/ledger"
	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/internal/store/depositstore"
)

func (r *resolver) DepositBalances(
	ctx context.Context, chainID uint64, address string, block *uint64, moment *time.Time,
) ([]*model.Balance, error) {
	if (block == nil) == (moment == nil) {
		return nil, failure.BadArgument("block", "or time must be given, and not both")
	}
	// Progress is written after its rows, so it is read before them.
	progress, err := r.progress.Read(ctx, chainID)
	if err != nil {
		return nil, err
	}
	account := depositstore.Account{DB: r.db, ChainID: chainID, Address: address}
	var last, next []depositstore.BalancePoint
	at := ledger.Place{Block: block}
	if block != nil {
		last, next, err = account.AroundBlock(ctx, *block)
	} else {
		at.Before = new(moment.Truncate(time.Second).Add(time.Second))
		last, next, err = account.AroundTime(ctx, *moment)
	}
	if err != nil {
		return nil, err
	}
	entryPoints := mapped(
		slices.Concat(last, next), func(point depositstore.BalancePoint) string { return point.EntryPoint },
	)
	slices.Sort(entryPoints)
	var balances []*model.Balance
	for _, entryPoint := range slices.Compact(entryPoints) {
		key := ledger.Key{Paymaster: address, EntryPoint: entryPoint}
		balance := ledger.BalanceAt(&progress, key, at, pointOf(last, entryPoint), pointOf(next, entryPoint))
		balances = append(balances, &model.Balance{EntryPoint: entryPoint, Balance: balance})
	}
	return balances, nil
}

func pointOf(points []depositstore.BalancePoint, entryPoint string) *depositstore.BalancePoint {
	i := slices.IndexFunc(points, func(point depositstore.BalancePoint) bool { return point.EntryPoint == entryPoint })
	if i < 0 {
		return nil
	}
	return &points[i]
}

func (r *resolver) BalanceHistory(
	ctx context.Context, chainID uint64, address string, interval model.Interval, since, until *time.Time,
) ([]*model.ClosingBalance, error) {
	if interval == model.IntervalHour { // dropped charges are summed by the day
		if err := store.KeptSince(ctx, r.db, since); err != nil {
			return nil, err
		}
	}
	whole := coverage.Question{Since: since, Until: until, Paymasters: store.Addresses(address)}
	basis, err := accountOf(ctx).basis()
	if err := cmp.Or(err, markList(ctx, []uint64{chainID}, whole)); err != nil {
		return nil, err
	}
	progress := basis.Chains(nil)[chainID]
	top := ledger.LastStored(&progress)
	if top == nil {
		return []*model.ClosingBalance{}, nil
	}
	account := depositstore.Account{DB: r.db, ChainID: chainID, Address: address}
	var lastClose *time.Time
	if until != nil {
		lastClose = new(periodAfter(periodOf(until.Add(-time.Nanosecond), interval), interval))
	}
	points, err := account.Closing(ctx, store.Interval(interval), since, lastClose, top.To)
	if err != nil {
		return nil, err
	}
	var history []*model.ClosingBalance
	indexEnd := store.Time(top.ToTime).Add(time.Second)
	for i := range points {
		point := &points[i]
		key := ledger.Key{Paymaster: address, EntryPoint: point.EntryPoint}
		// A balance holds until the next period that has entries, or else to the end of what is indexed.
		stop := indexEnd
		if i+1 < len(points) && points[i+1].EntryPoint == point.EntryPoint {
			stop = points[i+1].Period
		}
		if until != nil && until.Before(stop) {
			stop = *until
		}
		for start := point.Period.UTC(); start.Before(stop); start = periodAfter(start, interval) {
			end := periodAfter(start, interval)
			if since != nil && !end.After(*since) {
				continue
			}
			at := ledger.Place{Before: new(time.Unix(min(end.Unix(), indexEnd.Unix()), 0))}
			balance := ledger.BalanceAt(&progress, key, at, point, nil)
			history = append(
				history, &model.ClosingBalance{Start: start, EntryPoint: point.EntryPoint, Balance: balance},
			)
			if len(history) > limits.MaxBuckets {
				return nil, errTooManyBuckets()
			}
		}
	}
	needs := func(b *model.ClosingBalance) ([]uint64, coverage.Question) {
		period := coverage.Question{Paymasters: whole.Paymasters}
		return []uint64{chainID}, narrowed(period, b.Start, periodAfter(b.Start, interval))
	}
	closings := table[model.ClosingBalance]{fields: model.ClosingBalanceFields}
	return history, closings.mark(ctx, history, selection.Asked(ctx), needs)
}

var entries = &table[model.LedgerEntry]{depositstore.LedgerEntries, model.LedgerEntryFields, nil}

func (r *resolver) DepositLedger(
	ctx context.Context, chainID uint64, address string, where *model.LedgerFilter, first int, after *string,
) (*model.LedgerConnection, error) {
	f := orEmpty(where)
	account := depositstore.Account{DB: r.db, ChainID: chainID, Address: address}
	var kinds []string
	if f.Kinds != nil {
		kinds = append([]string{}, mapped(f.Kinds, spelling)...)
	}
	s := account.Entries(kinds, f.Since, f.Until).Equal("entryPoint", f.EntryPoint)
	p, err := readPage(ctx, r, entries, s, nil, first, after)
	return new(model.LedgerConnection(p)), err
}
