package graph

import (
	"context"
	"slices"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"

	"github.com/opscope/opscope/graph/internal/model"
)

func partyTable[T any](view string, sql map[string]string) *table[T] {
	sql["firstDay"], sql["lastDay"] = "toDateTime(first_day, 'UTC')", "toDateTime(last_day, 'UTC')"
	return newTable[T](view, sql, nil)
}

var (
	factories = partyTable[model.Factory]("factories", map[string]string{"deploymentCount": "deployments"})
	bundlers  = partyTable[model.Bundler]("bundlers", map[string]string{"bundleCount": "bundles", "operationCount": "operations"})
	apps      = partyTable[model.App]("apps", map[string]string{"operationCount": "operations", "failedOperationCount": "failed_operations"})
	labels    = newTable[model.Label]("labels", nil, nil)
)

func newFactory(key chainKey) *model.Factory {
	return &model.Factory{ChainID: key.chainID, Address: key.text}
}
func newBundler(key chainKey) *model.Bundler {
	return &model.Bundler{ChainID: key.chainID, Address: key.text}
}
func newApp(key chainKey) *model.App { return &model.App{ChainID: key.chainID, Address: key.text} }

// describeParties spares the view's totals where only a label is asked for.
func describeParties[T any](r *resolver, t *table[T]) describer[T] {
	return func(ctx context.Context, rows []*T, sel selection) error {
		if err := t.complete(ctx, r.db, rows, slices.DeleteFunc(sel.names(), func(name string) bool { return name == "label" })); err != nil {
			return err
		}
		return label(ctx, r, rows, sel)
	}
}

// label names rows that have a chainId and an address.
func label[T any](ctx context.Context, r *resolver, rows []*T, sel selection) error {
	return newTable[T]("names", nil, nil).complete(ctx, r.db, rows, sel.only("label").names())
}

func (r *resolver) Labels(ctx context.Context, addresses []string) ([]*model.Label, error) {
	if len(addresses) > maxListed {
		return nil, badArgument("addresses", "may list at most %d", maxListed)
	}
	return read(ctx, r.db, labels.all().among("address", addresses), labels.columns(asked(ctx).names("address")), "ORDER BY address, chain_id")
}

func readParties[T any](ctx context.Context, r *resolver, t *table[T], where *model.PartyFilter, first int, after *string) (page[T], error) {
	var last struct {
		ChainID uint64
		Address common.Address
	}
	s := t.all().onChains("where.chainIds", orEmpty(where).ChainIds).equal("address", orEmpty(where).Address)
	p, needsRows, err := beginPage[T](ctx, r.db, s, first)
	if !needsRows {
		return p, err
	}
	if after != nil {
		if err := decodeCursor(*after, &last); err != nil {
			return p, err
		}
		s.where("(chain_id, address) > (?, ?)", number(last.ChainID), text(hexutil.Encode(last.Address[:])))
	}
	rows, err := read(ctx, r.db, s, t.columns(asked(ctx).below("nodes").names("chainId", "address")), "ORDER BY chain_id, address"+s.limit(first+1))
	if p.info.HasNextPage, p.nodes = len(rows) > first, rows[:min(first, len(rows))]; len(p.nodes) > 0 {
		row := p.nodes[len(p.nodes)-1]
		last.ChainID, last.Address = t.field(row, "chainId").Uint(), common.HexToAddress(t.field(row, "address").String())
		p.info.EndCursor = encodeCursor(last)
	}
	return p, err
}

func (r *resolver) Factories(ctx context.Context, where *model.PartyFilter, first int, after *string) (*model.FactoryConnection, error) {
	p, err := readParties(ctx, r, factories, where, first, after)
	return &model.FactoryConnection{TotalCount: p.total, Nodes: p.nodes, PageInfo: p.info}, err
}

func (r *resolver) Bundlers(ctx context.Context, where *model.PartyFilter, first int, after *string) (*model.BundlerConnection, error) {
	p, err := readParties(ctx, r, bundlers, where, first, after)
	return &model.BundlerConnection{TotalCount: p.total, Nodes: p.nodes, PageInfo: p.info}, err
}

func (r *resolver) Apps(ctx context.Context, where *model.PartyFilter, first int, after *string) (*model.AppConnection, error) {
	p, err := readParties(ctx, r, apps, where, first, after)
	return &model.AppConnection{TotalCount: p.total, Nodes: p.nodes, PageInfo: p.info}, err
}

type (
	factoryResolver root
	bundlerResolver root
	appResolver     root
)

func (x factoryResolver) Operations(ctx context.Context, f *model.Factory, where *model.OperationFilter, first int, after *string) (*model.UserOperationConnection, error) {
	return x.r.operationsOf(ctx, "factory", chainKey{f.ChainID, f.Address}, where, first, after)
}

func (x bundlerResolver) Operations(ctx context.Context, b *model.Bundler, where *model.OperationFilter, first int, after *string) (*model.UserOperationConnection, error) {
	return x.r.operationsOf(ctx, "bundler", chainKey{b.ChainID, b.Address}, where, first, after)
}

func (x appResolver) Operations(ctx context.Context, a *model.App, where *model.OperationFilter, first int, after *string) (*model.UserOperationConnection, error) {
	return x.r.operationsOf(ctx, "app", chainKey{a.ChainID, a.Address}, where, first, after)
}
