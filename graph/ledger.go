package graph

import (
	"context"

	"github.com/opscope/opscope/graph/internal/model"
	"github.com/opscope/opscope/internal/store/depositstore"
)

var entries = &table[model.LedgerEntry]{depositstore.LedgerEntries, model.LedgerEntryFields, nil}

func (r *resolver) DepositLedger(
	ctx context.Context, chainID uint64, address string, where *model.LedgerFilter, first int, after *string,
) (*model.LedgerConnection, error) {
	f := orEmpty(where)
	account := depositstore.Account{DB: r.db, ChainID: chainID, Address: address}
	s := account.Entries(ctx, f.Since, f.Until).Equal("entryPoint", f.EntryPoint)
	if f.Kinds != nil {
		s.Among("kind", mapped(f.Kinds, spelling))
	}
	p, err := readPage(ctx, r, entries, s, nil, first, after)
	return new(model.LedgerConnection(p)), err
}
