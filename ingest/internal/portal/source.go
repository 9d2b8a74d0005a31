package ingest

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

	"github.com/opscope/opscope/ingest/internal/portal"
	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/pause"
	"github.com/opscope/opscope/internal/rpc"
	"github.com/opscope/opscope/internal/segment"
)

// Final blocks that have never been read are left to the portal while it works, and to the nodes while it rests.

const (
	portalWorkers = 3
	// A job of the portal aims at segmentsPerStream segments, and ends after twice as many.
	segmentsPerStream = 8
	firstPortalStride = 2000
	// portalRefresh is how often the portal is asked how far it reaches, while there is history to read.
	portalRefresh = 10 * time.Minute
)

// tracer asks the nodes for the traces that the portal lacks.
type tracer interface {
	AddTraces(ctx context.Context, j *job, blocks []segment.Block) (lacking bool)
}

// portalSource is a portal as one chain sees it.
type portalSource struct {
	client    *portal.Client
	chainID   uint64
	plan      *plan
	providers *providers
	tracer    tracer
	send      func(context.Context, *segment.Raw) error
	log       *slog.Logger

	failed   chan struct{}
	noTraces atomic.Bool // the dataset refuses them

	mu          sync.Mutex
	stride      uint64
	rest        backoff.BackOff
	failing     bool
	lastError   string
	lastErrorAt time.Time
}

// start must be called before the nodes' workers begin.
func (p *portalSource) start(ctx context.Context, group *errgroup.Group) {
	p.failed = make(chan struct{}, 1)
	p.stride = firstPortalStride
	p.rest = pause.Backoff(time.Minute, time.Hour)
	p.plan.setPortal(coverage.Range{To: math.MaxInt64}) // so that the nodes do not begin before it has answered
	opened := make(chan struct{})
	group.Go(func() error { return p.watchPortal(ctx, sync.OnceFunc(func() { close(opened) })) })
	for range portalWorkers {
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
func (p *portalSource) watchPortal(ctx context.Context, open func()) error {
	for ctx.Err() == nil {
		blocks, err := p.client.Blocks(ctx)
		if err == nil {
			p.plan.setPortal(blocks)
		} else if ctx.Err() == nil {
			p.portalFailed(err)
		}
		open()
		for due := false; !due; {
			select {
			case <-p.failed:
				pause.Sleep(ctx, p.nextRest())
				due = true
			case <-time.After(portalRefresh):
				due = p.plan.lacksHistory()
			case <-ctx.Done():
				due = true
			}
		}
	}
	return ctx.Err()
}

func (p *portalSource) portalFailed(err error) {
	p.plan.setPortal()
	p.mu.Lock()
	defer p.mu.Unlock()
	if !p.failing {
		p.log.Warn("the portal failed, so history is read from the node for now", "provider", p.client.Name, "error", err)
	}
	p.failing = true
	p.lastError = err.Error()
	p.lastErrorAt = time.Now()
	select {
	case p.failed <- struct{}{}:
	default:
	}
}

func (p *portalSource) nextRest() time.Duration {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.rest.NextBackOff()
}

// succeeded sets the next job's length by how many bytes some blocks have had.
func (p *portalSource) succeeded(blocks uint64, bytes int) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.failing = false
	p.rest.Reset()
	fullness := max(float64(bytes)/(segmentsPerStream*bytesPerJob), 0.25)
	if fits := max(1, uint64(float64(blocks)/fullness)); fits > p.stride || fullness > 1 {
		p.stride = fits
	}
}

func (p *portalSource) jobLength() uint64 {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.stride
}

func (p *portalSource) status() segment.ProviderStatus {
	p.mu.Lock()
	defer p.mu.Unlock()
	status := segment.ProviderStatus{Name: p.client.Name, Healthy: !p.failing, LastError: p.lastError}
	status.Calls = map[string]uint64{"portal": p.client.Requests()}
	if p.lastError != "" {
		status.LastErrorAt = p.lastErrorAt.UnixMilli()
	}
	return status
}

func (p *portalSource) workOnPortal(ctx context.Context) error {
	for ctx.Err() == nil {
		changed := p.plan.changes()
		j := &job{planned: p.plan.takeForPortal(p.jobLength())}
		if j.planned == nil {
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
		p.plan.release(j.planned)
	}
	return ctx.Err()
}

// setBackPortal keeps the portal in use if the fault is the node's.
func (p *portalSource) setBackPortal(ctx context.Context, j *job, err error) {
	_, ofNode := errors.AsType[*rpc.Failure](err)
	switch {
	case !ofNode:
		p.portalFailed(err)
	case p.providers.prober(j.source).works(ctx):
		// It lacks the headers, so nothing vouches for these blocks. Its own search names them, or reads them.
		p.plan.schedule(retry{Range: j.Range, prefer: p.providers.after(j.source.id)})
	default:
		p.providers.report(j.source, err)
		pause.Sleep(ctx, longestWait)
	}
}
