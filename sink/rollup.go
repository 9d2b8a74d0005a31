package sink

import (
	"context"

	"github.com/opscope/opscope/internal/store/claimstore"
	"github.com/opscope/opscope/internal/store/totalstore"
)

// RollUp recomputes the daily totals that are out of date. It only makes queries
// faster, so any sink may call it after Tidy, or never.
func (s *Sink) RollUp(ctx context.Context) error {
	if _, err := s.clock.Check(ctx, s.DB); err != nil {
		return err
	}
	return totalstore.RollUp(ctx, s.DB, claimstore.VisibilitySlack)
}
