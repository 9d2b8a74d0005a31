package statement

import (
	"cmp"
	"fmt"
	"maps"
	"math/big"
	"slices"

	"github.com/shopspring/decimal"

	"github.com/opscope/opscope/contracts"
	"github.com/opscope/opscope/internal/ledger"
	"github.com/opscope/opscope/internal/store/billstore"
	"github.com/opscope/opscope/internal/store/claimstore"
)

// Line is what a paymaster paid and took for one project on one chain.
type Line struct {
	billstore.Sums
	Coin       *string // nil on an unknown chain
	SpendCoins *string
	// The dollars are nil if an operation lacks a price. CostUSD is exact, and BilledUSD in cents, with the markup.
	SpendUSD           *float64
	CostUSD, BilledUSD *string
	MarkupPercent      string
	// TokenRevenueUSD leaves out the UnpricedTokenOperations, and is nil if those are all.
	TokenRevenueUSD         *float64
	UnpricedTokenOperations uint64
}

func linesOf(spends []billstore.Sums, tokens []*Token) (lines []*Line) {
	for _, spend := range spends {
		lines = append(lines, lineOf(spend, tokens))
	}
	return lines
}

func lineOf(spend billstore.Sums, tokens []*Token) *Line {
	line := &Line{Sums: spend, MarkupPercent: spend.Markup.Shift(2).String(), TokenRevenueUSD: new(0.0)}
	if contracts.HasCoin(spend.ChainID) {
		line.SpendCoins = new(ledger.InCoins(spend.ChainID, spend.Spend).String())
	}
	if chain, _ := contracts.ChainByID(spend.ChainID); chain.Coin != "" {
		line.Coin = &chain.Coin
	}
	if usd := spend.ExactUSD; usd != nil {
		line.SpendUSD, line.CostUSD = new(usd.InexactFloat64()), new(usd.String())
		line.BilledUSD = new(usd.Add(usd.Mul(spend.Markup)).StringFixed(2))
	}
	for _, token := range tokens {
		if token.ChainID == spend.ChainID && token.Project == spend.Project {
			line.UnpricedTokenOperations += token.UnpricedOperations
			*line.TokenRevenueUSD += *cmp.Or(token.RevenueUSD, new(0.0))
		}
	}
	if line.TokenOperations > 0 && line.UnpricedTokenOperations == line.TokenOperations {
		line.TokenRevenueUSD = nil
	}
	return line
}

// BilledUSD is the sum of the lines' cents, or nil if a line lacks a price.
func (s *Statement) BilledUSD() *string {
	var total decimal.Decimal
	for _, line := range s.Lines {
		if line.BilledUSD == nil {
			return nil
		}
		total = total.Add(decimal.RequireFromString(*line.BilledUSD))
	}
	return new(total.StringFixed(2))
}

func notesOn(lines []*Line) (notes []string) {
	unpriced := map[uint64]uint64{}
	for _, line := range lines {
		unpriced[line.ChainID] += line.UnpricedOperations
	}
	const words = "the coin has no price for %d of the operations, so their projects' spend in dollars is left empty: " +
		"give one with --prices"
	for _, id := range slices.Sorted(maps.Keys(unpriced)) {
		if unpriced[id] > 0 {
			notes = append(notes, claimstore.OnChain(id, fmt.Sprintf(words, unpriced[id])))
		}
	}
	return notes
}

// Difference is a closed line beside what the present data, projects and prices would make of it.
// Where one of the two is missing, it has zeros.
type Difference struct {
	ChainID            uint64
	Paymaster, Project string
	Closed, Now        *Line
}

// differencesOf leaves out the lines that would bill the same.
func differencesOf(closed, now []*Line) (differences []*Difference) {
	type key struct {
		chainID            uint64
		paymaster, project string
	}
	byKey := map[key]*Difference{}
	of := func(line *Line) *Difference {
		k := key{line.ChainID, line.Paymaster, line.Project}
		if byKey[k] == nil {
			none := lineOf(billstore.Sums{
				ChainID: k.chainID, Paymaster: k.paymaster, Project: k.project,
				Spend: new(big.Int), FailedSpend: new(big.Int), ExactUSD: new(decimal.Decimal),
			}, nil)
			byKey[k] = &Difference{k.chainID, k.paymaster, k.project, none, none}
			differences = append(differences, byKey[k])
		}
		return byKey[k]
	}
	for _, line := range closed {
		of(line).Closed = line
	}
	for _, line := range now {
		of(line).Now = line
	}
	figures := func(l *Line) string {
		return fmt.Sprintln(l.Operations, l.FailedOperations, l.Spend, *cmp.Or(l.BilledUSD, new("")))
	}
	return slices.DeleteFunc(differences, func(d *Difference) bool { return figures(d.Closed) == figures(d.Now) })
}
