package graph

import (
	"context"
	"errors"
	"slices"
	"sync/atomic"
	"time"

	"github.com/99designs/gqlgen/graphql"
	"github.com/vektah/gqlparser/v2/ast"
	"github.com/vektah/gqlparser/v2/gqlerror"

	"github.com/opscope/opscope/graph/internal/budget"
	"github.com/opscope/opscope/graph/internal/failure"
	"github.com/opscope/opscope/graph/internal/feed"
	"github.com/opscope/opscope/graph/internal/limits"
	"github.com/opscope/opscope/graph/internal/model"
	"github.com/opscope/opscope/graph/internal/selection"
	"github.com/opscope/opscope/internal/pause"
	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/internal/store/alertstore"
)

type subscriptions root

type endingKey struct{}

// withEnding lets a subscription end with an error, which a channel cannot carry.
func withEnding(ctx context.Context, next graphql.OperationHandler) graphql.ResponseHandler {
	if graphql.GetOperationContext(ctx).Operation.Operation != ast.Subscription {
		return next(ctx)
	}
	ending := new(atomic.Pointer[gqlerror.Error])
	responses := next(context.WithValue(ctx, endingKey{}, ending))
	return func(ctx context.Context) *graphql.Response {
		if response := responses(ctx); response != nil {
			return response
		}
		if err := ending.Swap(nil); err != nil {
			return &graphql.Response{Errors: gqlerror.List{err}}
		}
		return nil
	}
}

// stream runs a subscription. Its send fails once the client has left.
func stream[T any](ctx context.Context, r *resolver, produce func(send func([]*T) error) error) (<-chan *T, error) {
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
		err := produce(func(items []*T) error {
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

// onChanges streams what the changes of some chains give. Those that wait are told together.
func onChanges[T any](
	ctx context.Context, r *resolver, chainIDs []uint64, tell func([]feed.Change, func([]*T) error) error,
) (<-chan *T, error) {
	changes, err := r.feed.Listen(ctx)
	if err != nil {
		return nil, err
	}
	return stream(ctx, r, func(send func([]*T) error) error {
		for first := range changes {
			unwanted := func(c feed.Change) bool { return chainIDs != nil && !slices.Contains(chainIDs, c.ChainID) }
			if err := tell(slices.DeleteFunc(feed.WithWaiting(first, changes), unwanted), send); err != nil {
				return err
			}
		}
		return failure.TooSlow.Errorf(
			"this client fell more than %d blocks behind: subscribe again, and query what it missed", feed.Backlog,
		)
	})
}

func (x subscriptions) NewOperations(ctx context.Context, where *model.OperationFilter) (<-chan *operation, error) {
	filter, err := filterOf(where)
	if err != nil {
		return nil, err
	}
	sel := selection.Asked(ctx)
	return onChanges(ctx, x.r, filter.ChainIDs, func(changes []feed.Change, send func([]*operation) error) error {
		var news []store.Blocks
		for _, change := range changes {
			if !change.Retracted {
				news = append(news, change.Blocks)
			}
		}
		if len(news) == 0 {
			return nil
		}
		present, err := withFirst(x.r.openAccount(ctx), filter, where)
		if err != nil {
			return err
		}
		return x.sendOperations(ctx, operations.All().MatchingIn(present, news), sel, send)
	})
}

// sendOperations reads fewer at once where they are large, and fails only at one that is too large alone.
func (x subscriptions) sendOperations(
	ctx context.Context, query *store.Query, sel selection.Set, send func([]*operation) error,
) error {
	var after *store.Cursor
	sendNext := func(count int) (more bool, err error) {
		ctx, release := x.r.memory.Begin(ctx)
		defer release()
		ctx = x.r.openAccount(ctx)
		edges, err := store.ReadOldest(ctx, x.r.db, query, operations.columns(sel.Names()), after, count)
		if err != nil || len(edges) == 0 {
			return false, err
		}
		if err := x.r.describeOperations(ctx, nodesOf(edges), sel); err != nil {
			return false, err
		}
		after = &edges[len(edges)-1].Cursor
		return len(edges) == count, send(nodesOf(edges))
	}
	const most = 500
	for count := most; ; {
		switch more, err := sendNext(count); {
		case errors.Is(err, budget.ErrTooLarge) && count > 1:
			count = max(1, count/8)
		case err != nil || !more:
			return err
		default:
			count = min(most, 2*count)
		}
	}
}

func (x subscriptions) Retractions(ctx context.Context, chainIDs []uint64) (<-chan *model.Retraction, error) {
	return onChanges(ctx, x.r, chainIDs, func(changes []feed.Change, send func([]*model.Retraction) error) error {
		var retractions []*model.Retraction
		for _, c := range changes {
			if c.Retracted {
				retraction := &model.Retraction{ChainID: c.ChainID, FromBlock: c.From, ToBlock: c.To}
				retractions = append(retractions, retraction)
			}
		}
		return send(retractions)
	})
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
	return stream(ctx, x.r, func(send func([]*model.Alert) error) (err error) {
		for err == nil && pause.Sleep(ctx, time.Second) {
			var news []*model.Alert
			if news, err = changed(); err == nil {
				err = send(news)
			}
		}
		return err
	})
}
