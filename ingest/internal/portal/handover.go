package portal

import (
	"context"
	"fmt"
	"time"

	"github.com/opscope/opscope/ingest/internal/fetch"
	"github.com/opscope/opscope/ingest/internal/plan"
	"github.com/opscope/opscope/ingest/internal/providers"
	"github.com/opscope/opscope/internal/coverage"
)

// These are all the ways in which history moves to the nodes. Each says first what that will cost.

// awaitTip waits until the plan knows how much history there is, and reports whether ctx is still live.
func (p *Source) awaitTip(ctx context.Context) bool {
	for ctx.Err() == nil {
		changed := p.Plan.Changes()
		if _, known := p.Plan.LeftToPortal(); known {
			return true
		}
		select {
		case <-changed:
		case <-ctx.Done():
		}
	}
	return false
}

func (p *Source) portalReaches(blocks coverage.Range) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.reach = []coverage.Range{blocks}
	// A portal is always a little behind the node.
	p.serve(plan.AssumedFinality, "the portal does not reach some history, so it is read from the node",
		fmt.Errorf("it has blocks %d-%d", blocks.From, blocks.To))
}

func (p *Source) portalLacks(err error) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.serve(1, "the portal lacks a column that rows need, so those blocks are read from the node", err)
}

func (p *Source) portalFailed(err error) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.reach = nil
	fewest := uint64(0) // the first failure is told even if no history is left
	if p.failing {
		fewest = 1
	}
	p.serve(fewest, "the portal failed, so history is read from the node for now", err)
	p.failing = true
	p.lastError = err.Error()
	p.lastErrorAt = time.Now()
	select {
	case p.failed <- struct{}{}:
	default:
	}
}

// nodeLacks leaves a job to the nodes, which cannot vouch for its blocks or complete them. Their own search
// names those blocks, or reads them. The older ones are likely to follow, so they are in the estimate.
func (p *Source) nodeLacks(j *fetch.Task, err error) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if !p.unvouched {
		left, _ := p.Plan.LeftToPortal()
		p.announce("the node cannot confirm the portal's blocks, so they are read from the node, as older ones may be",
			coverage.Within(left, []coverage.Range{{To: j.To}}), err)
	}
	p.unvouched = true
	p.Plan.Schedule(plan.Retry{Range: j.Range, Prefer: p.Providers.After(j.Source.Id)})
}

// serve tells the plan what the portal serves now, and the log if that moves at least so many blocks.
// It needs the lock.
func (p *Source) serve(fewest uint64, message string, reason error) {
	serves := coverage.Without(p.reach, p.Client.unusable())
	left, _ := p.Plan.LeftToPortal()
	if moved := coverage.Without(left, serves); countBlocks(moved) >= fewest {
		p.announce(message, moved, reason)
	}
	p.Plan.SetPortal(serves...)
}

func (p *Source) announce(message string, moved []coverage.Range, reason error) {
	blocks := countBlocks(moved)
	p.Log.Warn(message, "provider", p.Client.Name, "error", reason, "blocks", blocks,
		"cost", p.costOf(blocks), "to_limit_it", "set --calls-per-day")
}

// costOf estimates the calls that the nodes take for so many blocks, by how busy the portal's have been.
func (p *Source) costOf(blocks uint64) string {
	const callsPerBusyBlock = 2 // its transactions, and its receipts
	scope := p.Plan.WantedScope()
	width := max(1, p.Providers.WidestSearch(p.Providers.After(0)))
	searches := (blocks/width + min(1, blocks%width)) * uint64(len(providers.FiltersOf(&scope)))
	if p.seenBlocks == 0 {
		return fmt.Sprintf("about %d calls if every block has operations, %d of them searches",
			searches+callsPerBusyBlock*blocks, searches)
	}
	busy := uint64(float64(blocks) * float64(p.busyBlocks) / float64(p.seenBlocks))
	calls := searches + callsPerBusyBlock*busy
	if scope.Scans() {
		calls += blocks - busy
	}
	return fmt.Sprintf("about %d calls, %d of them searches", calls, searches)
}

func countBlocks(ranges []coverage.Range) (blocks uint64) {
	for _, r := range ranges {
		blocks += r.Len()
	}
	return blocks
}
