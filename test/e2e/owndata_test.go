package e2e

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/opscope/opscope/internal/store/engine"
	"github.com/opscope/opscope/test/kit/devchain"
)

func writeOwnFile(t *testing.T, name, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	check(t, os.WriteFile(path, []byte(text), 0o600))
	return path
}

func TestAnAnalystBringsValuesAndFiles(t *testing.T) {
	t.Parallel()
	chain, in := startChain(t, devchain.Options{}), newInstance(t)
	check(t, chain.History(t.Context(), 1, 4))
	in.follow(chain)
	wallet := sentTo(chain)[0].Sender
	sent := len(sentTo(chain).where(func(r devchain.Record) bool { return r.Sender == wallet }))
	const owed = "99999999999999999999999999999999999999"
	csv := writeOwnFile(t, "mine.csv",
		"Our users\r\n\r\nWallet Address;Owed;Share;Since\r\n"+wallet.Hex()+";"+owed+";-0,25;2026-01-31 12:00:00\r\n")
	server, err := engine.Open(t.Context(), engine.Options{Dir: in.data})
	check(t, err)
	defer server.Close()

	// The server's user may write, so there only the command's own guard stands in the way.
	for _, database := range [][]string{{"--data", in.data}, {"--clickhouse", server.DSN()}} {
		sql := func(args ...string) *process {
			return spawn(t, append(append([]string{"sql", "--format", "JSONEachRow"}, database...), args...)...)
		}
		answer := func(args ...string) string {
			p := sql(args...)
			same(t, "exit code", p.wait(), 0)
			return strings.TrimSpace(p.output())
		}
		exported := sql("--format", "Parquet", "--table", "mine="+csv, "SELECT * FROM mine")
		same(t, "exit code of the export", exported.wait(), 0)
		for _, file := range []string{csv, writeOwnFile(t, "mine.parquet", exported.output())} {
			got := answer("--table", "mine="+file, "--param", "chain="+fmt.Sprint(chain.ID), `
				SELECT concatWithSeparator(' ', count(), any(owed), any(share), any(since)) AS a
				FROM user_operations JOIN mine ON sender = wallet_address WHERE chain_id = {chain:UInt64}`)
			same(t, file, got, fmt.Sprintf(`{"a":"%d %s -0.25 2026-01-31 12:00:00"}`, sent, owed))
		}

		const text = "it's \\n\t'; DROP TABLE operation_rows -- {who:String}\n?"
		got := answer("--param", "text="+text, "--param", "who="+wallet.Hex(), "--param", "all=['"+wallet.Hex()+"']",
			"--param", "at=2026-01-31T12:00:00+02:00", `
			SELECT concatWithSeparator(' ', count(), hex({text:String}), {at:DateTime}) AS a FROM user_operations
			WHERE sender = {who:String} AND sender IN {all:Array(String)}`)
		same(t, "parameters", got, fmt.Sprintf(`{"a":"%d %X 2026-01-31 10:00:00"}`, sent, text))

		write := sql("--table", "mine="+csv, "INSERT INTO label_rows (address) SELECT wallet_address FROM mine")
		if write.wait() == 0 || !strings.Contains(write.log(), "readonly") && !strings.Contains(write.log(), "privileges") {
			t.Errorf("a write was not refused: %s", write.log())
		}
		refused(t, sql("--table", "wallets="+csv, "SELECT 1"), "would hide", "my_wallets")
		refused(t, sql("--param", "all=a,b", "SELECT {all:Array(String)}"), "all", "['a','b']")
	}
}

func TestBundleBearsListsAreAddedWithTheirCreditAndKept(t *testing.T) {
	t.Parallel()
	chain, in := startChain(t, devchain.Options{}), newInstance(t)
	address := strings.ToLower(chain.Sponsors[0].Address.Hex())
	list := writeOwnFile(t, "erc4337_labels_paymasters.sql",
		"SELECT * FROM (VALUES ('acme', '"+address+"', 'both')) AS x (name, address, type)")
	first := in.run("--rpc", chain.URL(), "--once", "--labels", filepath.Dir(list))
	same(t, "exit code", first.wait(), 0)
	same(t, "credits", strings.Count(first.log(), "MIT licence"), 1)
	same(t, "exit code without the list", in.run("--rpc", chain.URL(), "--once").wait(), 0)
	got := in.sql("SELECT company, role FROM labels WHERE address = '" + address + "'")
	same(t, "the label", got, []object{{"company": "Acme", "role": "paymaster"}})
}
