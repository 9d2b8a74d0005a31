package app

import (
	"cmp"
	"context"
	"fmt"
	"text/tabwriter"
	"time"

	"github.com/ethereum/go-ethereum/common/hexutil"

	"github.com/opscope/opscope/contracts"
	"github.com/opscope/opscope/internal/ledger"
	"github.com/opscope/opscope/internal/store/partystore"
)

// Paymasters prints the deposits, shortest runway first: those of the watched
// paymasters if there are any, or else all.
func (a *App) Paymasters(ctx context.Context, chainIDs []uint64, days float64) error {
	if !(days > 0 && days <= 3650) {
		return fmt.Errorf("--days is %g: give a number from 1 to 3650", days)
	}
	db, err := a.openDatabase(ctx, reading)
	if err != nil {
		return err
	}
	defer db.close()
	filter := ledger.Filter{ChainIDs: chainIDs}
	for _, paymaster := range a.config.Watched {
		filter.Paymasters = append(filter.Paymasters, hexutil.Encode(paymaster[:]))
	}
	reader := ledger.New(db)
	if filter.Minimums, err = reader.Minimums(ctx); err != nil {
		return err
	}
	deposits, err := reader.Deposits(ctx, filter)
	if err != nil {
		return err
	}
	if len(deposits) == 0 {
		_, err = fmt.Fprintln(a.out, "No paymaster has been seen in the stored blocks.")
		return err
	}
	var paymasters []string
	for _, d := range deposits {
		paymasters = append(paymasters, d.Paymaster)
	}
	names, err := partystore.NamesOf(ctx, db, paymasters...)
	if err != nil {
		return err
	}
	out := tabwriter.NewWriter(a.out, 0, 0, 2, ' ', 0)
	fmt.Fprintf(
		out,
		"CHAIN\tPAYMASTER\tENTRYPOINT\tBALANCE\tBURN A DAY\tRUNWAY\tEMPTY AT (UTC)\tTOP-UP FOR %g DAYS\tNAME\n",
		days,
	)
	for _, d := range deposits {
		runway, emptyAt := "("+d.Note+")", "-"
		if d.RunwayDays != nil {
			runway = fmt.Sprintf("%.1f days", *d.RunwayDays)
		}
		if d.EmptyAt != nil {
			emptyAt = d.EmptyAt.Format(time.DateTime)
		}
		name := *cmp.Or(names.Of(d.ChainID, d.Paymaster), new(""))
		fmt.Fprintf(
			out,
			"%s\t%s\t%s\t%s\t%s\t%s\t%s\t%s\t%s\n",
			contracts.ChainName(d.ChainID),
			d.Paymaster,
			ledger.EntryPointName(d.EntryPoint),
			ledger.Coins(d.ChainID, d.Balance),
			ledger.Coins(d.ChainID, d.BurnPerDay),
			runway,
			emptyAt,
			ledger.Coins(d.ChainID, ledger.RoundedUp(d.ChainID, d.TopUp(days))),
			printable(name),
		)
	}
	if err := out.Flush(); err != nil {
		return err
	}
	for _, d := range deposits {
		if d.BurstLeftOut != nil {
			fmt.Fprintf(a.screen, "The top-up of %s on %s leaves out a burst of %s.\n",
				d.Paymaster, contracts.ChainName(d.ChainID), ledger.Coins(d.ChainID, d.BurstLeftOut))
		}
	}
	return nil
}
