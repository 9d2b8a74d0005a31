package ingest

import (
	"maps"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/opscope/opscope/ingest/internal/plan"
	"github.com/opscope/opscope/ingest/internal/providers"
	"github.com/opscope/opscope/internal/config"
	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/segment"
)

// configure changes the settings that an ingester will use.
func configure(in *Ingester, change func(*config.Chain)) *Ingester {
	settings := in.Settings(1)
	change(&settings)
	in.Settings = func(uint64) config.Chain { return settings }
	return in
}

// busyBlock returns the first block from a height on that has operations.
func (s *scene) busyBlock(from int) int {
	for len(s.chain()[from].txs) == 0 {
		from++
	}
	return from
}

func (s *scene) expectUnavailable(from, to int) {
	s.t.Helper()
	want := []coverage.Range{{From: uint64(from), To: uint64(to)}}
	s.with(func() { s.excused = want })
	s.expectComplete()
	s.expect("just those blocks are named", func() bool { return slices.Equal(s.unavailable(), want) })
}

func (s *scene) countCalls() (count int) {
	s.with(func() {
		for _, calls := range s.calls {
			count += calls
		}
	})
	return count
}

func TestBlocksThatBecomeFinalAreConfirmedAndNotStoredAgain(t *testing.T) {
	play(t, func(s *scene) {
		defer start(s.t, s.over(&backend{world: s.world}))()
		s.expectComplete()
		var before map[uint64]storedBlock
		s.with(func() { before, s.finalized = maps.Clone(s.rows), len(s.chain())-1 })
		time.Sleep(5 * time.Minute)
		s.expectComplete()
		s.expect("all is final", func() bool {
			return s.confirmations > 0 && !slices.ContainsFunc(s.spans, func(span coverage.Span) bool { return !span.Final })
		})
		s.expect("no block with rows is written again", func() bool {
			return maps.EqualFunc(before, s.rows, func(a, b storedBlock) bool { return a.block == b.block })
		})
	})
}

func TestASecondReadingThatFindsNothingDeletesNothing(t *testing.T) {
	play(t, func(s *scene) {
		node := &backend{world: s.world}
		defer start(s.t, s.over(node))()
		s.expectComplete()
		s.with(func() {
			node.hides = map[int]bool{}
			for id := range s.ids + 1 {
				node.hides[id] = true
			}
			s.finalized = 300
		})
		time.Sleep(5 * time.Minute)
		s.expect("all blocks are final", func() bool { return s.spans.Top().Final })
		s.expectComplete()
	})
}

func TestHistoryThatIsPrunedInSilenceIsNamed(t *testing.T) {
	play(t, func(s *scene) {
		oldest := s.busyBlock(90)
		defer start(s.t, s.over(&backend{world: s.world, logsFrom: oldest}))()
		s.expectUnavailable(0, oldest-1)
	})
}

func TestASecondProviderFillsInWhatTheFirstHasPruned(t *testing.T) {
	play(t, func(s *scene) {
		defer start(s.t, s.over(&backend{world: s.world, logsFrom: 150}, &backend{world: s.world, maxRange: 5}))()
		s.expectComplete()
	})
}

func TestAnswersThatAreCutInSilenceCostNoRow(t *testing.T) {
	for _, node := range []backend{{cutsAt: 10}, {cutsAt: 64}, {cutsWidth: 70}} {
		play(t, func(s *scene) {
			s.change(0, 3000)
			s.finalized, node.world = 3300, s.world
			defer start(s.t, s.over(&node))()
			s.expectComplete()
			s.expect("it is logged", func() bool { return strings.Contains(s.story.String(), "cut an answer short") })
		})
	}
}

