package graph

import (
	"context"
	"slices"
	"sync/atomic"
	"time"

	"github.com/99designs/gqlgen/graphql"
	"github.com/vektah/gqlparser/v2/ast"
	"github.com/vektah/gqlparser/v2/gqlerror"

	"github.com/opscope/opscope/graph/internal/failure"
	"github.com/opscope/opscope/graph/internal/limits"
	"github.com/opscope/opscope/graph/internal/model"
	"github.com/opscope/opscope/graph/internal/selection"
	"github.com/opscope/opscope/internal/pause"
	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/internal/store/alertstore"
)

type subscriptions root

type endingKey struct{}

// withEnding lets a subscription end with an error, which a channel cannot carry. It also ends `changes` at an
// event that has failed, since its client would go on without that.
func withEnding(ctx context.Context, next graphql.OperationHandler) graphql.ResponseHandler {
	request := graphql.GetOperationContext(ctx)
	if request.Operation.Operation != ast.Subscription {
		return next(ctx)
	}
	root := selection.Set{Fields: graphql.CollectFields(request, request.Operation.SelectionSet, nil)}
	ending := new(atomic.Pointer[gqlerror.Error])
	responses := next(context.WithValue(ctx, endingKey{}, ending))
	hasFailed := false
	return func(ctx context.Context) *graphql.Response {
		if hasFailed {
			return nil
		}
		if response := responses(ctx); response != nil {
			hasFailed = len(response.Errors) > 0 && root.Has("changes")
			return response
		}
		if err := ending.Swap(nil); err != nil {
			return &graphql.Response{Errors: gqlerror.List{err}}
		}
		return nil
	}
}

// stream runs a subscription. Its send fails once the client has left.
func stream[T any](ctx context.Context, r *resolver, produce func(send func(...*T) error) error) (<-chan *T, error) {
	if r.subscriptions.Add(1) > limits.MaxSubscriptions {
		r.subscriptions.Add(-1)
		return nil, failure.Busy.Errorf(
			"the server has %d subscriptions, which is its limit: try again later", limits.MaxSubscriptions,
		)
	}
	out := make(chan *T)
	go func() {
		defer r.subscriptions.Add(-1)
		defer close(out)
		err := produce(func(items ...*T) error {
			for _, item := range items {
				select {
				case out <- item:
				case <-ctx.Done():
				}
			}
			return ctx.Err()
		})
		if ctx.Err() == nil {
			ctx.Value(endingKey{}).(*atomic.Pointer[gqlerror.Error]).Store(failure.Public(ctx, r.log, err))
		}
	}()
	return out, nil
}

// AlertChanges looks some minutes back, since a watcher's clock may differ from ours.
func (x subscriptions) AlertChanges(ctx context.Context, where *model.AlertFilter) (<-chan *model.Alert, error) {
	var sent map[string]bool // whether each was resolved
	columns := alerts.columns(selection.Asked(ctx).Names("id", "resolvedAt"))
	changed := func() ([]*model.Alert, error) {
		recent, err := store.Read(ctx, x.r.db, alertstore.ChangedWithin(alertsWhere(where), 5*time.Minute), columns)
		before := sent
		sent = map[string]bool{}
		return slices.DeleteFunc(recent, func(a *model.Alert) bool {
			resolved, known := before[a.ID]
			sent[a.ID] = a.ResolvedAt != nil
			return known && resolved == sent[a.ID]
		}), err
	}
	if _, err := changed(); err != nil {
		return nil, err
	}
	return stream(ctx, x.r, func(send func(...*model.Alert) error) (err error) {
		for err == nil && pause.Sleep(ctx, time.Second) {
			var news []*model.Alert
			if news, err = changed(); err == nil {
				err = send(news...)
			}
		}
		return err
	})
}
