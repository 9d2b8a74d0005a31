package graph

import (
	"context"
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"time"

	"github.com/opscope/opscope/graph/internal/failure"
	"github.com/opscope/opscope/graph/internal/limits"
	"github.com/opscope/opscope/graph/internal/model"
	"github.com/opscope/opscope/graph/internal/selection"
	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/store"
)

func periodOf(moment time.Time, interval model.Interval) time.Time {
	moment = moment.UTC()
	switch interval {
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

// series reads buckets that have a start and a chainId.
type series[T any] struct {
	*table[T]
	filter store.Filter
	split  store.Split
	first  *int
	skip   int
	empty  func() *T
}

// fillsPeriods reports whether the periods without rows get empty buckets.
func (s *series[T]) fillsPeriods() bool {
	return s.split.Interval != "" && s.split.OrderBy == "" && s.first == nil
}

func errTooManyBuckets() error {
	const cure = "take a longer interval, set first, or narrow it with since and until"
	return failure.LimitExceeded.Errorf("the answer has more than %d buckets: %s", limits.MaxBuckets, cure)
}

func (s *series[T]) read(ctx context.Context, r *resolver, query *store.Query, metrics []string) ([]*T, error) {
	limit := limits.MaxBuckets + 1
	if s.first != nil {
		limit = *s.first
		if limit < 0 || limit > limits.MaxPageSize {
			return nil, failure.BadArgument("first", "must be from 0 to %d", limits.MaxPageSize)
		}
	}
	if s.skip < 0 || s.skip > limits.MaxSkipped {
		return nil, failure.BadArgument("skip", "must be from 0 to %d: narrow the filter", limits.MaxSkipped)
	}
	if s.skip > 0 && s.first == nil {
		return nil, failure.BadArgument("skip", "needs first, the size of the page")
	}
	names := slices.Concat(metrics, s.split.Keys, []string{"operations"})
	if s.split.Interval != "" {
		names = append(names, "start")
	}
	basis, err := accountOf(ctx).basis() // before the rows, or a period that is stored meanwhile would pass for empty
	if err != nil {
		return nil, err
	}
	buckets, err := store.Read(ctx, r.db, query.Limit(limit).Skip(s.skip), s.columns(names))
	switch {
	case len(buckets) > limits.MaxBuckets:
		return nil, errTooManyBuckets()
	case err != nil || !s.fillsPeriods():
		return buckets, err
	}
	return s.withEmptyPeriods(buckets, storedStretches(basis.Chains(s.filter.ChainIDs)))
}

// totals reads the fields of a series that are asked for, and says what they lack.
func (s *series[T]) totals(ctx context.Context, r *resolver, query *store.Query) ([]*T, error) {
	chainIDs, whole := query.Question()
	if err := markList(ctx, chainIDs, whole); err != nil {
		return nil, err
	}
	sel := selection.Asked(ctx)
	buckets, err := s.read(ctx, r, query, withoutLabel(sel.Names("chainId")))
	if err != nil {
		return nil, err
	}
	needs := func(b *T) ([]uint64, coverage.Question) { return s.needsOf(b, whole) }
	return buckets, s.mark(ctx, buckets, sel, needs)
}

// storedStretches has each chain's, and under 0 those of all chains.
func storedStretches(chains map[uint64]coverage.Progress) map[uint64][]stretch {
	stored := map[uint64][]stretch{}
	for id, progress := range chains {
		stored[id] = stretches(&progress, (*coverage.Span).Stored)
		stored[0] = append(stored[0], stored[id]...)
	}
	return stored
}

// withEmptyPeriods completes each line of buckets, but not outside the indexed time, where a zero would not be true.
func (s *series[T]) withEmptyPeriods(buckets []*T, stored map[uint64][]stretch) ([]*T, error) {
	interval := model.Interval(s.split.Interval)
	lines := grouped(buckets, s.lineOf)
	samples := s.sampleOfEachLine(lines, stored)
	all := make([]*T, 0, len(buckets))
	for _, name := range slices.Sorted(maps.Keys(samples)) {
		line := lines[name]
		known := mapped(line, s.startOf)
		for _, stretch := range stored[s.chainOf(samples[name])] {
			known = append(known, stretch.fromTime, stretch.toTime)
		}
		if len(known) == 0 {
			continue
		}
		first, last := slices.MinFunc(known, time.Time.Compare), slices.MaxFunc(known, time.Time.Compare)
		since := s.filter.Since
		if since == nil {
			since = new(s.startOf(buckets[0]))
		}
		if since.After(first) {
			first = *since
		}
		for start := periodOf(first, interval); !start.After(last); start = periodAfter(start, interval) {
			if s.filter.Until != nil && !start.Before(*s.filter.Until) {
				break
			}
			if len(line) > 0 && s.startOf(line[0]).Equal(start) {
				all = append(all, line[0])
				line = line[1:]
			} else {
				all = append(all, s.emptyBucketOfLine(samples[name], start))
			}
			if len(all) > limits.MaxBuckets {
				return nil, errTooManyBuckets()
			}
		}
	}
	slices.SortStableFunc(all, func(a, b *T) int { return s.startOf(a).Compare(s.startOf(b)) })
	return all, nil
}

// sampleOfEachLine adds a line for each chain that has no operations, where the buckets are split by nothing else.
func (s *series[T]) sampleOfEachLine(lines map[string][]*T, stored map[uint64][]stretch) map[string]*T {
	samples := map[string]*T{}
	for name, line := range lines {
		samples[name] = line[0]
	}
	acrossChains := len(s.split.Keys) == 0
	if s.filter.Since == nil || !acrossChains && !slices.Equal(s.split.Keys, []string{"chainId"}) {
		return samples
	}
	for id := range stored {
		if (id == 0) == acrossChains {
			sample := s.empty()
			s.setChain(sample, id)
			samples[s.lineOf(sample)] = sample
		}
	}
	return samples
}

// lineOf is the same for all periods of one chain and group, and sorts as they do.
func (s *series[T]) lineOf(b *T) string {
	values := mapped(s.split.Keys, func(key string) any { return s.fields[key].Target(b) })
	keys, _ := json.Marshal(values) // plain data always encodes
	return fmt.Sprintf("%020d%s", s.chainOf(b), keys)
}

func (s *series[T]) emptyBucketOfLine(sample *T, start time.Time) *T {
	b := s.empty()
	*s.fields["start"].Target(b).(**time.Time) = &start
	for _, key := range s.split.Keys {
		s.fields[key].Copy(b, sample)
	}
	return b
}

func (s *series[T]) startOf(b *T) time.Time {
	return (*s.fields["start"].Target(b).(**time.Time)).UTC()
}

// chainOf is 0 for a bucket across chains.
func (s *series[T]) chainOf(b *T) uint64 {
	if optional, ok := s.fields["chainId"].Target(b).(**uint64); ok {
		return *orEmpty(*optional)
	}
	return *s.fields["chainId"].Target(b).(*uint64)
}

func (s *series[T]) setChain(b *T, id uint64) {
	switch field := s.fields["chainId"].Target(b).(type) {
	case *uint64:
		*field = id
	case **uint64:
		if id != 0 {
			*field = &id
		}
	}
}

// needsOf narrows what the whole series needs to one bucket's chain and period.
func (s *series[T]) needsOf(b *T, q coverage.Question) ([]uint64, coverage.Question) {
	if s.split.Interval != "" {
		q = narrowed(q, s.startOf(b), periodAfter(s.startOf(b), model.Interval(s.split.Interval)))
	}
	if id := s.chainOf(b); id != 0 {
		return []uint64{id}, q
	}
	return s.filter.ChainIDs, q
}
