package graph

import (
	"context"
	"errors"
	"log/slog"
	"runtime/debug"
	"strconv"

	"github.com/99designs/gqlgen/graphql"
	"github.com/99designs/gqlgen/graphql/errcode"
	"github.com/vektah/gqlparser/v2/gqlerror"

	"github.com/opscope/opscope/graph/internal/budget"
	"github.com/opscope/opscope/internal/store"
)

// The values of an error's extensions.code, beside gqlgen's own for syntax and validation.
const (
	codeBadRequest      = "BAD_REQUEST"
	codeBadArgument     = "BAD_ARGUMENT"
	codeLimitExceeded   = "LIMIT_EXCEEDED"
	codeTooComplex      = "COMPLEXITY_LIMIT_EXCEEDED"
	codeBusy            = "BUSY"
	codeTooSlow         = "TOO_SLOW"
	codeTimeout         = "TIMEOUT"
	codeDropped         = "DROPPED"
	codeIncomplete      = "INCOMPLETE"
	codeNameNotFound    = "NAME_NOT_FOUND"
	codeNameUnavailable = "NAME_UNAVAILABLE"
	codeInternal        = "INTERNAL"
)

func coded(code, format string, args ...any) *gqlerror.Error {
	err := gqlerror.Errorf(format, args...)
	errcode.Set(err, code)
	return err
}

func badArgument(name, format string, args ...any) *gqlerror.Error {
	err := coded(codeBadArgument, "%s "+format, append([]any{name}, args...)...)
	err.Extensions["argument"] = name
	return err
}

func internalError() *gqlerror.Error {
	return coded(codeInternal, "the query could not be answered: try again, and see the server's log for the cause")
}

// public lets only our own errors out: the database's quote SQL.
func public(ctx context.Context, log *slog.Logger, err error) *gqlerror.Error {
	if ours, ok := errors.AsType[*gqlerror.Error](err); ok {
		return ours
	}
	if dropped, ok := errors.AsType[*store.DroppedError](err); ok {
		return coded(codeDropped, "%s", dropped)
	}
	if errors.Is(err, budget.ErrTooLarge) {
		return coded(codeLimitExceeded, "%s: ask for smaller pages or fewer fields, or use SQL", budget.ErrTooLarge)
	}
	if errors.Is(err, budget.ErrBusy) {
		return coded(codeBusy, "%s", budget.ErrBusy)
	}
	if ctx.Err() != nil {
		return coded(codeTimeout, "the query took more than %s: narrow its filter", budget.MaxTime)
	}
	log.Error("a GraphQL query failed", "field", graphql.GetPath(ctx).String(), "error", err)
	return internalError()
}

func hideCauses(log *slog.Logger) graphql.FieldMiddleware {
	return func(ctx context.Context, next graphql.Resolver) (any, error) {
		result, err := next(ctx)
		if err != nil {
			return nil, public(ctx, log, err)
		}
		return result, nil
	}
}

func recoverPanic(log *slog.Logger) graphql.RecoverFunc {
	return func(_ context.Context, cause any) error {
		// The parser panics on a literal beyond int64 that is given for a custom scalar.
		if number, ok := cause.(*strconv.NumError); ok {
			return coded(codeBadArgument, "the number %.80s is too large: write it as a string", number.Num)
		}
		log.Error("a GraphQL query panicked", "cause", cause, "stack", string(debug.Stack()))
		return internalError()
	}
}

// present gives a code to the errors that gqlgen leaves without one.
func present(ctx context.Context, cause error) *gqlerror.Error {
	err, field := graphql.DefaultErrorPresenter(ctx, cause), graphql.GetFieldContext(ctx)
	switch {
	case err.Extensions["code"] != nil:
	case field == nil:
		errcode.Set(err, codeBadRequest)
	case len(err.Path) > len(field.Path()): // the path goes on into an argument
		path := field.Path()
		err = badArgument(err.Path[len(path):].String(), "%s", err.Message)
		err.Path = path
	default:
		errcode.Set(err, codeInternal)
	}
	return err
}
