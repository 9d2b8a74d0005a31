package graph

import (
	"context"
	"math/big"
	"time"

	"github.com/opscope/opscope/graph/internal/model"
)

var (
	bundles = newTable[model.Bundle]("bundles", map[string]string{"operationCount": "operations"}, map[string][]string{
		"operations": {"chainId", "blockTime", "transactionHash"}, "bundledBy": {"chainId", "bundler"},
	})
	revertedBundles = newTable[model.RevertedBundle]("reverted_bundles", map[string]string{"operationCount": "operations"}, nil)
)

func asOperationFilter(where *model.BundleFilter) *model.OperationFilter {
	f := orEmpty(where)
	return &model.OperationFilter{
		ChainIds: f.ChainIds, Since: f.Since, Until: f.Until, FromBlock: f.FromBlock, ToBlock: f.ToBlock,
		Bundler: f.Bundler, EntryPoint: f.EntryPoint, TransactionHash: f.TransactionHash,
	}
}

func (r *resolver) Bundle(ctx context.Context, hash string) (*model.Bundle, error) {
	return readOne(ctx, r, bundles, bundles.all().withHash("transaction_hash", &hash), r.describeBundles)
}

func (r *resolver) Bundles(ctx context.Context, where *model.BundleFilter, first int, after *string) (*model.BundleConnection, error) {
	p, err := readPage(ctx, r, bundles, bundles.byTime().filtered(asOperationFilter(where)), r.describeBundles, first, after)
	return &model.BundleConnection{TotalCount: p.total, Nodes: p.nodes, PageInfo: p.info}, err
}

func (r *resolver) RevertedBundles(ctx context.Context, where *model.BundleFilter, first int, after *string) (*model.RevertedBundleConnection, error) {
	p, err := readPage(ctx, r, revertedBundles, revertedBundles.byTime().filtered(asOperationFilter(where)), nil, first, after)
	return &model.RevertedBundleConnection{TotalCount: p.total, Nodes: p.nodes, PageInfo: p.info}, err
}

func (r *resolver) describeBundles(ctx context.Context, rows []*model.Bundle, sel selection) error {
	return follow(rows, sel, map[string]link{
		"operations": join[model.Bundle, operation]{
			operations, "transactionHash", "ORDER BY position", r.describeOperations,
			func(b *model.Bundle) (uint64, time.Time, string) { return b.ChainID, b.BlockTime, b.TransactionHash },
			func(b *model.Bundle, found []*operation) { b.Operations = found },
		}.link(ctx, r, rows),
		"bundledBy": toParty(ctx, rows, describeParties(r, bundlers), newBundler,
			func(b *model.Bundle) (uint64, *string, **model.Bundler) { return b.ChainID, b.Bundler, &b.BundledBy }),
	})
}

const (
	bundleCostSQL   = "if(countIf(NOT reverted AND cost IS NULL) = 0, sumIf(assumeNotNull(cost), NOT reverted), NULL)"
	bundleProfitSQL = "toInt256(sumIf(revenue, NOT reverted)) - toInt256(" + bundleCostSQL + ")"
)

func (r *resolver) BundleStats(ctx context.Context, where *model.BundleFilter, interval *model.Interval, byBundler bool, first *int) ([]*model.BundleBucket, error) {
	sql := map[string]string{
		"start": "", "bundler": "", "bundles": "countIf(NOT reverted)", "operations": "sumIf(operations, NOT reverted)",
		"revenue": "sumIf(revenue, NOT reverted)", "cost": bundleCostSQL, "profit": bundleProfitSQL,
		"revertedBundles": "countIf(reverted)", "loss": "sumIf(ifNull(cost, 0), reverted)",
	}
	totals := series[model.BundleBucket]{
		table: newTable[model.BundleBucket]("bundle_rows FINAL", sql, nil), filter: asOperationFilter(where),
		interval: interval, keys: []string{"chainId"}, first: first,
		quiet: func() *model.BundleBucket {
			return &model.BundleBucket{Revenue: new(big.Int), Cost: new(big.Int), Profit: new(big.Int), Loss: new(big.Int)}
		},
	}
	if byBundler {
		sql["bundler"], totals.keys = "bundler", append(totals.keys, "bundler")
	}
	if first != nil {
		totals.order = bundleProfitSQL + " DESC"
	}
	return totals.read(ctx, r, totals.table.all().filtered(totals.filter), asked(ctx).names())
}
