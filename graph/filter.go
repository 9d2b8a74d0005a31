package graph

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/99designs/gqlgen/graphql"

	"github.com/opscope/opscope/graph/internal/failure"
	"github.com/opscope/opscope/graph/internal/limits"
	"github.com/opscope/opscope/graph/internal/model"
	"github.com/opscope/opscope/graph/internal/selection"
	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/internal/store/partystore"
)

var entryPointVersions = []string{"0.6", "0.7", "0.8", "0.9"}

// filterOf checks a filter, which may be nil, and puts it in the store's terms, but for firstOperation.
func filterOf(where *model.OperationFilter) (store.Filter, error) {
	f := orEmpty(where)
	filter := store.Filter{
		ChainIDs: f.ChainIds, Since: f.Since, Until: f.Until, FromBlock: f.FromBlock, ToBlock: f.ToBlock,
		Paymaster: f.Paymaster, Factory: f.Factory, Bundler: f.Bundler, App: f.App, Deploys: f.Deploys,
		Sender: f.Sender, TransactionHash: f.TransactionHash, Beneficiary: f.Beneficiary, Token: f.Token,
		EntryPoint: f.EntryPoint, EntryPointVersion: f.EntryPointVersion, Success: f.Success, Final: f.Final,
		WalletKind: f.WalletKind, WalletFactory: f.WalletFactory, CallTarget: f.CallTarget, CallMethod: f.CallMethod,
		BuilderCode: f.BuilderCode, Watched: f.Watched, Senders: f.Senders,
		Project: cmp.Or(f.OfKey, f.Project), Contested: f.Contested,
	}
	filter.Unknown = store.SortedSet(mapped(f.Unknown, fieldOf))
	if f.HasPaymaster != nil {
		filter.HasPaymaster = *f.HasPaymaster
		if !filter.HasPaymaster {
			filter.Unknown = append(filter.Unknown, "paymaster")
		}
	}
	if f.PaymentType != nil {
		filter.PaymentType = new(spelling(*f.PaymentType))
	}
	if f.EntryPointVersion != nil {
		filter.EntryPointVersion = new(strings.TrimLeft(*f.EntryPointVersion, "vV")) // as messages write it
	}
	if version := filter.EntryPointVersion; version != nil && !slices.Contains(entryPointVersions, *version) {
		return filter, failure.BadArgument("where.entryPointVersion", "must be 0.6, 0.7, 0.8 or 0.9")
	}
	return filter, cmp.Or(checkChains("where.chainIds", f.ChainIds), checkWallets("where.senders", f.Senders))
}

// withFirst adds firstOperation to a filter, which rests on how far back the index reaches.
func withFirst(ctx context.Context, f store.Filter, where *model.OperationFilter) (store.Filter, error) {
	is := orEmpty(where).FirstOperation
	if is == nil {
		return f, nil
	}
	basis, err := accountOf(ctx).basis()
	if err == nil {
		f.First = &store.First{Is: *is, IsWhole: basis.IsWhole()}
	}
	return f, err
}

// operationFilter is the whole of a filter on some operations, with what its answer lacks.
func (r *resolver) operationFilter(
	ctx context.Context, among *store.Query, where *model.OperationFilter,
) (store.Filter, error) {
	others, err := filterOf(where)
	if err != nil {
		return others, err
	}
	filter, err := withFirst(ctx, others, where)
	isList := graphql.GetFieldContext(ctx).Field.Definition.Type.Elem != nil // which is marked unasked
	if first := filter.First; first != nil && (isList || selection.Asked(ctx).Has(accountFields...)) {
		first.HasUndecided, err = store.HasUndecided(ctx, r.db, among.Clone().Matching(others), first.IsWhole)
	}
	return filter, err
}

// matching narrows a query by a filter. A wrong filter makes it fail when it is run.
func matching(q *store.Query, where *model.OperationFilter) *store.Query {
	filter, err := filterOf(where)
	if err != nil {
		return q.Refuse(err)
	}
	return q.Matching(filter)
}

func filterOfTime(where *model.TimeFilter) (store.Filter, error) {
	f := orEmpty(where)
	return filterOf(&model.OperationFilter{ChainIds: f.ChainIds, Since: f.Since, Until: f.Until})
}

func checkChains(argument string, ids []uint64) error {
	if len(ids) > limits.MaxListed {
		return failure.BadArgument(argument, "may list at most %d chains", limits.MaxListed)
	}
	return nil
}

func checkWallets(argument string, wallets []string) error {
	if len(wallets) > limits.MaxListed {
		return failure.BadArgument(argument, "may list at most %d wallets: split the list", limits.MaxListed)
	}
	return nil
}

// spelling turns an enum's value into the views' word.
func spelling[T ~string](value T) string {
	return strings.ReplaceAll(strings.ToLower(string(value)), "_", "-")
}

func orEmpty[T any](value *T) *T {
	if value == nil {
		return new(T)
	}
	return value
}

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
		err = cmp.Or(
			chooseFrom(r.alertKinds, "where.kind", orEmpty(where).Kind),
			chooseFrom([]string{"critical", "warning"}, "where.severity", orEmpty(where).Severity),
		)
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
	known, err := partystore.KnownWalletKinds(ctx, r.db)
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
	return failure.BadArgument(argument, "is not known: use one of %s", strings.Join(listed, ", "))
}
