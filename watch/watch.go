package watch

import (
	"context"
	"errors"
	"log/slog"
	"sync"
	"sync/atomic"
	"time"

	"github.com/ClickHouse/clickhouse-go/v2"

	"github.com/opscope/opscope/internal/changes"
	"github.com/opscope/opscope/internal/config"
	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/ledger"
	"github.com/opscope/opscope/internal/metrics"
	"github.com/opscope/opscope/internal/pause"
	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/internal/store/claimstore"
	"github.com/opscope/opscope/watch/internal/notify"
	"github.com/opscope/opscope/watch/internal/stream"
)

// Watcher checks one database.
type Watcher struct {
	// ID lets a watcher with new settings take over the lease of the one that ended with config.ErrReplaced.
	ID uint64
	DB clickhouse.Conn
	// Later stands in for a DB that is not reached yet. While it waits, the watcher can say that it is blind.
	Later    <-chan clickhouse.Conn
	Policies func(chainID uint64) []config.Policy
	// AllPolicies has those of chains that are not indexed too, so that a mistaken one is noticed.
	AllPolicies []config.Policy
	Channels    config.Channels
	Streams     []config.Stream
	Writes      *store.Writes // of this process, which wake the streams; may be nil
	Heartbeat   string        // a URL to call after each sound round
	Interval    time.Duration
	MaxLag      time.Duration // 0 for no alert
	// ConfigFailure holds why the config file was last not loaded. It may be nil.
	ConfigFailure *atomic.Pointer[error]
	Log           *slog.Logger

	channels []notify.Channel
	health   health
}

// Run works whenever no other watcher does, until ctx ends. It fails only if CheckSettings does.
func (w *Watcher) Run(ctx context.Context) error {
	if err := CheckSettings(w.Channels, w.Streams); err != nil {
		return err
	}
	w.channels, _ = notify.Channels(w.Channels)
	var jobs sync.WaitGroup
	defer jobs.Wait()
	alert := w.newBlindness()
	jobs.Go(func() { alert.deliver(ctx) })
	jobs.Go(func() { w.tellOfBlindness(ctx, alert) })
	if w.DB == nil {
		w.health.note(leaseJob, time.Now(), errors.New("the database has not answered since the start"))
		select {
		case w.DB = <-w.Later:
		case <-ctx.Done():
			return nil
		}
	}
	w.whileLeased(ctx, w.work)
	return nil
}

func (w *Watcher) work(ctx context.Context) {
	defer metrics.ResetWatched()
	checks := w.newChecks()
	rounds := make(chan struct{}, 1)
	var jobs sync.WaitGroup
	round := func(ctx context.Context) error {
		return checks.paymasters(ctx)
	}
	jobs.Go(func() { w.repeat(ctx, "the paymaster check", w.Interval, round, rounds) })
	for _, k := range kinds {
		if k.isCostly {
			judge := func(ctx context.Context) error { return checks.judgeApart(ctx, k) }
			jobs.Go(func() { w.repeat(ctx, "the "+k.name+" check", 6*w.Interval, judge, nil) })
		}
	}
	jobs.Go(func() { w.sendHeartbeats(ctx, rounds) })
	for _, channel := range w.channels {
		jobs.Go(func() { w.deliver(ctx, channel) })
	}
	feed := changes.New(w.DB, w.Writes)
	for _, s := range checks.streams {
		jobs.Go(func() { s.Run(ctx, w.DB, feed) })
	}
	jobs.Wait()
}

// repeat stretches the interval by each second that the job takes, up to ten times, so that it
// takes a small share of the database. It tells of each success on a channel, if that has room.
func (w *Watcher) repeat(
	ctx context.Context, name string, interval time.Duration, job func(context.Context) error, sound chan<- struct{},
) {
	for wait := min(interval, 5*time.Second); pause.Sleep(ctx, wait); {
		began := time.Now()
		limited, cancel := context.WithTimeout(ctx, max(2*time.Minute, 5*interval))
		err := job(limited)
		cancel()
		if ctx.Err() != nil {
			return
		}
		if w.health.note(name, began, err) {
			w.Log.Warn(name+" failed, and will run again", "error", store.Explain(err))
		}
		wait = interval
		if err == nil {
			metrics.CheckSeconds.WithLabelValues(name).Set(time.Since(began).Seconds())
			wait = time.Duration(float64(interval) * min(max(1, time.Since(began).Seconds()), 10))
			select {
			case sound <- struct{}{}:
			default:
			}
		}
	}
}

// checks is what the checks share.
type checks struct {
	*Watcher
	progress *claimstore.Progress
	ledger   *ledger.Reader
	began    time.Time

	drifts, gaps *suspects
	streams      []*stream.Stream

	// These belong to the paymaster check.
	chains       map[uint64]coverage.Progress
	round        round
	prices       map[uint64]money
	tooShort     map[ledger.Key]bool
	unknownSince map[topic]time.Time
	place        place
	projects     projects
}

func (w *Watcher) newChecks() *checks {
	streams, _ := stream.All(w.Streams, w.Log) // Run has checked them
	return &checks{
		Watcher:      w,
		streams:      streams,
		progress:     claimstore.NewProgress(w.DB),
		ledger:       ledger.New(w.DB),
		began:        time.Now(),
		drifts:       newSuspects(w, "deposits"),
		gaps:         newSuspects(w, "rows"),
		prices:       map[uint64]money{},
		tooShort:     map[ledger.Key]bool{},
		unknownSince: map[topic]time.Time{},
	}
}
