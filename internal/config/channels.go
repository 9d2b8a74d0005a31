package config

import (
	"errors"
	"fmt"
	"net/url"
	"regexp"
	"strings"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/spf13/pflag"
	"go.yaml.in/yaml/v3"
)

// Channels say where alerts go.
type Channels struct {
	Receivers // of the flags: each is a channel that takes every alert
	Listed    []Channel
	Repeat    time.Duration // of a critical alert that stays open; 0 for never
	PublicURL string        // with no slash at its end
}

// Receivers are at most one of each kind. Their URLs, keys and tokens are secrets.
type Receivers struct {
	Webhook, WebhookSecret              string
	Slack, Discord                      string
	PagerDuty, PagerDutyURL             string
	Telegram, TelegramChat, TelegramURL string
	SMTP, EmailFrom                     string
	Email                               []string
}

// Channel is an item of the file's list, with one receiver.
type Channel struct {
	Receivers
	Name         string // by default, its kind
	OnlyCritical bool
	// With neither list it takes every alert, and otherwise those of either.
	Paymasters []common.Address
	Projects   []string
	Repeat     *time.Duration // nil for the general setting
}

func (c *Channels) addFlags(flags *pflag.FlagSet) {
	c.Receivers.addFlags(flags)
	c.Repeat = time.Hour
	flags.Var(plain(&c.Repeat, "age", orOff(parseRepeat)), "alert-repeat",
		"how often a critical alert that stays open is sent again, or off (default 1h)")
	flags.Var(plain(&c.PublicURL, "url", parsePublicURL), "public-url",
		"the dashboard's `URL` as your team reaches it, for links in alerts")
}

func (r *Receivers) addFlags(flags *pflag.FlagSet) {
	flags.StringVar(&r.Slack, "slack", "", "send alerts to this Slack webhook's `URL`; better given as OPSCOPE_SLACK")
	flags.StringVar(&r.Discord, "discord", "",
		"send alerts to this Discord webhook's `URL`; better given as OPSCOPE_DISCORD")
	flags.StringVar(&r.Webhook, "webhook", "", "send alerts as signed JSON to this `URL`")
	flags.StringVar(&r.WebhookSecret, "webhook-secret", "",
		"the `secret` that signs the webhook's requests; better given as OPSCOPE_WEBHOOK_SECRET")
	flags.StringVar(&r.PagerDuty, "pagerduty", "",
		"send alerts to PagerDuty with this integration `key`; better given as OPSCOPE_PAGERDUTY")
	flags.StringVar(&r.PagerDutyURL, "pagerduty-url", "", "`URL` of PagerDuty's Events API (default: the US region's)")
	flags.StringVar(&r.Telegram, "telegram", "",
		"send alerts as the Telegram bot with this `token`; better given as OPSCOPE_TELEGRAM")
	flags.StringVar(&r.TelegramChat, "telegram-chat", "", "the `id` of the Telegram chat that gets the alerts")
	flags.StringVar(&r.TelegramURL, "telegram-url", "", "the `URL` of a Bot API server (default: Telegram's)")
	flags.StringArrayVar(&r.Email, "email", nil, "mail alerts to this `address`; may be repeated")
	flags.StringVar(&r.EmailFrom, "email-from", "", "the `address` that alert mails come from")
	flags.StringVar(&r.SMTP, "smtp", "",
		"the mail server's `URL`: smtp://user:password@host:587; better given as OPSCOPE_SMTP")
}

var channelName = regexp.MustCompile(`^\P{Cc}{0,64}$`)

func (c *Channels) readChannel(item *yaml.Node) error {
	var channel Channel
	flags := newFlagSet()
	channel.addFlags(flags)
	flags.StringVar(&channel.Name, "name", "", "")
	flags.Var(plain(&channel.OnlyCritical, "severity", parseIsCritical), "severity", "")
	flags.Var(addresses(&channel.Paymasters), "paymasters", "")
	flags.StringArrayVar(&channel.Projects, "projects", nil, "")
	flags.Var(optional(&channel.Repeat, "age", orOff(parseRepeat)), "alert-repeat", "")
	if err := readMapping(item, flags, nil); err != nil {
		return err
	}
	if !channelName.MatchString(channel.Name) {
		return errorAt(item, errors.New("write a channel's name on one line, in up to 64 characters"))
	}
	c.Listed = append(c.Listed, channel)
	return nil
}

func parseIsCritical(text string) (bool, error) {
	switch strings.ToLower(text) {
	case "critical":
		return true, nil
	case "warning":
		return false, nil
	}
	return false, errors.New("write critical for only those alerts, or warning for all")
}

func parseRepeat(text string) (time.Duration, error) {
	age, err := ParseAge(text)
	if err != nil || age < time.Second || age > 7*24*time.Hour {
		return 0, errors.New("write a length of time from 1s to 7d, such as 30m, or off")
	}
	return age, nil
}

// maxPublicURL leaves room for a link in the shortest of the services' messages.
const maxPublicURL = 200

func parsePublicURL(text string) (string, error) {
	if text == "" {
		return "", nil
	}
	address, err := url.Parse(text)
	if err != nil || !isWebURL(text) || address.User != nil || strings.ContainsAny(text, "?#<>|") ||
		len(address.String()) > maxPublicURL {
		return "", fmt.Errorf(
			"write it as https://opscope.example.com, in up to %d characters, with no password or query", maxPublicURL)
	}
	return strings.TrimRight(address.String(), "/"), nil
}
