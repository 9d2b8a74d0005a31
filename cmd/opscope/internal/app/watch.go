package app

import (
	"context"
	"fmt"
	"slices"
	"sync/atomic"
	"time"

	"github.com/ClickHouse/clickhouse-go/v2"

	"github.com/opscope/opscope/internal/config"
	"github.com/opscope/opscope/internal/pause"
	"github.com/opscope/opscope/watch"
)

// watching is a role's watcher, which is replaced when its settings change.
type watching struct {
	*App
	id      uint64
	opened  chan struct{} // closed once there is a db
	db      *database
	current atomic.Pointer[watch.Watcher]
	stop    func() // must be called before the database is closed
}

// startWatcher starts one that waits for its database, so that it can tell when that never comes.
func (a *App) startWatcher(ctx context.Context, holder uint64) *watching {
	w := &watching{App: a, id: holder, opened: make(chan struct{})}
	// The settings were checked when they were read, so it does not fail.
	w.stop = pause.InBackground(ctx, func(ctx context.Context) { _ = a.following(ctx, (*config.Config).OfWatcher, w.run) })
	return w
}

// begin gives it the database, in which it then keeps the user's files up to date.
func (w *watching) begin(ctx context.Context, db *database) {
	w.db = db
	close(w.opened)
	stopWatching := w.stop
	stopFollowing := pause.InBackground(ctx, func(ctx context.Context) { w.followFiles(ctx, db) })
	w.stop = func() {
		stopFollowing()
		stopWatching()
	}
}

func (w *watching) run(ctx context.Context, settings *config.Config) error {
	later := make(chan clickhouse.Conn, 1)
	watcher := &watch.Watcher{
		ID: w.id, Later: later, Policies: settings.Policies, Channels: settings.Channels, Streams: settings.Streams,
		Heartbeat: settings.Heartbeat, Interval: settings.WatchInterval, MaxLag: settings.MaxLag,
		Writes: &w.writes, ConfigFailure: &w.configFailure, Log: w.log,
	}
	w.current.Store(watcher)
	defer pause.InBackground(ctx, func(ctx context.Context) {
		select {
		case <-w.opened:
		case <-ctx.Done():
			return
		}
		for w.keepStored(ctx, w.db, settings) != nil {
			if !pause.Sleep(ctx, time.Second) { // the watcher tells of a database that stays away
				return
			}
		}
		w.warnOfStrangers(settings)
		watcher.AllPolicies = settings.AllPolicies()
		later <- w.db
	})()
	return watcher.Run(ctx)
}

func (w *watching) warnOfStrangers(settings *config.Config) {
	for _, channel := range settings.Channels.Listed {
		for _, paymaster := range channel.Paymasters {
			if !slices.Contains(settings.Watched, paymaster) {
				w.log.Warn("a channel lists a paymaster that is not watched: check the address, or add it with --watch",
					"paymaster", paymaster)
			}
		}
	}
}

func (w *watching) sees(context.Context) error {
	if watcher := w.current.Load(); watcher != nil && watcher.IsBlind() {
		return unready("the checks are failing: see the log")
	}
	return nil
}

// TestAlerts sends a sample to every channel.
func (a *App) TestAlerts(ctx context.Context) error {
	sent, err := watch.SendSample(ctx, a.config.Channels)
	for _, name := range sent {
		fmt.Fprintln(a.out, "sent to", name)
	}
	return err
}
