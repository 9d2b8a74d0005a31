package alertstore

import (
	"context"
	"time"

	"github.com/ClickHouse/clickhouse-go/v2"

	"github.com/opscope/opscope/internal/store"
)

// Lease is a watcher's place in the queue of those who would be the active one.
type Lease struct {
	Holder uint64
}

// Stamps order the queue and replace the rows. The clock only lets a lease run out. One that lasts longer than any
// is given for was written before the clock was put back, and is ended here.
const renewLease = `
	INSERT INTO lease_rows
	WITH ? AS own, ? AS seconds, fromUnixTimestamp64Milli(?, 'UTC') AS stamp, toDateTime64(0, 3, 'UTC') AS never,
		(SELECT minOrNull(since) FROM lease_rows FINAL WHERE holder = own AND expires_at > now64(3)) AS kept
	SELECT own, ifNull(kept, stamp), stamp, if(seconds = 0, never, now64(3, 'UTC') + seconds)
	UNION ALL
	SELECT holder, since, stamp, never
	FROM lease_rows FINAL
	WHERE holder != own AND seconds > 0 AND expires_at > now64(3) + seconds + 5`

// Renew extends the lease, and reports whether its holder is the active one. The length 0 gives it up.
// A holder keeps its place only if it renews in time.
func (l *Lease) Renew(ctx context.Context, db clickhouse.Conn, length time.Duration) (active bool, err error) {
	stamp, err := store.NextStamp(ctx, db, "lease_rows", "renewed_at")
	if err != nil {
		return false, err
	}
	if err := store.Exec(ctx, db, renewLease, l.Holder, int(length.Seconds()), stamp.UnixMilli()); err != nil {
		return false, err
	}
	const isFirst = `
		SELECT toBool(holder = ?) FROM lease_rows FINAL WHERE expires_at > now64(3) ORDER BY since, holder LIMIT 1`
	err = store.ScanOne(ctx, db, isFirst, []any{l.Holder}, &active)
	return active, err
}
