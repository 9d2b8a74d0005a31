package ingest

import (
	"cmp"
	"slices"
	"time"

	"github.com/opscope/opscope/internal/coverage"
)

// retry is a range that is fetched in a way of its own, because of how it has fared.
// A job lies within one retry, or touches none.
type retry struct {
	coverage.Range
	failures  int // fetches in a row that failed, since the last halving
	partial   int // readings that lacked receipts, transactions or traces
	notBefore time.Time
	prefer    providerID
	// again says that it is fetched although it is stored.
	again bool
	// doubted says that what is stored is suspect, and no part of it is reused.
	doubted bool
	// unlessSame says that it is not stored anew if nothing has changed.
	unlessSame   bool
	fromReceipts bool
}

// retries are ascending and disjoint.
type retries []retry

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
func (r *retries) set(latest retry) {
	r.clear(latest.Range)
	*r = append(*r, latest)
	slices.SortFunc(*r, func(a, b retry) int { return cmp.Compare(a.From, b.From) })
}

func (r retries) ranges(accept func(*retry) bool) []coverage.Range {
	var ranges []coverage.Range
	for i := range r {
		if accept(&r[i]) {
			ranges = append(ranges, r[i].Range)
		}
	}
	return ranges
}

// top returns the highest blocks of a range that have all fared alike.
func (r retries) top(blocks coverage.Range) retry {
	for _, own := range slices.Backward(r) {
		switch {
		case own.From > blocks.To:
		case own.To >= blocks.To:
			own.Range, _ = own.Overlap(blocks)
			return own
		default:
			blocks.From = max(blocks.From, own.To+1)
			return retry{Range: blocks}
		}
	}
	return retry{Range: blocks}
}

// schedule puts retries into the plan, and wakes the workers when each is due.
func (p *plan) schedule(all ...retry) {
	p.update(func() {
		for _, r := range all {
			p.retries.set(r)
			time.AfterFunc(time.Until(r.notBefore), p.wake)
		}
	})
}

// succeeded forgets how some blocks have fared.
func (p *plan) succeeded(blocks coverage.Range) {
	p.update(func() { p.retries.clear(blocks) })
}

// pending reports whether some of the blocks wait to be fetched again.
func (p *plan) pending(blocks coverage.Range) bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	again := p.retries.ranges(func(r *retry) bool { return r.again })
	return len(coverage.Within(again, []coverage.Range{blocks})) > 0
}
