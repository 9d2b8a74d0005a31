package store

import (
	"context"
	"log/slog"
	"sync"
	"time"

	"github.com/ClickHouse/clickhouse-go/v2"
)

// NextStamp returns the stamp for a row that is to replace those of a table: the server's time, or just after
// the latest stored stamp if that is later. A clock that is put back thus cannot make a change lose.
func NextStamp(ctx context.Context, db clickhouse.Conn, table, column string) (time.Time, error) {
	var stamp time.Time
	query := "SELECT greatest(now64(3), toDateTime64(max(" + column + "), 3) + toIntervalMillisecond(1)) FROM " + table
	err := ScanOne(ctx, db, query, nil, &stamp)
	return stamp, err
}

// NowSQL is the time by the database's clock. Claims, prices and rollups are ordered by it, so it only goes forwards.
const NowSQL = "(now64(3) + toIntervalMillisecond(" + aheadSQL + "))"

const aheadSQL = "assumeNotNull((SELECT max(ahead) FROM clock_rows))"

// Now returns the time by the database's clock.
func Now(ctx context.Context, db clickhouse.Conn) (now time.Time, err error) {
	err = ScanOne(ctx, db, "SELECT "+NowSQL, nil, &now)
	return now, err
}

// CheckedNow is Now for a writer that has no Clock.
func CheckedNow(ctx context.Context, db clickhouse.Conn) (time.Time, error) {
	var clock Clock
	_, err := clock.Check(ctx, db)
	return clock.last, err
}

// Clock keeps the database's clock from going back with the server's. Every writer of stamps has one.
type Clock struct {
	mu     sync.Mutex
	last   time.Time // what the database's clock said
	readAt time.Time // when, by this process's monotonic clock
}

// Ahead is how many milliseconds the database's clock is ahead of the server's.
type Ahead int64

// clockTolerance allows for replicas whose clocks differ. It is well within VisibilitySlack.
const clockTolerance = time.Second

const latestStamp = `
	SELECT max(stamp) FROM (
		SELECT max(written_at) AS stamp FROM claim_rows WHERE written_at > now64(3)
		UNION ALL SELECT max(written_at) FROM feed_price_rows WHERE written_at > now64(3)
		UNION ALL SELECT max(written_at) FROM file_price_rows WHERE coin = ''
		UNION ALL SELECT max(computed_at) FROM daily_rows
		UNION ALL SELECT max(computed_at) FROM hourly_rows
		UNION ALL SELECT max(read_at) FROM final_rows)`

// Check moves the database's clock past every stamp that it has given, if it has fallen behind. Call it before a write.
func (c *Clock) Check(ctx context.Context, db clickhouse.Conn) (Ahead, error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	due := c.last.Add(time.Since(c.readAt))
	if c.last.IsZero() {
		if err := ScanOne(ctx, db, latestStamp, nil, &due); err != nil {
			return 0, err
		}
	}
	var now time.Time
	var ahead int64
	const query = "SELECT now64(3) + toIntervalMillisecond(max(ahead)), max(ahead) FROM clock_rows"
	if err := ScanOne(ctx, db, query, nil, &now, &ahead); err != nil {
		return 0, err
	}
	if behind := due.Sub(now); behind > clockTolerance {
		ahead += behind.Milliseconds() + 1
		if err := Insert(ctx, db, "clock_rows", "ahead", func(add func(...any)) { add(ahead) }); err != nil {
			return 0, err
		}
		slog.Warn("the database server's clock has gone back; what is stored keeps its order",
			"by", behind.Round(time.Second))
		now = due
	}
	c.last, c.readAt = now, time.Now()
	return Ahead(ahead), nil
}
