package ingest

import (
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/internal/config"
	"github.com/opscope/opscope/internal/rpc"
)

// rollup adds a block with five bundles every two seconds, with finality 64 blocks behind, and returns the calls for each.
func (s *scene) rollup(blocks int) float64 {
	before := s.countCalls()
	for range blocks {
		time.Sleep(2 * time.Second)
		s.with(func() {
			block := simBlock{id: s.ids + 1, txs: []int{s.ids + 2, s.ids + 3, s.ids + 4, s.ids + 5, s.ids + 6}}
			s.ids += 6
			s.past = [][]simBlock{append(s.chain(), block)}
			s.finalized = len(s.chain()) - 65
		})
	}
	return float64(s.countCalls()-before) / float64(blocks)
}

// followRollup starts an ingester that chooses when to poll, on a chain whose head is of this moment.
func (s *scene) followRollup(node *backend, endpoint rpc.Endpoint, change func(*config.Chain)) (stop func()) {
	s.genesis, s.blockSeconds = int(time.Now().Unix())-2*300, 2
	node.world = s.world
	in := configure(s.over(), func(c *config.Chain) {
		c.PollInterval = 0
		change(c)
	})
	in.Nodes = []Node{{Provider: rpc.Over(node, endpoint, in.Log)}}
	return start(s.t, in)
}

func onlyAnIdlePaymaster(c *config.Chain) {
	c.Scope.Paymasters, c.FromBlock.Number = []common.Address{{7}}, new(uint64(300))
}

func TestFollowingABusyRollupTakesUnderThreeCallsABlock(t *testing.T) {
	play(t, func(s *scene) {
		defer s.followRollup(&backend{}, rpc.Endpoint{}, func(*config.Chain) {})()
		s.rollup(100)
		if calls := s.rollup(300); calls > 2.7 {
			t.Errorf("%.2f calls a block", calls)
		}
		s.expectComplete()
	})
}

func TestAnIdlePaymasterCostsNoBlock(t *testing.T) {
	play(t, func(s *scene) {
		defer s.followRollup(&backend{}, rpc.Endpoint{}, onlyAnIdlePaymaster)()
		s.rollup(100)
		if calls := s.rollup(300); calls > 0.75 {
			t.Errorf("%.2f calls a block", calls)
		}
		s.expect(
			"no receipt is read",
			func() bool { return s.calls[rpc.BlockReceiptsMethod]+s.calls[rpc.ReceiptMethod] == 0 },
		)
	})
}

func TestASmallBudgetFollowsAPaymasterAndSkipsNoBlock(t *testing.T) {
	play(t, func(s *scene) {
		defer s.followRollup(
			&backend{maxRange: 10, namesRange: true},
			rpc.Endpoint{CallsPerDay: 20_000},
			onlyAnIdlePaymaster,
		)()
		s.rollup(200)
		for range 20 {
			calls := s.rollup(150)
			s.expect("the budget is kept, and the index is under a minute behind", func() bool {
				return calls*150 <= 20_000*300/86_400+20 && len(s.chain())-int(s.spans.Top().To) <= 30
			})
		}
		s.expect("all is stored, and confirmed soon after its finality", func() bool {
			progress := slices.Clone(s.spans)
			progress.Compact()
			return progress[0].From == 300 && int(progress[0].To) > s.finalized-300 &&
				!s.status.Providers[0].BudgetShort
		})
	})
}

func TestABudgetThatCannotFollowTheHeadSaysSo(t *testing.T) {
	play(t, func(s *scene) {
		defer s.followRollup(&backend{}, rpc.Endpoint{CallsPerDay: 20_000}, func(*config.Chain) {})()
		s.rollup(600)
		s.expect("it is logged and reported", func() bool {
			return strings.Contains(s.story.String(), "the budget is too small") && s.status.Providers[0].BudgetShort
		})
		time.Sleep(4 * time.Hour)
		s.expectComplete()
	})
}

func TestCheckFindsTheLimitsAndEstimatesTheBackfill(t *testing.T) {
	for _, node := range []backend{{}, {maxRange: 10}, {maxRange: 2000, logsFrom: 6000, lacks: []string{rpc.BlockReceiptsMethod}}} {
		play(t, func(s *scene) {
			s.change(0, 10_000)
			s.past = s.past[len(s.past)-1:]
			s.fillStretches(node.logsFrom + 4000)
			s.finalized, node.world = 10_200, s.world
			in := s.over(&node)
			report, err := Check(s.t.Context(), checkOf(in))
			if calls := s.countCalls(); err != nil || calls >= 100 || report.Calls != uint64(calls) {
				t.Fatalf("%d calls, %+v, %v", calls, report, err)
			}
			oldest := uint64(node.logsFrom)
			if report.OldestLogs+4 < oldest || report.NoLogsBelow > oldest || report.OldestLogs > oldest+oldest/10 ||
				node.maxRange > 0 &&
					report.WidestRange != uint64(
						node.maxRange,
					) || report.BlockReceipts != (node.lacks == nil) ||
				report.Traces.Oldest != nil {
				t.Errorf("%+v gives %+v", node, report)
			}
			s.with(func() { clear(s.calls) })
			run := s.over(&node)
			run.Once = true
			_ = run.Run(s.t.Context()) // it fails where history is unavailable
			if ratio := float64(report.Backfill.Calls) / float64(s.countCalls()); ratio < 0.75 || ratio > 1.33 {
				t.Errorf("%+v: %d calls were estimated, and %d made", node, report.Backfill.Calls, s.countCalls())
			}
		})
	}
}

