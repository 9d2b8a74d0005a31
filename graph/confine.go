package graph

import (
	"context"
	"slices"
	"strings"

	"github.com/99designs/gqlgen/graphql"
	"github.com/vektah/gqlparser/v2/ast"

	"github.com/opscope/opscope/graph/internal/failure"
	"github.com/opscope/opscope/graph/internal/model"
	"github.com/opscope/opscope/internal/guard"
	"github.com/opscope/opscope/internal/store"
)

// This file alone says what a project's key reads. Every root field, and every field that leads to another type, is
// closed to it unless it is listed here. The plain fields of the types that those give are open.

// request is a field that a project's key asks for.
type request struct {
	*resolver
	project string
	args    map[string]any // the resolver gets them as they are left
	resolve graphql.Resolver
}

// opening answers a field for a project.
type opening func(context.Context, request) (any, error)

var openings = map[string]opening{
	"Query.userOperation":    ofOwnOperation,
	"Query.userOperations":   ofOwnOperations,
	"Query.calls":            ofOwnOperations,
	"Query.operationStats":   ofOwnOperations,
	"Query.sponsorshipSpend": ofOwnOperations,
	"Query.retention":        ofOwnOperations,
	"Query.changes":          ofOwnOperations,
	"Query.alerts":           ofOwnAlerts,
	"Query.capProgress":      ofOwnCaps,
	"Query.bill":             ofOwnBill,
	"Query.billedOperations": ofOwnBill,
	"Query.projects":         func(_ context.Context, q request) (any, error) { return []string{q.project}, nil },
	"Query.keyProject":       asItIs,
	"Query.chains":           asItIs,
	"Query.token":            asItIs,

	"Subscription.changes":       ofOwnOperations,
	"Subscription.newOperations": ofOwnOperations,
	"Subscription.retractions":   asItIs,
	"Subscription.alertChanges":  ofOwnAlerts,

	"UserOperation.calls":     asItIs,
	"UserOperation.transfers": asItIs,
	"UserOperation.events":    asItIs,
	"UserOperation.chain":     asItIs,
	"Call.operation":          asItIs,
	"TokenTransfer.operation": asItIs,
	"Change.operation":        asItIs,
	"Change.retraction":       asItIs,
	"Chain.indexedRanges":     asItIs,
	"Bill.lines":              asItIs,
	"Bill.differences":        asItIs,
	"LineDifference.closed":   asItIs,
	"LineDifference.now":      asItIs,

	// The operator's names may be those of other customers. These are left empty, so that a query works with any key.
	"Query.labels":    always([]*model.Label{}),
	"Bucket.label":    always((*string)(nil)),
	"Chain.providers": always([]*model.Provider{}),

	"UserOperation.otherProjects": nil,
	"Chain.onlyPaymasters":        nil,
}

// confineToProject stands before every resolver.
func (r *resolver) confineToProject(schema *ast.Schema) graphql.FieldMiddleware {
	return func(ctx context.Context, next graphql.Resolver) (any, error) {
		project := guard.ClientOf(ctx).Project()
		if project == "" {
			return next(ctx)
		}
		field := graphql.GetFieldContext(ctx)
		open, isListed := openings[field.Object+"."+field.Field.Name]
		isRoot := field.Object == schema.Query.Name || field.Object == schema.Subscription.Name
		isPlain := !isRoot && schema.Types[field.Field.Definition.Type.Name()].IsLeafType()
		isOfPage := !isRoot && (field.Field.Name == "nodes" || field.Field.Name == "pageInfo")
		isOfSchema := strings.HasPrefix(field.Object, "__") || strings.HasPrefix(field.Field.Name, "__")
		switch {
		case open != nil:
			return open(ctx, request{r, project, field.Args, next})
		case !isListed && (isPlain || isOfPage || isOfSchema):
			return next(ctx)
		}
		return nil, failure.Forbidden.Errorf("a project's key cannot read %s", field.Field.Name)
	}
}

func asItIs(ctx context.Context, q request) (any, error) { return q.resolve(ctx) }

func always(value any) opening {
	return func(context.Context, request) (any, error) { return value, nil }
}

// refuseOther says the same of every other name, whether or not a project has it.
func (q request) refuseOther(name *string) error {
	if name != nil && *name != q.project {
		return failure.Forbidden.Errorf("this key reads only the project %q", q.project)
	}
	return nil
}

func ofOwnOperations(ctx context.Context, q request) (any, error) {
	where := *orEmpty(q.args["where"].(*model.OperationFilter))
	if where.Contested != nil {
		return nil, failure.Forbidden.Errorf("a project's key cannot filter by contested")
	}
	if err := q.refuseOther(where.Project); err != nil {
		return nil, err
	}
	where.Project, where.OfKey = nil, &q.project
	q.args["where"] = &where
	return q.resolve(ctx)
}

func ofOwnOperation(ctx context.Context, q request) (any, error) {
	own := operations.All().Matching(store.Filter{Project: &q.project}).WithHash("hash", new(q.args["hash"].(string)))
	return readOne(ctx, q.resolver, operations, own, q.describeOperations)
}

func ofOwnAlerts(ctx context.Context, q request) (any, error) {
	where := *orEmpty(q.args["where"].(*model.AlertFilter))
	if err := q.refuseOther(where.Project); err != nil {
		return nil, err
	}
	where.Project = &q.project
	q.args["where"] = &where
	return q.resolve(ctx)
}

func ofOwnCaps(ctx context.Context, q request) (any, error) {
	all, err := q.resolve(ctx)
	if err != nil {
		return nil, err
	}
	isOthers := func(c *model.CapProgress) bool { return *orEmpty(c.Project) != q.project }
	return slices.DeleteFunc(all.([]*model.CapProgress), isOthers), nil
}

func ofOwnBill(ctx context.Context, q request) (any, error) {
	if err := q.refuseOther(new(q.args["project"].(string))); err != nil {
		return nil, err
	}
	return q.resolve(ctx)
}
