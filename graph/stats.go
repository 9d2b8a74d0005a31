package graph

import (
	"cmp"
	"context"
	"math/big"
	"slices"
	"strings"

	"github.com/opscope/opscope/graph/internal/failure"
	"github.com/opscope/opscope/graph/internal/model"
	"github.com/opscope/opscope/graph/internal/selection"
	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/internal/store/partystore"
	"github.com/opscope/opscope/internal/store/totalstore"
)

type bucket = model.Bucket

var totals = &table[bucket]{fields: model.BucketFields}

// aggregation says which operations are totalled, and how they are split, sorted and cut.
type aggregation struct {
	filter       *model.OperationFilter
	interval     *model.Interval
	groupBy      []model.Group
	orderBy      *model.Metric
	ascending    bool
	first        *int
	skip         int
	acrossChains bool
	paid         bool // only those with a paymaster
}

// nativeAmounts are the metrics that are in a chain's own coin, or in one of its tokens.
var nativeAmounts = []string{"gasCost", "spend", "failedSpend", "unpricedSpend", "costPerNewWallet", "tokensTaken"}

func (r *resolver) OperationStats(
	ctx context.Context,
	where *model.OperationFilter,
	interval *model.Interval,
	groupBy []model.Group,
	orderBy *model.Metric,
	ascending bool,
	first *int,
	skip int,
	acrossChains bool,
) ([]*bucket, error) {
	all := aggregation{
		filter: where, interval: interval, groupBy: groupBy, acrossChains: acrossChains,
		orderBy: orderBy, ascending: ascending, first: first, skip: skip,
	}
	return r.listTotals(ctx, all)
}

func (r *resolver) SponsorshipSpend(
	ctx context.Context,
	where *model.OperationFilter,
	interval *model.Interval,
	groupBy []model.Group,
	orderBy *model.Metric,
	ascending bool,
	first *int,
	skip int,
	acrossChains bool,
) ([]*bucket, error) {
	sponsored := aggregation{
		paid: true, filter: where, interval: interval, groupBy: groupBy, acrossChains: acrossChains,
		orderBy: orderBy, ascending: ascending, first: first, skip: skip,
	}
	return r.listTotals(ctx, sponsored)
}

func emptyBucket() *bucket {
	return &bucket{GasCost: new(big.Int), Spend: new(big.Int), FailedSpend: new(big.Int), UnpricedSpend: new(big.Int)}
}

// listTotals answers a root field.
func (r *resolver) listTotals(ctx context.Context, a aggregation) ([]*bucket, error) {
	sel := selection.Asked(ctx)
	names := sel.Names()
	for metric, count := range leftOutOf {
		if sel.Has(accountFields...) && sel.Has(metric) {
			names = append(names, count)
		}
	}
	among := operations.All().WithParties(store.Filter{HasPaymaster: a.paid})
	filter, err := r.operationFilter(ctx, among, a.filter)
	if err != nil {
		return nil, err
	}
	filter.HasPaymaster = filter.HasPaymaster || a.paid
	wanted, err := a.inStoreTerms(filter, names)
	if err != nil {
		return nil, err
	}
	whole := wanted.Needs()
	if err := markList(ctx, wanted.Filter.ChainIDs, whole); err != nil {
		return nil, err
	}
	s, buckets, err := r.aggregate(ctx, wanted, a.first, a.skip)
	if err == nil && sel.Has("label") {
		err = r.labelBuckets(ctx, buckets)
	}
	if err != nil {
		return nil, err
	}
	return buckets, totals.mark(ctx, buckets, sel, func(b *bucket) ([]uint64, coverage.Question) {
		q := whole
		if b.Paymaster != nil {
			q.Paymasters = store.Addresses(*b.Paymaster)
		}
		q.History = q.History || b.UndecidedWallets > 0
		if b.SpendUsd != nil { // a null says for itself that it is unknown
			q.Unpriced += b.UnpricedOperations
		}
		if b.TokensTaken != nil {
			q.Unpriced += b.UnknownAmounts
		}
		return s.needsOf(b, q)
	})
}

// leftOutOf has, for each metric that can leave operations out, the one that counts those.
var leftOutOf = map[string]string{
	"spendUsd":         "unpricedOperations",
	"tokensTaken":      "unknownAmounts",
	"newWallets":       "undecidedWallets",
	"costPerNewWallet": "undecidedWallets",
}

// aggregate computes the buckets, with one query for all metrics.
func (r *resolver) aggregate(
	ctx context.Context, a totalstore.Aggregation, first *int, skip int,
) (*series[bucket], []*bucket, error) {
	s := &series[bucket]{table: totals, filter: a.Filter, split: a.Split, first: first, skip: skip, empty: emptyBucket}
	basis, err := accountOf(ctx).basis()
	if err != nil {
		return nil, nil, err
	}
	query, err := totalstore.Totals(ctx, r.db, basis, a)
	if err != nil {
		return nil, nil, err
	}
	buckets, err := s.read(ctx, r, query, a.Metrics)
	return s, buckets, err
}

// inStoreTerms refuses what would add up different coins or tokens.
func (a aggregation) inStoreTerms(filter store.Filter, names []string) (totalstore.Aggregation, error) {
	wanted := totalstore.Aggregation{Filter: filter}
	if a.acrossChains && slices.Contains(a.groupBy, model.GroupChain) {
		return wanted, failure.BadArgument("acrossChains", "contradicts the group CHAIN: leave out one of them")
	}
	wanted.Split = store.Split{
		Interval:  store.Interval(*orEmpty(a.interval)),
		Keys:      a.keys(),
		OrderBy:   fieldOf(*orEmpty(a.orderBy)),
		Ascending: a.ascending,
	}
	for _, name := range slices.Concat(names, []string{"operations", wanted.OrderBy}) {
		switch {
		case !totalstore.IsMetric(name):
		case a.acrossChains && slices.Contains(nativeAmounts, name):
			return wanted, failure.BadArgument(
				"acrossChains", "would add up different chains' coins in %s: ask for spendUsd, or split by chain", name,
			)
		case name == "tokensTaken" && !slices.Contains(a.groupBy, model.GroupToken):
			return wanted, failure.BadArgument(
				"groupBy", "must include TOKEN, or %s would add up different tokens", name,
			)
		default:
			wanted.Metrics = append(wanted.Metrics, name)
		}
	}
	return wanted, nil
}

// keys returns the fields that the buckets are split by.
func (a aggregation) keys() []string {
	var keys []string
	if !a.acrossChains {
		keys = append(keys, "chainId")
	}
	for _, group := range model.AllGroup {
		if group != model.GroupChain && slices.Contains(a.groupBy, group) {
			keys = append(keys, fieldOf(group))
		}
	}
	return keys
}

// fieldOf turns an enum's value such as SPEND_USD into the name of its field, spendUsd.
func fieldOf[T ~string](value T) string {
	words := strings.Split(strings.ToLower(string(value)), "_")
	for i := 1; i < len(words); i++ {
		words[i] = strings.ToUpper(words[i][:1]) + words[i][1:]
	}
	return strings.Join(words, "")
}

func (r *resolver) labelBuckets(ctx context.Context, buckets []*bucket) error {
	addressOf := func(b *bucket) string {
		return *orEmpty(cmp.Or(b.Paymaster, b.Wallet, b.App, b.Factory, b.Bundler, b.Token))
	}
	names, err := partystore.NamesOf(ctx, r.db, mapped(buckets, addressOf)...)
	for _, b := range buckets {
		b.Label = names.Of(*orEmpty(b.ChainID), addressOf(b))
	}
	return err
}
