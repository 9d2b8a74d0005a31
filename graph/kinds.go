package graph

import (
	"context"
	"slices"
	"strings"

	"github.com/99designs/gqlgen/graphql"

	"github.com/opscope/opscope/graph/internal/model"
	"github.com/opscope/opscope/internal/store"
)

// checkKinds puts the kind in any field's filter into the spelling that is stored, or refuses it.
// An unknown one would pass for no rows.
func (r *resolver) checkKinds(ctx context.Context, next graphql.Resolver) (any, error) {
	var err error
	switch where := graphql.GetFieldContext(ctx).Args["where"].(type) {
	case *model.OperationFilter:
		err = r.checkWalletKind(ctx, orEmpty(where).WalletKind)
	case *model.DeploymentFilter:
		err = r.checkWalletKind(ctx, orEmpty(where).WalletKind)
	case *model.AlertFilter:
		err = chooseFrom(r.alertKinds, "where.kind", orEmpty(where).Kind)
	}
	if err != nil {
		return nil, err
	}
	return next(ctx)
}

func (r *resolver) checkWalletKind(ctx context.Context, kind *string) error {
	if kind == nil {
		return nil
	}
	known, err := store.KnownWalletKinds(ctx, r.db)
	if err != nil {
		return err
	}
	return chooseFrom(known, "where.walletKind", kind)
}

var separators = strings.NewReplacer("-", "", "_", "", " ", "")

// chooseFrom replaces a name, if one is given, by the listed one that differs only in case and separators.
func chooseFrom(listed []string, argument string, name *string) error {
	if name == nil || slices.Contains(listed, *name) {
		return nil
	}
	for _, known := range listed {
		if strings.EqualFold(separators.Replace(known), separators.Replace(*name)) {
			*name = known
			return nil
		}
	}
	return badArgument(argument, "is not known: use one of %s", strings.Join(listed, ", "))
}
