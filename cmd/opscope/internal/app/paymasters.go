package app

import (
	"cmp"
	"context"
	"fmt"
	"strings"
	"time"

	"github.com/opscope/opscope/cmd/opscope/internal/depositout"
	"github.com/opscope/opscope/contracts"
	"github.com/opscope/opscope/internal/ledger"
	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/internal/store/depositstore"
	"github.com/opscope/opscope/internal/store/partystore"
)

// Paymasters prints the deposits, shortest runway first: those of the watched
// paymasters if there are any, or else all.
func (a *App) Paymasters(ctx context.Context, chainIDs []uint64, days float64, format string) error {
	if !(days > 0 && days <= 3650) {
		return fmt.Errorf("--days is %g: give a number from 1 to 3650", days)
	}
	if err := checkFormat(format); err != nil {
		return err
	}
	db, err := a.openDatabase(ctx, reading)
	if err != nil {
		return err
	}
	defer db.close()
	rows, err := depositRows(ctx, db, ledger.Filter{ChainIDs: chainIDs, Paymasters: store.Texts(a.config.Watched)}, days)
	if err != nil {
		return err
	}
	if strings.EqualFold(cmp.Or(format, "table"), "table") {
		for _, row := range rows {
			row.Name = printable(row.Name)
		}
		err = depositout.Table(a.out, rows, days)
	} else {
		err = depositout.Rows(a.out, rows, format)
	}
	for _, d := range rows {
		if d.BurstLeftOut != nil {
			fmt.Fprintf(a.screen, "The top-up of %s on %s leaves out a burst of %s.\n",
				d.Paymaster, contracts.ChainName(d.ChainID), ledger.Coins(d.ChainID, d.BurstLeftOut))
		}
	}
	return err
}

func depositRows(ctx context.Context, db *database, filter ledger.Filter, days float64) (_ []*depositout.Row, err error) {
	reader := ledger.New(db)
	if filter.Minimums, err = reader.Minimums(ctx); err != nil {
		return nil, err
	}
	deposits, err := reader.Deposits(ctx, filter)
	if err != nil {
		return nil, err
	}
	prices, err := depositstore.LatestPrices(ctx, db, time.Now(), store.OneDay)
	if err != nil {
		return nil, err
	}
	var rows []*depositout.Row
	var paymasters []string
	for _, d := range deposits {
		paymasters = append(paymasters, d.Paymaster)
		topUp := ledger.RoundedUp(d.ChainID, d.TopUp(days))
		rows = append(rows, &depositout.Row{Deposit: d, TopUp: topUp, Price: prices[d.ChainID]})
	}
	names, err := partystore.NamesOf(ctx, db, paymasters...)
	for _, row := range rows {
		row.Name = *cmp.Or(names.Of(row.ChainID, row.Paymaster), new(""))
	}
	return rows, err
}
