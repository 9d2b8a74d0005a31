package graph_test

import (
	"errors"
	"fmt"
	"log/slog"
	"slices"
	"strings"
	"testing"

	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/graph"
	"github.com/opscope/opscope/internal/config"
	"github.com/opscope/opscope/internal/store/alertstore"
	"github.com/opscope/opscope/internal/store/filestore"
	"github.com/opscope/opscope/test/kit/testdb"
)

func TestAnOperationIsOfTheProjectWithTheStrongestEvidence(t *testing.T) {
	db := testdb.New(t)
	must := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	address := func(n byte) []common.Address { return []common.Address{{n}} }
	hex := func(n byte) string { return strings.ToLower(common.Address{n}.Hex()) }
	const game, shop, other, vip, made, anyone, factory = 0xa1, 0xa2, 0xa3, 0xb1, 0xb2, 0xb3, 0xc1
	// Operation n costs 2^n, so a sum tells which are in it.
	for n, op := range []struct {
		chain          int
		sender         byte
		factory        any
		targets, codes []string
	}{
		{1, anyone, nil, []string{hex(other), hex(game)}, nil}, // game, by its second call
		{1, made, hex(factory), nil, nil},                      // made
		{1, made, nil, []string{hex(shop)}, nil},               // made, since anyone can call the shop
		{1, made, nil, []string{hex(game)}, nil},               // made, although the game is listed first
		{1, vip, nil, nil, nil},                                // the shop
		{1, anyone, nil, nil, []string{"x", "it's"}},           // the shop, by its second code
		{1, anyone, nil, []string{hex(other)}, []string{"x"}},  // other
		{2, made, nil, nil, nil},                               // other: it was not deployed on this chain
	} {
		must(db.Exec(t.Context(), `INSERT INTO operation_rows
			(chain_id, block_time, block_number, sender, factory, call_targets, builder_codes, paymaster, actual_gas_cost, user_op_hash)
			SELECT ?, 1756684799, ?, ?, ?, ?, ?, ?, ?, ?`,
			op.chain, n, hex(op.sender), op.factory, op.targets, op.codes, sponsor, 1<<n, fmt.Sprint(n)))
	}
	must(db.Exec(t.Context(), `INSERT INTO sender_rows
		SELECT sender, chain_id, block_time, block_number, position, version, deleted, factory FROM operation_rows`))
	fillWallets(t, db)
	handler := graph.Handler(graph.Options{DB: db, Log: slog.New(slog.NewTextHandler(t.Output(), nil))})
	want := func(field, want string) {
		t.Helper()
		if got := ask(t, handler, "{ it: "+field+" }"); string(got.Data) != `{"it":`+want+`}` {
			t.Errorf("%s\n got %s %v\nwant %s", field, got.Data, got.Errors, want)
		}
	}
	const grouped = `operationStats(where: {chainIds: [1]}, groupBy: [PROJECT]) { project spend }`
	want(grouped, `[{"project":"other","spend":"127"}]`)
	want(`capProgress { cap }`, `[]`)

	must(filestore.ReplaceProjects(t.Context(), db, []config.Project{
		{Name: "game", Contracts: address(game)},
		{Name: "made", Factories: address(factory)},
		{Name: "Zoë's?", Contracts: append(address(shop), address(game)...), Wallets: address(vip),
			BuilderCodes: []string{"it's"}},
	}))
	want(`projects`, `["game","made","Zoë's?","other"]`)
	want(grouped, `[{"project":"Zoë's?","spend":"48"},{"project":"game","spend":"1"},`+
		`{"project":"made","spend":"14"},{"project":"other","spend":"64"}]`)
	for name, spend := range map[string]int{"game": 1, "made": 14, "Zoë's?": 48, "other": 64} {
		where := fmt.Sprintf(`where: {chainIds: [1], project: %q}`, name)
		want(`sponsorshipSpend(`+where+`) { spend }`, fmt.Sprintf(`[{"spend":"%d"}]`, spend))
		want(`operationStats(`+where+`, groupBy: [PROJECT, FACTORY, WALLET_KIND], first: 1, orderBy: SPEND_USD) `+
			`{ project }`, fmt.Sprintf(`[{"project":%q}]`, name))
	}
	want(`userOperations(where: {project: "other"}) { totalCount nodes { actualGasCost } }`,
		`{"totalCount":2,"nodes":[{"actualGasCost":"128"},{"actualGasCost":"64"}]}`)

	want(`userOperations(where: {contested: true}) { nodes { actualGasCost project otherProjects } }`, `{"nodes":[`+
		`{"actualGasCost":"8","project":"made","otherProjects":["game","Zoë's?"]},`+
		`{"actualGasCost":"4","project":"made","otherProjects":["Zoë's?"]},`+
		`{"actualGasCost":"1","project":"game","otherProjects":["Zoë's?"]}]}`)

	var inSQL string
	must(db.QueryRow(t.Context(), `SELECT arrayStringConcat(groupArray(project), ' ')
		FROM (SELECT project FROM operation_projects ORDER BY block_number)`).Scan(&inSQL))
	if inSQL != "game made made made Zoë's? Zoë's? other other" {
		t.Errorf("operation_projects has %s", inSQL)
	}

	for _, field := range []string{"userOperations(%s) { totalCount }", "operationStats(%s) { spend }"} {
		got := ask(t, handler, "{"+fmt.Sprintf(field, `where: {project: "gmae"}`)+"}")
		if len(got.Errors) != 1 || !strings.Contains(got.Errors[0].Message, `"game", "made", "Zoë's?", "other"`) {
			t.Errorf("%s with an unknown project gives %s %v", field, got.Data, got.Errors)
		}
	}
	must(filestore.ReplaceProjects(t.Context(), db, nil))
	want(grouped, `[{"project":"other","spend":"127"}]`)
}

