package rpc

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"sync"

	"github.com/coder/websocket"
)

// socketTransport keeps a pool of connections with one request at a time each,
// so a reply needs no routing, not even a refusal without an id. The provider's
// concurrency bounds the pool.
type socketTransport struct {
	url     string
	options websocket.DialOptions

	mu   sync.Mutex
	idle []*websocket.Conn
}

func newSocket(url string, header http.Header) *socketTransport {
	return &socketTransport{url: url, options: websocket.DialOptions{
		HTTPHeader: header,
		HTTPClient: &http.Client{CheckRedirect: refuseRedirect},
	}}
}

func (t *socketTransport) RoundTrip(ctx context.Context, request []byte, reply *Reply) (Response, error) {
	if conn := t.take(); conn != nil {
		err := t.exchange(ctx, conn, request, reply)
		if err == nil || errors.Is(err, errReplyTooLarge) {
			return Response{Status: http.StatusOK}, err
		}
		t.closeIdle() // what ended this one has likely ended them too
		if ctx.Err() != nil {
			return Response{}, err
		}
		reply.Reset()
	}
	conn, refusal, err := t.dial(ctx, reply)
	switch refusal.Status {
	case http.StatusUnauthorized, http.StatusPaymentRequired, http.StatusForbidden, http.StatusTooManyRequests:
		return refusal, nil
	}
	if err == nil {
		err = t.exchange(ctx, conn, request, reply)
	}
	if err != nil {
		return Response{}, err
	}
	return Response{Status: http.StatusOK}, nil
}

// dial also returns the HTTP answer to a handshake that was refused.
func (t *socketTransport) dial(ctx context.Context, body io.Writer) (*websocket.Conn, Response, error) {
	conn, response, err := websocket.Dial(ctx, t.url, &t.options) //nolint:bodyclose // the library closes it
	switch {
	case err == nil:
		conn.SetReadLimit(-1) // receive has the limit
		return conn, Response{}, nil
	case response == nil:
		return nil, Response{}, WithoutURL(err)
	case response.Body != nil:
		_, _ = io.Copy(body, response.Body) // its start, already in memory
	}
	return nil, Response{response.StatusCode, RetryAfter(response.Header.Get("Retry-After"))},
		fmt.Errorf("HTTP %d in place of a WebSocket", response.StatusCode)
}

// exchange puts the connection into the pool, or closes it.
func (t *socketTransport) exchange(
	ctx context.Context, conn *websocket.Conn, request []byte, reply *Reply,
) error {
	err := conn.Write(ctx, websocket.MessageText, request)
	if err == nil {
		err = receive(ctx, conn, reply)
	}
	// After a message of another shape, more may follow and pass for the next reply.
	sameShape := bytes.HasPrefix(bytes.TrimSpace(reply.Bytes()), request[:1])
	hasID := bytes.Contains(reply.Bytes(), []byte(`"id"`))
	if err != nil || !sameShape || !hasID {
		_ = conn.CloseNow()
		return err
	}
	t.mu.Lock()
	defer t.mu.Unlock()
	t.idle = append(t.idle, conn)
	return nil
}

func receive(ctx context.Context, conn *websocket.Conn, into *Reply) error {
	_, message, err := conn.Reader(ctx)
	if err != nil {
		return err
	}
	return into.receive(message)
}

func (t *socketTransport) take() (conn *websocket.Conn) {
	t.mu.Lock()
	defer t.mu.Unlock()
	if last := len(t.idle) - 1; last >= 0 {
		conn = t.idle[last]
		t.idle = t.idle[:last]
	}
	return conn
}

func (t *socketTransport) closeIdle() {
	for conn := t.take(); conn != nil; conn = t.take() {
		_ = conn.CloseNow()
	}
}
