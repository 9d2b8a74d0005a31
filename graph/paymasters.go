package graph

import (
	"context"
	"math/big"
	"slices"
	"strings"

	"github.com/opscope/opscope/graph/internal/failure"
	"github.com/opscope/opscope/graph/internal/limits"
	"github.com/opscope/opscope/graph/internal/model"
	"github.com/opscope/opscope/graph/internal/selection"
	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/ledger"
	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/internal/store/alertstore"
	"github.com/opscope/opscope/internal/store/totalstore"
)

type paymaster = model.Paymaster

var policies = &table[paymaster]{alertstore.Policies, model.PaymasterFields, nil}

func newPaymaster(key chainKey) *paymaster {
	return &paymaster{ChainID: key.chainID, Address: key.text, Spend: new(big.Int)}
}

func (r *resolver) Paymaster(ctx context.Context, chainID uint64, address string) (*paymaster, error) {
	p := newPaymaster(chainKey{chainID, address})
	return p, r.describePaymasters(ctx, []*paymaster{p}, selection.Asked(ctx))
}

func (r *resolver) Paymasters(ctx context.Context, chainIDs []uint64) (list []*paymaster, err error) {
	if err := checkChains("chainIds", chainIDs); err != nil || chainIDs != nil && len(chainIDs) == 0 {
		return nil, err
	}
	if err := markList(ctx, chainIDs, coverage.Question{}); err != nil {
		return nil, err
	}
	deposits, err := r.readDeposits(ctx, ledger.Filter{ChainIDs: chainIDs}, selection.Asked(ctx).Below("deposits"))
	if err != nil || len(deposits) == 0 {
		return nil, err
	}
	byKey := map[chainKey]*paymaster{}
	for i, d := range deposits {
		key := chainKey{d.ChainID, d.Paymaster}
		if byKey[key] == nil {
			byKey[key] = newPaymaster(key)
			list = append(list, byKey[key])
		}
		byKey[key].Deposits = append(byKey[key].Deposits, &deposits[i])
	}
	return list, r.describePaymasters(ctx, list, selection.Asked(ctx))
}

func (r *resolver) describePaymasters(ctx context.Context, rows []*paymaster, sel selection.Set) error {
	filter := ledger.Filter{
		ChainIDs: slices.Compact(
			slices.Sorted(slices.Values(mapped(rows, func(p *paymaster) uint64 { return p.ChainID }))),
		),
		Paymasters: mapped(rows, func(p *paymaster) string { return p.Address }),
	}
	byKey := grouped(rows, func(p *paymaster) chainKey { return chainKey{p.ChainID, p.Address} })
	at := func(chainID uint64, address string) *paymaster {
		return orEmpty(firstOf(byKey[chainKey{chainID, address}]))
	}
	if sel.Has("operationCount", "spend", "entryPoints") {
		if err := r.readPayments(ctx, filter, sel.Has("entryPoints"), at); err != nil {
			return err
		}
	}
	if err := policies.complete(ctx, r.db, rows, sel.Only("watched", "allowedContracts").Names()); err != nil {
		return err
	}
	needs := func(p *paymaster) ([]uint64, coverage.Question) {
		return []uint64{p.ChainID}, coverage.Question{Paymasters: store.Addresses(p.Address)}
	}
	if err := policies.mark(ctx, rows, sel, needs); err != nil {
		return err
	}
	return follow(rows, sel, map[string]link{
		"label": func(selection.Set) error { return policies.label(ctx, r.db, rows, sel) },
		"deposits": func(sel selection.Set) error {
			if rows[0].Deposits != nil {
				return nil // the list was made from them
			}
			deposits, err := r.readDeposits(ctx, filter, sel)
			for i, d := range deposits {
				p := at(d.ChainID, d.Paymaster)
				p.Deposits = append(p.Deposits, &deposits[i])
			}
			return err
		},
		"drifts": func(selection.Set) error {
			drifts, err := r.ledger.Drifts(ctx, filter, 0)
			for i, d := range drifts {
				p := at(d.ChainID, d.Paymaster)
				p.Drifts = append(p.Drifts, &drifts[i])
			}
			return err
		},
	})
}

func (r *resolver) readDeposits(
	ctx context.Context, f ledger.Filter, sel selection.Set,
) (_ []ledger.Deposit, err error) {
	f.Prefunds = sel.Has("largestPrefund")
	if sel.Has("topUp", "topUpDays") {
		if f.Minimums, err = r.ledger.Minimums(ctx); err != nil {
			return nil, err
		}
	}
	return r.ledger.Deposits(ctx, f)
}

func (r *resolver) readPayments(
	ctx context.Context, filter ledger.Filter, byEntryPoint bool, at func(uint64, string) *paymaster,
) error {
	a := totalstore.Aggregation{Paymasters: filter.Paymasters}
	a.Filter = store.Filter{ChainIDs: filter.ChainIDs, HasPaymaster: true}
	a.Keys, a.Metrics = []string{"chainId", "paymaster"}, []string{"operations", "spend"}
	if byEntryPoint {
		a.Keys = append(a.Keys, "entryPoint")
	}
	_, buckets, err := r.aggregate(ctx, a, nil, 0)
	for _, b := range buckets {
		if p := at(*b.ChainID, *b.Paymaster); p.Spend != nil {
			p.EntryPoints = append(
				p.EntryPoints,
				&model.PaymasterEntryPoint{
					EntryPoint:     *orEmpty(b.EntryPoint),
					OperationCount: b.Operations,
					Spend:          b.Spend,
				},
			)
			p.OperationCount += b.Operations
			p.Spend.Add(p.Spend, b.Spend)
		}
	}
	return err
}

type paymasterResolver root

func (x paymasterResolver) Operations(
	ctx context.Context, p *paymaster, where *model.OperationFilter, first int, after *string,
) (*model.UserOperationConnection, error) {
	return x.r.operationsOf(ctx, "paymaster", chainKey{p.ChainID, p.Address}, where, first, after)
}

type depositResolver struct{}

func (depositResolver) EntryPointVersion(_ context.Context, d *ledger.Deposit) (version *string, _ error) {
	if name, canonical := strings.CutPrefix(ledger.EntryPointName(d.EntryPoint), "v"); canonical {
		version = &name
	}
	return version, nil
}

func (depositResolver) Note(_ context.Context, d *ledger.Deposit) (note *string, _ error) {
	if d.Note != "" {
		note = &d.Note
	}
	return note, nil
}

func (depositResolver) TopUp(_ context.Context, d *ledger.Deposit, days *float64) (*big.Int, error) {
	if days == nil {
		return d.AdvisedTopUp(), nil
	}
	if *days >= 0 && *days <= limits.MaxTopUpDays {
		return d.TopUp(*days), nil
	}
	return nil, failure.BadArgument("days", "must be from 0 to %d", limits.MaxTopUpDays)
}
