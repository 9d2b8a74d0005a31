package ingest

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"slices"
	"strconv"
	"sync"
	"time"

	"github.com/opscope/opscope/ingest/internal/observe"
	"github.com/opscope/opscope/ingest/internal/plan"
	"github.com/opscope/opscope/internal/config"
	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/metrics"
	"github.com/opscope/opscope/internal/pause"
	"github.com/opscope/opscope/internal/queue"
	"github.com/opscope/opscope/internal/rpc"
	"github.com/opscope/opscope/internal/segment"
)

// Node is a provider, and the chain that it is meant to serve (0 for any).
type Node struct {
	Provider *rpc.Provider
	ChainID  uint64
}

// Ingester follows every chain that its nodes serve.
type Ingester struct {
	Nodes    []Node
	Settings func(chainID uint64) config.Chain
	// Progress reads what is stored of a chain.
	Progress func(ctx context.Context, chainID uint64) (coverage.Progress, error)
	// Memory is needed for observations. Without it none are made.
	Memory Memory
	// History lets a range be read again without losing or downloading what is stored, and heals suspects.
	History History
	Out     queue.Producer[*segment.Raw]
	// Once ends Run when all up to the head, or the last wanted block, is stored.
	Once bool
	Log  *slog.Logger

	mu       sync.Mutex
	chains   []*chain
	failures []error
	running  sync.WaitGroup
}

// In a single pass, a node that never says which chain it serves fails the run.
const identifyPatience = 10 * time.Second

// Run works until ctx ends. One chain's trouble stops no other.
func (in *Ingester) Run(ctx context.Context) error {
	defer metrics.BeforeScrape(in.measureBacklogs)()
	for _, node := range in.Nodes {
		in.running.Go(func() {
			if err := in.attach(ctx, node); err != nil {
				in.fail(fmt.Errorf("%s: %w", node.Provider.Name, err))
			}
		})
	}
	in.running.Wait()
	if ctx.Err() != nil {
		return ctx.Err()
	}
	return errors.Join(in.failures...)
}

// attach gives a node to its chain, and starts the chain if it is the first.
func (in *Ingester) attach(ctx context.Context, node Node) error {
	// The counter starts at zero, so that the first outage shows as an increase.
	metrics.RPCErrors.WithLabelValues(node.Provider.Name, string(rpc.Unreachable)).Add(0)
	began := time.Now()
	for node.ChainID == 0 {
		err := node.Provider.Do(ctx, rpc.ChainID(&node.ChainID))
		if err == nil && node.ChainID == 0 {
			err = rpc.Failf(rpc.Disagrees, "the node gives no chain id")
		}
		if ctx.Err() != nil {
			return err
		}
		waitingIsNoUse := time.Since(began) > identifyPatience || rpc.KindOf(err) == rpc.Denied
		if err != nil && in.Once && waitingIsNoUse {
			return err
		}
		node.Provider.Report(err)
		if err != nil && !pause.Sleep(ctx, max(node.Provider.Resting(), time.Second)) {
			return ctx.Err()
		}
	}
	in.mu.Lock()
	defer in.mu.Unlock()
	i := slices.IndexFunc(in.chains, func(c *chain) bool { return c.id == node.ChainID })
	if i >= 0 {
		in.chains[i].providers.Add(node.Provider)
		return nil
	}
	c := newChain(in, node.ChainID)
	c.providers.Add(node.Provider)
	in.chains = append(in.chains, c)
	in.running.Go(func() {
		if err := c.run(ctx); err != nil {
			in.fail(fmt.Errorf("chain %d: %w", c.id, err))
		}
	})
	return nil
}

func (in *Ingester) countChains() int {
	in.mu.Lock()
	defer in.mu.Unlock()
	return len(in.chains)
}

func (in *Ingester) fail(err error) {
	in.mu.Lock()
	defer in.mu.Unlock()
	in.failures = append(in.failures, err)
}

// Backlogs reports on the chains whose head is known.
func (in *Ingester) Backlogs() []Backlog {
	in.mu.Lock()
	defer in.mu.Unlock()
	var backlogs []Backlog
	for _, c := range in.chains {
		if backlog, ok := c.plan.Backlog(); ok {
			backlog.ChainID = c.id
			backlogs = append(backlogs, backlog)
		}
	}
	return backlogs
}

func (in *Ingester) measureBacklogs() {
	for _, backlog := range in.Backlogs() {
		label := strconv.FormatUint(backlog.ChainID, 10)
		metrics.HeadBlock.WithLabelValues(label).Set(float64(backlog.Head))
		metrics.BlocksBehind.WithLabelValues(label).Set(float64(backlog.Left))
		metrics.SecondsBehind.WithLabelValues(label).Set(backlog.Delay.Seconds())
	}
}

// Backlog is how far a chain's ingester has come.
type Backlog = plan.Backlog

// History shows an ingester what is stored of a chain, beside the ranges.
type History interface {
	// Blocks returns the stored blocks of a claim's range and times, ascending.
	// One that was not kept has only its number and its time.
	Blocks(ctx context.Context, chainID uint64, of segment.Claim) ([]segment.Block, error)
	// Spans returns the claims that hold a range's blocks, each with the hashes at its own ends.
	Spans(ctx context.Context, chainID uint64, blocks coverage.Range) (coverage.Map, error)
	// Suspects returns what the watcher last found wrong.
	Suspects(ctx context.Context, chainID uint64) ([]coverage.Suspect, error)
	// DroppedBefore returns the end of the months that have been dropped, or the zero time.
	DroppedBefore(ctx context.Context) (time.Time, error)
}

// Memory tells an ingester what earlier runs have stored, beside the ranges.
type Memory = observe.Memory
