// Command devchain runs two local chains with ERC-4337 traffic, and optionally
// a command against them.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"os/signal"
	"slices"
	"syscall"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/opscope/opscope/test/kit/devchain"
)

const usage = `Usage: devchain [flags] [-- command [arguments]]

Starts chains 31337 and 31338 with the real EntryPoints, gives them a history
and then sends live traffic. The command is run with "--rpc URL" for each chain
and "--from-block 0" appended, and with an OPSCOPE_CONFIG that has names, made-up
prices, two projects and two watched paymasters. One runs low. The other passes
a cap, has a bundle revert, and is topped up when its alert arrives. Paymasters
are used at the pace of the history; in the other live bundles the wallets pay
for themselves.
Everything stops when the command ends, or on Ctrl-C.

`

// stopTimeout is how long the command gets to end by itself once interrupted.
const stopTimeout = 30 * time.Second

var chainIDs = []uint64{31337, 31338}

type settings struct {
	seed          uint64
	days, bundles int
	interval      time.Duration
}

func main() {
	var s settings
	flag.Uint64Var(&s.seed, "seed", 1, "seed of the traffic")
	flag.IntVar(&s.days, "days", 30, "days of history")
	flag.IntVar(&s.bundles, "bundles", 400, "bundles of history on each chain")
	flag.DurationVar(&s.interval, "interval", 10*time.Second, "time between live bundles on each chain")
	flag.Usage = func() {
		fmt.Fprint(os.Stderr, usage)
		flag.PrintDefaults()
	}
	flag.Parse()

	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	err := run(ctx, s, flag.Args())
	stop()
	var exit *exec.ExitError
	switch {
	case err == nil, errors.Is(err, context.Canceled):
	case errors.As(err, &exit) && exit.Exited() && errors.Unwrap(err) == nil:
		os.Exit(exit.ExitCode()) // the command has said why
	default:
		fmt.Fprintln(os.Stderr, "devchain:", err)
		os.Exit(1)
	}
}

func run(ctx context.Context, s settings, command []string) error {
	if s.days < 0 || s.days > 3650 || s.bundles < 0 || s.interval <= 0 {
		return errors.New("-days must be 0 to 3650, -bundles 0 or more, and -interval above 0")
	}
	if len(command) > 0 {
		if _, err := exec.LookPath(command[0]); err != nil {
			return err
		}
	}
	fmt.Fprintf(os.Stderr, "devchain: starting %d local chains with %d days of history\n", len(chainIDs), s.days)
	chains, err := startChains(ctx, s)
	for _, chain := range chains {
		if chain != nil {
			defer chain.Close()
		}
	}
	if ctx.Err() != nil {
		return ctx.Err()
	}
	if err != nil {
		return err
	}

	group, ctx := errgroup.WithContext(ctx)
	ctx, stopTraffic := context.WithCancel(ctx)
	defer stopTraffic()
	lowOn := map[*devchain.Chain]chan struct{}{chains[0]: make(chan struct{}, 1)}
	webhook := receiveAlerts(lowOn[chains[0]])
	defer webhook.Close()
	for _, chain := range chains {
		fmt.Printf("chain %d: %s (%d operations so far)\n", chain.ID, chain.URL(), len(chain.Sent()))
		group.Go(func() error { return sendTraffic(ctx, chain, s, lowOn[chain]) })
	}
	if len(command) > 0 {
		group.Go(func() error {
			defer stopTraffic()
			return runCommand(ctx, command, chains, s.days, webhook.URL)
		})
	}
	return group.Wait()
}

// startChains returns the chains that did start even on an error, for the caller to close.
func startChains(ctx context.Context, s settings) ([]*devchain.Chain, error) {
	genesis := time.Now().AddDate(0, 0, -s.days).Add(-time.Hour)
	chains := make([]*devchain.Chain, len(chainIDs))
	group, ctx := errgroup.WithContext(ctx)
	for i, id := range chainIDs {
		group.Go(func() (err error) {
			chains[i], err = devchain.Start(ctx, devchain.Options{ChainID: id, Seed: s.seed, Start: genesis})
			if err != nil {
				return err
			}
			if i > 0 {
				return chains[i].History(ctx, s.days, s.bundles)
			}
			if err := leaveDepositsLow(ctx, chains[i]); err != nil {
				return err
			}
			if err := chains[i].History(ctx, s.days, s.bundles); err != nil {
				return err
			}
			return overspend(ctx, chains[i])
		})
	}
	return chains, group.Wait()
}

// sendTraffic uses paymasters no more often than the history did, so that their burn matches it.
// It also sends the top-ups that low asks for, since a chain takes one sender at a time.
func sendTraffic(ctx context.Context, chain *devchain.Chain, s settings, low <-chan struct{}) error {
	var pace time.Duration
	if s.bundles > 0 {
		pace = time.Duration(s.days) * 24 * time.Hour / time.Duration(s.bundles)
	}
	lastSponsored := time.Now()
	ticker := time.NewTicker(s.interval)
	defer ticker.Stop()
	for {
		select {
		case <-ctx.Done():
			return nil
		case <-low:
			if err := topUp(ctx, chain, lowVersion); err != nil && ctx.Err() == nil {
				return fmt.Errorf("a top-up on chain %d: %w", chain.ID, err)
			}
		case <-ticker.C:
			step := chain.StepSelfPaid
			if time.Since(lastSponsored) >= pace {
				step = chain.Step
				lastSponsored = time.Now()
			}
			if _, err := step(ctx); err != nil && ctx.Err() == nil {
				return fmt.Errorf("traffic on chain %d: %w", chain.ID, err)
			}
		}
	}
}

func runCommand(ctx context.Context, command []string, chains []*devchain.Chain, days int, webhook string) error {
	args := slices.Clone(command[1:])
	for _, chain := range chains {
		args = append(args, "--rpc", chain.URL())
	}
	cmd := exec.CommandContext(ctx, command[0], append(args, "--from-block", "0")...)
	cmd.Stdout, cmd.Stderr = os.Stdout, os.Stderr
	dir, err := os.MkdirTemp("", "devchain-")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(dir) }()
	config, err := writeConfig(dir, chains, days, webhook)
	if err != nil {
		return err
	}
	fmt.Println("The traffic, the names and the dollar prices are made up.")
	cmd.Env = append([]string{"OPSCOPE_CONFIG=" + config}, os.Environ()...)
	// In a group of its own the command gets one signal for a Ctrl-C, ours.
	// Many programs take a second one as an order to skip their clean-up.
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	cmd.Cancel = func() error { return cmd.Process.Signal(syscall.SIGTERM) }
	cmd.WaitDelay = stopTimeout
	err = cmd.Run()
	if ctx.Err() != nil && cmd.ProcessState != nil {
		if status, ok := cmd.ProcessState.Sys().(syscall.WaitStatus); ok && status.Signal() == syscall.SIGTERM {
			return nil
		}
	}
	return err
}
