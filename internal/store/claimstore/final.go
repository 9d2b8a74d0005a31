package claimstore

import (
	"context"

	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/store"
)

// WriteFinal records for the views which blocks of some chains are final. No ids mean all chains.
// Of two records the one whose reading began later counts, so any sink may write one at any time.
func (p *Progress) WriteFinal(ctx context.Context, ids []uint64) error {
	all, readAt, err := p.readAll(store.OnOneThread(ctx), ids)
	if err != nil {
		return err
	}
	storedAndFinal := func(span *coverage.Span) bool { return span.Stored() && span.Final }
	const columns = "chain_id, read_at, version, from_blocks, to_blocks"
	return store.Insert(ctx, p.db, "final_rows", columns, func(add func(...any)) {
		for id, progress := range all {
			var firsts, lasts []uint64
			for _, blocks := range progress.Spans.Ranges(storedAndFinal) {
				firsts = append(firsts, blocks.From)
				lasts = append(lasts, blocks.To)
			}
			add(id, readAt, uint64(progress.Newest), firsts, lasts)
		}
	})
}
