package fetch

import (
	"context"
	"errors"
	"time"

	"github.com/opscope/opscope/ingest/internal/plan"
	"github.com/opscope/opscope/ingest/internal/providers"
	"github.com/opscope/opscope/internal/rpc"
)

const (
	// A single block that has failed this often in a row is unavailable. One near the
	// head gets more tries, since a reorg or a backend that lags makes it fail too.
	blockPatience     = 6
	headBlockPatience = 20
	firstFailureWait  = 50 * time.Millisecond
	LongestWait       = 2 * time.Second

	// Blocks that lack receipts or traces are stored, and read this often in all:
	// four times before they are final, and six times after or in a single pass.
	openReadings  = 4
	finalReadings = 6
)

// Work fetches what the plan hands out.
func (f *Fetcher) Work(ctx context.Context, headOnly bool) error {
	for {
		j, ok := f.take(ctx, headOnly)
		if !ok {
			return ctx.Err()
		}
		jobCtx := ctx
		if j.Recent {
			jobCtx = rpc.Urgent(ctx)
		}
		err := f.do(jobCtx, j)
		f.Providers.Done(j.Source)
		f.Plan.Release(j.Job)
		if err != nil {
			return err
		}
	}
}

// take waits for a job that some provider can do now.
func (f *Fetcher) take(ctx context.Context, headOnly bool) (*Task, bool) {
	for ctx.Err() == nil {
		changed := f.Plan.Changes()
		if j := f.Plan.Take(headOnly, f.Providers.Offers(), f.scanLength()); j != nil {
			return &Task{Job: j, Source: f.Providers.Begin(j.Provider)}, true
		}
		select {
		case <-changed:
		case <-ctx.Done():
		}
	}
	return nil, false
}

// do fails only if the queue does.
func (f *Fetcher) do(ctx context.Context, j *Task) error {
	result, err := f.fetchChecked(ctx, j)
	if err != nil {
		if ctx.Err() == nil && !errors.Is(err, providers.ErrPlanAgain) {
			f.handleFailure(ctx, j, err)
		}
		return nil
	}
	f.Plan.Adapt(j.Job, result.raw, result.logs)
	f.Plan.Succeeded(result.blocks())
	f.Providers.Delivered(result.blocks())
	if result.lacking != "" {
		f.readAgainLater(j, &result)
	}
	if j.UnlessSame && result.same {
		return nil
	}
	return f.Send(ctx, result.raw)
}

func (f *Fetcher) fetchChecked(ctx context.Context, j *Task) (fetched, error) {
	if err := f.Providers.ProveDepth(ctx, j.Source, j.Job); err != nil {
		return fetched{}, err
	}
	result, err := f.fetch(ctx, j)
	if err != nil {
		return result, err
	}
	if j.Final && f.Plan.ContradictsFinal(result.raw.Claim) {
		f.Providers.VetAgain(j.Source)
		f.PollNow()
		return result, providers.Inconsistent(j.From,
			"its range does not link with the stored, finalized blocks beside it; "+
				"if those have changed, run `opscope verify --repair`")
	}
	return result, nil
}

// readAgainLater has blocks that lack parts read again. Until the last reading
// they are not stored as final, so that a restart does not forget them.
func (f *Fetcher) readAgainLater(j *Task, result *fetched) {
	again := j.Retry
	again.Range = result.blocks()
	again.Again = true
	again.Doubted = false
	again.UnlessSame = false
	again.Failures = 0
	again.Partial++
	again.Prefer = f.Providers.After(j.Provider)
	switch {
	case !j.Final && !f.Once && again.Partial >= openReadings:
		return
	case again.Partial >= finalReadings:
		f.Log.Warn("blocks are stored without some of their "+result.lacking+", which the provider does not give",
			"provider", j.Source.Name, "from", again.From, "to", again.To)
		return
	}
	wait := time.Second << (2 * j.Partial)
	if f.Once {
		wait = 250 * time.Millisecond << j.Partial
	}
	again.NotBefore = time.Now().Add(wait)
	result.raw.Claim.Final = false
	f.Plan.Schedule(again)
}

// handleFailure decides whose fault a failure is. If it is the blocks', the job is tried
// once more, and then halved until only the block at fault is left.
func (f *Fetcher) handleFailure(ctx context.Context, j *Task, err error) {
	s := j.Source
	if _, ours := errors.AsType[historyError](err); ours {
		f.Log.Debug("a range waits for the database", "error", err)
		f.wait(j, LongestWait)
		return
	}
	kind := rpc.KindOf(err)
	// A probe costs calls, so it is made only if the failure hints at the provider or is not the first.
	suspectsProvider := kind.OfProvider() || j.Failures > 0
	providerAtFault := kind == rpc.RateLimited || (suspectsProvider && !f.Providers.Prober(s).Works(ctx))
	if providerAtFault {
		f.restProvider(j, err)
		return
	}
	s.Note(err)
	if j.Failures > 0 {
		refused, surveyErr := f.Providers.Survey(ctx, s, j.Job)
		if surveyErr != nil {
			f.restProvider(j, surveyErr)
		}
		if surveyErr != nil || refused {
			return
		}
	}
	patience := blockPatience
	if j.To+plan.LagDepth > s.Head.Load() {
		patience = headBlockPatience
	}
	again := j.Retry
	again.Failures++
	again.Prefer = f.Providers.After(j.Provider)
	switch {
	case j.Len() > 1 && j.Failures > 0:
		again.Failures = 1
		lower, upper := again, again
		lower.To = j.From + j.Len()/2 - 1
		upper.From = lower.To + 1
		f.Plan.Schedule(lower, upper)
	case again.Failures >= patience:
		again.Failures = 1
		f.Plan.Schedule(again)
		f.Providers.Refuse(s, j.Range, err)
	default:
		again.NotBefore = time.Now().Add(min(firstFailureWait<<j.Failures, LongestWait))
		f.Plan.Schedule(again)
	}
}

// restProvider rests a provider that fails as a whole.
func (f *Fetcher) restProvider(j *Task, err error) {
	if !rpc.KindOf(err).OfProvider() {
		err = rpc.Failf(rpc.Transient, "%s", err)
	}
	f.Providers.Report(j.Source, err)
	time.AfterFunc(j.Source.Resting(), f.Plan.Wake)
	f.wait(j, LongestWait/8)
}

// wait holds a job's blocks back without counting that against them.
func (f *Fetcher) wait(j *Task, pause time.Duration) {
	again := j.Retry
	again.NotBefore = time.Now().Add(pause)
	again.Prefer = f.Providers.After(j.Provider)
	f.Plan.Schedule(again)
}
