package graph

import (
	"cmp"
	"context"
	"slices"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"

	"github.com/opscope/opscope/graph/internal/failure"
	"github.com/opscope/opscope/graph/internal/limits"
	"github.com/opscope/opscope/graph/internal/model"
	"github.com/opscope/opscope/graph/internal/selection"
	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/internal/store/partystore"
)

var (
	factories = &table[model.Factory]{partystore.Factories, model.FactoryFields, nil}
	bundlers  = &table[model.Bundler]{partystore.Bundlers, model.BundlerFields, nil}
	apps      = &table[model.App]{partystore.Apps, model.AppFields, nil}
	labels    = &table[model.Label]{partystore.Labels, model.LabelFields, nil}
)

func newFactory(key chainKey) *model.Factory {
	return &model.Factory{ChainID: key.chainID, Address: key.text}
}

func newBundler(key chainKey) *model.Bundler {
	return &model.Bundler{ChainID: key.chainID, Address: key.text}
}

func newApp(key chainKey) *model.App { return &model.App{ChainID: key.chainID, Address: key.text} }

func withoutLabel(names []string) []string {
	return slices.DeleteFunc(names, func(name string) bool { return name == "label" })
}

// describeParties spares the view's totals where only a label is asked for.
func describeParties[T any](r *resolver, t *table[T]) describer[T] {
	return func(ctx context.Context, rows []*T, sel selection.Set) error {
		if err := t.complete(ctx, r.db, rows, withoutLabel(sel.Names())); err != nil {
			return err
		}
		return cmp.Or(markParties(ctx, t, rows, sel), t.label(ctx, r.db, rows, sel))
	}
}

// markParties gives the account of totals that are of all time on one chain.
func markParties[T any](ctx context.Context, t *table[T], rows []*T, sel selection.Set) error {
	_, q := t.All().Question()
	q.RevertedBundles = sel.Has(countsReverted...)
	return t.mark(ctx, rows, sel, func(row *T) ([]uint64, coverage.Question) { return []uint64{t.key(row).chainID}, q })
}

func (r *resolver) Labels(ctx context.Context, addresses []string) ([]*model.Label, error) {
	if len(addresses) > limits.MaxListed {
		return nil, failure.BadArgument("addresses", "may list at most %d", limits.MaxListed)
	}
	query := labels.All().Among("address", addresses).OrderBy("address", "chainId")
	return store.Read(ctx, r.db, query, labels.columns(selection.Asked(ctx).Names("address")))
}

func readParties[T any](
	ctx context.Context, r *resolver, t *table[T], where *model.PartyFilter, first int, after *string,
) (page[T], error) {
	var last struct {
		ChainID uint64
		Address common.Address
	}
	f := orEmpty(where)
	query := matching(t.All(), &model.OperationFilter{ChainIds: f.ChainIds}).Equal("address", f.Address)
	p, needsRows, err := beginPage[T](ctx, r.db, query, first)
	if !needsRows {
		return p, err
	}
	if after != nil {
		if err := decodeCursor(*after, &last); err != nil {
			return p, err
		}
		query.AfterAddress(last.ChainID, hexutil.Encode(last.Address[:]))
	}
	sel := selection.Asked(ctx).Below("nodes")
	columns := t.columns(withoutLabel(sel.Names("chainId", "address")))
	rows, err := store.Read(ctx, r.db, query.OrderBy("chainId", "address").Limit(first+1), columns)
	p.PageInfo.HasNextPage = len(rows) > first
	p.Nodes = rows[:min(first, len(rows))]
	if len(p.Nodes) > 0 {
		key := t.key(p.Nodes[len(p.Nodes)-1])
		last.ChainID, last.Address = key.chainID, common.HexToAddress(key.text)
		p.PageInfo.EndCursor = encodeCursor(last)
	}
	return p, cmp.Or(err, markParties(ctx, t, p.Nodes, sel), t.label(ctx, r.db, p.Nodes, sel))
}

func (r *resolver) Factories(
	ctx context.Context, where *model.PartyFilter, first int, after *string,
) (*model.FactoryConnection, error) {
	p, err := readParties(ctx, r, factories, where, first, after)
	return new(model.FactoryConnection(p)), err
}

func (r *resolver) Bundlers(
	ctx context.Context, where *model.PartyFilter, first int, after *string,
) (*model.BundlerConnection, error) {
	p, err := readParties(ctx, r, bundlers, where, first, after)
	return new(model.BundlerConnection(p)), err
}

func (r *resolver) Apps(
	ctx context.Context, where *model.PartyFilter, first int, after *string,
) (*model.AppConnection, error) {
	p, err := readParties(ctx, r, apps, where, first, after)
	return new(model.AppConnection(p)), err
}

type (
	factoryResolver root
	bundlerResolver root
	appResolver     root
)

func (x factoryResolver) Operations(
	ctx context.Context, f *model.Factory, where *model.OperationFilter, first int, after *string,
) (*model.UserOperationConnection, error) {
	return x.r.operationsOf(ctx, "factory", chainKey{f.ChainID, f.Address}, where, first, after)
}

func (x bundlerResolver) Operations(
	ctx context.Context, b *model.Bundler, where *model.OperationFilter, first int, after *string,
) (*model.UserOperationConnection, error) {
	return x.r.operationsOf(ctx, "bundler", chainKey{b.ChainID, b.Address}, where, first, after)
}

func (x appResolver) Operations(
	ctx context.Context, a *model.App, where *model.OperationFilter, first int, after *string,
) (*model.UserOperationConnection, error) {
	return x.r.operationsOf(ctx, "app", chainKey{a.ChainID, a.Address}, where, first, after)
}
