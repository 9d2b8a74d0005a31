package schema_test

import (
	"errors"
	"path"
	"strings"
	"sync"
	"testing"

	"github.com/opscope/opscope/schema"
	"github.com/opscope/opscope/test/kit/testdb"
)

func TestMain(m *testing.M) { testdb.Main(m) }

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func TestSeveralProcessesMigrateAtOnce(t *testing.T) {
	dsn := testdb.DSN(t)
	db := testdb.Connect(t, dsn)
	if err := schema.Check(t.Context(), db); !errors.Is(err, schema.ErrEmpty) {
		t.Fatalf("an empty database gives %v", err)
	}
	var starts sync.WaitGroup
	for range 4 {
		own := testdb.Connect(t, dsn)
		starts.Go(func() {
			if err := schema.Migrate(t.Context(), own); err != nil {
				t.Error(err)
			}
		})
	}
	starts.Wait()
	must(t, schema.Check(t.Context(), db))
}

// Each start gets one statement further than the last, until the tables are done.
func TestAStartThatWasKilledIsDoneAgain(t *testing.T) {
	t.Run("new", func(t *testing.T) { killAfterEach(t, schema.PresentStatements(false)) })
	t.Run("migrated", func(t *testing.T) {
		schema.WithoutPresent(func() { killAfterEach(t, schema.Statements(false)) })
	})
}

func killAfterEach(t *testing.T, statements []string) {
	t.Helper()
	db := testdb.Connect(t, testdb.DSN(t))
	reached := map[[2]string]bool{}
	for start := 0; ; start++ {
		previous, atViews := "", false
		err := schema.Migrate(t.Context(), testdb.BeforeWrites(db, func(statement string) error {
			step := [2]string{previous, statement}
			previous = statement
			atViews = atViews || strings.Contains(statement, "CREATE OR REPLACE VIEW")
			if reached[step] || atViews {
				return nil
			}
			reached[step] = true
			return testdb.ErrKilled
		}))
		if err == nil {
			break
		}
		if !errors.Is(err, testdb.ErrKilled) || start > 1000 {
			t.Fatalf("start %d: %v", start, err)
		}
	}
	must(t, db.Exec(t.Context(), "SELECT * FROM user_operations"))
	if len(reached) < len(statements) {
		t.Errorf("there were only %d kills for %d statements", len(reached), len(statements))
	}
	if got, want := definitions(t, db), definitions(t, testdb.New(t)); got != want {
		t.Errorf("the tables are\n%s\nand those of a new database\n%s", got, want)
	}
}

// A slow process runs its migrations after another has run them all.
func TestEveryMigrationCanRunAgainOverTheLast(t *testing.T) {
	db := testdb.Connect(t, testdb.DSN(t))
	for _, statement := range schema.Statements(false) {
		must(t, db.Exec(t.Context(), statement))
	}
	must(t, schema.Migrate(t.Context(), db))
	must(t, db.Exec(t.Context(), "SELECT * FROM user_operations"))
}

func TestANewerDatabaseIsRefusedAndLeftAlone(t *testing.T) {
	db := testdb.New(t)
	must(t, db.Exec(t.Context(), "INSERT INTO schema_rows (format, views) VALUES (?, 'newer')", schema.Format()+1))
	must(t, db.Exec(t.Context(), "CREATE OR REPLACE VIEW wallets AS SELECT 1 AS from_the_future"))
	for _, err := range []error{schema.Migrate(t.Context(), db), schema.Check(t.Context(), db)} {
		if err == nil || !strings.Contains(err.Error(), "upgrade opscope") {
			t.Errorf("got %v", err)
		}
	}
	must(t, db.Exec(t.Context(), "SELECT from_the_future FROM wallets"))
}

// The embedded engine has no Keeper, so it can only parse these.
func TestEveryTableOfAReplicatedDatabaseIsReplicated(t *testing.T) {
	db := testdb.Connect(t, testdb.DSN(t))
	for _, statement := range append(schema.Statements(true), schema.PresentStatements(true)...) {
		must(t, db.Exec(t.Context(), "EXPLAIN AST "+statement))
		if strings.Contains(statement, "CREATE TABLE") && !strings.Contains(statement, "ENGINE = Replicated") {
			t.Errorf("not replicated: %s", statement)
		}
	}
}

func TestAnOperationShowsItsWalletsKindAmongMany(t *testing.T) {
	dsn := testdb.DSN(t)
	// Only the database of that name has the embedded server's look-ups.
	for _, name := range []string{path.Base(dsn), "opscope"} {
		db := testdb.Connect(t, strings.TrimSuffix(dsn, path.Base(dsn))+name)
		if err := schema.Migrate(t.Context(), db); err != nil {
			t.Fatal(err)
		}
		const rows = " FROM (SELECT number, toString(number % 300) AS who, 'kind-' || who AS kind FROM numbers(600))"
		for _, statement := range []string{
			"INSERT INTO wallet_kind_rows SELECT kind" + rows,
			"INSERT INTO wallet_rows (wallet, kind) SELECT who, kind" + rows,
			"INSERT INTO operation_rows (block_number, sender) SELECT number, who" + rows,
			"INSERT INTO earliest_rows (chain_id, wallet, rank) SELECT 0, who, bitNot(bitShiftLeft(toUInt128(number), 64))" + rows,
		} {
			if err := db.Exec(t.Context(), statement); err != nil {
				t.Fatal(err)
			}
		}
		var right uint64
		const query = `SELECT countIf(wallet_kind = 'kind-' || sender AND first_operation = (block_number < 300))
			FROM user_operations`
		if err := db.QueryRow(t.Context(), query).Scan(&right); err != nil || right != 600 {
			t.Errorf("in %s, %d of 600 operations have their wallet's facts (error %v)", name, right, err)
		}
	}
}
