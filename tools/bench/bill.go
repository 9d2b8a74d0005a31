package main

import (
	"context"
	"fmt"
	"maps"
	"os/exec"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/opscope/opscope/test/kit/synth"
)

// bill counts the calls on a busy rollup, and compares them with what `opscope check` foretells.
func (b *bench) bill(ctx context.Context) error {
	busy := busyRollup(b.scaled(2000))
	defer busy.close()
	sparse := newNode(firstChainID, 1000, 1000*b.scaled(1000))
	defer sparse.close()
	for _, n := range []*node{busy, sparse} {
		estimate, err := b.estimatedCalls(ctx, n)
		if err != nil {
			return err
		}
		result, err := b.checkedPass(ctx, n)
		if err != nil {
			return err
		}
		calls, chain := float64(result.calls.all()), "sparse chain"
		if n == busy {
			chain = "busy rollup"
			each := calls / float64(n.bundles()*synth.PerBundle)
			measured := fmt.Sprintf("%.3f an operation", each)
			b.add("RPC calls, history of a busy rollup", measured, "at most 0.15", each <= 0.15)
		}
		ratio := estimate / calls
		measured := fmt.Sprintf("%.2f times the run's", ratio)
		withinAThird := ratio >= 2.0/3 && ratio <= 4.0/3
		b.add("`opscope check`'s estimate of calls, "+chain, measured, "within a third", withinAThird)
	}
	if err := b.headBill(ctx, "everything", 4); err != nil {
		return err
	}
	return b.headBill(ctx, "one idle paymaster", 0.8, "--only-mine", "--watch", "0x"+strings.Repeat("77", 20))
}

var backfillLine = regexp.MustCompile(`backfill +(\d+) calls`)

func (b *bench) estimatedCalls(ctx context.Context, n *node) (float64, error) {
	output, err := exec.CommandContext(ctx, b.opscope, "check", "--rpc", n.url(), "--from-block", "0").CombinedOutput()
	match := backfillLine.FindSubmatch(output)
	if err != nil || match == nil {
		return 0, fmt.Errorf("opscope check gave no estimate: %s", output)
	}
	return strconv.ParseFloat(string(match[1]), 64)
}

// headBill leaves out the wallet look-ups, which have a rate of their own and end when all wallets are known.
func (b *bench) headBill(ctx context.Context, scope string, target float64, args ...string) error {
	n := busyRollup(2 * finalDepth)
	defer n.close()
	mining, stop := context.WithCancel(ctx)
	defer stop()
	go mine(mining, []*node{n}, blockTime)
	f, err := b.startFollower(ctx, append(args, "--rpc", n.url(), "--wallet-lookups", "0")...)
	if err != nil {
		return err
	}
	defer f.close()
	if err := f.sleep(ctx, 30*time.Second); err != nil {
		return err
	}
	n.takeCalls()
	blocks := max(15, b.scaled(150))
	if err := f.sleep(ctx, time.Duration(blocks)*blockTime); err != nil {
		return err
	}
	calls := n.takeCalls()
	each := float64(calls.all()) / float64(blocks)
	var kinds []string
	for _, name := range slices.Sorted(maps.Keys(calls)) {
		if calls[name] > 0 {
			kinds = append(kinds, fmt.Sprintf("%s %.2f", name, float64(calls[name])/float64(blocks)))
		}
	}
	measured := fmt.Sprintf("%.2f a block (%s)", each, strings.Join(kinds, ", "))
	b.add("RPC calls at a busy rollup's head, "+scope, measured, fmt.Sprint("at most ", target), each <= target)
	return nil
}
