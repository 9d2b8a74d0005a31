package ingest

import (
	"bytes"
	"log/slog"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/opscope/opscope/internal/segment"
)

func TestOnlyHistoryFromADevelopmentNodeIsReset(t *testing.T) {
	for _, c := range []struct {
		chainID     uint64
		first, then string
		unrecorded  bool // as by an earlier release
		isReset     bool
	}{
		{777, "Geth/v1.17", "anvil/v1.3", false, false},
		{777, "Geth/v1.17", "anvil/v1.3", true, false},
		{777, "anvil/v1.3", "Geth/v1.17", false, false},
		{777, "anvil/v1.3", "anvil/v1.3", false, true},
		{1337, "besu/v25", "besu/v25", false, false},
		{1337, "Ganache/v7", "Ganache/v7", false, true},
		{31337, "anvil/v1.3", "anvil/v1.3", true, true},
	} {
		synctest.Test(t, func(t *testing.T) {
			w, log := newWorld(1, c.chainID), slog.New(slog.DiscardHandler)
			w.change(0, 200)
			w.finalized = 150
			stop := start(t, w.ingester(log, &backend{world: w, client: c.first}))
			if err := w.settles(); err != nil {
				t.Fatal(err)
			}
			stop()
			if c.unrecorded {
				w.status.Development = nil
			}
			stored := w.rows[100].version
			w.finalized = 0
			w.change(200, 220)
			defer start(t, w.ingester(log, &backend{world: w, client: c.then}))()
			time.Sleep(5 * time.Minute)
			w.with(func() {
				if isReset := w.rows[100].version != stored; isReset != c.isReset {
					t.Errorf("%+v: the history is reset: %t", c, isReset)
				}
			})
		})
	}
}

func TestReportsCountAfterTheClockIsPutBack(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		w := newWorld(1, 1)
		w.change(0, 50)
		ahead := time.Now().Add(time.Hour).UnixMilli()
		w.status = &segment.Status{ReportedAt: ahead, HeadSeenAt: ahead, HeadTime: uint32(time.Now().Unix())}
		var story bytes.Buffer
		node := &backend{world: w}
		in := w.ingester(slog.New(slog.NewTextHandler(&story, nil)), node)
		stop := start(t, in)
		if err := w.settles(); err != nil {
			t.Fatal(err)
		}
		w.with(func() { node.down = true })
		time.Sleep(10 * time.Minute)
		stop()
		progress, _ := w.progress(t.Context(), 1)
		if lag := progress.Lag(time.Now()); progress.Status.Head != 50 || lag < 9*time.Minute {
			t.Errorf("the head is %d and the lag %s, ten minutes after the provider has died", progress.Status.Head, lag)
		}
		if strings.Contains(story.String(), "never reached") {
			t.Errorf("blocks were taken for lost:\n%s", &story)
		}
	})
}
