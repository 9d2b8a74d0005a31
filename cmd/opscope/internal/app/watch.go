package app

import (
	"context"
	"fmt"
	"slices"

	"github.com/ClickHouse/clickhouse-go/v2"

	"github.com/opscope/opscope/watch"
)

func (a *App) watcher() *watch.Watcher {
	return &watch.Watcher{
		Policies: a.config.Policies, Channels: a.config.Channels, Heartbeat: a.config.Heartbeat,
		Interval: a.config.WatchInterval, MaxLag: a.config.MaxLag, Log: a.log,
		Streams: a.config.Streams, Writes: &a.writes,
	}
}

// givePolicies is called once the stored ones have been taken over.
func (a *App) givePolicies(watcher *watch.Watcher) {
	for _, channel := range a.config.Channels.Listed {
		for _, paymaster := range channel.Paymasters {
			if !slices.Contains(a.config.Watched, paymaster) {
				a.log.Warn("a channel lists a paymaster that is not watched: check the address, or add it with --watch",
					"paymaster", paymaster)
			}
		}
	}
	watcher.AllPolicies = a.config.AllPolicies()
}

// startWatcher starts one that waits for its database, so that it can tell when that never comes.
// Its stop must be called before the database is closed.
func (a *App) startWatcher(ctx context.Context, watcher *watch.Watcher) (begin func(*database), stop func()) {
	later := make(chan clickhouse.Conn, 1)
	watcher.Later = later
	// The channels were checked with the other settings, so it does not fail.
	stopWatching := inBackground(ctx, func(ctx context.Context) { _ = watcher.Run(ctx) })
	stopFollowing := func() {}
	begin = func(db *database) {
		a.givePolicies(watcher)
		later <- db
		stopFollowing = inBackground(ctx, func(ctx context.Context) { a.followFiles(ctx, db) })
	}
	return begin, func() {
		stopFollowing()
		stopWatching()
	}
}

// TestAlerts sends a sample to every channel.
func (a *App) TestAlerts(ctx context.Context) error {
	sent, err := watch.SendSample(ctx, a.config.Channels)
	for _, name := range sent {
		fmt.Fprintln(a.out, "sent to", name)
	}
	return err
}
