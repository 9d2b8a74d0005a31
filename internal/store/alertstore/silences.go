package alertstore

import (
	"context"
	"time"

	"github.com/ClickHouse/clickhouse-go/v2"

	"github.com/opscope/opscope/internal/store"
)

// Silence holds back the alerts that match all that it names.
type Silence struct {
	ID, Kind, Paymaster, Project string
	ChainID                      uint64
	Comment                      string
	StartsAt, EndsAt             time.Time
}

const silenceColumns = "id, kind, paymaster, project, chain_id, comment, starts_at, ends_at"

// Silences returns those that have not ended, in the order of their ends.
func Silences(ctx context.Context, db clickhouse.Conn) ([]Silence, error) {
	const query = "SELECT " + silenceColumns + " FROM silence_rows FINAL WHERE ends_at > now64(3) ORDER BY ends_at, id"
	return store.Collect(ctx, db, query, nil, func(s *Silence) []any {
		return []any{&s.ID, &s.Kind, &s.Paymaster, &s.Project, &s.ChainID, &s.Comment, &s.StartsAt, &s.EndsAt}
	})
}

// BeginSilence stores one, and sets its times by the database's clock.
func BeginSilence(ctx context.Context, db clickhouse.Conn, s *Silence, length time.Duration) error {
	if err := store.ScanOne(ctx, db, "SELECT now64(3, 'UTC')", nil, &s.StartsAt); err != nil {
		return err
	}
	s.EndsAt = s.StartsAt.Add(length)
	return store.Insert(ctx, db, "silence_rows", silenceColumns, func(add func(...any)) {
		add(s.ID, s.Kind, s.Paymaster, s.Project, s.ChainID, s.Comment, s.StartsAt, s.EndsAt)
	})
}

// EndSilence ends one now.
func EndSilence(ctx context.Context, db clickhouse.Conn, id string) error {
	const statement = `
		INSERT INTO silence_rows (` + silenceColumns + `, ended)
		SELECT id, kind, paymaster, project, chain_id, comment, starts_at, least(ends_at, now64(3, 'UTC')), 1
		FROM silence_rows FINAL WHERE id = ?`
	return store.Exec(ctx, db, statement, id)
}
