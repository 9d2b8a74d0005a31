package schema_test

import (
	"errors"
	"fmt"
	"math"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/ClickHouse/clickhouse-go/v2"

	"github.com/opscope/opscope/schema"
	"github.com/opscope/opscope/test/kit/testdb"
)

// The tables hold blocks 0 to 11, a week apart, of which a tombstone deletes block 3.
const liveBlocks = "[0,1,2,4,5,6,7,8,9,10,11]"

func addBlocks(t *testing.T, db clickhouse.Conn, table string, first, count, deleted int) {
	t.Helper()
	must(t, db.Exec(t.Context(), "INSERT INTO "+table+` (block_time, block_number, version, deleted)
		SELECT 1700000000 + 604800 * number, number, 2 + ?, ? FROM numbers(?, ?)`, deleted, deleted, first, count))
}

// undivided returns a database whose tables have no partitions, with rows in some.
func undivided(t *testing.T, filled ...string) (db clickhouse.Conn, dsn string) {
	t.Helper()
	dsn = testdb.DSN(t)
	db = testdb.Connect(t, dsn)
	for _, statement := range schema.Statements(false) {
		must(t, db.Exec(t.Context(), statement))
	}
	for _, table := range filled {
		addBlocks(t, db, table, 0, 12, 0)
		addBlocks(t, db, table, 3, 1, 1)
	}
	return db, dsn
}

func text(t *testing.T, db clickhouse.Conn, query string) (answer string) {
	t.Helper()
	must(t, db.QueryRow(t.Context(), query).Scan(&answer))
	return answer
}

func wantBlocks(t *testing.T, db clickhouse.Conn, table, want string) {
	t.Helper()
	if got := text(t, db, "SELECT toString(arraySort(groupArray(block_number))) FROM "+table+" FINAL"); got != want {
		t.Errorf("%s has the blocks %s, want %s", table, got, want)
	}
}

func TestDividingIntoMonthsSurvivesAKillAfterEveryStatement(t *testing.T) {
	schema.SetPace(t, 3, 0)
	want := definitions(t, testdb.New(t))
	if count := strings.Count(want, "PARTITION BY toYYYYMM(block_time)"); count < len(schema.MonthlyTables) {
		t.Fatalf("a new database has %d monthly tables", count)
	}
	// With three writes a start takes over the copy, adds a piece and notes it. With fewer it dies in between.
	for _, writes := range []func(start int) int{
		func(int) int { return 3 },
		func(start int) int { return 1 + start%4 },
	} {
		db, _ := undivided(t, schema.MonthlyTables...)
		for start := 0; ; start++ {
			err := schema.PartitionByMonth(t.Context(), testdb.KilledAfter(db, writes(start)))
			for _, table := range schema.MonthlyTables {
				wantBlocks(t, db, table, liveBlocks)
			}
			if err == nil {
				break
			}
			if !errors.Is(err, testdb.ErrKilled) || start > 300 {
				t.Fatalf("start %d: %v", start, err)
			}
		}
		must(t, schema.Migrate(t.Context(), db))
		addBlocks(t, db, "operation_rows", 3, 1, 0) // a redelivery, which the copied tombstone must beat
		wantBlocks(t, db, "operation_rows", liveBlocks)
		if got := definitions(t, db); got != want {
			t.Errorf("the tables are\n%s\nand those of a new database\n%s", got, want)
		}
	}
}

func TestSeveralProcessesDivideAtOnceAndKeepWhatEachThenWrites(t *testing.T) {
	schema.SetPace(t, 3, time.Millisecond)
	db, dsn := undivided(t, schema.MonthlyTables...)
	var starts sync.WaitGroup
	for process := range 4 {
		own := testdb.Connect(t, dsn)
		starts.Go(func() {
			if err := schema.PartitionByMonth(t.Context(), own); err != nil {
				t.Error(err)
			}
			addBlocks(t, own, "raw_block_rows", 12+process, 1, 0)
		})
	}
	starts.Wait()
	wantBlocks(t, db, "operation_rows", liveBlocks)
	wantBlocks(t, db, "raw_block_rows", "[0,1,2,4,5,6,7,8,9,10,11,12,13,14,15]")
}

func TestAProcessThatFrozeBeforeItsExchangeCannotPutTheOldTableBack(t *testing.T) {
	schema.SetPace(t, 100, 0)
	db, _ := undivided(t, "event_rows")
	var once sync.Once
	frozen := testdb.BeforeWrites(db, func(statement string) error {
		if strings.HasPrefix(statement, "EXCHANGE") {
			once.Do(func() {
				must(t, schema.PartitionByMonth(t.Context(), db))
				addBlocks(t, db, "event_rows", 12, 1, 0)
			})
		}
		return nil
	})
	must(t, schema.PartitionByMonth(t.Context(), frozen))
	wantBlocks(t, db, "event_rows", "[0,1,2,4,5,6,7,8,9,10,11,12]")
}

func TestAnOlderReleaseThatKeepsWritingStopsTheMigration(t *testing.T) {
	schema.SetPace(t, 100, 0)
	db, _ := undivided(t, "event_rows")
	busy := testdb.BeforeWrites(db, func(string) error {
		addBlocks(t, db, "event_rows", 0, 1, 0)
		return nil
	})
	if err := schema.PartitionByMonth(t.Context(), busy); !strings.Contains(fmt.Sprint(err), "stop it") {
		t.Fatalf("got %v, want a refusal", err)
	}
	must(t, schema.PartitionByMonth(t.Context(), db))
	wantBlocks(t, db, "event_rows", liveBlocks)
}

func TestTooLittleDiskIsRefusedBeforehand(t *testing.T) {
	err := schema.CheckRoom(t.Context(), testdb.Connect(t, testdb.DSN(t)), math.MaxInt64)
	if !strings.Contains(fmt.Sprint(err), "of free disk") {
		t.Errorf("got %v, want a refusal", err)
	}
}

func TestSortingByWalletSurvivesKillsAndBringsBackNoDeletedRow(t *testing.T) {
	schema.SetPace(t, 3, 0)
	db, _ := undivided(t)
	must(t, db.Exec(t.Context(), "SYSTEM STOP MERGES wallet_event_rows"))
	must(t, db.Exec(t.Context(), `INSERT INTO wallet_event_rows (block_time, block_number, wallet, version)
		SELECT 1700000000 + 604800 * number, number, toString(number % 5), 2 FROM numbers(12)`))
	addBlocks(t, db, "wallet_event_rows", 3, 1, 1) // an earlier release's tombstone, which names no wallet
	for start := 0; ; start++ {
		err := schema.SortByWallet(t.Context(), testdb.KilledAfter(db, 1+start%4))
		wantBlocks(t, db, "wallet_event_rows", liveBlocks)
		if err == nil {
			break
		}
		if !errors.Is(err, testdb.ErrKilled) || start > 100 {
			t.Fatalf("start %d: %v", start, err)
		}
	}
	const key = "SELECT sorting_key FROM system.tables WHERE database = currentDatabase() AND name = 'wallet_event_rows'"
	if got := text(t, db, key); !strings.HasPrefix(got, "wallet, ") {
		t.Errorf("the key is %s", got)
	}
}
