package portal

import (
	"context"
	"errors"
	"log/slog"
	"math"
	"sync"
	"sync/atomic"
	"time"

	"github.com/cenkalti/backoff/v4"
	"golang.org/x/sync/errgroup"

	"github.com/opscope/opscope/ingest/internal/fetch"
	"github.com/opscope/opscope/ingest/internal/plan"
	"github.com/opscope/opscope/ingest/internal/providers"
	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/pause"
	"github.com/opscope/opscope/internal/rpc"
	"github.com/opscope/opscope/internal/segment"
)

// Final blocks that have never been read are left to the portal while it works, and to the nodes while it rests.

const (
	workers = 3
	// A job of the portal aims at segmentsPerStream segments, and ends after twice as many.
	segmentsPerStream = 8
	firstStride       = 2000
	// refreshInterval is how often the portal is asked how far it reaches, while there is history to read.
	refreshInterval = 10 * time.Minute
)

// Tracer asks the nodes for the traces that the portal lacks.
type tracer interface {
	AddTraces(ctx context.Context, j *fetch.Task, blocks []segment.Block) (lacking bool)
}

// Source is a portal as one chain sees it.
type Source struct {
	Client    *Client
	ChainID   uint64
	Plan      *plan.Plan
	Providers *providers.Pool
	Tracer    tracer
	Send      func(context.Context, *segment.Raw) error
	Log       *slog.Logger

	failed chan struct{}
	recent atomic.Pointer[rpc.Receipt] // see recentReceipt

	toldOfL1Fee, toldOfTraces sync.Once

	mu     sync.Mutex
	stride uint64
	rest   backoff.BackOff
	reach  []coverage.Range // none while it rests
	// Of the blocks that it has given, busyBlocks had transactions in scope.
	seenBlocks, busyBlocks uint64
	unvouched              bool // the last job went to the nodes, because they lacked something of it
	failing                bool
	lastError              string
	lastErrorAt            time.Time
}

// Start runs the portal's workers in a group. It must be called before the nodes' workers begin.
func (p *Source) Start(ctx context.Context, group *errgroup.Group) {
	p.failed = make(chan struct{}, 1)
	p.stride = firstStride
	p.rest = pause.Backoff(time.Minute, time.Hour)
	p.Plan.SetPortal(coverage.Range{To: math.MaxInt64}) // so that the nodes do not begin before it has answered
	opened := make(chan struct{})
	group.Go(func() error { return p.watchPortal(ctx, sync.OnceFunc(func() { close(opened) })) })
	for range workers {
		group.Go(func() error {
			select {
			case <-opened:
			case <-ctx.Done():
			}
			return p.workOnPortal(ctx)
		})
	}
}

// watchPortal tells the plan which blocks the portal serves.
func (p *Source) watchPortal(ctx context.Context, open func()) error {
	for ctx.Err() == nil {
		blocks, err := p.Client.Blocks(ctx)
		if !p.awaitTip(ctx) {
			break
		}
		if err == nil {
			p.portalReaches(blocks)
		} else {
			p.portalFailed(err)
		}
		open()
		for due := false; !due; {
			select {
			case <-p.failed:
				pause.Sleep(ctx, p.nextRest())
				due = true
			case <-time.After(refreshInterval):
				due = p.Plan.LacksHistory()
			case <-ctx.Done():
				due = true
			}
		}
	}
	return ctx.Err()
}

func (p *Source) nextRest() time.Duration {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.rest.NextBackOff()
}

// succeeded sets the next job's length by how many bytes some blocks have had.
func (p *Source) succeeded(blocks uint64, bytes, busy int) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.seenBlocks += blocks
	p.busyBlocks += uint64(busy)
	p.unvouched = false
	p.failing = false
	p.rest.Reset()
	fullness := max(float64(bytes)/(segmentsPerStream*plan.BytesPerJob), 0.25)
	if fits := max(1, uint64(float64(blocks)/fullness)); fits > p.stride || fullness > 1 {
		p.stride = fits
	}
}

func (p *Source) jobLength() uint64 {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.stride
}

// Status reports on the portal as on any provider.
func (p *Source) Status() segment.ProviderStatus {
	p.mu.Lock()
	defer p.mu.Unlock()
	status := segment.ProviderStatus{Name: p.Client.Name, Healthy: !p.failing, LastError: p.lastError}
	status.Calls = map[string]uint64{"portal": p.Client.Requests()}
	if p.lastError != "" {
		status.LastErrorAt = p.lastErrorAt.UnixMilli()
	}
	if message, at := p.Client.stalled(); message != "" {
		status.Healthy = false
		status.LastError = message
		status.LastErrorAt = at.UnixMilli()
	}
	return status
}

func (p *Source) workOnPortal(ctx context.Context) error {
	for ctx.Err() == nil {
		changed := p.Plan.Changes()
		j := &fetch.Task{Job: p.Plan.TakeForPortal(p.jobLength())}
		if j.Job == nil {
			select {
			case <-changed:
			case <-ctx.Done():
			}
			continue
		}
		err := p.stream(ctx, j)
		if failure, ofQueue := errors.AsType[queueError](err); ofQueue {
			return failure.error
		}
		if err != nil && ctx.Err() == nil {
			p.setBackPortal(ctx, j, err)
		}
		p.Plan.Release(j.Job)
	}
	return ctx.Err()
}

// setBackPortal keeps the portal in use if the fault is the node's.
func (p *Source) setBackPortal(ctx context.Context, j *fetch.Task, err error) {
	_, ofNode := errors.AsType[*rpc.Failure](err)
	_, atGap := errors.AsType[gap](err)
	switch {
	case atGap:
		p.portalLacks(err)
	case !ofNode:
		p.portalFailed(err)
	case p.Providers.Prober(j.Source).Works(ctx):
		p.nodeLacks(j, err)
	default:
		p.Providers.Report(j.Source, err)
		pause.Sleep(ctx, fetch.LongestWait)
	}
}
