package limits

import (
	"context"
	"slices"
	"strings"

	"github.com/99designs/gqlgen/graphql"
	"github.com/vektah/gqlparser/v2"
	"github.com/vektah/gqlparser/v2/ast"
	"github.com/vektah/gqlparser/v2/gqlerror"
)

// AnswerAtOnce takes @defer out of a query, as its specification allows. gqlgen offers the
// directive whatever the transport, and would leave the deferred fields null.
type AnswerAtOnce struct{ Schema *ast.Schema }

func (AnswerAtOnce) ExtensionName() string { return "AnswerAtOnce" }

func (AnswerAtOnce) Validate(graphql.ExecutableSchema) error { return nil }

func (a AnswerAtOnce) MutateOperationContext(_ context.Context, operation *graphql.OperationContext) *gqlerror.Error {
	if !strings.Contains(operation.RawQuery, "defer") {
		return nil
	}
	// The parsed query is shared with other requests, so this one gets its own.
	document, errs := gqlparser.LoadQueryWithRules(a.Schema, operation.RawQuery, nil)
	if len(errs) > 0 {
		return errs[0]
	}
	operation.Doc = document
	operation.Operation = document.Operations.ForName(operation.OperationName)
	removeDefer(operation.Operation.SelectionSet)
	for _, fragment := range document.Fragments {
		removeDefer(fragment.SelectionSet)
	}
	return nil
}

func removeDefer(set ast.SelectionSet) {
	isDefer := func(directive *ast.Directive) bool { return directive.Name == "defer" }
	for _, selection := range set {
		switch s := selection.(type) {
		case *ast.Field:
			removeDefer(s.SelectionSet)
		case *ast.InlineFragment:
			s.Directives = slices.DeleteFunc(s.Directives, isDefer)
			removeDefer(s.SelectionSet)
		case *ast.FragmentSpread:
			s.Directives = slices.DeleteFunc(s.Directives, isDefer)
		}
	}
}
