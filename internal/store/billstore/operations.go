// Package billstore has the operations that statements and bills are made of, and the closings of months.
package billstore

import (
	"context"
	"math/big"
	"time"

	"github.com/ClickHouse/clickhouse-go/v2"
	"github.com/shopspring/decimal"

	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/schema"
)

// Source is what some paymasters paid in one month.
type Source struct {
	Month time.Time // its start
	// Open paymasters are read with the present projects and prices, and Closings as they were frozen.
	Open     []string
	Closings []uint64
	Project  string   // "" for all
	ChainIDs []uint64 // nil for all
}

const billedColumns = "project, paymaster, chain_id, block_time, block_number, position, user_op_hash, sender, " +
	"success, payment_type, actual_gas_cost, usd_price, exact_usd, markup"

// present selects billedColumns of the open paymasters' operations.
func (s Source) present(values store.Parameters) string {
	since, until := values.Bind("?", s.Month), values.Bind("?", s.Month.AddDate(0, 1, 0))
	paid := "block_time >= " + since + " AND block_time < " + until + values.Bind(" AND paymaster IN ?", s.Open)
	senders := "id IN (SELECT " + store.WalletID + " FROM operation_rows WHERE " + paid + ")"
	return `
		SELECT ` + billedColumns + ` FROM (
			SELECT o.* EXCEPT payer, payer AS paymaster, ` + schema.Rule("price_columns") + `,
				toDecimal256(actual_gas_cost, 18) / toUInt64(` + schema.Rule("units_per_coin", "o.chain_id") + `)
					* toDecimal256(usd_price, 12) AS exact_usd
			FROM (
				SELECT chain_id, block_time, block_number, position, user_op_hash, sender, success, actual_gas_cost,
					toString(payment_type) AS payment_type, ifNull(toString(paymaster), '') AS payer,
					` + store.ProjectAmong(senders) + ` AS project, ` + schema.Rule("markup_of", "project_ranks") + ` AS markup
				FROM operation_rows FINAL WHERE ` + paid + `) AS o
			` + schema.Rule("price_joins", "valid_until > "+since+" AND valid_from < "+until) + `)`
}

// Operations selects them.
func (s Source) Operations() *store.Query {
	q := BilledOperations.ByTime()
	q.From = q.Values.Bind("SELECT "+billedColumns+" FROM billed_rows FINAL WHERE closing IN ?", store.SortedSet(s.Closings))
	if len(s.Open) > 0 {
		q.From += " UNION ALL " + s.present(q.Values)
	}
	q.From = "(" + q.From + ")"
	if s.Project != "" {
		q.Equal("project", &s.Project)
	}
	return q.OnChains(s.ChainIDs).During(&s.Month, new(s.Month.AddDate(0, 1, 0)))
}

// BilledOperations lacks its source, which Operations gives it.
var BilledOperations = store.Subject{IsSummed: true, Expressions: map[string]string{
	"usdPrice": "toString(usd_price)",
	"costUsd":  "toString(exact_usd)",
}}

// Export returns the statement that lists the operations for a file, and its values.
func (s Source) Export() (string, store.Parameters) {
	q := s.Operations().OrderBy("blockTime", "chainId", "blockNumber", "position")
	return q.Text(`chain_id, block_time, block_number, user_op_hash, sender, paymaster, project, success, payment_type,
		actual_gas_cost, usd_price, toString(exact_usd) AS cost_usd`), q.Values
}

// Sums is what a paymaster paid for one project on one chain.
type Sums struct {
	ChainID                      uint64
	Paymaster, Project           string
	Operations, FailedOperations uint64
	TokenOperations              uint64
	Spend, FailedSpend           *big.Int
	ExactUSD                     *decimal.Decimal // nil if any operation lacks a price
	UnpricedOperations           uint64
	Markup                       decimal.Decimal // 0.1 for 10%
}

// Sums adds the operations up.
func (s Source) Sums(ctx context.Context, db clickhouse.Conn) (spends []Sums, err error) {
	q := s.Operations().OrderBy("chainId", "project", "paymaster")
	q.Groups = "GROUP BY chain_id, project, paymaster"
	query := q.Text(`chain_id, toString(paymaster), toString(project), count(), countIf(NOT success),
		countIf(payment_type = 'token'), sum(actual_gas_cost), sumIf(actual_gas_cost, NOT success),
		` + schema.Rule("sum_if_known", "exact_usd") + `, countIf(exact_usd IS NULL), any(markup)`)
	err = store.EachBound(ctx, db, query, q.Values, func(row store.Row) error {
		var s Sums
		err := row.Scan(&s.ChainID, &s.Paymaster, &s.Project, &s.Operations, &s.FailedOperations,
			&s.TokenOperations, &s.Spend, &s.FailedSpend, &s.ExactUSD, &s.UnpricedOperations, &s.Markup)
		spends = append(spends, s)
		return err
	})
	return spends, err
}

// Freeze copies the open paymasters' operations under a closing's number. They count once the closing is recorded.
func (s Source) Freeze(ctx context.Context, db clickhouse.Conn, closing uint64) error {
	values := store.Parameters{}
	statement := "INSERT INTO billed_rows (closing, " + billedColumns + ") " +
		values.Bind("SELECT ?, * FROM ", closing) + "(" + s.present(values) + ")"
	return db.Exec(values.On(store.Synchronous(ctx)), statement)
}