func TestASearchTakesNoLogsFromAnotherBranch(t *testing.T) {
	play(t, func(s *scene) {
		s.change(0, 200)
		s.change(200, 200)
		s.past = s.past[len(s.past)-2:]
		last := len(s.chain()) - 1
		logsUpTo := map[string]int{}
		for _, branch := range s.past {
			for _, block := range branch[last-59:] {
				logsUpTo[hashOf(branch[last].id).Hex()] += len(block.txs)
			}
		}
		node := &backend{world: s.world, maxBatch: 3, lags: true}
		source := providers.NewSource(s.over(node).Nodes[0].Provider)
		answered := 0
		for range 60 {
			j := &plan.Job{Retry: plan.Retry{Range: coverage.Range{From: uint64(last - 59), To: uint64(last)}}, Width: 10}
			j.Scope.EntryPoints = []segment.EntryPoint{{Address: simEntryPoint}}
			result, err := source.Search(s.t.Context(), j)
			if err != nil {
				continue
			}
			answered++
			if want := logsUpTo[result.Last.Hash.Hex()]; len(result.Logs) != want {
				s.t.Fatalf("a search found %d logs, and its last block's branch has %d", len(result.Logs), want)
			}
		}
		if answered < 20 {
			s.t.Errorf("only %d of 60 searches were answered", answered)
		}
	})
}

// A search that takes several requests may reach another backend with each.
func TestABackendThatIsFarBehindCostsNoRow(t *testing.T) {
	for _, maxBatch := range []int{2, 3, 5} {
		play(t, func(s *scene) {
			s.change(0, 1000)
			s.finalized = 1300
			node := &backend{world: s.world, maxBatch: maxBatch, trails: 600}
			source := providers.NewSource(s.over(node).Nodes[0].Provider)
			var want int
			for _, block := range s.chain()[1000:1160] {
				want += len(block.txs)
			}
			answered := 0
			for range 30 {
				j := &plan.Job{Retry: plan.Retry{Range: coverage.Range{From: 1000, To: 1159}}, Width: 10, Final: true}
				j.Scope.EntryPoints = []segment.EntryPoint{{Address: simEntryPoint}}
				result, err := source.Search(s.t.Context(), j)
				if err != nil {
					s.t.Log(err)
					continue
				}
				answered++
				if len(result.Logs) != want {
					s.t.Fatalf("with batches of %d, a search found %d of %d logs", maxBatch, len(result.Logs), want)
				}
			}
			if answered < 10 {
				s.t.Errorf("with batches of %d, only %d of 30 searches were answered", maxBatch, answered)
			}
		})
	}
}

func TestRefusedHistoryIsNamedAndLeftAlone(t *testing.T) {
	refuses := func(from, _ int) bool { return from < 120 }
	for _, node := range []backend{{headersFrom: 120}, {refuses: refuses}} {
		play(t, func(s *scene) {
			node.world = s.world
			defer start(s.t, s.over(&node))()
			s.expectUnavailable(0, 119)
			time.Sleep(time.Hour)
			before := s.countCalls()
			time.Sleep(time.Hour)
			if calls := s.countCalls() - before; calls > 1800 {
				t.Errorf("an idle hour took %d calls, and its polls need 1,500", calls)
			}
			s.expect("the provider stays healthy", func() bool { return s.status.Providers[0].Healthy })

			s.with(func() { node.headersFrom, node.refuses, s.excused = 0, nil, nil })
			time.Sleep(providers.LongestRefusal)
			s.expectComplete()
		})
	}
}

func TestASinglePassFailsIfBlocksAreUnavailable(t *testing.T) {
	play(t, func(s *scene) {
		in := s.over(&backend{world: s.world, headersFrom: 120})
		in.Once = true
		err := in.Run(s.t.Context())
		if err == nil || !strings.Contains(err.Error(), "blocks 0-119 are unavailable") {
			t.Errorf("the pass ended with %v", err)
		}
		s.expectUnavailable(0, 119)
	})
}

func TestAnInconsistentBlockHoldsUpOnlyItself(t *testing.T) {
	play(t, func(s *scene) {
		block := s.busyBlock(50)
		defer start(s.t, s.over(&backend{world: s.world, badBlock: block}))()
		s.expectUnavailable(block, block)
	})
}

func TestAReceiptWithoutItsLogsIsAskedForAgain(t *testing.T) {
	play(t, func(s *scene) {
		block := s.busyBlock(50)
		node := &backend{world: s.world, badReceipts: block}
		s.noReceipts = uint64(block)
		defer start(s.t, s.over(node))()
		s.expectComplete()
		s.with(func() { node.badReceipts, s.noReceipts = 0, 0 })
		s.expectComplete()
	})
}

func TestSkippedHeightsAreNoHoles(t *testing.T) {
	play(t, func(s *scene) {
		s.skips = 3
		s.change(0, 500)
		s.finalized = 700
		defer start(s.t, s.over(&backend{world: s.world, maxRange: 4}))()
		s.expectComplete()
	})
}

