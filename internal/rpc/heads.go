package rpc

import (
	"context"
	"io"
	"net/http"
	"strings"
	"time"

	"github.com/coder/websocket"
	"github.com/go-faster/jx"

	"github.com/opscope/opscope/internal/pause"
)

// A subscription can die with its connection still open, so one that has been
// silent for this long is made anew.
const longestSilence = 2 * time.Minute

// FollowHeads calls announce with the number of each new head, and with 0 when
// the subscription is lost. It subscribes again until ctx ends, and returns at
// once if the provider is not a WebSocket, or has a budget: announcements are billed too.
func (p *Provider) FollowHeads(ctx context.Context, announce func(head uint64)) {
	socket, ok := p.transport.(*socketTransport)
	if !ok || p.budget.limited() {
		return
	}
	wait, logged := pause.Backoff(500*time.Millisecond, time.Minute), false
	for pause.Sleep(ctx, p.Resting()) {
		began := time.Now()
		// An outage is reported by the calls that fail too.
		if refusal := p.subscribe(ctx, socket, announce); refusal != nil && !logged {
			logged = true
			p.log.Info("the provider refuses newHeads, and is polled", "provider", p.Name, "reason", refusal.Message)
		}
		announce(0)
		if time.Since(began) > time.Minute {
			wait.Reset()
		}
		pause.Sleep(ctx, wait.NextBackOff())
	}
}

// openSubscription returns a connection on which heads arrive, or else the node's refusal, if any.
func (p *Provider) openSubscription(ctx context.Context, socket *socketTransport) (*websocket.Conn, *Failure) {
	ctx, cancel := context.WithTimeout(ctx, p.timeout)
	defer cancel()
	conn, _, err := socket.dial(ctx, io.Discard)
	if err != nil {
		return nil, nil
	}
	var message Reply
	call := []*Call{{Method: "eth_subscribe", Params: `"newHeads"`, Read: (*jx.Decoder).Skip}}
	if conn.Write(ctx, websocket.MessageText, encode(call)) != nil || receive(ctx, conn, &message) != nil {
		_ = conn.CloseNow()
		return nil, nil
	}
	if refusal := p.readReply(message.Bytes(), http.StatusOK, call); refusal != nil {
		_ = conn.CloseNow()
		return nil, refusal
	}
	return conn, nil
}

// subscribe lasts as long as one connection. It returns the node's refusal, if any.
func (p *Provider) subscribe(ctx context.Context, socket *socketTransport, announce func(uint64)) *Failure {
	conn, refusal := p.openSubscription(ctx, socket)
	if conn == nil {
		return refusal
	}
	defer func() { _ = conn.CloseNow() }()
	var message Reply
	for {
		message.Reset()
		waiting, cancel := context.WithTimeout(ctx, longestSilence)
		err := receive(waiting, conn, &message)
		cancel()
		if err != nil {
			return nil
		}
		var head uint64
		if readAt(jx.DecodeBytes(message.Bytes()), &head, "params", "result", "number") == nil && head > 0 {
			announce(head)
		}
	}
}

// readAt reads the number at a path of nested objects.
func readAt(d *jx.Decoder, into *uint64, path ...string) error {
	if len(path) == 0 {
		return readUint(d, into)
	}
	return d.Obj(func(d *jx.Decoder, key string) error {
		if key != path[0] {
			return d.Skip()
		}
		return readAt(d, into, path[1:]...)
	})
}

// AnnouncesHeads reports whether the provider takes a subscription to new heads by WebSocket.
// For an http or https URL it tries the same one with ws or wss.
func (p *Provider) AnnouncesHeads(ctx context.Context) bool {
	socket, ok := p.transport.(*socketTransport)
	if plain, isHTTP := p.transport.(*httpTransport); isHTTP {
		socket = newSocket("ws"+strings.TrimPrefix(plain.url, "http"), plain.header)
		ok = true
	}
	if !ok {
		return false
	}
	conn, _ := p.openSubscription(ctx, socket)
	return conn != nil && conn.CloseNow() == nil
}
