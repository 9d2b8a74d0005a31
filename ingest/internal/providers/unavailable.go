package providers

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/opscope/opscope/ingest/internal/plan"
	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/rpc"
	"github.com/opscope/opscope/internal/segment"
)

const (
	// A proof of depth lasts this long, since nodes prune as they go.
	proofLife = 10 * time.Minute
	// Refused blocks are asked for again after firstRefusal, then four times later each time, up to longestRefusal.
	firstRefusal   = 30 * time.Second
	LongestRefusal = 6 * time.Hour

	unavailableAdvice = "add a provider that has them, such as an archive node, or start at a later block"
)

// refusal is a range that one provider does not give.
type refusal struct {
	coverage.Range
	cause string
	wait  time.Duration
	until time.Time // after which it is asked again
}

// depthProof says that a provider had its history from a block on, when its head was another.
type depthProof struct {
	oldest, head uint64
	at           time.Time
}

// reaches allows for a node that drops an old block with each new one.
func (d *depthProof) reaches(block, head uint64) bool {
	fresh := time.Since(d.at) < proofLife
	newBlocks := max(head, d.head) - d.head
	return fresh && block >= d.oldest+newBlocks
}

// Prober probes a source with the pool's scope.
func (p *Pool) Prober(s *Source) Prober {
	return s.Prober(&p.scope)
}

// ProveDepth makes sure that a job's provider has history as old as the job's. One
// probe at the oldest missing block serves all jobs, unless the provider lacks it.
func (p *Pool) ProveDepth(ctx context.Context, s *Source, j *plan.Job) error {
	head := s.Head.Load()
	recent := !j.Final && j.From+plan.RecentDepth > head
	if j.Second || recent {
		return nil
	}
	if err := s.probing.Acquire(ctx, 1); err != nil {
		return err
	}
	defer s.probing.Release(1)
	if p.refuses(s, j.Range) {
		return ErrPlanAgain
	}
	if s.proof.reaches(j.From, head) {
		return nil
	}
	from := j.From
	if time.Since(s.proof.at) >= proofLife {
		from = min(from, p.plan.OldestMissing(p.refusedBy(s)))
	}
	blocks := coverage.Range{From: from, To: max(j.To, head-min(head, plan.LagDepth))}
	oldest, err := p.Prober(s).oldest(ctx, blocks)
	if err != nil {
		return err
	}
	if oldest.refusal != nil {
		if !p.Prober(s).Works(ctx) {
			return oldest.refusal
		}
		p.Refuse(s, coverage.Range{From: from, To: oldest.block - 1}, oldest.refusal)
	}
	if from < j.From || !s.proof.reaches(oldest.block, head) {
		s.proof = depthProof{oldest: oldest.block, head: head, at: time.Now()}
	}
	if j.From < oldest.block {
		return ErrPlanAgain
	}
	return nil
}

// Survey looks for a run of refused blocks at either end of a job that keeps
// failing, so that a long run is not halved down to each of its blocks. It
// reports whether it found one.
func (p *Pool) Survey(ctx context.Context, s *Source, j *plan.Job) (bool, error) {
	head := s.Head.Load()
	if j.From+plan.LagDepth > head { // a backend that lags refuses these too
		return false, nil
	}
	if err := s.probing.Acquire(ctx, 1); err != nil {
		return false, err
	}
	defer s.probing.Release(1)
	if p.refuses(s, j.Range) {
		return true, nil
	}
	probe := p.Prober(s)
	bounds := coverage.Range{From: min(j.From, p.plan.OldestMissing(nil)), To: head - plan.LagDepth}
	for _, end := range slices.Compact([]uint64{min(j.To, bounds.To), j.From}) {
		result, err := probe.serves(ctx, end)
		if err != nil {
			return false, err
		}
		if result.refusal != nil {
			return p.surveyFrom(ctx, s, j, result, bounds)
		}
	}
	return false, nil
}

