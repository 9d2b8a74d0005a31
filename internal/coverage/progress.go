package coverage

import (
	"time"

	"github.com/opscope/opscope/internal/segment"
)

// Progress is what the database holds of one chain.
type Progress struct {
	Spans Map
	// Arrived has the fetch times of the claims that were written lately,
	// whether they won or lost.
	Arrived []int64
	Newest  segment.Version
	Status  *segment.Status // nil until an ingester has reported

	// These are read only for a question that needs them.
	Dropped    *Shortfall // nil if nothing is
	NoCalldata []Shortfall
}

// Stored returns the unbroken runs of stored blocks.
func (p *Progress) Stored() []Range { return p.Spans.Ranges((*Span).Stored) }

// IndexedBlock returns the block up to which all that is wanted is stored. The head's blocks may be
// stored before the first report, and until that comes all blocks count as wanted.
func (p *Progress) IndexedBlock() (uint64, bool) {
	var start uint64
	if p.Status != nil {
		start = p.Status.Start
	}
	for _, run := range p.Stored() {
		if run.To >= start {
			return run.To, run.From <= start
		}
	}
	return 0, false
}

// Holes returns the ranges that were ever wanted, and are not stored although a later block is.
func (p *Progress) Holes() []Range {
	stored := p.Stored()
	if len(stored) == 0 {
		return nil
	}
	whole := Range{stored[0].From, stored[len(stored)-1].To}
	if p.Status != nil {
		whole.From = min(whole.From, p.Status.Start)
	}
	return Without(p.Spans.Gaps(whole, (*Span).Stored), p.Skipped())
}

// Skipped returns the gaps between runs that no run has asked for.
func (p *Progress) Skipped() []Range {
	if p.Status == nil {
		return nil
	}
	var skipped []Range
	for _, gap := range p.Status.Skipped {
		skipped = append(skipped, Range{gap.From, gap.To})
	}
	return skipped
}

// Unavailable returns the blocks that no provider could give when the ingester last
// reported, less those that have been stored since.
func (p *Progress) Unavailable() []segment.Trouble {
	if p.Status == nil {
		return nil
	}
	var troubles []segment.Trouble
	for _, trouble := range p.Status.Unavailable {
		for _, gap := range p.Spans.Gaps(Range{trouble.From, trouble.To}, (*Span).Stored) {
			troubles = append(troubles, segment.Trouble{From: gap.From, To: gap.To, Reason: trouble.Reason})
		}
	}
	return troubles
}

// Head returns the highest block that is known to exist.
func (p *Progress) Head() uint64 {
	var head uint64
	if p.Status != nil {
		head = p.Status.Head
	}
	if top := p.Spans.Top(); top != nil {
		head = max(head, top.To)
	}
	return head
}

// Lag is how far the highest stored block is behind the last wanted one, for how long
// no provider has told the head, or the age of a head that has stopped, whichever is most.
func (p *Progress) Lag(now time.Time) time.Duration {
	if p.Status == nil {
		return 0
	}
	lag := now.Sub(HeadSeenAt(p.Status, now))
	top := p.Spans.Top()
	head, target := p.Status.Head, p.Status.Target
	followsHead := head-min(head, target) <= MostConfirmations
	if top != nil && top.To < target && followsHead {
		// Only this share of the blocks up to the head is wanted. The rest waits for confirmations.
		wanted := float64(target-top.To) / float64(max(head, target)-top.To)
		lag = max(lag, time.Duration(wanted*(float64(p.Status.HeadTime)-float64(top.ToTime)))*time.Second)
	}
	return max(0, lag, Stall(p.Status, now))
}

// HeadSeenAt returns when a provider last told the head. A time in the future is of a wrong clock, and no sign
// of health. The head's own time stands in for it, or else one that is as far in the past.
func HeadSeenAt(status *segment.Status, now time.Time) time.Time {
	for _, seen := range []time.Time{time.UnixMilli(status.HeadSeenAt), time.Unix(int64(status.HeadTime), 0)} {
		if seen.Sub(now) <= shortestStall {
			return seen
		}
	}
	return now.Add(now.Sub(time.UnixMilli(status.HeadSeenAt)))
}

// Stall returns the age of the head, if the chain makes blocks by the clock and several are overdue.
func Stall(status *segment.Status, now time.Time) time.Duration {
	blockTime := time.Duration(status.BlockTime) * time.Millisecond
	age := now.Sub(time.Unix(int64(status.HeadTime), 0))
	ageWhenSeen := age - now.Sub(HeadSeenAt(status, now))
	if blockTime == 0 || ageWhenSeen <= max(shortestStall, 6*blockTime) {
		return 0
	}
	return age
}

// shortestStall allows for clocks that differ, and for a block's way to the node.
const shortestStall = 30 * time.Second

// MostConfirmations tells a target that follows the head from a fixed last block.
const MostConfirmations = 128

// StaleAfter is when a report no longer speaks of the present. It is above the time between two reports plus the
// longest --write-interval.
const StaleAfter = 45 * time.Second
