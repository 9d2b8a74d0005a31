package partystore

import (
	"context"

	"github.com/ClickHouse/clickhouse-go/v2"

	"github.com/opscope/opscope/internal/store"
)

// KnownWalletKinds returns, in order, those that a stored wallet has had or a label names.
func KnownWalletKinds(ctx context.Context, db clickhouse.Conn) (kinds []string, err error) {
	const query = `
		SELECT arraySort(groupUniqArray(kind))
		FROM (SELECT kind FROM wallet_kind_rows UNION ALL SELECT ifNull(wallet_kind, '') FROM labels)
		WHERE kind != ''`
	err = store.ScanOne(ctx, db, query, nil, &kinds)
	return kinds, err
}
