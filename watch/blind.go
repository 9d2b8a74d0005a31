package watch

import (
	"context"
	"crypto/rand"
	"maps"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/opscope/opscope/internal/metrics"
	"github.com/opscope/opscope/internal/pause"
	"github.com/opscope/opscope/internal/store/alertstore"
	"github.com/opscope/opscope/watch/internal/notify"
)

const blind = "blind"

// blindness is the alert that the watcher cannot see. It lives in memory, since the database may be the cause.
type blindness struct {
	watcher *Watcher

	mu     sync.Mutex
	alerts []alert // oldest first; only the last may be open
}

func (w *Watcher) newBlindness() *blindness { return &blindness{watcher: w} }

// fire opens the alert, unless it is open.
func (b *blindness) fire(message string) {
	b.mu.Lock()
	defer b.mu.Unlock()
	if b.open() != nil {
		return
	}
	b.alerts = slices.DeleteFunc(b.alerts, func(a alert) bool { return time.Since(*a.ResolvedAt) > 72*time.Hour })
	b.alerts = append(b.alerts, alert{
		Topic: topic{Kind: blind}, ID: strings.ToLower(rand.Text()[:16]), Message: message,
		FiredAt: time.Now(), FiredStamp: time.Now(), // within a process, times compare by the monotonic clock
	})
	b.watcher.Log.Error("alert: "+message, "kind", blind)
	metrics.AlertsFiring.WithLabelValues("0", blind).Set(1)
}

// resolve closes the alert, if it is open.
func (b *blindness) resolve() {
	b.mu.Lock()
	defer b.mu.Unlock()
	a := b.open()
	if a == nil {
		return
	}
	a.ResolvedAt, a.ResolvedStamp = new(time.Now()), time.Now()
	b.watcher.Log.Info("resolved: "+a.Message, "kind", blind)
	metrics.AlertsFiring.DeleteLabelValues("0", blind)
}

// open needs the lock.
func (b *blindness) open() *alert {
	if last := len(b.alerts) - 1; last >= 0 && b.alerts[last].ResolvedAt == nil {
		return &b.alerts[last]
	}
	return nil
}

func (b *blindness) read() []alert {
	b.mu.Lock()
	defer b.mu.Unlock()
	return slices.Clone(b.alerts)
}

// restoreGauge counts the alert again, since the gauges are reset when the lease is lost.
func (b *blindness) restoreGauge() {
	b.mu.Lock()
	defer b.mu.Unlock()
	if b.open() != nil {
		metrics.AlertsFiring.WithLabelValues("0", blind).Set(1)
	}
}

// deliver serves every channel until ctx ends. The watcher's channels must be set by then.
func (b *blindness) deliver(ctx context.Context) {
	var senders sync.WaitGroup
	for _, channel := range b.watcher.channels {
		senders.Go(func() { b.deliverTo(ctx, channel) })
	}
	for pause.Sleep(ctx, time.Second) {
		b.restoreGauge()
	}
	senders.Wait()
}

func (b *blindness) deliverTo(ctx context.Context, channel notify.Channel) {
	taken := alertstore.Deliveries{}
	c := &sender{Watcher: b.watcher, channel: channel}
	c.keepDelivering(ctx, func(ctx context.Context) error {
		alerts := b.read()
		maps.DeleteFunc(taken, func(event string, _ time.Time) bool {
			return !slices.ContainsFunc(alerts, func(a alert) bool { return strings.HasPrefix(event, a.ID) })
		})
		for i := range alerts {
			alerts[i].Channels = []string{channel.Name} // so that it also hears of one that is over
		}
		events := b.watcher.dueEvents(channel, alerts, taken, time.Now())
		return c.sendAll(ctx, events, func(event Event) { taken[recordOf(event)] = time.Now() })
	})
}
