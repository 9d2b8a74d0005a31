package store_test

import (
	"strings"
	"testing"

	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/internal/store/analyst"
	"github.com/opscope/opscope/test/kit/testdb"
)

func TestAPastedTimeFindsItsRow(t *testing.T) {
	db, err := store.Connect(t.Context(), store.Options{DSN: testdb.DSN(t), Create: true})
	if err != nil {
		t.Fatal(err)
	}
	defer db.Close()
	const table = `CREATE TABLE times ENGINE = MergeTree ORDER BY t AS
		SELECT toDateTime('2026-11-18 18:38:59', 'UTC') + number AS t FROM numbers(3)`
	if err := db.Exec(t.Context(), table); err != nil {
		t.Fatal(err)
	}
	for _, pasted := range []string{
		"2026-11-18 18:39:00", "2026-11-18T18:39:00Z", "2026-11-18 18:39", "2026-11-18 18:39:00 UTC",
		"2026-11-18T19:39:00+01:00",
	} {
		for condition, want := range map[string]uint64{
			"t = @": 1, "t >= /* a */ @": 2, "@ != t": 2, "t BETWEEN @ AND @": 1, "t NOT IN (@, @)": 2,
			"t = parseDateTimeBestEffort(@)": 1, "t > '2026-11-18T18:39:00.5Z'": 1,
		} {
			query := "SELECT count() FROM times WHERE " + strings.ReplaceAll(condition, "@", "'"+pasted+"'")
			rows, err := analyst.QueryReadOnly(t.Context(), db, query)
			if err != nil {
				t.Fatalf("%s: %v", query, err)
			}
			var got uint64
			if !rows.Next() || rows.Scan(&got) != nil || got != want {
				t.Errorf("%s gives %d (error %v), want %d", query, got, rows.Err(), want)
			}
			_ = rows.Close()
		}
	}
}
