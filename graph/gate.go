package graph

import (
	"context"
	"time"

	"github.com/opscope/opscope/graph/internal/model"
	"github.com/opscope/opscope/graph/internal/selection"
	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/internal/store/gatestore"
)

var verdicts = &table[model.Verdict]{fields: model.VerdictFields}

func verdictsWhere(where *model.VerdictFilter) *store.Query {
	f := orEmpty(where)
	filter := gatestore.Filter{
		ChainIDs: f.ChainIds, Paymaster: f.Paymaster, Sender: f.Sender, Project: f.Project, Code: f.Code,
		Since: f.Since, Until: f.Until,
	}
	if f.Outcome != nil {
		filter.Outcome = new(spelling(*f.Outcome))
	}
	return gatestore.Verdicts(filter).Refuse(checkChains("where.chainIds", f.ChainIds))
}

func (r *resolver) Verdicts(
	ctx context.Context, where *model.VerdictFilter, first int, after *string,
) (*model.VerdictConnection, error) {
	p, err := readPage(ctx, r, verdicts, verdictsWhere(where), nil, first, after)
	return &model.VerdictConnection{TotalCount: p.TotalCount, Nodes: p.Nodes, PageInfo: p.PageInfo}, err
}

func (r *resolver) VerdictCounts(ctx context.Context, where *model.VerdictFilter) ([]*gatestore.Count, error) {
	q := verdictsWhere(where)
	if err := q.Err(); err != nil {
		return nil, err
	}
	return gatestore.Counts(ctx, r.db, q)
}

const mostGroups = 20

func (r *resolver) NewWallets(
	ctx context.Context, chainID uint64, paymaster string, since time.Time, until *time.Time,
) ([]*model.NewWalletGroup, error) {
	filter := store.Filter{ChainIDs: []uint64{chainID}, Paymaster: &paymaster, Since: &since, Until: until}
	needs := filter.Adding(coverage.Question{Rows: true, Calldata: true})
	if err := markList(ctx, filter.ChainIDs, needs); err != nil {
		return nil, err
	}
	complete, problems, err := lacks(ctx, filter.ChainIDs, needs)
	if err != nil {
		return nil, err
	}
	groups, err := gatestore.NewWallets(ctx, r.db, filter, mostGroups, selection.Asked(ctx).Has("addresses"))
	return mapped(groups, func(g *gatestore.Group) *model.NewWalletGroup {
		return &model.NewWalletGroup{
			App: g.App, Factory: g.Factory, Owner: g.Owner, Wallets: g.Wallets, Operations: g.Operations,
			Spend: g.Spend, Addresses: g.Addresses, Complete: complete, Problems: problems,
		}
	}), err
}
