package store

import (
	"cmp"
	"context"
	"crypto/tls"
	"log/slog"
	"net"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/ClickHouse/clickhouse-go/v2"
)

// A server that hangs keeps its connections open, and a query may rightly be silent for hours. So when a
// connection has waited for a while, its host is asked for a new one. If that gets no answer either, all
// connections to the host are closed, which fails their queries, and new ones go to the other hosts first.

// The times of that. They are variables for the tests.
var (
	longWait      = 5 * time.Second
	probeTimeout  = 15 * time.Second
	passedOverFor = time.Minute // how long a host that has failed is tried last
)

// hosts watches the servers of one DSN.
type hosts struct {
	options clickhouse.Options // without the watching

	mu       sync.Mutex
	open     map[*watchedConn]bool
	probing  map[string]bool
	failedAt map[string]time.Time
	required namedDatabase            // zero until it has been found
	holds    map[string]namedDatabase // what each host was seen to have
}

// watchHosts makes the connections of some options watched ones.
func watchHosts(options *clickhouse.Options) *hosts {
	h := &hosts{
		options: *options, open: map[*watchedConn]bool{}, probing: map[string]bool{},
		failedAt: map[string]time.Time{}, holds: map[string]namedDatabase{},
	}
	if options.Protocol == clickhouse.Native {
		options.DialContext = h.dial
	}
	options.DialStrategy = h.choose
	return h
}

func (h *hosts) choose(
	ctx context.Context, id int, options *clickhouse.Options, dial clickhouse.Dial,
) (result clickhouse.DialResult, err error) {
	noting := func(
		ctx context.Context, address string, _ *clickhouse.Options,
	) (result clickhouse.DialResult, err error) {
		if err = h.admit(ctx, address); err == nil {
			result, err = dial(ctx, address, options)
		}
		if Unreachable(err) && h.noteFailure(address) && len(options.Addr) > 1 {
			slog.Warn(
				"a ClickHouse host does not answer, and the others are tried first", "host", address, "error", err,
			)
		}
		return result, err
	}
	sound := slices.DeleteFunc(slices.Clone(options.Addr), h.hasFailed)
	failed := slices.DeleteFunc(slices.Clone(options.Addr), func(address string) bool {
		return slices.Contains(sound, address)
	})
	var firstFailure error
	for _, addresses := range [][]string{sound, failed} {
		if len(addresses) == 0 {
			continue
		}
		some := *options
		some.Addr = addresses
		if result, err = clickhouse.DefaultDialStrategy(ctx, id, &some, noting); err == nil {
			return result, nil
		}
		firstFailure = cmp.Or(firstFailure, err)
	}
	return result, firstFailure
}

func (h *hosts) hasFailed(address string) bool {
	h.mu.Lock()
	defer h.mu.Unlock()
	return time.Since(h.failedAt[address]) < passedOverFor
}

// noteFailure reports whether it is news.
func (h *hosts) noteFailure(address string) bool {
	h.mu.Lock()
	defer h.mu.Unlock()
	isNews := time.Since(h.failedAt[address]) >= passedOverFor
	h.failedAt[address] = time.Now()
	return isNews
}

// dial gives each host its own time, since the driver's would be used up by the first that hangs.
func (h *hosts) dial(ctx context.Context, address string) (net.Conn, error) {
	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), h.options.DialTimeout)
	defer cancel()
	plain, err := new(net.Dialer).DialContext(ctx, "tcp", address)
	if err != nil {
		return nil, err
	}
	conn := &watchedConn{TCPConn: plain.(*net.TCPConn), hosts: h, address: address}
	h.mu.Lock()
	h.open[conn] = true
	h.mu.Unlock()
	if h.options.TLS == nil {
		return conn, nil
	}
	config := h.options.TLS.Clone()
	if config.ServerName == "" {
		config.ServerName, _, _ = net.SplitHostPort(address)
	}
	secure := tls.Client(conn, config)
	if err := secure.HandshakeContext(ctx); err != nil {
		_ = conn.Close()
		return nil, err
	}
	return secure, nil
}

// probe closes a host's connections unless it answers a new one.
func (h *hosts) probe(address string) {
	h.mu.Lock()
	underWay := h.probing[address]
	h.probing[address] = true
	h.mu.Unlock()
	if underWay {
		return
	}
	answers := h.answers(address)
	if !answers && h.noteFailure(address) {
		slog.Warn("ClickHouse has stopped answering, so its queries are given up", "host", address)
	}
	h.mu.Lock()
	defer h.mu.Unlock()
	delete(h.probing, address)
	for conn := range h.open {
		if !answers && conn.address == address {
			_ = conn.TCPConn.Close()
		}
	}
}

// answers takes a refusal for an answer too.
func (h *hosts) answers(address string) bool {
	db, err := h.openOne(address, probeTimeout)
	if err != nil {
		return true
	}
	defer db.Close()
	return !Unreachable(db.Ping(context.Background()))
}

// openOne connects to one host, unwatched.
func (h *hosts) openOne(address string, patience time.Duration) (clickhouse.Conn, error) {
	options := h.options
	options.Addr = []string{address}
	options.DialTimeout = patience
	options.ReadTimeout = patience
	return clickhouse.Open(&options)
}

// watchedConn has its host probed while it waits.
type watchedConn struct {
	*net.TCPConn
	hosts   *hosts
	address string
}

func (c *watchedConn) Read(data []byte) (int, error) {
	defer c.watch()()
	return c.TCPConn.Read(data)
}

func (c *watchedConn) Write(data []byte) (int, error) {
	defer c.watch()()
	return c.TCPConn.Write(data)
}

func (c *watchedConn) watch() (stop func()) {
	var ended atomic.Bool
	timer := time.AfterFunc(longWait, func() {
		for ; !ended.Load(); time.Sleep(longWait) {
			c.hosts.probe(c.address)
		}
	})
	return func() {
		ended.Store(true)
		timer.Stop()
	}
}

func (c *watchedConn) Close() error {
	c.hosts.mu.Lock()
	delete(c.hosts.open, c)
	c.hosts.mu.Unlock()
	return c.TCPConn.Close()
}
