package statement

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/shopspring/decimal"

	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/store/billstore"
	"github.com/opscope/opscope/internal/store/claimstore"
	"github.com/opscope/opscope/internal/store/depositstore"
	"github.com/opscope/opscope/internal/verify"
)

// chainMonth is a statement's part on one chain.
type chainMonth struct {
	account      depositstore.Account
	progress     coverage.Progress
	since, until time.Time
}

// addDetails reads a paymaster's tokens and deposits, and checks its month.
func (b Books) addDetails(
	ctx context.Context, s *Statement, basis *claimstore.Basis, r Request, spends []billstore.Sums,
) error {
	inUse, err := depositstore.ChainsOf(ctx, b.DB, r.Paymaster)
	if err != nil {
		return err
	}
	var parts []*Details
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(3) // most of each query's time is spent on one thread, in planning
	read := func(add func(context.Context, *Details) error) {
		part := new(Details)
		parts = append(parts, part)
		group.Go(func() error { return add(ctx, part) })
	}
	all := basis.Chains(r.ChainIDs)
	for _, id := range slices.Sorted(maps.Keys(all)) {
		month := chainMonth{
			account:  depositstore.Account{DB: b.DB, ChainID: id, Address: r.Paymaster},
			progress: all[id],
			since:    r.Month,
			until:    r.Month.AddDate(0, 1, 0),
		}
		// In a whole index, even a missing operation of the paymaster would have a deposit before it.
		if !slices.Contains(inUse, id) && month.progress.WholeUntil() >= month.until.Unix() {
			continue
		}
		if slices.ContainsFunc(spends, func(s billstore.Sums) bool { return s.ChainID == id && s.TokenOperations > 0 }) {
			read(month.addTokens)
		}
		read(month.addDeposits)
		read(month.addFaults)
	}
	err = group.Wait()
	for _, part := range parts {
		s.Tokens = append(s.Tokens, part.Tokens...)
		s.Deposits = append(s.Deposits, part.Deposits...)
		s.Problems = append(s.Problems, part.Problems...)
		s.Notes = append(s.Notes, part.Notes...)
	}
	if len(spends) == 0 && len(s.Deposits) == 0 {
		s.Notes = append(s.Notes, "No operation and no deposit of this paymaster is known: check its address.")
	}
	return err
}

// Token is a line's revenue in one token.
type Token struct {
	depositstore.ProjectRevenue
	RevenueUnits *string
}

func (m *chainMonth) addTokens(ctx context.Context, s *Details) error {
	revenues, err := m.account.RevenueByProject(ctx, m.since, m.until)
	var unpriced uint64
	for _, revenue := range revenues {
		token := &Token{ProjectRevenue: revenue}
		if revenue.Revenue != nil && revenue.Decimals != nil {
			token.RevenueUnits = new(decimal.NewFromBigInt(revenue.Revenue, -int32(*revenue.Decimals)).String())
		}
		s.Tokens = append(s.Tokens, token)
		unpriced += revenue.UnpricedOperations
	}
	if unpriced > 0 {
		s.Notes = append(s.Notes, m.say(
			"an amount, decimals or a price is missing for %d of the token charges, "+
				"which the revenue leaves out", unpriced))
	}
	return err
}

// mostFaults are told of one by one.
const mostFaults = 3

// addFaults runs the checks of `opscope verify`.
func (m *chainMonth) addFaults(ctx context.Context, s *Details) error {
	chain := verify.Chain{DB: m.account.DB, ID: m.account.ChainID, Progress: m.progress}
	findings, err := chain.FaultsOf(ctx, m.account.Address, m.since, m.until)
	for _, f := range findings[:min(len(findings), mostFaults)] {
		s.Problems = append(s.Problems, m.say(
			"blocks %d to %d fail a check, since %s: run `opscope verify --repair`", f.From, f.To, f.Reason))
	}
	if len(findings) > mostFaults {
		s.Problems = append(s.Problems, m.say("%d more checks fail", len(findings)-mostFaults))
	}
	return err
}

// say makes a sentence about the chain.
func (m *chainMonth) say(format string, args ...any) string {
	return claimstore.OnChain(m.account.ChainID, fmt.Sprintf(format, args...))
}
