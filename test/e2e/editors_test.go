package e2e

import (
	"context"
	"fmt"
	"net/url"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/opscope/opscope/test/kit/devchain"
)

const editorsKey = "key-of-the-editors"

func TestAnAnalystAndADeveloperDoTheirJobs(t *testing.T) {
	t.Parallel()
	chain, in := startChain(t, devchain.Options{Seed: 8}), newInstance(t)
	check(t, chain.History(t.Context(), 5, 30))
	run := in.follow(chain)
	run.stop(os.Interrupt)
	run = in.run("--rpc", chain.URL(), "--sql-key", editorsKey)
	run.eventually(func() error { return holds(run.log(), "opscope is at") })
	b := startBrowser(in, run)
	b.resize(1280)
	var cancel func()
	b.ctx, cancel = context.WithTimeout(b.ctx, 2*patience) // a wait for an element has no limit of its own
	defer cancel()

	b.open("/playground")
	b.has("main", "This opscope needs a key")
	b.press("", "Key")
	b.do(chromedp.SendKeys("[type=password]", editorsKey+"\r"))
	b.has(".graphiql-status-bar", "types")
	b.mu.Lock()
	b.errors = nil // the requests without a key were refused
	b.mu.Unlock()

	for _, width := range []int{1280, 390} {
		b.resize(width)
		analystsJob(b, sentTo(chain))
		developersJob(b, chain)
		b.quiet()
	}
	everyExampleIsChartedOrNot(b)

	same(t, "the key in localStorage", evaluate[bool](b,
		fmt.Sprintf("JSON.stringify(localStorage).includes(%q)", editorsKey)), false)
	b.press("", "Forget key")
	b.has("main", "SQL needs a key of its own")
}

func analystsJob(b *browser, sent records) {
	t := b.in.t
	b.openSQL("")
	same(t, "the first view", evaluate[string](b, `document.querySelector("summary").innerText`), "user_operations")
	b.do(chromedp.SendKeys(".sql-views input", "distinct senders"))
	b.has(".sql-views", "active_wallets UInt64 The exact number of distinct senders")

	// A draft, with completion, outlasts a reload, another page and an example.
	const draft = "SELECT count() FROM user_operations WHERE block_time"
	b.do(click(".cm-content"))
	b.do(chromedp.KeyEvent("a", chromedp.KeyModifiers(chromedp.ModifierCtrl)))
	complete := func(typed, name, meaning string) {
		b.do(chromedp.KeyEvent(typed))
		b.has(".cm-content", typed)
		b.has(".cm-completionInfo", meaning)
		evaluate[bool](b, `document.querySelector(".cm-tooltip-autocomplete [aria-selected]")
			.dispatchEvent(new MouseEvent("mousedown", {bubbles: true}))`)
		b.has(".cm-content", name)
	}
	complete("SELECT count() FROM user_op", "user_operations", "One row per operation")
	complete(" WHERE block_ti", draft, "in UTC")
	b.do(chromedp.Reload())
	b.has(".cm-content", draft)
	b.open("/healthz")
	evaluate[bool](b, "history.back(), true")
	b.has(".cm-content", draft)
	b.enter("Examples", "Who pays for gas")
	b.has(".cm-content", "payment_type")
	b.press("", "Undo")
	b.has(".cm-content", draft)

	// What is pasted from Dune or a document finds its rows.
	paymaster := sent.where(sponsored)[0].Paymaster
	paid := len(sent.where(func(r devchain.Record) bool { return r.Paymaster == paymaster }))
	b.runSQL(fmt.Sprintf(`SELECT countIf(paymaster = "%[1]s"), countIf(paymaster = ‘%[1]s’),
		countIf(paymaster = “%[1]s”), countIf(substring(paymaster, 1, 10) = %.10[1]s),
		'it’s 0xa9059cbb', bitAnd(7, 0xffffffff) -- ‘0xa9059cbb’
		FROM "user_operations"`, paymaster.Hex()))
	b.has(".sql-table tbody", fmt.Sprintf("%[1]d %[1]d %[1]d %[1]d it’s 0xa9059cbb 7", paid))
	b.has(".cm-content", "-- ‘0xa9059cbb’")

	// A chart's settings outlast a run, and travel in the link.
	b.runSQL(`SELECT toDate(block_time) AS day, paymaster, success,
		sum(actual_gas_cost_coins) AS spend, count() AS n FROM user_operations GROUP BY ALL`)
	b.do(visible(`canvas[aria-label^="spend by day, paymaster"]`))
	b.do(click("[aria-label=Values] [name=n]"))
	const chosen = `canvas[aria-label^="spend, n by day, paymaster"]`
	b.press("", "Run")
	b.do(visible(chosen))
	link := evaluate[string](b, "location.href")
	evaluate[bool](b, "sessionStorage.removeItem('opscope-sql-draft'), localStorage.clear(), true")
	b.do(chromedp.Navigate("about:blank"), chromedp.Navigate(link))
	b.has(".cm-content", "GROUP BY ALL")
	b.press("", "Run")
	b.do(visible(chosen))
	b.accessible()
}

