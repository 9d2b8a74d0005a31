package main

import (
	"context"
	"fmt"
	"io"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"time"

	"github.com/opscope/opscope/test/kit/synth"
)

const (
	watchedProjects = 1000
	paymasterCheck  = "the paymaster check"
)

// settings watch every paymaster with caps, and give each project contracts, wallets or a factory.
func (d dataset) settings() string {
	text := "paymasters:\n"
	for _, chain := range d.chains {
		for n := range uint64(synth.Paymasters) {
			text += fmt.Sprintf("  - {address: %s, chain_id: %d, cap_per_operation: $0.10, "+
				"cap_per_wallet_day: 20 operations, cap_per_day: [0.02, $50], cap_per_month: $1000",
				chain.Address("paymaster", n), chain.ID)
			if n%10 == 9 {
				text += fmt.Sprintf(", allowed_contracts: [%s, %s]", chain.Address("app", 0), chain.Address("token", 0))
			}
			text += "}\n"
		}
	}
	text += "projects:\n"
	for i := range watchedProjects {
		chain, n := d.chains[i%len(d.chains)], uint64(i/len(d.chains))
		text += fmt.Sprintf("  - {name: project-%d, cap_per_day: $5, cap_per_month: $100, contracts: [%s, %s]",
			i, chain.Address("app", 2*n), chain.Address("app", 2*n+1))
		switch n % 40 {
		case 1, 11, 21, 31:
			text += fmt.Sprintf(", wallets: [%s]", chain.Address("wallet", n))
		case 39:
			text += fmt.Sprintf(", factories: [%s]", chain.Address("factory", 10+n/40))
		}
		text += "}\n"
	}
	return text
}

var checkSeconds = regexp.MustCompile(`\nopscope_watch_check_seconds\{check="(.*)"\} (.*)`)

// watch runs the watcher until some checks have each run so many times, and returns the seconds of each run.
func (b *bench) watch(ctx context.Context, f *folder, wanted map[string]int) (map[string][]float64, error) {
	settings := filepath.Join(b.dir, "projects.yaml")
	if err := os.WriteFile(settings, []byte(f.settings()), 0o600); err != nil {
		return nil, err
	}
	p, err := b.start(ctx, "watch", "--data", f.dir, "--config", settings, "--watch-interval", "1s")
	if err != nil {
		return nil, err
	}
	defer p.stop()
	runs := map[string][]float64{}
	return runs, p.await(ctx, "the watcher's checks have run", func() (bool, error) {
		// The page has thousands of caps, so reading it more often would slow the watcher.
		if err := p.sleep(ctx, 800*time.Millisecond); err != nil {
			return false, err
		}
		reply, err := httpClient.Get(p.url + "/metrics")
		if err != nil {
			return false, err
		}
		defer reply.Body.Close()
		page, err := io.ReadAll(reply.Body)
		for _, match := range checkSeconds.FindAllStringSubmatch(string(page), -1) {
			seconds, _ := strconv.ParseFloat(match[2], 64) // a gauge is always a number
			if check := match[1]; !slices.Contains(runs[check], seconds) {
				runs[check] = append(runs[check], seconds)
			}
		}
		for check, times := range wanted {
			if len(runs[check]) < times {
				return false, err
			}
		}
		return true, err
	})
}

// watcher times a round, and the checks that run apart from it. The first round of a start does the most.
func (b *bench) watcher(ctx context.Context) error {
	wanted := map[string]int{paymasterCheck: 4, "the drift check": 1, "the suspect-blocks check": 1}
	var runs [2]map[string][]float64
	err := b.atBothSizes(ctx, func(size int, f *folder) (err error) {
		runs[size], err = b.watch(ctx, f, wanted)
		return err
	})
	if err != nil {
		return err
	}
	for _, check := range slices.Sorted(maps.Keys(wanted)) {
		b.addGrowth("watcher: "+check+", at its start", runs[0][check][0], runs[1][check][0])
	}
	later := func(size int) float64 {
		sorted := slices.Sorted(slices.Values(runs[size][paymasterCheck][1:]))
		return sorted[len(sorted)/2]
	}
	b.addGrowth("watcher: a later round, with 200 paymasters and 1,000 projects", later(0), later(1))
	return nil
}
