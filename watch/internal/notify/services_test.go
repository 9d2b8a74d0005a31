package notify

import (
	"encoding/json"
	"errors"
	"io"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"time"
	"unicode/utf16"

	"github.com/opscope/opscope/internal/config"
)

const page = "https://opscope.example/paymasters/1/0xab"

func sample(message string) Event {
	return Event{
		ID: "a1-firing", AlertID: "a1", State: Firing, Kind: "low-balance", Severity: Critical, ChainID: 1,
		Message: message, Time: time.Date(2026, 1, 31, 12, 0, 0, 0, time.UTC), URL: page,
	}
}

// service stands in for every service that takes JSON.
type service struct {
	status         int
	header, answer string
	uri            string
	body           []byte
}

func (s *service) channel(t *testing.T, name string) Channel {
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		s.uri = r.RequestURI
		s.body, _ = io.ReadAll(r.Body)
		for header := range strings.Lines(s.header) {
			name, value, _ := strings.Cut(header, ": ")
			w.Header().Set(name, strings.TrimSpace(value))
		}
		w.WriteHeader(max(s.status, http.StatusOK))
		_, _ = io.WriteString(w, s.answer)
	}))
	t.Cleanup(server.Close)
	receivers := map[string]config.Receivers{
		"webhook":   {Webhook: server.URL, WebhookSecret: "SECRET"},
		"slack":     {Slack: server.URL + "/SECRET"},
		"discord":   {Discord: server.URL + "/SECRET?thread_id=7&wait=false"},
		"pagerduty": {PagerDuty: "SECRET", PagerDutyURL: server.URL + "/v2/enqueue"},
		"telegram":  {Telegram: "1:SECRET", TelegramChat: "-100", TelegramURL: server.URL},
	}
	channels, err := Channels(config.Channels{Receivers: receivers[name]})
	if err != nil {
		t.Fatal(err)
	}
	return channels[0]
}

// request sends an event, reads the body into a value, and returns the URI.
func request(t *testing.T, name string, event Event, into any) string {
	t.Helper()
	var s service
	if err := s.channel(t, name).Send(t.Context(), event); err != nil {
		t.Fatal(err)
	}
	if err := json.Unmarshal(s.body, into); err != nil {
		t.Fatal(err)
	}
	return s.uri
}

func units(text string) int { return len(utf16.Encode([]rune(text))) }

var long = strings.Repeat("😀<é", 3000)

// The fields are those of PagerDuty's OpenAPI description of the Events API v2.
func TestPagerDutyTriggersAndResolvesByOneKey(t *testing.T) {
	var trigger, resolve struct {
		RoutingKey string `json:"routing_key"`
		DedupKey   string `json:"dedup_key"`
		Action     string `json:"event_action"`
		Payload    struct{ Summary, Source, Severity, Timestamp string }
		Links      []struct{ Href string }
	}
	event := sample(long)
	request(t, "pagerduty", event, &trigger)
	event.ID, event.State = "a1-resolved", Resolved
	request(t, "pagerduty", event, &resolve)
	payload := trigger.Payload
	if trigger.RoutingKey != "SECRET" || trigger.DedupKey != "a1" || trigger.Action != "trigger" ||
		trigger.Links[0].Href != page || payload.Source == "" || payload.Severity != "critical" ||
		payload.Timestamp != "2026-01-31T12:00:00Z" || len(payload.Summary) > 1024 ||
		!strings.HasPrefix(payload.Summary, "low-balance: 😀<é") {
		t.Errorf("the trigger is %+v", trigger)
	}
	if resolve.RoutingKey != "SECRET" || resolve.DedupKey != "a1" || resolve.Action != "resolve" {
		t.Errorf("the resolution is %+v", resolve)
	}
}

func TestChatsGetTheLinkWithinTheirLimits(t *testing.T) {
	var discord struct{ Content string }
	uri := request(t, "discord", sample(long), &discord)
	if uri != "/SECRET?thread_id=7&wait=true" || units(discord.Content) > 2000 ||
		!strings.HasSuffix(discord.Content, "```\n<"+page+">") {
		t.Errorf("Discord got %+v at %s", discord, uri)
	}

	var slack struct {
		Blocks []struct{ Text struct{ Text string } }
	}
	request(t, "slack", sample(long), &slack)
	if units(slack.Blocks[0].Text.Text) > 3000 || !strings.HasPrefix(slack.Blocks[1].Text.Text, "<"+page+"|") {
		t.Errorf("Slack got %+v", slack)
	}

	var telegram struct {
		Chat      string `json:"chat_id"`
		ParseMode string `json:"parse_mode"`
		Text      string
		Entities  []struct{ Offset, Length int }
	}
	uri = request(t, "telegram", sample(long), &telegram)
	text, link, _ := strings.Cut(telegram.Text, "\n")
	if uri != "/bot1:SECRET/sendMessage" || telegram.Chat != "-100" || telegram.ParseMode != "" || link != page ||
		units(telegram.Text) > 4096 || telegram.Entities[0].Length != units(text) {
		t.Errorf("Telegram got %+v at %s", telegram, uri)
	}
}

