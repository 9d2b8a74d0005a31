package graph

import (
	"cmp"
	"context"
	"math/big"
	"slices"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/graph/internal/model"
	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/store"
)

// stretchesOf returns those in which a deposit's events were looked for. A balance
// holds from one entry to the next only within one.
func stretchesOf(progress *coverage.Progress, account, entryPoint string) []stretch {
	return stretches(progress, func(s *coverage.Span) bool {
		return s.Stored() && s.Scope.Follows(common.HexToAddress(account)) &&
			s.Scope.EntryPointVersion(common.HexToAddress(entryPoint)) != ""
	})
}

// holds also takes an observation of the block before, which is the opening balance.
func (s stretch) holds(point *store.BalancePoint) bool {
	if point == nil || point.Block > s.To {
		return false
	}
	return point.Block >= s.From || point.Observed && point.Block+1 == s.From
}

func (r *resolver) DepositBalances(
	ctx context.Context,
	chainID uint64,
	address string,
	block *uint64,
	moment *time.Time,
) ([]*model.Balance, error) {
	if (block == nil) == (moment == nil) {
		return nil, badArgument("block", "or time must be given, and not both")
	}
	// Progress is written after its rows, so it is read before them.
	progress, err := r.progress.Read(ctx, chainID)
	if err != nil {
		return nil, err
	}
	account := store.Account{DB: r.db, ChainID: chainID, Address: address}
	var last, next []store.BalancePoint
	var covers func(stretch) bool
	if block != nil {
		covers = func(s stretch) bool { return s.Holds(*block) }
		last, next, err = account.AroundBlock(ctx, *block)
	} else {
		covers = func(s stretch) bool { return s.covers(*moment) }
		last, next, err = account.AroundTime(ctx, *moment)
	}
	if err != nil {
		return nil, err
	}
	entryPoints := mapped(slices.Concat(last, next), func(point store.BalancePoint) string { return point.EntryPoint })
	slices.Sort(entryPoints)
	var balances []*model.Balance
	for _, entryPoint := range slices.Compact(entryPoints) {
		b := &model.Balance{EntryPoint: entryPoint}
		before, after := pointOf(last, entryPoint), pointOf(next, entryPoint)
		for _, s := range stretchesOf(&progress, address, entryPoint) {
			switch {
			case !covers(s):
			case s.holds(before):
				b.Balance = before.Balance
			case s.From == 0:
				b.Balance = new(big.Int)
			case s.holds(after):
				b.Balance = after.Balance
			}
		}
		balances = append(balances, b)
	}
	return balances, nil
}

func pointOf(points []store.BalancePoint, entryPoint string) *store.BalancePoint {
	i := slices.IndexFunc(points, func(point store.BalancePoint) bool { return point.EntryPoint == entryPoint })
	if i < 0 {
		return nil
	}
	return &points[i]
}

func (r *resolver) BalanceHistory(
	ctx context.Context,
	chainID uint64,
	address string,
	interval model.Interval,
	since, until *time.Time,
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
	stored := progress.Stored()
	if len(stored) == 0 {
		return []*model.ClosingBalance{}, nil
	}
	account := store.Account{DB: r.db, ChainID: chainID, Address: address}
	var lastClose *time.Time
	if until != nil {
		lastClose = new(periodAfter(periodOf(until.Add(-time.Nanosecond), interval), interval))
	}
	points, err := account.Closing(ctx, store.Interval(interval), since, lastClose, stored[len(stored)-1].To)
	if err != nil {
		return nil, err
	}
	var history []*model.ClosingBalance
	var stretches []stretch
	for i := range points {
		point := &points[i]
		if i == 0 || points[i-1].EntryPoint != point.EntryPoint {
			stretches = stretchesOf(&progress, address, point.EntryPoint)
		}
		if len(stretches) == 0 {
			continue
		}
		// A balance holds until the next period that has entries, or else to the end of what is indexed.
		latest := stretches[len(stretches)-1].toTime
		stop := latest.Add(time.Second)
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
			closing := &model.ClosingBalance{Start: start, EntryPoint: point.EntryPoint}
			closesAt := time.Unix(min(end.Unix()-1, latest.Unix()), 0)
			if slices.ContainsFunc(stretches, func(s stretch) bool { return s.holds(point) && s.covers(closesAt) }) {
				closing.Balance = point.Balance
			}
			history = append(history, closing)
			if len(history) > maxBuckets {
				return nil, errTooManyBuckets()
			}
		}
	}
	needs := func(b *model.ClosingBalance) ([]uint64, coverage.Question) {
		period := coverage.Question{Paymasters: whole.Paymasters}
		return []uint64{chainID}, narrowed(period, b.Start, periodAfter(b.Start, interval))
	}
	closings := table[model.ClosingBalance]{fields: model.ClosingBalanceFields}
	return history, closings.mark(ctx, history, asked(ctx), needs)
}