func TestAProjectIsToldByItsDatesAndByAWatchedPaymastersData(t *testing.T) {
	db := testdb.New(t)
	const handover = 1756684800
	stranger := "0x" + strings.Repeat("ee", 20)
	ops := []struct {
		second          int
		paymaster, data string
		want            string
	}{
		{handover - 1, sponsor, "", "old wallet"},
		{handover, sponsor, "", "new wallet"},
		{handover, sponsor, "ab00", "marked paymaster-data"},
		{handover, sponsor, "0000cd00ef", "deep paymaster-data"},
		{handover, sponsor, "0000cd", "new wallet"},
		{handover, stranger, "ab00", "new wallet"},
	}
	var want []string
	for n, op := range ops {
		run(t, db, `INSERT INTO operation_rows (chain_id, block_time, block_number, sender, paymaster, paymaster_data)
			SELECT 1, ?, ?, ?, ?, unhex(?)`, op.second, n, sender, op.paymaster, op.data)
		want = append(want, op.want)
	}
	wallets := []common.Address{common.HexToAddress(sender)}
	err := errors.Join(
		alertstore.WritePolicies(t.Context(), db, `[{"chain_id":1,"paymaster":"`+sponsor+`"}]`),
		filestore.ReplaceProjects(t.Context(), db, []config.Project{
			{Name: "old", Wallets: wallets, Until: new(int64(handover))},
			{Name: "new", Wallets: wallets, Since: new(int64(handover))},
			{Name: "marked", PaymasterData: []config.Mark{{Bytes: []byte{0xab}}}},
			{Name: "deep", PaymasterData: []config.Mark{{Offset: 2, Bytes: []byte{0xcd, 0}}}},
		}))
	var got []string
	const query = `SELECT groupArray(project || ' ' || evidence) FROM (SELECT * FROM operation_projects ORDER BY block_number)`
	if err = errors.Join(err, db.QueryRow(t.Context(), query).Scan(&got)); err != nil || !slices.Equal(got, want) {
		t.Errorf("got %q and the error %v, want %q", got, err, want)
	}
}
