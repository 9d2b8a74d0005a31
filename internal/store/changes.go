package store

import (
	"context"
	"regexp"
	"sync"

	"github.com/ClickHouse/clickhouse-go/v2"
)

// Stamp tells whether the database has changed between two moments, by whichever process.
type Stamp struct {
	// Stored changes when a claim is stored, and with any write to a table that holds no rows of blocks.
	Stored uint64
	// Any changes with every write, also in the middle of a block's, and with most merges.
	Any uint64

	claimsSize, claims uint64
}

// The server has the tables' sizes in memory, and shows them to any user who may read the tables.
const sizesQuery = `
	WITH cityHash64(name, ifNull(total_rows, 0), ifNull(total_bytes, 0)) AS size,
		name IN ('claim_rows', 'operation_rows', 'bundle_rows', 'event_rows', 'transfer_rows', 'deposit_rows',
			'wallet_event_rows', 'raw_block_rows', 'sender_rows', 'hash_rows') AS of_blocks
	SELECT sum(size), sumIf(size, NOT of_blocks), sumIf(size, name = 'claim_rows')
	FROM system.tables
	WHERE database = currentDatabase() AND name != 'lease_rows'`

// A claim counts for at least ten minutes, so stamps can be compared that are no further apart.
const recentClaimsQuery = `
	SELECT sum(cityHash64(chain_id, version, attempt, state, written_at))
	FROM claim_rows
	WHERE state != 'writing' AND written_at >= toStartOfTenMinutes(` + NowSQL + `) - 600`

// ReadStamp takes the previous stamp, or a zero one, to read the claims only if their table has changed.
func ReadStamp(ctx context.Context, db clickhouse.Conn, previous Stamp) (Stamp, error) {
	stamp := Stamp{claims: previous.claims}
	err := scanOne(ctx, db, sizesQuery, nil, &stamp.Any, &stamp.Stored, &stamp.claimsSize)
	if err == nil && stamp.claimsSize != previous.claimsSize {
		err = scanOne(ctx, db, recentClaimsQuery, nil, &stamp.claims)
	}
	if err != nil {
		return Stamp{}, err
	}
	stamp.Stored += stamp.claims
	return stamp, nil
}

var clock = regexp.MustCompile(`\b(now|now64|today)\(`)

// ReadsClock reports whether a statement's result may change while the Stamp does not.
func ReadsClock(statement string) bool { return clock.MatchString(statement) }

// signal wakes all who wait for it.
type signal struct {
	mu      sync.Mutex
	waiting chan struct{}
}

func (s *signal) next() <-chan struct{} {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.waiting == nil {
		s.waiting = make(chan struct{})
	}
	return s.waiting
}

func (s *signal) raise() {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.waiting != nil {
		close(s.waiting)
		s.waiting = nil
	}
}

var claimsWritten, alertsWritten signal

// NextClaims is closed when this process next writes claims. Call it before reading, so that no write is missed.
func NextClaims() <-chan struct{} { return claimsWritten.next() }

// NextAlerts is NextClaims for alerts.
func NextAlerts() <-chan struct{} { return alertsWritten.next() }

// noteWrite wakes those who wait for a table. Every table that holds claims must be named here.
func noteWrite(table string) {
	switch table {
	case "claim_rows":
		claimsWritten.raise()
	case "alert_rows":
		alertsWritten.raise()
	}
}
