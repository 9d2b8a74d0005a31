package app

import (
	"context"
	"io"
	"net"
	"net/http"
	"sync"
	"sync/atomic"
	"time"

	lru "github.com/hashicorp/golang-lru/v2"
)

const (
	maxConnections = 2_000
	maxHeaderBytes = 132 << 10 // a GET has its query there

	// readPatience is how long a request may take to arrive, with its body.
	readPatience = 10 * time.Second
	// writePatience is how long a client may leave what it is sent unread.
	writePatience = 15 * time.Second
)

// serveLimited serves some connections at once, and drops the clients that stall.
func serveLimited(ctx context.Context, listener net.Listener, handler http.Handler, most int) (stop func()) {
	limited := &limitedListener{Listener: listener, most: int64(most)}
	limited.waiting, _ = lru.New[net.Conn, struct{}](most) // fails only for a size below 1
	server := &http.Server{
		Handler: handler, ReadTimeout: readPatience, IdleTimeout: 2 * time.Minute, MaxHeaderBytes: maxHeaderBytes,
		ConnState:   limited.noteState,
		BaseContext: func(net.Listener) context.Context { return ctx },
	}
	go func() { _ = server.Serve(limited) }() // it retries failed accepts, and ends when closed
	return func() { _ = server.Close() }
}

// limitedListener makes room for a new connection by closing the one that has sent no request for longest.
type limitedListener struct {
	net.Listener
	most    int64
	open    atomic.Int64
	waiting *lru.Cache[net.Conn, struct{}]
}

func (l *limitedListener) noteState(conn net.Conn, state http.ConnState) {
	if state == http.StateNew || state == http.StateIdle {
		l.waiting.Add(conn, struct{}{})
		return
	}
	l.waiting.Remove(conn)
}

const tooManyConnections = "HTTP/1.1 503 Service Unavailable\r\nRetry-After: 1\r\nConnection: close\r\n" +
	"Content-Length: 47\r\n\r\ntoo many connections are open: try again later\n"

func (l *limitedListener) Accept() (net.Conn, error) {
	for {
		conn, err := l.Listener.Accept()
		if err != nil {
			return nil, err
		}
		if l.open.Load() < l.most || l.closeOldestWaiting() {
			l.open.Add(1)
			return &impatientConn{conn, sync.OnceFunc(func() { l.open.Add(-1) })}, nil
		}
		_, _ = io.WriteString(conn, tooManyConnections) // it fits a new connection's buffer, so this does not wait
		_ = conn.Close()
	}
}

func (l *limitedListener) closeOldestWaiting() bool {
	oldest, _, found := l.waiting.RemoveOldest()
	if found {
		_ = oldest.Close()
	}
	return found
}

// impatientConn drops a client that stops reading. The server's own write timeout would end every subscription too.
type impatientConn struct {
	net.Conn
	closed func()
}

func (c *impatientConn) Write(data []byte) (int, error) {
	_ = c.SetWriteDeadline(time.Now().Add(writePatience))
	written, err := c.Conn.Write(data)
	if err != nil {
		_ = c.Close()
	}
	return written, err
}

func (c *impatientConn) Close() error {
	c.closed()
	return c.Conn.Close()
}
