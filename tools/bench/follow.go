package main

import (
	"context"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"sync"
	"time"

	"github.com/ClickHouse/clickhouse-go/v2"

	"github.com/opscope/opscope/internal/pause"
	"github.com/opscope/opscope/internal/store/engine"
	"github.com/opscope/opscope/test/kit/synth"
)

// load is what following costs in a stretch of time.
type load struct {
	meanParts         float64
	mostParts         uint64
	ownCPU, engineCPU float64 // percent of a core
}

func (f *follower) measureLoad(ctx context.Context, db clickhouse.Conn, length time.Duration) (l load, err error) {
	const samples = 20
	const activeParts = "SELECT count() FROM system.parts WHERE active AND database = currentDatabase()"
	child := f.enginePID()
	began, own, engine := time.Now(), cpuTime(f.pid), cpuTime(child)
	for range samples {
		if err := f.sleep(ctx, length/samples); err != nil {
			return l, err
		}
		var parts uint64
		if err := db.QueryRow(ctx, activeParts).Scan(&parts); err != nil {
			return l, err
		}
		l.meanParts, l.mostParts = l.meanParts+float64(parts)/samples, max(l.mostParts, parts)
	}
	percent := func(used time.Duration) float64 { return 100 * used.Seconds() / time.Since(began).Seconds() }
	l.ownCPU, l.engineCPU = percent(cpuTime(f.pid)-own), percent(cpuTime(child)-engine)
	return l, nil
}

// measureWatched measures while a subscription is open.
func (f *follower) measureWatched(ctx context.Context, db clickhouse.Conn, length time.Duration) (load, error) {
	listening, stop := context.WithCancel(ctx)
	defer stop()
	ended := make(chan error, 1)
	told := &arrivals{times: map[uint64]time.Time{}}
	go func() { ended <- told.listen(listening, f.url) }()
	measured, err := f.measureLoad(ctx, db, length)
	select {
	case early := <-ended:
		return measured, early
	default:
		return measured, err
	}
}

// mine adds blocks until ctx ends. The chains take turns, as they keep no common beat.
func mine(ctx context.Context, nodes []*node, spacing time.Duration) {
	began := time.Now()
	for i := 0; pause.Sleep(ctx, time.Until(began.Add(time.Duration(i+1)*spacing/time.Duration(len(nodes))))); i++ {
		nodes[i%len(nodes)].grow(ctx)
	}
}

// fleet is some chains that one opscope follows.
type fleet struct {
	name    string
	chains  uint64
	spacing time.Duration // of blocks
	every   uint64        // so many blocks have one bundle
	// onlyMine watches each chain's smallest paymaster, which pays for one operation in 150.
	onlyMine bool
}

func (b *bench) follow(ctx context.Context) error {
	for _, chains := range []fleet{
		{"50 chains of five blocks a second, with one paymaster each", 50, 200 * time.Millisecond, 2, true},
		{"20 chains of a block in two seconds, whole", 20, blockTime, 1, false},
	} {
		if err := b.followFleet(ctx, chains); err != nil {
			return err
		}
	}
	return nil
}

// settingsOf writes the config file that watches a paymaster on each node.
func (b *bench) settingsOf(nodes []*node) (path string, err error) {
	text := "paymasters:\n"
	for _, n := range nodes {
		text += fmt.Sprintf("  - {address: %s, chain_id: %d}\n", n.chain.Address("paymaster", synth.Paymasters-1), n.chain.ID)
	}
	path = filepath.Join(b.dir, "watched.yaml")
	return path, os.WriteFile(path, []byte(text), 0o600)
}

// reachHeads waits until each chain is stored up to its node's head.
func (f *follower) reachHeads(ctx context.Context, nodes []*node) error {
	return f.await(ctx, "all blocks are stored", func() (bool, error) {
		var answer struct {
			Chains []struct{ IndexedBlock uint64 }
		}
		data, err := f.graphQL(ctx, `{ chains { indexedBlock } }`, nil)
		if err == nil {
			err = json.Unmarshal(data, &answer)
		}
		return slices.EqualFunc(answer.Chains, nodes, func(chain struct{ IndexedBlock uint64 }, n *node) bool {
			return chain.IndexedBlock == n.head.Load()
		}), err
	})
}

func (b *bench) followFleet(ctx context.Context, chains fleet) error {
	const minutes = 10
	var nodes []*node
	var args []string
	for i := range chains.chains {
		n := newNode(firstChainID+i, chains.every, 2*finalDepth)
		defer n.close()
		n.space(chains.spacing)
		nodes, args = append(nodes, n), append(args, "--rpc", n.url())
	}
	if chains.onlyMine {
		settings, err := b.settingsOf(nodes)
		if err != nil {
			return err
		}
		args = append(args, "--only-mine", "--config", settings)
	}
	f, err := b.startFollower(ctx, args...)
	if err != nil {
		return err
	}
	defer f.close()
	server, err := engine.Open(ctx, engine.Options{Dir: f.data})
	if err != nil {
		return err
	}
	defer server.Close()
	options, err := clickhouse.ParseDSN(server.DSN())
	if err != nil {
		return err
	}
	db, err := clickhouse.Open(options)
	if err != nil {
		return err
	}
	defer db.Close()

	mining, stopMining := context.WithCancel(ctx)
	var miner sync.WaitGroup
	defer miner.Wait()
	defer stopMining()
	miner.Go(func() { mine(mining, nodes, chains.spacing) })
	minute := b.shortened(time.Minute)
	var loads [2]load
	for i, pause := range []time.Duration{minute, (minutes - 3) * minute} {
		if err := f.sleep(ctx, pause); err != nil {
			return err
		}
		if loads[i], err = f.measureLoad(ctx, db, minute); err != nil {
			return err
		}
	}
	watched, err := f.measureWatched(ctx, db, minute)
	if err != nil {
		return err
	}
	stopMining()
	stopped := time.Now()
	if err := f.reachHeads(ctx, nodes); err != nil {
		return err
	}
	behind := time.Since(stopped)

	const flat = "flat: at most half as much again"
	early, late := loads[0], loads[1]
	work := fmt.Sprintf("following %s, for %s; second tenth and last tenth: ", chains.name, minutes*minute)
	b.add(
		work+"active parts",
		fmt.Sprintf(
			"%.0f and %.0f on average, %d and %d at most; all stored %.1f s after the last block",
			early.meanParts,
			late.meanParts,
			early.mostParts,
			late.mostParts,
			behind.Seconds(),
		),
		flat,
		late.meanParts <= 1.5*early.meanParts,
	)
	if early.ownCPU == 0 {
		b.add(work+"CPU", noProc, "", false)
		return nil
	}
	b.add(
		work+"CPU",
		fmt.Sprintf(
			"opscope %.0f%% and %.0f%% of a core; the engine %.0f%% and %.0f%%",
			early.ownCPU,
			late.ownCPU,
			early.engineCPU,
			late.engineCPU,
		),
		flat,
		late.ownCPU <= 1.5*early.ownCPU && late.engineCPU <= 1.5*early.engineCPU,
	)
	cores := (early.ownCPU + early.engineCPU + late.ownCPU + late.engineCPU) / 2 / 100
	work = "CPU of " + chains.name + ", engine included"
	b.add(work+", while nobody uses the API", fmt.Sprintf("%.2f of a core", cores), "under half a core", cores < 0.5)
	cores = (watched.ownCPU + watched.engineCPU) / 100
	b.add("the same with a subscriber", fmt.Sprintf("%.2f of a core", cores), "under half a core", cores < 0.5)
	return nil
}
