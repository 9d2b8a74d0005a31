package schema_test

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/ClickHouse/clickhouse-go/v2"

	"github.com/opscope/opscope/schema"
	"github.com/opscope/opscope/test/kit/testdb"
)

// definitions has each table's columns, indexes, keys and settings, as statements that create it.
func definitions(t *testing.T, db clickhouse.Conn) string {
	t.Helper()
	return text(t, db, `
		WITH replaceRegexpOne(create_table_query, ' COMMENT .created with format \\d+.$', '') AS uncommented,
			replaceAll(formatQuery(uncommented), database || '.', '') AS statement
		SELECT arrayStringConcat(groupArray(definition))
		FROM (
			SELECT '\n' || replaceRegexpOne(statement, '^CREATE [A-Z ]+', '\\0IF NOT EXISTS ') || ';\n' AS definition
			FROM system.tables WHERE database = currentDatabase() AND engine != 'View'
			ORDER BY NOT endsWith(engine, 'MergeTree'), name)`)
}

// beginByMigration leaves a database as an earlier release does that is killed after its first tables.
func beginByMigration(t *testing.T, db clickhouse.Conn) {
	t.Helper()
	for _, statement := range schema.Statements(false)[:2] {
		must(t, db.Exec(t.Context(), statement))
	}
}

func TestThePresentTablesAreThoseOfTheMigrations(t *testing.T) {
	migrated := testdb.Connect(t, testdb.DSN(t))
	schema.WithoutPresent(func() { must(t, schema.Migrate(t.Context(), migrated)) })
	const filled = `SELECT toString(groupArray(name)) FROM system.tables
		WHERE database = currentDatabase() AND total_rows > 0`
	if got := text(t, migrated, filled); got != "['schema_rows']" {
		t.Errorf("the migrations put rows into %s, which a new database would lack", got)
	}
	want := definitions(t, migrated)
	file := fmt.Sprintf(schema.PresentHeader, schema.Format()) + want
	wantGenerated(t, "present.sql", file)
	if *update {
		return // this program has the old file
	}
	fresh := testdb.Connect(t, testdb.DSN(t))
	must(t, schema.Migrate(t.Context(), testdb.BeforeWrites(fresh, func(statement string) error {
		if strings.Contains(statement, "ADD COLUMN") {
			t.Errorf("a new database is migrated: %s", statement)
		}
		return nil
	})))
	if got := definitions(t, fresh); got != want {
		t.Errorf("a new database has the tables\n%s\nand a migrated one\n%s", got, want)
	}
}

func TestTablesThatAnotherReleaseHasBegunAreCompleted(t *testing.T) {
	db := testdb.Connect(t, testdb.DSN(t))
	beginByMigration(t, db)
	must(t, schema.Migrate(t.Context(), db))
	if got, want := definitions(t, db), definitions(t, testdb.New(t)); got != want {
		t.Errorf("the tables are\n%s\nand those of a new database\n%s", got, want)
	}
}

func wantGenerated(t *testing.T, name, want string) {
	t.Helper()
	if *update {
		must(t, os.WriteFile(name, []byte(want), 0o600))
	}
	if stored, _ := os.ReadFile(name); string(stored) != want {
		t.Errorf("%s is out of date: run `go generate ./schema`", name)
	}
}

func TestTheDeclaredColumnsAreThoseOfTheViews(t *testing.T) {
	schema.InferColumns(t)
	const query = `
		SELECT arrayStringConcat(groupArray(table || ' ' || char(96) || name || char(96) || ' ' || type || '\n'))
		FROM (
			SELECT table, name, replaceRegexpAll(type, '\\s+', ' ') AS type FROM system.columns
			WHERE database = currentDatabase()
				AND table IN (SELECT name FROM system.tables WHERE database = currentDatabase() AND engine = 'View')
			ORDER BY table, position)`
	embedded, outside := testdb.Connect(t, testdb.WithLookups(t)), testdb.Connect(t, testdb.DSN(t))
	must(t, schema.Migrate(t.Context(), embedded))
	must(t, schema.Migrate(t.Context(), outside))
	columns := text(t, embedded, query)
	wantGenerated(t, "columns.txt", schema.ColumnsHeader()+columns)
	for line := range strings.Lines(text(t, outside, query)) {
		if !strings.Contains(columns, line) {
			t.Errorf("only an outside server has the column %s", line)
		}
	}
}
