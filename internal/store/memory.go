package store

import (
	"context"

	"github.com/ClickHouse/clickhouse-go/v2"
	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/internal/segment"
)

// Memory answers an ingester's questions on what is stored.
type Memory struct{ DB clickhouse.Conn }

// Deposits lists the paymasters' deposits that were used in the chain's last 30 stored days.
func (m Memory) Deposits(ctx context.Context, chainID uint64) (deposits []segment.Deposit, err error) {
	var pairs [][]string
	err = m.DB.QueryRow(ctx, `SELECT groupUniqArray([toString(entry_point), assumeNotNull(toString(paymaster))]) FROM operation_rows
		WHERE chain_id = ? AND paymaster IS NOT NULL
			AND block_time + INTERVAL 30 DAY >= (SELECT max(to_time) FROM claim_rows WHERE chain_id = ?)`, chainID, chainID).Scan(&pairs)
	for _, pair := range pairs {
		deposits = append(deposits, segment.Deposit{EntryPoint: common.HexToAddress(pair[0]), Account: common.HexToAddress(pair[1])})
	}
	return deposits, err
}
