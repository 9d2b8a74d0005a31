// Package failure has the errors that clients are told, and keeps all others from them.
package failure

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

// Code is the value of an error's extensions.code.
type Code string

// The codes, beside gqlgen's own for syntax and validation.
const (
	BadRequest      Code = "BAD_REQUEST"
	codeBadArgument Code = "BAD_ARGUMENT"
	LimitExceeded   Code = "LIMIT_EXCEEDED"
	TooComplex      Code = "COMPLEXITY_LIMIT_EXCEEDED"
	Forbidden       Code = "FORBIDDEN"
	Busy            Code = "BUSY"
	codeTimeout     Code = "TIMEOUT"
	Dropped         Code = "DROPPED"
	Incomplete      Code = "INCOMPLETE"
	NameNotFound    Code = "NAME_NOT_FOUND"
	NameUnavailable Code = "NAME_UNAVAILABLE"
	codeInternal    Code = "INTERNAL"
)

// Errorf makes an error that the client is told.
func (code Code) Errorf(format string, args ...any) *gqlerror.Error {
	err := gqlerror.Errorf(format, args...)
	errcode.Set(err, string(code))
	return err
}

// BadArgument names an argument, which format follows.
func BadArgument(name, format string, args ...any) *gqlerror.Error {
	err := codeBadArgument.Errorf("%s "+format, append([]any{name}, args...)...)
	err.Extensions["argument"] = name
	return err
}

func internalError() *gqlerror.Error {
	return codeInternal.Errorf("the query could not be answered: try again, and see the server's log for the cause")
}

// Public lets only our own errors out: the database's quote SQL.
func Public(ctx context.Context, log *slog.Logger, err error) *gqlerror.Error {
	if ours, ok := errors.AsType[*gqlerror.Error](err); ok {
		return ours
	}
	if dropped, ok := errors.AsType[*store.DroppedError](err); ok {
		return Dropped.Errorf("%s", dropped)
	}
	if errors.Is(err, budget.ErrTooLarge) {
		return LimitExceeded.Errorf("%s: ask for smaller pages or fewer fields, or use SQL", budget.ErrTooLarge)
	}
	if errors.Is(err, budget.ErrBusy) {
		return Busy.Errorf("%s", budget.ErrBusy)
	}
	if ctx.Err() != nil {
		return codeTimeout.Errorf("the query took more than %s: narrow its filter", budget.MaxTime)
	}
	log.Error("a GraphQL query failed", "field", graphql.GetPath(ctx).String(), "error", err)
	return internalError()
}

func HideCauses(log *slog.Logger) graphql.FieldMiddleware {
	return func(ctx context.Context, next graphql.Resolver) (any, error) {
		result, err := next(ctx)
		if err != nil {
			return nil, Public(ctx, log, err)
		}
		return result, nil
	}
}

func RecoverPanic(log *slog.Logger) graphql.RecoverFunc {
	return func(_ context.Context, cause any) error {
		// The parser panics on a literal beyond int64 that is given for a custom scalar.
		if number, ok := cause.(*strconv.NumError); ok {
			return codeBadArgument.Errorf("the number %.80s is too large: write it as a string", number.Num)
		}
		log.Error("a GraphQL query panicked", "cause", cause, "stack", string(debug.Stack()))
		return internalError()
	}
}

// Present gives a code to the errors that gqlgen leaves without one.
func Present(ctx context.Context, cause error) *gqlerror.Error {
	err, field := graphql.DefaultErrorPresenter(ctx, cause), graphql.GetFieldContext(ctx)
	switch {
	case err.Extensions["code"] != nil:
	case field == nil:
		errcode.Set(err, string(BadRequest))
	case len(err.Path) > len(field.Path()): // the path goes on into an argument
		path := field.Path()
		err = BadArgument(err.Path[len(path):].String(), "%s", err.Message)
		err.Path = path
	default:
		errcode.Set(err, string(codeInternal))
	}
	return err
}
