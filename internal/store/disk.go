package store

import (
	"context"

	"github.com/ClickHouse/clickhouse-go/v2"
)

// Disk is the room that the tables take, in bytes.
type Disk struct {
	Used, RawBlocks uint64
	// PerDay is what the last week's operations a day take, at the stored operations' mean size.
	PerDay uint64
}

// ReadDisk needs no right beyond reading the database.
func ReadDisk(ctx context.Context, db clickhouse.Conn) (disk Disk, err error) {
	const query = `
		WITH (
			SELECT count() * 86400 / greatest(now() - min(block_time), 3600)
			FROM operation_rows FINAL WHERE block_time > now() - 604800) AS operations_a_day,
			sumIf(ifNull(total_rows, 0), name = 'operation_rows') AS operations
		SELECT sum(ifNull(total_bytes, 0)) AS used, sumIf(ifNull(total_bytes, 0), name = 'raw_block_rows'),
			toUInt64(ifNull(operations_a_day, 0) * used / greatest(operations, 1))
		FROM system.tables
		WHERE database = currentDatabase()`
	err = ScanOne(ctx, db, query, nil, &disk.Used, &disk.RawBlocks, &disk.PerDay)
	return disk, err
}
