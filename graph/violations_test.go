package graph_test

import (
	"context"
	"fmt"
	"log/slog"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/ClickHouse/clickhouse-go/v2"
	"github.com/ClickHouse/clickhouse-go/v2/lib/driver"

	"github.com/opscope/opscope/graph"
	"github.com/opscope/opscope/internal/store/alertstore"
	"github.com/opscope/opscope/test/kit/testdb"
)

// violationsDB counts the statements that have the view to plan.
type violationsDB struct {
	clickhouse.Conn
	planned atomic.Int32
}

func (db *violationsDB) Query(ctx context.Context, query string, args ...any) (driver.Rows, error) {
	if strings.Contains(query, "internal_violations") {
		db.planned.Add(1)
	}
	return db.Conn.Query(ctx, query, args...)
}

func TestAPageOfViolationsPlansTheViewOnce(t *testing.T) {
	db := &violationsDB{Conn: testdb.New(t)}
	const policy = `[{"chain_id":1,"paymaster":%q,"caps":[{"per":"operation","unit":"wei","amount":"5"}]}]`
	if err := alertstore.WritePolicies(t.Context(), db, fmt.Sprintf(policy, sponsor)); err != nil {
		t.Fatal(err)
	}
	// Operation n is in hour n, and costs too much if n is 0 or a multiple of 400.
	const insert = `INSERT INTO operation_rows (chain_id, block_number, block_time, paymaster, user_op_hash, actual_gas_cost)
		SELECT 1, number, %d + 3600 * number, '%s', toString(number), if(number %% 400 = 0, 6, 5) FROM numbers(1000)`
	if err := db.Exec(t.Context(), fmt.Sprintf(insert, ledgerStart, sponsor)); err != nil {
		t.Fatal(err)
	}
	handler := graph.Handler(graph.Options{DB: db, Log: slog.Default()})
	got := ask(t, handler, `{ policyViolations { nodes { userOpHash } } }`)
	const want = `{"policyViolations":{"nodes":[{"userOpHash":"800"},{"userOpHash":"400"},{"userOpHash":"0"}]}}`
	if string(got.Data) != want || db.planned.Load() != 1 {
		t.Errorf("got %s %v from %d statements", got.Data, got.Errors, db.planned.Load())
	}
}