func TestAServiceIsLeftAloneAsLongAsItAsks(t *testing.T) {
	later := time.Now().Add(10 * time.Minute).UTC().Format(http.TimeFormat)
	for _, c := range []struct {
		name    string
		service service
		minutes time.Duration
	}{
		{"slack", service{status: 429, header: "Retry-After: 1800", answer: "rate_limited"}, 30},
		{"slack", service{status: 503, header: "Retry-After: " + later}, 10},
		{"slack", service{status: 429, header: "Retry-After: 1e30"}, 60},
		{"slack", service{status: 429, header: "Retry-After: NaN"}, 0},
		{"discord", service{status: 429, answer: `{"retry_after": 300.5}`}, 5},
		{"discord", service{header: "X-RateLimit-Remaining: 0\nX-RateLimit-Reset-After: 240.1"}, 4},
		{"discord", service{header: "X-RateLimit-Remaining: 1\nX-RateLimit-Reset-After: 240.1"}, 0},
		{"telegram", service{status: 429, answer: `{"ok": false, "parameters": {"retry_after": 420}}`}, 7},
	} {
		channel := c.service.channel(t, c.name)
		err := channel.Send(t.Context(), sample("x"))
		wait := channel.waitLeft().Round(time.Minute)
		if wait != c.minutes*time.Minute || (err == nil) != (c.service.status == 0) || errors.Is(err, ErrRejected) {
			t.Errorf("%s %q %q: waits %v after %v", c.name, c.service.header, c.service.answer, wait, err)
		}
	}
}

func TestWrongSettingsDropNoAlert(t *testing.T) {
	for _, c := range []struct {
		name, answer string
		isDropped    bool
	}{
		{"pagerduty", "Invalid routing key SECRET", false},
		{"pagerduty", `{"status": "invalid event"}`, true},
		{"telegram", `{"ok": false, "description": "Bad Request: chat not found"}`, false},
		{"slack", "invalid_payload", true},
		{"slack", "invalid_token", false},
		{"pagerduty", `{"status": "invalid event", "errors": ["Length of 'routing_key' is incorrect"]}`, false},
		{"pagerduty", "<html>Bad Request</html>", false},
		{"telegram", `{"ok": false, "description": "Bad Request: message is too long"}`, true},
		{"discord", `{"code": 50035, "errors": {"content": {}}}`, true},
		{"discord", `{"code": 50035, "errors": {"webhook_id": {}}}`, false},
		{"webhook", "No matching signature found", false},
	} {
		s := service{status: 400, answer: c.answer}
		err := s.channel(t, c.name).Send(t.Context(), sample("x"))
		if err == nil || errors.Is(err, ErrRejected) != c.isDropped || strings.Contains(err.Error(), "SECRET") {
			t.Errorf("%s %s: got %v", c.name, c.answer, err)
		}
	}
}

func TestWrongSettingsAreNamed(t *testing.T) {
	type receivers = config.Receivers
	const hook = "https://host.example/SECRET"
	mailing := func(server string) config.Channel {
		r := receivers{SMTP: server, Email: []string{"a@example.com"}, EmailFrom: "b@example.com"}
		return config.Channel{Receivers: r}
	}
	for _, c := range []struct {
		channel config.Channel
		want    string
	}{
		{config.Channel{}, "exactly one"},
		{config.Channel{Receivers: receivers{Slack: hook, Discord: hook}}, "exactly one"},
		{config.Channel{Receivers: receivers{Slack: hook}}, "another channel is called slack"},
		{config.Channel{Receivers: receivers{PagerDuty: hook}}, "--pagerduty must"},
		{config.Channel{Receivers: receivers{Telegram: "SECRET"}}, "--telegram must"},
		{config.Channel{Receivers: receivers{Telegram: "1:SECRET"}}, "--telegram-chat must"},
		{config.Channel{Receivers: receivers{SMTP: "smtp://host.example"}}, "--email must"},
		{mailing(""), "--smtp must"},
		{mailing("smtp://u:SECRET@host.example?tls=off"), "--smtp must"},
		{mailing("smtp://u:SECRET/x@host.example"), "--smtp must"},
		{mailing("smtp://u:SECRET@host.example:99999"), "--smtp must"},
	} {
		_, err := Channels(config.Channels{Receivers: receivers{Slack: hook}, Listed: []config.Channel{c.channel}})
		if err == nil || !strings.Contains(err.Error(), c.want) || strings.Contains(err.Error(), "SECRET") {
			t.Errorf("%+v: got %v, want %s", c.channel, err, c.want)
		}
	}
}
