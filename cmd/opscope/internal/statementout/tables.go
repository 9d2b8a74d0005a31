package statementout

import (
	"errors"
	"fmt"
	"io"

	"github.com/shopspring/decimal"

	"github.com/opscope/opscope/cmd/opscope/internal/sqlout"
	"github.com/opscope/opscope/contracts"
	"github.com/opscope/opscope/internal/ledger"
	"github.com/opscope/opscope/internal/statement"
)

// Tables prints one section, or with none all of them.
func Tables(w io.Writer, s *statement.Statement, section string) error {
	_, err := fmt.Fprintf(w, "Statement of %s for %s (UTC)\n", s.Paymaster, s.Month)
	if section == "" || section == "spend" {
		err = errors.Join(err, table(w, "Spend", lineColumns, s.Lines))
	}
	if section == "" && len(s.Tokens) > 0 || section == "tokens" {
		err = errors.Join(err, table(w, "Token revenue", tokenColumns, s.Tokens))
	}
	if section == "" || section == "deposits" {
		err = errors.Join(err, table(w, "Deposits, in wei", depositColumns, s.Deposits))
	}
	return err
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
