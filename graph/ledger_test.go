package graph_test

import (
	"context"
	"encoding/json"
	"fmt"
	"log/slog"
	"reflect"
	"slices"
	"sync/atomic"
	"testing"
	"time"

	"github.com/ClickHouse/clickhouse-go/v2"
	"github.com/ClickHouse/clickhouse-go/v2/lib/driver"
	"github.com/ethereum/go-ethereum/common/hexutil"

	"github.com/opscope/opscope/graph"
	"github.com/opscope/opscope/internal/config"
	"github.com/opscope/opscope/internal/segment"
	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/internal/store/claimstore"
	"github.com/opscope/opscope/internal/store/totalstore"
	"github.com/opscope/opscope/test/kit/testdb"
)

// meteredDB counts the rows that the server reads.
type meteredDB struct {
	clickhouse.Conn
	rows atomic.Uint64
}

func (db *meteredDB) Query(ctx context.Context, query string, args ...any) (driver.Rows, error) {
	count := clickhouse.WithProgress(func(p *clickhouse.Progress) {
		db.rows.Add(p.Rows)
	})
	return db.Conn.Query(clickhouse.Context(ctx, count), query, args...)
}

const ledgerStart = 1_704_067_200 // 2024, in which block n is hour n

// seedLedger stores 2,400 hours, less a gap. One deposit is used throughout, one only at first, and one only at last.
// Another paymaster has 100 operations in each block.
func seedLedger(t *testing.T) clickhouse.Conn {
	db, scope := testdb.New(t), config.DefaultChain().Scope
	var entryPoints []string
	for _, entryPoint := range scope.EntryPoints[:3] {
		entryPoints = append(entryPoints, hexutil.Encode(entryPoint.Address[:]))
	}
	with := fmt.Sprintf(`WITH '%s' AS sponsor, '%s' AS always, '%s' AS early, '%s' AS late, %d AS start `,
		sponsor, entryPoints[0], entryPoints[1], entryPoints[2], ledgerStart)
	for _, insert := range [][2]string{
		{"operation_rows (chain_id, block_number, block_time, position, paymaster, entry_point, actual_gas_cost)",
			`SELECT 1, intDiv(number, 103) AS n, start + 3600 * n, number % 103 AS i, if(i < 3, sponsor, 'other'),
				[always, early, late][i % 3 + 1], 1 + n % 5
			FROM numbers(247200)
			WHERE n NOT BETWEEN 1000 AND 1099 AND (i != 1 OR n < 100) AND (i != 2 OR n > 2300)`},
		{"deposit_rows (chain_id, block_number, block_time, position, account, entry_point, kind, value)",
			`SELECT 1, e.1, start + 3600 * e.1, 200, sponsor, e.2, e.3, e.4
			FROM (SELECT arrayJoin([(1, always, 'deposit', 9000), (2, early, 'deposit', 700), (3, always, 'stake', 5),
				(500, always, 'deposit', 9500), (530, always, 'withdrawal', 10), (540, always, 'stake', 8),
				(2000, always, 'deposit', 9900), (2300, late, 'deposit', 800)]) AS e)`},
		{"balance_rows (chain_id, block_number, block_time, account, entry_point, deposit)",
			`SELECT 1, arrayJoin([600, 1300, 2100]) AS n, start + 3600 * n, sponsor, always, 5000 + n`},
		{"charged_rows", `SELECT 1, sponsor, entry_point, toDate(max(block_time)) FROM operation_rows
			WHERE paymaster = sponsor GROUP BY entry_point`},
		{"status_rows", `SELECT 1, 1, '{"complete":[{"from":0,"to":999},{"from":1100}]}'`},
	} {
		if err := db.Exec(t.Context(), "INSERT INTO "+insert[0]+" "+with+insert[1]); err != nil {
			t.Fatal(err)
		}
	}
	for _, run := range [][2]uint64{{0, 999}, {1100, 2399}} {
		claim := segment.Claim{From: run[0], To: run[1], Version: 1, Scope: scope,
			FromTime: uint32(ledgerStart + 3600*run[0]), ToTime: uint32(ledgerStart + 3600*run[1])}
		if err := claimstore.WriteClaims(t.Context(), db, 0, []claimstore.ClaimRow{{ChainID: 1, Claim: claim, State: claimstore.Stored}}); err != nil {
			t.Fatal(err)
		}
	}
	time.Sleep(2 * time.Millisecond) // the rollup's mark is in milliseconds
	if err := totalstore.RollUp(t.Context(), db, 0); err != nil {
		t.Fatal(err)
	}
	return db
}

