package e2e

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/test/kit/devchain"
)

// succeeds runs a command that must exit with 0 and say some things, whatever the spaces between their words.
func (in *instance) succeeds(args []string, wanted ...string) {
	in.t.Helper()
	code, output := in.command(args...)
	for _, want := range wanted {
		if code != 0 || !strings.Contains(strings.Join(strings.Fields(output), " "), want) {
			in.t.Fatalf("%s exits with %d and says\n%s\nwant %q", args, code, output, want)
		}
	}
}

var transactionInput = regexp.MustCompile(`"input":"0x[0-9a-f]*"`)

// hidingCalldata serves a chain whose calldata only traces show, and like geth traces only some transactions.
func hidingCalldata(t *testing.T, chain *devchain.Chain, traces func(transaction string) bool) string {
	answer := func(call json.RawMessage) json.RawMessage {
		var asked struct {
			ID     int
			Method string
			Params []any
		}
		_ = json.Unmarshal(call, &asked)
		isTrace := strings.HasPrefix(asked.Method, "debug_")
		if isTrace && !traces(asked.Params[0].(string)) {
			return fmt.Appendf(nil, `{"id":%d,"error":{"code":-32000,"message":"historical state is not available"}}`, asked.ID)
		}
		result := json.RawMessage("null")
		if err := chain.RPC(t.Context(), &result, asked.Method, asked.Params...); err != nil {
			return fmt.Appendf(nil, `{"id":%d,"error":{"code":-32000,"message":%q}}`, asked.ID, err)
		}
		if !isTrace {
			result = transactionInput.ReplaceAll(result, []byte(`"input":"0x00"`))
		}
		return fmt.Appendf(nil, `{"id":%d,"result":%s}`, asked.ID, result)
	}
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		body, _ := io.ReadAll(r.Body)
		if !bytes.HasPrefix(body, []byte("[")) {
			_, _ = w.Write(answer(body))
			return
		}
		var batch []json.RawMessage
		_ = json.Unmarshal(body, &batch)
		for i := range batch {
			batch[i] = answer(batch[i])
		}
		_ = json.NewEncoder(w).Encode(batch)
	}))
	t.Cleanup(server.Close)
	return server.URL
}

func TestMissingCalldataIsToldAndMended(t *testing.T) {
	t.Parallel()
	chain, in := startChain(t, devchain.Options{Seed: 3}), newInstance(t)
	check(t, chain.History(t.Context(), 1, 8))
	var newest struct{ Transactions []string }
	check(t, chain.RPC(t.Context(), &newest, "eth_getBlockByNumber", "latest", false))
	sent, old := chain.Sent(), 0
	for _, record := range sent {
		if record.Block.Number < sent[len(sent)-1].Block.Number {
			old++
		}
	}
	pruned := hidingCalldata(t, chain, func(hash string) bool { return hash == newest.Transactions[0] })
	archive := hidingCalldata(t, chain, func(string) bool { return true })
	in.succeeds([]string{"check", "--rpc", pruned, "--from-block", "0"}, "traces only recent ones")

	run := in.run("--once", "--from-block", "0", "--rpc", pruned)
	if run.wait() != 0 || strings.Count(run.log(), "without their calldata") != 1 {
		t.Fatalf("the log is\n%s", run.log())
	}
	missing := fmt.Sprint(old, " operations in blocks")
	in.succeeds([]string{"status"}, "missing calldata "+missing)
	in.succeeds([]string{"verify", "--repair", "--rpc", pruned}, "missing calldata: "+missing)
	in.succeeds([]string{"verify", "--repair", "--rpc", pruned, "--rpc", archive}, "missing calldata: none")
	var want []object
	for _, record := range sent {
		want = append(want, object{"call_data": "0x" + common.Bytes2Hex(record.CallData)})
	}
	const calldata = "SELECT call_data FROM user_operations ORDER BY block_number, log_index"
	same(t, "the mended calldata", in.sql(calldata), want)

	in = newInstance(t)
	in.once(pruned, "--rpc", archive)
	same(t, "the calldata from two providers", in.sql(calldata), want)
}

func TestOnlyMineTakesInTheDeploymentsOfAProjectsFactories(t *testing.T) {
	t.Parallel()
	chain := startChain(t, devchain.Options{Seed: 4})
	check(t, chain.History(t.Context(), 1, 40))
	check(t, chain.Mine(t.Context(), 100))
	mine, factory := chain.Sponsors[0].Address, chain.EntryPoints[devchain.V07].Factory.Address
	var want []object
	foreign := 0
	for _, record := range chain.Sent() {
		if record.Paymaster == mine || record.Factory == factory {
			want = append(want, object{"user_op_hash": record.Hash.Hex()})
		}
		if record.Paymaster != mine && record.Factory == factory {
			foreign++
		}
	}
	if foreign == 0 {
		t.Fatal("nobody else has paid for a deployment")
	}
	file := filepath.Join(t.TempDir(), "opscope.yaml")
	check(t, os.WriteFile(file, []byte("projects: [{name: acme, factories: ["+factory.Hex()+"]}]"), 0o600))
	onlyMine := []string{"--only-mine", "--watch", mine.Hex()}
	const operations = "SELECT user_op_hash FROM user_operations ORDER BY block_number, log_index"

	// The project is stored by a run that reads little, and kept by the next.
	in := newInstance(t)
	in.once(chain.URL(), append(onlyMine, "--config", file, "--to-block", "1")...)
	in.once(chain.URL(), onlyMine...)
	same(t, "the operations", in.sql(operations), want)
	same(t, "the paymasters with a balance or a drift",
		in.sql("SELECT DISTINCT address FROM paymasters WHERE deposit IS NOT NULL OR drift != 0"),
		[]object{{"address": strings.ToLower(mine.Hex())}})
	in.succeeds([]string{"verify", "--rpc", chain.URL(), "--samples", "0"}, "suspect ranges: none")
	const fetched = "SELECT block_number FROM raw_block_rows FINAL WHERE block_number NOT IN (SELECT block_number FROM " +
		"user_operations UNION ALL SELECT block_number FROM deposit_events)"
	same(t, "blocks that were fetched for nothing", len(in.sql(fetched)), 0)

	in = newInstance(t)
	in.once(chain.URL(), append(onlyMine, "--config", file, "--portal", portalOver(t, chain.URL()))...)
	same(t, "the operations from a portal", in.sql(operations), want)
}
