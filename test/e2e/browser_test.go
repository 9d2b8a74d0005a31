package e2e

import (
	"context"
	"encoding/csv"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"strings"
	"sync"

	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"
)

// browser is a tab on one instance. It keeps what the console complains of.
type browser struct {
	ctx context.Context
	in  *instance
	run *process

	mu     sync.Mutex
	errors []string
}

func startBrowser(in *instance, run *process) *browser {
	path, err := exec.LookPath("chromium")
	if err != nil {
		path, err = exec.LookPath("google-chrome")
	}
	if err != nil && os.Getenv("CI") != "true" {
		in.t.Skip("Chromium is not installed")
	}
	check(in.t, err)
	allocator, stop := chromedp.NewExecAllocator(
		context.Background(),
		append(
			chromedp.DefaultExecAllocatorOptions[:],
			chromedp.ExecPath(path),
			chromedp.Flag("disable-component-update", true),
			chromedp.WSURLReadTimeout(patience),
		)...)
	in.t.Cleanup(stop)
	b := &browser{in: in, run: run}
	b.ctx, stop = chromedp.NewContext(allocator)
	in.t.Cleanup(stop)
	messages := chromedp.Console(b.ctx)
	go func() {
		for message, err := range messages {
			if err != nil {
				return
			}
			b.mu.Lock()
			b.errors = append(b.errors, message.Text+" at "+message.URL)
			b.mu.Unlock()
		}
	}()
	return b
}

func (b *browser) do(actions ...chromedp.Action[chromedp.Void]) {
	b.in.t.Helper()
	check(b.in.t, chromedp.Do(b.ctx, actions...))
}

func (b *browser) open(format string, args ...any) {
	b.do(chromedp.Navigate("http://" + b.in.listen + fmt.Sprintf(format, args...)))
}

// until tries a script until it gives the empty string. Any other says what is lacking.
func (b *browser) until(script string, args ...any) {
	b.in.t.Helper()
	b.run.eventually(func() error {
		lacking, err := chromedp.Run(b.ctx, chromedp.Evaluate[string](callOf(script, args...)))
		if err == nil && lacking != "" {
			err = errors.New(lacking)
		}
		return err
	})
}

func callOf(function string, args ...any) string {
	list, _ := json.Marshal(append([]any{}, args...)) // they are strings and numbers
	return fmt.Sprintf("(%s)(...%s)", function, list)
}

func inPanel(panel, selector string) string {
	if panel == "" {
		return "body " + selector
	}
	return fmt.Sprintf("section[aria-label=%q] %s", panel, selector)
}

// shows waits until all panels have loaded, and one has these words or titles. "" stands for the whole page.
func (b *browser) shows(panel string, want ...string) {
	b.in.t.Helper()
	b.until(`(selector, want) => {
		const panel = document.querySelector(selector), trouble = document.querySelector("[aria-busy=true], [role=alert]");
		if (trouble || !panel) return selector + " is not ready: " + trouble?.innerText;
		const titles = [...panel.querySelectorAll("[title]")].map((e) => e.title);
		const got = [panel.innerText, ...titles].join(" ").replace(/\s+/g, " ");
		const lacking = want.find((text) => !got.includes(text));
		return lacking === undefined ? "" : selector + " lacks " + lacking + ": " + got;
	}`, inPanel(panel, ""), append([]string{}, want...))
}

// complains waits until the page has just one message of failure in sight, with these words.
func (b *browser) complains(want string) {
	b.in.t.Helper()
	b.until(`(want) => {
		const all = [...document.querySelectorAll("[role=alert]")].filter((e) => e.checkVisibility()).map((e) => e.innerText);
		return all.length === 1 && all[0].includes(want) ? "" : "the messages are " + JSON.stringify(all) + ", want " + want;
	}`, want)
}

// press focuses and clicks the first visible link, button or summary in a panel whose text or label begins so.
func (b *browser) press(panel, text string) {
	b.in.t.Helper()
	b.until(`(selector, text) => {
		const begins = (e) => [e.innerText, e.ariaLabel, e.title].some((own) => own?.trim().startsWith(text));
		const control = [...document.querySelectorAll(selector)].find((e) => e.checkVisibility() && begins(e));
		if (!control || control.disabled || control.ariaDisabled === "true") return "there is no " + text + " in " + selector;
		control.focus();
		control.click();
		return "";
	}`, inPanel(panel, ":is(a, button, summary)"), text)
}

