package e2e

import (
	"bytes"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"net/http/httputil"
	"net/url"
	"os"
	"regexp"
	"strconv"
	"sync/atomic"
	"testing"
	"time"

	"github.com/chromedp/chromedp"

	"github.com/opscope/opscope/test/kit/devchain"
)

func TestTheReaderKeepsTheirPlace(t *testing.T) {
	t.Parallel()
	ctx, chain, in := t.Context(), startChain(t, devchain.Options{Seed: 3}), newInstance(t)
	wallet, err := chain.NewWallet(ctx, devchain.V07, 1)
	check(t, err)
	send := func(count int) {
		intents := make([]devchain.Intent, count)
		for i := range intents {
			intents[i].Wallet = wallet
		}
		_, err := sendAt(t, chain, time.Time{}, intents...)
		check(t, err)
	}
	run := in.follow(chain)
	b := startBrowser(in, run)
	b.resize(desktop)
	b.open("/")
	b.shows("", "No indexed operation matches", "No wallet is known to have been new")
	b.accessible()

	// More than one request of an export holds.
	for range 34 {
		send(30)
	}
	in.catchUp(run, chain)
	old := sentTo(chain)
	b.open("/wallets/%s", wallet.Address)
	b.lists("History", old[:25])
	name, rows := b.exports("History")
	same(t, "the file", []any{name, len(rows), rows[0]["operation"], rows[len(rows)-1]["operation"]},
		[]any{"history-sender-" + lower(wallet.Address)[:10] + ".csv", len(old), old[0].Hash, old[len(old)-1].Hash})

	// New rows wait, and paging back skips none.
	const place = `[document.activeElement.innerText, Math.round(scrollY / 20)].join()`
	b.press("History", "Older")
	before := evaluate[string](b, place)
	b.lists("History", old[25:50])
	same(t, "the focus and the scroll", evaluate[string](b, place), before)
	fork, err := chain.Head(ctx)
	check(t, err)
	send(12)
	b.press("History", "Newer")
	b.shows("History", "12 new")
	b.lists("History", old[:25])
	b.press("History", "12 new")
	b.lists("History", sentTo(chain)[:25])

	// A reorg takes its rows off the list.
	rollBack(t, chain, fork.Number)
	check(t, chain.Mine(ctx, 2))
	b.lists("History", old[:25])

	b.press("History", "Older")
	b.lists("History", old[25:50])
	b.press("History", "Older")
	b.lists("History", old[50:75])
	b.do(chromedp.Reload())
	b.lists("History", old[50:75])
	b.press("History", "Newer")
	b.lists("History", old[25:50])
	b.quiet()

	// A server that hangs is told, and can be asked again.
	var hangs atomic.Bool
	proxy := httputil.NewSingleHostReverseProxy(&url.URL{Scheme: "http", Host: in.listen})
	front := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		for hangs.Load() && t.Context().Err() == nil {
			time.Sleep(50 * time.Millisecond)
		}
		proxy.ServeHTTP(w, r)
	}))
	t.Cleanup(front.Close)
	b.do(chromedp.Navigate(front.URL + "/operations?range=all"))
	b.lists("Operations", old[:25])
	hangs.Store(true)
	b.complains("Not up to date")
	b.press("", "Try again")
	hangs.Store(false)
	b.shows("Operations", "1,020 in all")

	run.stop(os.Interrupt)
	b.run = in.run("--rpc", chain.URL(), "--api-key", "open-sesame")
	b.run.eventually(func() error { return holds(b.run.log(), "opscope is at") })
	b.open("/wallets/%s", wallet.Address)
	b.shows("", "needs an API key")
	b.accessible()
	b.do(chromedp.SendKeys("main [type=password]", "open-sesame\r"))
	b.lists("History", old[:25])
	b.press("", "Forget key")
	b.shows("", "needs an API key")
}

// renumbered passes a chain off as one of another id, and leaves unanswered the requests that it holds.
func renumbered(t *testing.T, chain *devchain.Chain, id uint64, holds func(request []byte) bool) string {
	proxy := proxyTo(t, chain)
	proxy.ModifyResponse = func(response *http.Response) error {
		body, err := io.ReadAll(response.Body)
		body = bytes.ReplaceAll(body, fmt.Appendf(nil, `"result":"0x%x"`, chain.ID), fmt.Appendf(nil, `"result":"0x%x"`, id))
		response.Body = io.NopCloser(bytes.NewReader(body))
		response.Header.Set("Content-Length", strconv.Itoa(len(body)))
		return err
	}
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		body, _ := io.ReadAll(r.Body) // the node refuses one that is cut short
		if holds(body) {
			<-r.Context().Done()
			return
		}
		r.Body = io.NopCloser(bytes.NewReader(body))
		proxy.ServeHTTP(w, r)
	}))
	t.Cleanup(server.Close)
	return server.URL
}

var (
	readsEvents    = regexp.MustCompile(`eth_getLogs|Receipt`)
	searchesBefore = regexp.MustCompile(`"fromBlock":"0x\w\w?"`) // block 256
)

func TestTheDashboardOnTenChainsOfWhichOneIsLateAndOneBackfills(t *testing.T) {
	t.Parallel()
	ctx, chain, in := t.Context(), startChain(t, devchain.Options{Seed: 5}), newInstance(t)
	check(t, chain.Mine(ctx, 300))
	check(t, chain.History(ctx, 2, 4))
	head, err := chain.Head(ctx)
	check(t, err)
	const late, backfilling = 900_000, 900_001
	var stalls atomic.Bool
	args := []string{"--from-block", "0", "--poll-interval", "1s"}
	for id := uint64(late); id < late+10; id++ {
		args = append(args, "--rpc", renumbered(t, chain, id, func(request []byte) bool {
			return id == late && stalls.Load() && readsEvents.Match(request) || id == backfilling && searchesBefore.Match(request)
		}))
	}
	run := in.run(args...)
	b := startBrowser(in, run)
	run.eventually(func() error { return holds(run.log(), "chain=900000") })
	b.open("/operations?chain=%d", late)
	b.lists("Operations", sentTo(chain))
	stalls.Store(true)
	_, err = sendAt(t, chain, head.Time.Add(time.Hour), devchain.Intent{Wallet: chain.Sent()[0].Wallet})
	check(t, err)
	for _, width := range []int{desktop, phone} {
		b.resize(width)
		b.open("/")
		b.shows("", "the newest operations are missing: Chain 900000 by 1 hour", "Blocks stored on Chain 900001")
		b.shows("Totals", "Not complete")
		for id := late + 2; id < late+10; id++ {
			b.shows("Totals", fmt.Sprintf("Spend on Chain %d ", id), sentTo(chain).where(sponsored).cost()+" wei")
		}
		b.press("Totals", "Not complete")
		b.shows("Totals", "900001")
		b.accessible()
		b.enter("Chain", "Chain 900009")
		b.shows("Latest operations", fmt.Sprintf("%d in all", len(chain.Sent())))
		same(t, "marks on a whole chain", evaluate[int](b, `document.querySelectorAll("[aria-label=Totals] .incomplete").length`), 0)
	}
	b.open("/operations")
	name, _ := b.exports("Operations")
	check(t, holds(name, "-partial.csv"))
}
