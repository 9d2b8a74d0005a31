//go:build unix

package e2e

import (
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"slices"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
	"github.com/shopspring/decimal"

	"github.com/opscope/opscope/test/kit/devchain"
)

func TestAClosedMonthStaysAsItWasBilled(t *testing.T) {
	t.Parallel()
	m, in := newBilledMonth(t), newInstance(t)
	url, month := m.chain.URL(), m.start.Format("2006-01")
	first, second := m.chain.Sponsors[0].Address, m.chain.Sponsors[1].Address
	ofFirst, ofSecond := m.paidBy(first)[0], m.paidBy(second)[0]
	settings := func(price, project string) []string {
		const text = "watch: [%s, %s]\nprices: ETH=%s\nprice_feed: off\nprojects: [{name: %s}]"
		prices := writeFile(t, "eth.csv", "date,price\n"+m.dailyPrices(price)+m.start.AddDate(0, 0, -1).Format(time.DateOnly)+",1\n")
		return []string{"--config", writeFile(t, "opscope.yaml", fmt.Sprintf(text, first, second, prices, project))}
	}
	game := fmt.Sprintf("game, markup: 12.5%%, wallets: [%s, %s], api_keys: [key-of-the-game]", ofFirst.Sender, ofSecond.Sender)
	billed := func(r devchain.Record, price int64) decimal.Decimal {
		return decimal.NewFromBigInt(r.ActualGasCost, -18).Mul(decimal.NewFromInt(price)).Mul(decimal.New(1125, -3)).Round(2)
	}
	ofGame := records{ofFirst, ofSecond}
	slices.SortFunc(ofGame, func(a, b devchain.Record) int { return a.Paymaster.Cmp(b.Paymaster) })
	lines := func(price int64, closed bool) (want []object) {
		for _, r := range ofGame {
			want = append(want, object{
				"paymaster": r.Paymaster, "spend": r.ActualGasCost.String(), "billed_usd": billed(r, price).String(), "closed": closed,
			})
		}
		return want
	}
	bill := []string{"statement", "--month", month, "--project", "game"}
	in.once(url, settings("200000", game)...)
	hasRows(in, bill, lines(200_000, false)...)
	isRefused(in, []string{"statement", "--month", m.end.Format("2006-01"), "--close"}, "stays open")
	isRefused(in, append(bill, "--project", "gmae"), "use one of game, other")
	hasRows(in, append(bill, "--close"), lines(200_000, true)...)

	// Another price, and a config without the customer, change only the differences.
	in.once(url, settings("300000", "shop, wallets: "+ofFirst.Sender.Hex())...)
	hasRows(in, bill, lines(200_000, true)...)
	hasRows(in, m.words(first, "--section", "deposits"), m.deposits(t)...)
	hasRows(in, append(bill, "--section", "differences", "--paymaster", first.Hex()),
		object{"operations": 1, "operations_now": 0, "billed_usd": billed(ofFirst, 200_000).String()})
	exactCost := decimal.NewFromBigInt(ofFirst.ActualGasCost, -18).Mul(decimal.NewFromInt(200_000)).String()
	hasRows(in, append(bill, "--section", "operations", "--paymaster", first.Hex()),
		object{"user_op_hash": ofFirst.Hash, "cost_usd": exactCost})

	isRefused(in, m.words(first, "--reopen"), "--reason")
	printed(t, "statement", "--month", month, "--reopen", "--reason", "a wrong price", "--data", in.data)
	in.once(url, settings("300000", game)...)
	hasRows(in, bill, lines(300_000, false)...)
	if _, table := in.command(m.words(first)...); !strings.Contains(table, "reopened  a wrong price") {
		t.Errorf("the statement does not show the reopening: %s", table)
	}

	wallet, err := m.chain.NewWallet(t.Context(), devchain.V07, 99)
	check(t, err)
	_, err = sendAt(t, m.chain, m.end.AddDate(0, 0, 45), devchain.Intent{Wallet: wallet, Paymaster: first})
	check(t, err)
	check(t, m.chain.Mine(t.Context(), 200))
	config := settings("300000", game)
	in.once(url, append(config, "--keep", "40d")...)
	same(t, "the kept operations", in.sql("SELECT count() AS n FROM user_operations WHERE block_time < '"+m.end.Format(time.DateOnly)+"'"), []object{{"n": 0}})
	hasRows(in, bill, lines(300_000, true)...)
	hasRows(in, m.words(first, "--section", "deposits"), m.deposits(t)...)
	isRefused(in, m.words(first, "--reopen", "--reason", "no"), "stays closed")

	server := spawn(t, append([]string{"serve", "--data", in.data, "--listen", in.listen}, config...)...)
	server.eventually(func() error { return holds(server.log(), "opscope is at") })
	b := startBrowser(in, server)
	b.open("/bills?month=%s", month)
	b.shows("", "needs an API key")
	b.do(chromedp.SendKeys("main [type=password]", "key-of-the-game\r"))
	total := billed(ofFirst, 300_000).Add(billed(ofSecond, 300_000)).StringFixed(2)
	b.shows("Sponsored gas in "+month, "Closed", "12.5%", "$"+total)
	b.accessible()
	_, rows := b.exports("Operations of the bill")
	if len(rows) != 2 || rows[0]["user_op_hash"] != ofFirst.Hash.Hex() && rows[1]["user_op_hash"] != ofFirst.Hash.Hex() {
		t.Errorf("the bill's file has %v", rows)
	}
	for _, page := range []string{"Overview", "Operations", "Wallets", "Apps", "Alerts"} {
		b.press("", page)
		b.shows("")
		if text := evaluate[string](b, "document.body.innerText"); strings.Contains(text, "cannot read") || strings.Contains(text, "Paymasters") {
			t.Errorf("the customer's page %s has %s", page, text)
		}
	}
}

