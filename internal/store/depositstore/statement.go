package depositstore

import (
	"context"
	"math/big"
	"time"

	"github.com/ClickHouse/clickhouse-go/v2"

	"github.com/opscope/opscope/internal/store"
)

// ProjectRevenue is what a paymaster took in one token for one project on one chain.
// The sums are of what is known, and nil if nothing is.
type ProjectRevenue struct {
	ChainID            uint64
	Project            string
	Token, Symbol      *string
	Decimals           *uint64
	Operations         uint64
	Revenue            *big.Int
	RevenueUSD         *float64
	UnpricedOperations uint64
}

// ChainsOf returns those on which an account has paid for an operation, sent one, or had a deposit.
func ChainsOf(ctx context.Context, db clickhouse.Conn, account string) (ids []uint64, err error) {
	const query = `
		WITH ? AS address
		SELECT groupUniqArray(chain_id) FROM (
			SELECT chain_id FROM charged_rows WHERE paymaster = address
			UNION ALL SELECT chain_id FROM sender_rows WHERE sender = address
			UNION ALL SELECT chain_id FROM deposit_rows WHERE account = address
			UNION ALL SELECT chain_id FROM balance_rows WHERE account = address GROUP BY chain_id)`
	err = store.ScanOne(ctx, db, query, []any{account}, &ids)
	return ids, err
}

const paidByAccount = "chain_id = ? AND paymaster = ? AND block_time >= ? AND block_time < ?"

// RevenueByProject sums the tokens that the account took from one time until before another.
func (a Account) RevenueByProject(ctx context.Context, since, until time.Time) ([]ProjectRevenue, error) {
	query := `
		SELECT chain_id, toString(project) AS name, token, any(symbol), toUInt64(any(decimals)), count(),
			sum(amount), sum(revenue_usd), countIf(revenue_usd IS NULL)
		FROM (
			SELECT chain_id, block_number, position, token, symbol, decimals, amount, revenue_usd
			FROM token_charges WHERE ` + paidByAccount + `) AS c
		JOIN (SELECT block_number, position, project FROM operation_projects WHERE ` + paidByAccount + `) AS p
			USING (block_number, position)
		GROUP BY chain_id, name, token
		ORDER BY name, token`
	args := []any{a.ChainID, a.Address, since, until, a.ChainID, a.Address, since, until}
	return store.Collect(ctx, a.DB, query, args, func(r *ProjectRevenue) []any {
		return []any{
			&r.ChainID, &r.Project, &r.Token, &r.Symbol, &r.Decimals,
			&r.Operations, &r.Revenue, &r.RevenueUSD, &r.UnpricedOperations,
		}
	})
}

// Side says where ledger entries lie in relation to a period.
type Side uint8

// The sides.
const (
	BeforePeriod Side = iota
	InPeriod
	AfterPeriod
)

// Movements sums a deposit's entries on one side of a period.
type Movements struct {
	EntryPoint                   string
	Side                         Side
	TopUps, Withdrawals, Charges *big.Int // nil if an amount is unknown
	// First has the balance before the first entry, and Last that after the last.
	First, Last BalancePoint
}

// MovementsAround reads the ledger up to a block, by EntryPoint and side. The period is of whole days.
func (a Account) MovementsAround(ctx context.Context, since, until time.Time, lastBlock uint64) ([]Movements, error) {
	// A NULL balance is wrapped in a tuple, or argMin and argMax would pass over it.
	query := `
		WITH ` + balanceBefore + ` AS before
		SELECT entry_point, toUInt8((block_time >= ?) + (block_time >= ?)) AS side,
			if(countIf(kind = 'deposit' AND amount IS NULL) = 0, sumIf(ifNull(amount, 0), kind = 'deposit'), NULL),
			sumIf(ifNull(amount, 0), kind = 'withdrawal'),
			sumIf(ifNull(amount, 0), charges > 0),
			min(first_block), argMin(tuple(before), (block_number, position)).1,
			max(block_number), argMax(tuple(balance), (block_number, position)).1,
			argMax(` + isObserved + `, (block_number, position))
		FROM ` + a.ledger(part{block: &lastBlock}) + `
		WHERE chain_id = ? AND account = ? AND block_number <= ?
		GROUP BY entry_point, side
		ORDER BY entry_point, side`
	args := []any{since, until, a.ChainID, a.Address, lastBlock}
	return store.Collect(ctx, a.DB, query, args, func(m *Movements) []any {
		return []any{
			&m.EntryPoint, (*uint8)(&m.Side), &m.TopUps, &m.Withdrawals, &m.Charges,
			&m.First.Block, &m.First.Balance, &m.Last.Block, &m.Last.Balance, &m.Last.Observed,
		}
	})
}
