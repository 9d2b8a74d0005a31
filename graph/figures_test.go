package graph_test

import (
	"cmp"
	"encoding/json"
	"fmt"
	"log/slog"
	"math/rand/v2"
	"net/http"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/ClickHouse/clickhouse-go/v2"
	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/graph"
	"github.com/opscope/opscope/graph/internal/model"
	"github.com/opscope/opscope/internal/config"
	"github.com/opscope/opscope/internal/segment"
	"github.com/opscope/opscope/internal/store/filestore"
	"github.com/opscope/opscope/internal/store/totalstore"
	"github.com/opscope/opscope/sink"
	"github.com/opscope/opscope/test/kit/testdb"
)

func run(t *testing.T, db clickhouse.Conn, statement string, args ...any) {
	t.Helper()
	if err := db.Exec(t.Context(), statement, args...); err != nil {
		t.Fatal(err)
	}
}

func answerOf[T any](t *testing.T, handler http.Handler, field string) T {
	t.Helper()
	var data struct{ It T }
	got := ask(t, handler, "{ it: "+field+" }")
	if err := json.Unmarshal(got.Data, &data); err != nil || got.Errors != nil {
		t.Fatalf("%s: %v %v", field, got.Errors, err)
	}
	return data.It
}

func numbered(n byte) string { return strings.ToLower(common.Address{19: n}.Hex()) }

// The other columns of an operation's calls, and values for them, given its targets.
const (
	callParts  = "call_values, call_inputs, call_methods, call_arguments, call_delegates"
	emptyParts = "arrayMap(a -> '', targets), targets, targets, targets, arrayMap(a -> false, targets)"
)

// The jumble has a block an hour on two chains.
const jumbleBlocks = 96

func jumbleTime(block uint64) time.Time {
	return time.Now().UTC().Truncate(24*time.Hour).AddDate(0, 0, -5).Add(time.Duration(block) * time.Hour)
}

// jumble stores operations with every mix of known and unknown parts. Some wallets are deployed twice, some
// never. Chain 1 lacks a block in the middle of its third day, and chain 2 its beginning.
func jumble(t *testing.T) http.Handler {
	db := testdb.New(t)
	var segments []*segment.Decoded
	for _, r := range [][3]uint64{{1, 0, 59}, {1, 61, jumbleBlocks - 1}, {2, 10, jumbleBlocks - 1}} {
		segments = append(segments, &segment.Decoded{ChainID: r[0], Claim: &segment.Claim{
			From: r[1], To: r[2], FromTime: uint32(jumbleTime(r[1]).Unix()), ToTime: uint32(jumbleTime(r[2]).Unix()),
			Version: segment.FetchedAt(time.Now().UnixMilli()), Scope: config.DefaultChain().Scope, Final: true,
		}})
	}
	if err := (&sink.Sink{DB: db, Log: slog.Default()}).Write(t.Context(), segments); err != nil {
		t.Fatal(err)
	}
	run(t, db, `INSERT INTO operation_rows (chain_id, block_number, block_time, position, user_op_hash, sender, nonce, factory,
			paymaster, entry_point, app, call_targets, bundler, token, payment_type, builder_codes, success, actual_gas_cost, `+callParts+`)
		WITH (salt, n) -> cityHash64(number, salt) % n AS roll,
			n -> '0x' || leftPad(lower(hex(toUInt8(n))), 40, '0') AS address,
			(salt, base) -> if(roll(salt, 3) = 0, NULL, address(base + roll(salt, 3))) AS perhaps
		SELECT 1 + number % 2 AS chain, intDiv(number, 8) AS block, toDateTime(?, 'UTC') + 3600 * block, number % 8, toString(number),
			address(100 + intDiv(block, 2) + roll(1, 5)), [0, 1, 1, bitShiftLeft(toUInt256(7), 64), bitShiftLeft(toUInt256(8), 64)][1 + roll(2, 5)],
			if(roll(3, 5) = 0, perhaps(4, 10), NULL), perhaps(5, 20) AS payer, address(30 + roll(6, 2)),
			perhaps(7, 40) AS target, arrayFilter(a -> a != '', [ifNull(target, '')]) AS targets, perhaps(8, 50), if(payer IS NULL, NULL, perhaps(9, 60)) AS coin,
			multiIf(payer IS NULL, 'self', coin IS NULL, 'sponsored', 'token'), arraySlice(['a', 'b'], 1 + roll(10, 3)), roll(11, 4) > 0, 1 + roll(12, 3),
			`+emptyParts+`
		FROM numbers(?) WHERE if(chain = 1, block != 60, block >= 10)`, jumbleTime(0).Unix(), 8*jumbleBlocks)
	run(t, db, `INSERT INTO sender_rows
		SELECT sender, chain_id, block_time, block_number, position, version, deleted, factory FROM operation_rows`)
	run(t, db, `INSERT INTO wallet_event_rows (chain_id, block_time, block_number, position, wallet, kind)
		SELECT chain_id, block_time, block_number, position, sender, ['safe', 'simple'][1 + cityHash64(sender) % 2]
		FROM operation_rows WHERE cityHash64(sender, chain_id) % 3 > 0`)
	run(t, db, "INSERT INTO wallet_kind_rows VALUES ('safe'), ('simple')")
	fillWallets(t, db)
	err := filestore.ReplaceProjects(t.Context(), db, []config.Project{
		{Name: "game", Contracts: []common.Address{{19: 41}}}, {Name: "made", Factories: []common.Address{{19: 11}}},
	})
	time.Sleep(2 * time.Millisecond) // the rollup's mark is in milliseconds
	if err == nil {
		err = totalstore.RollUp(t.Context(), db, 0)
	}
	if err != nil {
		t.Fatal(err)
	}
	return graph.Handler(graph.Options{DB: db, Log: slog.New(slog.NewTextHandler(t.Output(), nil))})
}

