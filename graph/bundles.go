package graph

import (
	"cmp"
	"context"
	"math/big"
	"slices"
	"time"

	"github.com/opscope/opscope/graph/internal/model"
	"github.com/opscope/opscope/graph/internal/selection"
	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/internal/store/totalstore"
)

var (
	bundles = &table[model.Bundle]{store.Bundles, model.BundleFields, map[string][]string{
		"operations": bundleKey, "bundledBy": {"chainId", "bundler"},
		"revenueUsd": bundleKey, "costUsd": bundleKey, "profitUsd": bundleKey,
	}}
	bundleKey       = []string{"chainId", "blockTime", "transactionHash"}
	bundleDollars   = []string{"revenueUsd", "costUsd", "profitUsd"}
	bundleCosts     = &table[model.Bundle]{store.BundleCosts, model.BundleFields, nil}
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
	ctx context.Context, where *model.BundleFilter, first int, after *string,
) (*model.BundleConnection, error) {
	p, err := readPage(
		ctx, r, bundles, matching(bundles.ByTime(), asOperationFilter(where)), r.describeBundles, first, after,
	)
	return new(model.BundleConnection(p)), err
}

func (r *resolver) RevertedBundles(
	ctx context.Context, where *model.BundleFilter, first int, after *string,
) (*model.RevertedBundleConnection, error) {
	p, err := readPage(
		ctx, r, revertedBundles, matching(revertedBundles.ByTime(), asOperationFilter(where)), nil, first, after,
	)
	return new(model.RevertedBundleConnection(p)), err
}

func (r *resolver) describeBundles(ctx context.Context, rows []*model.Bundle, sel selection.Set) error {
	keyOf := func(b *model.Bundle) (uint64, time.Time, string) { return b.ChainID, b.BlockTime, b.TransactionHash }
	if sel.Has(bundleDollars...) && len(rows) > 0 {
		dollars := join[model.Bundle, model.Bundle]{table: bundleCosts, field: "transactionHash", key: keyOf}
		dollars.set = func(b *model.Bundle, found []*model.Bundle) {
			priced := orEmpty(firstOf(found))
			b.RevenueUsd, b.CostUsd, b.ProfitUsd = priced.RevenueUsd, priced.CostUsd, priced.ProfitUsd
		}
		if err := dollars.link(ctx, r, rows)(sel.Only(bundleDollars...)); err != nil {
			return err
		}
	}
	return follow(rows, sel, map[string]link{
		"operations": join[model.Bundle, operation]{
			operations, "transactionHash", []string{"position"}, r.describeOperations, keyOf,
			func(b *model.Bundle, found []*operation) { b.Operations = found },
		}.link(ctx, r, rows),
		"bundledBy": toParty(ctx, rows, describeParties(r, bundlers), newBundler,
			func(b *model.Bundle) (uint64, *string, **model.Bundler) { return b.ChainID, b.Bundler, &b.BundledBy }),
	})
}

var (
	bundleTotals   = &table[model.BundleBucket]{fields: model.BundleBucketFields}
	countsReverted = []string{"profit", "profitUsd", "revertedBundles", "loss"}
	bundleMetrics  = slices.Concat([]string{"bundles", "operations", "revenue", "cost"}, countsReverted, bundleDollars)
)

func emptyBundleBucket() *model.BundleBucket {
	return &model.BundleBucket{
		Revenue: new(big.Int), Cost: new(big.Int), Profit: new(big.Int),
		RevertedBundles: new(uint64(0)), Loss: new(big.Int),
		RevenueUsd: new(0.0), CostUsd: new(0.0), ProfitUsd: new(0.0),
	}
}

func (r *resolver) BundleStats(
	ctx context.Context, where *model.BundleFilter, interval *model.Interval, byBundler bool, first *int,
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
	s := series[model.BundleBucket]{
		table: bundleTotals, filter: filter, split: split, first: first, empty: emptyBundleBucket,
	}
	sel := selection.Asked(ctx)
	query := totalstore.BundleTotals(filter, split, sel.Has(bundleDollars...))
	chainIDs, whole := query.Question()
	if err := cmp.Or(store.KeptSince(ctx, r.db, filter.Since), markList(ctx, chainIDs, whole)); err != nil {
		return nil, err
	}
	buckets, err := s.read(ctx, r, query, sel.Only(bundleMetrics...).Names())
	if err == nil && sel.Has("revertedBundles", "loss") {
		err = forgetUnsought(ctx, &s, buckets, whole)
	}
	if err != nil {
		return nil, err
	}
	whole.RevertedBundles = sel.Has(countsReverted...)
	needs := func(b *model.BundleBucket) ([]uint64, coverage.Question) { return s.needsOf(b, whole) }
	return buckets, bundleTotals.mark(ctx, buckets, sel, needs)
}

// forgetUnsought leaves no zero for reverted bundles that nobody has looked for.
func forgetUnsought(
	ctx context.Context, s *series[model.BundleBucket], buckets []*model.BundleBucket, whole coverage.Question,
) error {
	basis, err := accountOf(ctx).basis()
	chains := basis.Chains(nil)
	whole.RevertedBundles = true
	isUnsought := func(s coverage.Shortfall) bool { return s.Cause == coverage.NoRevertedBundles }
	for _, b := range buckets {
		_, q := s.needsOf(b, whole)
		if progress := chains[b.ChainID]; slices.ContainsFunc(progress.Missing(q), isUnsought) {
			b.RevertedBundles, b.Loss = nil, nil
		}
	}
	return err
}
