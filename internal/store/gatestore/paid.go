package gatestore

import (
	"context"
	"math/big"
	"time"

	"github.com/ClickHouse/clickhouse-go/v2"

	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/schema"
)

// Needs says which of the costlier facts of paid operations some rules go by.
type Needs struct{ Projects, Dollars, NewWallets bool }

// Paid is one operation that a paymaster has paid for, or the sum of several.
type Paid struct {
	Paymaster, Project, Sender string
	Time                       time.Time
	Operations                 uint64
	Spend, Unpriced            *big.Int // the second is the part that USD leaves out
	USD                        float64

	// Only one operation has these.
	EntryPoint string
	Nonce      *big.Int
	IsNew      bool // its wallet is, or cannot be shown to be older
}

// paid gives some operations their projects and prices, by the rules that the views follow.
func (n Needs) paid(operations *store.Query) *store.Query {
	senders := "id IN (" + operations.Text(store.WalletID) + ")"
	project, isNew, prices, joins := "''", "false", "NULL::Nullable(Float64) AS cost_usd", ""
	if n.Projects {
		project = store.ProjectAmong(senders)
	}
	if n.NewWallets {
		isNew = "ifNull(" + store.FirstOperationAmong(senders) + ", true)"
	}
	if n.Dollars {
		prices = schema.Rule("price_columns")
		joins = schema.Rule("price_joins", operations.Values.Bind("valid_until > ?", operations.Since))
	}
	rows := operations.Text(`chain_id, block_time, block_number, position, sender, nonce, actual_gas_cost,
		toString(entry_point) AS contract, ifNull(toString(paymaster), '') AS payer, ` +
		project + " AS project, toBool(" + isNew + ") AS is_new")
	q := store.From("(SELECT o.*, " + prices + ", if(cost_usd IS NULL, actual_gas_cost, 0) AS unpriced" +
		" FROM (" + rows + ") AS o " + joins + ")")
	q.Values = operations.Values
	return q
}

// First returns the first of some operations, one by one.
func (n Needs) First(ctx context.Context, db clickhouse.Conn, of *store.Query, limit int) ([]*store.Edge[Paid], error) {
	q := n.paid(of)
	q.Subject = q.With(map[string]string{"operations": "toUInt64(1)", "usd": "ifNull(cost_usd, 0)"})
	return store.ReadOldest(ctx, db, q, []store.Column[Paid]{
		{Field: "payer", Target: func(p *Paid) any { return &p.Paymaster }},
		{Field: "project", Target: func(p *Paid) any { return &p.Project }},
		{Field: "sender", Target: func(p *Paid) any { return &p.Sender }},
		{Field: "blockTime", Target: func(p *Paid) any { return &p.Time }},
		{Field: "operations", Target: func(p *Paid) any { return &p.Operations }},
		{Field: "actualGasCost", Target: func(p *Paid) any { return &p.Spend }},
		{Field: "unpriced", Target: func(p *Paid) any { return &p.Unpriced }},
		{Field: "usd", Target: func(p *Paid) any { return &p.USD }},
		{Field: "contract", Target: func(p *Paid) any { return &p.EntryPoint }},
		{Field: "nonce", Target: func(p *Paid) any { return &p.Nonce }},
		{Field: "isNew", Target: func(p *Paid) any { return &p.IsNew }},
	}, limit)
}

// EachSum adds up some operations of one month: those before a day, and those from that day on, which it
// tells apart by their wallets if that is asked for.
func (n Needs) EachSum(
	ctx context.Context, db clickhouse.Conn, of *store.Query, day store.Day, byWallet bool, read func(*Paid),
) error {
	q := n.paid(of)
	q.Groups = "GROUP BY payer, project, is_of_day, wallet"
	wallet := q.Values.Bind("if((block_time >= ? AS is_of_day) AND ?, sender, '') AS wallet", day.Start(), byWallet)
	query := q.Text("payer, project, " + wallet +
		", min(block_time), count(), sum(actual_gas_cost), sum(unpriced), sum(ifNull(cost_usd, 0))")
	return store.EachBound(ctx, db, query, q.Values, func(row store.Row) error {
		var p Paid
		err := row.Scan(&p.Paymaster, &p.Project, &p.Sender, &p.Time, &p.Operations, &p.Spend, &p.Unpriced, &p.USD)
		if err == nil {
			read(&p)
		}
		return err
	})
}

// Edition changes with the stored settings by which operations get their projects and prices.
func Edition(ctx context.Context, db clickhouse.Conn) (edition uint64, err error) {
	const query = `
		SELECT assumeNotNull(cityHash64((SELECT max(written_at) FROM project_rows),
			(SELECT max(written_at) FROM policy_rows), (SELECT max(generation) FROM file_price_rows)))`
	err = store.ScanOne(ctx, db, query, nil, &edition)
	return edition, err
}
