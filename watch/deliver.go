package watch

import (
	"cmp"
	"context"
	"errors"
	"maps"
	"time"

	"github.com/cenkalti/backoff/v4"

	"github.com/opscope/opscope/internal/metrics"
	"github.com/opscope/opscope/internal/pause"
	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/internal/store/alertstore"
	"github.com/opscope/opscope/watch/internal/notify"
)

const (
	recordTimeout = 5 * time.Second
	recordRetry   = 10 * time.Second
)

// sender delivers alerts to one channel.
type sender struct {
	*Watcher
	channel   notify.Channel
	refusals  map[string]refusal // by event
	refusedAt time.Time          // when the database last refused a record; zero once it takes them
}

// refusal is of one event, which waits by itself.
type refusal struct {
	waits   backoff.BackOff
	nextTry time.Time
}

func retryWaits() backoff.BackOff { return pause.Backoff(time.Second, time.Minute) }

// deliver sends a channel, in order, the events of stored alerts that it has not taken.
func (w *Watcher) deliver(ctx context.Context, channel notify.Channel) {
	c := &sender{Watcher: w, channel: channel}
	c.keepDelivering(ctx, c.round)
}

// keepDelivering runs the rounds until ctx ends, further apart while they fail.
func (c *sender) keepDelivering(ctx context.Context, round func(context.Context) error) {
	metrics.DeliveryErrors.WithLabelValues(c.channel.Name) // so that its first failure is an increase
	waits := retryWaits()
	failing := false
	for wait := time.Duration(0); pause.Sleep(ctx, wait); {
		err := round(ctx)
		if err == nil || ctx.Err() != nil {
			failing = false
			waits.Reset()
			wait = min(max(c.Interval, 100*time.Millisecond), 2*time.Second)
			continue
		}
		c.noteFailure(err, !failing)
		failing = true
		wait = waits.NextBackOff()
	}
}

func (c *sender) noteFailure(err error, isNews bool) {
	metrics.DeliveryErrors.WithLabelValues(c.channel.Name).Inc()
	if isNews {
		c.Log.Error("an alert was not delivered", "channel", c.channel.Name, "error", err)
	}
}

// sendAll calls done for each event that needs no further try. A refused event holds up only the later
// ones of its own alert. If the channel is down, it stops, to keep the order.
func (c *sender) sendAll(ctx context.Context, events []Event, done func(Event)) error {
	refusals, heldUp := map[string]refusal{}, map[string]bool{}
	for _, event := range events {
		if earlier, wasRefused := c.refusals[event.ID]; wasRefused {
			refusals[event.ID] = earlier
		}
	}
	c.refusals = refusals
	for _, event := range events {
		earlier, wasRefused := refusals[event.ID]
		if heldUp[event.AlertID] || time.Now().Before(earlier.nextTry) {
			heldUp[event.AlertID] = true
			continue
		}
		if !c.channel.Await(ctx) {
			return nil
		}
		// What is under way is finished, or a clean restart would send it again.
		switch err := c.channel.Send(context.WithoutCancel(ctx), event); {
		case err == nil:
			done(event)
		case errors.Is(err, notify.ErrRejected):
			c.noteFailure(err, true)
			done(event)
		case errors.Is(err, notify.ErrRefused):
			c.noteFailure(err, !wasRefused)
			waits := cmp.Or(earlier.waits, retryWaits())
			refusals[event.ID] = refusal{waits, time.Now().Add(waits.NextBackOff())}
			heldUp[event.AlertID] = true
		default:
			return err
		}
	}
	return nil
}

func (c *sender) round(ctx context.Context) error {
	c.record(ctx) // first, since the stored firings decide which resolutions are owed
	alerts, err := alertstore.DeliverableAlerts(ctx, c.DB, c.channel.Name)
	if err != nil {
		return err
	}
	taken, err := alertstore.ReadDeliveries(ctx, c.DB, c.channel.Name, alerts)
	if err != nil {
		return err
	}
	maps.Copy(taken, c.channel.Unrecorded)
	return c.sendAll(ctx, c.dueEvents(c.channel, alerts, taken, time.Now()), func(event Event) {
		c.channel.Unrecorded[recordOf(event)] = time.Now()
		c.record(ctx)
	})
}

// record stores the deliveries that are only in memory. If it cannot, they stay there, and delivery goes on.
func (c *sender) record(ctx context.Context) {
	isLastChance := ctx.Err() != nil
	if len(c.channel.Unrecorded) == 0 || time.Since(c.refusedAt) < recordRetry && !isLastChance {
		return
	}
	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), recordTimeout)
	defer cancel()
	err := alertstore.WriteDeliveries(ctx, c.DB, c.channel.Name, c.channel.Unrecorded)
	if err == nil {
		clear(c.channel.Unrecorded)
		c.refusedAt = time.Time{}
		return
	}
	if c.refusedAt.IsZero() {
		c.Log.Warn("deliveries cannot be recorded, so a restart would send them again",
			"channel", c.channel.Name, "error", store.Explain(err))
	}
	c.refusedAt = time.Now()
}
