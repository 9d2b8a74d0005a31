package bundlerrpc

import (
	"errors"
	"testing"

	"github.com/opscope/opscope/graph/internal/budget"
	"github.com/opscope/opscope/internal/segment"
)

func TestAReceiptOfTooManyLogsIsRefused(t *testing.T) {
	op := &mined{tx: &segment.Transaction{Receipt: &segment.Receipt{}, Logs: make([]segment.Log, 30_000)}}
	ctx, release := budget.NewPool().Begin(t.Context())
	defer release()
	if _, err := op.receipt(budget.Of(ctx)); !errors.Is(err, budget.ErrTooLarge) {
		t.Errorf("got %v", err)
	}
}
