package watch

import (
	"context"
	"fmt"
	"log/slog"
	"testing"

	"github.com/ClickHouse/clickhouse-go/v2"
	"github.com/ClickHouse/clickhouse-go/v2/lib/driver"

	"github.com/opscope/opscope/internal/store/alertstore"
	"github.com/opscope/opscope/internal/store/depositstore"
	"github.com/opscope/opscope/test/kit/testdb"
)

type countingConn struct {
	clickhouse.Conn
	queries int
}

func (c *countingConn) Query(ctx context.Context, query string, args ...any) (driver.Rows, error) {
	c.queries++
	return c.Conn.Query(ctx, query, args...)
}

func TestManyAlertsFireTogether(t *testing.T) {
	db := &countingConn{Conn: testdb.New(t)}
	w := &Watcher{DB: db, Log: slog.New(slog.DiscardHandler)}
	found := findings{
		{topic: topic{Kind: "drift"}, message: "of nobody"},
		{topic: topic{Kind: "drift"}, message: "the same again"},
		{topic: topic{Kind: "drift", Subject: "an event, with a comma"}, message: "once", eventDay: 1},
	}
	const deposits = 2 * findingsAtOnce
	for i := range deposits {
		key := depositstore.DepositKey{ChainID: 1, Paymaster: fmt.Sprintf("0x%040x", i)}
		found = append(found, finding{topic: topic{DepositKey: key, Kind: "drift"}, message: "of a deposit"})
	}
	ids := map[string]bool{}
	for round, c := range []struct {
		found findings
		open  int
	}{{found, deposits + 2}, {found, deposits + 2}, {nil, 0}, {found, deposits + 1}} {
		db.queries = 0
		if err := w.apply(t.Context(), c.found, "drift"); err != nil || db.queries > 8 {
			t.Fatalf("round %d took %d queries: %v", round, db.queries, err)
		}
		open, err := alertstore.OpenAlerts(t.Context(), db, []string{"drift"})
		if err != nil || len(open) != c.open {
			t.Fatalf("round %d leaves %d alerts open, want %d: %v", round, len(open), c.open, err)
		}
		for _, a := range open {
			ids[a.ID] = true
		}
	}
	if want := 2*deposits + 3; len(ids) != want {
		t.Errorf("%d ids, want %d: an alert that fires again needs a new one", len(ids), want)
	}
}
