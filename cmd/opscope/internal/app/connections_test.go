package app

import (
	"io"
	"net"
	"net/http"
	"strings"
	"testing"
	"testing/synctest"
	"time"
)

// pipes is a listener in memory, on which a test's clock can run ahead.
type pipes struct {
	net.Listener
	accepted chan net.Conn
}

func (p pipes) Accept() (net.Conn, error) {
	if conn, open := <-p.accepted; open {
		return conn, nil
	}
	return nil, net.ErrClosed
}

func (p pipes) Close() error {
	close(p.accepted)
	return nil
}

// serveTwo starts a server of two connections, and returns what connects to it and sends some text.
func serveTwo(t *testing.T) (send func(string) net.Conn) {
	listener := pipes{accepted: make(chan net.Conn)}
	t.Cleanup(serveLimited(t.Context(), listener, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if _, err := io.ReadAll(r.Body); err != nil {
			http.Error(w, "too slow", http.StatusBadRequest)
			return
		}
		select {
		case <-time.After(time.Hour): // as a subscription does
			_, _ = io.WriteString(w, "an event")
		case <-r.Context().Done():
		}
	}), 2))
	return func(text string) net.Conn {
		client, server := net.Pipe()
		t.Cleanup(func() { _ = client.Close() })
		listener.accepted <- server
		go func() { _, _ = io.WriteString(client, text) }()
		synctest.Wait()
		return client
	}
}

const (
	partOfHeaders = "POST / HTTP/1.1\r\nHost: x\r\n"
	partOfRequest = partOfHeaders + "Connection: close\r\nContent-Length: 2\r\n\r\n{"
	wholeRequest  = partOfRequest + "}"
)

func expectEnd(t *testing.T, conn net.Conn, want string, after time.Duration) {
	t.Helper()
	began := time.Now()
	got, _ := io.ReadAll(conn)
	if !strings.HasSuffix(string(got), want) || want == "" && len(got) > 0 || time.Since(began) != after {
		t.Errorf("got %q after %s, want %q after %s", got, time.Since(began), want, after)
	}
}

func TestAStalledClientIsDroppedAndAWaitingOneIsNot(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		send := serveTwo(t)
		expectEnd(t, send(partOfHeaders), "", readPatience)
		expectEnd(t, send(partOfRequest), "too slow\n", readPatience)
		expectEnd(t, send(wholeRequest), "an event", time.Hour)
		deaf := send(wholeRequest)
		time.Sleep(time.Hour + writePatience + time.Second)
		expectEnd(t, deaf, "", 0)
	})
}

func TestConnectionsAreLimited(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		send := serveTwo(t)
		stalled := send(partOfHeaders)
		send(wholeRequest)
		inItsPlace := send(wholeRequest)
		expectEnd(t, stalled, "", 0)
		expectEnd(t, send(wholeRequest), "try again later\n", 0)
		expectEnd(t, inItsPlace, "an event", time.Hour)
	})
}
