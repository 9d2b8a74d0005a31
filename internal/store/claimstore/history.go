package claimstore

import (
	"context"
	"encoding/json"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/ClickHouse/clickhouse-go/v2"

	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/segment"
	"github.com/opscope/opscope/internal/store"
)

// History shows an ingester the blocks that are stored, so that it neither loses nor downloads them again.
type History struct{ DB clickhouse.Conn }

// Blocks returns the stored blocks of a claim's range and times, ascending.
// One that was not kept, or is damaged, has only its number and its time.
func (h History) Blocks(ctx context.Context, chainID uint64, of segment.Claim) ([]segment.Block, error) {
	// Under FINAL only a PREWHERE keeps the neighbours' data from being read. It is safe on the key's columns.
	const query = `SELECT block_number, toUInt32(block_time), data FROM raw_block_rows FINAL
		PREWHERE block_time BETWEEN toDateTime(?) AND toDateTime(?) AND chain_id = ? AND block_number BETWEEN ? AND ?
		ORDER BY block_number`
	var blocks []segment.Block
	args := []any{of.FromTime, of.ToTime, chainID, of.From, of.To}
	err := store.Each(ctx, h.DB, query, args, func(row store.Row) error {
		var bare, whole segment.Block
		var data []byte
		if err := row.Scan(&bare.Number, &bare.Time, &data); err != nil {
			return err
		}
		if err := whole.ReadStored(data); err != nil {
			whole = bare
		}
		blocks = append(blocks, whole)
		return nil
	})
	if err != nil {
		return nil, fmt.Errorf("reading the stored blocks %d to %d: %w", of.From, of.To, store.Explain(err))
	}
	return blocks, nil
}

// Spans returns the claims that hold a range's blocks, each with the hashes at its own ends.
func (h History) Spans(ctx context.Context, chainID uint64, blocks coverage.Range) (coverage.Map, error) {
	var spans coverage.Map
	rows, err := LiveClaims(ctx, h.DB, chainID, blocks)
	for _, row := range rows {
		if row.State != Stored {
			continue
		}
		for _, claim := range row.Unsealed() {
			spans.Apply(coverage.Span{Claim: claim})
		}
	}
	return spans.Overlapping(blocks), err
}

// Parts splits what is stored of a range at the ends of claims, so that each part's pieces fit in memory.
func (h History) Parts(ctx context.Context, chainID uint64, blocks coverage.Range) ([]coverage.Range, error) {
	const piecesInPart = 16384
	const query = `
		SELECT to_block, toUInt64(greatest(1, length(piece_ends)))
		FROM claim_rows FINAL
		WHERE chain_id = ? AND to_block >= ? AND to_block < ? AND state = 'stored'
		ORDER BY to_block`
	var parts []coverage.Range
	var pieces uint64
	err := store.Each(ctx, h.DB, query, []any{chainID, blocks.From, blocks.To}, func(row store.Row) error {
		var end, count uint64
		err := row.Scan(&end, &count)
		pieces += count
		if pieces >= piecesInPart && end >= blocks.From {
			parts = append(parts, coverage.Range{From: blocks.From, To: end})
			blocks.From = end + 1
			pieces = 0
		}
		return err
	})
	return append(parts, blocks), err
}

// Suspects returns what the watcher last found wrong in a chain.
func (h History) Suspects(ctx context.Context, chainID uint64) ([]coverage.Suspect, error) {
	var suspects []coverage.Suspect
	const query = "SELECT began_at, findings FROM suspect_rows FINAL WHERE chain_id = ? ORDER BY source"
	err := store.Each(ctx, h.DB, query, []any{chainID}, func(row store.Row) error {
		var foundAt time.Time
		var encoded []byte
		if err := row.Scan(&foundAt, &encoded); err != nil {
			return err
		}
		var findings []coverage.Finding
		if err := json.Unmarshal(encoded, &findings); err != nil {
			return err
		}
		for _, finding := range findings {
			suspects = append(suspects, coverage.Suspect{Finding: finding, FoundAt: foundAt})
		}
		return nil
	})
	return suspects, err
}

