package claimstore

import (
	"context"

	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/store"
)

// MissingCalldata counts the operations whose calldata another provider may have.
type MissingCalldata struct {
	coverage.Range
	Operations uint64
}

// MissingCalldata sums up those of a chain.
func (h History) MissingCalldata(ctx context.Context, chainID uint64) (missing MissingCalldata, err error) {
	const query = `
		SELECT sum(operations), min(from_block), max(to_block) FROM internal_missing_calldata WHERE chain_id = ?`
	err = store.ScanOne(ctx, h.DB, query, []any{chainID}, &missing.Operations, &missing.From, &missing.To)
	return missing, err
}

// BlockWithoutCalldata counts a block's operations that lack their calldata, by what the provider did not give.
type BlockWithoutCalldata struct{ Number, NoTrace, NoTransaction uint64 }

// BlocksWithoutCalldata returns all such blocks of a range, the newest first.
func (h History) BlocksWithoutCalldata(
	ctx context.Context, chainID uint64, within coverage.Range,
) ([]BlockWithoutCalldata, error) {
	const query = `
		SELECT block_number, countIf(calldata_source = 'no-trace'), countIf(calldata_source = 'no-transaction')
		FROM operation_rows FINAL
		WHERE chain_id = ? AND block_number BETWEEN ? AND ? AND calldata_source IN ('no-trace', 'no-transaction')
		GROUP BY block_number
		ORDER BY block_number DESC`
	return store.Collect(ctx, h.DB, query, []any{chainID, within.From, within.To}, func(b *BlockWithoutCalldata) []any {
		return []any{&b.Number, &b.NoTrace, &b.NoTransaction}
	})
}
