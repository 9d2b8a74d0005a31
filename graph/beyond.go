package graph

import (
	"context"

	"github.com/opscope/opscope/graph/internal/model"
	"github.com/opscope/opscope/graph/internal/selection"
	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/internal/store/totalstore"
)

// What accounts do beyond the EntryPoint.

var (
	authorizationTotals = &table[model.AuthorizationBucket]{fields: model.AuthorizationBucketFields}
	delegates           = &table[model.Delegate]{fields: model.DelegateFields}
	safeEvents          = &table[model.SafeEvent]{fields: model.SafeEventFields}
)

func (r *resolver) AuthorizationStats(
	ctx context.Context, where *model.TimeFilter, interval *model.Interval,
) ([]*model.AuthorizationBucket, error) {
	filter, err := filterOfTime(where)
	if err != nil {
		return nil, err
	}
	s := series[model.AuthorizationBucket]{
		table: authorizationTotals, filter: filter,
		split: store.Split{Interval: store.Interval(*orEmpty(interval)), Keys: []string{"chainId"}},
		empty: func() *model.AuthorizationBucket { return new(model.AuthorizationBucket) },
	}
	return s.totals(ctx, r, totalstore.Authorizations(filter, s.split))
}

func (r *resolver) Delegates(ctx context.Context, chainIDs []uint64, first int) ([]*model.Delegate, error) {
	filter, sel := store.Filter{ChainIDs: chainIDs}, selection.Asked(ctx)
	query := totalstore.Delegates(filter).Refuse(checkChains("chainIds", chainIDs))
	query.Needs.NoOperations = !sel.Has("erc4337Accounts")
	s := series[model.Delegate]{table: delegates, filter: filter, first: &first}
	s.split.Keys = []string{"address"}
	rows, err := s.totals(ctx, r, query)
	if err != nil {
		return nil, err
	}
	return rows, delegates.label(ctx, r.db, rows, sel)
}

func (r *resolver) SafeEvents(
	ctx context.Context, address string, first int, after *string,
) (*model.SafeEventConnection, error) {
	p, err := readPage(ctx, r, safeEvents, store.PlainEventsOf(address), nil, first, after)
	return new(model.SafeEventConnection(p)), err
}