func everyExampleIsChartedOrNot(b *browser) {
	b.runSQL("SELECT count() FROM user_operations WHERE sender = 0x0")
	b.has("[aria-label=Error]", "hashes and selectors in single quotes")
	b.runSQL("SELECT toDateTime('2026-01-01') + 3600 * number AS time, number AS n FROM numbers(9)")
	b.run.eventually(func() error { // an axis of time that cannot read its times draws no line
		return holds(evaluate[string](b, `(() => {
			const canvas = document.querySelector("canvas");
			const pixels = canvas?.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data ?? [];
			return pixels.some((blue, i) => i % 4 == 2 && blue - pixels[i - 2] > 150) ? "a line" : "nothing";
		})()`), "a line")
	})
	charts := 0
	titles := evaluate[[]string](b, `[...document.querySelector("[aria-label=Examples]")].map((o) => o.text)`)
	for _, title := range titles[1:] {
		b.enter("Examples", title)
		b.press("", "Run")
		b.has("[aria-label=Result]", "row")
		same(b.in.t, title, evaluate[string](b, `document.querySelector(".sql-chart .state")?.innerText ?? ""`), "")
		charts += evaluate[int](b, `document.querySelectorAll("canvas").length`)
	}
	same(b.in.t, "several examples have a chart", charts > 5, true)
}

func developersJob(b *browser, chain *devchain.Chain) {
	const run, answer = ".graphiql-execute-button-primary", ".graphiql-response"
	one := sentTo(chain)[0]
	b.open("/playground#%s", url.Values{
		"query":     {"query ($hash: Hash!) { userOperation(hash: $hash) {\nactualGasCos\n} }"},
		"variables": {fmt.Sprintf(`{"hash": %q}`, one.Hash)},
	}.Encode())
	b.has(".graphiql-status-bar", "types")
	b.has(".graphiql-query-editor", "actualGasCos")
	b.do(click(".graphiql-query-editor .view-lines")) // single lines are drawn anew at any moment
	b.do(chromedp.KeyEvent(kb.End, chromedp.KeyModifiers(chromedp.ModifierCtrl)), chromedp.KeyEvent(kb.ArrowUp+kb.End))
	b.do(visible(".squiggly-error")) // so the worker has the schema
	b.do(chromedp.KeyEvent(" ", chromedp.KeyModifiers(chromedp.ModifierCtrl)))
	b.has(".suggest-widget.visible", "actualGasCost")
	b.do(click(`.suggest-widget [aria-label^="actualGasCost,"]`), click(run))
	b.has(answer, one.ActualGasCost.String())
	b.accessible()

	b.enter("Examples", "New operations, live")
	b.has(".graphiql-execute-button", "Live")
	b.do(click(run), visible(`[aria-label="Stop operation"]`))
	var live []string
	b.run.eventually(func() error { // the page does not show when the server has the subscription
		sent, err := sendAt(b.in.t, chain, time.Now(), devchain.Intent{Wallet: one.Wallet})
		check(b.in.t, err)
		live = append(live, sent[0].Hash.Hex()[:12])
		shown := evaluate[string](b, fmt.Sprintf("document.querySelector(%q).textContent", answer))
		if !slices.ContainsFunc(live, func(hash string) bool { return strings.Contains(shown, hash) }) {
			return fmt.Errorf("none of %v is in %s", live, shown)
		}
		return nil
	})
}

// A plain string would be searched for as text too, and be found in the editors' style elements.
func click(css string) chromedp.Action[chromedp.Void] { return chromedp.Click(chromedp.CSS(css)) }
func visible(css string) chromedp.Action[chromedp.Void] {
	return chromedp.WaitVisible(chromedp.CSS(css))
}

// has waits until an element has this text.
func (b *browser) has(selector, want string) {
	b.in.t.Helper()
	b.run.eventually(func() error {
		got, err := chromedp.Run(b.ctx, chromedp.Evaluate[string](
			fmt.Sprintf(`document.querySelector(%q)?.innerText ?? ""`, selector)))
		if err != nil {
			return err
		}
		return holds(strings.Join(strings.Fields(got), " "), want)
	})
}
