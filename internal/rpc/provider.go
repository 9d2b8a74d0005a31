// Package rpc talks JSON-RPC to one provider: it batches, retries, learns the
// provider's limits from its refusals, and keeps its secrets out of errors.
//
// go-ethereum's client is not used because it loses the reason when a batch is
// refused with one object, hides Retry-After, and cannot bound a reply.
package rpc

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"maps"
	"net/http"
	"sync"
	"time"

	"github.com/cenkalti/backoff/v4"
	"golang.org/x/sync/semaphore"

	"github.com/opscope/opscope/internal/pause"
	"github.com/opscope/opscope/internal/segment"
)

const (
	defaultTimeout     = 20 * time.Second
	defaultConcurrency = 16
	maxBatch           = 100
)

// Endpoint says how to reach a provider. Only the URL is needed.
type Endpoint struct {
	URL         string
	Headers     map[string]string
	Rate        float64 // calls a second; default: what the provider is found to allow
	CallsPerDay uint64  // default: no limit
	Weights     Weights
	Concurrency int           // requests at once; default 16
	Timeout     time.Duration // of one request; default 20 s
}

// Check returns what is wrong with the settings, without quoting them.
func (e *Endpoint) Check() error {
	if e.Rate < 0 || e.Concurrency < 0 || e.Timeout < 0 {
		return errors.New("a provider's rate, concurrency and timeout cannot be negative")
	}
	if e.CallsPerDay > 0 && e.CallsPerDay < SmallestBudget {
		return fmt.Errorf("a budget of %d calls a day is too small: give at least %d, or 0 for none",
			e.CallsPerDay, SmallestBudget)
	}
	_, err := parseURL(e.URL)
	return err
}

// Transport carries one request and its reply.
type Transport interface {
	RoundTrip(ctx context.Context, request []byte, reply *Reply) (Response, error)
}

// Response is what a transport knows of a reply beside its body.
type Response struct {
	Status     int
	RetryAfter time.Duration
}

// Provider is one node, or one balancer in front of many.
type Provider struct {
	// Name identifies it in logs, metrics and tables, and holds no secret.
	Name string
	// Range is how many blocks it serves in one eth_getLogs.
	Range   Limit
	Weights Weights

	transport Transport
	secrets   secrets
	timeout   time.Duration
	pace      *pace
	budget    *budget
	batch     Limit
	terms     Limit // of one list in a filter
	log       *slog.Logger
	// slots bound the requests under way. Those that are not urgent leave one free.
	slots, ordinarySlots *semaphore.Weighted

	mu          sync.Mutex
	unsupported map[string]time.Time // methods, and when each was refused
	quietUntil  time.Time            // set by Retry-After
	restUntil   time.Time
	rest        backoff.BackOff
	failing     bool
	lastError   string
	lastErrorAt time.Time
	loggedAt    map[Kind]time.Time
	calls       map[string]uint64 // by method

	// A poll that works ends failing, but only a search that works ends searchesFail.
	lastSearchFailed, searchesFail bool

	multicallDeployed bool
	multicallAskedAt  time.Time
}

// New checks an endpoint's URL. It makes no request.
func New(endpoint Endpoint, log *slog.Logger) (*Provider, error) {
	if err := endpoint.Check(); err != nil {
		return nil, err
	}
	address, err := parseURL(endpoint.URL)
	if err != nil {
		return nil, err
	}
	header := http.Header{}
	for name, value := range endpoint.Headers {
		header.Set(name, value)
	}
	var transport Transport
	if address.Scheme == "ws" || address.Scheme == "wss" {
		transport = newSocket(address.String(), header)
	} else {
		transport = newHTTP(address.String(), header)
	}
	provider := Over(transport, endpoint, log)
	provider.secrets = secretsOf(address, endpoint.Headers)
	provider.Name = provider.secrets.scrub(address.Host)
	return provider, nil
}

// Over makes a provider on any transport.
func Over(transport Transport, endpoint Endpoint, log *slog.Logger) *Provider {
	if endpoint.Timeout == 0 {
		endpoint.Timeout = defaultTimeout
	}
	if endpoint.Concurrency == 0 {
		endpoint.Concurrency = defaultConcurrency
	}
	p := &Provider{
		transport:     transport,
		timeout:       endpoint.Timeout,
		Weights:       endpoint.Weights,
		pace:          newPace(endpoint.Rate),
		budget:        newBudget(endpoint.CallsPerDay),
		slots:         semaphore.NewWeighted(int64(endpoint.Concurrency)),
		ordinarySlots: semaphore.NewWeighted(int64(max(1, endpoint.Concurrency-1))),
		calls:         map[string]uint64{},
		log:           log,
		unsupported:   map[string]time.Time{},
		loggedAt:      map[Kind]time.Time{},
		rest:          pause.Backoff(250*time.Millisecond, 30*time.Second),
	}
	// Three is the smallest limit in use, and keeps a range's logs with both its headers.
	p.batch.most = maxBatch
	p.batch.likely = 3
	return p
}

// Supports reports whether a method is worth asking for. A refusal is forgotten
// after a while, since the next backend or plan may have it.
func (p *Provider) Supports(method string) bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	refused, known := p.unsupported[method]
	return !known || time.Since(refused) > 30*time.Minute
}

// Resting returns how long the provider should still be left alone.
func (p *Provider) Resting() time.Duration {
	p.mu.Lock()
	defer p.mu.Unlock()
	return max(0, time.Until(p.restUntil), time.Until(p.quietUntil))
}

// Report records how a piece of work went. A failure of the provider as a whole
// makes it rest, longer each time; each kind of failure is logged only once.
func (p *Provider) Report(err error) {
	p.mu.Lock()
	defer p.mu.Unlock()
	now := time.Now()
	if err == nil {
		if p.failing {
			p.log.Info("provider is back", "provider", p.Name)
		}
		p.failing = false
		p.rest.Reset()
		return
	}
	p.note(err)
	kind := KindOf(err)
	if kind.OfProvider() && now.After(p.restUntil) {
		p.failing = true
		p.searchesFail = p.lastSearchFailed
		wait := p.rest.NextBackOff()
		if kind == Denied {
			wait = max(wait, 5*time.Second)
		}
		p.restUntil = now.Add(wait)
	}
}

// Note records a failure that is of some blocks only. The provider stays in use.
func (p *Provider) Note(err error) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.note(err)
}

func (p *Provider) note(err error) {
	kind := KindOf(err)
	p.lastError = p.secrets.scrub(err.Error())
	p.lastErrorAt = time.Now()
	loggedAt, logged := p.loggedAt[kind]
	dueAgain := !p.failing && time.Since(loggedAt) > 5*time.Minute
	if !logged || dueAgain {
		p.loggedAt[kind] = p.lastErrorAt
		p.log.Warn(p.lastError, "provider", p.Name)
	}
}

// Status returns the provider's health.
func (p *Provider) Status() segment.ProviderStatus {
	p.mu.Lock()
	defer p.mu.Unlock()
	status := segment.ProviderStatus{Name: p.Name, Healthy: !p.failing && !p.searchesFail, LastError: p.lastError}
	status.Calls = maps.Clone(p.calls)
	status.CallsPerDay = p.budget.perDay
	status.BudgetShort = p.budget.isShort()
	if p.lastError != "" {
		status.LastErrorAt = p.lastErrorAt.UnixMilli()
	}
	return status
}
