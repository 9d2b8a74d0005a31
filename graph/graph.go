// Package graph answers GraphQL queries from the ClickHouse views.
package graph

//go:generate go tool gqlgen generate

import (
	"log/slog"
	"net/http"

	"github.com/99designs/gqlgen/graphql/handler"
	"github.com/99designs/gqlgen/graphql/handler/extension"
	"github.com/99designs/gqlgen/graphql/handler/transport"
	"github.com/ClickHouse/clickhouse-go/v2"

	"github.com/opscope/opscope/graph/internal/exec"
	"github.com/opscope/opscope/internal/ledger"
	"github.com/opscope/opscope/internal/store"
)

// Options configures Handler.
type Options struct {
	DB clickhouse.Conn
	// Log gets the causes of failures, which clients are not told. It may be nil.
	Log *slog.Logger
}

// Handler serves GraphQL by GET and POST.
func Handler(o Options) http.Handler {
	if o.Log == nil {
		o.Log = slog.Default()
	}
	server := handler.New(exec.NewExecutableSchema(exec.Config{
		Resolvers:  &resolver{db: o.DB, progress: store.NewProgress(o.DB), ledger: ledger.New(o.DB)},
		Complexity: costs(),
	}))
	server.AddTransport(transport.GET{})
	server.AddTransport(transport.POST{})
	server.SetParserTokenLimit(maxTokens)
	server.Use(extension.Introspection{})
	server.Use(extension.FixedComplexityLimit(maxComplexity))
	server.AroundFields(hideCauses(o.Log))
	server.SetRecoverFunc(recoverPanic(o.Log))
	server.SetErrorPresenter(present)
	return limitRequests(server)
}

type resolver struct {
	db       clickhouse.Conn
	progress *store.Progress
	ledger   *ledger.Reader
}

func (r *resolver) Query() exec.QueryResolver { return r }