// inbox is a webhook that keeps "kind state project" of each message.
type inbox struct {
	sync.Mutex
	url string
	got []string
}

func newInbox(t *testing.T) *inbox {
	box := new(inbox)
	server := httptest.NewServer(http.HandlerFunc(func(_ http.ResponseWriter, r *http.Request) {
		var event struct{ Kind, State, Project string }
		_ = json.NewDecoder(r.Body).Decode(&event)
		box.Lock()
		defer box.Unlock()
		box.got = append(box.got, strings.TrimSpace(event.Kind+" "+event.State+" "+event.Project))
	}))
	t.Cleanup(server.Close)
	box.url = server.URL
	return box
}

func (box *inbox) messages() string {
	box.Lock()
	defer box.Unlock()
	return strings.Join(box.got, ", ")
}

func TestACustomerIsAddedAndRemovedWithoutARestart(t *testing.T) {
	t.Parallel()
	const operator, customer = "key-of-the-operator", "key-of-the-game"
	ctx, chain, in := t.Context(), startChain(t, devchain.Options{}), newInstance(t)
	wallet, err := chain.NewWallet(ctx, devchain.V07, 1)
	check(t, err)
	for _, sponsor := range []int{0, 1, 1} {
		_, err := sendAt(t, chain, time.Now(), devchain.Intent{Wallet: wallet, Paymaster: chain.Sponsors[sponsor].Address})
		check(t, err)
	}
	ours, theirs := newInbox(t), newInbox(t)
	first := fmt.Sprintf("api_key: %s\nwebhook: %s\nwebhook_secret: secret\nwatch: [%s", operator, ours.url, chain.Sponsors[0].Address)
	config := writeFile(t, "opscope.yaml", first+"]")
	save := func(text string) { check(t, os.WriteFile(config, []byte(text), 0o600)) }
	run := in.run("--rpc", chain.URL(), "--from-block", "0", "--only-mine", "--watch-interval", "200ms", "--config", config)
	answers := func(key, query, want string) {
		t.Helper()
		run.eventually(func() error {
			response, err := in.post(ctx, query, nil, "X-API-Key", key)
			if err != nil {
				return err
			}
			defer response.Body.Close()
			body, _ := io.ReadAll(response.Body)
			return holds(string(body), want)
		})
	}
	const count = "{ userOperations { totalCount } }"
	answers(operator, count, `"totalCount":1`)
	answers(customer, count, "UNAUTHENTICATED")

	// The second paymaster's history is fetched, and counts for the project's cap.
	printed(t, "alerts", "silence", "--data", in.data, "--kind", "cap-passed", "--for", "1h")
	const more = ", %s]\nworkers: 2\nprojects: [{name: game, wallets: %s, api_keys: [%s], cap_per_month: 2 operations}]\n" +
		"channels: [{name: game, webhook: %q, webhook_secret: secret, projects: game}]\n"
	second := first + fmt.Sprintf(more, chain.Sponsors[1].Address, wallet.Address, customer, theirs.url)
	save(second)
	answers(customer, count, `"totalCount":3`)
	check(t, holds(run.log(), "need a restart: workers"))
	answers(customer, `{ alerts(where: {kind: "cap-passed"}) { nodes { silencedUntil } } }`, `"silencedUntil":"2`)
	for _, route := range []string{"/metrics", "/rpc/31337", "/sql/query", "/sql/views"} {
		request, err := http.NewRequestWithContext(ctx, http.MethodPost, "http://"+in.listen+route, nil)
		check(t, err)
		request.Header.Set("X-API-Key", customer)
		response, err := http.DefaultClient.Do(request)
		check(t, err)
		if check(t, response.Body.Close()); response.StatusCode != http.StatusForbidden {
			t.Errorf("%s answers a project's key with %s", route, response.Status)
		}
	}

	// Neither a broken file nor an empty one changes anything.
	for text, want := range map[string]string{second + "wach: none": `unknown key \"wach\"`, "watch: " + wallet.Address.Hex(): "would open the API"} {
		save(text)
		run.eventually(func() error { return holds(run.log(), want) })
	}
	run.eventually(func() error { return holds(ours.messages(), "bad-config firing") })
	answers(customer, count, `"totalCount":3`)
	if strings.Contains(ours.messages()+theirs.messages(), "cap-passed") {
		t.Errorf("a silenced alert was sent: %s and %s", ours.messages(), theirs.messages())
	}
	id := in.sql("SELECT id FROM silences")[0]["id"].(string)
	check(t, holds(strings.Join(printed(t, "alerts", "silences", "--data", in.data), ""), id))
	printed(t, "alerts", "unsilence", id, "--data", in.data)
	run.eventually(func() error { return holds(theirs.messages(), "cap-passed firing game") })
	if strings.Contains(theirs.messages(), "bad-config") {
		t.Errorf("the customer's channel got %s", theirs.messages())
	}

	// A key that is withdrawn loses its subscriptions too.
	stream, err := in.post(ctx, "subscription { changes { cursor } }", nil, "X-API-Key", customer, "Accept", "text/event-stream")
	check(t, err)
	defer stream.Body.Close()
	save(strings.Replace(second, customer, "", 1))
	events, _ := io.ReadAll(stream.Body)
	check(t, holds(string(events), "id: "))
	answers(customer, count, "UNAUTHENTICATED")
	run.eventually(func() error { return holds(ours.messages(), "bad-config resolved") })

	readings := strings.Count(run.log(), "was read again")
	check(t, run.cmd.Process.Signal(syscall.SIGHUP))
	run.eventually(func() error { return holds(fmt.Sprint(strings.Count(run.log(), "was read again") > readings), "true") })
}
