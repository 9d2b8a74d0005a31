package graph

import (
	"cmp"
	"context"
	"math/big"
	"slices"
	"strings"
	"time"

	"github.com/opscope/opscope/graph/internal/model"
)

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

func (r *resolver) OperationStats(ctx context.Context, where *model.OperationFilter, interval *model.Interval, groupBy []model.Group,
	orderBy *model.Metric, ascending bool, first *int, acrossChains bool,
) ([]*bucket, error) {
	return r.aggregate(ctx, aggregation{where, interval, groupBy, orderBy, ascending, first, acrossChains, false, nil}, asked(ctx).names())
}

func (r *resolver) SponsorshipSpend(ctx context.Context, where *model.OperationFilter, interval *model.Interval, groupBy []model.Group,
	orderBy *model.Metric, ascending bool, first *int, acrossChains bool,
) ([]*bucket, error) {
	return r.aggregate(ctx, aggregation{where, interval, groupBy, orderBy, ascending, first, acrossChains, true, nil}, asked(ctx).names())
}

func quietBucket() *bucket {
	return &bucket{GasCost: new(big.Int), Spend: new(big.Int), FailedSpend: new(big.Int), UnpricedSpend: new(big.Int)}
}

// aggregate computes the named fields of the buckets, with one query for all metrics.
func (r *resolver) aggregate(ctx context.Context, a aggregation, names []string) ([]*bucket, error) {
	if a.acrossChains && slices.Contains(a.groupBy, model.GroupChain) {
		return nil, badArgument("acrossChains", "contradicts the group CHAIN: leave out one of them")
	}
	totals := series[bucket]{table: newTable[bucket]("", map[string]string{}, nil), filter: a.filter, interval: a.interval, first: a.first, quiet: quietBucket}
	used, sorter, err := a.measures(names)
	if err != nil {
		return nil, err
	}
	for _, g := range model.AllGroup {
		if slices.Contains(a.groupBy, g) || g == model.GroupChain && !a.acrossChains {
			used[groups[g].field], totals.keys = groups[g].measure, append(totals.keys, groups[g].field)
		}
	}
	if _, ok := used["factory"]; ok && *orEmpty(orEmpty(a.filter).Deploys) {
		used["factory"] = measure{sql: "factory"} // which spares the join
	}
	s := a.statement(used)
	for name := range totals.table.places {
		totals.table.sql[name] = used[name].sql
	}
	if totals.order = used[sorter].sql; sorter != "" && !a.ascending {
		totals.order += " DESC"
	}
	buckets, err := totals.read(ctx, r, s, names)
	if err == nil && slices.Contains(names, "complete") {
		err = r.markComplete(ctx, a, buckets)
	}
	if err == nil && slices.Contains(names, "label") {
		err = r.labelBuckets(ctx, buckets)
	}
	return buckets, err
}

// measures returns the metrics that are asked for or sorted by, and the name of the latter.
func (a aggregation) measures(names []string) (used map[string]measure, sorter string, err error) {
	used = map[string]measure{"operations": metrics["operations"]}
	for name, metric := range metrics {
		if a.orderBy != nil && strings.EqualFold(name, strings.ReplaceAll(string(*a.orderBy), "_", "")) {
			sorter = name
		} else if !slices.Contains(names, name) {
			continue
		}
		if metric.needs&oneChain != 0 && a.acrossChains {
			return nil, "", badArgument("acrossChains", "would add up different chains' coins in %s: ask for spendUsd, or split by chain", name)
		}
		if metric.needs&oneToken != 0 && !slices.Contains(a.groupBy, model.GroupToken) {
			return nil, "", badArgument("groupBy", "must include TOKEN, or %s would add up different tokens", name)
		}
		used[name] = metric
	}
	return used, sorter, nil
}

func (a aggregation) statement(used map[string]measure) *statement {
	var all needs
	for _, m := range used {
		all |= m.needs
	}
	s := from(all.source()).filtered(a.filter)
	if a.paid {
		s.where("paymaster IS NOT NULL")
	}
	if a.paymasters != nil {
		s.among("paymaster", a.paymasters)
	}
	return s
}

func (r *resolver) markComplete(ctx context.Context, a aggregation, buckets []*bucket) error {
	stored, err := r.storedStretches(ctx, a.filter)
	for _, b := range buckets {
		b.Complete = true
		for id, own := range stored {
			if a.interval == nil || id == 0 || b.ChainID != nil && *b.ChainID != id {
				continue
			}
			end := periodAfter(*b.Start, *a.interval).Add(-time.Second)
			b.Complete = b.Complete && slices.ContainsFunc(own, func(s stretch) bool {
				return (s.From == 0 || !b.Start.Before(s.fromTime)) && (s.covers(end) || s == own[len(own)-1])
			})
		}
	}
	return err
}

func (r *resolver) labelBuckets(ctx context.Context, buckets []*bucket) error {
	addressOf := func(b *bucket) string {
		return *orEmpty(cmp.Or(b.Paymaster, b.Wallet, b.App, b.Factory, b.Bundler, b.Token))
	}
	s := labels.all().among("address", mapped(buckets, addressOf))
	found, err := read(ctx, r.db, s, labels.columns([]string{"chainId", "address", "name"}), "ORDER BY chain_id")
	byAddress := grouped(found, func(l *model.Label) string { return l.Address })
	for _, b := range buckets {
		for _, l := range byAddress[addressOf(b)] { // the one for all chains comes last
			if b.Label == nil && (l.ChainID == nil || b.ChainID == nil || *l.ChainID == *b.ChainID) {
				b.Label = &l.Name
			}
		}
	}
	return err
}
