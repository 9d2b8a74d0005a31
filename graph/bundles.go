package graph

import (
	"context"
	"math/big"
	"time"

	"github.com/opscope/opscope/graph/internal/model"
	"github.com/opscope/opscope/internal/store"
)

var (
	bundles = &table[model.Bundle]{store.Bundles, model.BundleFields, map[string][]string{
		"operations": {"chainId", "blockTime", "transactionHash"}, "bundledBy": {"chainId", "bundler"},
	}}
	revertedBundles = &table[model.RevertedBundle]{store.RevertedBundles, model.RevertedBundleFields, nil}
)

func asOperationFilter(where *model.BundleFilter) *model.OperationFilter {
	f := orEmpty(where)
	return &model.OperationFilter{
		ChainIds: f.ChainIds, Since: f.Since, Until: f.Until, FromBlock: f.FromBlock, ToBlock: f.ToBlock,
		Bundler: f.Bundler, EntryPoint: f.EntryPoint, TransactionHash: f.TransactionHash,
	}
}

func (r *resolver) Bundle(ctx context.Context, hash string) (*model.Bundle, error) {
	return readOne(ctx, r, bundles, bundles.All().WithHash("transactionHash", &hash), r.describeBundles)
}

func (r *resolver) Bundles(
	ctx context.Context,
	where *model.BundleFilter,
	first int,
	after *string,
) (*model.BundleConnection, error) {
	p, err := readPage(
		ctx,
		r,
		bundles,
		matching(bundles.ByTime(), asOperationFilter(where)),
		r.describeBundles,
		first,
		after,
	)
	return &model.BundleConnection{TotalCount: p.total, Nodes: p.nodes, PageInfo: p.info}, err
}

func (r *resolver) RevertedBundles(
	ctx context.Context,
	where *model.BundleFilter,
	first int,
	after *string,
) (*model.RevertedBundleConnection, error) {
	p, err := readPage(
		ctx,
		r,
		revertedBundles,
		matching(revertedBundles.ByTime(), asOperationFilter(where)),
		nil,
		first,
		after,
	)
	return &model.RevertedBundleConnection{TotalCount: p.total, Nodes: p.nodes, PageInfo: p.info}, err
}

func (r *resolver) describeBundles(ctx context.Context, rows []*model.Bundle, sel selection) error {
	return follow(rows, sel, map[string]link{
		"operations": join[model.Bundle, operation]{
			operations, "transactionHash", []string{"position"}, r.describeOperations,
			func(b *model.Bundle) (uint64, time.Time, string) { return b.ChainID, b.BlockTime, b.TransactionHash },
			func(b *model.Bundle, found []*operation) { b.Operations = found },
		}.link(ctx, r, rows),
		"bundledBy": toParty(ctx, rows, describeParties(r, bundlers), newBundler,
			func(b *model.Bundle) (uint64, *string, **model.Bundler) { return b.ChainID, b.Bundler, &b.BundledBy }),
	})
}

var bundleMetrics = []string{"bundles", "operations", "revenue", "cost", "profit", "revertedBundles", "loss"}

func emptyBundleBucket() *model.BundleBucket {
	return &model.BundleBucket{Revenue: new(big.Int), Cost: new(big.Int), Profit: new(big.Int), Loss: new(big.Int)}
}

func (r *resolver) BundleStats(
	ctx context.Context,
	where *model.BundleFilter,
	interval *model.Interval,
	byBundler bool,
	first *int,
) ([]*model.BundleBucket, error) {
	filter, err := filterOf(asOperationFilter(where))
	if err != nil {
		return nil, err
	}
	split := store.Split{Interval: store.Interval(*orEmpty(interval)), Keys: []string{"chainId"}}
	if byBundler {
		split.Keys = append(split.Keys, "bundler")
	}
	if first != nil {
		split.OrderBy = "profit"
	}
	totals := series[model.BundleBucket]{
		fields: model.BundleBucketFields,
		filter: filter,
		split:  split,
		first:  first,
		empty:  emptyBundleBucket,
	}
	if totals.fillsPeriods() {
		if err := totals.readProgress(ctx, r); err != nil {
			return nil, err
		}
	}
	if err := store.KeptSince(ctx, r.db, filter.Since); err != nil {
		return nil, err
	}
	return totals.read(ctx, r, store.BundleTotals(filter, split), asked(ctx).only(bundleMetrics...).names())
}
