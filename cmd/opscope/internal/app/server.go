package app

import (
	"cmp"
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"net"
	"net/http"
	"sync/atomic"
	"syscall"
	"time"

	"github.com/opscope/opscope/cmd/opscope/internal/web"
	"github.com/opscope/opscope/graph"
	"github.com/opscope/opscope/internal/config"
	"github.com/opscope/opscope/internal/guard"
	"github.com/opscope/opscope/internal/metrics"
	"github.com/opscope/opscope/watch"
)

// server is a role's HTTP side. It answers from the start, and says that it is
// ready once the role has what it needs.
type server struct {
	address *net.TCPAddr
	access  config.Access
	guard   *guard.Guard
	sqlLink string // opens the SQL page; empty if there is none to print
	routes  *http.ServeMux
	checks  atomic.Pointer[[]func(context.Context) error]
}

func newServer(access config.Access) *server {
	access.SQLToken = rand.Text() // of use only once it is printed
	s := &server{access: access, guard: guard.New(access), routes: http.NewServeMux()}
	s.routes.Handle("/metrics", s.guard.Require(guard.Read, metrics.Handler()))
	s.routes.HandleFunc("/healthz", func(w http.ResponseWriter, _ *http.Request) { fmt.Fprintln(w, "ok") })
	s.routes.HandleFunc("/readyz", s.readyz)
	return s
}

func (s *server) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	if _, pattern := s.routes.Handler(r); pattern == "" && s.checks.Load() == nil {
		w.Header().Set("Retry-After", "1")
		http.Error(w, "opscope is starting", http.StatusServiceUnavailable)
		return
	}
	s.routes.ServeHTTP(w, r)
}

func (s *server) ready(checks ...func(context.Context) error) { s.checks.Store(&checks) }

// unready is a reason that anyone may read. Other errors may name hosts.
type unready string

func (u unready) Error() string { return string(u) }

func (s *server) readyz(w http.ResponseWriter, r *http.Request) {
	checks := s.checks.Load()
	if checks == nil {
		http.Error(w, "starting", http.StatusServiceUnavailable)
		return
	}
	ctx, cancel := context.WithTimeout(r.Context(), 3*time.Second)
	defer cancel()
	for _, check := range *checks {
		if err := check(ctx); err != nil {
			reason, _ := errors.AsType[unready](err)
			http.Error(w, cmp.Or(string(reason), "ClickHouse or Kafka does not answer"), http.StatusServiceUnavailable)
			return
		}
	}
	fmt.Fprintln(w, "ok")
}

// forHosts refuses the host names that were not allowed: always on loopback, and elsewhere once one is named.
func (s *server) forHosts(loopback bool) http.Handler {
	guarded := s.guard.OwnHost(s)
	if loopback {
		return guarded
	}
	if len(s.access.Hosts) == 0 {
		return s
	}
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		switch r.URL.Path {
		case "/healthz", "/readyz", "/metrics": // probes and Prometheus come by a service's name
			s.ServeHTTP(w, r)
		default:
			guarded.ServeHTTP(w, r)
		}
	})
}

func (s *server) listen(ctx context.Context, address string) (stop func(), err error) {
	listener, err := new(net.ListenConfig).Listen(ctx, "tcp", address)
	switch {
	case errors.Is(err, syscall.EADDRINUSE):
		return nil, fmt.Errorf(
			"%s is already in use: stop what listens there, or choose another address with --listen", address,
		)
	case err != nil:
		return nil, fmt.Errorf("%w: give --listen as host:port, such as 127.0.0.1:8080", err)
	}
	s.address = listener.Addr().(*net.TCPAddr)
	handler := s.forHosts(s.address.IP.IsLoopback())
	return serveLimited(ctx, listener, handler, maxConnections), nil
}

func (a *App) serveAPI(s *server, db *database) {
	s.routes.Handle("/", web.Handler())
	api := graph.Handler(graph.Options{
		DB: db, Log: a.log, Names: a.config.Names, Writes: &a.writes, AlertKinds: watch.AlertKinds(),
	})
	s.routes.Handle("/graphql", s.guard.API(api))
	s.routes.Handle("/rpc/{chainId...}", s.guard.Require(guard.Read, api))
	if s.access.IsOpen() && !s.isLocal() {
		a.log.Warn("anyone who can reach this address can query it: set OPSCOPE_API_KEY",
			"listen", a.config.Listen)
	}
	if len(s.access.ProjectKeys) > 0 && len(s.access.Keys)+len(s.access.SQLKeys) == 0 {
		a.log.Warn("only projects have keys, so nobody can read the rest: set OPSCOPE_API_KEY for yourself")
	}
	if a.config.LogFormat == "json" {
		a.log.Info("serving", "url", "http://"+s.address.String())
		return
	}
	banner := fmt.Sprintf("\n  opscope is at http://%s\n", s.address)
	if s.sqlLink != "" {
		banner += fmt.Sprintf("  Its SQL page is at %s\n", s.sqlLink)
	}
	fmt.Fprintf(
		a.screen,
		"%s  Try: curl http://%s/graphql -H 'Content-Type: application/json' -d '{\"query\": \"%s\"}'\n\n",
		banner,
		s.address,
		"{ userOperations(first: 3) { nodes { chainId hash sender actualGasCost } } }",
	)
}

// isLocal reports whether the settings are those of a server for one machine. It gives no right to anyone.
func (s *server) isLocal() bool { return s.address.IP.IsLoopback() && len(s.access.Hosts) == 0 }
