package watch

import (
	"context"
	"encoding/json"
	"errors"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/ClickHouse/clickhouse-go/v2"
	"github.com/ClickHouse/clickhouse-go/v2/lib/driver"
	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/internal/config"
	"github.com/opscope/opscope/internal/store/alertstore"
	"github.com/opscope/opscope/test/kit/testdb"
	"github.com/opscope/opscope/watch/internal/notify"
)

const ownPaymaster = "0x00000000000000000000000000000000000000aa"

func hookAt(t *testing.T, handle http.HandlerFunc) config.Receivers {
	server := httptest.NewServer(handle)
	t.Cleanup(server.Close)
	return config.Receivers{Webhook: server.URL, WebhookSecret: "secret"}
}

// hookedWatcher has one channel, whose events it returns.
func hookedWatcher(t *testing.T, limits config.Channel) (*Watcher, chan Event) {
	events := make(chan Event, 100)
	limits.Receivers = hookAt(t, func(_ http.ResponseWriter, r *http.Request) {
		var event Event
		_ = json.NewDecoder(r.Body).Decode(&event)
		events <- event
	})
	w := &Watcher{Log: slog.New(slog.DiscardHandler)}
	w.Channels = config.Channels{Listed: []config.Channel{limits}, Repeat: time.Hour, PublicURL: "https://o.example"}
	var err error
	if w.channels, err = notify.Channels(w.Channels); err != nil {
		t.Fatal(err)
	}
	return w, events
}

func TestWhichEventsAreDue(t *testing.T) {
	now := time.Unix(1_000_000, 0)
	ago := func(minutes time.Duration) time.Time { return now.Add(-minutes * time.Minute) }
	type taken = alertstore.Deliveries
	mine := config.Channel{Paymasters: []common.Address{common.HexToAddress(ownPaymaster)}}
	for name, c := range map[string]struct {
		limits          config.Channel
		kind, paymaster string
		resolved, owed  bool
		taken           taken
		want            []string
	}{
		"open, never told":      {kind: "drift", want: []string{"a-firing"}},
		"over before it came":   {kind: "drift", resolved: true},
		"over in an outage":     {kind: "drift", resolved: true, owed: true, want: []string{"a-firing", "a-resolved"}},
		"over, told late":       {resolved: true, taken: taken{"a-firing": ago(5)}, want: []string{"a-resolved"}},
		"over after weeks":      {resolved: true, taken: taken{"a-known": ago(5)}, want: []string{"a-resolved"}},
		"an old warning":        {kind: "drift", taken: taken{"a-firing": ago(150)}},
		"critical, told lately": {kind: "behind", taken: taken{"a-firing": ago(59)}},
		"critical, an hour on":  {kind: "behind", taken: taken{"a-firing": ago(60)}, want: []string{"a-firing-998200"}},
		"just repeated":         {kind: "behind", taken: taken{"a-firing": ago(40)}},
		"no repeats": {
			kind: "behind", limits: config.Channel{Repeat: new(time.Duration(0))}, taken: taken{"a-firing": ago(150)},
		},
		"under the severity": {kind: "drift", limits: config.Channel{OnlyCritical: true}, resolved: true, owed: true},
		"its paymaster":      {limits: mine, paymaster: ownPaymaster, want: []string{"a-firing"}},
		"another paymaster":  {limits: mine, paymaster: "0x00000000000000000000000000000000000000bb"},
		"a whole chain":      {limits: mine, kind: "behind", want: []string{"a-firing"}},
		"a project":          {limits: mine, kind: capPassed},
		"limited after the firing": {
			limits: config.Channel{OnlyCritical: true}, kind: "drift", resolved: true,
			taken: taken{"a-firing": ago(150)}, want: []string{"a-resolved"},
		},
	} {
		w, _ := hookedWatcher(t, c.limits)
		a := alert{ID: "a", FiredAt: ago(150)}
		a.Kind, a.Paymaster = c.kind, c.paymaster
		if c.resolved {
			a.ResolvedAt = new(ago(1))
		}
		if c.owed {
			a.Channels = []string{"webhook"}
		}
		var got []string
		for _, event := range w.dueEvents(w.channels[0], []alert{a}, c.taken, now) {
			got = append(got, event.ID)
		}
		if !slices.Equal(got, c.want) {
			t.Errorf("%s: got %q, want %q", name, got, c.want)
		}
	}
}

// unwritableDB reads, and takes no rows.
type unwritableDB struct{ clickhouse.Conn }

func (unwritableDB) PrepareBatch(context.Context, string, ...driver.PrepareBatchOption) (driver.Batch, error) {
	return nil, errors.New("no space left on device")
}

