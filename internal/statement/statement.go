// Package statement draws up what one paymaster spent, earned and held in one month.
package statement

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"time"

	"github.com/ClickHouse/clickhouse-go/v2"

	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/internal/store/claimstore"
	"github.com/opscope/opscope/internal/store/depositstore"
	"github.com/opscope/opscope/internal/verify"
)

const monthLayout = "2006-01"

// ParseMonth returns the start of a UTC month. Its error follows the name of the flag or argument.
func ParseMonth(text string) (time.Time, error) {
	start, err := time.Parse(monthLayout, text)
	if err != nil || start.Year() < 1970 || start.Year() > 2105 {
		return start, errors.New("must be a year and a month, such as 2026-11")
	}
	return start, nil
}

// Request names a statement.
type Request struct {
	Paymaster string    // lower-case
	Month     time.Time // its start
	ChainIDs  []uint64  // none stands for all that are indexed
}

// Statement is one paymaster's month.
type Statement struct {
	Paymaster, Month string
	Lines            []*Line
	Tokens           []*Token
	Deposits         []*Deposit
	// Problems say why the month is not whole. Notes say which figures are left empty.
	Problems, Notes []string
}

// Complete reports whether the month is wholly indexed and final, with no fault found in it.
func (s *Statement) Complete() bool { return len(s.Problems) == 0 }

// Read draws up a statement, also of a month that is not whole.
func Read(ctx context.Context, db clickhouse.Conn, progress *claimstore.Progress, r Request) (*Statement, error) {
	basis, err := progress.Basis(ctx)
	if err != nil {
		return nil, err
	}
	s := &Statement{Paymaster: r.Paymaster, Month: r.Month.Format(monthLayout)}
	if len(r.ChainIDs) == 0 {
		r.ChainIDs = nil
	}
	inUse, err := depositstore.ChainsOf(ctx, db, r.Paymaster)
	if err != nil {
		return nil, err
	}
	all := basis.Chains(r.ChainIDs)
	for _, id := range slices.Sorted(maps.Keys(all)) {
		month := chainMonth{
			account:  depositstore.Account{DB: db, ChainID: id, Address: r.Paymaster},
			progress: all[id],
			since:    r.Month,
			until:    r.Month.AddDate(0, 1, 0),
		}
		// In a whole index, even a missing operation of the paymaster would have a deposit before it.
		if !slices.Contains(inUse, id) && month.progress.WholeUntil() >= month.until.Unix() {
			continue
		}
		err := errors.Join(month.addLines(ctx, s), month.addDeposits(ctx, s), month.addFaults(ctx, s))
		if err != nil {
			return nil, fmt.Errorf("drawing up the statement: %w", err)
		}
	}
	// The border of --keep is written before rows go, so this comes after they are read.
	needs := monthOf(r.Paymaster, r.Month)
	needs.Settled, needs.Rows, needs.Projects = true, true, true
	lacking, err := basis.Problems(ctx, r.ChainIDs, needs)
	s.Problems = append(lacking, s.Problems...)
	if len(s.Lines) == 0 && len(s.Deposits) == 0 {
		s.Notes = append(s.Notes, "No operation and no deposit of this paymaster is known: check its address.")
	}
	return s, err
}

// chainMonth is a statement's part on one chain.
type chainMonth struct {
	account      depositstore.Account
	progress     coverage.Progress
	since, until time.Time
}

// monthOf asks for a paymaster's month.
func monthOf(paymaster string, start time.Time) coverage.Question {
	return coverage.Question{Since: &start, Until: new(start.AddDate(0, 1, 0)), Paymasters: store.Addresses(paymaster)}
}

// mostFaults are told of one by one.
const mostFaults = 3

// addFaults runs the checks of `opscope verify`.
func (m *chainMonth) addFaults(ctx context.Context, s *Statement) error {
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
