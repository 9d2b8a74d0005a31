package graph

import (
	"context"

	"github.com/opscope/opscope/graph/internal/model"
	"github.com/opscope/opscope/graph/internal/selection"
	"github.com/opscope/opscope/internal/store"
)

var refusals = &table[model.RefusedOperation]{
	fields: model.RefusedOperationFields, needs: map[string][]string{"mined": {"hash"}},
}

func (r *resolver) RefusedOperations(
	ctx context.Context, where *model.RefusalFilter, first int, after *string,
) (*model.RefusedOperationConnection, error) {
	f := orEmpty(where)
	query := matching(store.Refusals(), &model.OperationFilter{
		ChainIds: f.ChainIds, Since: f.Since, Until: f.Until, TransactionHash: f.TransactionHash, Paymaster: f.Paymaster,
	})
	query.WithHash("hash", f.Hash).Equal("sender", f.Sender)
	store.WhereGiven(query, "at_fault = ?", f.AtFault)
	p, err := readPage(ctx, r, refusals, query, r.describeRefusals, first, after)
	return new(model.RefusedOperationConnection(p)), err
}

func (r *resolver) describeRefusals(ctx context.Context, rows []*model.RefusedOperation, sel selection.Set) error {
	return follow(rows, sel, map[string]link{"mined": func(sel selection.Set) error {
		var hashes []string
		for _, row := range rows {
			if row.Hash != nil {
				hashes = append(hashes, *row.Hash)
			}
		}
		query := operations.All().WithHashes("hash", hashes)
		found, err := store.Read(ctx, r.db, query, operations.columns(sel.Names("hash")))
		if err != nil {
			return err
		}
		byHash := grouped(found, func(op *operation) string { return op.Hash })
		for _, row := range rows {
			row.Mined = firstOf(byHash[*orEmpty(row.Hash)])
		}
		return r.describeOperations(ctx, found, sel)
	}})
}
