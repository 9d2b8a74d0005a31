package ingest

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/rpc"
	"github.com/opscope/opscope/internal/segment"
)

const (
	// A proof of depth lasts this long, since nodes prune as they go.
	proofLife = 10 * time.Minute
	// Refused blocks are asked for again after firstRefusal, then four times later each time, up to longestRefusal.
	firstRefusal   = 30 * time.Second
	longestRefusal = 6 * time.Hour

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

func (p *providers) prober(s *source) prober {
	return s.prober(&p.scope)
}

// proveDepth makes sure that a job's provider has history as old as the job's. One
// probe at the oldest missing block serves all jobs, unless the provider lacks it.
func (p *providers) proveDepth(ctx context.Context, s *source, j *planned) error {
	head := s.head.Load()
	recent := !j.final && j.From+recentDepth > head
	if j.second || recent {
		return nil
	}
	if err := s.probing.Acquire(ctx, 1); err != nil {
		return err
	}
	defer s.probing.Release(1)
	if p.refuses(s, j.Range) {
		return errPlanAgain
	}
	if s.proof.reaches(j.From, head) {
		return nil
	}
	from := j.From
	if time.Since(s.proof.at) >= proofLife {
		from = min(from, p.plan.oldestMissing(p.refusedBy(s)))
	}
	blocks := coverage.Range{From: from, To: max(j.To, head-min(head, lagDepth))}
	oldest, err := p.prober(s).oldest(ctx, blocks)
	if err != nil {
		return err
	}
	if oldest.refusal != nil {
		if !p.prober(s).works(ctx) {
			return oldest.refusal
		}
		p.refuse(s, coverage.Range{From: from, To: oldest.block - 1}, oldest.refusal)
	}
	if from < j.From || !s.proof.reaches(oldest.block, head) {
		s.proof = depthProof{oldest: oldest.block, head: head, at: time.Now()}
	}
	if j.From < oldest.block {
		return errPlanAgain
	}
	return nil
}

// survey looks for a run of refused blocks at either end of a job that keeps
// failing, so that a long run is not halved down to each of its blocks. It
// reports whether it found one.
func (p *providers) survey(ctx context.Context, s *source, j *planned) (bool, error) {
	head := s.head.Load()
	if j.From+lagDepth > head { // a backend that lags refuses these too
		return false, nil
	}
	if err := s.probing.Acquire(ctx, 1); err != nil {
		return false, err
	}
	defer s.probing.Release(1)
	if p.refuses(s, j.Range) {
		return true, nil
	}
	probe := p.prober(s)
	bounds := coverage.Range{From: min(j.From, p.plan.oldestMissing(nil)), To: head - lagDepth}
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

func (p *providers) surveyFrom(
	ctx context.Context, s *source, j *planned, refused verdict, bounds coverage.Range,
) (bool, error) {
	probe := p.prober(s)
	if !probe.works(ctx) {
		return false, refused.refusal
	}
	if j.second && !j.byHash {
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
	if err != nil || again.refusal == nil || !probe.works(ctx) {
		return false, err
	}
	p.refuse(s, run, refused.refusal)
	return true, nil
}

// refuse stops asking a provider for some blocks, for longer each time that it refuses them.
func (p *providers) refuse(s *source, blocks coverage.Range, cause error) {
	s.Range.Forget()
	refusedBefore := p.recordRefusal(s, blocks, rpc.Cause(cause))
	if !refusedBefore {
		p.log.Warn("the provider does not give these blocks: "+unavailableAdvice,
			"provider", s.Name, "from", blocks.From, "to", blocks.To, "cause", rpc.Cause(cause))
	}
	p.plan.setUnavailable(p.unavailable())
}

// recordRefusal reports whether the provider had refused some of the blocks before.
func (p *providers) recordRefusal(s *source, blocks coverage.Range, cause string) (known bool) {
	p.mu.Lock()
	defer p.mu.Unlock()
	latest := refusal{Range: blocks, cause: cause, wait: firstRefusal}
	var kept []refusal
	for _, old := range s.refusals {
		if _, overlaps := old.Overlap(blocks); overlaps {
			known = true
			latest.wait = max(latest.wait, min(4*old.wait, longestRefusal))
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

// clearRefusals drops the refusals of blocks that have been stored or retracted since.
func (p *providers) clearRefusals(blocks coverage.Range) {
	p.mu.Lock()
	defer p.mu.Unlock()
	for _, s := range p.sources {
		s.refusals = slices.DeleteFunc(s.refusals, func(r refusal) bool {
			return blocks.Holds(r.From) && blocks.Holds(r.To)
		})
	}
}

// refusedNow returns the blocks that a source is not asked for at present. It needs providers.mu.
func (s *source) refusedNow() []coverage.Range {
	var ranges []coverage.Range
	for _, r := range s.refusals {
		if time.Now().Before(r.until) {
			ranges = append(ranges, r.Range)
		}
	}
	return ranges
}

func (p *providers) refusedBy(s *source) []coverage.Range {
	p.mu.Lock()
	defer p.mu.Unlock()
	return s.refusedNow()
}

func (p *providers) refuses(s *source, blocks coverage.Range) bool {
	return len(coverage.Within(p.refusedBy(s), []coverage.Range{blocks})) > 0
}

func (p *providers) confirmByHash(s *source) {
	p.mu.Lock()
	defer p.mu.Unlock()
	s.byHashUntil = time.Now().Add(longestRefusal)
}

// unavailable returns the blocks that every provider has refused, leaving out providers that are down.
func (p *providers) unavailable() []segment.Trouble {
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

func (s *source) everRefused() []coverage.Range {
	var ranges []coverage.Range
	for _, r := range s.refusals {
		ranges = append(ranges, r.Range)
	}
	return ranges
}
