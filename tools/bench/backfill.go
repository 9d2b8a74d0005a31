package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"strconv"
	"time"

	"github.com/opscope/opscope/internal/rpc"
	"github.com/opscope/opscope/test/kit/synth"
	"github.com/opscope/opscope/test/kit/testkafka"
)

const (
	denseOperations = 300_000
	rounds          = 3
)

// pass is one run of opscope from an empty folder to its exit.
type pass struct {
	seconds float64
	usage
	operations, verified, parsed uint64
	calls                        tally
}

func (b *bench) once(ctx context.Context, node string, args ...string) (result pass, err error) {
	data, err := os.MkdirTemp(b.dir, "data-")
	if err != nil {
		return result, err
	}
	defer os.RemoveAll(data)
	began := time.Now()
	command := []string{"run", "--once", "--from-block", "0", "--rpc", node, "--data", data}
	run, err := b.spawn(ctx, append(command, args...)...)
	if err != nil {
		return result, err
	}
	result.usage = run.usage()
	result.seconds = time.Since(began).Seconds()
	if err := run.wait(); err != nil {
		return result, err
	}
	count, err := b.spawn(ctx, "sql", "--data", data, "--format", "JSONEachRow",
		"SELECT format('{} {} {}', count(), countIf(hash_verified), countIf(call_count > 0)) AS n FROM user_operations")
	if err != nil {
		return result, err
	}
	if err := count.wait(); err != nil {
		return result, err
	}
	const format = `{"n":"%d %d %d"}`
	if _, err := fmt.Sscanf(count.output.String(), format,
		&result.operations, &result.verified, &result.parsed); err != nil {
		return result, fmt.Errorf("cannot read the counts in %q: %w", count.output.String(), err)
	}
	return result, nil
}

// checkedPass fails unless every operation is stored and decoded.
func (b *bench) checkedPass(ctx context.Context, n *node, args ...string) (pass, error) {
	n.takeCalls()
	result, err := b.once(ctx, n.url(), args...)
	result.calls = n.takeCalls()
	want := n.bundles() * synth.PerBundle
	complete := result.operations == want && result.verified == want && result.parsed == want
	if err == nil && !complete {
		err = fmt.Errorf("of %d operations, %d are stored, %d have a verified hash and %d have calls",
			want, result.operations, result.verified, result.parsed)
	}
	return result, err
}

// series is a time in seconds for each round.
type series []float64

func middle[T cmp.Ordered](values []T) T { return slices.Sorted(slices.Values(values))[len(values)/2] }

// over is the median of the rounds' own ratios, so that a slow spell of the machine hits both sides.
func (s series) over(other series) float64 {
	ratios := make([]float64, len(s))
	for i := range s {
		ratios[i] = s[i] / other[i]
	}
	return middle(ratios)
}

func (b *bench) addBackfill(work string, last pass, times, floors series) {
	ratio := times.over(floors)
	rate := float64(last.operations) / middle(times)
	b.add(work, fmt.Sprintf("%.1f times the floor: %.1f s against %.2f s, %.0f operations a second",
		ratio, middle(times), middle(floors), rate), "at most 3 times the floor", ratio <= 3)
	b.addCPU(last)
}

func (b *bench) addCPU(last pass) {
	each := 1e6 / float64(last.operations)
	cpu := fmt.Sprintf("%.0f µs in opscope and %.0f µs in ClickHouse", last.ownCPU*each, last.engineCPU*each)
	b.add("its CPU for each operation", cpu, "", true)
}

func (b *bench) addShare(work string, plain, slower series) {
	share := 100 * plain.over(slower)
	measured := fmt.Sprintf("%.0f%% of the rate: %.1f s against %.1f s", share, middle(slower), middle(plain))
	b.add(work, measured, "at least 60%", share >= 60)
}

