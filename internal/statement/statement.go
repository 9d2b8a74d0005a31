// Package statement draws up a month: what one paymaster spent, earned and held, or what one project is billed.
package statement

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/ClickHouse/clickhouse-go/v2"

	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/internal/store/billstore"
	"github.com/opscope/opscope/internal/store/claimstore"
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
	Paymaster string    // lower-case; "" for all that are watched
	Project   string    // "" for all
	Month     time.Time // its start
	ChainIDs  []uint64  // nil for all that are indexed
}

// IsBill reports whether it is for lines alone. Tokens and deposits are of one paymaster's whole month.
func (r Request) IsBill() bool { return r.Paymaster == "" || r.Project != "" }

// Statement is a month.
type Statement struct {
	Paymaster, Project, Month string
	IsBill                    bool // it then has no tokens and no deposits
	Lines                     []*Line
	Details
	// ClosedAt is set once all its paymasters' months are closed.
	ClosedAt *time.Time
	// Differences say how the closed lines would be drawn up today.
	Differences []*Difference
	History     []billstore.Event
	// Source has the operations behind the lines.
	Source billstore.Source
}

// Details is what a closing stores beside the operations. The names of its fields and of theirs are a stored format.
type Details struct {
	Tokens   []*Token
	Deposits []*Deposit
	// Problems say why the month is not whole. Notes say which figures are left empty.
	Problems, Notes []string
}

// Complete reports whether the month is wholly indexed and final, with no fault found in it.
func (s *Statement) Complete() bool { return len(s.Problems) == 0 }

// Books draws up the statements of one database.
type Books struct {
	DB       clickhouse.Conn
	Progress *claimstore.Progress
}

// Read draws up a statement, also of a month that is not whole. What is closed is given as it was frozen.
func (b Books) Read(ctx context.Context, r Request) (*Statement, error) {
	basis, err := b.Progress.Basis(ctx)
	if err != nil {
		return nil, err
	}
	m, err := b.Month(ctx, r)
	if err != nil {
		return nil, err
	}
	s := &Statement{Paymaster: r.Paymaster, Project: r.Project, Month: r.Month.Format(monthLayout), IsBill: r.IsBill()}
	s.Source, s.History, s.ClosedAt = m.Source, m.history, m.closedAt()
	spends, err := m.Sums(ctx, b.DB)
	if err != nil {
		return nil, fmt.Errorf("drawing up the statement: %w", err)
	}
	switch {
	case r.IsBill():
		s.Details = m.detailsOfBill(spends)
	case len(m.closed) > 0:
		err = s.thaw(m.closed[0].Statement, r.ChainIDs)
	default:
		err = b.addDetails(ctx, s, basis, r, spends)
	}
	if err != nil {
		return nil, fmt.Errorf("drawing up the statement: %w", err)
	}
	s.Lines = linesOf(spends, s.Tokens)
	s.Notes = append(notesOn(s.Lines), s.Notes...)
	if len(m.Open) > 0 {
		// The border of --keep is written before rows go, so this comes after they are read.
		needs := monthOf(r.Month, m.Open...)
		needs.Settled, needs.Rows, needs.Projects = true, true, true
		lacking, err := basis.Problems(ctx, r.ChainIDs, needs)
		if err != nil {
			return nil, err
		}
		s.Problems = append(lacking, s.Problems...)
	}
	s.Differences, err = b.differences(ctx, m, s.Lines)
	return s, err
}

// thaw takes a closing's details, on some chains or with nil on all.
func (d *Details) thaw(frozen string, chainIDs []uint64) error {
	err := json.Unmarshal([]byte(frozen), d)
	isLeftOut := func(id uint64) bool { return chainIDs != nil && !slices.Contains(chainIDs, id) }
	d.Tokens = slices.DeleteFunc(d.Tokens, func(t *Token) bool { return isLeftOut(t.ChainID) })
	d.Deposits = slices.DeleteFunc(d.Deposits, func(d *Deposit) bool { return isLeftOut(d.ChainID) })
	return err
}

// detailsOfBill quotes nothing of a closing's problems, which may name other projects' wallets.
func (m *Month) detailsOfBill(spends []billstore.Sums) (d Details) {
	for _, closing := range m.closed {
		if !closing.IsWhole {
			const words = "The month of the paymaster %s was closed when it was not whole: its statement says why."
			d.Problems = append(d.Problems, fmt.Sprintf(words, closing.Paymaster))
		}
	}
	if len(m.Open)+len(m.closed) == 0 {
		const words = "No paymaster is watched, and a bill is of what those have paid: list yours under `paymasters`."
		d.Problems = append(d.Problems, words)
	}
	if slices.ContainsFunc(spends, func(s billstore.Sums) bool { return s.TokenOperations > 0 }) {
		d.Notes = append(d.Notes, "Some operations' senders were also charged a token, which is not deducted.")
	}
	return d
}

// monthOf asks for some paymasters' month.
func monthOf(start time.Time, paymasters ...string) coverage.Question {
	end := start.AddDate(0, 1, 0)
	return coverage.Question{Since: &start, Until: &end, Paymasters: store.Addresses(paymasters...)}
}
