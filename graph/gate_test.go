package graph_test

import (
	"fmt"
	"log/slog"
	"math/big"
	"testing"
	"time"

	"github.com/opscope/opscope/graph"
	"github.com/opscope/opscope/internal/store/gatestore"
	"github.com/opscope/opscope/test/kit/testdb"
)

func TestVerdictsAndNewWallets(t *testing.T) {
	db, start := testdb.New(t), time.Now().Add(-48*time.Hour).Truncate(time.Second)
	var verdicts []*gatestore.Verdict
	for n, code := range []string{"", "", "cap-per-day", "cap-per-day", ""} {
		at := start.Add(time.Duration(n) * 10 * time.Hour)
		verdicts = append(verdicts, &gatestore.Verdict{
			ChainID: 1, Sender: numbered(byte(n % 3)), Nonce: big.NewInt(int64(n / 3)), Most: big.NewInt(int64(n)), Project: "other",
			Paymaster: []string{sponsor, "", sponsor, numbered(9), sponsor}[n], AskedAt: at, ValidUntil: at.Add(time.Hour),
			Allowed: code == "", Code: code, Reason: code,
		})
	}
	if err := gatestore.Write(t.Context(), db, verdicts); err != nil {
		t.Fatal(err)
	}
	// Three wallets are deployed, two of them for one owner, and the gate has allowed the first.
	for n := range byte(4) {
		run(t, db, `INSERT INTO operation_rows (chain_id, block_time, position, sender, nonce, paymaster, factory, actual_gas_cost, user_op_hash, gate_project)
			SELECT 1, ?, ? AS position, ?, ? AS n, ?, if(n = 0, ?, NULL), 5, '0x01', if(position = 0, '', NULL)`,
			start.Unix(), n, numbered(n), n/3, sponsor, numbered(8))
		run(t, db, "INSERT INTO wallet_rows (chain_id, wallet, owners) SELECT 1, ?, [?]", numbered(n), numbered(20+n/2))
	}
	run(t, db, "INSERT INTO claim_rows (chain_id, to_block, to_time, state, scope) SELECT 1, 9, ?, 'stored', '{}'", start.Add(30*time.Hour).Unix())
	handler := graph.Handler(graph.Options{DB: db, Log: slog.New(slog.NewTextHandler(t.Output(), nil))})
	page := func(where string) string { return `verdicts(where: {` + where + `}) { totalCount nodes { maxCost } }` }
	for field, want := range map[string]string{
		`verdicts { nodes { outcome userOpHash } }`: `{"nodes":[{"outcome":"OPEN","userOpHash":null},{"outcome":"REFUSED","userOpHash":null},` +
			`{"outcome":"REFUSED","userOpHash":null},{"outcome":"UNUSED","userOpHash":null},{"outcome":"MINED","userOpHash":"0x01"}]}`,
		page(`sender: "` + numbered(1) + `"`):                                                             `{"totalCount":2,"nodes":[{"maxCost":"4"},{"maxCost":"1"}]}`,
		page(`sender: "` + numbered(1) + `", outcome: UNUSED`):                                            `{"totalCount":1,"nodes":[{"maxCost":"1"}]}`,
		page(`outcome: MINED, chainIds: [1], project: "other"`):                                           `{"totalCount":1,"nodes":[{"maxCost":"0"}]}`,
		page(fmt.Sprintf(`paymaster: %q, since: %q`, sponsor, start.Add(time.Hour).Format(time.RFC3339))): `{"totalCount":3,"nodes":[{"maxCost":"4"},{"maxCost":"2"},{"maxCost":"1"}]}`,
		`verdictCounts { allowed code verdicts wallets }`: `[{"allowed":true,"code":null,"verdicts":3,"wallets":2},` +
			`{"allowed":false,"code":"cap-per-day","verdicts":2,"wallets":2}]`,
		`verdictCounts(where: {outcome: MINED, sender: "` + numbered(0) + `"}) { verdicts lastReason }`: `[{"verdicts":1,"lastReason":null}]`,
		`newWallets(chainId: 1, paymaster: "` + sponsor + `", since: "2020-01-01") { factory owner wallets spend }`: fmt.Sprintf(
			`[{"factory":%q,"owner":%q,"wallets":3,"spend":"15"}]`, numbered(8), numbered(20)),
	} {
		if got := ask(t, handler, "{ it: "+field+" }"); string(got.Data) != `{"it":`+want+`}` {
			t.Errorf("%s\n got %s %v\nwant %s", field, got.Data, got.Errors, want)
		}
	}
}
