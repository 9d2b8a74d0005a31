package graph_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/ClickHouse/clickhouse-go/v2"

	"github.com/opscope/opscope/graph"
	"github.com/opscope/opscope/graph/internal/exec"
	"github.com/opscope/opscope/sink"
	"github.com/opscope/opscope/test/kit/testdb"
)

func TestMain(m *testing.M) { testdb.Main(m) }

var (
	sponsor = "0x" + strings.Repeat("ab", 20)
	sender  = "0x" + strings.Repeat("cd", 20)
)

// seed stores one operation of 2^200 wei per chain and moment: the last second
// of Sunday, 31 August 2025, and the first of Monday. None has calldata.
func seed(t *testing.T) (clickhouse.Conn, http.Handler) {
	t.Helper()
	db := testdb.New(t)
	err := db.Exec(t.Context(), `INSERT INTO operation_rows
		(chain_id, block_time, block_number, user_op_hash, sender, paymaster, success, actual_gas_cost)
		SELECT arrayJoin([1, 5000000000]) AS chain, toDateTime('2025-08-31 23:59:59', 'UTC') + number, number,
			concat(toString(chain), '/', toString(number)), ?, ?, number = 0, bitShiftLeft(toUInt256(1), 200)
		FROM numbers(2)`, sender, sponsor)
	if err == nil {
		err = db.Exec(
			t.Context(),
			"INSERT INTO sender_rows SELECT sender, chain_id, block_time, block_number, position, version, deleted, factory FROM operation_rows",
		)
	}
	if err != nil {
		t.Fatal(err)
	}
	fillWallets(t, db)
	log := slog.New(slog.NewTextHandler(t.Output(), nil))
	return db, graph.Handler(graph.Options{DB: db, Log: log, AlertKinds: []string{"low-balance"}})
}

type answer struct {
	Data   json.RawMessage
	Errors []struct {
		Message    string
		Extensions struct{ Code, Argument string }
	}
	Extensions struct{ Incomplete map[string][]string }
}

func ask(t *testing.T, handler http.Handler, query string) (a answer) {
	t.Helper()
	body, _ := json.Marshal(map[string]string{"query": query})
	request := httptest.NewRequestWithContext(t.Context(), http.MethodPost, "/graphql", bytes.NewReader(body))
	request.Header.Set("Content-Type", "application/json")
	request.Header.Set("Upgrade", "h2c") // as Java's client sends
	response := httptest.NewRecorder()
	handler.ServeHTTP(response, request)
	if err := json.Unmarshal(response.Body.Bytes(), &a); err != nil {
		t.Fatalf("%v in %s", err, response.Body)
	}
	return a
}

