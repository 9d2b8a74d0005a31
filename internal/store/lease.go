package store

import (
	"context"
	"time"

	"github.com/ClickHouse/clickhouse-go/v2"
)

// Lease is a watcher's place in the queue of those who would be the active one.
type Lease struct {
	Holder         uint64
	since, expires int64 // as last read, in Unix milliseconds of the server's clock
}

// Renew extends the lease, and reports whether its holder is the active one.
// A holder keeps its place only if it renews in time.
func (l *Lease) Renew(ctx context.Context, db clickhouse.Conn, length time.Duration) (active bool, err error) {
	const renew = `
		INSERT INTO lease_rows
		SELECT ?, if(now64(3) < fromUnixTimestamp64Milli(?), fromUnixTimestamp64Milli(?), now64(3)),
			now64(3), now64(3) + ?`
	if err := Exec(ctx, db, renew, l.Holder, l.expires, l.since, int(length.Seconds())); err != nil {
		return false, err
	}
	const queue = `
		SELECT holder, toUnixTimestamp64Milli(since), toUnixTimestamp64Milli(expires_at)
		FROM lease_rows FINAL WHERE expires_at > now64(3) ORDER BY since, holder`
	leases, err := collect(ctx, db, queue, nil, func(l *Lease) []any { return []any{&l.Holder, &l.since, &l.expires} })
	if err != nil {
		return false, err
	}
	*l = Lease{Holder: l.Holder} // unless it is among them, it has run out
	for _, stored := range leases {
		if stored.Holder == l.Holder {
			*l = stored
		}
	}
	return len(leases) > 0 && leases[0].Holder == l.Holder, nil
}
