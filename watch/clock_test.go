package watch

import (
	"slices"
	"testing"
	"time"

	"github.com/opscope/opscope/internal/config"
	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/store/alertstore"
	"github.com/opscope/opscope/internal/store/claimstore"
	"github.com/opscope/opscope/test/kit/testdb"
)

// These tests store what a host leaves behind whose clock was ahead.

func forEachStepBack(t *testing.T, test func(t *testing.T, ahead time.Time)) {
	for name, step := range map[string]time.Duration{"an hour": time.Hour, "a year": 365 * 24 * time.Hour} {
		t.Run(name, func(t *testing.T) { test(t, time.Now().Add(step)) })
	}
}

func TestAChangedCapHoldsAfterTheClockIsPutBack(t *testing.T) {
	forEachStepBack(t, func(t *testing.T, ahead time.Time) {
		s := newSlowChain(t, capOf("day", config.Wei, 1e16))
		s.must(s.db.Exec(t.Context(), "INSERT INTO policy_rows VALUES (?, '[]')", ahead))
		s.must(s.db.Exec(t.Context(), "INSERT INTO place_rows VALUES (?, '{}')", ahead))
		s.write(s.span(0, 19, operation(19, 0, 2)), s.headAt(19))
		s.wantPassed("day 2024-01-30")
		s.write(s.span(20, 23, operation(22, 0, 2)), s.headAt(23))
		s.restart()
		s.wantPassed("day 2024-01-30", "day 2024-01-31")
	})
}

func TestAnOldHeadIsNewsOnlyIfItKeepsPace(t *testing.T) {
	for advance, want := range map[time.Duration][]string{
		0:           nil,                // the node is stuck
		time.Hour:   nil,                // it is syncing
		time.Minute: {"day 2024-01-30"}, // the host's clock is years ahead
	} {
		s := newSlowChain(t, capOf("day", config.Wei, 1e16))
		s.checks.began = time.Now()
		s.write(s.span(0, 19, operation(19, 0, 2)), s.headAt(19))
		s.wantPassed()
		s.checks.place.paces[1] = pace{began: time.Now().Add(-time.Minute), chainTime: timeOf(19).Add(-advance)}
		s.wantPassed(want...)
	}
}

func TestARuleThatBeganInTheFutureMissesNothing(t *testing.T) {
	forEachStepBack(t, func(t *testing.T, ahead time.Time) {
		s := newSlowChain(t, capOf("day", config.Wei, 1e16))
		s.checks.began = ahead
		s.write(s.span(0, 19, operation(17, 0, 2)), s.headAt(19))
		s.round()
		s.write(s.span(20, 23, operation(20, 0, 2)), s.headAt(23))
		s.restart()
		s.wantPassed("day 2024-01-30")
	})
}

func TestSuspectsAreReplacedAfterTheClockIsPutBack(t *testing.T) {
	w := &world{T: t, db: testdb.New(t)}
	const old = "INSERT INTO suspect_rows (chain_id, source, found_at, findings) VALUES (1, 'rows', now() + 3600, '[]')"
	w.must(w.db.Exec(t.Context(), old))
	history, began := claimstore.History{DB: w.db}, time.Now().Truncate(time.Second)
	w.must(history.WriteSuspects(t.Context(), 1, "rows", began, []coverage.Finding{{Reason: "new"}}))
	got, err := history.Suspects(t.Context(), 1)
	if err != nil || len(got) != 1 || !got[0].FoundAt.Equal(began) {
		t.Errorf("got %v (error %v)", got, err)
	}
}

func TestAlertsGoOutInOrderAndOnceWhateverTheClockSays(t *testing.T) {
	forEachStepBack(t, func(t *testing.T, ahead time.Time) {
		watcher, events := hookedWatcher(t, config.Channel{})
		w, ctx := &world{T: t, db: testdb.New(t)}, t.Context()
		watcher.DB = w.db
		fire := func(id, kind string, at time.Time) {
			a := alert{Topic: topic{Kind: kind}, ID: id, FiredAt: at, Channels: []string{"webhook"}}
			w.must(alertstore.WriteAlerts(ctx, w.db, []alert{a}))
		}
		fire("told", "low-balance", ahead)
		w.must(alertstore.WriteDeliveries(ctx, w.db, "webhook", alertstore.Deliveries{"told-firing": ahead.Add(time.Minute)}))
		fire("untold", "behind", ahead)
		w.must(watcher.apply(ctx, nil, "behind"))
		fire("new", "drift", time.Now())
		// To a clock that is a year ahead, all that is stored looks a year old.
		fire("old", "suspect-blocks", time.Now().AddDate(-1, 0, 0))
		w.must(alertstore.WriteDeliveries(ctx, w.db, "webhook", alertstore.Deliveries{"old-firing": time.Now().AddDate(-1, 0, 0)}))

		c := &sender{Watcher: watcher, channel: watcher.channels[0]}
		for range 2 {
			w.must(c.round(ctx))
			w.must(w.db.Exec(ctx, "OPTIMIZE TABLE delivery_rows FINAL"))
		}
		w.must(c.round(ctx))
		var got []string
		for len(events) > 0 {
			got = append(got, recordOf(<-events))
		}
		if want := []string{"untold-firing", "untold-resolved", "new-firing", "told-firing"}; !slices.Equal(got, want) {
			t.Errorf("sent %q, want %q", got, want)
		}
	})
}
