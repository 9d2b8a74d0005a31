package e2e

import (
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"

	"github.com/opscope/opscope/test/kit/devchain"
)

func TestTheDashboardFindsAndShowsAName(t *testing.T) {
	t.Parallel()
	ctx := t.Context()
	chain := startChain(t, devchain.Options{Seed: 9})
	check(t, chain.History(ctx, 1, 5))
	wallet := sentTo(chain)[0].Sender
	ens, err := chain.InstallENS(ctx, devchain.ENSRegistry)
	check(t, err)
	check(t, ens.SetAddress(ctx, "alice.eth", wallet))
	check(t, ens.SetAddress(ctx, "other.eth", wallet))
	check(t, ens.Claim(ctx, wallet, "alice.eth"))
	silent := httptest.NewServer(http.HandlerFunc(func(_ http.ResponseWriter, r *http.Request) { <-r.Context().Done() }))
	t.Cleanup(silent.Close)

	in := newInstance(t)
	run := in.run("--rpc", chain.URL(), "--from-block", "0", "--ens-rpc", chain.URL(), "--d3-dns", silent.URL)
	in.catchUp(run, chain)
	b := startBrowser(in, run)
	b.open("/")
	b.shows("Totals", "Operations")
	b.do(chromedp.SendKeys("[type=search]", "Other.eth\r"))
	b.shows("", strings.ToLower(wallet.Hex()), "alice.eth ENS", "On each chain", "D3 did not answer.")
}
