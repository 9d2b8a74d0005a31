// Bench measures opscope on made-up chains, and prints one table.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"os/signal"
	"regexp"
	"runtime/debug"
	"slices"
	"strings"
	"syscall"
	"time"

	"github.com/opscope/opscope/internal/store/engine"
)

// bench is what the sections share.
type bench struct {
	*report
	opscope, dir string
	scale        float64
	// rpc and head name an outside node, in place of a made-up one.
	rpc  string
	head uint64
	// questions picks those of the section "queries" by name.
	questions *regexp.Regexp
}

type section struct {
	name string
	run  func(context.Context) error
}

func (b *bench) sections() []section {
	return []section{
		{"backfill", b.backfill},
		{"portal", b.portal},
		{"kafka", b.kafka},
		{"calls", b.calls},
		{"bill", b.bill},
		{"head", b.freshness},
		{"changes", b.changes},
		{"decode", b.decode},
		{"memory", b.memory},
		{"clients", b.clients},
		{"queries", b.queries},
		{"watcher", b.watcher},
		{"gate", b.gate},
		{"commands", b.commands},
		{"claims", b.onEmptyDatabase(b.claims)},
		{"observations", b.onEmptyDatabase(b.observations)},
		{"follow", b.follow},
	}
}

func main() {
	engine.ServeIfChild()
	debug.SetGCPercent(400)
	b := &bench{report: new(report), questions: regexp.MustCompile("")}
	flag.StringVar(&b.opscope, "opscope", "bin/opscope", "the `program` to measure")
	flag.StringVar(&b.dir, "dir", "", "work `folder`, whose data is used again (default: a temporary one)")
	flag.Float64Var(&b.scale, "scale", 1, "divide sizes and durations by this; the targets are meant for 1")
	flag.StringVar(&b.rpc, "rpc", "", "time only the floor and a backfill, on the node at this `URL`")
	flag.Uint64Var(&b.head, "head", 0, "with -rpc, the last `block` to read")
	flag.TextVar(b.questions, "questions", b.questions, "ask only the questions whose names match this `regexp`")
	only := flag.String("only", "", "run only these `sections`, parted by commas: "+b.names())
	flag.Parse()

	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	err := b.run(ctx, *only)
	stop()
	if err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func (b *bench) names() string {
	var names []string
	for _, s := range b.sections() {
		names = append(names, s.name)
	}
	return strings.Join(names, ", ")
}

func (b *bench) choose(only string) ([]section, error) {
	all := b.sections()
	if (b.rpc == "") != (b.head == 0) {
		return nil, errors.New("give -rpc and -head together")
	}
	if b.rpc != "" {
		only = "backfill"
	}
	if only == "" {
		return all, nil
	}
	var chosen []section
	for name := range strings.SplitSeq(only, ",") {
		i := slices.IndexFunc(all, func(s section) bool { return s.name == name })
		if i < 0 {
			return nil, fmt.Errorf("there is no section %q: choose among %s", name, b.names())
		}
		chosen = append(chosen, all[i])
	}
	return chosen, nil
}

// run goes on after a section fails, so that one fault does not cost the whole table.
func (b *bench) run(ctx context.Context, only string) error {
	sections, err := b.choose(only)
	if err != nil {
		return err
	}
	if b.scale <= 0 {
		return errors.New("-scale must be above 0")
	}
	if _, err := exec.LookPath(b.opscope); err != nil {
		return fmt.Errorf("%w: run make build, or give -opscope", err)
	}
	if b.dir == "" {
		if b.dir, err = os.MkdirTemp("", "opscope-bench-"); err != nil {
			return err
		}
		defer os.RemoveAll(b.dir)
	} else if err := os.MkdirAll(b.dir, 0o700); err != nil {
		return err
	}
	var failures []error
	for _, s := range sections {
		if ctx.Err() != nil {
			break
		}
		fmt.Fprintf(os.Stderr, "measuring %s\n", s.name)
		if err := s.run(ctx); err != nil {
			failures = append(failures, fmt.Errorf("%s: %w", s.name, err))
		}
	}
	b.print(os.Stdout)
	return errors.Join(failures...)
}

// scaled divides a size by -scale.
func (b *bench) scaled(size uint64) uint64 { return max(1, uint64(float64(size)/b.scale)) }

// shortened divides a duration by -scale.
func (b *bench) shortened(d time.Duration) time.Duration { return time.Duration(float64(d) / b.scale) }
