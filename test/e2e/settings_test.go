package e2e

import (
	"errors"
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"sync/atomic"
	"testing"

	"github.com/ethereum/go-ethereum/common/hexutil"

	"github.com/opscope/opscope/test/kit/devchain"
)

func TestASettingThatIsLeftOutKeepsWhatIsStored(t *testing.T) {
	t.Parallel()
	chain, in := startChain(t, devchain.Options{Seed: 8}), newInstance(t)
	check(t, chain.History(t.Context(), 1, 3))
	paymaster := hexutil.Encode(chain.Sponsors[0].Address[:])
	config := writeFile(t, "opscope.yaml", fmt.Sprintf(`
prices: 31337=%s
labels: %s
projects: [{name: game, wallets: [%s]}]
paymasters: [{address: %[3]s, cap_per_day: $5, min_balance: 900}]`,
		writeFile(t, "prices.csv", "date,price\n2026-01-01,3000\n"),
		writeFile(t, "labels.csv", "address,name\n"+paymaster+",Ours\n"), paymaster))
	const stored = `SELECT (SELECT count() FROM prices) AS prices, (SELECT countIf(name = 'Ours') FROM labels) AS labels,
		(SELECT countIf(project = 'game') FROM projects) AS projects, (SELECT count() FROM cap_progress) AS caps,
		(SELECT countIf(kind = 'low-balance' AND resolved_at IS NULL) > 0 FROM alerts) AS alerts`
	has := func(count int, flags ...string) {
		t.Helper()
		var hasBeaten atomic.Bool
		heartbeat := httptest.NewServer(http.HandlerFunc(func(http.ResponseWriter, *http.Request) { hasBeaten.Store(true) }))
		defer heartbeat.Close()
		run := in.run(append(flags, "--rpc", chain.URL(), "--watch-interval", "200ms", "--heartbeat", heartbeat.URL)...)
		want := fmt.Sprintf("[map[alerts:%d caps:%[1]d labels:%[1]d prices:%[1]d projects:%[1]d]]", count)
		run.eventually(func() error {
			if !hasBeaten.Load() {
				return errors.New("the watcher has not made a round")
			}
			if got := fmt.Sprint(in.sql(stored)); got != want {
				return fmt.Errorf("with %v there are %s, want %s", flags, got, want)
			}
			return nil
		})
		run.stop(os.Interrupt)
	}
	has(1, "--config", config)
	has(1)
	has(0, "--prices", "none", "--labels", "none", "--config", writeFile(t, "none.yaml", "projects: []\npaymasters: []\n"))
}
