package statement

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/internal/store/billstore"
)

// Month says which of a request's paymasters are closed, and so where their operations are.
type Month struct {
	billstore.Source
	closed, history []billstore.Event
}

// Month takes for a bill the paymasters that were watched when the month was last closed, so that one that
// comes later leaves it as it was sent.
func (b Books) Month(ctx context.Context, r Request) (*Month, error) {
	events, err := billstore.Events(ctx, b.DB, r.Month, r.Paymaster)
	if err != nil {
		return nil, err
	}
	m := &Month{Source: billstore.Source{Month: r.Month, Project: r.Project, ChainIDs: r.ChainIDs}}
	for _, e := range events {
		if r.Paymaster != "" && e.Paymaster != r.Paymaster {
			continue
		}
		isSame := func(other billstore.Event) bool { return other.Paymaster == e.Paymaster }
		switch {
		case e.Action == billstore.Reopened:
			m.closed = slices.DeleteFunc(m.closed, isSame)
		case slices.ContainsFunc(m.closed, isSame): // two closed it at once
			continue
		default:
			m.closed = append(m.closed, e)
		}
		m.history = append(m.history, e)
	}
	switch {
	case r.Paymaster != "":
		m.Open = []string{r.Paymaster}
	case len(m.closed) > 0:
		m.Open = slices.Clone(m.closed[len(m.closed)-1].Watched)
		for _, e := range m.history {
			m.Open = append(m.Open, e.Paymaster)
		}
	default:
		m.Open, err = billstore.Watched(ctx, b.DB)
	}
	m.Open = store.SortedSet(m.Open)
	for _, e := range m.closed {
		m.Closings = append(m.Closings, e.Closing)
		m.Open = slices.DeleteFunc(m.Open, func(paymaster string) bool { return paymaster == e.Paymaster })
	}
	return m, err
}

func (m *Month) closedAt() *time.Time {
	if len(m.Open) > 0 || len(m.closed) == 0 {
		return nil
	}
	return &m.closed[len(m.closed)-1].At
}

// differences draws the closed lines up anew, unless their operations have been dropped.
func (b Books) differences(ctx context.Context, m *Month, lines []*Line) ([]*Difference, error) {
	if len(m.closed) == 0 {
		return nil, nil
	}
	anew := billstore.Source{Month: m.Month, Project: m.Project, ChainIDs: m.ChainIDs}
	for _, e := range m.closed {
		anew.Open = append(anew.Open, e.Paymaster)
	}
	now, err := anew.Sums(ctx, b.DB)
	if err == nil {
		err = store.KeptSince(ctx, b.DB, &m.Month)
	}
	if _, isDropped := errors.AsType[*store.DroppedError](err); isDropped {
		return nil, nil
	}
	closed := slices.DeleteFunc(slices.Clone(lines), func(l *Line) bool { return slices.Contains(m.Open, l.Paymaster) })
	return differencesOf(closed, linesOf(now, nil)), err
}

// NotWholeError is why a month was not closed.
type NotWholeError struct{ *Statement }

func (e NotWholeError) Error() string {
	return fmt.Sprintf("%s of the paymaster %s is not whole, and so stays open", e.Month, e.Paymaster)
}

// Close freezes a paymaster's month, or with "" that of each watched one. What is closed already stays as it is.
func (b Books) Close(ctx context.Context, paymaster string, month time.Time) error {
	return b.closeAll(ctx, paymaster, month, "")
}

// CloseBeforeDrop also freezes a month that is not whole, since no more of it will ever be stored.
func (b Books) CloseBeforeDrop(ctx context.Context, month time.Time) error {
	return b.closeAll(ctx, "", month, "--keep was about to drop its operations")
}

func (b Books) closeAll(ctx context.Context, paymaster string, month time.Time, forcedBy string) error {
	m, err := b.Month(ctx, Request{Paymaster: paymaster, Month: month})
	if err != nil {
		return err
	}
	watched, err := billstore.Watched(ctx, b.DB)
	if err != nil {
		return err
	}
	if paymaster == "" && len(m.closed) > 0 {
		watched = m.closed[len(m.closed)-1].Watched
	}
	for _, open := range m.Open {
		closing := billstore.Event{Paymaster: open, Action: billstore.Closed, Reason: forcedBy, Watched: watched}
		if err := b.close(ctx, month, closing); err != nil {
			return err
		}
	}
	return nil
}

func (b Books) close(ctx context.Context, month time.Time, closing billstore.Event) error {
	s, err := b.Read(ctx, Request{Paymaster: closing.Paymaster, Month: month})
	switch {
	case err != nil || s.ClosedAt != nil:
		return err
	case !s.Complete() && closing.Reason == "":
		return NotWholeError{s}
	}
	closing.Closing = rand.Uint64()
	if err := s.Source.Freeze(ctx, b.DB, closing.Closing); err != nil {
		return fmt.Errorf("freezing %s: %w", s.Month, err)
	}
	frozen, err := billstore.Source{Month: month, Closings: []uint64{closing.Closing}}.Sums(ctx, b.DB)
	if err != nil {
		return err
	}
	if len(differencesOf(linesOf(frozen, nil), s.Lines)) > 0 {
		return fmt.Errorf("%s changed while it was being closed, and so stays open: try again", s.Month)
	}
	s.Notes = s.Notes[len(notesOn(s.Lines)):] // those are drawn from the lines each time
	details, _ := json.Marshal(s.Details)     // plain data always encodes
	closing.Statement = string(details)
	return billstore.Record(ctx, b.DB, month, closing)
}

// Reopen lets a paymaster's month, or with "" each closed one, be drawn up anew. It records that with a reason.
func (b Books) Reopen(ctx context.Context, paymaster string, month time.Time, reason string) error {
	m, err := b.Month(ctx, Request{Paymaster: paymaster, Month: month})
	if err != nil {
		return err
	}
	if len(m.closed) == 0 {
		return fmt.Errorf("%s is not closed: check the month and the paymaster", month.Format(monthLayout))
	}
	err = store.KeptSince(ctx, b.DB, &month)
	if _, isDropped := errors.AsType[*store.DroppedError](err); isDropped {
		const words = "%s stays closed: --keep has dropped its operations, so it could not be drawn up again"
		return fmt.Errorf(words, month.Format(monthLayout))
	}
	for i := 0; i < len(m.closed) && err == nil; i++ {
		reopening := billstore.Event{Paymaster: m.closed[i].Paymaster, Action: billstore.Reopened, Reason: reason}
		err = billstore.Record(ctx, b.DB, month, reopening)
	}
	return err
}
