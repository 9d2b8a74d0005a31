package graph

import (
	"context"
	"slices"

	"github.com/99designs/gqlgen/graphql"
)

// fields maps the fields of a GraphQL type to the columns that fill them.
type fields[T any] map[string]column[T]

// columns returns the columns of the named fields. Names without one, such as
// __typename, are passed over.
func (f fields[T]) columns(names []string) []column[T] {
	var columns []column[T]
	for _, name := range names {
		if column, ok := f[name]; ok {
			columns = append(columns, column)
		}
	}
	return columns
}

// asked names the fields that are selected below the one being resolved, at the
// end of a path. It looks through aliases and fragments.
func asked(ctx context.Context, path ...string) []string {
	level := graphql.CollectFieldsCtx(ctx, nil)
	for _, step := range path {
		var below []graphql.CollectedField
		for _, field := range level {
			if field.Name == step {
				below = append(below, graphql.CollectFields(graphql.GetOperationContext(ctx), field.Selections, nil)...)
			}
		}
		level = below
	}
	names := make([]string, len(level))
	for i, field := range level {
		names[i] = field.Name
	}
	slices.Sort(names)
	return slices.Compact(names)
}
