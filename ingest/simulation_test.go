package ingest

import (
	"bytes"
	"context"
	"flag"
	"fmt"
	"log/slog"
	"math/rand/v2"
	"slices"
	"testing"
	"testing/synctest"
	"time"

	"github.com/opscope/opscope/ingest/internal/providers"
	"github.com/opscope/opscope/internal/config"
	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/rpc"
)

var (
	runs      = flag.Int("runs", 1000, "how many seeds the simulation tries")
	firstSeed = flag.Int("seed", 0, "the first of them")
)

func (w *world) ingester(log *slog.Logger, backends ...*backend) *Ingester {
	settings := config.DefaultChain()
	settings.FromBlock.Number, settings.Workers = new(uint64), 2
	settings.PollInterval, settings.RefetchAfter = 3*time.Second, 20*time.Second
	in := &Ingester{
		Settings: func(uint64) config.Chain { return settings },
		Progress: w.progress,
		History:  w,
		Out:      w,
		Log:      log,
	}
	for i, b := range backends {
		provider := rpc.Over(b, rpc.Endpoint{Timeout: 3 * time.Second}, log)
		provider.Name = fmt.Sprint("backend-", i)
		in.Nodes = append(in.Nodes, Node{Provider: provider})
	}
	return in
}

func start(t *testing.T, in *Ingester) (stop func()) {
	ctx, cancel := context.WithCancel(t.Context())
	ended := make(chan struct{})
	go func() {
		_ = in.Run(ctx) // it ends only when cancelled
		close(ended)
	}()
	return func() {
		cancel()
		<-ended
	}
}

// settles waits until the database equals the chain, and stays so.
func (w *world) settles() (err error) {
	for range 200 {
		time.Sleep(5 * time.Second)
		if err = w.difference(); err == nil {
			time.Sleep(5 * time.Second)
			if err = w.difference(); err == nil {
				break
			}
		}
	}
	return err
}

// The seed decides what happens to the chain and the providers. The order of
// goroutines within one instant is the scheduler's.
func TestTheOutcomeIsTheCanonicalChainOrNamedAsNotStored(t *testing.T) {
	const shares = 4
	for share := range shares {
		t.Run(fmt.Sprint(share), func(t *testing.T) {
			t.Parallel()
			for seed := *firstSeed + share; seed < *firstSeed+*runs && !t.Failed(); seed += shares {
				synctest.Test(t, func(t *testing.T) { simulate(t, uint64(seed)) })
			}
		})
	}
}

func simulate(t *testing.T, seed uint64) {
	random := rand.New(rand.NewPCG(seed, 0))
	sometimes := func(value int) int { return value * random.IntN(2) }
	w := newWorld(seed, []uint64{1, 31337}[random.IntN(2)])
	w.skips = sometimes(5) * sometimes(1)
	oldFaults := random.IntN(2) == 0
	if oldFaults {
		w.change(0, 300)
		w.past, w.finalized = w.past[1:], 200
	}
	w.change(0, random.IntN(80))
	w.delays = random.IntN(2) == 0
	splits := random.IntN(3) == 0
	var backends []*backend
	for range 1 + random.IntN(2) {
		backends = append(backends, &backend{
			world: w, maxRange: sometimes(12), maxLogs: sometimes(2) * sometimes(1), maxBatch: sometimes(3), faults: sometimes(8),
			lags: splits ||
				random.IntN(2) == 0, splitsBatches: splits, lacks: []string{rpc.BlockReceiptsMethod}[:random.IntN(2)],
			cutsAt: sometimes(
				providers.SmallestCut + random.IntN(8),
			), flickers: random.IntN(3) == 0, namesRange: random.IntN(2) == 0,
		})
	}
	if oldFaults {
		spoilHistory(w, backends, random)
	}
	var story bytes.Buffer
	log := slog.New(slog.NewTextHandler(&story, nil))
	stop := start(t, w.ingester(log, backends...))
	defer func() { stop() }()
	for range 10 {
		time.Sleep(time.Duration(random.IntN(5000)) * time.Millisecond)
		switch random.IntN(10) {
		case 0, 1, 2:
			w.change(1+random.IntN(12), random.IntN(12))
		case 3:
			stop()
			w.change(random.IntN(40), random.IntN(40))
			stop = start(t, w.ingester(log, backends...))
		case 4:
			w.with(func() { backends[0].down = !backends[0].down })
		case 5:
			w.with(func() { w.finalized = max(w.finalized, commonPrefix(w.past)-random.IntN(20)) })
		case 6:
			w.with(func() { w.deliverLate(random.IntN(3)) })
		default:
			w.change(0, 1+random.IntN(3))
		}
	}
	w.with(func() {
		w.past, w.delays, backends[0].down = w.past[len(w.past)-1:], false, false
		w.deliverLate(random.IntN(2))
		// A batch that a balancer splits, or a cut at a few logs, can hide a block's logs until it is final.
		if splits || slices.ContainsFunc(backends, func(b *backend) bool { return b.cutsAt > 0 }) {
			w.finalized = len(w.chain()) - 1
		}
	})
	if err := w.settles(); err != nil {
		t.Errorf("seed %d: %v\nchain %d, finalized %d, skips %d\n%+v\n%+v\n%s",
			seed, err, w.chainID, w.finalized, w.skips, *backends[0], *backends[len(backends)-1], &story)
	}
}

// spoilHistory gives the first backend, or all, one lasting fault among the first 200 blocks.
func spoilHistory(w *world, backends []*backend, random *rand.Rand) {
	block := 1 + random.IntN(150)
	for len(w.chain()[block].txs) == 0 {
		block++
	}
	fault, length := random.IntN(5), random.IntN(40)
	spoiled := backends[:1+random.IntN(len(backends))]
	var excused coverage.Range
	for _, b := range spoiled {
		switch fault {
		case 0:
			// Only a probe that meets a transaction shows this, so no stretch is without one.
			w.fillStretches(block)
			b.logsFrom, excused = block, coverage.Range{To: uint64(block) + 60}
		case 1:
			b.headersFrom, excused = block+1, coverage.Range{To: uint64(block) + providers.FirstSkip}
		case 2:
			b.refuses = func(from, to int) bool { return from <= block+length && to >= block }
			excused = coverage.Range{From: uint64(block) - min(uint64(block), providers.FirstSkip), To: uint64(block + length)}
		case 3:
			b.badBlock, excused = block, coverage.Range{From: uint64(block), To: uint64(block)}
		default:
			b.maxLogs = 0 // or nothing at all would show the block's events
			b.badReceipts, w.noReceipts = block, uint64(block)
			return
		}
	}
	if len(spoiled) == len(backends) {
		w.excused = []coverage.Range{excused}
	}
}

// commonPrefix returns the last block on which all backends agree.
func commonPrefix(chains [][]simBlock) int {
	for number := 1; ; number++ {
		for _, chain := range chains {
			if number >= len(chain) || chain[number].id != chains[0][number].id {
				return number - 1
			}
		}
	}
}

// deliverLate stores the segments that were held back, newest first, and loses some.
func (w *world) deliverLate(lose int) {
	for i := len(w.late) - 1; i >= lose; i-- {
		w.store(w.late[i])
	}
	w.late = nil
}

// fillStretches puts a transaction into every empty block whose number, below last, is a multiple of four.
func (w *world) fillStretches(last int) {
	for number := 4; number < last; number += 4 {
		if block := w.chain()[number]; block.skipped || len(block.txs) > 0 {
			continue
		}
		w.ids++
		for _, chain := range w.past {
			chain[number].txs = []int{w.ids}
		}
	}
}