func TestARangeOfTheLedgerIsThatPartOfTheWhole(t *testing.T) {
	db := &meteredDB{Conn: seedLedger(t)}
	handler := graph.Handler(graph.Options{DB: db, Log: slog.Default()})
	type item = map[string]any
	read := func(field, arguments, fields string, into any) {
		query := fmt.Sprintf(`{ it: %s(chainId: 1, address: %q, %s) { %s } }`, field, sponsor, arguments, fields)
		got := ask(t, handler, query)
		if err := json.Unmarshal(got.Data, &struct{ It any }{into}); err != nil || got.Errors != nil {
			t.Fatal(query, err, got.Errors)
		}
	}
	ledger := func(where string) (all []item) {
		for after := "null"; ; {
			var page struct {
				Nodes    []item
				PageInfo struct {
					HasNextPage bool
					EndCursor   string
				}
			}
			read("depositLedger", "first: 1000, where: {"+where+"}, after: "+after,
				"nodes { blockTime entryPoint kind amount balance drift stake } pageInfo { hasNextPage endCursor }", &page)
			all, after = append(all, page.Nodes...), fmt.Sprintf("%q", page.PageInfo.EndCursor)
			if !page.PageInfo.HasNextPage {
				return all
			}
		}
	}
	history := func(where string) (all []item) {
		read("balanceHistory", "interval: DAY, "+where, "start entryPoint balance", &all)
		return all
	}
	hour := func(n int) string { return time.Unix(int64(ledgerStart+3600*n), 0).UTC().Format(time.RFC3339) }
	within := func(all []item, field string, from, to int) []item {
		return slices.DeleteFunc(slices.Clone(all), func(i item) bool {
			return i[field].(string) < hour(from) || i[field].(string) >= hour(to)
		})
	}
	wholeLedger, wholeHistory := ledger(""), history("")
	for _, r := range [][2]int{{0, 30}, {50, 130}, {500, 601}, {510, 550}, {990, 1150}, {1200, 1250}, {2290, 2500}, {2350, 2360}} {
		where := fmt.Sprintf("since: %q, until: %q", hour(r[0]), hour(r[1]))
		if got, want := ledger(where), within(wholeLedger, "blockTime", r[0], r[1]); len(want) == 0 || !reflect.DeepEqual(got, want) {
			t.Errorf("the ledger of hours %v:\n got %.900v\nwant %.900v", r, fmt.Sprint(got), fmt.Sprint(want))
		}
		if got, want := history(where), within(wholeHistory, "start", r[0]/24*24, r[1]); len(want) == 0 || !reflect.DeepEqual(got, want) {
			t.Errorf("the history of hours %v:\n got %v\nwant %v", r, got, want)
		}
	}
	for _, r := range [][2]int{{510, 550}, {2350, 2361}} {
		where := fmt.Sprintf("since: %q, until: %q ", hour(r[0]), hour(r[1]))
		for _, read := range []func(string) []item{ledger, history} {
			db.rows.Store(0)
			read(where)
			if rows := db.rows.Load(); rows == 0 || rows > 70_000 {
				t.Errorf("hours %v read %d rows of some 230,000", r, rows)
			}
		}
	}
}

// beginMidChain leaves block 0 out of the index, so that no balance can be counted from there.
func beginMidChain(t *testing.T, db clickhouse.Conn) {
	const status = `INSERT INTO status_rows SELECT 1, 2, '{"complete":[{"from":1,"to":999},{"from":1100}]}'`
	if err := db.Exec(t.Context(), status); err != nil {
		t.Fatal(err)
	}
}

// The view reads all of history at once, and the pages a stretch at a time.
func TestPagesOfTheLedgerAddUpToTheView(t *testing.T) {
	db := &meteredDB{Conn: seedLedger(t)}
	comparePagesWithView(t, db)
	beginMidChain(t, db)
	comparePagesWithView(t, db)
}

