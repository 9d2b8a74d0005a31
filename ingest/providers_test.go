package ingest

import (
	"bytes"
	"fmt"
	"log/slog"
	"maps"
	"reflect"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/opscope/opscope/internal/config"
	"github.com/opscope/opscope/internal/rpc"
)

// scene is a public chain of 300 blocks, 200 of them finalized, with an ingester's log.
type scene struct {
	*world
	t     *testing.T
	story bytes.Buffer // guarded by world.mu
}

func play(t *testing.T, script func(*scene)) {
	synctest.Test(t, func(t *testing.T) {
		s := &scene{world: newWorld(1, 1), t: t}
		s.change(0, 300)
		s.finalized = 200
		script(s)
	})
}

func (s *scene) Write(line []byte) (n int, err error) {
	s.with(func() { n, err = s.story.Write(line) })
	return n, err
}

func (s *scene) over(backends ...*backend) *Ingester {
	return s.ingester(slog.New(slog.NewTextHandler(s, nil)), backends...)
}

// expect checks a condition under the world's lock.
func (s *scene) expect(what string, holds func() bool) {
	s.t.Helper()
	s.mu.Lock()
	defer s.mu.Unlock()
	if !s.t.Failed() && !holds() {
		s.t.Errorf("expected that %s; calls %v, status %+v, log:\n%s", what, s.calls, s.status, &s.story)
	}
}

func (s *scene) expectLoggedOnce(words string) {
	s.t.Helper()
	s.expect("the log says once: "+words, func() bool { return strings.Count(s.story.String(), words) == 1 })
}

func (s *scene) expectComplete() {
	s.t.Helper()
	err := s.settles()
	s.expect(fmt.Sprint("all is stored, but: ", err), func() bool { return err == nil })
}

func TestABadKeyIsLoggedOnceAndTriedRarely(t *testing.T) {
	for _, configuredID := range []uint64{0, 1} {
		play(t, func(s *scene) {
			node := &backend{world: s.world, badKey: true}
			in := s.over(node)
			in.Nodes[0].ChainID = configuredID
			defer start(s.t, in)()
			time.Sleep(10 * time.Minute)
			s.expectLoggedOnce("check the API key")
			s.expect("at most 4 requests a minute are made", func() bool { return node.requests <= 40 })
			s.with(func() { node.badKey = false })
			s.expectComplete()
		})
	}
}

func TestProvidersShareFailOverAndComeBack(t *testing.T) {
	play(t, func(s *scene) {
		s.change(0, 20_000)
		a, b := &backend{world: s.world, maxRange: 20}, &backend{world: s.world, maxRange: 20}
		defer start(s.t, s.over(a, b))()
		s.expectComplete()
		s.expect(
			"each does a good part of the backfill",
			func() bool { return 4*min(a.searches, b.searches) > a.searches+b.searches },
		)
		for _, failing := range []*backend{a, b} {
			s.with(func() { a.down, b.down = failing == a, failing == b })
			s.change(3, 40)
			s.expectComplete()
			time.Sleep(time.Minute)
			s.expect(
				"only one is healthy",
				func() bool { return s.status.Providers[0].Healthy != s.status.Providers[1].Healthy },
			)
		}
		s.expectLoggedOnce("provider is back")
	})
}

func TestADepthStandsInForTheFinalizedTag(t *testing.T) {
	play(t, func(s *scene) {
		s.change(0, 1000)
		defer start(s.t, s.over(&backend{world: s.world, lacks: []string{string(rpc.Finalized)}}))()
		s.expectComplete()
		time.Sleep(time.Minute)
		s.expect("1024 blocks stay open", func() bool { return s.status.Final == 1300-1024 })
		s.change(1000, 1001)
		s.expectComplete()
	})
}

func TestANodeThatDisagreesIsSetAside(t *testing.T) {
	for words, otherID := range map[string]uint64{"disagrees with the stored, finalized history": 1, "serves chain 5, not 1": 5} {
		for _, restart := range []bool{false, true} {
			play(t, func(s *scene) {
				node := &backend{world: s.world}
				run := func() func() {
					in := s.over(node)
					in.Nodes[0].ChainID = 1
					return start(s.t, in)
				}
				stop := run()
				s.expectComplete()
				if restart {
					stop()
				}
				var rows map[uint64]storedBlock
				var honest [][]simBlock
				s.with(func() {
					other := newWorld(2, otherID)
					other.ids = 10_000
					other.change(0, 400)
					rows, honest = maps.Clone(s.rows), s.past
					s.past, s.chainID = other.past[1:], otherID
				})
				if restart {
					stop = run()
				}
				defer stop()
				time.Sleep(10 * time.Minute)
				s.expectLoggedOnce(words)
				s.expect("no row changes", func() bool { return reflect.DeepEqual(rows, s.rows) })
				s.expect("it is reported", func() bool { return !s.status.Providers[0].Healthy })
				s.with(func() { s.past, s.chainID = honest, 1 })
				s.change(0, 5)
				s.expectComplete()
			})
		}
	}
}

func TestConfirmationsKeepShallowReorgsOut(t *testing.T) {
	play(t, func(s *scene) {
		in := s.over(&backend{world: s.world})
		settings := in.Settings(1)
		settings.Confirmations = 10
		in.Settings = func(uint64) config.Chain { return settings }
		defer start(s.t, in)()
		time.Sleep(time.Minute)
		s.expect("block 290 is the last", func() bool { return s.spans.Top().To == 290 })
		s.change(10, 15)
		time.Sleep(time.Minute)
		s.expect(
			"block 295 is the last, with nothing undone",
			func() bool { return s.spans.Top().To == 295 && s.status.LastReorg == nil },
		)
	})
}

func TestAnIdlePollCostsAtMostTwoCalls(t *testing.T) {
	play(t, func(s *scene) {
		defer start(s.t, s.over(&backend{world: s.world}))()
		s.expectComplete()
		s.with(func() { clear(s.calls) })
		const polls = 100
		time.Sleep(polls * 3 * time.Second)
		s.expect(
			"only a few headers are read",
			func() bool { return len(s.calls) == 1 && s.calls["eth_getBlockByNumber"] <= 2*polls },
		)
	})
}

func TestEventsOutliveTheirReceipts(t *testing.T) {
	play(t, func(s *scene) {
		s.finalized = 300
		defer start(s.t, s.over(&backend{world: s.world, lostReceipts: true}))()
		time.Sleep(20 * time.Minute)
		s.expect("every transaction is stored with its log", func() bool {
			for number, block := range s.chain() {
				stored := s.rows[uint64(number)].block
				if len(block.txs) > 0 &&
					(stored == nil || len(stored.Transactions) != len(block.txs) || len(stored.Transactions[0].Logs) != 1) {
					return false
				}
			}
			return true
		})
	})
}
