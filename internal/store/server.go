package store

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/ClickHouse/clickhouse-go/v2"
	"github.com/cenkalti/backoff/v4"
)

// The oldest ClickHouse that runs the views.
const leastYear, leastMonth = 25, 5

// server is what a ClickHouse says of itself, of a database and of the user.
type server struct {
	version        string
	engine         string // of the database; empty if that does not exist
	identity       string // likewise
	joinsGiveNulls bool
	fixedSettings  bool     // the user may change none
	dedupSettings  []string // those of withoutDeduplication that it has
}

// withoutDeduplication keeps a replicated table from dropping an insert that equals an earlier one, such as a
// setting that is changed back. Our rows can be repeated anyway. The later names override the first.
var withoutDeduplication = clickhouse.Settings{
	"insert_deduplicate": 0, "deduplicate_insert": "disable", "deduplicate_insert_select": "disable",
}

func describeServer(ctx context.Context, db clickhouse.Conn, database string) (s server, err error) {
	const query = `
		SELECT version(), any(engine), any(` + identitySQL + `),
			toBool(getSetting('join_use_nulls')), toBool(getSetting('readonly') = 1),
			(SELECT groupArray(name) FROM system.settings WHERE name LIKE '%deduplicate%')
		FROM system.databases
		WHERE name = ?`
	err = db.QueryRow(ctx, query, database).
		Scan(&s.version, &s.engine, &s.identity, &s.joinsGiveNulls, &s.fixedSettings, &s.dedupSettings)
	return s, err
}

func (s *server) checkVersion() error {
	var year, month int
	_, err := fmt.Sscanf(s.version, "%d.%d", &year, &month)
	if err == nil && (year < leastYear || year == leastYear && month < leastMonth) {
		return fmt.Errorf("its version is %s, and opscope needs %d.%d or later: upgrade it",
			s.version, leastYear, leastMonth)
	}
	return nil
}

// settings returns what each of our queries needs on this server.
func (s *server) settings(writes bool) clickhouse.Settings {
	settings := clickhouse.Settings{}
	if s.fixedSettings {
		return settings
	}
	if s.joinsGiveNulls { // as for analysts, whereas our own queries are written for ClickHouse's default
		settings["join_use_nulls"] = 0
	}
	for name, value := range withoutDeduplication {
		if writes && slices.Contains(s.dedupSettings, name) {
			settings[name] = value
		}
	}
	// Sinks must see each other's claims, whichever replica each talks to.
	switch {
	case s.engine == "Shared": // ClickHouse Cloud, where every insert is a quorum insert
		settings["select_sequential_consistency"] = 1
	case s.engine == "Replicated" && writes:
		settings["select_sequential_consistency"] = 1
		settings["insert_quorum"] = "auto"
		settings["insert_quorum_parallel"] = 0
	}
	return settings
}

// awaitingQuorum repeats a write that is refused because another process's write to that table still lacks its quorum.
func awaitingQuorum(ctx context.Context, write func() error) error {
	waits := backoff.NewExponentialBackOff(
		backoff.WithInitialInterval(20*time.Millisecond),
		backoff.WithMaxInterval(time.Second),
		backoff.WithMaxElapsedTime(time.Minute),
	)
	return backoff.Retry(func() error {
		err := write()
		if err != nil && !HasCode(err, previousWriteLacksQuorum) {
			return backoff.Permanent(err)
		}
		return err
	}, backoff.WithContext(waits, ctx))
}

// quorumConn is a connection to replicated tables.
type quorumConn struct{ clickhouse.Conn }

func (c quorumConn) Exec(ctx context.Context, statement string, args ...any) error {
	return awaitingQuorum(ctx, func() error { return c.Conn.Exec(ctx, statement, args...) })
}
