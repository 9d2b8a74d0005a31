package graph

import (
	"context"
	"slices"
	"strconv"
	"strings"

	"github.com/99designs/gqlgen/graphql"

	"github.com/opscope/opscope/graph/internal/failure"
	"github.com/opscope/opscope/graph/internal/model"
	"github.com/opscope/opscope/graph/internal/selection"
	"github.com/opscope/opscope/internal/guard"
	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/internal/store/alertstore"
	"github.com/opscope/opscope/internal/store/filestore"
)

func (r *resolver) Projects(ctx context.Context) ([]string, error) {
	return filestore.ProjectNames(ctx, r.db)
}

// checkProject refuses an unknown project in any field's filter, since a typo would pass for no spend.
func (r *resolver) checkProject(ctx context.Context, next graphql.Resolver) (any, error) {
	where, _ := graphql.GetFieldContext(ctx).Args["where"].(*model.OperationFilter)
	if where == nil || where.Project == nil {
		return next(ctx)
	}
	if err := r.knowsProject(ctx, "where.project", *where.Project); err != nil {
		return nil, err
	}
	return next(ctx)
}

func (r *resolver) knowsProject(ctx context.Context, argument, name string) error {
	known, err := filestore.ProjectNames(ctx, r.db)
	if err != nil || slices.Contains(known, name) {
		return err
	}
	if guard.ClientOf(ctx).Project() != "" {
		return failure.BadArgument(argument, "is not stored yet: try again once the watcher has read the config file")
	}
	names := strings.Join(mapped(known, strconv.Quote), ", ")
	return failure.BadArgument(argument, "names no project of the config: use one of %s", names)
}

func (r *resolver) KeyProject(ctx context.Context) (*string, error) {
	return unlessZero(guard.ClientOf(ctx).Project()), nil
}

var projectsOf = &table[operation]{store.OperationProjects, model.UserOperationFields, nil}

func (r *resolver) describeProjects(ctx context.Context, ops []*operation, sel selection.Set) error {
	if !sel.Has("project", "otherProjects") || len(ops) == 0 {
		return nil
	}
	set := func(op, found *operation) { op.Project, op.OtherProjects = found.Project, found.OtherProjects }
	return r.copyFrom(ctx, projectsOf, ops, sel.Only("project", "otherProjects"), set)
}

func (r *resolver) CapProgress(ctx context.Context) ([]*model.CapProgress, error) {
	uses, err := alertstore.CapUses(ctx, r.db)
	caps := mapped(uses, func(use alertstore.CapUse) *model.CapProgress {
		return &model.CapProgress{
			ChainID: unlessZero(use.ChainID), Paymaster: unlessZero(use.Paymaster), Project: unlessZero(use.Project),
			Cap: use.Cap, Unit: use.Unit, Allowed: use.Allowed.String(), Used: use.Used.String(),
			Wallet: unlessZero(use.Wallet), UnpricedOperations: use.Unpriced,
		}
	})
	if err != nil || !selection.Asked(ctx).Has(accountFields...) {
		return caps, err
	}
	watched, err := alertstore.Watched(ctx, r.db)
	for i := 0; i < len(caps) && err == nil; i++ {
		chainIDs, q := uses[i].Needs(watched)
		caps[i].Complete, caps[i].Problems, err = lacks(ctx, chainIDs, q)
	}
	return caps, err
}

func unlessZero[T comparable](value T) *T {
	var zero T
	if value == zero {
		return nil
	}
	return &value
}
