// Package claimstore has the claims and seals, the progress that they add up to, and what answers rest on.
package claimstore

import (
	"context"
	"encoding/json"
	"fmt"
	"time"

	"github.com/ClickHouse/clickhouse-go/v2"
	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/segment"
	"github.com/opscope/opscope/internal/store"
)

// The states of an attempt to write a claim.
const (
	Writing  = "writing"
	Stored   = "stored"
	Replaced = "replaced"
)

// ClaimRow is one attempt to write a claim.
type ClaimRow struct {
	segment.Claim
	ChainID   uint64
	Attempt   uint64
	State     string
	Rowless   bool   // it is known to have no rows
	RowCount  uint64 // in all tables; 0 if it is not known
	WrittenAt time.Time
	// StoredAt is when its rows last changed. Sealing moves only WrittenAt.
	StoredAt time.Time
	// Pieces are the claims that a seal stands for, if they were read.
	Pieces []segment.Claim
}

const claimColumns = "chain_id, from_block, to_block, version, attempt, state, scope, " +
	"parent_hash, last_hash, from_time, to_time, final, retracted, rowless, row_count"

func (c *ClaimRow) values() []any {
	scope, _ := json.Marshal(c.Scope) // plain data always encodes
	return []any{
		c.ChainID, c.From, c.To, uint64(c.Version), c.Attempt, c.State, string(scope),
		string(c.ParentHash[:]), string(c.LastHash[:]), store.Time(c.FromTime), store.Time(c.ToTime),
		c.Final, c.Retracted,
		c.Rowless, c.RowCount,
	}
}

// ReadClaims calls each for the claims that match a condition, oldest version first. A seal comes without its pieces.
func ReadClaims(ctx context.Context, db clickhouse.Conn, each func(ClaimRow), where string, args ...any) error {
	return readClaims(ctx, db, false, each, where, args)
}

// ReadWholeClaims is ReadClaims with the seals' pieces.
func ReadWholeClaims(ctx context.Context, db clickhouse.Conn, where string, args ...any) ([]ClaimRow, error) {
	var rows []ClaimRow
	err := readClaims(ctx, db, true, func(row ClaimRow) { rows = append(rows, row) }, where, args)
	return rows, err
}

func readClaims(
	ctx context.Context, db clickhouse.Conn, withPieces bool, each func(ClaimRow), where string, args []any,
) error {
	columns := claimColumns + ", written_at, stored_at"
	if withPieces {
		columns += ", " + pieceColumns
	}
	query := "SELECT " + columns + " FROM claim_rows FINAL WHERE " + where + " ORDER BY version, final"
	scopes := map[string]segment.Scope{} // few claims differ in theirs
	return store.Each(ctx, db, query, args, func(scanned store.Row) error {
		var row ClaimRow
		var scope, parent, last string
		var from, to time.Time
		var pieces pieceArrays
		targets := []any{
			&row.ChainID, &row.From, &row.To, (*uint64)(&row.Version), &row.Attempt, &row.State,
			&scope, &parent, &last, &from, &to, &row.Final, &row.Retracted, &row.Rowless, &row.RowCount,
			&row.WrittenAt, &row.StoredAt,
		}
		if withPieces {
			targets = append(targets, pieces.targets()...)
		}
		if err := scanned.Scan(targets...); err != nil {
			return err
		}
		if _, known := scopes[scope]; !known {
			if err := json.Unmarshal([]byte(scope), &row.Scope); err != nil {
				return fmt.Errorf("the scope of blocks %d to %d: %w", row.From, row.To, err)
			}
			scopes[scope] = row.Scope
		}
		row.Scope = scopes[scope]
		row.ParentHash = common.BytesToHash([]byte(parent))
		row.LastHash = common.BytesToHash([]byte(last))
		row.FromTime = uint32(from.Unix())
		row.ToTime = uint32(to.Unix())
		row.Pieces = pieces.of(row.Claim)
		each(row)
		return nil
	})
}

// LiveClaims returns the claims that overlap a range and have not been replaced, with their pieces.
func LiveClaims(ctx context.Context, db clickhouse.Conn, chainID uint64, blocks coverage.Range) ([]ClaimRow, error) {
	const overlapping = "chain_id = ? AND to_block >= ? AND from_block <= ? AND state != 'replaced'"
	return ReadWholeClaims(ctx, db, overlapping, chainID, blocks.From, blocks.To)
}

// WriteClaims inserts claims.
func WriteClaims(ctx context.Context, db clickhouse.Conn, ahead store.Ahead, claims []ClaimRow) error {
	return store.Insert(ctx, db, "claim_rows", claimColumns+", ahead", func(add func(...any)) {
		for i := range claims {
			add(append(claims[i].values(), int64(ahead))...)
		}
	})
}
