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
	known, err := filestore.ProjectNames(ctx, r.db)
	if err != nil {
		return nil, err
	}
	if !slices.Contains(known, *where.Project) {
		names := strings.Join(mapped(known, strconv.Quote), ", ")
		return nil, failure.BadArgument("where.project", "names no project of the config: use one of %s", names)
	}
	return next(ctx)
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
