package graph

import (
	"log/slog"
	"net/http"
	"sync/atomic"
	"time"

	"github.com/99designs/gqlgen/graphql/handler"
	"github.com/99designs/gqlgen/graphql/handler/extension"
	"github.com/99designs/gqlgen/graphql/handler/lru"
	"github.com/99designs/gqlgen/graphql/handler/transport"
	"github.com/ClickHouse/clickhouse-go/v2"
	"github.com/coder/websocket"
	"github.com/vektah/gqlparser/v2/ast"

	"github.com/opscope/opscope/graph/internal/budget"
	"github.com/opscope/opscope/graph/internal/bundlerrpc"
	"github.com/opscope/opscope/graph/internal/cache"
	"github.com/opscope/opscope/graph/internal/exec"
	"github.com/opscope/opscope/graph/internal/failure"
	"github.com/opscope/opscope/graph/internal/limits"
	"github.com/opscope/opscope/graph/internal/names"
	"github.com/opscope/opscope/graph/internal/sse"
	"github.com/opscope/opscope/internal/changes"
	"github.com/opscope/opscope/internal/config"
	"github.com/opscope/opscope/internal/ledger"
	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/internal/store/claimstore"
)

// Options configures Handler.
type Options struct {
	DB clickhouse.Conn
	// Log gets the causes of failures, which clients are not told. It may be nil.
	Log *slog.Logger
	// Writes tells of the writes in this process. Without it, no answer is kept.
	Writes *store.Writes
	// Names says where wallets' names are looked up. With the zero value, none is.
	Names config.Names
	// AlertKinds are those that a filter may name.
	AlertKinds []string
}

// Handler serves GraphQL by GET, POST, SSE and WebSocket. Where an http.ServeMux
// mounts it at "/rpc/{chainId...}", it answers ERC-7769's look-ups instead.
// Whoever mounts it must check origins and keys.
func Handler(o Options) http.Handler {
	if o.Log == nil {
		o.Log = slog.Default()
	}
	db := limits.ShareDB(o.DB)
	r := &resolver{
		db:       db,
		progress: claimstore.NewProgress(db),
		ledger:   ledger.New(db),
		feed:     changes.New(db, o.Writes),
		names:    names.New(o.Names, o.Log),
		log:      o.Log,
		memory:   budget.NewPool(),

		alertKinds:  o.AlertKinds,
		walletPages: newWalletPages(db),
	}
	schema := exec.NewExecutableSchema(exec.Config{Resolvers: root{r}})
	server := handler.New(schema)
	server.AddTransport(transport.Websocket{
		Implementation: transport.CoderWebsocketImplementation{
			AcceptOptions: websocket.AcceptOptions{InsecureSkipVerify: true},
		},
		InitFunc: limits.AuthorizeSocket, InitTimeout: 10 * time.Second,
		PayloadReadLimit:      new(int64(limits.MaxBodyBytes)),
		KeepAlivePingInterval: 20 * time.Second, PingPongInterval: 20 * time.Second,
	})
	server.AddTransport(transport.SSE{KeepAlivePingInterval: 20 * time.Second})
	server.AddTransport(transport.GET{})
	server.AddTransport(transport.POST{})
	server.SetParserTokenLimit(limits.MaxTokens)
	server.SetQueryCache(lru.New[*ast.QueryDocument](100))
	server.Use(extension.Introspection{})
	server.Use(limits.Shape{})
	server.Use(limits.AnswerAtOnce{Schema: schema.Schema()})
	sizes := limits.Size{Memory: r.memory, Log: o.Log}
	server.AroundOperations(withEnding)
	server.AroundOperations(sizes.HoldAnswers)
	server.AroundOperations(limits.Operation)
	server.AroundOperations(cache.New(o.Writes).Share)
	server.AroundResponses(sizes.LimitAnswer)
	server.AroundResponses(r.withAccount)
	server.AroundFields(limits.CountField)
	server.AroundFields(failure.HideCauses(o.Log))
	server.AroundFields(r.confineToProject(schema.Schema()))
	server.AroundFields(r.checkProject)
	server.AroundFields(r.checkKinds)
	server.SetRecoverFunc(failure.RecoverPanic(o.Log))
	server.SetErrorPresenter(failure.Present)
	return r.withBundlerLookups(sse.Resumable(limits.Requests(server)))
}

type resolver struct {
	db            clickhouse.Conn
	progress      *claimstore.Progress
	ledger        *ledger.Reader
	feed          *changes.Feed
	names         *names.Resolver
	memory        *budget.Pool
	walletPages   *walletPages
	subscriptions atomic.Int64
	log           *slog.Logger
	alertKinds    []string
}

// The root that gqlgen asks for each type's resolver is apart, since Query has fields of the same names.
type root struct{ r *resolver }

func (x root) Query() exec.QueryResolver { return x.r }

func (x root) Subscription() exec.SubscriptionResolver { return subscriptions(x) }

func (x root) Wallet() exec.WalletResolver { return walletResolver(x) }

func (x root) Paymaster() exec.PaymasterResolver { return paymasterResolver(x) }

func (x root) Factory() exec.FactoryResolver { return factoryResolver(x) }

func (x root) Bundler() exec.BundlerResolver { return bundlerResolver(x) }

func (x root) App() exec.AppResolver { return appResolver(x) }

func (root) Change() exec.ChangeResolver { return changeResolver{} }

func (root) Deposit() exec.DepositResolver { return depositResolver{} }

// withBundlerLookups adds ERC-7769's route, which shares GraphQL's limits and its turns at the database.
func (r *resolver) withBundlerLookups(next http.Handler) http.Handler {
	server := &bundlerrpc.Server{
		DB:           r.db,
		Progress:     r.progress,
		Memory:       r.memory,
		Log:          r.log,
		MaxBodyBytes: limits.MaxBodyBytes,
		MaxTime:      budget.MaxTime,
	}
	return server.Before(next)
}
