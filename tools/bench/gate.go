package main

import (
	"context"
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/test/kit/synth"
)

// The gate observes, so that every verdict is judged, reserved and written, however much the data has spent.
const gateSettings = "gate_key: key-of-the-bench\ngate_mode: observe\nmax_lag: 24h\n"

// gate times its start and its verdicts, under the caps of all paymasters and projects.
func (b *bench) gate(ctx context.Context) error {
	return b.inFolder(ctx, b.scaled(10_000_000), func(f *folder) error {
		settings := filepath.Join(b.dir, "gate.yaml")
		if err := os.WriteFile(settings, []byte(gateSettings+f.settings()), 0o600); err != nil {
			return err
		}
		for _, when := range []string{"", ", with those allowances open"} {
			began := time.Now()
			p, err := b.start(ctx, "gate", "--data", f.dir, "--config", settings)
			if err != nil {
				return err
			}
			took := time.Since(began).Seconds()
			b.add("gate: its start"+when, fmt.Sprintf("%.1f s", took), "10 s", took <= 10)
			if when == "" {
				err = b.verdicts(ctx, p, f.dataset)
			}
			if p.stop(); err != nil {
				return err
			}
		}
		return nil
	})
}

func (b *bench) verdicts(ctx context.Context, p *process, d dataset) error {
	// Requests go out by the clock, so a stall counts for all that it holds up.
	waits := make([]time.Duration, b.shortened(30*time.Second)/time.Millisecond)
	var failure atomic.Pointer[error]
	ask := func() {
		if err := askGate(p, d); err != nil {
			failure.Store(&err)
		}
	}
	var asking sync.WaitGroup
	began := time.Now()
	for i := range waits {
		due := began.Add(time.Duration(i) * time.Millisecond)
		time.Sleep(time.Until(due))
		asking.Go(func() {
			ask()
			waits[i] = time.Since(due)
		})
	}
	asking.Wait()
	slices.Sort(waits)
	median, slow := waits[len(waits)/2], waits[len(waits)*99/100]
	b.add(
		"gate: 1,000 verdicts a second",
		fmt.Sprintf("half within %d ms, 99%% within %d ms", median.Milliseconds(), slow.Milliseconds()),
		"99% within 50 ms",
		slow <= 50*time.Millisecond,
	)

	var answers atomic.Int64
	length := b.shortened(10 * time.Second)
	began = time.Now()
	for range 200 {
		asking.Go(func() {
			for ; time.Since(began) < length && ctx.Err() == nil; answers.Add(1) {
				ask()
			}
		})
	}
	asking.Wait()
	b.add("gate: 200 clients that never pause", fmt.Sprintf("%.0f verdicts a second, in %.0f MB",
		float64(answers.Load())/time.Since(began).Seconds(), megabytes(p.pid, "VmRSS")), "", true)
	if err := failure.Load(); err != nil {
		return *err
	}
	return nil
}

// askGate asks for a random wallet's call of a random app, most of which are a project's.
func askGate(p *process, d dataset) error {
	chain := d.chains[rand.IntN(len(d.chains))]
	const request = `{"chainId": %d, "entryPoint": "%s", "paymaster": "%s", "userOperation": {"sender": "%s", "nonce": %d,
		"callData": "0xb61d27f6%x%064x%064x%064x", "callGasLimit": 90000, "verificationGasLimit": 80000,
		"preVerificationGas": 50000, "paymasterVerificationGasLimit": 40000, "maxFeePerGas": 1000}}`
	body := fmt.Sprintf(
		request,
		chain.ID,
		synth.EntryPoint.Address,
		chain.Address("paymaster", rand.Uint64N(synth.Paymasters)),
		chain.Address("wallet", rand.Uint64N(d.operations()/50)),
		rand.IntN(1000),
		common.BytesToHash(chain.Address("app", rand.Uint64N(500)).Bytes()),
		0,
		96,
		0,
	)
	reply, err := httpClient.Post(p.url+"/gate?key=key-of-the-bench", "application/json", strings.NewReader(body))
	if err != nil {
		return err
	}
	defer reply.Body.Close()
	var verdict struct{ Code, Reason string }
	if err := json.NewDecoder(reply.Body).Decode(&verdict); err != nil {
		return err
	}
	if reply.StatusCode != http.StatusOK || slices.Contains([]string{"unavailable", "starting"}, verdict.Code) {
		return fmt.Errorf("the gate answers %s: %s", reply.Status, verdict.Reason)
	}
	return nil
}
