package statementout

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"time"

	"github.com/shopspring/decimal"

	"github.com/opscope/opscope/cmd/opscope/internal/sqlout"
	"github.com/opscope/opscope/contracts"
	"github.com/opscope/opscope/internal/ledger"
	"github.com/opscope/opscope/internal/statement"
	"github.com/opscope/opscope/internal/store/billstore"
)

// Tables prints one section, or with none all of them.
func Tables(w io.Writer, s *statement.Statement, section string) error {
	_, err := fmt.Fprintln(w, heading(s))
	if section == "" || section == "spend" {
		columns := byPaymaster(s, func(l line) string { return l.Paymaster }, lineColumns)
		err = errors.Join(err, table(w, "Spend", columns, s.Lines))
		if total := s.BilledUSD(); total != nil && len(s.Lines) > 0 {
			fmt.Fprintf(w, "Total billed: $%s\n", *total)
		}
	}
	if section == "" && len(s.Tokens) > 0 || section == "tokens" {
		err = errors.Join(err, table(w, "Token revenue", tokenColumns, s.Tokens))
	}
	if section == "" && !s.IsBill || section == "deposits" {
		err = errors.Join(err, table(w, "Deposits, in wei", depositColumns, s.Deposits))
	}
	if section == "" && len(s.Differences) > 0 || section == "differences" {
		columns := byPaymaster(s, func(d difference) string { return d.Paymaster }, differenceColumns)
		err = errors.Join(err, table(w, "What today's data, projects and prices would change", columns, s.Differences))
	}
	wasReopened := slices.ContainsFunc(s.History, func(e event) bool { return e.Action == billstore.Reopened })
	if section == "" && wasReopened && s.Project == "" {
		columns := byPaymaster(s, func(e event) string { return e.Paymaster }, historyColumns)
		err = errors.Join(err, table(w, "History", columns, s.History))
	}
	return err
}

func heading(s *statement.Statement) string {
	text := "Statement of " + cmp.Or(s.Paymaster, "the watched paymasters")
	if s.Project != "" {
		text = fmt.Sprintf("Bill of %q", s.Project)
	}
	text += " for " + s.Month + " (UTC)"
	if s.ClosedAt != nil {
		text += ", closed " + s.ClosedAt.UTC().Format(time.DateTime)
	}
	return text
}

// byPaymaster adds a column for it, unless the heading names it.
func byPaymaster[T any](s *statement.Statement, of func(T) string, columns []sqlout.Field[T]) []sqlout.Field[T] {
	if !s.IsBill {
		return columns
	}
	return append([]sqlout.Field[T]{{Name: "paymaster", Value: func(row T) any { return of(row) }}}, columns...)
}

func table[T any](w io.Writer, title string, columns []sqlout.Field[T], rows []T) error {
	if _, err := fmt.Fprintf(w, "\n%s\n", title); err != nil {
		return err
	}
	return sqlout.WriteValues(w, "table", columns, rows)
}

// dollars keeps four places, since an operation often costs less than a cent.
func dollars(usd *float64) any {
	if usd == nil {
		return ""
	}
	return decimal.NewFromFloat(*usd).Round(4)
}

var lineColumns = []sqlout.Field[line]{
	{Name: "chain", Value: func(l line) any { return contracts.ChainName(l.ChainID) }},
	{Name: "project", Value: func(l line) any { return l.Project }},
	{Name: "operations", Type: "UInt64", Value: func(l line) any { return l.Operations }},
	{Name: "failed", Type: "UInt64", Value: func(l line) any { return l.FailedOperations }},
	{Name: "wei", Value: func(l line) any { return l.Spend }},
	{Name: "coins", Value: func(l line) any { return l.SpendCoins }},
	{Name: "coin", Value: func(l line) any { return l.Coin }},
	{Name: "dollars", Type: "Decimal", Value: func(l line) any { return dollars(l.SpendUSD) }},
	{Name: "markup", Value: func(l line) any { return l.MarkupPercent + "%" }},
	{Name: "billed", Type: "Decimal", Value: func(l line) any { return *cmp.Or(l.BilledUSD, new("")) }},
}

var differenceColumns = []sqlout.Field[difference]{
	{Name: "chain", Value: func(d difference) any { return contracts.ChainName(d.ChainID) }},
	{Name: "project", Value: func(d difference) any { return d.Project }},
	{Name: "operations", Type: "UInt64", Value: func(d difference) any { return d.Closed.Operations }},
	{Name: "now", Type: "UInt64", Value: func(d difference) any { return d.Now.Operations }},
	{Name: "wei", Value: func(d difference) any { return d.Closed.Spend }},
	{Name: "now", Value: func(d difference) any { return d.Now.Spend }},
	{Name: "billed", Type: "Decimal", Value: func(d difference) any { return *cmp.Or(d.Closed.BilledUSD, new("")) }},
	{Name: "now", Type: "Decimal", Value: func(d difference) any { return *cmp.Or(d.Now.BilledUSD, new("")) }},
}

type event = billstore.Event

var historyColumns = []sqlout.Field[event]{
	{Name: "time", Value: func(e event) any { return e.At.UTC().Format(time.DateTime) }},
	{Name: "action", Value: func(e event) any { return e.Action }},
	{Name: "reason", Value: func(e event) any { return e.Reason }},
}

var tokenColumns = []sqlout.Field[token]{
	{Name: "chain", Value: func(t token) any { return contracts.ChainName(t.ChainID) }},
	{Name: "project", Value: func(t token) any { return t.Project }},
	{Name: "token", Value: func(t token) any { return t.Token }},
	{Name: "operations", Type: "UInt64", Value: func(t token) any { return t.Operations }},
	{Name: "amount", Value: func(t token) any { return t.Revenue }},
	{Name: "units", Value: func(t token) any { return t.RevenueUnits }},
	{Name: "symbol", Value: func(t token) any { return t.Symbol }},
	{Name: "dollars", Type: "Decimal", Value: func(t token) any { return dollars(t.RevenueUSD) }},
}

var depositColumns = []sqlout.Field[deposit]{
	{Name: "chain", Value: func(d deposit) any { return contracts.ChainName(d.ChainID) }},
	{Name: "EntryPoint", Value: func(d deposit) any { return ledger.EntryPointName(d.EntryPoint) }},
	{Name: "opening", Value: func(d deposit) any { return d.Opening }},
	{Name: "top-ups", Value: func(d deposit) any { return d.TopUps }},
	{Name: "withdrawals", Value: func(d deposit) any { return d.Withdrawals }},
	{Name: "charges", Value: func(d deposit) any { return d.Charges }},
	{Name: "closing", Value: func(d deposit) any { return d.Closing }},
}
