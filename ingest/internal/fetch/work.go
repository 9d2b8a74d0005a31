package ingest

import (
	"context"
	"errors"
	"time"

	"github.com/opscope/opscope/internal/rpc"
)

const (
	// A single block that has failed this often in a row is unavailable. One near the
	// head gets more tries, since a reorg or a backend that lags makes it fail too.
	blockPatience     = 6
	headBlockPatience = 20
	firstFailureWait  = 50 * time.Millisecond
	longestWait       = 2 * time.Second

	// Blocks that lack receipts or traces are stored, and read this often in all:
	// four times before they are final, and six times after or in a single pass.
	openReadings  = 4
	finalReadings = 6
)

// work fetches what the plan hands out.
func (f *fetcher) work(ctx context.Context, headOnly bool) error {
	for {
		j, ok := f.take(ctx, headOnly)
		if !ok {
			return ctx.Err()
		}
		jobCtx := ctx
		if j.recent {
			jobCtx = rpc.Urgent(ctx)
		}
		err := f.do(jobCtx, j)
		f.providers.done(j.source)
		f.plan.release(j.planned)
		if err != nil {
			return err
		}
	}
}

// take waits for a job that some provider can do now.
func (f *fetcher) take(ctx context.Context, headOnly bool) (*job, bool) {
	for ctx.Err() == nil {
		changed := f.plan.changes()
		if j := f.plan.take(headOnly, f.providers.offers(), f.scanLength()); j != nil {
			return &job{planned: j, source: f.providers.begin(j.provider)}, true
		}
		select {
		case <-changed:
		case <-ctx.Done():
		}
	}
	return nil, false
}

// do fails only if the queue does.
func (f *fetcher) do(ctx context.Context, j *job) error {
	result, err := f.fetchChecked(ctx, j)
	if err != nil {
		if ctx.Err() == nil && !errors.Is(err, errPlanAgain) {
			f.handleFailure(ctx, j, err)
		}
		return nil
	}
	f.plan.adapt(j.planned, result.raw, result.logs)
	f.plan.succeeded(result.blocks())
	f.providers.delivered(result.blocks())
	if result.lacking != "" {
		f.readAgainLater(j, &result)
	}
	if j.unlessSame && result.same {
		return nil
	}
	return f.send(ctx, result.raw)
}

func (f *fetcher) fetchChecked(ctx context.Context, j *job) (fetched, error) {
	if err := f.providers.proveDepth(ctx, j.source, j.planned); err != nil {
		return fetched{}, err
	}
	result, err := f.fetch(ctx, j)
	if err != nil {
		return result, err
	}
	if j.final && f.plan.contradictsFinal(result.raw.Claim) {
		f.providers.vetAgain(j.source)
		f.pollNow()
		return result, errInconsistent(j.From, "its range does not link with the stored, finalized blocks beside it; "+
			"if those have changed, run `opscope verify --repair`")
	}
	return result, nil
}

// readAgainLater has blocks that lack parts read again. Until the last reading
// they are not stored as final, so that a restart does not forget them.
func (f *fetcher) readAgainLater(j *job, result *fetched) {
	again := j.retry
	again.Range = result.blocks()
	again.again = true
	again.doubted = false
	again.unlessSame = false
	again.failures = 0
	again.partial++
	again.prefer = f.providers.after(j.provider)
	switch {
	case !j.final && !f.once && again.partial >= openReadings:
		return
	case again.partial >= finalReadings:
		f.log.Warn("blocks are stored without some of their "+result.lacking+", which the provider does not give",
			"provider", j.source.Name, "from", again.From, "to", again.To)
		return
	}
	wait := time.Second << (2 * j.partial)
	if f.once {
		wait = 250 * time.Millisecond << j.partial
	}
	again.notBefore = time.Now().Add(wait)
	result.raw.Claim.Final = false
	f.plan.schedule(again)
}

// handleFailure decides whose fault a failure is. If it is the blocks', the job is tried
// once more, and then halved until only the block at fault is left.
func (f *fetcher) handleFailure(ctx context.Context, j *job, err error) {
	s := j.source
	if _, ours := errors.AsType[historyError](err); ours {
		f.log.Debug("a range waits for the database", "error", err)
		f.wait(j, longestWait)
		return
	}
	kind := rpc.KindOf(err)
	// A probe costs calls, so it is made only if the failure hints at the provider or is not the first.
	suspectsProvider := kind.OfProvider() || j.failures > 0
	providerAtFault := kind == rpc.RateLimited || (suspectsProvider && !f.providers.prober(s).works(ctx))
	if providerAtFault {
		f.restProvider(j, err)
		return
	}
	s.Note(err)
	if j.failures > 0 {
		refused, surveyErr := f.providers.survey(ctx, s, j.planned)
		if surveyErr != nil {
			f.restProvider(j, surveyErr)
		}
		if surveyErr != nil || refused {
			return
		}
	}
	patience := blockPatience
	if j.To+lagDepth > s.head.Load() {
		patience = headBlockPatience
	}
	again := j.retry
	again.failures++
	again.prefer = f.providers.after(j.provider)
	switch {
	case j.Len() > 1 && j.failures > 0:
		again.failures = 1
		lower, upper := again, again
		lower.To = j.From + j.Len()/2 - 1
		upper.From = lower.To + 1
		f.plan.schedule(lower, upper)
	case again.failures >= patience:
		again.failures = 1
		f.plan.schedule(again)
		f.providers.refuse(s, j.Range, err)
	default:
		again.notBefore = time.Now().Add(min(firstFailureWait<<j.failures, longestWait))
		f.plan.schedule(again)
	}
}

// restProvider rests a provider that fails as a whole.
func (f *fetcher) restProvider(j *job, err error) {
	if !rpc.KindOf(err).OfProvider() {
		err = rpc.Failf(rpc.Transient, "%s", err)
	}
	f.providers.report(j.source, err)
	time.AfterFunc(j.source.Resting(), f.plan.wake)
	f.wait(j, longestWait/8)
}

// wait holds a job's blocks back without counting that against them.
func (f *fetcher) wait(j *job, pause time.Duration) {
	again := j.retry
	again.notBefore = time.Now().Add(pause)
	again.prefer = f.providers.after(j.provider)
	f.plan.schedule(again)
}