// fastChain adds five blocks a second for some time, three of them with a bundle, and returns the calls a second.
// Finality is 64 blocks behind, unless the node has no tag.
func (s *scene) fastChain(seconds int) float64 {
	before := s.countCalls()
	for i := range 5 * seconds {
		time.Sleep(200 * time.Millisecond)
		s.with(func() {
			block := simBlock{id: s.ids + 1}
			if i%5 < 3 {
				block.txs = []int{s.ids + 2}
			}
			s.ids += 2
			s.past = [][]simBlock{append(s.chain(), block)}
			s.finalized = len(s.chain()) - 65
		})
	}
	return float64(s.countCalls()-before) / float64(seconds)
}

func (s *scene) followFastChain(node *backend, change func(*config.Chain)) (stop func()) {
	stop = s.followRollup(node, rpc.Endpoint{}, change)
	s.with(func() { s.genesis, s.blockSeconds, s.blocksPerSecond = int(time.Now().Unix())-300/5, 1, 5 })
	return stop
}

func TestTheBillOfAFastChainGoesByTheClock(t *testing.T) {
	for _, want := range []struct {
		change       func(*config.Chain)
		calls        float64
		blocksBehind int
	}{
		{func(*config.Chain) {}, 7.2, 20},
		{onlyAnIdlePaymaster, 0.41, 55},
		{func(c *config.Chain) { onlyAnIdlePaymaster(c); c.PollInterval = time.Second }, 3.3, 10},
	} {
		play(t, func(s *scene) {
			defer s.followFastChain(&backend{}, want.change)()
			s.fastChain(60)
			if calls := s.fastChain(360); calls > want.calls {
				t.Errorf("%.2f calls a second, want at most %g: %v", calls, want.calls, s.calls)
			}
			for range 12 {
				s.fastChain(1)
				s.with(func() {
					if behind := len(s.chain()) - int(s.spans.Top().To); behind > want.blocksBehind {
						t.Errorf("%d blocks behind, want at most %d", behind, want.blocksBehind)
					}
				})
			}
		})
	}
}

func TestAFastChainIsExactThroughReorgsAndFaults(t *testing.T) {
	for _, node := range []backend{{}, {maxRange: 10}, {trails: 4}, {cutsAt: 9}, {maxBatch: 2}, {faults: 9}} {
		play(t, func(s *scene) {
			defer s.followFastChain(&node, func(*config.Chain) {})()
			for depth := 1; depth < 40; depth += 7 {
				s.fastChain(11)
				s.change(depth, depth)
			}
			s.fastChain(90)
			s.expectComplete()
		})
	}
}

func TestADepthStandsForTheSameTimeOnAFastChain(t *testing.T) {
	play(t, func(s *scene) {
		defer s.followFastChain(&backend{}, func(*config.Chain) {})()
		s.fastChain(300)
		s.expect("blocks that the tag passed 13 seconds ago are not final, since a backend may lag by a minute", func() bool {
			depth := len(s.chain()) - int(s.status.Final)
			return depth > 5*55 && depth < 5*130
		})
	})
}

func TestCheckBillsWhatTheFurtherScopesCostAtTheHead(t *testing.T) {
	for name, change := range map[string]func(*config.Chain){
		"neither":        func(*config.Chain) {},
		"authorizations": func(c *config.Chain) { c.Scope.Authorizations = true },
		"Safes":          func(c *config.Chain) { c.Scope.Safes = true },
	} {
		play(t, func(s *scene) {
			stop := s.followRollup(&backend{}, rpc.Endpoint{}, change)
			s.rollup(100)
			made := s.rollup(600)
			stop()
			in := configure(s.over(&backend{world: s.world}), func(c *config.Chain) {
				c.PollInterval, c.FromBlock.Number = 0, nil
				change(c)
			})
			report, err := Check(s.t.Context(), checkOf(in))
			var billed float64
			for _, item := range report.Bill {
				if item.Urgent || item.Name == "finality" {
					billed += item.Month.Calls / float64(report.Month.Blocks)
				}
			}
			s.t.Logf("%s: %.2f calls a block, billed as %.2f", name, made, billed)
			if err != nil || report.Calls >= 100 || billed < 0.75*made || billed > 1.25*made {
				s.t.Errorf("%s: the check has taken %d calls, %v", name, report.Calls, err)
			}
		})
	}
}
