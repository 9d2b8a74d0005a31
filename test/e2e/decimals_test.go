package e2e

import (
	"fmt"
	"regexp"
	"strconv"
	"testing"
	"time"

	"github.com/shopspring/decimal"

	"github.com/opscope/opscope/test/kit/devchain"
)

// The development chain takes Hedera's id, so opscope must read its wei as a coin's eighth decimal.
func TestACoinWithEightDecimalsIsRightEverywhere(t *testing.T) {
	t.Parallel()
	ctx, chain, in := t.Context(), startChain(t, devchain.Options{ChainID: 295}), newInstance(t)
	sponsor, app := chain.Sponsors[0].Address, chain.Apps[0]
	wallet, err := chain.NewWallet(ctx, devchain.V07, 1)
	check(t, err)
	intent := devchain.Intent{Wallet: wallet, Paymaster: sponsor, Calls: []devchain.Call{devchain.Play(app, 1)}}
	sent, err := sendAt(t, chain, time.Now(), intent)
	check(t, err)
	deposit, err := chain.BalanceOf(ctx, devchain.V07, sponsor, sent[0].Block.Number)
	check(t, err)
	spent, balance := decimal.NewFromBigInt(sent[0].ActualGasCost, -8), decimal.NewFromBigInt(deposit, -8)

	const settings = "paymasters:\n- {address: %s, cap_per_month: 1000}\n" +
		"projects:\n- {name: game, contracts: %s, cap_per_month: 2000}"
	config := writeFile(t, "opscope.yaml", fmt.Sprintf(settings, sponsor, app.Address))
	run := in.run("--rpc", chain.URL(), "--from-block", "0", "--watch-interval", "200ms", "--config", config)
	in.catchUp(run, chain)

	var got struct {
		Statement struct{ Lines []struct{ SpendCoins string } }
	}
	month := sent[0].Block.Time.UTC().Format("2006-01")
	const query = "{ statement(paymaster: %q, month: %q, partial: true) { lines { spendCoins } } }"
	in.graphQL(&got, fmt.Sprintf(query, sponsor, month), nil)
	same(t, "the statement's lines", fmt.Sprint(got.Statement.Lines), fmt.Sprintf("[{%s}]", spent))

	gauge := regexp.MustCompile(`(?i)paymaster_balance_coins\{.*` + chain.EntryPoints[devchain.V07].Address.Hex() + `.*\} (.+)`)
	run.eventually(func() error {
		want := strconv.FormatFloat(balance.InexactFloat64(), 'g', -1, 64)
		if found := gauge.FindStringSubmatch(in.metrics()); found == nil || found[1] != want {
			return fmt.Errorf("the gauge is %q, want %s", found, want)
		}
		return nil
	})

	b := startBrowser(in, run)
	b.open("/alerts")
	b.shows("Open alerts", "sponsorship took ", `project "game" took `)
	for _, allowed := range []float64{1000, 2000} {
		// "at least" stands before the amount if the alert fired before the chain's status was stored.
		share := 100 * spent.InexactFloat64() / allowed
		b.shows("Open alerts", fmt.Sprintf(" %s HBAR (1 operation), %.0f%% of the cap of %.0f HBAR.", spent.Round(0), share, allowed))
	}
	b.open("/paymasters/295/%s/caps", sponsor)
	b.shows("Caps", "1,000 HBAR", "2,000 HBAR")
}