// enter sets the select or input of that label. An option is chosen by its first words.
func (b *browser) enter(label, text string) {
	b.in.t.Helper()
	b.until(`(label, text) => {
		const field = document.querySelector(":is(select, input)[aria-label=" + JSON.stringify(label) + "]");
		const value = field?.options ? [...field.options].find((option) => option.text.startsWith(text))?.value : text;
		if (!field || value === undefined) return "there is no " + text + " for " + label;
		field.value = value;
		for (const type of ["input", "change"]) field.dispatchEvent(new Event(type, { bubbles: true }));
		return "";
	}`, label, text)
}

func (b *browser) addFilter(title, value string) {
	b.in.t.Helper()
	b.enter("Add a filter", title)
	b.enter(title, value)
	b.press("", "Add")
}

func (b *browser) search(text string) { b.do(chromedp.SendKeys("[type=search]", text+"\r")) }

// lists waits until a panel's rows are these operations, in this order.
func (b *browser) lists(panel string, want records) {
	b.in.t.Helper()
	hashes := []string{}
	for _, r := range want {
		hashes = append(hashes, r.Hash.Hex())
	}
	b.until(`(selector, want) => {
		const got = [...document.querySelectorAll(selector)].map((link) => link.title);
		return got.join() === want.join() ? "" : "it lists " + got + ", want " + want;
	}`, inPanel(panel, "td:first-child a"), hashes)
}

// exports presses an export's button, and returns the name of the file and its rows by their headers.
func (b *browser) exports(title string) (name string, rows []map[string]string) {
	b.in.t.Helper()
	evaluate[bool](b, `{
		window.saved = null;
		URL.createObjectURL = (blob) => ((window.blob = blob), "blob:");
		HTMLAnchorElement.prototype.click = function () {
			if (this.download) blob.text().then((text) => (window.saved = [this.download, text]));
			else HTMLElement.prototype.click.call(this);
		};
		true;
	}`)
	b.press("", "Export "+title)
	b.until(`() => (window.saved ? "" : "no file: " + document.querySelector("header .bad")?.innerText)`)
	saved := evaluate[[]string](b, "window.saved")
	lines, err := csv.NewReader(strings.NewReader(saved[1])).ReadAll()
	check(b.in.t, err)
	for _, line := range lines[1:] {
		row := map[string]string{}
		for i, cell := range line {
			row[lines[0][i]] = cell
		}
		rows = append(rows, row)
	}
	return saved[0], rows
}

const desktop, phone = 1280, 390

func (b *browser) resize(width int) { b.do(chromedp.EmulateViewport(int64(width), 800)) }

// prefer sets the colour scheme: light or dark.
func (b *browser) prefer(scheme string) {
	features := []*emulation.MediaFeature{{Name: "prefers-color-scheme", Value: scheme}}
	b.do(chromedp.Func(func(ctx context.Context, tab *chromedp.Target) error {
		_, err := cdp.Call(ctx, tab, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{Features: features})
		return err
	}))
}

// accessible fails on what axe-core calls serious or critical, and on a page that is wider than the screen.
func (b *browser) accessible() {
	b.in.t.Helper()
	axe, err := os.ReadFile("../../web/node_modules/axe-core/axe.min.js")
	check(b.in.t, err)
	if !evaluate[bool](b, `"axe" in window`) {
		evaluate[bool](b, string(axe)+";true")
	}
	faults, err := chromedp.Run(b.ctx, chromedp.Evaluate[string](`axe.run({ resultTypes: ["violations"] }).then((result) =>
		result.violations
			.filter(({ impact }) => impact === "serious" || impact === "critical")
			.map(({ id, nodes: [first] }) => id + ": " + first.html + first.failureSummary)
			.concat(document.documentElement.scrollWidth > innerWidth ? ["it is wider than the screen"] : [])
			.map((fault) => location.pathname + ": " + fault)
			.join("\n"))`, chromedp.EvalAwaitPromise))
	check(b.in.t, err)
	same(b.in.t, "faults of access", faults, "")
}

// quiet fails if the console has had any message.
func (b *browser) quiet() {
	b.in.t.Helper()
	b.mu.Lock()
	defer b.mu.Unlock()
	same(b.in.t, "the console", strings.Join(b.errors, "\n"), "")
}
