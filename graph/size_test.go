package graph_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/opscope/opscope/graph"
	"github.com/opscope/opscope/test/kit/testdb"
)

func TestWhatAChainMakesHugeIsWholeOrRefused(t *testing.T) {
	db := testdb.New(t)
	for _, statement := range []string{
		`INSERT INTO operation_rows (chain_id, block_time, block_number, user_op_hash, sender, call_data)
			SELECT 1, 1700000000 + number, number, toString(number), '` + sender + `', repeat('x', 900000) FROM numbers(20)`,
		`INSERT INTO transfer_rows (chain_id, block_time, block_number, position, item, user_op_hash)
			SELECT 1, 1700000000 + number % 20 AS time, number % 20, number, number, toString(number % 20)
			FROM numbers(220000)`,
		`INSERT INTO wallet_event_rows (chain_id, wallet, block_number, events, subjects, numbers, vias)
			SELECT 1, '` + sender + `', 1, arrayMap(n -> 'module-installed', range(500) AS all),
				arrayMap(n -> '0x' || leftPad(toString(n), 40, '0'), all), all, arrayMap(n -> '', all)`,
	} {
		if err := db.Exec(t.Context(), statement); err != nil {
			t.Fatal(err)
		}
	}
	fillWallets(t, db)
	aliases := func(count int, field string) (fields string) {
		for i := range count {
			fields += fmt.Sprintf("a%d: %s ", i, field)
		}
		return fields
	}
	handler := graph.Handler(graph.Options{DB: db})
	page := func(first int, fields string) answer {
		return ask(t, handler, fmt.Sprintf("{ userOperations(first: %d) { nodes { %s } } }", first, fields))
	}
	for name, got := range map[string]answer{
		"many transfers":      page(20, "transfers { amount }"),
		"a list many times":   page(1, aliases(20, "transfers { amount }")),
		"a long alias":        page(1, "transfers { "+strings.Repeat("a", 10_000)+": amount }"),
		"much calldata":       page(20, "callData"),
		"calldata many times": page(1, aliases(20, "callData")),
		"modules many times":  page(20, "wallet { "+aliases(25, "modules")+"}"),
	} {
		if len(got.Errors) != 1 || got.Errors[0].Extensions.Code != "LIMIT_EXCEEDED" || string(got.Data) != "null" {
			t.Errorf("%s: got %d bytes and %.200v", name, len(got.Data), got.Errors)
		}
	}
	got := page(2, "callData transfers { amount }")
	if count := strings.Count(string(got.Data), "amount"); count != 22_000 || got.Errors != nil {
		t.Errorf("within the limits: got %d transfers and %v", count, got.Errors)
	}
}