// The condition that picks the operations behind each figure.
var behind = map[string]string{
	"operations": "", "failedOperations": "success: false", "sponsoredOperations": "paymentType: SPONSORED",
	"deployments": "deploys: true", "newWallets": "firstOperation: true",
}

func TestEveryFigureIsTheCountOfAList(t *testing.T) {
	t.Parallel()
	handler, random := jumble(t), rand.New(rand.NewPCG(1, 2))
	fields := map[model.Group]string{
		"CHAIN": "chainId", "PAYMASTER": "paymaster", "ENTRY_POINT": "entryPoint", "WALLET": "wallet", "APP": "app",
		"FACTORY": "factory", "BUNDLER": "bundler", "WALLET_KIND": "walletKind", "PAYMENT_TYPE": "paymentType",
		"TOKEN": "token", "BUILDER_CODE": "builderCode", "PROJECT": "project",
	}
	conditions := map[model.Group]string{
		"CHAIN": "chainIds: [%v]", "WALLET": "sender: %q", "FACTORY": "walletFactory: %q", "PAYMENT_TYPE": "paymentType: %s",
	}
	since := func(block uint64) string { return fmt.Sprintf("since: %q", jumbleTime(block).Format(time.RFC3339)) }
	others := []string{"", since(24), since(53) + " hasPaymaster: true", "hasPaymaster: false"}
	for _, group := range model.AllGroup {
		other := others[random.IntN(len(others))]
		if group == "CHAIN" || group == "TOKEN" {
			other = "" // which the rollup answers, and which has tokens
		}
		buckets := answerOf[[]map[string]any](t, handler, fmt.Sprintf(
			`operationStats(where: {%s}, groupBy: %s, acrossChains: %t) { value: %s operations failedOperations sponsoredOperations deployments newWallets }`,
			other, group, group != "CHAIN", fields[group]))
		if len(buckets) == 0 {
			t.Fatalf("no bucket by %s with {%s}", group, other)
		}
		hasNull := buckets[len(buckets)-1]["value"] == nil
		if lacking := answerOf[struct{ TotalCount int }](t, handler, fmt.Sprintf(
			"userOperations(where: {%s unknown: %s}) { totalCount }", other, group)); (lacking.TotalCount > 0) != hasNull {
			t.Errorf("%d operations lack their %s, in %v", lacking.TotalCount, group, buckets)
		}
		for _, b := range buckets[max(0, len(buckets)-3):] {
			own := fmt.Sprintf(cmp.Or(conditions[group], fields[group]+": %q"), b["value"])
			if b["value"] == nil {
				own = "unknown: " + string(group)
			} else if group == "BUILDER_CODE" {
				continue // its filter takes any of an operation's codes
			}
			for figure, condition := range behind {
				if group == "PAYMENT_TYPE" && figure == "sponsoredOperations" {
					continue // a filter has one payment type
				}
				list := fmt.Sprintf("userOperations(where: {%s %s %s}) { totalCount }", other, own, condition)
				if got := answerOf[struct{ TotalCount float64 }](t, handler, list); got.TotalCount != b[figure] {
					t.Errorf("%s counts %v, and %s is %v", list, got.TotalCount, figure, b[figure])
				}
			}
		}
	}
}

