// Package bundlerrpc answers ERC-7769's look-ups from the database, as a bundler does from its node.
package bundlerrpc

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"net/http"
	"strings"
	"sync"
	"time"

	"github.com/ClickHouse/clickhouse-go/v2"

	"github.com/opscope/opscope/graph/internal/budget"
	"github.com/opscope/opscope/internal/guard"
	"github.com/opscope/opscope/internal/store/claimstore"
)

const (
	pattern  = "/rpc/{chainId...}"
	maxBatch = 100
)

// The codes of JSON-RPC 2.0 and EIP-1474.
const (
	codeParse          = -32700
	codeInvalidRequest = -32600
	codeNoMethod       = -32601
	codeInvalidParams  = -32602
	codeInternal       = -32603
	codeNotFound       = -32001
	codeUnavailable    = -32002
	codeLimit          = -32005
)

// Server speaks JSON-RPC.
type Server struct {
	DB           clickhouse.Conn
	Progress     *claimstore.Progress
	Memory       *budget.Pool
	Log          *slog.Logger
	MaxBodyBytes int64
	MaxTime      time.Duration // of a request, be it a batch
}

// Before serves the requests that came by its route, and passes on the others.
func (s *Server) Before(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if !strings.HasSuffix(r.Pattern, pattern) {
			next.ServeHTTP(w, r)
			return
		}
		ctx, release := s.Memory.Begin(r.Context())
		defer release()
		status, answer := s.serve(w, r.WithContext(ctx))
		if answer == nil {
			w.WriteHeader(http.StatusNoContent)
			return
		}
		w.Header().Set("Content-Type", "application/json")
		w.WriteHeader(status)
		_ = json.NewEncoder(w).Encode(answer) // fails only if the client has left
	})
}

type request struct {
	Version string          `json:"jsonrpc"`
	ID      json.RawMessage `json:"id"`
	Method  string          `json:"method"`
	Params  json.RawMessage `json:"params"`
}

type response struct {
	Version string          `json:"jsonrpc"`
	ID      json.RawMessage `json:"id"`
	Result  json.RawMessage `json:"result,omitempty"`
	Error   *failure        `json:"error,omitempty"`
}

// failure is an error that the client may read.
type failure struct {
	Code    int    `json:"code"`
	Message string `json:"message"`
	Data    any    `json:"data,omitempty"`
}

func (f *failure) Error() string { return f.Message }

func fail(code int, format string, args ...any) *failure {
	return &failure{Code: code, Message: fmt.Sprintf(format, args...)}
}

func refusal(id json.RawMessage, why *failure) *response {
	return &response{Version: "2.0", ID: id, Error: why}
}

// serve returns no answer if the request holds only notifications.
func (s *Server) serve(w http.ResponseWriter, r *http.Request) (status int, answer any) {
	// This comes first, since guard.API lets a GET that asks for a WebSocket in without a key.
	if r.Method != http.MethodPost {
		w.Header().Set("Allow", http.MethodPost)
		return http.StatusMethodNotAllowed, refusal(nil, fail(codeInvalidRequest, "send JSON-RPC by POST"))
	}
	body, err := io.ReadAll(http.MaxBytesReader(w, r.Body, s.MaxBodyBytes))
	if _, tooLarge := errors.AsType[*http.MaxBytesError](err); tooLarge {
		why := fail(codeLimit, "the request is larger than %d KiB: split it", s.MaxBodyBytes>>10)
		return http.StatusRequestEntityTooLarge, refusal(nil, why)
	}
	if err != nil || !json.Valid(body) {
		return http.StatusOK, refusal(nil, fail(codeParse, "the body is not JSON: send a JSON-RPC 2.0 request"))
	}
	ctx, cancel := context.WithTimeout(r.Context(), s.MaxTime)
	defer cancel()
	chain := sync.OnceValues(func() (uint64, error) { return s.chain(ctx, r.PathValue("chainId")) })
	if !bytes.HasPrefix(bytes.TrimSpace(body), []byte("[")) {
		if only := s.answer(ctx, chain, body, false); only != nil {
			return http.StatusOK, only
		}
		return http.StatusOK, nil
	}

	var batch []json.RawMessage
	if err := json.Unmarshal(body, &batch); err != nil || len(batch) == 0 {
		return http.StatusOK, refusal(nil, fail(codeInvalidRequest, "the batch is empty: put a call in it"))
	}
	if len(batch) > maxBatch {
		why := fail(codeLimit, "the batch has more than %d calls: split it", maxBatch)
		return http.StatusRequestEntityTooLarge, refusal(nil, why)
	}
	var responses []*response
	for i, message := range batch {
		// The guard has counted the first call.
		if one := s.answer(ctx, chain, message, i > 0); one != nil {
			responses = append(responses, one)
		}
	}
	if responses == nil {
		return http.StatusOK, nil
	}
	return http.StatusOK, responses
}

// answer returns nil for a notification, which is not run, as no method has an effect.
func (s *Server) answer(ctx context.Context, chain func() (uint64, error), message []byte, spend bool) *response {
	var call request
	err := json.Unmarshal(message, &call)
	if call.ID != nil && bytes.ContainsAny(call.ID[:1], "{[tf") {
		return refusal(nil, fail(codeInvalidRequest, "the id must be a string, a number or null"))
	}
	if err != nil || call.Version != "2.0" || call.Method == "" {
		const form = `{"jsonrpc": "2.0", "id": 1, "method": "…", "params": […]}`
		return refusal(call.ID, fail(codeInvalidRequest, "this is no JSON-RPC call: send %s", form))
	}
	if call.ID == nil {
		return nil
	}
	if spend && guard.ClientOf(ctx).Spend() != nil {
		return refusal(call.ID, fail(codeLimit, "%s", guard.ErrTooFast))
	}
	chainID, err := chain()
	if err != nil {
		return refusal(call.ID, s.public(ctx, err))
	}
	result, err := s.result(ctx, chainID, &call)
	if err != nil {
		return refusal(call.ID, s.public(ctx, err))
	}
	return &response{Version: "2.0", ID: call.ID, Result: result}
}

// result counts what a call reads by itself, since a batch keeps only the answers.
func (s *Server) result(ctx context.Context, chainID uint64, call *request) (json.RawMessage, error) {
	batch := budget.Of(ctx)
	if err := batch.Err(); err != nil {
		return nil, err
	}
	ctx, release := s.Memory.Begin(ctx)
	defer release()
	result, err := s.call(ctx, chainID, call)
	if err != nil {
		return nil, err
	}
	encoded, err := json.Marshal(result)
	if err != nil {
		return nil, err
	}
	return encoded, batch.Answer(0, len(encoded))
}

// public hides the database's errors, which may name hosts.
func (s *Server) public(ctx context.Context, err error) *failure {
	if known, is := errors.AsType[*failure](err); is {
		return known
	}
	if errors.Is(err, budget.ErrTooLarge) {
		return fail(codeLimit, "%s: send fewer calls at once, or ask a node", budget.ErrTooLarge)
	}
	if errors.Is(err, budget.ErrBusy) {
		return fail(codeLimit, "%s", budget.ErrBusy)
	}
	if ctx.Err() != nil {
		return fail(codeLimit, "the request took more than %s: try again, with fewer calls", s.MaxTime)
	}
	s.Log.Error("a JSON-RPC look-up failed", "cause", err)
	return fail(codeInternal, "the database gave no answer: try again, or see the server's log")
}
