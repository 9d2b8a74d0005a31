package sink

import (
	"context"
	"runtime"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/opscope/opscope/internal/segment"
	"github.com/opscope/opscope/internal/store"
)

// bulkOperations is the size from which a write is a backfill's, which takes too long for readers to wait for.
const bulkOperations = 2000

// besideOperations are the other tables that a batch fills.
var besideOperations = append([]table{hashes}, details...)

// beginWrite lets the readers in this process wait for a batch, so that they see all of it or nothing.
func (b *batch) beginWrite() *store.Write {
	isNews := func(decoded *segment.Decoded) bool { return decoded.HasRows() || decoded.Claim.Retracted }
	if b.isBulk() || !slices.ContainsFunc(b.segments, isNews) {
		return store.BeginWrite(nil)
	}
	var names []string
	for _, t := range slices.Concat(besideOperations, []table{operations}) {
		names = append(names, t.name)
	}
	return store.BeginWrite(names)
}

func (b *batch) isBulk() bool {
	count := 0
	for _, decoded := range b.segments {
		count += len(decoded.Operations)
	}
	return count >= bulkOperations
}

// inTurn changes every table that has a batch's rows, in the order that suits their readers.
func (b *batch) inTurn(ctx context.Context, change func(context.Context, *table) error) error {
	// An operation must not show without its details.
	first, then := besideOperations, []table{operations}
	atOnce := len(first) + len(then)
	switch {
	case b.isBulk():
		first, then = slices.Concat(first, then), nil
	case store.ReadersAwaitWrites():
		// They wait for the details if they need them, so they can have the operations sooner, and a share of the CPU.
		first, then = []table{operations, hashes}, details
		atOnce = max(2, runtime.GOMAXPROCS(0))
	}
	if err := sideBySide(ctx, first, atOnce, change); err != nil {
		return err
	}
	return sideBySide(ctx, then, atOnce, change)
}

func sideBySide(ctx context.Context, tables []table, atOnce int, change func(context.Context, *table) error) error {
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(atOnce)
	for i := range tables {
		group.Go(func() error { return change(ctx, &tables[i]) })
	}
	return group.Wait()
}