func TestTheFiltersAgreeWhereverTheyAreTaken(t *testing.T) {
	t.Parallel()
	handler := jumble(t)
	type list struct {
		TotalCount int
		Complete   bool
		Nodes      []struct{ Hash string }
	}
	type totals struct {
		Operations, NewWallets, UndecidedWallets int
		Complete                                 bool
		App                                      string
	}
	total := func(where, metrics string) totals {
		found := answerOf[[]totals](t, handler, "operationStats(where: {"+where+"}, acrossChains: true) { complete "+metrics+" }")
		return append(found, totals{})[0]
	}
	for _, where := range []string{
		"hasPaymaster: true", "hasPaymaster: false", "unknown: [APP]", "unknown: [BUNDLER, TOKEN]", "unknown: [FACTORY, WALLET_KIND]",
		"firstOperation: true", "firstOperation: false unknown: [PAYMASTER]",
	} {
		got := answerOf[list](t, handler, "userOperations(where: {"+where+"}, first: 1000) { totalCount nodes { hash } }")
		joined := answerOf[[]totals](t, handler, "operationStats(where: {"+where+"}, groupBy: [APP, FACTORY, WALLET_KIND, PROJECT]) { app operations newWallets spendUsd }")
		var sum, withApp int // each of which has one call
		for _, b := range joined {
			sum += b.Operations
			if b.App != "" {
				withApp += b.Operations
			}
		}
		calls := answerOf[list](t, handler, "calls(where: {"+where+"}) { totalCount }")
		answerOf[[]struct{ Wallets int }](t, handler, "retention(where: {"+where+"}) { wallets }")
		if want := total(where, "operations").Operations; want == 0 || got.TotalCount != want || len(got.Nodes) != want || sum != want || calls.TotalCount != withApp {
			t.Errorf("with {%s}: %d operations, or %d, or %d listed as %d, with %d calls", where, want, sum, len(got.Nodes), got.TotalCount, calls.TotalCount)
		}
	}
	if got := answerOf[[]totals](t, handler, "sponsorshipSpend(where: {hasPaymaster: false}) { operations }"); len(got) > 0 {
		t.Errorf("paymasters paid for operations without one: %v", got)
	}

	between := func(chain int, from, to uint64) string {
		return fmt.Sprintf("chainIds: [%d] since: %q until: %q ", chain, jumbleTime(from).Format(time.RFC3339), jumbleTime(to).Format(time.RFC3339))
	}
	for where, complete := range map[string]bool{
		between(1, 0, 48): true, between(1, 48, 72): false, between(1, 50, 70): false, between(2, 24, 48): false, between(2, 24, 48) + "deploys: true": true,
	} {
		want := total(where, "operations newWallets undecidedWallets")
		firsts := answerOf[list](t, handler, "userOperations(where: {"+where+" firstOperation: true}) { totalCount complete }")
		later := answerOf[list](t, handler, "userOperations(where: {"+where+" firstOperation: false}) { totalCount complete }")
		if firsts.TotalCount != want.NewWallets || firsts.TotalCount+later.TotalCount+want.UndecidedWallets != want.Operations ||
			want.Complete != complete || firsts.Complete != complete || later.Complete != complete ||
			total(where+" firstOperation: true", "operations").Complete != complete {
			t.Errorf("with {%s}: %+v, but %+v first and %+v later", where, want, firsts, later)
		}
	}
}

func TestSkipPagesThroughAWholeRanking(t *testing.T) {
	t.Parallel()
	handler := jumble(t)
	type bucket struct {
		ChainID, Operations int
		Start, Wallet       string
	}
	for _, arguments := range []string{
		"operationStats(", "operationStats(orderBy: OPERATIONS acrossChains: true", "sponsorshipSpend(orderBy: SPEND_USD",
		"sponsorshipSpend(interval: null orderBy: SPEND ascending: true",
	} {
		page := func(first, skip int) []bucket {
			return answerOf[[]bucket](t, handler, fmt.Sprintf("%s groupBy: WALLET first: %d skip: %d) { chainId start wallet operations }", arguments, first, skip))
		}
		whole, paged := page(1000, 0), []bucket{}
		for skip := 0; skip < len(whole)+23; skip += 23 {
			paged = append(paged, page(23, skip)...)
		}
		if len(whole) < 47 || !slices.Equal(whole, paged) {
			t.Errorf("%s has %v, and in pages %v", arguments, whole, paged)
		}
	}
}