func TestDeliveryGoesOnWhileNothingCanBeRecorded(t *testing.T) {
	db := testdb.New(t)
	w, events := hookedWatcher(t, config.Channel{})
	a := alert{ID: "a", FiredAt: time.Now().AddDate(0, -1, 0), Channels: []string{"webhook"}}
	a.Kind, a.ChainID, a.Paymaster = "low-balance", 8453, ownPaymaster
	round := func(conn clickhouse.Conn, wantEvents int) {
		t.Helper()
		w.DB = conn
		c := &sender{Watcher: w, channel: w.channels[0]}
		if err := errors.Join(alertstore.WriteAlerts(t.Context(), db, []alert{a}), c.round(t.Context())); err != nil {
			t.Fatal(err)
		}
		if len(events) != wantEvents {
			t.Fatalf("got %d events, want %d", len(events), wantEvents)
		}
	}
	round(unwritableDB{db}, 1)
	round(unwritableDB{db}, 1)
	a.ResolvedAt = new(time.Now())
	round(unwritableDB{db}, 2)
	round(unwritableDB{db}, 2)
	round(db, 2)
	w.channels, _ = notify.Channels(w.Channels) // as after a restart
	round(db, 2)
	firing, resolution := <-events, <-events
	if firing.ID != "a-firing" || firing.Severity != "critical" || resolution.ID != "a-resolved" ||
		firing.URL != "https://o.example/paymasters/8453/"+ownPaymaster {
		t.Errorf("got %+v and %+v", firing, resolution)
	}
}

func TestALimitedChannelHearsNothingOfOthers(t *testing.T) {
	const other = "0x00000000000000000000000000000000000000bb"
	w, _ := hookedWatcher(t, config.Channel{Paymasters: []common.Address{common.HexToAddress(ownPaymaster)}})
	var told []string
	for _, kind := range append([]string{blind}, AlertKinds()...) {
		for _, paymaster := range []string{"", other} {
			a := alert{ID: "a", Message: "newco spent $9", ResolvedAt: new(time.Now()), Channels: []string{"webhook"}}
			a.Kind, a.ChainID, a.Paymaster = kind, 1, paymaster
			events := w.dueEvents(w.channels[0], []alert{a}, nil, time.Now())
			if len(events) > 0 && paymaster == "" {
				told = append(told, kind)
			}
			ofBeforeTheLimit := alertstore.Deliveries{"a-firing": time.Now()}
			events = append(events, w.dueEvents(w.channels[0], []alert{a}, ofBeforeTheLimit, time.Now())...)
			sent, _ := json.Marshal(events)
			if strings.Contains(string(sent), "newco") || strings.Contains(string(sent), other) {
				t.Errorf("it got %s", sent)
			}
		}
	}
	if want := []string{blind, "behind", "gate-unsure", "suspect-blocks", "unavailable-blocks"}; !slices.Equal(told, want) {
		t.Errorf("of the alerts on no paymaster it got %q, want %q", told, want)
	}
}

func TestARefusedMessageIsTriedAgainAndHoldsUpOnlyItsOwnAlert(t *testing.T) {
	for status, want := range map[int]string{
		400: "a-firing b-firing | a-firing a-resolved",
		500: "a-firing b-firing | a-firing a-resolved",
		413: "a-firing a-resolved b-firing |",
		503: "a-firing | a-firing a-resolved b-firing",
	} {
		tries := make(chan string, 10)
		var refuses atomic.Bool
		hook := hookAt(t, func(w http.ResponseWriter, r *http.Request) {
			id := r.Header.Get("Webhook-Id")
			if tries <- id; id == "a-firing" && refuses.Load() {
				w.WriteHeader(status)
			}
		})
		channels, _ := notify.Channels(config.Channels{Receivers: hook})
		c := &sender{Watcher: &Watcher{Log: slog.New(slog.DiscardHandler)}, channel: channels[0]}
		due := []Event{{ID: "a-firing", AlertID: "a"}, {ID: "a-resolved", AlertID: "a"}, {ID: "b-firing", AlertID: "b"}}
		send := func() {
			_ = c.sendAll(t.Context(), slices.Clone(due), func(done Event) {
				due = slices.DeleteFunc(due, func(event Event) bool { return event == done })
			})
		}
		refuses.Store(true)
		send()
		tries <- "|"
		refuses.Store(false)
		c.refusals = nil // its wait is over
		send()
		var got []string
		for len(tries) > 0 {
			got = append(got, <-tries)
		}
		if strings.Join(got, " ") != want {
			t.Errorf("HTTP %d: tried %q, want %s", status, got, want)
		}
	}
}

func TestBlindnessGoesOutInOrderPastADeadChannel(t *testing.T) {
	w, events := hookedWatcher(t, config.Channel{OnlyCritical: true})
	release := make(chan struct{})
	dead, _ := notify.Channels(config.Channels{
		Receivers: hookAt(t, func(http.ResponseWriter, *http.Request) { <-release }),
	})
	defer close(release)
	w.channels = append(dead, w.channels...)
	b := w.newBlindness()
	b.resolve()
	b.fire("first")
	b.fire("again")
	b.resolve()
	b.resolve()
	b.fire("second")
	go b.deliver(t.Context())
	for _, want := range []string{"first firing", "first resolved", "second firing", "second resolved"} {
		event := <-events
		if got := event.Message + " " + event.State; got != want || event.Kind != "blind" {
			t.Fatalf("got %+v, want %s", event, want)
		}
		if want == "second firing" {
			b.resolve()
		}
	}
}

func TestASampleWaitsForNoOtherChannel(t *testing.T) {
	secondHasIt := make(chan struct{})
	first := hookAt(t, func(http.ResponseWriter, *http.Request) { <-secondHasIt })
	second := hookAt(t, func(http.ResponseWriter, *http.Request) { close(secondHasIt) })
	settings := config.Channels{Receivers: first, Listed: []config.Channel{{Name: "second", Receivers: second}}}
	if sent, err := SendSample(t.Context(), settings); err != nil || len(sent) != 2 {
		t.Errorf("sent to %q, and got %v", sent, err)
	}
}
