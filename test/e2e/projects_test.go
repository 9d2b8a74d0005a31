package e2e

import (
	"fmt"
	"os"
	"testing"
	"time"

	"github.com/opscope/opscope/test/kit/devchain"
)

func TestAProjectThatIsNamedLaterHasItsHistoryAndItsCap(t *testing.T) {
	t.Parallel()
	ctx, chain, in := t.Context(), startChain(t, devchain.Options{}), newInstance(t)
	sponsor := chain.Sponsors[0]
	wallet, err := chain.NewWallet(ctx, devchain.V07, 1)
	check(t, err)
	var sent []devchain.Record
	for _, app := range []int{0, 0, 0, 1} {
		calls := []devchain.Call{devchain.Play(chain.Apps[app], 1)}
		intent := devchain.Intent{Wallet: wallet, Paymaster: sponsor.Address, Calls: calls}
		sent, err = sendAt(t, chain, time.Now(), intent)
		check(t, err)
	}
	flags := []string{"--rpc", chain.URL(), "--from-block", "0", "--watch-interval", "200ms"}
	run := in.run(flags...)
	in.catchUp(run, chain)
	run.stop(os.Interrupt)

	const settings = "watch: %s\nprojects:\n- {name: <b>game</b>, contracts: %s, cap_per_month: 2 operations}"
	config := writeFile(t, "opscope.yaml", fmt.Sprintf(settings, sponsor.Address, chain.Apps[0].Address))
	run = in.run(append(flags, "--config", config)...)
	in.catchUp(run, chain)
	b := startBrowser(in, run)
	b.open("/paymasters/31337/%s/spend", sponsor.Address)
	b.shows("By project", "<b>game</b> 3 ", "other 1 ")
	b.addFilter("Project", "other")
	b.shows("Totals", "Operations 1 ", sent[0].ActualGasCost.String())
	b.press("", "Caps")
	b.shows("Caps", "Per month <b>game</b>", "3 operations", "2 operations")

	b.open("/alerts") // a project's alert is of no single paymaster
	b.shows("Open alerts", `project "<b>game</b>" took 3 operations`)
}
