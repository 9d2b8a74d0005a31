package e2e

import (
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/opscope/opscope/test/kit/devchain"
)

func monthBefore(days int) time.Time {
	day := time.Now().UTC().AddDate(0, 0, -days)
	return time.Date(day.Year(), day.Month(), 1, 0, 0, 0, 0, time.UTC)
}

func TestOldMonthsAreDroppedAndEveryCommandKnowsIt(t *testing.T) {
	t.Parallel()
	chain := startChain(t, devchain.Options{Seed: 5, Start: time.Now().AddDate(0, 0, -150)})
	check(t, chain.History(t.Context(), 149, 30))
	check(t, chain.Mine(t.Context(), 200))
	sent, border := sentTo(chain), monthBefore(70)
	kept := sent.where(func(r devchain.Record) bool { return !r.Block.Time.Before(border) })
	in := newInstance(t)
	oldest := sent[len(sent)-1].Block.Number

	// The first operations are left out, so that a later run can ask for more than was dropped.
	first := strconv.FormatUint(oldest+1, 10)
	indexed := sent.where(func(r devchain.Record) bool { return r.Block.Number > oldest })
	const lasting = `SELECT
		(SELECT arraySort(groupArray(toString((address, entry_point, spend, deposit)))) FROM paymasters) AS paymasters,
		(SELECT count() FROM deposit_events) AS deposits, (SELECT count() FROM wallet_events) AS changes`
	in.once(chain.URL(), "--from-block", first, "--keep-raw-for", "10d")
	before := in.sql(lasting)

	// A stream that has yet to send the old operations holds them back, unless it is for another chain.
	const streams = "streams: [{name: backend, webhook: %q, webhook_secret: secret, start: earliest, chain_ids: [%d]}]"
	config := filepath.Join(t.TempDir(), "opscope.yaml")
	check(t, os.WriteFile(config, fmt.Appendf(nil, streams, chain.URL(), chain.ID), 0o600))
	held := in.run("--once", "--rpc", chain.URL(), "--from-block", first, "--keep", "70d", "--config", config)
	if held.wait() != 0 || !strings.Contains(held.log(), "the stream backend has sent them") {
		t.Errorf("the log does not say that the stream is waited for: %s", held.log())
	}
	same(t, "what is kept for it", in.sql("SELECT count() AS n FROM user_operations"), []object{{"n": len(indexed)}})
	check(t, os.WriteFile(config, fmt.Appendf(nil, streams, chain.URL(), chain.ID+1), 0o600))
	in.once(chain.URL(), "--from-block", first, "--keep", "70d", "--config", config)
	server := in.follow(chain)

	for command, want := range map[string]string{
		"status":                      "operations before " + border.Format(time.DateOnly),
		"verify --rpc " + chain.URL(): "which --keep has dropped",
		"redecode":                    "older than what is kept",
	} {
		if code, output := in.command(strings.Fields(command)...); code != 0 || !strings.Contains(output, want) {
			t.Errorf("%s exits with %d and says %s", command, code, output)
		}
	}
	if !strings.Contains(server.log(), "are not fetched") {
		t.Errorf("the log does not say that the earliest blocks are left out: %s", server.log())
	}
	same(t, "deposits and wallets", in.sql(lasting), before)
	checkList(t, in, "userOperations", "{}", kept.as(asOperation))

	var got, ignored object
	in.graphQL(&got, `{
		chains { droppedBefore blocksLeft }
		userOperations { pageInfo { droppedBefore } }
		operationStats { operations }}`, nil)
	since := border.Format(time.RFC3339)
	same(t, "the answer", got, object{
		"chains":         []object{{"droppedBefore": since, "blocksLeft": 0}},
		"userOperations": object{"pageInfo": object{"droppedBefore": since}},
		"operationStats": []object{{"operations": len(indexed)}},
	})

	var paid struct {
		Paymasters []struct {
			EntryPoints []struct{ OperationCount int }
		}
	}
	in.graphQL(&paid, `{ paymasters { entryPoints { operationCount spend } } }`, nil)
	count := 0
	for _, paymaster := range paid.Paymasters {
		for _, entryPoint := range paymaster.EntryPoints {
			count += entryPoint.OperationCount
		}
	}
	same(t, "operations that paymasters paid for", count, len(indexed.where(sponsored)))

	const account = "0x0000000000000000000000000000000000000001"
	in.graphQL(&ignored, `{ operationStats(groupBy: WALLET, where: {since: "`+since+`"}) { operations } }`, nil)
	for _, query := range []string{
		`{ operationStats(groupBy: WALLET) { operations } }`,
		`{ bundleStats { bundles } }`,
		`{ userOperations(where: {until: "` + since + `"}) { nodes { hash } } }`,
		`{ userOperations(where: {since: "2020-01-01T00:00:00Z"}) { totalCount } }`,
		fmt.Sprintf(`{ depositBalances(chainId: %d, address: %q, block: 1) { balance } }`, chain.ID, account),
	} {
		if err := in.tryGraphQL(&ignored, query, nil); !strings.Contains(fmt.Sprint(err), "DROPPED") {
			t.Errorf("%s gives %v, want it refused", query, err)
		}
	}
}
