package ingest

import (
	"cmp"
	"context"
	"log/slog"
	"slices"
	"sync/atomic"
	"time"

	"golang.org/x/time/rate"

	"github.com/opscope/opscope/ingest/internal/observe"
	"github.com/opscope/opscope/ingest/internal/plan"
	"github.com/opscope/opscope/ingest/internal/providers"
	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/pause"
	"github.com/opscope/opscope/internal/segment"
)

const (
	suspectInterval = 5 * time.Second
	// mostSearches is through how many providers a suspect's logs are searched again.
	mostSearches = 3
	// Healing makes about healingPerDay calls a day at most, and healingAtOnce for one range.
	healingPerDay = 10_000
	healingAtOnce = 4_000
)

// healer fetches again what the watcher finds wrong. It first searches the logs
// through each provider, which is cheap, and then reads every receipt. What is
// wrong after that stays named as suspect.
type healer struct {
	chainID   uint64
	plan      *plan.Plan
	providers *providers.Pool
	history   History
	observer  *observe.Observer
	log       *slog.Logger

	suspects  atomic.Pointer[[]segment.Trouble] // the watcher's latest findings
	allowance *rate.Limiter
	attempts  map[suspectKey]*healAttempt
}

type suspectKey struct {
	coverage.Range
	reason string
}

// healAttempt is what has been tried for one suspect.
type healAttempt struct {
	tries        int
	balanceAsked bool
	provider     plan.ProviderID
	busyAt       time.Time // when its blocks were last seen on their way
}

// dated gives suspects the times of their blocks, so that they cast no doubt on other periods.
func (h *healer) dated(ctx context.Context, suspects []coverage.Suspect) (troubles []segment.Trouble) {
	known := h.found()
	spanAt := func(block uint64) (span coverage.Span) {
		if spans, _ := h.history.Spans(ctx, h.chainID, coverage.Range{From: block, To: block}); len(spans) > 0 {
			span = spans[0]
		}
		return span // without one, the time is unknown
	}
	for _, suspect := range suspects[:min(len(suspects), plan.MostTroubles)] {
		trouble := segment.Trouble{From: suspect.From, To: suspect.To, Reason: suspect.Reason}
		isDated := func(other segment.Trouble) bool {
			return other.From == trouble.From && other.To == trouble.To && other.ToTime > 0
		}
		if i := slices.IndexFunc(known, isDated); i >= 0 {
			trouble.FromTime, trouble.ToTime = known[i].FromTime, known[i].ToTime
		} else {
			trouble.FromTime, trouble.ToTime = spanAt(suspect.From).FromTime, spanAt(suspect.To).ToTime
		}
		troubles = append(troubles, trouble)
	}
	return troubles
}

func (h *healer) run(ctx context.Context, once bool) error {
	if h.history == nil {
		return nil
	}
	h.allowance = rate.NewLimiter(rate.Every(24*time.Hour/healingPerDay), healingAtOnce)
	for {
		suspects, err := h.history.Suspects(ctx, h.chainID)
		if err == nil { // the reading of progress tells of the database's outages
			h.suspects.Store(new(h.dated(ctx, suspects)))
		}
		if once {
			return nil
		}
		if err == nil {
			if err := h.healAll(ctx, suspects); err != nil {
				return err
			}
		}
		if !pause.Sleep(ctx, suspectInterval) {
			return ctx.Err()
		}
	}
}

// healAll takes the narrowest suspects first, since they are the cheapest.
func (h *healer) healAll(ctx context.Context, suspects []coverage.Suspect) error {
	slices.SortStableFunc(suspects, func(a, b coverage.Suspect) int { return cmp.Compare(a.Len(), b.Len()) })
	attempts := map[suspectKey]*healAttempt{}
	for _, suspect := range suspects {
		key := suspectKey{suspect.Range, suspect.Reason}
		attempt := cmp.Or(h.attempts[key], &healAttempt{})
		attempts[key] = attempt
		if suspect.Deposit != nil && !attempt.balanceAsked && h.allowance.AllowN(time.Now(), 4) {
			attempt.balanceAsked = true
			if err := h.observer.ObserveAgain(ctx, suspect.Range, *suspect.Deposit); err != nil {
				return err
			}
			attempt.busyAt = time.Now()
		}
		if !h.plan.IsSettled(suspect.Range) {
			attempt.busyAt = time.Now()
		}
		if suspect.FoundAt.After(attempt.busyAt) {
			h.fetchAgain(suspect, attempt)
		}
	}
	h.attempts = attempts
	return nil
}

func (h *healer) fetchAgain(suspect coverage.Suspect, attempt *healAttempt) {
	searches := min(h.providers.Count(), mostSearches)
	if attempt.tries > searches {
		return
	}
	attempt.provider = h.providers.After(attempt.provider)
	again := plan.Retry{Range: suspect.Range, Again: true, Prefer: attempt.provider, UnlessSame: true}
	blocksPerJob := min(h.plan.JobLength(), h.providers.WidestSearch(attempt.provider))
	calls := 3 * (1 + suspect.Len()/blocksPerJob)
	if attempt.tries == searches {
		// No search has helped, so the last try reads every receipt.
		again.FromReceipts = true
		again.Doubted = true
		again.UnlessSame = false
		calls += 2 * suspect.Len()
	}
	if calls > healingAtOnce || !h.allowance.AllowN(time.Now(), int(calls)) {
		return
	}
	attempt.tries++
	attempt.busyAt = time.Now()
	h.log.Info("suspect blocks are read again", "from", suspect.From, "to", suspect.To, "reason", suspect.Reason)
	h.plan.Schedule(again)
}

func (h *healer) found() []segment.Trouble { return *cmp.Or(h.suspects.Load(), new([]segment.Trouble)) }
