package graph

import (
	"context"
	"math/big"
	"slices"

	"github.com/opscope/opscope/graph/internal/exec"
	"github.com/opscope/opscope/graph/internal/model"
	"github.com/opscope/opscope/internal/ledger"
)

type chainAddress struct {
	chainID uint64
	address string
}

// paymasterSet holds the paymasters of one answer, which share each query.
type paymasterSet map[chainAddress]*model.Paymaster

func (set paymasterSet) add(chainID uint64, address string) *model.Paymaster {
	p := &model.Paymaster{ChainID: chainID, Address: address, Spend: new(big.Int)}
	set[chainAddress{chainID, address}] = p
	return p
}

func (r *resolver) Paymaster(ctx context.Context, chainID uint64, address string) (*model.Paymaster, error) {
	set, filter := paymasterSet{}, ledger.Filter{ChainIDs: []uint64{chainID}, Paymasters: []string{address}}
	p := set.add(chainID, address)
	if slices.Contains(asked(ctx), "deposits") {
		deposits, err := r.ledger.Deposits(ctx, filter)
		if err != nil {
			return nil, err
		}
		for i := range deposits {
			p.Deposits = append(p.Deposits, &deposits[i])
		}
	}
	return p, r.describe(ctx, set, filter)
}

func (r *resolver) Paymasters(ctx context.Context, chainIDs []uint64) ([]*model.Paymaster, error) {
	if len(chainIDs) > maxChainIDs {
		return nil, badArgument("chainIds", "may list at most %d chains", maxChainIDs)
	}
	set, list, filter := paymasterSet{}, []*model.Paymaster{}, ledger.Filter{ChainIDs: chainIDs}
	if chainIDs != nil && len(chainIDs) == 0 {
		return list, nil
	}
	deposits, err := r.ledger.Deposits(ctx, filter)
	if err != nil || len(deposits) == 0 {
		return list, err
	}
	for i, d := range deposits {
		p := set[chainAddress{d.ChainID, d.Paymaster}]
		if p == nil {
			p = set.add(d.ChainID, d.Paymaster)
			list, filter.Paymasters = append(list, p), append(filter.Paymasters, d.Paymaster)
		}
		p.Deposits = append(p.Deposits, &deposits[i])
	}
	return list, r.describe(ctx, set, filter)
}

// describe fills the fields beside the deposits, if they are asked for.
func (r *resolver) describe(ctx context.Context, set paymasterSet, filter ledger.Filter) error {
	for _, part := range []struct {
		fields []string
		read   func(context.Context, paymasterSet, ledger.Filter) error
	}{
		{[]string{"label"}, r.readLabels},
		{[]string{"drifts"}, r.readDrifts},
		{[]string{"operations", "spend", "entryPoints"}, r.readPayments},
	} {
		if slices.ContainsFunc(asked(ctx), func(name string) bool { return slices.Contains(part.fields, name) }) {
			if err := part.read(ctx, set, filter); err != nil {
				return err
			}
		}
	}
	return nil
}

func (r *resolver) readLabels(ctx context.Context, set paymasterSet, filter ledger.Filter) error {
	type label struct {
		chainAddress
		name string
	}
	labels, err := read(ctx, r.db, from("labels").among("address", filter.Paymasters), []column[label]{
		{"ifNull(chain_id, 0)", func(l *label) any { return &l.chainID }},
		{"address", func(l *label) any { return &l.address }},
		{"name", func(l *label) any { return &l.name }},
	}, "")
	names := map[chainAddress]*string{}
	for _, l := range labels {
		names[l.chainAddress] = &l.name
	}
	for key, p := range set {
		if p.Label = names[key]; p.Label == nil {
			p.Label = names[chainAddress{0, key.address}] // one for all chains
		}
	}
	return err
}

func (r *resolver) readDrifts(ctx context.Context, set paymasterSet, filter ledger.Filter) error {
	drifts, err := r.ledger.Drifts(ctx, filter)
	for i, d := range drifts {
		if p := set[chainAddress{d.ChainID, d.Paymaster}]; p != nil {
			p.Drifts = append(p.Drifts, &drifts[i])
		}
	}
	return err
}

func (r *resolver) readPayments(ctx context.Context, set paymasterSet, filter ledger.Filter) error {
	s := from("user_operations").where("paymaster IS NOT NULL").among("paymaster", filter.Paymasters)
	if filter.ChainIDs != nil {
		s.where("has(?, chain_id)", numbers(filter.ChainIDs))
	}
	split := aggregation{groupBy: []model.Group{model.GroupPaymaster, model.GroupEntryPoint}}
	buckets, err := r.aggregate(ctx, s, split, []string{"operations", "spend"})
	for _, b := range buckets {
		if p := set[chainAddress{*b.ChainID, *b.Paymaster}]; p != nil {
			p.EntryPoints = append(p.EntryPoints, &model.PaymasterEntryPoint{EntryPoint: *b.EntryPoint, Operations: b.Operations, Spend: b.Spend})
			p.Operations += b.Operations
			p.Spend.Add(p.Spend, b.Spend)
		}
	}
	return err
}

type depositResolver struct{}

func (*resolver) Deposit() exec.DepositResolver { return depositResolver{} }

func (depositResolver) Note(_ context.Context, d *ledger.Deposit) (note *string, _ error) {
	if d.Note != "" {
		note = &d.Note
	}
	return note, nil
}

func (depositResolver) TopUp(_ context.Context, d *ledger.Deposit, days float64) (*big.Int, error) {
	if days >= 0 && days <= maxTopUpDays {
		return d.TopUp(days), nil
	}
	return nil, badArgument("days", "must be from 0 to %d", maxTopUpDays)
}
