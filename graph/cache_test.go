package graph_test

import (
	"fmt"
	"log/slog"
	"net/http/httptest"
	"net/url"
	"strings"
	"testing"
	"time"

	"github.com/opscope/opscope/decode"
	"github.com/opscope/opscope/graph"
	"github.com/opscope/opscope/internal/config"
	"github.com/opscope/opscope/internal/guard"
	"github.com/opscope/opscope/internal/segment"
	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/sink"
	"github.com/opscope/opscope/test/kit/synth"
	"github.com/opscope/opscope/test/kit/testdb"
)

func (db *recordingDB) count(text string) int {
	db.mu.Lock()
	defer db.mu.Unlock()
	return strings.Count(strings.Join(db.queries, " "), text)
}

func TestAnAnswerIsReusedUntilAWriteOrARetraction(t *testing.T) {
	db := &recordingDB{Conn: testdb.New(t)}
	writer := &sink.Sink{DB: db.Conn, Log: slog.Default(), Writes: new(store.Writes)}
	handler := graph.Handler(graph.Options{DB: db, Writes: writer.Writes})
	chain := synth.Chain{ID: 1, Every: 1, Start: 1_700_000_000, BlockSeconds: 2}
	for i, step := range []struct {
		from, to  uint64
		retracted bool
		blocks    int
	}{{0, 4, false, 5}, {5, 6, false, 7}, {3, 6, true, 3}} {
		raw := &segment.Raw{ChainID: 1, Claim: &segment.Claim{
			From: step.from, To: step.to, FromTime: chain.Time(step.from), ToTime: chain.Time(step.to),
			Version: segment.FetchedAt(time.Now().UnixMilli()), Scope: config.DefaultChain().Scope, Retracted: step.retracted,
		}}
		for number := step.from; number <= step.to && !step.retracted; number++ {
			raw.Blocks = append(raw.Blocks, chain.Block(number))
		}
		if err := writer.Write(t.Context(), []*segment.Decoded{new(decode.Decoder).Decode(raw)}); err != nil {
			t.Fatal(err)
		}
		const asks = 20
		before := db.count("SELECT count()")
		want := fmt.Sprintf(`{"userOperations":{"totalCount":%d}}`, step.blocks*synth.PerBundle)
		for range asks {
			if got := ask(t, handler, "{ userOperations { totalCount } }"); string(got.Data) != want {
				t.Fatalf("step %d: got %s %v, want %s", i, got.Data, got.Errors, want)
			}
		}
		// The expiry may cause a further reading.
		if readings := db.count("SELECT count()") - before; readings < 1 || readings > asks/2 {
			t.Errorf("step %d: %d queries took %d readings", i, asks, readings)
		}
	}
}

// Plain SQL leaves no trace in this process, as if another had sent it.
func TestTheWritesOfAnotherProcessAreSeenAfterTheExpiry(t *testing.T) {
	db, _ := seed(t)
	handler := graph.Handler(graph.Options{DB: db, Writes: new(store.Writes)})
	const query = "{ userOperations { totalCount } }"
	ask(t, handler, query)
	if err := db.Exec(t.Context(), "INSERT INTO operation_rows (chain_id) VALUES (7)"); err != nil {
		t.Fatal(err)
	}
	time.Sleep(1100 * time.Millisecond)
	if got := ask(t, handler, query); string(got.Data) != `{"userOperations":{"totalCount":5}}` {
		t.Errorf("got %s %v", got.Data, got.Errors)
	}
}

func TestAKeptAnswerIsOnlyForTheSameRequestWithAKey(t *testing.T) {
	db, _ := seed(t)
	const key = "a key of the test"
	handler := guard.New(config.Access{Keys: []string{key}}).API(graph.Handler(graph.Options{DB: db, Writes: new(store.Writes)}))
	const query = `query A($ok: Boolean) { userOperations(where: {success: $ok}) { totalCount } }
		query B { deployments { totalCount } }`
	for _, c := range []struct{ key, name, variables, want string }{
		{key, "A", `{}`, `"totalCount":4`},
		{key, "A", `{"ok":true}`, `"totalCount":2`},
		{key, "B", `{}`, `"totalCount":0`},
		{key, "A", `{}`, `"totalCount":4`},
		{"", "A", `{}`, `UNAUTHENTICATED`},
	} {
		values := url.Values{"query": {query}, "operationName": {c.name}, "variables": {c.variables}}
		request := httptest.NewRequestWithContext(t.Context(), "GET", "/?"+values.Encode(), nil)
		request.Header.Set("X-API-Key", c.key)
		response := httptest.NewRecorder()
		handler.ServeHTTP(response, request)
		if !strings.Contains(response.Body.String(), c.want) {
			t.Errorf("%v: got %s", c, response.Body)
		}
	}
}
