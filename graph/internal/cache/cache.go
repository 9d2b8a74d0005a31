// Package cache gives equal queries one answer.
package cache

import (
	"context"
	"encoding/json"
	"sync"
	"time"

	"github.com/99designs/gqlgen/graphql"
	"github.com/vektah/gqlparser/v2/ast"
	"golang.org/x/sync/singleflight"

	"github.com/opscope/opscope/internal/guard"
	"github.com/opscope/opscope/internal/store"
)

const (
	// cacheExpiry bounds how late an answer sees the clock, and the writes of other processes.
	cacheExpiry = time.Second
	cacheBytes  = 16 << 20
)

// cache gives equal queries one answer, until it expires or the process learns of a write.
type cache struct {
	writes *store.Writes

	mu      sync.Mutex
	current *answers
}

// answers are those that were begun since the cache was last emptied.
type answers struct {
	since   time.Time
	written <-chan struct{}
	reading singleflight.Group
	kept    map[string]*graphql.Response // guarded by the cache's mu, as bytes is
	bytes   int
}

// New makes one that keeps nothing if writes is nil.
func New(writes *store.Writes) *cache { return &cache{writes: writes} }

func (c *cache) find(request string) (*answers, *graphql.Response) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if written := c.writes.Next(); c.current == nil || c.current.written != written ||
		time.Since(c.current.since) > cacheExpiry {
		c.current = &answers{since: time.Now(), written: written, kept: map[string]*graphql.Response{}}
	}
	return c.current, c.current.kept[request]
}

func (c *cache) keep(a *answers, request string, response *graphql.Response) {
	c.mu.Lock()
	defer c.mu.Unlock()
	size := len(request) + cap(response.Data)
	if c.writes != nil && len(response.Errors) == 0 && a.bytes+size <= cacheBytes {
		a.kept[request] = response
		a.bytes += size
	}
}

// answer returns a response that is shared, and must not be changed.
func (c *cache) answer(ctx context.Context, request string, read graphql.ResponseHandler) *graphql.Response {
	for {
		a, kept := c.find(request)
		if kept != nil {
			return kept
		}
		shared, err, _ := a.reading.Do(request, func() (any, error) {
			response := read(ctx)
			if response != nil { // it is nil if the client has left before the reading began
				c.keep(a, request, response)
			}
			return response, ctx.Err()
		})
		if isAnothersFailure := err != nil && ctx.Err() == nil; !isAnothersFailure {
			return shared.(*graphql.Response)
		}
	}
}

// Share runs after the checks of access and limits. A project's keys share only among themselves.
func (c *cache) Share(ctx context.Context, next graphql.OperationHandler) graphql.ResponseHandler {
	operation := graphql.GetOperationContext(ctx)
	responses := next(ctx)
	project := guard.ClientOf(ctx).Project()
	request, err := json.Marshal([]any{project, operation.RawQuery, operation.OperationName, operation.Variables})
	if err != nil || operation.Operation.Operation != ast.Query {
		return responses
	}
	answered := false // a stream's transport asks until it gets nil
	return func(ctx context.Context) *graphql.Response {
		if answered {
			return nil
		}
		answered = true
		return c.answer(ctx, string(request), responses)
	}
}
