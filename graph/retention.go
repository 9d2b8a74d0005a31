package graph

import (
	"context"
	"time"

	"github.com/opscope/opscope/graph/internal/failure"
	"github.com/opscope/opscope/graph/internal/model"
	"github.com/opscope/opscope/graph/internal/selection"
	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/store/totalstore"
)

const maxWeeks = 52

func (r *resolver) Retention(ctx context.Context, where *model.OperationFilter, weeks int) ([]*model.Cohort, error) {
	if weeks < 1 || weeks > maxWeeks {
		return nil, failure.BadArgument("weeks", "must be from 1 to %d", maxWeeks)
	}
	end := time.Now()
	if until := orEmpty(where).Until; until != nil && until.Before(end) {
		end = until.Add(-time.Second)
	}
	first := periodOf(end, model.IntervalWeek).AddDate(0, 0, -7*(weeks-1))

	filter, err := r.operationFilter(ctx, operations.All().During(&first, nil), where)
	if err != nil {
		return nil, err
	}
	basis, err := accountOf(ctx).basis()
	if err != nil {
		return nil, err
	}
	cells, err := totalstore.Retention(ctx, r.db, basis, filter, first, weeks)
	if err != nil {
		return nil, err
	}
	cohorts := make([]*model.Cohort, weeks)
	for i := range cohorts {
		cohorts[i] = &model.Cohort{Start: first.AddDate(0, 0, 7*i), Active: make([]uint64, weeks-i)}
	}
	for _, c := range cells {
		cohort := cohorts[c.Cohort]
		if !c.Undecided {
			cohort.Active[c.Week-c.Cohort] = c.Wallets
			cohort.Wallets = cohort.Active[0]
		} else if c.Week == c.Cohort {
			cohort.UndecidedWallets = c.Wallets
		}
	}
	last := first.AddDate(0, 0, 7*weeks)
	whole := (&totalstore.Aggregation{Filter: filter}).Needs()
	needs := func(cohort *model.Cohort) ([]uint64, coverage.Question) {
		q := narrowed(whole, cohort.Start, last)
		q.History = q.History || cohort.UndecidedWallets > 0
		return filter.ChainIDs, q
	}
	if err := markList(ctx, filter.ChainIDs, narrowed(whole, first, last)); err != nil {
		return nil, err
	}
	return cohorts, (&table[model.Cohort]{fields: model.CohortFields}).mark(ctx, cohorts, selection.Asked(ctx), needs)
}
