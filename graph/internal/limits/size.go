package limits

import (
	"context"
	"log/slog"
	"reflect"

	"github.com/99designs/gqlgen/graphql"
	"github.com/vektah/gqlparser/v2/gqlerror"

	"github.com/opscope/opscope/graph/internal/budget"
	"github.com/opscope/opscope/graph/internal/failure"
	"github.com/opscope/opscope/graph/internal/selection"
)

// Size count what answers read and hold.
type Size struct {
	Memory *budget.Pool
	Log    *slog.Logger
}

// LimitAnswer gives each answer, and each event of a subscription, a budget. One that passes it is refused whole.
func (s Size) LimitAnswer(ctx context.Context, next graphql.ResponseHandler) *graphql.Response {
	ctx, release := s.Memory.Begin(ctx)
	defer release()
	response := next(ctx)
	if err := budget.Of(ctx).Err(); err != nil {
		return s.refusal(ctx, err)
	}
	return response
}

func (s Size) refusal(ctx context.Context, err error) *graphql.Response {
	return &graphql.Response{Errors: gqlerror.List{failure.Public(ctx, s.Log, err)}}
}

// HoldAnswers counts an answer until the next is asked for or the request ends, since its client may read slowly.
func (s Size) HoldAnswers(ctx context.Context, next graphql.OperationHandler) graphql.ResponseHandler {
	responses := next(ctx)
	sent := func() {}
	return func(ctx context.Context) *graphql.Response {
		sent()
		response := responses(ctx)
		if response == nil {
			return nil
		}
		holding, release := s.Memory.Begin(ctx)
		stop := context.AfterFunc(ctx, release)
		sent = func() {
			stop()
			release()
		}
		if err := budget.Of(holding).Answer(0, len(response.Data)); err != nil {
			return s.refusal(ctx, err)
		}
		return response
	}
}

// CountField counts a text, or a list with its items' fields, before it is written. Past the budget it
// leaves them empty, which ends the work soon, and limitAnswer drops the answer.
func CountField(ctx context.Context, next graphql.Resolver) (any, error) {
	result, err := next(ctx)
	fields, bytes := 0, textBytes(result)
	if list := reflect.ValueOf(result); list.Kind() == reflect.Slice && list.Len() > 0 {
		itemFields, itemBytes := itemSize(selection.Asked(ctx))
		fields = list.Len() * max(1, itemFields)
		bytes += list.Len() * itemBytes
	}
	if fields+bytes == 0 || budget.Of(ctx).Answer(fields, bytes) == nil {
		return result, err
	}
	if _, isOptional := result.(*string); isOptional {
		return new(""), err
	}
	return reflect.Zero(reflect.TypeOf(result)).Interface(), err
}

// itemSize counts an item's fields and the bytes of their names, but not what its own lists hold.
func itemSize(sel selection.Set) (fields, bytes int) {
	for _, field := range sel.Fields {
		fields++
		bytes += len(field.Alias)
		if len(field.Selections) > 0 && field.Definition.Type.Elem == nil {
			below := sel
			below.Fields = graphql.CollectFields(sel.Operation, field.Selections, nil)
			moreFields, moreBytes := itemSize(below)
			fields += moreFields
			bytes += moreBytes
		}
	}
	return fields, bytes
}

// textBytes is the size of the values that a chain can make long, and 0 for all others.
func textBytes(value any) (bytes int) {
	switch value := value.(type) {
	case string:
		return len(value)
	case *string:
		if value != nil {
			return len(*value)
		}
	case **string:
		return textBytes(*value)
	case *[]byte:
		return len(*value)
	case *[]string:
		return textBytes(*value)
	case []string:
		const header = 16
		for _, text := range value {
			bytes += header + len(text)
		}
	}
	return bytes
}
