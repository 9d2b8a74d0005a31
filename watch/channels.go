package watch

import (
	"context"
	"crypto/rand"
	"errors"
	"sync"
	"time"

	"github.com/opscope/opscope/internal/config"
	"github.com/opscope/opscope/watch/internal/notify"
	"github.com/opscope/opscope/watch/internal/stream"
)

// Event is an alert's firing or resolution, as the webhook gets it.
type Event = notify.Event

// CheckSettings returns what is wrong with those of the channels and the streams. It sends nothing.
func CheckSettings(channels config.Channels, streams []config.Stream) error {
	_, ofChannels := notify.Channels(channels)
	_, ofStreams := stream.All(streams, nil)
	return errors.Join(ofChannels, ofStreams)
}

// SendSample sends a test alert to every channel at once, and returns the names of those that took it.
func SendSample(ctx context.Context, settings config.Channels) (sent []string, err error) {
	channels, err := notify.Channels(settings)
	if err != nil {
		return nil, err
	}
	if len(channels) == 0 {
		return nil, errors.New("alerts have nowhere to go: set OPSCOPE_SLACK, OPSCOPE_DISCORD, OPSCOPE_WEBHOOK, " +
			"OPSCOPE_PAGERDUTY, OPSCOPE_TELEGRAM or OPSCOPE_EMAIL, or list channels in the config file")
	}
	id := rand.Text()[:16]
	failures := make([]error, len(channels))
	var sending sync.WaitGroup
	for i, channel := range channels {
		sample := Event{
			ID: id + "-firing", AlertID: id, State: notify.Firing, Kind: "test", Severity: notify.Warning,
			Message: "This is a test. opscope's alerts arrive here.", Time: time.Now().UTC(),
			URL: pageOf(settings.PublicURL, 0, ""),
		}
		if !channel.Takes(sample.Severity) {
			sample.Severity = notify.Critical
		}
		sending.Go(func() { failures[i] = channel.Send(ctx, sample) })
	}
	sending.Wait()
	for i, channel := range channels {
		if failures[i] == nil {
			sent = append(sent, channel.Name)
		}
	}
	return sent, errors.Join(failures...)
}