// WriteSuspects replaces what one of the watcher's checks has found in a chain.
func (h History) WriteSuspects(
	ctx context.Context, chainID uint64, check string, began time.Time, findings []coverage.Finding,
) error {
	encoded, err := json.Marshal(findings)
	if err != nil {
		return err
	}
	stamp, err := store.NextStamp(ctx, h.DB, "suspect_rows", "found_at")
	if err != nil {
		return err
	}
	const columns = "chain_id, source, found_at, began_at, findings"
	return store.Insert(ctx, h.DB, "suspect_rows", columns, func(add func(...any)) {
		add(chainID, check, stamp, began, string(encoded))
	})
}

// FetchedBlocks returns the raw blocks that one fetch of a claim has stored, and reports
// whether all that have operations were kept. Decoding only some would delete the others' rows.
func (h History) FetchedBlocks(
	ctx context.Context, chainID uint64, claim *segment.Claim,
) (blocks []segment.Block, whole bool, err error) {
	const ofFetch = ` FINAL
		WHERE block_time BETWEEN ? AND ? AND chain_id = ? AND block_number BETWEEN ? AND ?
			AND version >= ? AND version < ?`
	fetched := claim.Version.Fetched()
	args := []any{
		store.Time(claim.FromTime), store.Time(claim.ToTime), chainID, claim.From, claim.To,
		uint64(segment.FetchedAt(fetched)), uint64(segment.FetchedAt(fetched + 1)),
	}
	var needed []uint64
	const withOperations = "SELECT groupUniqArray(block_number) FROM operation_rows" + ofFetch
	if err := store.ScanOne(ctx, h.DB, withOperations, args, &needed); err != nil {
		return nil, false, err
	}
	query := "SELECT data FROM raw_block_rows" + ofFetch + " ORDER BY block_number"
	encoded, err := store.Collect(ctx, h.DB, query, args, func(data *[]byte) []any { return []any{data} })
	if err != nil {
		return nil, false, err
	}
	found := map[uint64]bool{}
	for _, data := range encoded {
		if len(data) == 0 {
			return nil, false, nil
		}
		var block segment.Block
		if err := block.ReadStored(data); err != nil {
			const cure = "fetch it again with `opscope verify --repair`"
			err = fmt.Errorf("a raw block between %d and %d is damaged (%w): %s", claim.From, claim.To, err, cure)
			return nil, false, err
		}
		blocks = append(blocks, block)
		found[block.Number] = true
	}
	return blocks, !slices.ContainsFunc(needed, func(number uint64) bool { return !found[number] }), nil
}

// Projects returns the JSON list of projects that was last written, or "".
func (h History) Projects(ctx context.Context) (list string, err error) {
	err = store.ScanOne(ctx, h.DB, "SELECT argMax(projects, written_at) FROM project_rows", nil, &list)
	return list, err
}

// OutdatedBlocks are those whose rows an older decoder has made.
type OutdatedBlocks struct {
	coverage.Range
	Count uint64
}

// OfOlderDecoders finds a chain's outdated blocks. Every block with rows has a raw row, even if an empty one.
func (h History) OfOlderDecoders(ctx context.Context, chainID uint64) (blocks OutdatedBlocks, err error) {
	// The claims tell when to look, which is mostly never.
	const query = `
		WITH ? AS chain, ? AS all_revisions, ? AS present, (
			SELECT (min(from_time), max(to_time), count()) FROM claim_rows FINAL
			WHERE chain_id = chain AND state != 'replaced' AND NOT retracted
				AND arrayExists(v -> bitAnd(v, all_revisions) < present, arrayPushBack(piece_versions, version))) AS old
		SELECT count(), min(block_number), max(block_number)
		FROM raw_block_rows FINAL
		WHERE old.3 > 0 AND block_time BETWEEN old.1 AND old.2
			AND chain_id = chain AND bitAnd(version, all_revisions) < present`
	allRevisions := segment.Version(0).DecodedBy(math.MaxUint8)
	present := segment.Version(0).DecodedBy(segment.DecoderRevision)
	args := []any{chainID, uint64(allRevisions), uint64(present)}
	err = store.ScanOne(ctx, h.DB, query, args, &blocks.Count, &blocks.From, &blocks.To)
	return blocks, err
}

// DroppedBefore tells an ingester the time before which nothing is to be fetched, or else zero.
func (h History) DroppedBefore(ctx context.Context) (time.Time, error) {
	border, err := store.Dropped(ctx, h.DB)
	return border.Before, err
}