func TestAnswers(t *testing.T) {
	_, handler := seed(t)
	const once = `"1606938044258990275541962092341162602522202993782792835301376"`
	const twice = `"3213876088517980551083924184682325205044405987565585670602752"`
	for _, c := range [][2]string{
		{`chains { id }`, `[]`},
		{`userOperations { nodes { hash } }`, `{"nodes":[{"hash":"5000000000/1"},{"hash":"1/1"},{"hash":"5000000000/0"},{"hash":"1/0"}]}`},
		{`userOperations(first: 1) { nodes { chainId factory callData callGasLimit actualGasCost nonceSequence logIndex } }`,
			`{"nodes":[{"chainId":5000000000,"factory":null,"callData":null,"callGasLimit":null,"actualGasCost":` + once + `,"nonceSequence":"0","logIndex":0}]}`},
		{`userOperations(first: 1) { a: nodes { x: hash } ... on UserOperationConnection { b: nodes { ... on UserOperation { sender } } } }`,
			`{"a":[{"x":"5000000000/1"}],"b":[{"sender":"` + sender + `"}]}`},
		{`userOperations(first: 0) { totalCount nodes { hash } pageInfo { hasNextPage endCursor } }`,
			`{"totalCount":4,"nodes":[],"pageInfo":{"hasNextPage":true,"endCursor":null}}`},
		{`userOperations(where: {chainIds: []}) { totalCount }`, `{"totalCount":0}`},
		{`userOperations(where: {chainIds: [5000000000], success: false}) { nodes { hash } }`, `{"nodes":[{"hash":"5000000000/1"}]}`},
		{`userOperations(where: {chainIds: [1], since: "2025-08-31T23:59:59.5Z", until: "9999-01-01T00:00:00Z"}) { nodes { hash } }`, `{"nodes":[{"hash":"1/1"}]}`},
		{`userOperations(where: {chainIds: [1], since: "1900-01-01T00:00:00Z", until: "2025-09-01T02:00:00+02:00"}) { nodes { hash } }`, `{"nodes":[{"hash":"1/0"}]}`},
		{`userOperation(hash: "0x` + strings.Repeat("0", 64) + `") { hash }`, `null`},
		{`operationStats(acrossChains: true) { chainId operations activeWallets }`, `[{"chainId":null,"operations":4,"activeWallets":2}]`},
		{`operationStats(acrossChains: true, where: {builderCode: "\\'\t"}) { operations }`, `[]`},
		{`operationStats(where: {chainIds: [1]}, groupBy: [APP, FACTORY]) { app factory }`, `[{"app":null,"factory":null}]`},
		{`deployments { totalCount nodes { sender } }`, `{"totalCount":0,"nodes":[]}`},
		{`wallet(address: "` + strings.ToUpper(sender) + `") { operationCount chains { chainId deployedBlock factory } }`,
			`{"operationCount":4,"chains":[{"chainId":1,"deployedBlock":null,"factory":null},{"chainId":5000000000,"deployedBlock":null,"factory":null}]}`},
		{`wallet(address: "` + sponsor + `") { operationCount chains { chainId } }`, `{"operationCount":0,"chains":[]}`},
		{`paymaster(chainId: 1, address: "` + sponsor + `") { operationCount spend }`, `{"operationCount":2,"spend":` + twice + `}`},
		{`sponsorshipSpend(where: {success: true}) { start chainId paymaster spend }`,
			`[{"start":"2025-08-31T00:00:00Z","chainId":1,"paymaster":null,"spend":` + once + `},{"start":"2025-08-31T00:00:00Z","chainId":5000000000,"paymaster":null,"spend":` + once + `}]`},
		{`sponsorshipSpend(where: {chainIds: [1]}, interval: HOUR) { start }`, `[{"start":"2025-08-31T23:00:00Z"},{"start":"2025-09-01T00:00:00Z"}]`},
		{`sponsorshipSpend(where: {chainIds: [1]}, interval: WEEK) { start }`, `[{"start":"2025-08-25T00:00:00Z"},{"start":"2025-09-01T00:00:00Z"}]`},
		{`sponsorshipSpend(where: {chainIds: [1]}, interval: MONTH, groupBy: [CHAIN, PAYMASTER, PAYMASTER, ENTRY_POINT]) { start }`,
			`[{"start":"2025-08-01T00:00:00Z"},{"start":"2025-09-01T00:00:00Z"}]`},
	} {
		if got := ask(t, handler, "{ it: "+c[0]+" }"); string(got.Data) != `{"it":`+c[1]+`}` || got.Errors != nil {
			t.Errorf("%s\n got %s %v\nwant %s", c[0], got.Data, got.Errors, c[1])
		}
	}
}

