package e2e

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"net/url"
	"os"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/chromedp/chromedp"

	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/internal/store/engine"
	"github.com/opscope/opscope/test/kit/devchain"
)

func evaluate[T any](b *browser, script string) T {
	b.in.t.Helper()
	value, err := chromedp.Run(b.ctx, chromedp.Evaluate[T](script))
	check(b.in.t, err)
	return value
}

// openSQL follows a shared link.
func (b *browser) openSQL(query string) {
	b.do(chromedp.Navigate("about:blank"))
	b.open("/sql#query=%s", url.QueryEscape(query))
	b.shows("Views", "user_operations")
}

func (b *browser) runSQL(query string) {
	b.openSQL(query)
	b.do(chromedp.Click(".sql .primary"))
}

// postSQL asks as the page does, and returns the answer or what kept it from coming.
func (in *instance) postSQL(ctx context.Context, host, key, query string) string {
	body, _ := json.Marshal(object{"query": query})
	address := "http://" + in.listen + "/sql/query"
	request, _ := http.NewRequestWithContext(ctx, http.MethodPost, address, strings.NewReader(string(body)))
	request.Host = host
	request.Header.Set("X-API-Key", key)
	request.Header.Set("Content-Type", "application/json")
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		return err.Error()
	}
	defer response.Body.Close()
	text, _ := io.ReadAll(response.Body)
	return string(text)
}

func holds(text, want string) error {
	if !strings.Contains(text, want) {
		return fmt.Errorf("want %q in %.400s", want, text)
	}
	return nil
}

