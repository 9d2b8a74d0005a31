package graph

import (
	"context"

	"github.com/opscope/opscope/graph/internal/model"
)

var entries = newTable[model.LedgerEntry](ledgerEntries, nil, nil)

// The observations of one block share a position, which a cursor could not tell
// apart, so each is moved by its EntryPoint.
const ledgerEntries = `(
	SELECT chain_id, account, entry_point, block_number, block_time, transaction_hash, log_index, final, kind, amount, balance, recipient,
		if(kind = 'observation', bitXor(l.position, bitShiftRight(cityHash64(entry_point), 16)), l.position) AS position,
		drift, NULL AS stake, NULL AS unstake_delay, NULL AS unlocks_at
	FROM deposit_ledger AS l
	UNION ALL
	SELECT chain_id, account, entry_point, block_number, block_time, transaction_hash, log_index, final, kind, amount, balance, recipient,
		position, NULL, stake, unstake_delay, unlocks_at
	FROM deposit_events WHERE kind NOT IN ('deposit', 'withdrawal'))`

func (r *resolver) DepositLedger(ctx context.Context, chainID uint64, address string, where *model.LedgerFilter, first int, after *string) (*model.LedgerConnection, error) {
	f := orEmpty(where)
	s := entries.all().where("chain_id = ?", number(chainID)).equal("account", &address).equal("entry_point", f.EntryPoint).during(f.Since, f.Until)
	if f.Kinds != nil {
		s.among("kind", mapped(f.Kinds, spelling))
	}
	p, err := readPage(ctx, r, entries, s, nil, first, after)
	return &model.LedgerConnection{TotalCount: p.total, Nodes: p.nodes, PageInfo: p.info}, err
}
