package graph_test

import (
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
)

func TestWhatIsPastedWorksOrIsExplained(t *testing.T) {
	db, handler := seed(t)
	for _, statement := range []string{
		"INSERT INTO wallet_kind_rows VALUES ('kernel-v3')",
		`INSERT INTO wallet_event_rows (chain_id, wallet, kind, events, subjects, numbers)
			VALUES (1, '` + sender + `', 'kernel-v3', ['kind'], ['kernel-v3'], [0])`,
	} {
		if err := db.Exec(t.Context(), statement); err != nil {
			t.Fatal(err)
		}
	}
	fillWallets(t, db)
	const two = `{"userOperations":{"totalCount":2}}`
	for query, want := range map[string]string{
		`{ userOperations(where: {walletKind: "Kernel V3"}) { totalCount } }`:          two,
		`{ userOperations(where: {since: "2025-09-01"}) { totalCount } }`:              two,
		`{ userOperations(where: {until: "2025-09-01 00:00:00"}) { totalCount } }`:     two,
		`{ userOperations(where: {until: "2025-09-01 00:00"}) { totalCount } }`:        two,
		`{ userOperations(where: {until: "2025-09-01 00:00:00 UTC"}) { totalCount } }`: two,
		`{ userOperations(where: {walletKind: "kernal"}) { totalCount } }`:             "use one of kernel-v3",
		`{ alerts(where: {kind: "low_funds"}) { totalCount } }`:                        "low-balance",

		`{ wallet(address: " ` + sender + `") { ... @defer { operations { totalCount } } } }`: `"totalCount":4`,
	} {
		a := ask(t, handler, query)
		got := string(a.Data)
		if len(a.Errors) > 0 {
			got = a.Errors[0].Message
		}
		if !strings.Contains(got, want) {
			t.Errorf("%s gives %s, want %s", query, got, want)
		}
	}

	body := strings.NewReader(`[{"query": "{ __typename }"}]`)
	request := httptest.NewRequestWithContext(t.Context(), http.MethodPost, "/graphql", body)
	request.Header.Set("Content-Type", "application/json")
	response := httptest.NewRecorder()
	handler.ServeHTTP(response, request)
	if !strings.Contains(response.Body.String(), "aliases") {
		t.Errorf("a list of requests gets %s", response.Body)
	}
}