func TestTheSQLPageOnlyReads(t *testing.T) {
	ctx, chain, in := t.Context(), startChain(t, devchain.Options{Seed: 8}), newInstance(t)
	check(t, chain.History(ctx, 3, 12))
	sent := sentTo(chain)
	run := in.follow(chain)
	b := startBrowser(in, run)

	check(t, holds(in.postSQL(ctx, in.listen, "", "SELECT 1"), "UNAUTHENTICATED"))
	b.open("/sql")
	b.shows("", "SQL needs a key of its own")
	link := regexp.MustCompile(`http://\S+#token=(\w+)`).FindStringSubmatch(run.log())
	token := link[1]
	b.do(chromedp.Navigate(link[0]))
	b.shows("Views", "user_operations")
	same(t, "the address after the link", evaluate[string](b, "location.href"), "http://"+in.listen+"/sql")

	const markup = `<img src=x onerror=alert(1)><b>bold</b>`
	b.openSQL(fmt.Sprintf(
		"SELECT '%s' AS `<b>name</b>`, '=1+1' AS f, count() AS n, sum(actual_gas_cost) AS wei, currentUser() AS who "+
			"FROM user_operations", markup))
	same(t, "a link has run its query", evaluate[bool](b, `document.querySelector(".sql .primary").innerText != "Run" ||
		performance.getEntriesByType("resource").some((entry) => entry.name.endsWith("/sql/query"))`), false)
	b.do(chromedp.Click(".sql .primary"))
	b.shows("Result", "<b>name</b>", fmt.Sprintf("%s =1+1 %d %s analyst", markup, len(sent), sent.cost()))
	same(t, "elements", evaluate[int](b, `document.querySelectorAll("main img, main b").length`), 0)
	evaluate[bool](b, `URL.createObjectURL = (blob) => (blob.text().then((text) => window.saved = text), "#"),
		HTMLAnchorElement.prototype.click = () => {}, true`)
	b.do(chromedp.Click(`[aria-label=Result] header button`))
	run.eventually(func() error {
		return holds(evaluate[string](b, `window.saved ?? ""`), fmt.Sprintf(`"'=1+1",%d,%s,`, len(sent), sent.cost()))
	})
	cookbook, err := os.ReadFile("../../docs/cookbook.md")
	check(t, err)
	same(t, "examples (run make generate)",
		evaluate[int](b, `document.querySelector("[aria-label=Examples]").length - 1`),
		strings.Count(string(cookbook), "```sql\n"))
	b.runSQL("SELECT number FROM numbers(1e12)")
	b.shows("Result", "cut after 10,000 rows")
	b.press("", "Forget key")
	b.has("main", "SQL needs a key of its own")
	b.do(chromedp.Navigate(link[0]))
	b.shows("Views", "user_operations")
	b.mu.Lock()
	isOfKeyForm := func(text string) bool { return regexp.MustCompile(`401|^\[DOM\]`).MatchString(text) }
	same(t, "the console's errors", strings.Join(slices.DeleteFunc(b.errors, isOfKeyForm), "\n"), "")
	b.mu.Unlock()

	var requests atomic.Int32
	other := httptest.NewServer(http.HandlerFunc(func(http.ResponseWriter, *http.Request) { requests.Add(1) }))
	defer other.Close()
	for _, query := range []string{
		"TRUNCATE TABLE operation_rows",
		"CREATE TABLE mine (n UInt8) ENGINE = Memory",
		fmt.Sprintf("SELECT * FROM file('%s', 'LineAsString')", writeFile(t, "private.txt", "private")),
		fmt.Sprintf("SELECT * FROM url('%s', 'LineAsString')", other.URL),
	} {
		b.runSQL(query)
		b.do(chromedp.WaitVisible("[aria-label=Error], [aria-label=Result]"))
		got := evaluate[string](b, `document.querySelector("[aria-label=Error]")?.innerText ?? "a result"`)
		if !strings.Contains(query, "file(") {
			check(t, holds(got, "Not enough privileges"))
		} else if err := holds(got, "file() is turned off"); err != nil {
			t.Errorf("%s: %v", query, err)
		}
	}
	same(t, "requests by url()", requests.Load(), 0)

	ask := func(query string) string { return in.postSQL(ctx, in.listen, token, query) }
	check(t, holds(ask("SELECT count() FROM user_operations"), fmt.Sprintf(`"rows":[["%d"]]`, len(sent))))
	check(t, holds(ask("SELECT number FROM numbers(10000)"), `"cut":false`))
	check(t, holds(ask("SELECT repeat('x', 1000000) FROM numbers(9)"), `"cut":true`))
	check(t, holds(ask(`SELECT repeat('<"', 400) FROM numbers(60000)`), `"cut":true`))
	if runtime.GOOS == "linux" {
		for _, huge := range []string{
			"repeat('x', 1000000) FROM numbers(600)", "range(50000000), range(50000001)",
			"arrayStringConcat(arrayMap(n -> repeat('x', 1000000), range(300)))",
		} {
			check(t, holds(ask("SELECT "+huge+" SETTINGS max_result_bytes = 0"), "too large for this page"))
		}
	}
	check(t, holds(ask("SELECT throwIf(number = 9000) FROM numbers(9999)"), `"errors"`))
	check(t, holds(in.postSQL(ctx, "other.example", token, "SELECT 1"), "does not answer to that host name"))

	server, err := engine.Open(ctx, engine.Options{Dir: in.data})
	check(t, err)
	defer server.Close()
	writer, err := store.Connect(ctx, store.Options{DSN: server.DSN()})
	check(t, err)
	defer writer.Close()
	const slow = "SELECT sum(sleep(0.1)) FROM numbers(1e9)"
	awaitRunning := func(want string) {
		run.eventually(func() error {
			var got string
			const count = "SELECT toString(count()) FROM system.processes WHERE startsWith(query, 'SELECT sum(sleep')"
			check(t, writer.QueryRow(ctx, count).Scan(&got))
			return holds(got, want)
		})
	}
	leaving, leave := context.WithCancel(ctx)
	defer leave()
	go in.postSQL(leaving, in.listen, token, slow)
	go in.postSQL(leaving, in.listen, token, slow)
	awaitRunning("2")
	check(t, holds(ask("SELECT 1"), "2 queries are running"))
	leave()
	awaitRunning("0")

	outside := newInstance(t)
	serve := []string{"serve", "--listen", outside.listen, "--clickhouse", server.DSN(), "--sql-clickhouse"}
	refused := spawn(t, append(serve, server.DSN())...)
	same(t, "exit code with the writer", refused.wait(), 1)
	check(t, holds(refused.log(), "is not read-only"))
	refused = spawn(t, append(serve, withSetting(t, server.DSN(), "readonly", "2"))...)
	same(t, "exit code with the writer's grants", refused.wait(), 1)
	check(t, holds(refused.log(), "grant it only SELECT"))
	const apiKey, sqlKey = "key-of-the-api", "key-of-the-page"
	keyed := spawn(t, append(serve, server.ReaderDSN(), "--api-key", apiKey, "--sql-key", sqlKey)...)
	keyed.eventually(func() error {
		return holds(outside.postSQL(ctx, outside.listen, sqlKey, "SELECT currentUser()"), `[["analyst"]]`)
	})
	check(t, holds(outside.postSQL(ctx, outside.listen, apiKey, "SELECT 1"), "no right to SQL"))
	check(t, holds(outside.postSQL(ctx, outside.listen, token, "SELECT 1"), "UNAUTHENTICATED"))
	b.in = outside
	b.open("/sql")
	b.shows("", "SQL needs a key of its own")
	b.do(chromedp.SendKeys("[type=password]", sqlKey+"\r"))
	b.shows("Views", "user_operations")
	same(t, "a key or a token in the log", regexp.MustCompile("key-of-the|token=").FindString(keyed.log()), "")
	keyed.stop(os.Interrupt)

	shipped := spawn(t, append(serve, server.ReaderDSN(), "--log-format", "json")...)
	shipped.eventually(func() error { return holds(shipped.log(), "serving") })
	check(t, holds(outside.postSQL(ctx, outside.listen, "", "SELECT 1"), "The SQL page is off"))
	same(t, "a token in the JSON log", strings.Contains(shipped.log(), "token"), false)
}

func withSetting(t *testing.T, dsn, name, value string) string {
	address, err := url.Parse(dsn)
	check(t, err)
	settings := address.Query()
	settings.Set(name, value)
	address.RawQuery = settings.Encode()
	return address.String()
}
