// Package selection tells a resolver which fields a query asks for.
package selection

import (
	"context"
	"slices"

	"github.com/99designs/gqlgen/graphql"
)

// Set is the fields that are asked for at one level, through aliases and fragments.
type Set struct {
	Operation *graphql.OperationContext
	Fields    []graphql.CollectedField
}

// Asked returns the selection below the field that is being resolved.
func Asked(ctx context.Context) Set {
	return Set{graphql.GetOperationContext(ctx), graphql.CollectFieldsCtx(ctx, nil)}
}

func (s Set) Below(names ...string) Set {
	next := Set{Operation: s.Operation}
	for _, field := range s.Fields {
		if slices.Contains(names, field.Name) {
			next.Fields = append(next.Fields, graphql.CollectFields(s.Operation, field.Selections, nil)...)
		}
	}
	return next
}

func (s Set) Only(names ...string) Set {
	s.Fields = slices.DeleteFunc(
		slices.Clone(s.Fields), func(field graphql.CollectedField) bool { return !slices.Contains(names, field.Name) },
	)
	return s
}

func (s Set) Has(names ...string) bool {
	return len(s.Only(names...).Fields) > 0
}

// Names lists the fields, and some more.
func (s Set) Names(more ...string) []string {
	names := slices.Clone(more)
	for _, field := range s.Fields {
		names = append(names, field.Name)
	}
	slices.Sort(names)
	return slices.Compact(names)
}