func (p *Pool) surveyFrom(
	ctx context.Context, s *Source, j *plan.Job, refused verdict, bounds coverage.Range,
) (bool, error) {
	probe := p.Prober(s)
	if !probe.Works(ctx) {
		return false, refused.refusal
	}
	if j.Second && !j.ByHash {
		p.log.Warn("the provider keeps no logs until their blocks are final, so only their hashes are confirmed",
			"provider", s.Name)
		p.confirmByHash(s)
		return true, nil
	}
	var run coverage.Range
	var err error
	run.From, err = probe.lastRefused(ctx, refused.block, bounds.From)
	if err != nil {
		return false, err
	}
	run.To, err = probe.lastRefused(ctx, refused.block, bounds.To)
	if err != nil {
		return false, err
	}
	// An outage that began or ended during the survey would look like missing blocks.
	again, err := probe.serves(ctx, refused.block)
	if err != nil || again.refusal == nil || !probe.Works(ctx) {
		return false, err
	}
	p.Refuse(s, run, refused.refusal)
	return true, nil
}

// Refuse stops asking a provider for some blocks, for longer each time that it refuses them.
func (p *Pool) Refuse(s *Source, blocks coverage.Range, cause error) {
	s.Range.Forget()
	refusedBefore := p.recordRefusal(s, blocks, rpc.Cause(cause))
	if !refusedBefore {
		p.log.Warn("the provider does not give these blocks: "+unavailableAdvice,
			"provider", s.Name, "from", blocks.From, "to", blocks.To, "cause", rpc.Cause(cause))
	}
	p.plan.SetUnavailable(p.Unavailable())
}

// recordRefusal reports whether the provider had refused some of the blocks before.
func (p *Pool) recordRefusal(s *Source, blocks coverage.Range, cause string) (known bool) {
	p.mu.Lock()
	defer p.mu.Unlock()
	latest := refusal{Range: blocks, cause: cause, wait: firstRefusal}
	var kept []refusal
	for _, old := range s.refusals {
		if _, overlaps := old.Overlap(blocks); overlaps {
			known = true
			latest.wait = max(latest.wait, min(4*old.wait, LongestRefusal))
		}
		for _, rest := range coverage.Without([]coverage.Range{old.Range}, []coverage.Range{blocks}) {
			old.Range = rest
			kept = append(kept, old)
		}
	}
	latest.until = time.Now().Add(latest.wait)
	if p.once {
		latest.until = latest.until.AddDate(1, 0, 0)
	}
	kept = append(kept, latest)
	s.refusals = kept
	return known
}

// ClearRefusals drops the refusals of blocks that have been stored or retracted since.
func (p *Pool) ClearRefusals(blocks coverage.Range) {
	p.mu.Lock()
	defer p.mu.Unlock()
	for _, s := range p.sources {
		s.refusals = slices.DeleteFunc(s.refusals, func(r refusal) bool {
			return blocks.Holds(r.From) && blocks.Holds(r.To)
		})
	}
}

// refusedNow returns the blocks that a source is not asked for at present. It needs providers.mu.
func (s *Source) refusedNow() []coverage.Range {
	var ranges []coverage.Range
	for _, r := range s.refusals {
		if time.Now().Before(r.until) {
			ranges = append(ranges, r.Range)
		}
	}
	return ranges
}

func (p *Pool) refusedBy(s *Source) []coverage.Range {
	p.mu.Lock()
	defer p.mu.Unlock()
	return s.refusedNow()
}

func (p *Pool) refuses(s *Source, blocks coverage.Range) bool {
	return len(coverage.Within(p.refusedBy(s), []coverage.Range{blocks})) > 0
}

func (p *Pool) confirmByHash(s *Source) {
	p.mu.Lock()
	defer p.mu.Unlock()
	s.byHashUntil = time.Now().Add(LongestRefusal)
}

// Unavailable returns the blocks that every provider has refused, leaving out providers that are down.
func (p *Pool) Unavailable() []segment.Trouble {
	p.mu.Lock()
	defer p.mu.Unlock()
	var troubles []segment.Trouble
	var named []coverage.Range
	for _, s := range p.sources {
		for _, r := range s.refusals {
			ranges := coverage.Without([]coverage.Range{r.Range}, named)
			for _, other := range p.sources {
				if other.vetted || other.Status().Healthy {
					ranges = coverage.Within(ranges, other.everRefused())
				}
			}
			for _, blocks := range ranges {
				reason := fmt.Sprintf("%s says: %s; %s", s.Name, r.cause, unavailableAdvice)
				troubles = append(troubles, segment.Trouble{From: blocks.From, To: blocks.To, Reason: reason})
			}
			named = append(named, ranges...)
		}
	}
	return troubles
}

func (s *Source) everRefused() []coverage.Range {
	var ranges []coverage.Range
	for _, r := range s.refusals {
		ranges = append(ranges, r.Range)
	}
	return ranges
}