func TestAPinnedPageStaysAsItWas(t *testing.T) {
	db, handler := seed(t)
	operation := `INSERT INTO operation_rows (chain_id, block_time, block_number, position, user_op_hash, call_targets, ` + callParts + `)
		WITH ['a', 'b'] AS targets SELECT 5000000000, '2025-09-01 00:00:00', 1, ? AS n, toString(n), targets, ` + emptyParts
	run(t, db, operation, 1)
	alert := "INSERT INTO alert_rows (id, chain_id, kind, fired_at) SELECT toString(number + ?), 1, 'behind', now64(3) FROM numbers(3)"
	run(t, db, alert, 0)
	type page struct {
		Nodes    json.RawMessage
		PageInfo struct{ PinCursor, EndCursor string }
	}
	read := func(list, after string) page {
		return answerOf[page](t, handler, strings.Replace(list, "$", "first: 3 after: "+after, 1)+" pageInfo { pinCursor endCursor } }")
	}
	before := map[string]page{}
	for _, list := range []string{"userOperations($) { nodes { hash }", "calls($) { nodes { userOpHash callIndex }", "alerts($) { nodes { id }"} {
		before[list] = read(list, "null")
	}
	run(t, db, operation, 2)
	run(t, db, alert, 3)
	for list, want := range before {
		got := read(list, strconv.Quote(want.PageInfo.PinCursor))
		if string(got.Nodes) != string(want.Nodes) || got.PageInfo != want.PageInfo || string(read(list, "null").Nodes) == string(want.Nodes) {
			t.Errorf("%s was %s, and pinned is %s", list, want.Nodes, got.Nodes)
		}
	}
}

func TestSearchKnowsEntryPointsAndOwners(t *testing.T) {
	db, handler := seed(t)
	owner, replaced, rich := numbered(1), numbered(2), numbered(3)
	const insert = "INSERT INTO wallet_event_rows (chain_id, block_number, wallet, events, subjects, numbers) SELECT "
	run(t, db, insert+"arrayJoin([1, 2]), 1, ?, ['owners-reset', 'owner-added'], ['', ?], [0, 0]", numbered(11), replaced)
	run(t, db, insert+"arrayJoin([1, 2]), 2, ?, ['owner-removed', 'owner-added'], [?, ?], [0, 0]", numbered(11), replaced, owner)
	run(t, db, insert+"1, 1, ?, ['owners-reset', 'guardian-added'], ['', ?], [0, 0]", numbered(12), owner)
	run(t, db, insert+"1, 1, toString(number), ['owners-reset', 'owner-added'], ['', ?], [0, 0] FROM numbers(250)", rich)
	run(t, db, `INSERT INTO wallet_lookup_rows (chain_id, wallet, events, subjects, numbers)
		SELECT 1, ?, ['owners-reset', 'owner-added'], ['', ?], [0, 0]`, numbered(13), owner)
	fillWallets(t, db)
	const entryPoint = "0x0000000071727de22e5e9d8baf0edac6f37da032"
	type result struct {
		Kind, ID, Label string
		ChainID         int
	}
	search := func(text string) []result {
		return answerOf[[]result](t, handler, `search(text: "`+text+`") { kind id label chainId }`)
	}
	for text, want := range map[string][]result{
		entryPoint: {{Kind: "ENTRY_POINT", ID: entryPoint, Label: "EntryPoint v0.7"}},
		owner:      {{Kind: "OWNED_WALLET", ID: numbered(11)}, {Kind: "OWNED_WALLET", ID: numbered(13)}},
		replaced:   {{Kind: "ADDRESS", ID: replaced}},
	} {
		if got := search(text); !slices.Equal(got, want) {
			t.Errorf("%s finds %v, want %v", text, got, want)
		}
	}
	if got := search(rich); len(got) != 20 {
		t.Errorf("the owner of 250 wallets finds %d", len(got))
	}
}

func TestAlertsByTheirFilter(t *testing.T) {
	db, handler := seed(t)
	run(t, db, `INSERT INTO alert_rows (id, chain_id, paymaster, kind, subject, severity, fired_at, resolved_at) VALUES
		('a', 1, ?, 'low-balance', '', 'critical', '2025-01-01 00:00:00', NULL),
		('b', 1, ?, 'cap-near', 'day usd 2025-01-02', 'warning', '2025-01-02 00:00:00', '2025-01-03 00:00:00'),
		('c', 0, '', 'cap-passed', 'month usd of best of 2024-25 2025-01', 'critical', '2025-01-03 00:00:00', NULL)`, sponsor, sponsor)
	for where, want := range map[string]string{
		"":                             "[{c best of 2024-25} {b } {a }]",
		`severity: "Warning"`:          "[{b }]",
		`paymaster: "` + sponsor + `"`: "[{b } {a }]",
		`paymaster: "` + sponsor + `" open: true`: "[{a }]",
		"open: false": "[{b }]",
	} {
		got := answerOf[struct {
			Nodes []struct{ ID, Project string }
		}](t, handler, "alerts(where: {"+where+"}) { nodes { id project } }")
		if fmt.Sprint(got.Nodes) != want {
			t.Errorf("{%s} has %v, want %s", where, got.Nodes, want)
		}
	}
}
