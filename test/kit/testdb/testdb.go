// Package testdb gives tests a database of their own on the real engine.
package testdb

import (
	"context"
	"fmt"
	"log/slog"
	"net/url"
	"os"
	"path"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/ClickHouse/clickhouse-go/v2"

	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/internal/store/engine"
	"github.com/opscope/opscope/schema"
)

var (
	folder    string
	server    *engine.Server
	databases atomic.Int64
)

var start = sync.OnceValue(func() (err error) {
	folder, err = os.MkdirTemp("", "opscope-test-")
	if err == nil {
		server, err = engine.Open(context.Background(), engine.Options{Dir: folder, Log: slog.Default()})
	}
	return err
})

// Main is the TestMain of a package that uses New. Its tests share one engine.
func Main(m *testing.M) {
	engine.ServeIfChild()
	code := m.Run()
	if server != nil {
		_ = server.Close()
	}
	_ = os.RemoveAll(folder)
	os.Exit(code)
}

// DSN names a database that does not exist yet.
func DSN(tb testing.TB) string {
	tb.Helper()
	if err := start(); err != nil {
		tb.Fatal(err)
	}
	dsn, err := url.Parse(server.DSN())
	if err != nil {
		tb.Fatal(err)
	}
	dsn.Path = fmt.Sprintf("/test_%d", databases.Add(1))
	return dsn.String()
}

// Connect opens a database, and creates it if it is missing.
func Connect(tb testing.TB, dsn string) clickhouse.Conn {
	tb.Helper()
	db, err := store.Connect(tb.Context(), store.Options{DSN: dsn, Create: true})
	if err != nil {
		tb.Fatal(err)
	}
	tb.Cleanup(func() { _ = db.Close() })
	return db
}

// WithLookups names a database without tables, whose views will be those of the embedded server.
func WithLookups(tb testing.TB) string {
	tb.Helper()
	dsn := DSN(tb)
	if err := server.AddLookups(tb.Context(), Connect(tb, dsn), path.Base(dsn)); err != nil {
		tb.Fatal(err)
	}
	return dsn
}

// spare has the DSNs of databases that a test has finished with. Emptying one takes a tenth of the time of making one.
var spare = make(chan string, 64)

// New returns an empty database with all tables, and the views as the embedded server has them.
func New(tb testing.TB) clickhouse.Conn {
	tb.Helper()
	var dsn string
	select {
	case dsn = <-spare:
	default:
		dsn = WithLookups(tb)
	}
	db := Connect(tb, dsn)
	if err := schema.Migrate(tb.Context(), db); err != nil {
		tb.Fatal(err)
	}
	definitions, filled := describe(tb.Context(), db)
	for _, table := range filled {
		if err := db.Exec(tb.Context(), "TRUNCATE TABLE "+table); err != nil {
			tb.Fatal(err)
		}
	}
	tb.Cleanup(func() {
		if now, _ := describe(context.Background(), db); now == definitions && now != 0 && len(spare) < cap(spare) {
			spare <- dsn
		}
	})
	return db
}

// describe returns a digest of a database's tables and views, or 0, and the tables that hold a test's rows.
func describe(ctx context.Context, db clickhouse.Conn) (definitions uint64, filled []string) {
	const query = `
		SELECT sum(cityHash64(create_table_query)), groupArrayIf(name, total_rows > 0 AND name != 'schema_rows')
		FROM system.tables WHERE database = currentDatabase()`
	_ = db.QueryRow(ctx, query).Scan(&definitions, &filled) // a test may have closed the connection
	return definitions, filled
}
