package plan

import (
	"cmp"
	"slices"
	"time"

	"github.com/opscope/opscope/internal/coverage"
)

// Retry is a range that is fetched in a way of its own, because of how it has fared.
// A job lies within one retry, or touches none.
type Retry struct {
	coverage.Range
	Failures  int // fetches in a row that failed, since the last halving
	Partial   int // readings that lacked receipts, transactions or traces
	NotBefore time.Time
	Prefer    ProviderID
	// Again says that it is fetched although it is stored.
	Again bool
	// Doubted says that what is stored is suspect, and no part of it is reused.
	Doubted bool
	// UnlessSame says that it is not stored anew if nothing has changed.
	UnlessSame   bool
	FromReceipts bool
}

// retries are ascending and disjoint.
type retries []Retry

// clear takes some blocks out.
func (r *retries) clear(blocks coverage.Range) {
	var kept retries
	for _, old := range *r {
		if _, overlaps := old.Overlap(blocks); !overlaps {
			kept = append(kept, old)
			continue
		}
		for _, rest := range coverage.Without([]coverage.Range{old.Range}, []coverage.Range{blocks}) {
			old.Range = rest
			kept = append(kept, old)
		}
	}
	*r = kept
}

// set replaces whatever was known of a retry's blocks.
func (r *retries) set(latest Retry) {
	r.clear(latest.Range)
	*r = append(*r, latest)
	slices.SortFunc(*r, func(a, b Retry) int { return cmp.Compare(a.From, b.From) })
}

func (r retries) ranges(accept func(*Retry) bool) []coverage.Range {
	var ranges []coverage.Range
	for i := range r {
		if accept(&r[i]) {
			ranges = append(ranges, r[i].Range)
		}
	}
	return ranges
}

// top returns the highest blocks of a range that have all fared alike.
func (r retries) top(blocks coverage.Range) Retry {
	for _, own := range slices.Backward(r) {
		switch {
		case own.From > blocks.To:
		case own.To >= blocks.To:
			own.Range, _ = own.Overlap(blocks)
			return own
		default:
			blocks.From = max(blocks.From, own.To+1)
			return Retry{Range: blocks}
		}
	}
	return Retry{Range: blocks}
}

// Schedule puts retries into the plan, and wakes the workers when each is due.
func (p *Plan) Schedule(all ...Retry) {
	p.update(func() {
		for _, r := range all {
			p.retries.set(r)
			time.AfterFunc(time.Until(r.NotBefore), p.Wake)
		}
	})
}

// Succeeded forgets how some blocks have fared.
func (p *Plan) Succeeded(blocks coverage.Range) {
	p.update(func() { p.retries.clear(blocks) })
}

// pending reports whether some of the blocks wait to be fetched again.
func (p *Plan) pending(blocks coverage.Range) bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	again := p.retries.ranges(func(r *Retry) bool { return r.Again })
	return len(coverage.Within(again, []coverage.Range{blocks})) > 0
}
