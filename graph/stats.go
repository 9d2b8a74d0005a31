package graph

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/opscope/opscope/graph/internal/model"
)

// aggregation says how operations are split, sorted and cut.
type aggregation struct {
	interval     *model.Interval
	groupBy      []model.Group
	orderBy      *model.Metric
	ascending    bool
	first        *int
	acrossChains bool
}

func (r *resolver) OperationStats(ctx context.Context, where *model.OperationFilter, interval *model.Interval, groupBy []model.Group,
	orderBy *model.Metric, ascending bool, first *int, acrossChains bool,
) ([]*bucket, error) {
	s, err := filtered("user_operations", where)
	if err != nil {
		return nil, err
	}
	return r.aggregate(ctx, s, aggregation{interval, groupBy, orderBy, ascending, first, acrossChains}, asked(ctx))
}

func (r *resolver) SponsorshipSpend(ctx context.Context, where *model.OperationFilter, interval *model.Interval, groupBy []model.Group,
	orderBy *model.Metric, ascending bool, first *int, acrossChains bool,
) ([]*bucket, error) {
	s, err := filtered("user_operations", where)
	if err != nil {
		return nil, err
	}
	return r.aggregate(ctx, s.where("paymaster IS NOT NULL"), aggregation{interval, groupBy, orderBy, ascending, first, acrossChains}, asked(ctx))
}

// aggregate computes the named metrics of a statement's operations, in one query.
func (r *resolver) aggregate(ctx context.Context, s *statement, a aggregation, names []string) ([]*bucket, error) {
	limit := maxBuckets + 1
	if a.first != nil {
		if limit = *a.first; limit < 0 || limit > maxPageSize {
			return nil, badArgument("first", "must be from 0 to %d", maxPageSize)
		}
	}
	if a.acrossChains && slices.Contains(a.groupBy, model.GroupChain) {
		return nil, badArgument("acrossChains", "contradicts the group CHAIN: leave out one of them")
	}
	keys := a.keys()
	measures := slices.Clone(keys)
	var order []string
	for name, metric := range metrics {
		sorts := a.orderBy != nil && strings.EqualFold(name, strings.ReplaceAll(string(*a.orderBy), "_", ""))
		switch {
		case !sorts && !slices.Contains(names, name):
			continue
		case metric.needs&oneChain != 0 && a.acrossChains:
			return nil, badArgument("acrossChains", "would add up different chains' coins in %s: ask for spendUsd, or split by chain", name)
		case metric.needs&oneToken != 0 && !slices.Contains(a.groupBy, model.GroupToken):
			return nil, badArgument("groupBy", "must include TOKEN, or %s would add up different tokens", name)
		case sorts && a.ascending:
			order = append(order, metric.sql)
		case sorts:
			order = append(order, metric.sql+" DESC")
		}
		measures = append(measures, metric)
	}

	// The count makes a total of no keys and no metrics still one row.
	columns := []column[bucket]{{"count() AS matched", metrics["operations"].target}}
	var all needs
	for _, m := range measures {
		columns, all = append(columns, m.column()), all|m.needs
	}
	s = s.clone()
	s.view, s.parameters["rows"] = all.source(), strconv.Itoa(limit)
	tail := "HAVING matched > 0"
	if len(keys) > 0 {
		split := make([]string, len(keys))
		for i, key := range keys {
			split[i] = key.sql
		}
		tail = fmt.Sprintf("GROUP BY %s ORDER BY %s", strings.Join(split, ", "), strings.Join(append(order, split...), ", "))
	}
	buckets, err := read(ctx, r.db, s, columns, tail+" LIMIT {rows:UInt64}")
	if len(buckets) > maxBuckets {
		return nil, coded(codeLimitExceeded, "the answer has more than %d buckets: take a longer interval, set first, or narrow it with where.since and where.until", maxBuckets)
	}
	return buckets, err
}

func (a aggregation) keys() (keys []measure) {
	if a.interval != nil {
		keys = append(keys, measure{periodStarts[*a.interval], 0, func(b *bucket) any { return &b.Start }})
	}
	for _, group := range model.AllGroup {
		if slices.Contains(a.groupBy, group) || group == model.GroupChain && !a.acrossChains {
			keys = append(keys, groups[group])
		}
	}
	return keys
}
