package release

import (
	"encoding/json"
	"fmt"
	"log/slog"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/ClickHouse/clickhouse-go/v2"

	"github.com/opscope/opscope/internal/store/engine"
	"github.com/opscope/opscope/schema"
	"github.com/opscope/opscope/sink"
	"github.com/opscope/opscope/test/kit/surface"
	"github.com/opscope/opscope/test/kit/testdb"
)

// view is what a view gave, each row as a line of tab-separated values.
type view struct{ Columns, Rows []string }

// promised leaves out the columns that the changelog says are gone or changed.
func (v view) promised(t *testing.T, name string) (kept view) {
	isLetGo := make([]bool, len(v.Columns))
	for i, column := range v.Columns {
		isLetGo[i] = surface.IsLetGo(t, name+"."+column)
	}
	pick := func(all []string) (some []string) {
		for i, value := range all {
			if !isLetGo[i] {
				some = append(some, value)
			}
		}
		return some
	}
	kept.Columns = pick(v.Columns)
	for _, row := range v.Rows {
		kept.Rows = append(kept.Rows, strings.Join(pick(strings.Split(row, "\t")), "\t"))
	}
	slices.Sort(kept.Rows)
	return kept
}

func openFolder(t *testing.T, dir string) clickhouse.Conn {
	server, err := engine.Open(t.Context(), engine.Options{Dir: dir})
	check(t, err)
	t.Cleanup(func() { check(t, server.Close()) })
	return testdb.Connect(t, server.DSN())
}

func rowsOf(t *testing.T, db clickhouse.Conn, name string, columns []string) []string {
	t.Helper()
	rows := texts(
		t,
		db,
		fmt.Sprintf("SELECT formatRowNoNewline('TSV', `%s`) FROM %s", strings.Join(columns, "`, `"), name),
	)
	slices.Sort(rows)
	return rows
}

func wantViews(t *testing.T, db clickhouse.Conn, views map[string]view) {
	t.Helper()
	for name, want := range views {
		if want = want.promised(t, name); len(want.Columns) == 0 {
			continue
		}
		if got := rowsOf(t, db, name, want.Columns); !slices.Equal(got, want.Rows) {
			difference, _ := json.MarshalIndent(
				map[string][]string{"lost": without(want.Rows, got), "new": without(got, want.Rows)},
				"",
				" ",
			)
			t.Errorf(
				"%s has %d rows for the recorded %d, in the columns %v: %s",
				name,
				len(got),
				len(want.Rows),
				want.Columns,
				difference,
			)
		}
	}
}

func TestStoredFoldersOpenWhole(t *testing.T) {
	t.Parallel()
	binary := buildOpscope(t)
	for _, fixture := range fixtures(t) {
		t.Run(filepath.Base(fixture), func(t *testing.T) {
			data := unpack(t, filepath.Join(fixture, folderFile))
			opscope := func(command string) error {
				output, err := exec.CommandContext(t.Context(), binary, command, "--data", data).CombinedOutput()
				if err != nil {
					return fmt.Errorf("%w: %s", err, output)
				}
				return nil
			}
			db, views := openFolder(t, data), readJSON[map[string]view](t, filepath.Join(fixture, viewsFile))
			check(t, schema.Migrate(t.Context(), db))
			check(t, (&sink.Sink{DB: db, Log: slog.Default()}).ReopenIncomplete(t.Context()))
			wantViews(t, db, views)
			// Before redecode, whose last roll-up may still be landing when it returns.
			t.Run("newer format", func(t *testing.T) { testNewerFolder(t, db, opscope) })
			t.Run(
				"after a killed migration",
				func(t *testing.T) { testKilledMigration(t, db); wantViews(t, db, views) },
			)
			t.Run("redecode", func(t *testing.T) { testRedecode(t, db, opscope) })
		})
	}
}

// The last migration has run but is not recorded, a view is missing, and two start at once.
func testKilledMigration(t *testing.T, db clickhouse.Conn) {
	check(
		t,
		db.Exec(
			t.Context(),
			"ALTER TABLE schema_rows DELETE WHERE format = ? SETTINGS mutations_sync = 2",
			schema.Format(),
		),
	)
	check(t, db.Exec(t.Context(), "DROP VIEW wallets"))
	var starts sync.WaitGroup
	for range 2 {
		starts.Go(func() {
			if err := schema.Migrate(t.Context(), db); err != nil {
				t.Error(err)
			}
		})
	}
	starts.Wait()
	check(t, schema.Check(t.Context(), db))
}

// A later decoder may read more, so only what the chain itself says is compared.
func testRedecode(t *testing.T, db clickhouse.Conn, opscope func(command string) error) {
	facts := []string{
		"chain_id",
		"block_number",
		"user_op_hash",
		"sender",
		"nonce",
		"paymaster",
		"success",
		"actual_gas_cost",
		"call_data",
		"signature",
	}
	before := map[string]view{"user_operations": {facts, rowsOf(t, db, "user_operations", facts)}}
	version := texts(t, db, "SELECT toString(max(version)) FROM operation_rows")[0]
	check(t, opscope("redecode"))
	wantViews(t, db, before)
	if old := texts(t, db, "SELECT user_op_hash FROM operation_rows FINAL WHERE version <= toUInt64(?)", version); len(
		old,
	) > 0 {
		t.Errorf("%d operations were not decoded again", len(old))
	}
}

func testNewerFolder(t *testing.T, db clickhouse.Conn, opscope func(command string) error) {
	check(t, db.Exec(t.Context(), "INSERT INTO schema_rows (format, views) VALUES (?, 'newer')", schema.Format()+1))
	// An insert raises a table's block number, and a replaced view has a new UUID.
	const state = `SELECT concat(table, toString(max(max_block_number))) AS line FROM system.parts WHERE database = currentDatabase() GROUP BY table
		UNION ALL SELECT concat(toString(uuid), create_table_query) FROM system.tables WHERE database = currentDatabase()`
	before := texts(t, db, state)
	for _, err := range []error{opscope("redecode"), opscope("status")} {
		if err == nil || !strings.Contains(err.Error(), "upgrade opscope") {
			t.Errorf("got %v, want a refusal", err)
		}
	}
	if after := texts(t, db, state); len(after) != len(before) || len(without(after, before)) > 0 {
		t.Errorf("the database was changed: %v", without(after, before))
	}
	check(t, db.Exec(t.Context(), "ALTER TABLE schema_rows DELETE WHERE views = 'newer' SETTINGS mutations_sync = 2"))
}

func without(lines, others []string) []string {
	return slices.DeleteFunc(slices.Clone(lines), func(line string) bool { return slices.Contains(others, line) })
}
