// Package statementout prints a statement, as rows for programs or as tables for people.
package statementout

import (
	"io"
	"slices"

	"github.com/opscope/opscope/cmd/opscope/internal/sqlout"
	"github.com/opscope/opscope/internal/statement"
)

// Sections are the parts of a statement.
var Sections = []string{"spend", "tokens", "deposits", "differences", "operations"}

type (
	line       = *statement.Line
	token      = *statement.Token
	deposit    = *statement.Deposit
	difference = *statement.Difference
)

// Rows prints one section in one of sqlout's formats. No section stands for the spend.
func Rows(w io.Writer, s *statement.Statement, section, format string) error {
	switch section {
	case "tokens":
		fields := labelled(s, func(token) string { return s.Paymaster }, tokenFields)
		return sqlout.WriteValues(w, format, fields, s.Tokens)
	case "deposits":
		fields := labelled(s, func(deposit) string { return s.Paymaster }, depositFields)
		return sqlout.WriteValues(w, format, fields, s.Deposits)
	case "differences":
		fields := labelled(s, func(d difference) string { return d.Paymaster }, differenceFields)
		return sqlout.WriteValues(w, format, fields, s.Differences)
	}
	fields := labelled(s, func(l line) string { return l.Paymaster }, lineFields)
	if s.IsBill { // which has not read the tokens
		isOfRevenue := func(f sqlout.Field[line]) bool { return slices.Contains(revenueFields, f.Name) }
		fields = slices.DeleteFunc(fields, isOfRevenue)
	}
	closed := sqlout.Field[line]{Name: "closed", Type: "Bool", Value: func(line) any { return s.ClosedAt != nil }}
	return sqlout.WriteValues(w, format, append(fields, closed), s.Lines)
}

// labelled makes each row say what it is of, and whether that is whole, since a file outlasts any warning.
func labelled[T any](s *statement.Statement, paymasterOf func(T) string, fields []sqlout.Field[T]) []sqlout.Field[T] {
	labels := []sqlout.Field[T]{
		{Name: "month", Type: "String", Value: func(T) any { return s.Month }},
		{Name: "paymaster", Type: "String", Value: func(row T) any { return paymasterOf(row) }},
		{Name: "complete", Type: "Bool", Value: func(T) any { return s.Complete() }},
	}
	return slices.Concat(labels, fields)
}

var lineFields = []sqlout.Field[line]{
	{Name: "chain_id", Type: "UInt64", Value: func(l line) any { return l.ChainID }},
	{Name: "project", Type: "String", Value: func(l line) any { return l.Project }},
	{Name: "operations", Type: "UInt64", Value: func(l line) any { return l.Operations }},
	{Name: "failed_operations", Type: "UInt64", Value: func(l line) any { return l.FailedOperations }},
	{Name: "spend", Type: "UInt256", Value: func(l line) any { return l.Spend }},
	{Name: "failed_spend", Type: "UInt256", Value: func(l line) any { return l.FailedSpend }},
	{Name: "coin", Type: "Nullable(String)", Value: func(l line) any { return l.Coin }},
	{Name: "spend_coins", Type: "Nullable(Decimal(38, 18))", Value: func(l line) any { return l.SpendCoins }},
	{Name: "spend_usd", Type: "Nullable(Float64)", Value: func(l line) any { return l.SpendUSD }},
	{Name: "unpriced_operations", Type: "UInt64", Value: func(l line) any { return l.UnpricedOperations }},
	{Name: "token_operations", Type: "UInt64", Value: func(l line) any { return l.TokenOperations }},
	{Name: "token_revenue_usd", Type: "Nullable(Float64)", Value: func(l line) any { return l.TokenRevenueUSD }},
	{Name: "unpriced_token_operations", Type: "UInt64", Value: func(l line) any { return l.UnpricedTokenOperations }},
	{Name: "cost_usd", Type: "Nullable(String)", Value: func(l line) any { return l.CostUSD }},
	{Name: "markup_percent", Type: "Decimal(38, 6)", Value: func(l line) any { return l.MarkupPercent }},
	{Name: "billed_usd", Type: cents, Value: func(l line) any { return l.BilledUSD }},
}

var revenueFields = []string{"token_revenue_usd", "unpriced_token_operations"}

const cents = "Nullable(Decimal(38, 2))"

var differenceFields = []sqlout.Field[difference]{
	{Name: "chain_id", Type: "UInt64", Value: func(d difference) any { return d.ChainID }},
	{Name: "project", Type: "String", Value: func(d difference) any { return d.Project }},
	{Name: "operations", Type: "UInt64", Value: func(d difference) any { return d.Closed.Operations }},
	{Name: "operations_now", Type: "UInt64", Value: func(d difference) any { return d.Now.Operations }},
	{Name: "spend", Type: "UInt256", Value: func(d difference) any { return d.Closed.Spend }},
	{Name: "spend_now", Type: "UInt256", Value: func(d difference) any { return d.Now.Spend }},
	{Name: "billed_usd", Type: cents, Value: func(d difference) any { return d.Closed.BilledUSD }},
	{Name: "billed_usd_now", Type: cents, Value: func(d difference) any { return d.Now.BilledUSD }},
}

var tokenFields = []sqlout.Field[token]{
	{Name: "chain_id", Type: "UInt64", Value: func(t token) any { return t.ChainID }},
	{Name: "project", Type: "String", Value: func(t token) any { return t.Project }},
	{Name: "token", Type: "Nullable(String)", Value: func(t token) any { return t.Token }},
	{Name: "symbol", Type: "Nullable(String)", Value: func(t token) any { return t.Symbol }},
	{Name: "decimals", Type: "Nullable(UInt64)", Value: func(t token) any { return t.Decimals }},
	{Name: "operations", Type: "UInt64", Value: func(t token) any { return t.Operations }},
	{Name: "revenue", Type: "Nullable(UInt256)", Value: func(t token) any { return t.Revenue }},
	{Name: "revenue_units", Type: "Nullable(String)", Value: func(t token) any { return t.RevenueUnits }},
	{Name: "revenue_usd", Type: "Nullable(Float64)", Value: func(t token) any { return t.RevenueUSD }},
	{Name: "unpriced_operations", Type: "UInt64", Value: func(t token) any { return t.UnpricedOperations }},
}

var depositFields = []sqlout.Field[deposit]{
	{Name: "chain_id", Type: "UInt64", Value: func(d deposit) any { return d.ChainID }},
	{Name: "entry_point", Type: "String", Value: func(d deposit) any { return d.EntryPoint }},
	{Name: "opening", Type: "Nullable(Int256)", Value: func(d deposit) any { return d.Opening }},
	{Name: "top_ups", Type: "Nullable(Int256)", Value: func(d deposit) any { return d.TopUps }},
	{Name: "withdrawals", Type: "Nullable(Int256)", Value: func(d deposit) any { return d.Withdrawals }},
	{Name: "charges", Type: "Nullable(Int256)", Value: func(d deposit) any { return d.Charges }},
	{Name: "closing", Type: "Nullable(Int256)", Value: func(d deposit) any { return d.Closing }},
	{Name: "reason", Type: "Nullable(String)", Value: func(d deposit) any { return d.Reason }},
}
