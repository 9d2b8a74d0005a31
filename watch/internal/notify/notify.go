// Package notify sends alerts to a signed webhook, Slack, Discord, PagerDuty, Telegram and email.
package notify

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync/atomic"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/internal/config"
	"github.com/opscope/opscope/internal/pause"
)

// Event is an alert's firing or resolution, as the webhook gets it.
type Event struct {
	ID         string    `json:"id"` // the same in every try
	AlertID    string    `json:"alert_id"`
	State      string    `json:"state"`            // firing or resolved
	Repeat     bool      `json:"repeat,omitempty"` // the firing was sent before, and Time is still its time
	Kind       string    `json:"kind"`
	Severity   string    `json:"severity"`
	ChainID    uint64    `json:"chain_id"`
	Paymaster  string    `json:"paymaster,omitempty"`
	EntryPoint string    `json:"entry_point,omitempty"`
	Project    string    `json:"project,omitempty"`
	Message    string    `json:"message"`
	Time       time.Time `json:"time"`
	URL        string    `json:"url,omitempty"` // of its page on the dashboard
}

// The severities.
const (
	Warning  = "warning"
	Critical = "critical"
)

// The states.
const (
	Firing   = "firing"
	Resolved = "resolved"
)

// Any other error of Send says that the channel is down.
var (
	// ErrRejected says that the receiver will never take this event.
	ErrRejected = errors.New("the receiver rejects the message, which is not sent again")
	// ErrRefused says that the receiver did not take this event, but may take others, or this one later.
	ErrRefused = errors.New("the receiver refuses the message")
)

const (
	sendTimeout = 15 * time.Second
	longestWait = time.Hour // so that one wrong answer cannot silence a channel for good
)

// sender tries once. It also returns how long the receiver wants to be left alone.
type sender func(context.Context, Event) (wait time.Duration, err error)

// Channel is one place that alerts go to. Its copies share their state.
type Channel struct {
	Name   string
	Repeat time.Duration // of a critical alert that stays open; 0 for never
	// Unrecorded holds the deliveries that the database has yet to take. They outlast a lease.
	Unrecorded map[string]time.Time

	onlyCritical bool
	paymasters   []common.Address
	projects     []string
	send         sender
	notBefore    *atomic.Pointer[time.Time]
}

// Channels returns those that are set.
func Channels(settings config.Channels) ([]Channel, error) {
	channels, err := channelsOf(config.Channel{Receivers: settings.Receivers}, settings.Repeat)
	if err != nil {
		return nil, err
	}
	for i, listed := range settings.Listed {
		channel, err := listedChannel(listed, settings.Repeat)
		if err == nil && slices.ContainsFunc(channels, func(c Channel) bool { return c.Name == channel.Name }) {
			err = fmt.Errorf("another channel is called %s: give this one a `name` of its own", channel.Name)
		}
		if err != nil {
			return nil, fmt.Errorf("item %d of channels: %w", i+1, err)
		}
		channels = append(channels, channel)
	}
	return channels, nil
}

func listedChannel(settings config.Channel, repeat time.Duration) (Channel, error) {
	if settings.Repeat != nil {
		repeat = *settings.Repeat
	}
	channels, err := channelsOf(settings, repeat)
	if err != nil {
		return Channel{}, err
	}
	if len(channels) != 1 {
		return Channel{}, errors.New("give it exactly one of webhook, slack, discord, pagerduty, telegram and email")
	}
	if settings.Name != "" {
		channels[0].Name = settings.Name
	}
	return channels[0], nil
}

// channelsOf makes a channel for each receiver, named by its kind.
func channelsOf(settings config.Channel, repeat time.Duration) (channels []Channel, err error) {
	r := settings.Receivers
	for _, kind := range []struct {
		name      string
		isSet     bool
		newSender func(config.Receivers) (sender, error)
	}{
		{"webhook", r.Webhook != "", newWebhook},
		{"slack", r.Slack != "", newSlack},
		{"discord", r.Discord != "", newDiscord},
		{"pagerduty", r.PagerDuty != "", newPagerDuty},
		{"telegram", r.Telegram != "" || r.TelegramChat != "", newTelegram},
		{"email", r.SMTP != "" || len(r.Email) > 0, newEmail},
	} {
		if !kind.isSet {
			continue
		}
		send, err := kind.newSender(r)
		if err != nil {
			return nil, err
		}
		channels = append(channels, Channel{
			Name: kind.name, Repeat: repeat, Unrecorded: map[string]time.Time{},
			onlyCritical: settings.OnlyCritical, paymasters: settings.Paymasters, projects: settings.Projects,
			send: send, notBefore: new(atomic.Pointer[time.Time]),
		})
	}
	return channels, nil
}

// Takes reports whether the channel wants alerts of a severity.
func (c Channel) Takes(severity string) bool { return !c.onlyCritical || severity == Critical }

// MayHearOf reports whether the channel may learn of what concerns a paymaster or a project. Either may be "".
func (c Channel) MayHearOf(paymaster, project string) bool {
	ofPaymaster := paymaster != "" && slices.Contains(c.paymasters, common.HexToAddress(paymaster))
	return len(c.paymasters)+len(c.projects) == 0 || ofPaymaster || slices.Contains(c.projects, project)
}

// IsOnlyForProjects reports whether it is a customer's, who is not told how opscope is doing.
func (c Channel) IsOnlyForProjects() bool { return len(c.projects) > 0 && len(c.paymasters) == 0 }

// Await waits as long as the receiver has asked, and reports whether ctx is still live.
func (c Channel) Await(ctx context.Context) bool { return pause.Sleep(ctx, c.waitLeft()) }

func (c Channel) waitLeft() time.Duration {
	if notBefore := c.notBefore.Load(); notBefore != nil {
		return time.Until(*notBefore)
	}
	return 0
}

// Send tries once, for at most 15 seconds. Its errors quote no secret.
func (c Channel) Send(ctx context.Context, event Event) error {
	ctx, cancel := context.WithTimeout(ctx, sendTimeout)
	defer cancel()
	wait, err := c.send(ctx, event)
	if wait > 0 {
		c.notBefore.Store(new(time.Now().Add(wait)))
	}
	if err != nil {
		return fmt.Errorf("%s %w", c.Name, err)
	}
	return nil
}