func comparePagesWithView(t *testing.T, db *meteredDB) {
	handler := graph.Handler(graph.Options{DB: db, Log: slog.Default()})
	type entry struct{ BlockTime, EntryPoint, Kind, Amount, Balance, Drift string }
	var want []entry
	const view = `
		SELECT formatDateTime(block_time, '%FT%TZ'), entry_point, upper(kind),
			ifNull(toString(amount), ''), ifNull(toString(balance), ''), ifNull(toString(drift), '')
		FROM deposit_ledger WHERE account = ? ORDER BY block_time DESC, position DESC`
	err := store.Each(t.Context(), db, view, []any{sponsor}, func(row store.Row) error {
		var e entry
		err := row.Scan(&e.BlockTime, &e.EntryPoint, &e.Kind, &e.Amount, &e.Balance, &e.Drift)
		want = append(want, e)
		return err
	})
	if err != nil || len(want) < 2000 {
		t.Fatalf("the view has %d entries: %v", len(want), err)
	}

	var got []entry
	after := "null"
	for number, size := range []int{12, 12, 1000, 1000, 1000} {
		db.rows.Store(0)
		answer := ask(t, handler, fmt.Sprintf(`{ it: depositLedger(chainId: 1, address: %q, first: %d, after: %s,
				where: {kinds: [CHARGE, DEPOSIT, WITHDRAWAL, OBSERVATION]}) {
			nodes { blockTime entryPoint kind amount balance drift } pageInfo { endCursor } } }`, sponsor, size, after))
		var page struct {
			It struct {
				Nodes    []entry
				PageInfo struct{ EndCursor string }
			}
		}
		if err := json.Unmarshal(answer.Data, &page); err != nil || answer.Errors != nil {
			t.Fatal(err, answer.Errors)
		}
		if rows := db.rows.Load(); number == 1 && rows > 100_000 {
			t.Errorf("the second page read %d rows of some 230,000", rows)
		}
		got = append(got, page.It.Nodes...)
		after = fmt.Sprintf("%q", page.It.PageInfo.EndCursor)
	}
	if len(got) != len(want) {
		t.Fatalf("the pages have %d entries, and the view %d", len(got), len(want))
	}
	for i := range want {
		if got[i] != want[i] {
			t.Fatalf("entry %d is %v, and in the view %v", i, got[i], want[i])
		}
	}
}

// The deposit that is used only at last has no anchor before these hours, wherever the index begins.
func TestAYoungDepositSparesTheLedgerBeforeIt(t *testing.T) {
	db := &meteredDB{Conn: seedLedger(t)}
	handler := graph.Handler(graph.Options{DB: db, Log: slog.Default()})
	since := time.Unix(ledgerStart+3600*2290, 0).UTC().Format(time.RFC3339)
	read := func() string {
		db.rows.Store(0)
		const query = `{ balanceHistory(chainId: 1, address: %q, interval: HOUR, since: %q) { start entryPoint balance } }`
		got := ask(t, handler, fmt.Sprintf(query, sponsor, since))
		if got.Errors != nil || len(got.Data) < 10_000 {
			t.Fatalf("%s %v", got.Data, got.Errors)
		}
		if rows := db.rows.Load(); rows == 0 || rows > 70_000 {
			t.Errorf("read %d rows of some 230,000", rows)
		}
		return string(got.Data)
	}
	want := read()
	beginMidChain(t, db)
	if got := read(); got != want {
		t.Errorf("\n got %.900s\nwant %.900s", got, want)
	}
}

func TestABalanceIsReadFromTheAnchorsAroundIt(t *testing.T) {
	db := &meteredDB{Conn: seedLedger(t)}
	handler := graph.Handler(graph.Options{DB: db, Log: slog.Default()})
	always := hexutil.Encode(config.DefaultChain().Scope.EntryPoints[0].Address[:])
	charges := func(from, to int) (sum int) {
		for n := from; n <= to; n++ {
			sum += 1 + n%5
		}
		return sum
	}
	for block, want := range map[int]any{
		500:  9500,
		550:  9500 - 10 - charges(501, 550),
		1050: nil, // in the gap
		1200: 6300 + charges(1201, 1300),
		2350: 7100 - charges(2101, 2350),
	} {
		moment := time.Unix(int64(ledgerStart+3600*block), 0).UTC().Format(time.RFC3339)
		for _, when := range []string{fmt.Sprint("block: ", block), fmt.Sprintf("time: %q", moment)} {
			db.rows.Store(0)
			got := ask(t, handler, fmt.Sprintf(`{ it: depositBalances(chainId: 1, address: %q, %s) { entryPoint balance } }`, sponsor, when))
			var answer struct{ It []map[string]any }
			if err := json.Unmarshal(got.Data, &answer); err != nil || len(answer.It) != 3 {
				t.Fatalf("%s: %s %v", when, got.Data, got.Errors)
			}
			i := slices.IndexFunc(answer.It, func(b map[string]any) bool { return b["entryPoint"] == always })
			if fmt.Sprint(answer.It[i]["balance"]) != fmt.Sprint(want) {
				t.Errorf("%s: the balance is %v, want %v", when, answer.It[i]["balance"], want)
			}
			if rows := db.rows.Load(); block == 2350 && rows > 120_000 {
				t.Errorf("%s: read %d rows of some 230,000, in two statements", when, rows)
			}
		}
	}
}
