// Package leasestore decides which of a role's processes is the active one.
package leasestore

import (
	"context"
	"errors"
	"sync/atomic"
	"time"

	"github.com/ClickHouse/clickhouse-go/v2"

	"github.com/opscope/opscope/internal/config"
	"github.com/opscope/opscope/internal/pause"
	"github.com/opscope/opscope/internal/store"
)

// Lease is a process's place in the queue of those who would be the active one.
type Lease struct {
	DB     clickhouse.Conn
	Role   string
	Holder uint64
	Length time.Duration

	until atomic.Pointer[time.Time] // by this process's monotonic clock
}

// Stamps order the queue and replace the rows. The clock only lets a lease run out. One that lasts longer than any
// is given for was written before the clock was put back, and is ended here.
const renewLease = `
	INSERT INTO lease_rows (holder, since, renewed_at, expires_at, role)
	WITH ? AS own, ? AS own_role, ? AS seconds, fromUnixTimestamp64Milli(?, 'UTC') AS stamp,
		toDateTime64(0, 3, 'UTC') AS never,
		(SELECT minOrNull(since) FROM lease_rows FINAL WHERE holder = own AND expires_at > now64(3)) AS kept
	SELECT own, ifNull(kept, stamp), stamp, if(seconds = 0, never, now64(3, 'UTC') + seconds), own_role
	UNION ALL
	SELECT holder, since, stamp, never, role
	FROM lease_rows FINAL
	WHERE role = own_role AND holder != own AND seconds > 0 AND expires_at > now64(3) + seconds + 5`

// write extends the lease, and reports whether its holder is the first in the queue.
func (l *Lease) write(ctx context.Context, length time.Duration) (isFirst bool, err error) {
	stamp, err := store.NextStamp(ctx, l.DB, "lease_rows", "renewed_at")
	if err != nil {
		return false, err
	}
	if err := store.Exec(ctx, l.DB, renewLease, l.Holder, l.Role, int(length.Seconds()), stamp.UnixMilli()); err != nil {
		return false, err
	}
	const query = `
		SELECT toBool(holder = ?) FROM lease_rows FINAL
		WHERE role = ? AND expires_at > now64(3) ORDER BY since, holder LIMIT 1`
	err = store.ScanOne(ctx, l.DB, query, []any{l.Holder, l.Role}, &isFirst)
	return isFirst, err
}

// Holds reports whether no other process can have become the active one since this one did.
func (l *Lease) Holds() bool {
	until := l.until.Load()
	return until != nil && time.Now().Before(*until)
}

// Renew extends the lease, or with the length 0 gives it up. If the database refuses, what is left of it still holds.
// A holder keeps its place only if it renews in time. If it did not, lapsed is called before the lease holds again.
func (l *Lease) Renew(ctx context.Context, length time.Duration, lapsed func()) error {
	began := time.Now()
	limited, cancel := context.WithTimeout(ctx, 5*time.Second)
	defer cancel()
	isFirst, err := l.write(limited, length)
	if err == nil && !isFirst {
		l.until.Store(nil)
	}
	if !l.Holds() {
		lapsed()
	}
	if err == nil && isFirst {
		l.until.Store(new(began.Add(length)))
	}
	return err
}

// While runs work whenever the lease holds, and begins it anew after a lapse. It tells of each try to renew it.
func (l *Lease) While(ctx context.Context, work func(context.Context), tried func(began time.Time, err error)) {
	var stopWork func()
	stop := func() {
		if stopWork != nil {
			stopWork()
		}
		stopWork = nil
	}
	for ctx.Err() == nil {
		began := time.Now()
		err := l.Renew(ctx, l.Length, stop)
		tried(began, err)
		if l.Holds() && stopWork == nil {
			stopWork = pause.InBackground(ctx, work)
		}
		wait := l.Length / 3
		if err != nil {
			wait = time.Second
		}
		pause.Sleep(ctx, wait)
	}
	stop()
	// Whoever takes up new settings takes up the lease too.
	if !errors.Is(context.Cause(ctx), config.ErrReplaced) {
		l.until.Store(nil)
		_ = l.Renew(context.WithoutCancel(ctx), 0, stop) // else it runs out by itself
	}
}
