package graph

import (
	"cmp"
	"context"
	"time"

	"github.com/opscope/opscope/graph/internal/model"
	"github.com/opscope/opscope/graph/internal/selection"
	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/internal/store/partystore"
	"github.com/opscope/opscope/internal/store/totalstore"
)

var (
	gasBreakdowns = &table[model.GasBreakdown]{fields: model.GasBreakdownFields}
	companies     = &table[model.Company]{fields: model.CompanyFields}
)

func (r *resolver) GasBreakdown(
	ctx context.Context, where *model.OperationFilter, by *model.Role, first int,
) ([]*model.GasBreakdown, error) {
	filter, err := r.operationFilter(ctx, operations.All(), where)
	if err := cmp.Or(err, store.KeptSince(ctx, r.db, filter.Since)); err != nil {
		return nil, err
	}
	s := series[model.GasBreakdown]{table: gasBreakdowns, filter: filter, first: &first}
	s.split.Keys = []string{"address"}
	rows, err := s.totals(ctx, r, totalstore.GasBreakdown(filter, spelling(*orEmpty(by))))
	if err != nil || !selection.Asked(ctx).Has("label") {
		return rows, err
	}
	addressOf := func(row *model.GasBreakdown) string { return *orEmpty(row.Address) }
	names, err := partystore.NamesOf(ctx, r.db, mapped(rows, addressOf)...)
	for _, row := range rows {
		row.Label = names.Of(row.ChainID, addressOf(row))
	}
	return rows, err
}

func (r *resolver) Companies(
	ctx context.Context, role model.Role, where *model.TimeFilter, first int,
) ([]*model.Company, error) {
	filter, err := filterOfTime(where)
	if err != nil {
		return nil, err
	}
	filter.Since, filter.Until = nextMidnight(filter.Since), nextMidnight(filter.Until)
	s := series[model.Company]{table: companies, filter: filter, first: &first}
	return s.totals(ctx, r, totalstore.Companies(filter, spelling(role)))
}

// nextMidnight leaves a midnight, and nil, as they are.
func nextMidnight(moment *time.Time) *time.Time {
	if moment == nil {
		return nil
	}
	return new(moment.Add(store.OneDay - 1).Truncate(store.OneDay))
}
