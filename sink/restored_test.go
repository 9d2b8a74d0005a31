package sink

import (
	"log/slog"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/store/claimstore"
	"github.com/opscope/opscope/test/kit/testdb"
)

func TestClaimsThatARestoreLeftWithoutRowsBecomeHoles(t *testing.T) {
	chain, db := newAgedChain(rand.New(rand.NewPCG(4, 4))), testdb.New(t)
	holes := func() []coverage.Range {
		succeed(t, (&Sink{DB: db, Log: slog.Default()}).ReopenIncomplete(t.Context()))
		progress, err := claimstore.NewIngestProgress(db).Read(t.Context(), 1)
		succeed(t, err)
		return progress.Spans.Gaps(coverage.Range{To: agedBlocks - 1}, (*coverage.Span).Stored)
	}
	for i := range uint64(4) {
		succeed(t, deliver(t, db, chain.fetch(10*i, 10*i+9, 1000+int(i))))
	}
	// A later reading rightly takes some rows of the first claim away.
	succeed(t, deliver(t, db, chain.fetch(2, 4, 2000), agedReport()))
	succeed(t, db.Exec(t.Context(), "OPTIMIZE TABLE operation_rows FINAL"))
	whole := lasting(t, db)
	if got := holes(); got != nil {
		t.Fatalf("a sound database has the holes %v", got)
	}

	for _, loss := range []string{"operation_rows DELETE WHERE block_number = 12", "sender_rows DELETE WHERE block_number = 35"} {
		succeed(t, db.Exec(t.Context(), "ALTER TABLE "+loss+" SETTINGS mutations_sync = 1"))
	}
	if got, want := holes(), []coverage.Range{{From: 10, To: 19}, {From: 30, To: 39}}; !slices.Equal(got, want) {
		t.Fatalf("the holes are %v, want %v", got, want)
	}
	succeed(t, deliver(t, db, chain.fetch(10, 19, 3000), chain.fetch(30, 39, 3001)))
	if got := holes(); got != nil || !slices.Equal(lasting(t, db), whole) {
		t.Errorf("after a new fetch the holes are %v, or the answers differ", got)
	}
}
