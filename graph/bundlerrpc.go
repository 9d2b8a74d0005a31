package graph

import (
	"net/http"

	"github.com/opscope/opscope/graph/internal/budget"
	"github.com/opscope/opscope/graph/internal/bundlerrpc"
)

// withBundlerLookups adds ERC-7769's route, which shares GraphQL's limits and its turns at the database.
func (r *resolver) withBundlerLookups(next http.Handler) http.Handler {
	server := &bundlerrpc.Server{
		DB:           r.db,
		Progress:     r.progress,
		Memory:       r.memory,
		Log:          r.log,
		MaxBodyBytes: maxBodyBytes,
		MaxTime:      budget.MaxTime,
	}
	return server.Before(next)
}
