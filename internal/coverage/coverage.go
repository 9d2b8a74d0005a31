// Package coverage works out which claim holds each block of a chain: the one
// with the highest version, whatever the order in which they came.
package coverage

import (
	"slices"
	"sort"

	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/internal/segment"
)

// Span is a claim, or the part of it that no later one has replaced.
type Span struct {
	segment.Claim
	// Unfinished says that a sink began to write it and never ended.
	Unfinished bool
}

// Stored reports whether the span's rows are all there.
func (s *Span) Stored() bool { return !s.Retracted && !s.Unfinished }

// Beats reports whether a span takes the blocks that it shares with another.
// Of two deliveries of one reading, a finished one wins, and then one that is confirmed as final.
func (s *Span) Beats(other *Span) bool {
	switch {
	case s.Version != other.Version:
		return s.Version > other.Version
	case s.Unfinished != other.Unfinished:
		return other.Unfinished
	}
	return s.Final && !other.Final
}

// cut returns the part of s between from and to. A hash is known only at an end
// that stays.
func (s *Span) cut(from, to uint64) Span {
	part := *s
	if from > s.From {
		part.From = from
		part.ParentHash = common.Hash{}
	}
	if to < s.To {
		part.To = to
		part.LastHash = common.Hash{}
	}
	return part
}

// Map is a chain's spans, ascending and disjoint.
type Map []Span

// Overlapping returns the spans that touch a range, uncut.
func (m Map) Overlapping(r Range) Map {
	first, end := m.search(r)
	return m[first:end]
}

// At returns the span that holds a block, or nil.
func (m Map) At(block uint64) *Span {
	if spans := m.Overlapping(Range{block, block}); len(spans) > 0 {
		return &spans[0]
	}
	return nil
}

// Within returns the spans of a range, cut at its ends.
func (m Map) Within(r Range) Map {
	var within Map
	for _, span := range m.Overlapping(r) {
		within = append(within, span.cut(r.From, r.To))
	}
	return within
}

func (m Map) search(r Range) (first, end int) {
	first = sort.Search(len(m), func(i int) bool { return m[i].To >= r.From })
	end = sort.Search(len(m), func(i int) bool { return m[i].From > r.To })
	return first, max(first, end)
}

// Apply lets a claim take the blocks on which it is the latest.
func (m *Map) Apply(span Span) {
	first, end := m.search(Range{span.From, span.To})
	var before, within, after Map
	next := span.From // the first block that is not given away yet
	for _, old := range (*m)[first:end] {
		if span.Beats(&old) {
			if old.From < span.From {
				before = append(before, old.cut(old.From, span.From-1))
			}
			if old.To > span.To {
				after = append(after, old.cut(span.To+1, old.To))
			}
			continue
		}
		if next < old.From {
			within = append(within, span.cut(next, old.From-1))
		}
		within = append(within, old)
		next = old.To + 1
	}
	if next <= span.To {
		within = append(within, span.cut(next, span.To))
	}
	*m = slices.Replace(*m, first, end, slices.Concat(before, within, after)...)
}

// Compact joins neighbouring final spans, so that a map's size does not grow
// with the chain's length. The joined span has the lowest of their versions: a
// stale claim may then seem to win, which costs a needless fetch and never a row.
func (m *Map) Compact() {
	joined := (*m)[:0]
	for _, span := range *m {
		if n := len(joined); n > 0 && joinable(&joined[n-1], &span) {
			last := &joined[n-1]
			last.To = span.To
			last.LastHash = span.LastHash
			last.ToTime = max(last.ToTime, span.ToTime)
			last.Version = min(last.Version, span.Version)
		} else {
			joined = append(joined, span)
		}
	}
	*m = joined
}

func joinable(a, b *Span) bool {
	linked := a.To+1 == b.From && !Broken(a, b)
	storedAndFinal := a.Final && b.Final && a.Stored() && b.Stored()
	return linked && storedAndFinal && a.Scope.Covers(b.Scope) && b.Scope.Covers(a.Scope)
}

// Broken reports whether b follows a directly and yet is of another branch.
func Broken(a, b *Span) bool {
	unknown := common.Hash{}
	neighbours := a.To+1 == b.From && !a.Retracted && !b.Retracted
	hashesKnown := a.LastHash != unknown && b.ParentHash != unknown
	return neighbours && hashesKnown && a.LastHash != b.ParentHash
}

// Gaps returns the parts of a range that no accepted span holds.
func (m Map) Gaps(r Range, accept func(*Span) bool) []Range {
	var gaps []Range
	next := r.From
	spans := m.Overlapping(r)
	for i := range spans {
		if span := &spans[i]; accept(span) {
			if next < span.From {
				gaps = append(gaps, Range{next, span.From - 1})
			}
			next = span.To + 1
		}
	}
	if next <= r.To {
		gaps = append(gaps, Range{next, r.To})
	}
	return gaps
}

// Ranges returns the unbroken runs of accepted spans.
func (m Map) Ranges(accept func(*Span) bool) []Range {
	var runs []Range
	for i := range m {
		switch n := len(runs); {
		case !accept(&m[i]):
		case n > 0 && runs[n-1].To+1 == m[i].From:
			runs[n-1].To = m[i].To
		default:
			runs = append(runs, Range{m[i].From, m[i].To})
		}
	}
	return runs
}

// Top returns the highest span that may have rows, or nil.
func (m Map) Top() *Span {
	for i := len(m) - 1; i >= 0; i-- {
		if !m[i].Retracted {
			return &m[i]
		}
	}
	return nil
}
