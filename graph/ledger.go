package graph

import (
	"context"

	"github.com/opscope/opscope/graph/internal/model"
)

type entry = model.LedgerEntry

var entryFields = fields[entry]{
	"kind":            {enumOf("kind"), func(row *entry) any { return (*string)(&row.Kind) }},
	"entryPoint":      {"entry_point", func(row *entry) any { return &row.EntryPoint }},
	"blockNumber":     {"block_number", func(row *entry) any { return &row.BlockNumber }},
	"blockTime":       {"block_time", func(row *entry) any { return &row.BlockTime }},
	"transactionHash": {"transaction_hash", func(row *entry) any { return &row.TransactionHash }},
	"logIndex":        {"toUInt64(log_index)", func(row *entry) any { return &row.LogIndex }},
	"final":           {"final", func(row *entry) any { return &row.Final }},
	"amount":          {"amount", func(row *entry) any { return &row.Amount }},
	"balance":         {"balance", func(row *entry) any { return &row.Balance }},
	"drift":           {"drift", func(row *entry) any { return &row.Drift }},
	"recipient":       {"recipient", func(row *entry) any { return &row.Recipient }},
	"stake":           {"stake", func(row *entry) any { return &row.Stake }},
	"unstakeDelay":    {"unstake_delay", func(row *entry) any { return &row.UnstakeDelay }},
	"unlocksAt":       {"unlocks_at", func(row *entry) any { return &row.UnlocksAt }},
}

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
	if where == nil {
		where = &model.LedgerFilter{}
	}
	s, err := filtered(ledgerEntries, &model.OperationFilter{EntryPoint: where.EntryPoint, Since: where.Since, Until: where.Until})
	if err != nil {
		return nil, err
	}
	s.where("chain_id = ? AND account = ?", number(chainID), text(address))
	if where.Kinds != nil {
		kinds := make([]string, len(where.Kinds))
		for i, kind := range where.Kinds {
			kinds[i] = spelling(kind)
		}
		s.among("kind", kinds)
	}
	p, err := readPage(ctx, r.db, s, entryFields, first, after)
	if err != nil {
		return nil, err
	}
	return &model.LedgerConnection{TotalCount: p.total, Nodes: p.nodes, PageInfo: &p.info}, nil
}
