package graph

import (
	"cmp"
	"context"
	"math/big"
	"slices"
	"strings"

	"github.com/opscope/opscope/graph/internal/model"
	"github.com/opscope/opscope/internal/store"
)

type bucket = model.Bucket

// aggregation says which operations are totalled, and how they are split, sorted and cut.
type aggregation struct {
	filter       *model.OperationFilter
	interval     *model.Interval
	groupBy      []model.Group
	orderBy      *model.Metric
	ascending    bool
	first        *int
	acrossChains bool
	paid         bool     // only those with a paymaster
	paymasters   []string // and if there are any here, one of these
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
	acrossChains bool,
) ([]*bucket, error) {
	all := aggregation{
		filter: where, interval: interval, groupBy: groupBy, acrossChains: acrossChains,
		orderBy: orderBy, ascending: ascending, first: first,
	}
	return r.aggregate(ctx, all, asked(ctx).names())
}

func (r *resolver) SponsorshipSpend(
	ctx context.Context,
	where *model.OperationFilter,
	interval *model.Interval,
	groupBy []model.Group,
	orderBy *model.Metric,
	ascending bool,
	first *int,
	acrossChains bool,
) ([]*bucket, error) {
	sponsored := aggregation{
		paid: true, filter: where, interval: interval, groupBy: groupBy, acrossChains: acrossChains,
		orderBy: orderBy, ascending: ascending, first: first,
	}
	return r.aggregate(ctx, sponsored, asked(ctx).names())
}

func emptyBucket() *bucket {
	return &bucket{GasCost: new(big.Int), Spend: new(big.Int), FailedSpend: new(big.Int), UnpricedSpend: new(big.Int)}
}

// aggregate computes the named fields of the buckets, with one query for all metrics.
func (r *resolver) aggregate(ctx context.Context, a aggregation, names []string) ([]*bucket, error) {
	totals, err := a.inStoreTerms(names)
	if err != nil {
		return nil, err
	}
	s := series[bucket]{
		fields: model.BucketFields, filter: totals.Filter, split: totals.Split, first: a.first, empty: emptyBucket,
	}
	if s.fillsPeriods() || slices.Contains(names, "complete") {
		if err := s.readProgress(ctx, r); err != nil {
			return nil, err
		}
	}
	query, err := store.Totals(ctx, r.db, totals)
	if err != nil {
		return nil, err
	}
	buckets, err := s.read(ctx, r, query, totals.Metrics)
	if slices.Contains(names, "complete") {
		a.markComplete(buckets, s.progress)
	}
	if err == nil && slices.Contains(names, "label") {
		err = r.labelBuckets(ctx, buckets)
	}
	return buckets, err
}

// inStoreTerms refuses what would add up different coins or tokens.
func (a aggregation) inStoreTerms(names []string) (store.Aggregation, error) {
	filter, err := filterOf(a.filter)
	totals := store.Aggregation{Filter: filter, Paid: a.paid, Paymasters: a.paymasters}
	if err != nil {
		return totals, err
	}
	if a.acrossChains && slices.Contains(a.groupBy, model.GroupChain) {
		return totals, badArgument("acrossChains", "contradicts the group CHAIN: leave out one of them")
	}
	totals.Split = store.Split{
		Interval:  store.Interval(*orEmpty(a.interval)),
		Keys:      a.keys(),
		OrderBy:   fieldOf(*orEmpty(a.orderBy)),
		Ascending: a.ascending,
	}
	for _, name := range slices.Concat(names, []string{"operations", totals.OrderBy}) {
		switch {
		case !store.IsMetric(name):
		case a.acrossChains && slices.Contains(nativeAmounts, name):
			return totals, badArgument(
				"acrossChains",
				"would add up different chains' coins in %s: ask for spendUsd, or split by chain",
				name,
			)
		case name == "tokensTaken" && !slices.Contains(a.groupBy, model.GroupToken):
			return totals, badArgument("groupBy", "must include TOKEN, or %s would add up different tokens", name)
		default:
			totals.Metrics = append(totals.Metrics, name)
		}
	}
	return totals, nil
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
	names, err := store.NamesOf(ctx, r.db, mapped(buckets, addressOf)...)
	for _, b := range buckets {
		b.Label = names.Of(*orEmpty(b.ChainID), addressOf(b))
	}
	return err
}
