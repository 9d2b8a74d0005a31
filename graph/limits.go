package graph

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
	"github.com/opscope/opscope/internal/guard"
)

const (
	maxBodyBytes     = 128 << 10
	maxTokens        = 5_000
	maxDepth         = 10
	maxPageSize      = 1_000
	maxListed        = 1_000 // chains or addresses in one argument
	maxBuckets       = 10_000
	maxTopUpDays     = 3_650
	maxSubscriptions = 1_000

	// A field costs 1 for each item that has it, and a trip to the database queryCost.
	maxComplexity     = budget.MaxFields
	queryCost         = 4_000
	introspectionCost = 200
	usualList         = 5 // the length assumed of a list that has no pages
)

// limitRequests bounds a request's size.
func limitRequests(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if !strings.EqualFold(r.Header.Get("Upgrade"), "websocket") {
			r.Header.Del("Upgrade") // such as h2c, for which gqlgen would refuse a plain request
		}
		body, err := io.ReadAll(http.MaxBytesReader(w, r.Body, maxBodyBytes))
		_, tooLarge := errors.AsType[*http.MaxBytesError](err)
		switch {
		case tooLarge || len(r.URL.RawQuery) > maxBodyBytes:
			refuse(
				w,
				http.StatusRequestEntityTooLarge,
				coded(codeLimitExceeded, "the request is larger than %d KiB: split it", maxBodyBytes>>10),
			)
		case err != nil:
			refuse(w, http.StatusBadRequest, coded(codeBadRequest, "the body broke off or was too slow: send it again"))
		case !(transport.GET{}).Supports(r) && !(transport.POST{}).Supports(r) && r.Header.Get("Upgrade") == "":
			refuse(
				w,
				http.StatusBadRequest,
				coded(codeBadRequest, `POST {"query": "…"} with Content-Type: application/json, or GET with ?query=…`),
			)
		case r.Method == http.MethodPost && !json.Valid(body):
			refuse(w, http.StatusBadRequest, coded(codeBadRequest, `the body is not JSON: send {"query": "…"}`))
		case bytes.HasPrefix(bytes.TrimSpace(body), []byte("[")):
			const cure = "a list of requests is not taken: " +
				"turn your client's batching off, or join the queries with aliases"
			refuse(w, http.StatusBadRequest, coded(codeBadRequest, cure))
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

// limitOperation bounds a query's time, and the rate of those on one WebSocket.
func limitOperation(ctx context.Context, next graphql.OperationHandler) graphql.ResponseHandler {
	fail := func(err *gqlerror.Error) graphql.ResponseHandler {
		return graphql.OneShot(&graphql.Response{Errors: gqlerror.List{err}})
	}
	operation, onSocket := graphql.GetOperationContext(ctx), ctx.Value(socketKey{}) != nil
	if onSocket && guard.ClientOf(ctx).Spend() != nil {
		return fail(coded(guard.ErrTooFast.Code, "%s", guard.ErrTooFast))
	}
	if operation.Operation.Operation == ast.Subscription {
		if !onSocket && !strings.Contains(operation.Headers.Get("Accept"), "text/event-stream") {
			return fail(
				coded(codeBadRequest, "a subscription needs a WebSocket, or a POST with Accept: text/event-stream"),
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

// shapeLimits refuses a query that is too deep or too costly. gqlgen's own limit
// cannot tell a field that is read once for a page from one that is read per item.
type shapeLimits struct{}

func (shapeLimits) ExtensionName() string                   { return "ShapeLimits" }
func (shapeLimits) Validate(graphql.ExecutableSchema) error { return nil }

func (shapeLimits) MutateOperationContext(_ context.Context, operation *graphql.OperationContext) *gqlerror.Error {
	m := meter{variables: operation.Variables}
	switch m.walk(operation.Operation.SelectionSet, 1, 1); {
	case m.depth > maxDepth:
		return coded(codeLimitExceeded, "the query is more than %d fields deep: split it", maxDepth)
	case m.cost > maxComplexity:
		return coded(
			codeTooComplex,
			"the query costs more than %d: ask for fewer fields or smaller pages, or split it",
			maxComplexity,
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
		if err != nil || first <= 0 || first > maxPageSize {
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
