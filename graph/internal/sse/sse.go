// Package sse adds to gqlgen's server-sent events what a client needs to resume: ids, and a request by GET.
package sse

import (
	"bytes"
	"context"
	"encoding/json"
	"io"
	"net/http"
	"strings"
	"sync"
)

// Stream is the answer to one request for events. A nil one takes ids, and sends none.
type Stream struct {
	http.ResponseWriter
	lastID string

	mu  sync.Mutex
	ids []string // of the events that are on their way
}

type streamKey struct{}

// Of returns a request's stream, or nil.
func Of(ctx context.Context) *Stream {
	stream, _ := ctx.Value(streamKey{}).(*Stream)
	return stream
}

// Resumable gives each request for events a Stream.
func Resumable(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if !strings.Contains(r.Header.Get("Accept"), "text/event-stream") || r.Header.Get("Upgrade") != "" {
			next.ServeHTTP(w, r)
			return
		}
		stream := &Stream{ResponseWriter: w, lastID: r.Header.Get("Last-Event-ID")}
		r = r.Clone(context.WithValue(r.Context(), streamKey{}, stream))
		// A client that also takes JSON may be asking a plain query.
		if r.Method == http.MethodGet && !strings.Contains(r.Header.Get("Accept"), "json") {
			asPost(r)
		}
		next.ServeHTTP(stream, r)
	})
}

// asPost rewrites the request of a browser's EventSource. Variables that are not JSON give a body that is refused.
func asPost(r *http.Request) {
	given := r.URL.Query()
	body, _ := json.Marshal(struct {
		Query         string          `json:"query"`
		OperationName string          `json:"operationName"`
		Variables     json.RawMessage `json:"variables,omitempty"`
	}{given.Get("query"), given.Get("operationName"), json.RawMessage(given.Get("variables"))})
	r.Method, r.Body = http.MethodPost, io.NopCloser(bytes.NewReader(body))
	r.Header.Set("Content-Type", "application/json")
}

// LastID returns the id of the last event that the client has got, or "".
func (s *Stream) LastID() string {
	if s == nil {
		return ""
	}
	return s.lastID
}

// Begin gives the client an id at once, so that it misses nothing if it resumes before the first event.
func (s *Stream) Begin(id string) {
	if s != nil {
		_, _ = s.Write([]byte("id: " + id + "\n\n")) // a client that has left ends the request
		s.Flush()
	}
}

// Announce sets the id of the next event that has none yet.
func (s *Stream) Announce(id func() string) {
	if s != nil {
		s.mu.Lock()
		defer s.mu.Unlock()
		s.ids = append(s.ids, id())
	}
}

// Write gets each event whole. One with errors begins with those, and has no id, so that it is not skipped.
func (s *Stream) Write(event []byte) (int, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if len(s.ids) > 0 && bytes.HasPrefix(event, []byte("event: next\ndata: {\"data\"")) {
		_, _ = io.WriteString(s.ResponseWriter, "id: "+s.ids[0]+"\n") // the next write fails too
		s.ids = s.ids[1:]
	}
	return s.ResponseWriter.Write(event)
}

// Flush sends what was written.
func (s *Stream) Flush() {
	s.mu.Lock()
	defer s.mu.Unlock()
	_ = http.NewResponseController(s.ResponseWriter).Flush()
}
