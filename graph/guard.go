package graph

import (
	"net/http"

	"github.com/opscope/opscope/internal/config"
	"github.com/opscope/opscope/internal/guard"
)

// Guard puts the API's checks of origin, key and rate before another handler.
func Guard(access config.Access, next http.Handler) http.Handler {
	return guard.New(access).Require(guard.Read, next)
}
