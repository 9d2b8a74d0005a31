// Package limits bounds what a request may ask, read and hold.
package limits

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"io"
	"net/http"
	"strings"

	"github.com/99designs/gqlgen/graphql"
	"github.com/99designs/gqlgen/graphql/handler/transport"
	"github.com/vektah/gqlparser/v2/ast"
	"github.com/vektah/gqlparser/v2/gqlerror"

	"github.com/opscope/opscope/graph/internal/budget"
	"github.com/opscope/opscope/graph/internal/failure"
	"github.com/opscope/opscope/internal/guard"
)

const (
	MaxBodyBytes     = 128 << 10
	MaxTokens        = 5_000
	maxDepth         = 10
	MaxPageSize      = 1_000
	MaxChanges       = 10_000 // in a page
	MaxListed        = 1_000  // chains or addresses in one argument
	MaxBuckets       = 10_000
	MaxSkipped       = 200_000 // buckets
	MaxTopUpDays     = 3_650
	MaxSubscriptions = 1_000

	// A field costs 1 for each item that has it, and a trip to the database queryCost.
	maxComplexity     = budget.MaxFields
	queryCost         = 4_000
	introspectionCost = 200
	usualList         = 5 // the length assumed of a list that has no pages
)

// Requests bounds a request's size.
func Requests(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if !strings.EqualFold(r.Header.Get("Upgrade"), "websocket") {
			r.Header.Del("Upgrade") // such as h2c, for which gqlgen would refuse a plain request
		}
		body, err := io.ReadAll(http.MaxBytesReader(w, r.Body, MaxBodyBytes))
		_, tooLarge := errors.AsType[*http.MaxBytesError](err)
		switch {
		case tooLarge || len(r.URL.RawQuery) > MaxBodyBytes:
			refuse(
				w,
				http.StatusRequestEntityTooLarge,
				failure.LimitExceeded.Errorf("the request is larger than %d KiB: split it", MaxBodyBytes>>10),
			)
		case err != nil:
			refuse(w, http.StatusBadRequest, failure.BadRequest.Errorf(
				"the body broke off or was too slow: send it again",
			))
		case !(transport.GET{}).Supports(r) && !(transport.POST{}).Supports(r) && r.Header.Get("Upgrade") == "":
			refuse(
				w,
				http.StatusBadRequest,
				failure.BadRequest.Errorf(
					`POST {"query": "…"} with Content-Type: application/json, or GET with ?query=…`,
				),
			)
		case r.Method == http.MethodPost && !json.Valid(body):
			refuse(w, http.StatusBadRequest, failure.BadRequest.Errorf(`the body is not JSON: send {"query": "…"}`))
		case bytes.HasPrefix(bytes.TrimSpace(body), []byte("[")):
			const cure = "a list of requests is not taken: " +
				"turn your client's batching off, or join the queries with aliases"
			refuse(w, http.StatusBadRequest, failure.BadRequest.Errorf(cure))
		default:
			w.Header().Set("X-Accel-Buffering", "no") // or nginx would hold a subscription's events back
			r.Body = io.NopCloser(bytes.NewReader(body))
			next.ServeHTTP(w, r)
		}
	})
}

func refuse(w http.ResponseWriter, status int, err *gqlerror.Error) {
	w.Header().Set("Content-Type", "application/json")
	w.WriteHeader(status)
	_ = json.NewEncoder(w).Encode(graphql.Response{Errors: gqlerror.List{err}})
}

// Operation bounds a query's time, and the rate of those on one WebSocket.
func Operation(ctx context.Context, next graphql.OperationHandler) graphql.ResponseHandler {
	fail := func(err *gqlerror.Error) graphql.ResponseHandler {
		return graphql.OneShot(&graphql.Response{Errors: gqlerror.List{err}})
	}
	operation, onSocket := graphql.GetOperationContext(ctx), ctx.Value(socketKey{}) != nil
	if onSocket && guard.ClientOf(ctx).Spend() != nil {
		return fail(failure.Code(guard.ErrTooFast.Code).Errorf("%s", guard.ErrTooFast))
	}
	if operation.Operation.Operation == ast.Subscription {
		if !onSocket && !strings.Contains(operation.Headers.Get("Accept"), "text/event-stream") {
			return fail(
				failure.BadRequest.Errorf("a subscription needs a WebSocket, or Accept: text/event-stream"),
			)
		}
		return next(ctx)
	}
	responses := next(ctx)
	return func(ctx context.Context) *graphql.Response {
		ctx, cancel := context.WithTimeout(ctx, budget.MaxTime)
		defer cancel()
		return responses(ctx)
	}
}

// Shape refuses a query that is too deep or too costly. gqlgen's own limit
// cannot tell a field that is read once for a page from one that is read per item.
type Shape struct{}

func (Shape) ExtensionName() string { return "ShapeLimits" }

func (Shape) Validate(graphql.ExecutableSchema) error { return nil }

func (Shape) MutateOperationContext(_ context.Context, operation *graphql.OperationContext) *gqlerror.Error {
	m := meter{variables: operation.Variables}
	switch m.walk(operation.Operation.SelectionSet, 1, 1); {
	case m.depth > maxDepth:
		return failure.LimitExceeded.Errorf("the query is more than %d fields deep: split it", maxDepth)
	case m.cost > maxComplexity:
		return failure.TooComplex.Errorf(
			"the query costs more than %d: ask for fewer fields or smaller pages, or split it", maxComplexity,
		)
	}
	return nil
}

type meter struct {
	variables   map[string]any
	cost, depth int
}

// walk stops at the limits, so that fragments cannot make it slow.
func (m *meter) walk(set ast.SelectionSet, items, depth int) {
	for _, selection := range set {
		if m.cost++; m.cost > maxComplexity || m.depth > maxDepth {
			return
		}
		switch s := selection.(type) {
		case *ast.InlineFragment:
			m.walk(s.SelectionSet, items, depth)
		case *ast.FragmentSpread:
			m.walk(s.Definition.SelectionSet, items, depth)
		case *ast.Field:
			m.field(s, items, depth)
		}
	}
}

func (m *meter) field(f *ast.Field, items, depth int) {
	if f.Name == "__schema" || f.Name == "__type" || strings.HasPrefix(f.ObjectDefinition.Name, "__") {
		m.cost += introspectionCost
		m.walk(f.SelectionSet, 1, depth)
		return
	}
	m.cost, m.depth = m.cost+items, max(m.depth, depth)
	below := items
	switch {
	case len(f.SelectionSet) == 0 || f.Name == "nodes" || f.Name == "pageInfo":
	case f.Definition.Arguments.ForName("first") != nil:
		// A page size out of range is left for the resolver to refuse by name.
		first, err := graphql.UnmarshalInt(m.argument(f, "first"))
		if err != nil || first <= 0 || first > MaxPageSize && f.Name != "changes" || first > MaxChanges {
			first = 100
		}
		m.cost, below = m.cost+queryCost*items, items*first
	case f.Definition.Type.Elem != nil:
		m.cost, below = m.cost+queryCost, items*usualList
	default:
		m.cost += queryCost
	}
	m.walk(f.SelectionSet, below, depth+1)
}

func (m *meter) argument(f *ast.Field, name string) any {
	value := f.Definition.Arguments.ForName(name).DefaultValue
	if given := f.Arguments.ForName(name); given != nil {
		value = given.Value
	}
	parsed, _ := value.Value(m.variables)
	return parsed
}
