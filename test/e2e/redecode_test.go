package e2e

import (
	"strings"
	"testing"

	"github.com/opscope/opscope/internal/store/engine"
	"github.com/opscope/opscope/test/kit/devchain"
	"github.com/opscope/opscope/test/kit/testdb"
)

// once indexes a chain up to its head.
func (in *instance) once(url string, args ...string) {
	in.t.Helper()
	if code := in.run(append([]string{"--once", "--from-block", "0", "--rpc", url}, args...)...).wait(); code != 0 {
		in.t.Fatalf("run --once exited with %d", code)
	}
}

// command runs a command on the instance's data, and returns its exit code and output.
func (in *instance) command(args ...string) (int, string) {
	in.t.Helper()
	p := spawn(in.t, append(args, "--data", in.data)...)
	return p.wait(), p.output() + p.log()
}

// tamper changes stored rows behind the product's back. Something must be running on the data.
func (in *instance) tamper(statement string) {
	in.t.Helper()
	server, err := engine.Open(in.t.Context(), engine.Options{Dir: in.data})
	check(in.t, err)
	defer server.Close()
	check(in.t, testdb.Connect(in.t, server.DSN()).Exec(in.t.Context(), statement+" SETTINGS mutations_sync = 1"))
}

func TestRedecodeMendsRowsWithoutANode(t *testing.T) {
	t.Parallel()
	chain := startChain(t, devchain.Options{Seed: 3})
	check(t, chain.History(t.Context(), 2, 15))
	check(t, chain.Mine(t.Context(), 200)) // blocks that are not final are always kept
	in, without := newInstance(t), newInstance(t)
	without.once(chain.URL(), "--keep-raw=false")
	in.follow(chain)
	sent := sentTo(chain)
	chain.Close()

	in.tamper("ALTER TABLE operation_rows UPDATE call_data = NULL, success = false WHERE 1")
	for range 2 {
		if code, output := in.command("redecode"); code != 0 {
			t.Fatal(output)
		}
		checkList(t, in, "userOperations", "{}", sent.as(asOperation))
	}

	if code, output := without.command("redecode"); code == 0 || !strings.Contains(output, "--keep-raw=false") {
		t.Errorf("without raw blocks, redecode exits with %d and says %s", code, output)
	}
	same(
		t,
		"rows that were left alone",
		without.sql("SELECT count() AS n FROM user_operations"),
		[]object{{"n": len(sent)}},
	)
}
