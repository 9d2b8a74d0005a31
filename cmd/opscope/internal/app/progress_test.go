package app

import (
	"context"
	"io"
	"testing"

	"github.com/opscope/opscope/cmd/opscope/internal/progressbar"
	"github.com/opscope/opscope/cmd/opscope/internal/sqlout"
	"github.com/opscope/opscope/internal/segment"
	"github.com/opscope/opscope/test/kit/testdb"
)

func TestMain(m *testing.M) { testdb.Main(m) }

func TestAnExportCountsTheRowsThatItReads(t *testing.T) {
	var counter progressbar.Counter
	ctx := countingRows(t.Context(), &counter)
	err := sqlout.Write(ctx, io.Discard, "Parquet", testdb.New(t), "SELECT number FROM numbers(100000)")
	// It also reads a row of settings.
	if done, total := counter.Done.Load(), counter.Total.Load(); err != nil || done/10 != 10000 || total/10 != 10000 {
		t.Errorf("%d of %d rows were counted (%v), want 100000 of 100000", done, total, err)
	}
}

type keptSegments []*segment.Raw

func (k *keptSegments) Send(_ context.Context, segments ...*segment.Raw) error {
	*k = append(*k, segments...)
	return nil
}

func TestTheBlocksOfSegmentsAreCountedAndPassedOn(t *testing.T) {
	var counter progressbar.Counter
	var kept keptSegments
	segments := []*segment.Raw{{Claim: &segment.Claim{From: 5, To: 14}}, {}, {Claim: &segment.Claim{From: 20, To: 20}}}
	err := countingBlocks{&kept, &counter}.Send(t.Context(), segments...)
	if err != nil || counter.Done.Load() != 11 || len(kept) != 3 {
		t.Errorf("%d blocks were counted in %d segments (%v), want 11 in 3", counter.Done.Load(), len(kept), err)
	}
}
