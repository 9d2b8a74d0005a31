package watch

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"sync"
	"time"

	"github.com/opscope/opscope/internal/pause"
	"github.com/opscope/opscope/internal/store"
)

// health knows which of the watcher's own jobs are failing.
type health struct {
	mu      sync.Mutex
	failing map[string]failure // by job
}

type failure struct {
	since time.Time
	cause error
}

// note records how a try of a job ended, and reports whether that is the first of a run of failures.
func (h *health) note(job string, began time.Time, err error) (isNews bool) {
	h.mu.Lock()
	defer h.mu.Unlock()
	if err == nil {
		delete(h.failing, job)
		return false
	}
	if h.failing == nil {
		h.failing = map[string]failure{}
	}
	earlier, wasFailing := h.failing[job]
	if wasFailing {
		began = earlier.since
	}
	h.failing[job] = failure{since: began, cause: store.Explain(err)}
	return !wasFailing
}

// forget is for a watcher that stands by, and so has no jobs.
func (h *health) forget() {
	h.mu.Lock()
	defer h.mu.Unlock()
	clear(h.failing)
}

// longest returns the job that has been failing for the longest time, or "".
func (h *health) longest() (job string, worst failure) {
	h.mu.Lock()
	defer h.mu.Unlock()
	for name, f := range h.failing {
		if job == "" || f.since.Before(worst.since) {
			job, worst = name, f
		}
	}
	return job, worst
}

// gracePeriod is how long something may be failing or unknown before that is an alert.
func (w *Watcher) gracePeriod() time.Duration {
	const longest = 2 * time.Minute
	if w.MaxLag == 0 {
		return longest
	}
	return min(w.MaxLag, longest)
}

// IsBlind reports whether one of the watcher's jobs has been failing for so long that it is an alert.
func (w *Watcher) IsBlind() bool {
	job, worst := w.health.longest()
	return job != "" && time.Since(worst.since) > w.gracePeriod()
}

// tellOfBlindness needs no database, since that is what usually fails.
func (w *Watcher) tellOfBlindness(ctx context.Context, alert *blindness) {
	for pause.Sleep(ctx, min(w.Interval, time.Second)) {
		job, worst := w.health.longest()
		switch {
		case job == "":
			alert.resolve()
		case w.IsBlind():
			const message = "opscope cannot watch, so other alerts may not come: %s has been failing for %s: %v"
			alert.fire(fmt.Sprintf(message, job, time.Since(worst.since).Round(time.Second), worst.cause))
		}
	}
}

// sendHeartbeats calls the heartbeat's URL for each sound round, so that an outside service notices when they stop.
func (w *Watcher) sendHeartbeats(ctx context.Context, rounds <-chan struct{}) {
	failing := false
	for {
		select {
		case <-ctx.Done():
			return
		case <-rounds:
		}
		if job, _ := w.health.longest(); job != "" || w.Heartbeat == "" {
			continue
		}
		err := callHeartbeat(ctx, w.Heartbeat)
		if err != nil && !failing && ctx.Err() == nil {
			w.Log.Warn("the heartbeat failed: check --heartbeat", "error", err)
		}
		failing = err != nil
	}
}

// callHeartbeat's errors do not quote the URL, which is a secret.
func callHeartbeat(ctx context.Context, url string) error {
	ctx, cancel := context.WithTimeout(ctx, 10*time.Second)
	defer cancel()
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, url, nil)
	if err != nil {
		return errors.New("its URL is malformed")
	}
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		return errors.New("its server does not answer")
	}
	defer response.Body.Close()
	if response.StatusCode/100 != 2 {
		return fmt.Errorf("its server answers HTTP %d", response.StatusCode)
	}
	return nil
}

func judgeConfig(_ context.Context, c *checks, kind string, found *findings) error {
	say := func(subject, words string, failure error) {
		message := fmt.Sprintf(words+": %v. Try it with `opscope config check`.", failure)
		*found = append(*found, finding{topic: topic{Kind: kind, Subject: subject}, message: message})
	}
	if c.ConfigFailure != nil {
		if failure := c.ConfigFailure.Load(); failure != nil {
			say("", "the config file was not loaded, so its changes do not count", *failure)
		}
	}
	scopes, _ := c.round.admitted() // the rules on wallets tell of that
	for _, a := range scopes {
		if _, err := c.projects.lists.Current(a.DeniedWallets); err != nil {
			say(a.DeniedWallets.File, "a file of denied wallets was not loaded", err)
		}
	}
	return nil
}