func TestRefusals(t *testing.T) {
	db, handler := seed(t)
	if err := db.Exec(t.Context(), "DROP VIEW deployments"); err != nil {
		t.Fatal(err)
	}
	err := db.Exec(t.Context(), `INSERT INTO operation_rows (chain_id, block_time, paymaster)
		SELECT 7, 1700000000 + 3600 * number, ? FROM numbers(10001)`, sponsor)
	if err != nil {
		t.Fatal(err)
	}
	var many strings.Builder
	for i := range 60 {
		fmt.Fprintf(&many, "a%d: userOperations { totalCount } ", i)
	}
	for _, c := range []struct{ query, code, argument string }{
		{`userOperation(hash: "0x12") { hash }`, "BAD_ARGUMENT", "hash"},
		{`userOperations(where: {sender: "' OR 1 --"}) { totalCount }`, "BAD_ARGUMENT", "where.sender"},
		{`userOperations(where: {chainIds: [1, -1]}) { totalCount }`, "BAD_ARGUMENT", "where.chainIds[1]"},
		{`paymaster(chainId: 99999999999999999999, address: "` + sponsor + `") { spend }`, "BAD_ARGUMENT", ""},
		{`userOperations(where: {since: "today"}) { totalCount }`, "BAD_ARGUMENT", "where.since"},
		{`userOperations(first: 1001) { totalCount }`, "BAD_ARGUMENT", "first"},
		{`userOperations(first: -1) { totalCount }`, "BAD_ARGUMENT", "first"},
		{`userOperations(after: "AAAA") { totalCount }`, "BAD_ARGUMENT", "after"},
		{`sponsorshipSpend(interval: HOUR) { start }`, "LIMIT_EXCEEDED", ""},
		{`operationStats(acrossChains: true) { spend }`, "BAD_ARGUMENT", "acrossChains"},
		{`operationStats(acrossChains: true, orderBy: GAS_COST) { operations }`, "BAD_ARGUMENT", "acrossChains"},
		{`operationStats { tokensTaken }`, "BAD_ARGUMENT", "groupBy"},
		{`operationStats(first: -1) { operations }`, "BAD_ARGUMENT", "first"},
		{`operationStats(first: 1, skip: 200001) { operations }`, "BAD_ARGUMENT", "skip"},
		{`sponsorshipSpend(first: 1, skip: -1) { operations }`, "BAD_ARGUMENT", "skip"},
		{`operationStats(skip: 1) { operations }`, "BAD_ARGUMENT", "skip"},
		{`alerts(where: {severity: "high"}) { totalCount }`, "BAD_ARGUMENT", "where.severity"},
		{`depositBalances(chainId: 1, address: "` + sponsor + `") { balance }`, "BAD_ARGUMENT", "block"},
		{`userOperations(where: {entryPointVersion: "7"}) { totalCount }`, "BAD_ARGUMENT", "where.entryPointVersion"},
		{`retention(weeks: 0) { wallets }`, "BAD_ARGUMENT", "weeks"},
		{`search(text: " ") { id }`, "BAD_ARGUMENT", "text"},
		{`apps(after: "AAAA") { nodes { address } }`, "BAD_ARGUMENT", "after"},
		{`apps(first: 100) { nodes { operations { totalCount } } }`, "COMPLEXITY_LIMIT_EXCEEDED", ""},
		{"calls { nodes { " + strings.Repeat("operation { calls { ", 5) + "target" + strings.Repeat(" } }", 6), "LIMIT_EXCEEDED", ""},
		{`nothing`, "GRAPHQL_VALIDATION_FAILED", ""},
		{many.String(), "COMPLEXITY_LIMIT_EXCEEDED", ""},
		{strings.Repeat("__typename ", 6000), "GRAPHQL_PARSE_FAILED", ""},
		{strings.Repeat(" ", 200_000), "LIMIT_EXCEEDED", ""},
		{`deployments { totalCount }`, "INTERNAL", ""},
	} {
		got := ask(t, handler, "{"+c.query+"}").Errors
		if len(got) != 1 || got[0].Extensions.Code != c.code || got[0].Extensions.Argument != c.argument ||
			!strings.HasPrefix(got[0].Message, c.argument) || strings.Contains(got[0].Message, "deployments") {
			t.Errorf("%.80s: got %.300v, want %s %s", c.query, got, c.code, c.argument)
		}
	}
}

func TestEverythingIsDescribed(t *testing.T) {
	for name, definition := range exec.NewExecutableSchema(exec.Config{}).Schema().Types {
		if definition.BuiltIn {
			continue
		}
		described := func(part, description string) {
			if description == "" && !strings.HasPrefix(part, "__") {
				t.Errorf("%s %s has no description", name, part)
			}
		}
		described("", definition.Description)
		for _, value := range definition.EnumValues {
			described(value.Name, value.Description)
		}
		for _, field := range definition.Fields {
			described(field.Name, field.Description)
			for _, argument := range field.Arguments {
				described(field.Name+"."+argument.Name, argument.Description)
			}
		}
	}
}

// fillWallets works out the wallets' facts from rows that went past the sink, as after an upgrade.
func fillWallets(t *testing.T, db clickhouse.Conn) {
	t.Helper()
	run(t, db, "TRUNCATE TABLE unfilled_rows")
	run(t, db, "INSERT INTO unfilled_rows (prefix) VALUES ('')")
	if err := (&sink.Sink{DB: db, Log: slog.New(slog.DiscardHandler)}).ReopenIncomplete(t.Context()); err != nil {
		t.Fatal(err)
	}
}
