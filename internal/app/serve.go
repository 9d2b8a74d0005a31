package app

import (
	"context"
	"errors"
	"fmt"
	"net"
	"net/http"
	"syscall"
	"time"

	"github.com/opscope/opscope/graph"
	"github.com/opscope/opscope/internal/web"
)

func (a *App) listen(ctx context.Context) (net.Listener, error) {
	listener, err := new(net.ListenConfig).Listen(ctx, "tcp", a.config.Listen)
	switch {
	case errors.Is(err, syscall.EADDRINUSE):
		return nil, fmt.Errorf("%s is already in use: stop what listens there, or choose another address with --listen", a.config.Listen)
	case err != nil:
		return nil, fmt.Errorf("%w: give --listen as host:port, such as 127.0.0.1:8080", err)
	}
	return listener, nil
}

func (a *App) serve(ctx context.Context, listener net.Listener, db *database) error {
	routes := http.NewServeMux()
	routes.Handle("/", web.Handler())
	routes.Handle("/graphql", graph.Handler(graph.Options{DB: db, Log: a.log}))
	routes.HandleFunc("/healthz", func(w http.ResponseWriter, _ *http.Request) { fmt.Fprintln(w, "ok") })
	fmt.Fprintf(a.screen, "\n  opscope is at http://%s\n  Try: curl http://%[1]s/graphql -H 'Content-Type: application/json' -d '{\"query\": \"%s\"}'\n\n",
		listener.Addr(), "{ userOperations(first: 3) { nodes { chainId hash sender actualGasCost } } }")

	server := &http.Server{Handler: routes, ReadHeaderTimeout: 10 * time.Second, IdleTimeout: 2 * time.Minute,
		BaseContext: func(net.Listener) context.Context { return ctx }}
	defer context.AfterFunc(ctx, func() { _ = server.Close() })()
	return unlessStopped(ctx, server.Serve(listener))
}
