package claimstore

import (
	"context"
	"time"

	"github.com/ClickHouse/clickhouse-go/v2"
	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/segment"
	"github.com/opscope/opscope/internal/store"
)

// A seal is one row that stands for many final neighbours of one scope. Progress reads only that row,
// whose version is the lowest of theirs. Whoever needs their own versions, times or hashes reads its pieces.

const pieceColumns = "piece_ends, piece_versions, piece_from_times, piece_to_times, piece_hashes"

// pieceArrays are a seal's pieces as the table holds them.
type pieceArrays struct {
	ends, versions     []uint64
	fromTimes, toTimes []uint32
	hashes             []byte
}

func (p *pieceArrays) targets() []any {
	return []any{&p.ends, &p.versions, &p.fromTimes, &p.toTimes, &p.hashes}
}

func arraysOf(pieces []segment.Claim) pieceArrays {
	var arrays pieceArrays
	for _, piece := range pieces {
		arrays.ends = append(arrays.ends, piece.To)
		arrays.versions = append(arrays.versions, uint64(piece.Version))
		arrays.fromTimes = append(arrays.fromTimes, piece.FromTime)
		arrays.toTimes = append(arrays.toTimes, piece.ToTime)
		arrays.hashes = append(arrays.hashes, piece.LastHash[:]...)
	}
	return arrays
}

func (p *pieceArrays) of(seal segment.Claim) []segment.Claim {
	var pieces []segment.Claim
	piece := seal
	for i := range p.ends {
		piece.To = p.ends[i]
		piece.Version = segment.Version(p.versions[i])
		piece.FromTime = p.fromTimes[i]
		piece.ToTime = p.toTimes[i]
		piece.LastHash = common.Hash(p.hashes[i*common.HashLength:])
		pieces = append(pieces, piece)
		piece.From = piece.To + 1
		piece.ParentHash = piece.LastHash
	}
	return pieces
}

// Unsealed returns the claims that a row stands for: a seal's pieces, or else its own.
func (c *ClaimRow) Unsealed() []segment.Claim {
	if len(c.Pieces) > 0 {
		return c.Pieces
	}
	return []segment.Claim{c.Claim}
}

// LooseClaim is the place of a claim that may be worth sealing.
type LooseClaim struct {
	ChainID uint64
	Blocks  coverage.Range
}

// LooseClaims returns, in the order of their ends and after a given one, some final claims that were
// stored before a time. It leaves out the seals that have at least fullAt pieces.
func LooseClaims(
	ctx context.Context, db clickhouse.Conn, after *LooseClaim, before time.Time, fullAt, limit int,
) ([]LooseClaim, error) {
	query := `
		SELECT chain_id, from_block, to_block
		FROM claim_rows FINAL
		WHERE state = 'stored' AND final AND stored_at < ? AND length(piece_ends) < ?`
	args := []any{before, fullAt}
	if after != nil {
		query += " AND (chain_id > ? OR chain_id = ? AND to_block > ?)"
		args = append(args, after.ChainID, after.ChainID, after.Blocks.To)
	}
	query += " ORDER BY chain_id, to_block LIMIT ?"
	return store.Collect(ctx, db, query, append(args, limit), func(claim *LooseClaim) []any {
		return []any{&claim.ChainID, &claim.Blocks.From, &claim.Blocks.To}
	})
}

// NewestVersions returns the highest version of each chain's claims.
func NewestVersions(ctx context.Context, db clickhouse.Conn) (map[uint64]segment.Version, error) {
	newest := map[uint64]segment.Version{}
	const query = "SELECT chain_id, max(version) FROM claim_rows GROUP BY chain_id"
	err := store.Each(ctx, db, query, nil, func(row store.Row) error {
		var chainID, version uint64
		err := row.Scan(&chainID, &version)
		newest[chainID] = segment.Version(version)
		return err
	})
	return newest, err
}

// WriteSeals stores seals and marks the claims that they stand for as replaced, in one insert and so at once.
// No row has changed, so neither is news to a reader: a replaced one is stored at the time zero.
func WriteSeals(ctx context.Context, db clickhouse.Conn, ahead store.Ahead, seals, replaced []ClaimRow) error {
	columns := claimColumns + ", ahead, stored_at, " + pieceColumns
	return store.Insert(ctx, db, "claim_rows", columns, func(add func(...any)) {
		write := func(row ClaimRow) {
			p := arraysOf(row.Pieces)
			values := append(row.values(), int64(ahead), row.StoredAt)
			add(append(values, p.ends, p.versions, p.fromTimes, p.toTimes, string(p.hashes))...)
		}
		for _, seal := range seals {
			write(seal)
		}
		for _, row := range replaced {
			row.State = Replaced
			row.StoredAt = store.Time(0)
			row.Pieces = nil
			write(row)
		}
	})
}

// MergeClaims has the server merge the claims now. Until it does, every reading goes through each sealed one twice.
func MergeClaims(ctx context.Context, db clickhouse.Conn) error {
	err := db.Exec(ctx, "OPTIMIZE TABLE claim_rows FINAL")
	if store.HasCode(err, store.AccessDenied) { // the server merges them by itself, only later
		return nil
	}
	return err
}
