package graph

import (
	"context"
	"encoding/json"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strings"
	"time"

	"github.com/opscope/opscope/graph/internal/model"
	"github.com/opscope/opscope/internal/coverage"
)

var periodStarts = map[model.Interval]string{
	model.IntervalHour:  "toStartOfHour(block_time)",
	model.IntervalDay:   "toStartOfDay(block_time)",
	model.IntervalWeek:  "toDateTime(toMonday(block_time), 'UTC')",
	model.IntervalMonth: "toDateTime(toStartOfMonth(block_time), 'UTC')",
}

func periodOf(moment time.Time, interval model.Interval) time.Time {
	switch moment = moment.UTC(); interval {
	case model.IntervalHour:
		return moment.Truncate(time.Hour)
	case model.IntervalDay:
		return moment.Truncate(24 * time.Hour)
	case model.IntervalWeek:
		return moment.Truncate(7 * 24 * time.Hour) // Go counts from a Monday
	default:
		return time.Date(moment.Year(), moment.Month(), 1, 0, 0, 0, 0, time.UTC)
	}
}

func periodAfter(start time.Time, interval model.Interval) time.Time {
	switch interval {
	case model.IntervalHour:
		return start.Add(time.Hour)
	case model.IntervalDay:
		return start.AddDate(0, 0, 1)
	case model.IntervalWeek:
		return start.AddDate(0, 0, 7)
	default:
		return start.AddDate(0, 1, 0)
	}
}

// series totals rows by period and keys, into buckets that have a start and a chainId.
type series[T any] struct {
	table    *table[T] // whose fields are aggregates, but for the keys
	filter   *model.OperationFilter
	interval *model.Interval
	keys     []string
	order    string // SQL; the keys decide after it
	first    *int
	quiet    func() *T
}

func errTooManyBuckets() error {
	return coded(codeLimitExceeded, "the answer has more than %d buckets: take a longer interval, set first, or narrow it with since and until", maxBuckets)
}

func (z series[T]) read(ctx context.Context, r *resolver, s *statement, names []string) ([]*T, error) {
	limit, keys := maxBuckets+1, z.keys
	if z.first != nil {
		if limit = *z.first; limit < 0 || limit > maxPageSize {
			return nil, badArgument("first", "must be from 0 to %d", maxPageSize)
		}
	}
	if z.interval != nil {
		z.table.sql["start"], keys = periodStarts[*z.interval], append([]string{"start"}, keys...)
	}
	split := strings.Join(mapped(keys, func(key string) string { return z.table.columns([]string{key})[0].sql }), ", ")
	tail := "HAVING count() > 0"
	if split != "" {
		tail = "GROUP BY " + split + " ORDER BY " + strings.TrimPrefix(z.order+", "+split, ", ")
	}
	buckets, err := read(ctx, r.db, s, z.table.columns(slices.Concat(names, keys, []string{"operations"})), tail+s.limit(limit))
	switch {
	case len(buckets) > maxBuckets:
		return nil, errTooManyBuckets()
	case err != nil || z.interval == nil || z.order != "" || z.first != nil:
		return buckets, err
	}
	stored, err := r.storedStretches(ctx, z.filter)
	if err != nil {
		return nil, err
	}
	return z.withQuiet(buckets, stored)
}

// storedStretches has each chain's, and under 0 those of all chains.
func (r *resolver) storedStretches(ctx context.Context, f *model.OperationFilter) (map[uint64][]stretch, error) {
	ids, stored := orEmpty(f).ChainIds, map[uint64][]stretch{}
	if ids != nil && len(ids) == 0 {
		return stored, nil
	}
	all, err := r.progress.ReadAll(ctx, ids)
	for id, progress := range all {
		stored[id] = stretches(&progress, (*coverage.Span).Stored)
		stored[0] = append(stored[0], stored[id]...)
	}
	return stored, err
}

// withQuiet gives each series its empty periods, but none outside the indexed
// time, where a zero would not be true.
func (z series[T]) withQuiet(buckets []*T, stored map[uint64][]stretch) ([]*T, error) {
	startOf := func(b *T) time.Time { return z.table.field(b, "start").Interface().(*time.Time).UTC() }
	lines, f := grouped(buckets, z.identity), orEmpty(z.filter)
	models := map[string]*T{}
	for name, line := range lines {
		models[name] = line[0]
	}
	if f.Since != nil && (len(z.keys) == 0 || slices.Equal(z.keys, []string{"chainId"})) {
		for id := range stored {
			if b := z.quiet(); (id == 0) == (len(z.keys) == 0) {
				z.setChain(b, id)
				models[z.identity(b)] = b
			}
		}
	}
	all := make([]*T, 0, len(buckets))
	for _, name := range slices.Sorted(maps.Keys(models)) {
		line := lines[name]
		var edges []time.Time
		for _, s := range stored[z.chainOf(models[name])] {
			edges = append(edges, s.fromTime, s.toTime)
		}
		if edges = append(edges, mapped(line, startOf)...); len(edges) == 0 {
			continue
		}
		first, last := slices.MinFunc(edges, time.Time.Compare), slices.MaxFunc(edges, time.Time.Compare)
		since := f.Since
		if since == nil {
			since = new(startOf(buckets[0]))
		}
		first = slices.MaxFunc([]time.Time{first, *since}, time.Time.Compare)
		for start := periodOf(first, *z.interval); !start.After(last) && (f.Until == nil || start.Before(*f.Until)); start = periodAfter(start, *z.interval) {
			if len(line) > 0 && startOf(line[0]).Equal(start) {
				all, line = append(all, line[0]), line[1:]
			} else {
				all = append(all, z.quietLike(models[name], start))
			}
			if len(all) > maxBuckets {
				return nil, errTooManyBuckets()
			}
		}
	}
	slices.SortStableFunc(all, func(a, b *T) int { return startOf(a).Compare(startOf(b)) })
	return all, nil
}

// identity is the same for all periods of one chain and group, and sorts as they do.
func (z series[T]) identity(b *T) string {
	keys, _ := json.Marshal(mapped(z.keys, func(key string) any { return z.table.field(b, key).Interface() })) // plain data always encodes
	return fmt.Sprintf("%020d%s", z.chainOf(b), keys)
}

func (z series[T]) quietLike(other *T, start time.Time) *T {
	b := z.quiet()
	z.table.field(b, "start").Set(reflect.ValueOf(&start))
	for _, key := range z.keys {
		z.table.field(b, key).Set(z.table.field(other, key))
	}
	return b
}

// chainOf is 0 for a bucket across chains.
func (z series[T]) chainOf(b *T) uint64 {
	if id := reflect.Indirect(z.table.field(b, "chainId")); id.IsValid() {
		return id.Uint()
	}
	return 0
}

func (z series[T]) setChain(b *T, id uint64) {
	if field := z.table.field(b, "chainId"); field.Kind() != reflect.Pointer {
		field.SetUint(id)
	} else if id != 0 {
		field.Set(reflect.ValueOf(&id))
	}
}