func TestARunGoesOnFromItsLastBlockWhateverTheAge(t *testing.T) {
	play(t, func(s *scene) {
		lastMinute := func(c *config.Chain) { c.FromBlock = config.Start{Age: time.Minute} }
		node := &backend{world: s.world}
		stop := start(s.t, configure(s.over(node), lastMinute))
		time.Sleep(time.Minute)
		stop()
		s.change(0, 1000)
		s.status = nil // as after a restore of the ranges alone
		defer start(s.t, configure(s.over(node), lastMinute))()
		time.Sleep(time.Minute)
		s.expect("no gap is left", func() bool {
			return slices.Equal(s.spans.Ranges((*coverage.Span).Stored), []coverage.Range{{From: 240, To: 1300}})
		})
	})
}

func TestARepairMendsADeepForkAndKeepsOlderHistory(t *testing.T) {
	play(t, func(s *scene) {
		node := &backend{world: s.world}
		s.finalized = 300
		stop := start(s.t, s.over(node))
		time.Sleep(5 * time.Minute)
		stop()
		old := s.rows[100].version
		s.finalized = 0
		s.change(5, 5)
		s.finalized = 300
		repair := configure(s.over(node), func(c *config.Chain) {
			c.Refetch = []config.Refetch{{Range: coverage.Range{From: 300, To: 300}}}
		})
		repair.Once = true
		if err := repair.Run(s.t.Context()); err != nil {
			t.Fatal(err)
		}
		s.expectComplete()
		s.expect("older blocks are not read again", func() bool { return s.rows[100].version == old })
	})
}

func TestAFailedAnswerForTheTagMovesNothing(t *testing.T) {
	play(t, func(s *scene) {
		s.change(0, 3000)
		defer start(s.t, s.over(&backend{world: s.world, flickers: true}))()
		for range 60 {
			time.Sleep(30 * time.Second)
			s.expect("block 200 stays the last final one", func() bool { return s.status.Final == 200 })
		}
	})
}

func TestAHeadThatStandsStillIsALag(t *testing.T) {
	for chainID, lags := range map[uint64]bool{1: true, 31337: false} {
		play(t, func(s *scene) {
			s.chainID = chainID
			in := s.over(&backend{world: s.world})
			defer start(s.t, in)()
			time.Sleep(time.Hour)
			if delay := in.Backlogs()[0].Delay; delay >= time.Hour != lags {
				t.Errorf("chain %d is %s behind", chainID, delay)
			}
		})
	}
}

func TestANodeAtBlockZeroIsNoReorg(t *testing.T) {
	play(t, func(s *scene) {
		s.world = newWorld(1, 31337)
		defer start(s.t, s.over(&backend{world: s.world}))()
		time.Sleep(5 * time.Minute)
		s.change(0, 3)
		s.expectComplete()
		s.expect("no reorg is reported", func() bool { return s.status.LastReorg == nil })
	})
}

func TestASuspectIsHealedFromReceiptsAndThenLeftAlone(t *testing.T) {
	play(t, func(s *scene) {
		block := s.busyBlock(50)
		node := &backend{world: s.world, hides: map[int]bool{}}
		for _, tx := range s.chain()[block].txs {
			node.hides[tx] = true
		}
		defer start(s.t, s.over(node))()
		time.Sleep(time.Minute)
		s.expect("the block is hidden", func() bool { return s.rows[uint64(block)].block == nil })
		s.with(func() {
			s.suspects = []coverage.Finding{{Range: coverage.Range{From: 40, To: 80}, Reason: "a nonce is missing"}}
		})
		s.expectComplete()
		time.Sleep(time.Hour)
		s.expect(
			"it is tried twice",
			func() bool { return strings.Count(s.story.String(), "suspect blocks are read again") == 2 },
		)
		s.expect("it stays named", func() bool {
			if len(s.status.Suspect) != 1 {
				return false
			}
			got := s.status.Suspect[0]
			isDated := got.FromTime >= 1000 && got.FromTime <= 1040 && got.ToTime >= 1080
			return got.From == 40 && got.To == 80 && got.Reason == "a nonce is missing" && isDated
		})
	})
}
