package app

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"time"

	"github.com/opscope/opscope/internal/notify"
	"github.com/opscope/opscope/internal/watch"
)

func (a *App) watch(ctx context.Context, db *database) {
	defer inBackground(ctx, func(ctx context.Context) { a.followFiles(ctx, db) })()
	(&watch.Watcher{
		DB: db, Policies: a.config.Policies, Channels: a.config.Channels,
		Interval: a.config.WatchInterval, MaxLag: a.config.MaxLag, Log: a.log,
	}).Run(ctx)
}

// TestAlerts sends a sample to every channel.
func (a *App) TestAlerts(ctx context.Context) (err error) {
	if len(a.config.Channels) == 0 {
		return errors.New("alerts have nowhere to go: set OPSCOPE_SLACK, OPSCOPE_DISCORD or OPSCOPE_WEBHOOK")
	}
	id := rand.Text()[:16]
	sample := notify.Event{ID: id + "-firing", AlertID: id, State: "firing", Kind: "test", Message: "This is a test. opscope's alerts arrive here.", Time: time.Now().UTC()}
	for _, channel := range a.config.Channels {
		if failure := channel.Send(ctx, sample); failure != nil {
			err = errors.Join(err, failure)
		} else {
			fmt.Fprintln(a.out, "sent to", channel.Name)
		}
	}
	return err
}
