package graph

import (
	"context"
	"fmt"
	"slices"

	"github.com/opscope/opscope/graph/internal/model"
)

type bucket = model.SpendBucket

var periodStarts = map[model.Interval]string{
	model.IntervalHour:  "toStartOfHour(block_time)",
	model.IntervalDay:   "toStartOfDay(block_time)",
	model.IntervalWeek:  "toDateTime(toMonday(block_time), 'UTC')",
	model.IntervalMonth: "toDateTime(toStartOfMonth(block_time), 'UTC')",
}

var spendGroups = map[model.SpendGroup]column[bucket]{
	model.SpendGroupPaymaster:  {"paymaster", func(row *bucket) any { return &row.Paymaster }},
	model.SpendGroupEntryPoint: {"entry_point", func(row *bucket) any { return &row.EntryPoint }},
}

func (r *resolver) SponsorshipSpend(ctx context.Context, where *model.OperationFilter, interval model.Interval, groupBy []model.SpendGroup) ([]*bucket, error) {
	s, err := filtered("user_operations", where)
	if err != nil {
		return nil, err
	}
	columns := []column[bucket]{
		{periodStarts[interval] + " AS start", func(row *bucket) any { return &row.Start }},
		{"chain_id", func(row *bucket) any { return &row.ChainID }},
		{"count()", func(row *bucket) any { return &row.Operations }},
		{"sum(actual_gas_cost)", func(row *bucket) any { return &row.Spend }},
	}
	keys := "start, chain_id" // chains' coins are never added up
	for _, group := range model.AllSpendGroup {
		if column, ok := spendGroups[group]; ok && slices.Contains(groupBy, group) {
			columns = append(columns, column)
			keys += ", " + column.sql
		}
	}
	tail := fmt.Sprintf("GROUP BY %s ORDER BY %[1]s LIMIT %d", keys, maxBuckets+1)
	buckets, err := read(ctx, r.db, s.where("paymaster IS NOT NULL"), columns, tail)
	if len(buckets) > maxBuckets {
		return nil, coded(codeLimitExceeded, "the answer has more than %d buckets: take a longer interval, or narrow it with where.since and where.until", maxBuckets)
	}
	return buckets, err
}
