// Package depositout prints paymasters' deposits, as rows for programs or as a table for people.
package depositout

import (
	"fmt"
	"io"
	"math/big"
	"text/tabwriter"
	"time"

	"github.com/shopspring/decimal"

	"github.com/opscope/opscope/cmd/opscope/internal/sqlout"
	"github.com/opscope/opscope/contracts"
	"github.com/opscope/opscope/internal/ledger"
)

// Row is a deposit with what is printed beside it.
type Row struct {
	ledger.Deposit
	Name  string
	TopUp *big.Int
	Price float64 // of a coin, now; 0 if it is not known
}

// usd is in cents, or nil.
func (r *Row) usd(wei *big.Int) *decimal.Decimal {
	if wei == nil || r.Price == 0 {
		return nil
	}
	return new(ledger.InCoins(r.ChainID, wei).Mul(decimal.NewFromFloat(r.Price)).Round(2))
}

const cents = "Nullable(Decimal(38, 2))"

var fields = []sqlout.Field[*Row]{
	{Name: "chain_id", Type: "UInt64", Value: func(r *Row) any { return r.ChainID }},
	{Name: "paymaster", Type: "String", Value: func(r *Row) any { return r.Paymaster }},
	{Name: "entry_point", Type: "String", Value: func(r *Row) any { return r.EntryPoint }},
	{Name: "name", Type: "String", Value: func(r *Row) any { return r.Name }},
	{Name: "balance", Type: "Nullable(Int256)", Value: func(r *Row) any { return r.Balance }},
	{Name: "burn_per_day", Type: "Nullable(Int256)", Value: func(r *Row) any { return r.BurnPerDay }},
	{Name: "top_up", Type: "Nullable(Int256)", Value: func(r *Row) any { return r.TopUp }},
	{Name: "balance_usd", Type: cents, Value: func(r *Row) any { return r.usd(r.Balance) }},
	{Name: "burn_per_day_usd", Type: cents, Value: func(r *Row) any { return r.usd(r.BurnPerDay) }},
	{Name: "top_up_usd", Type: cents, Value: func(r *Row) any { return r.usd(r.TopUp) }},
	{Name: "runway_days", Type: "Nullable(Float64)", Value: func(r *Row) any { return r.RunwayDays }},
	{Name: "empty_at", Type: "Nullable(DateTime('UTC'))", Value: func(r *Row) any { return r.EmptyAt }},
	{Name: "note", Type: "String", Value: func(r *Row) any { return r.Note }},
}

// Rows prints them in one of sqlout's formats.
func Rows(w io.Writer, rows []*Row, format string) error {
	return sqlout.WriteValues(w, format, fields, rows)
}

// Table ends with a total.
func Table(w io.Writer, rows []*Row, days float64) error {
	if len(rows) == 0 {
		_, err := fmt.Fprintln(w, "No paymaster has been seen in the stored blocks.")
		return err
	}
	out := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	const header = "CHAIN\tPAYMASTER\tENTRYPOINT\tBALANCE\tBURN A DAY\tRUNWAY\tEMPTY AT (UTC)\tTOP-UP FOR %g DAYS\tNAME\n"
	fmt.Fprintf(out, header, days)
	for _, r := range rows {
		runway, emptyAt := "("+r.Note+")", "-"
		if r.RunwayDays != nil {
			runway = fmt.Sprintf("%.1f days", *r.RunwayDays)
		}
		if r.EmptyAt != nil {
			emptyAt = r.EmptyAt.Format(time.DateTime)
		}
		fmt.Fprintf(out, "%s\t%s\t%s\t%s\t%s\t%s\t%s\t%s\t%s\n",
			contracts.ChainName(r.ChainID), r.Paymaster, ledger.EntryPointName(r.EntryPoint),
			r.words(r.Balance), r.words(r.BurnPerDay), runway, emptyAt, r.words(r.TopUp), r.Name)
	}
	fmt.Fprintf(out, "Total\t\t\t%s\t%s\t\t\t%s\t\n",
		total(rows, func(r *Row) *big.Int { return r.Balance }),
		total(rows, func(r *Row) *big.Int { return r.BurnPerDay }),
		total(rows, func(r *Row) *big.Int { return r.TopUp }))
	return out.Flush()
}

func (r *Row) words(wei *big.Int) string {
	if usd := r.usd(wei); usd != nil {
		return ledger.Coins(r.ChainID, wei) + " ($" + usd.StringFixed(2) + ")"
	}
	return ledger.Coins(r.ChainID, wei)
}

// total adds up coins only within one chain, and says when it leaves something out.
func total(rows []*Row, amountOf func(*Row) *big.Int) string {
	wei, usd := new(big.Int), decimal.Zero
	known, priced, isOneChain := 0, 0, true
	for _, r := range rows {
		isOneChain = isOneChain && r.ChainID == rows[0].ChainID
		if amount := amountOf(r); amount != nil {
			known++
			wei.Add(wei, amount)
		}
		if dollars := r.usd(amountOf(r)); dollars != nil {
			priced++
			usd = usd.Add(*dollars)
		}
	}
	text, counted := "$"+usd.StringFixed(2), priced
	if isOneChain && priced > 0 {
		text = ledger.Coins(rows[0].ChainID, wei) + " (" + text + ")"
	} else if isOneChain {
		text, counted = ledger.Coins(rows[0].ChainID, wei), known
	}
	switch counted {
	case 0:
		return "unknown"
	case len(rows):
		return text
	}
	return "at least " + text
}
