package store

import (
	"context"
	"fmt"
	"time"

	"github.com/ClickHouse/clickhouse-go/v2"
)

// CohortWeek is how many of the wallets that were new in one week were active in another. Weeks count from 0.
type CohortWeek struct{ Cohort, Week, Wallets uint64 }

// cohortsQuery takes the weeks of the active wallets, and then those of the new ones.
const cohortsQuery = `
	SELECT cohort, week, uniqExact(wallet)
	FROM (%s) AS active
	JOIN (SELECT wallet, min(week) AS cohort FROM (%s) GROUP BY wallet) AS born USING wallet
	GROUP BY cohort, week HAVING week >= cohort`

// Retention counts the wallets of some weeks from a Monday on.
func Retention(ctx context.Context, db clickhouse.Conn, f Filter, monday time.Time, weeks int) ([]CohortWeek, error) {
	if f.Since == nil || f.Since.Before(monday) {
		f.Since = &monday
	}
	a := &Aggregation{Filter: f}
	p, err := a.plan(ctx, db, []total{activeWallets, newWallets})
	if err != nil {
		return nil, err
	}
	values := parameters{}
	week := values.bind("intDiv(toUInt64(block_time) - toUInt64(?), 604800)", monday)
	weeksOf := func(wallets total) string {
		q := a.rows(p, []total{wallets}, values).During(nil, new(monday.AddDate(0, 0, 7*weeks)))
		wallet := "arrayJoin(" + wallets.name + ")"
		if !p.rolled {
			wallet = "(chain_id, sender)"
		}
		if !p.rolled && wallets == newWallets {
			q.where("first_operation")
		}
		return q.text("toUInt64(" + week + ") AS week, " + wallet + " AS wallet")
	}
	var cells []CohortWeek
	query := fmt.Sprintf(cohortsQuery, weeksOf(activeWallets), weeksOf(newWallets))
	err = eachBound(ctx, db, query, values, func(row Row) error {
		var cell CohortWeek
		err := row.Scan(&cell.Cohort, &cell.Week, &cell.Wallets)
		cells = append(cells, cell)
		return err
	})
	return cells, err
}
