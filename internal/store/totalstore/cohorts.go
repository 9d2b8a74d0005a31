package totalstore

import (
	"context"
	"fmt"
	"time"

	"github.com/ClickHouse/clickhouse-go/v2"

	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/internal/store/claimstore"
)

// CohortWeek is how many of the wallets that were new in one week were active in another. Weeks count from 0.
type CohortWeek struct {
	Cohort, Week, Wallets uint64
	Undecided             bool // the wallets may have been new, which the index cannot tell
}

// cohortsQuery takes the weeks of the active wallets, and then the weeks of the first operations.
const cohortsQuery = `
	SELECT cohort, week, uniqExact(wallet), undecided
	FROM (%s) AS active
	JOIN (
		SELECT first.1 AS wallet, min(week) AS cohort, toBool(NOT max(first.2)) AS undecided FROM (%s) GROUP BY wallet
	) AS born USING wallet
	GROUP BY cohort, week, undecided HAVING week >= cohort`

// Retention counts the wallets of some weeks from a Monday on.
func Retention(
	ctx context.Context, db clickhouse.Conn, basis *claimstore.Basis, f store.Filter, monday time.Time, weeks int,
) ([]CohortWeek, error) {
	if f.Since == nil || f.Since.Before(monday) {
		f.Since = &monday
	}
	a := &Aggregation{Filter: f}
	p, err := a.plan(ctx, db, basis, []*total{activeWallets, newWallets})
	if err != nil {
		return nil, err
	}
	values := store.Parameters{}
	week := values.Bind("intDiv(toUInt64(block_time) - toUInt64(?), 604800)", monday)
	rowsOf := func(wallets ...*total) *store.Query {
		return a.rows(p, wallets, values).During(nil, new(monday.AddDate(0, 0, 7*weeks)))
	}
	firsts := rowsOf(newWallets, undecidedWallets)
	wallet := "arrayJoin(wallets)"
	first := "arrayJoin(arrayConcat(arrayMap(w -> (w, true), new_wallets), " +
		"arrayMap(w -> (w, toBool(" + basis.IsWhole() + ")), undecided_wallets)))"
	if !p.rolled {
		wallet = "(chain_id, sender)"
		first = "(" + wallet + ", ifNull(first_operation, " + basis.IsWhole() + "))"
		firsts.Where("ifNull(first_operation, true)")
	}
	week = "toUInt64(" + week + ") AS week, "
	var cells []CohortWeek
	query := fmt.Sprintf(cohortsQuery,
		rowsOf(activeWallets).Text(week+wallet+" AS wallet"), firsts.Text(week+first+" AS first"))
	err = store.EachBound(ctx, db, query, values, func(row store.Row) error {
		var cell CohortWeek
		err := row.Scan(&cell.Cohort, &cell.Week, &cell.Wallets, &cell.Undecided)
		cells = append(cells, cell)
		return err
	})
	return cells, err
}
