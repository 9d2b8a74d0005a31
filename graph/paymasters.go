package graph

import (
	"context"
	"math/big"

	"github.com/opscope/opscope/graph/internal/model"
)

type payments = model.PaymasterEntryPoint

var paymentsFields = fields[payments]{
	"entryPoint": {"entry_point", func(row *payments) any { return &row.EntryPoint }},
	"operations": {"operations", func(row *payments) any { return &row.Operations }},
	"spend":      {"spend", func(row *payments) any { return &row.Spend }},
}

func (r *resolver) Paymaster(ctx context.Context, chainID uint64, address string) (*model.Paymaster, error) {
	s := from("paymasters").where("chain_id = ? AND address = ?", number(chainID), text(address))
	columns := paymentsFields.columns([]string{"entryPoint", "operations", "spend"})
	entryPoints, err := read(ctx, r.db, s, columns, "ORDER BY entry_point")
	if err != nil {
		return nil, err
	}
	paymaster := &model.Paymaster{ChainID: chainID, Address: address, Spend: new(big.Int), EntryPoints: entryPoints}
	for _, paid := range entryPoints {
		paymaster.Operations += paid.Operations
		paymaster.Spend.Add(paymaster.Spend, paid.Spend)
	}
	return paymaster, nil
}
