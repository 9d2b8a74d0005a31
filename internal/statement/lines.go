package statement

import (
	"cmp"
	"context"
	"math/big"

	"github.com/shopspring/decimal"

	"github.com/opscope/opscope/contracts"
	"github.com/opscope/opscope/internal/ledger"
	"github.com/opscope/opscope/internal/store/depositstore"
)

// Line is what the paymaster paid and took for one project on one chain.
type Line struct {
	depositstore.ProjectSpend
	Coin            *string // nil on an unknown chain
	SpendCoins      *string
	TokenOperations uint64
	// TokenRevenueUSD leaves out the UnpricedTokenOperations, and is nil if those are all.
	TokenRevenueUSD         *float64
	UnpricedTokenOperations uint64
}

// Token is a line's revenue in one token.
type Token struct {
	depositstore.ProjectRevenue
	RevenueUnits *string
}

// inUnits gives an exact decimal number.
func inUnits(amount *big.Int, decimals uint64) string {
	return decimal.NewFromBigInt(amount, -int32(decimals)).String()
}

func (m *chainMonth) addLines(ctx context.Context, s *Statement) error {
	spends, err := m.account.SpendByProject(ctx, m.since, m.until)
	if err != nil || len(spends) == 0 {
		return err
	}
	revenues, err := m.account.RevenueByProject(ctx, m.since, m.until)
	if err != nil {
		return err
	}
	var unpricedGas, unpricedTokens uint64
	for _, spend := range spends {
		s.Lines = append(s.Lines, lineOf(spend, revenues))
		unpricedGas += spend.UnpricedOperations
	}
	for _, revenue := range revenues {
		token := &Token{ProjectRevenue: revenue}
		if revenue.Revenue != nil && revenue.Decimals != nil {
			token.RevenueUnits = new(inUnits(revenue.Revenue, *revenue.Decimals))
		}
		s.Tokens = append(s.Tokens, token)
		unpricedTokens += revenue.UnpricedOperations
	}
	if unpricedGas > 0 {
		s.Notes = append(s.Notes, m.say(
			"the coin has no price for %d of the operations, so their projects' spend in dollars is left empty: "+
				"give one with --prices", unpricedGas))
	}
	if unpricedTokens > 0 {
		s.Notes = append(s.Notes, m.say(
			"an amount, decimals or a price is missing for %d of the token charges, "+
				"which the revenue leaves out", unpricedTokens))
	}
	return nil
}

func lineOf(spend depositstore.ProjectSpend, revenues []depositstore.ProjectRevenue) *Line {
	line := &Line{ProjectSpend: spend, TokenRevenueUSD: new(0.0)}
	if contracts.HasCoin(spend.ChainID) {
		line.SpendCoins = new(ledger.InCoins(spend.ChainID, spend.Spend).String())
	}
	if chain, _ := contracts.ChainByID(spend.ChainID); chain.Coin != "" {
		line.Coin = &chain.Coin
	}
	for _, revenue := range revenues {
		if revenue.Project != spend.Project {
			continue
		}
		line.TokenOperations += revenue.Operations
		line.UnpricedTokenOperations += revenue.UnpricedOperations
		*line.TokenRevenueUSD += *cmp.Or(revenue.RevenueUSD, new(0.0))
	}
	if line.TokenOperations > 0 && line.UnpricedTokenOperations == line.TokenOperations {
		line.TokenRevenueUSD = nil
	}
	return line
}
