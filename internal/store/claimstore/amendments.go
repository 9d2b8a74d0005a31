package claimstore

import (
	"context"
	"time"

	"github.com/ClickHouse/clickhouse-go/v2"

	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/segment"
	"github.com/opscope/opscope/internal/store"
)

// The kinds of amendment.
const (
	Reorg    = "reorg"
	Rewrite  = "rewrite"  // some operations are gone or differ
	Addition = "addition" // the blocks had no operation before
)

// Amendment says that some blocks' operations have changed since they were first stored.
type Amendment struct {
	ChainID uint64
	coverage.Range
	Version segment.Version // of the claim that changed them
	Kind    string
}

// WriteAmendments must follow the change of the rows, so that whoever reads one then finds the new rows.
func WriteAmendments(ctx context.Context, db clickhouse.Conn, ahead store.Ahead, amendments []Amendment) error {
	const columns = "chain_id, from_block, to_block, version, kind, ahead"
	return store.Insert(ctx, db, "amendment_rows", columns, func(add func(...any)) {
		for _, a := range amendments {
			add(a.ChainID, a.From, a.To, uint64(a.Version), a.Kind, int64(ahead))
		}
	})
}

// Tally stands for a chain's amendments up to some moment.
type Tally struct {
	Count  uint64
	Latest int64 // the Unix millisecond of the last
}

// Amended is a summary of all amendments.
type Amended struct {
	// Database differs for each database, and for each copy that is restored from a backup.
	Database uint64
	At       time.Time
	Tallies  map[uint64]Tally
	Recent   []Amendment // whose claims may not be stored yet
}

// ReadAmended sums up the amendments of all chains.
func ReadAmended(ctx context.Context, db clickhouse.Conn) (Amended, error) {
	query := `
		WITH ` + store.NowSQL + ` AS moment
		SELECT moment,
			assumeNotNull((SELECT sipHash64(uuid) FROM system.tables
				WHERE database = currentDatabase() AND name = 'amendment_rows')),
			groupArray([chain_id, total, latest]), groupArrayArray(recent)
		FROM (
			SELECT chain_id, count() AS total, toUInt64(toUnixTimestamp64Milli(max(written_at))) AS latest,
				groupArrayIf([chain_id, from_block, to_block, version], written_at > moment - ?) AS recent
			FROM amendment_rows GROUP BY chain_id)`
	all := Amended{Tallies: map[uint64]Tally{}}
	var tallies, recent [][]uint64
	err := store.ScanOne(ctx, db, query, []any{int(Abandoned.Seconds())}, &all.At, &all.Database, &tallies, &recent)
	for _, t := range tallies {
		all.Tallies[t[0]] = Tally{Count: t[1], Latest: int64(t[2])}
	}
	for _, a := range recent {
		blocks := coverage.Range{From: a[1], To: a[2]}
		all.Recent = append(all.Recent, Amendment{ChainID: a[0], Range: blocks, Version: segment.Version(a[3])})
	}
	return all, err
}

// longestInsert is how long before it can be read an amendment may have got its time.
const longestInsert = time.Hour

// AmendmentsAfter returns those that a tally lacks, perhaps with some that it has, and the tally that includes them.
// A count that has risen behind the tally's time shows that one came late.
func AmendmentsAfter(
	ctx context.Context, db clickhouse.Conn, chainID uint64, seen Tally,
) (amendments []Amendment, now Tally, err error) {
	const query = `
		WITH toUnixTimestamp64Milli(written_at) AS stamp, ? AS seen, ? AS seen_count, ? AS longest_insert
		SELECT count(), max(stamp), if(countIf(stamp <= seen) > seen_count, seen - longest_insert, seen) AS since,
			arrayFilter(a -> a[1] > since, groupArrayIf(
				[toUInt64(stamp), from_block, to_block, toUInt64(kind)], stamp > seen - longest_insert))
		FROM amendment_rows WHERE chain_id = ?`
	var since int64
	var found [][]uint64
	args := []any{seen.Latest, seen.Count, longestInsert.Milliseconds(), chainID}
	err = store.ScanOne(ctx, db, query, args, &now.Count, &now.Latest, &since, &found)
	for _, a := range found {
		kind := [...]string{1: Reorg, Rewrite, Addition}[a[3]]
		blocks := coverage.Range{From: a[1], To: a[2]}
		amendments = append(amendments, Amendment{ChainID: chainID, Range: blocks, Kind: kind})
	}
	return amendments, now, err
}