func (b *bench) backfill(ctx context.Context) error {
	if b.rpc != "" {
		return b.backfillOutside(ctx)
	}
	n := denseNode(b.scaled(denseOperations))
	defer n.close()
	n.prepare()
	var floors, plain, late series
	var last pass
	var peak float64
	for range rounds {
		least, err := floor(ctx, n.url(), n.head.Load())
		if err != nil {
			return err
		}
		if got, want := n.takeCalls().contents(), 2*int(n.bundles()); got != want {
			return fmt.Errorf("the floor asked for %d blocks and receipts, not %d", got, want)
		}
		last, err = b.checkedPass(ctx, n)
		if err != nil {
			return err
		}
		n.latency.Store(int64(50 * time.Millisecond))
		delayed, err := b.checkedPass(ctx, n)
		if err != nil {
			return err
		}
		n.latency.Store(0)
		floors = append(floors, least.Seconds())
		plain = append(plain, last.seconds)
		late = append(late, delayed.seconds)
		peak = max(peak, last.ownMB, delayed.ownMB)
	}
	b.addBackfill(fmt.Sprintf("backfill of %d operations", last.operations), last, plain, floors)
	b.addShare("the same with 50 ms of latency", plain, late)
	if peak > 0 {
		b.add("peak memory of opscope in those runs", fmt.Sprintf("%.0f MB", peak), "under 300 MB", peak < 300)
	}
	calls := last.calls
	perBlock := float64(calls.contents()) / float64(n.bundles())
	others := calls.all() - calls.contents() - calls.ranges() - calls[rpc.TraceMethod] - calls.state()
	measured := fmt.Sprintf("%.3f per block with an event (%d blocks); "+
		"beside them %d for ranges, %d traces, %d state look-ups, %d others",
		perBlock, n.bundles(), calls.ranges(), calls[rpc.TraceMethod], calls.state(), others)
	b.add("RPC calls, dense chain", measured, "2 per block, plus the ranges' own", perBlock <= 2)
	return nil
}

// kafka has embedded runs of its own, so that no broker runs beside the floor.
func (b *bench) kafka(ctx context.Context) error {
	const work = "backfill through Kafka"
	broker, err := testkafka.New(ctx, testkafka.Options{})
	if errors.Is(err, testkafka.ErrNotInstalled) {
		b.add(work, "not measured: "+err.Error(), "", false)
		return nil
	} else if err != nil {
		return err
	}
	defer broker.Close()
	n := denseNode(b.scaled(denseOperations))
	defer n.close()
	n.prepare()
	var plain, queued series
	for round := range rounds {
		embedded, err := b.checkedPass(ctx, n)
		if err != nil {
			return err
		}
		through, err := b.checkedPass(ctx, n, "--kafka", broker.Addr, "--kafka-prefix", fmt.Sprint("bench", round))
		if err != nil {
			return err
		}
		plain, queued = append(plain, embedded.seconds), append(queued, through.seconds)
	}
	b.addShare(work, plain, queued)
	return nil
}

// backfillOutside cannot know what the node holds, so it tells what was stored.
func (b *bench) backfillOutside(ctx context.Context) error {
	var floors, times series
	var last pass
	for range rounds {
		least, err := floor(ctx, b.rpc, b.head)
		if err != nil {
			return err
		}
		last, err = b.once(ctx, b.rpc, "--to-block", strconv.FormatUint(b.head, 10))
		if err != nil {
			return err
		}
		floors, times = append(floors, least.Seconds()), append(times, last.seconds)
	}
	b.addBackfill(fmt.Sprintf("backfill of %d operations from the given node (%d with a verified hash, %d with calls)",
		last.operations, last.verified, last.parsed), last, times, floors)
	return nil
}

func (b *bench) memory(ctx context.Context) error {
	var shorter float64
	for _, operations := range []uint64{denseOperations, 10 * denseOperations} {
		n := denseNode(b.scaled(operations))
		result, err := b.checkedPass(ctx, n)
		n.close()
		if err != nil {
			return err
		}
		work := fmt.Sprintf("peak memory in a backfill of %d operations", result.operations)
		if result.ownMB == 0 {
			b.add(work, noProc, "", false)
			return nil
		}
		target, met := "under 300 MB", result.ownMB < 300
		if shorter > 0 {
			target, met = target+", and within a fifth of the shorter one's", met && result.ownMB <= 1.2*shorter
		}
		b.add(work, fmt.Sprintf("%.0f MB; the engine %.0f MB", result.ownMB, result.engineMB), target, met)
		shorter = result.ownMB
	}
	return nil
}
