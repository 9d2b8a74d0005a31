package e2e

import (
	"fmt"
	"math/big"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"
	"github.com/shopspring/decimal"

	"github.com/opscope/opscope/test/kit/devchain"
)

const markup = `<img src=x onerror=alert(1)><b>bold</b>`

// office is two chains with a few operations, two watched paymasters that are low, and a browser.
type office struct {
	*browser
	chain, other *devchain.Chain
	// Of one wallet: an operation whose app reverted, and one whose paymaster's postOp did.
	refused, unpaid devchain.Record
}

func lower(address common.Address) string { return strings.ToLower(address.Hex()) }
func failed(r devchain.Record) bool       { return !r.Success }

func paidBy(paymaster devchain.Contract) func(devchain.Record) bool {
	return func(r devchain.Record) bool { return r.Paymaster == paymaster.Address }
}

func (rs records) coins() decimal.Decimal { return decimal.RequireFromString(rs.cost()).Shift(-18) }

func newOffice(t *testing.T) *office {
	ctx, in := t.Context(), newInstance(t)
	chain, other := startChain(t, devchain.Options{Seed: 8}), startChain(t, devchain.Options{Seed: 9, ChainID: 31338})
	// Each row of a table is several links to follow, so there are few.
	for _, c := range []*devchain.Chain{chain, other} {
		early, err := c.NewWallet(ctx, devchain.V07, 2)
		check(t, err)
		play := []devchain.Call{devchain.Play(c.Apps[0], 1)}
		_, err = sendAt(t, c, time.Now().AddDate(0, 0, -2),
			devchain.Intent{Wallet: early}, devchain.Intent{Wallet: early, Paymaster: c.Sponsors[0].Address, Calls: play})
		check(t, err)
	}
	wallet, err := chain.NewWallet(ctx, devchain.V07, 1)
	check(t, err)
	var tokens *big.Int
	check(t, chain.Read(ctx, &tokens, chain.Token, "balanceOf", wallet.Address))
	by := func(paymaster devchain.Contract, call devchain.Call) devchain.Intent {
		return devchain.Intent{Wallet: wallet, Paymaster: paymaster.Address, Calls: []devchain.Call{call}}
	}
	mined, err := sendAt(t, chain, time.Now(),
		by(chain.Sponsors[0], devchain.Fail(chain.Apps[0], markup)),
		by(chain.Sponsors[0], devchain.Play(chain.Apps[0], 1)),
		by(chain.Sponsors[1], devchain.Play(chain.Apps[0], 2)))
	check(t, err)
	// With no token left, the paymaster cannot take its charge.
	ops, err := chain.Build(ctx, by(chain.TokenPaymaster, chain.Transfer(chain.Operator, tokens)))
	check(t, err)
	ops[0].ExpectSuccess = false
	unpaid, err := chain.SendBundle(ctx, devchain.Bundle{Operations: ops})
	check(t, err)

	prices := "date,coin,price\n"
	for day := -5; day <= 1; day++ {
		date := time.Now().UTC().AddDate(0, 0, day).Format(time.DateOnly)
		prices += fmt.Sprintf("%s,31337,2000\n%s,31338,2000\n", date, date)
	}
	policy := "  - {address: %s, chain_id: 31337, min_balance: 5, wallet_share: off, burn_spike: off, failure_rate: off%s}\n"
	config := "paymasters:\n" +
		fmt.Sprintf(policy, chain.Sponsors[0].Address, ", cap_per_wallet_day: 1 operations") +
		fmt.Sprintf(policy, chain.Sponsors[1].Address, "") +
		fmt.Sprintf("projects:\n  - {name: racing, contracts: [%s], cap_per_month: 40 operations}\n", chain.Apps[0].Address)
	run := in.run("--rpc", chain.URL(), "--rpc", other.URL(), "--from-block", "0", "--watch-interval", "1s",
		"--config", writeFile(t, "opscope.yaml", config), "--prices", writeFile(t, "prices.csv", prices),
		"--labels", writeFile(t, "labels.csv", fmt.Sprintf("address,name\n%s,%s\n", chain.Sponsors[0].Address, markup)))
	in.catchUp(run, chain, other)
	return &office{startBrowser(in, run), chain, other, mined[0], unpaid[0]}
}

func TestTheDashboardsJobs(t *testing.T) {
	t.Parallel()
	o := newOffice(t)
	for i, width := range []int{desktop, phone} {
		o.resize(width)
		o.topUp(o.chain.Sponsors[i])
		o.answerACustomer()
		o.closeTheBooks(o.chain.Sponsors[i])
		o.narrowTheList()
	}
	same(t, "images made of strangers' text", evaluate[int](o.browser, `document.querySelectorAll("main img").length`), 0)
	o.quiet()
	o.aBadLinkGetsOneMessage()
	o.everyPageIsAccessible()
	o.everyFigureLeadsToItsList()
}

// topUp is the operator on call, who sends what the page says, as the page says it.
func (o *office) topUp(paymaster devchain.Contract) {
	t := o.in.t
	o.open("/")
	o.shows("Needs attention", "Critical: low balance", "depositTo(", "Critical: cap passed", markup)
	o.open("/paymasters/31337/%s", paymaster.Address)
	o.shows("Needs attention", "Critical: low balance")
	same(t, "green deposits", evaluate[int](o.browser, `document.querySelectorAll("main .good").length`), 0)

	// The amount, the EntryPoint and the calldata of the first deposit.
	told := evaluate[[]string](o.browser, `[...document.querySelectorAll(".top-up[open] [data-copies]")].map((e) => e.dataset.copies)`)
	o.open("/alerts?paymaster=%s", paymaster.Address)
	o.shows("Open alerts", "Send "+told[0]+" ETH")
	_, err := o.chain.Transact(t.Context(), devchain.Call{
		Value: decimal.RequireFromString(told[0]).Shift(18).BigInt(),
		To:    common.HexToAddress(told[1]),
		Data:  hexutil.MustDecode(told[2]),
	})
	check(t, err)
	o.shows("Resolved alerts", "1 in all", "Was critical", "Low balance", told[1])

	o.open("/paymasters/31337/%s", o.chain.Sponsors[0].Address)
	o.press("", "Caps")
	o.shows("Caps", "Passed: ", "racing")
	o.shows("Broken policies", lower(o.refused.Sender))
	o.open("/paymasters/31337/%s/caps", o.chain.Sponsors[2].Address)
	o.shows("Caps", "It has no caps")
}

// answerACustomer is the support engineer, who is given only the owner's address.
func (o *office) answerACustomer() {
	own := sentTo(o.chain).where(func(r devchain.Record) bool { return r.Sender == o.refused.Sender })
	o.open("/")
	o.search(o.refused.Owner.Hex())
	o.shows("Results", "A wallet that this address owns")
	o.press("Results", lower(o.refused.Sender))
	o.lists("History", own)
	o.shows("Who paid for it", own.where(paidBy(o.chain.Sponsors[0])).cost()+" wei")
	o.addFilter("Outcome", "Failed")
	o.lists("History", own.where(failed))
	o.press("History", o.refused.Hash.Hex())
	o.shows("", "Its call reverted", markup, o.refused.ActualGasCost.String()+" wei")
	evaluate[bool](o.browser, "history.back(), true")
	o.press("History", o.unpaid.Hash.Hex())
	o.shows("", "is the cause, and not the app")

	o.open("/search?q=%s", o.refused.EntryPoint)
	o.shows("Results", "An EntryPoint")
}

// closeTheBooks is the finance person, who reads a statement and takes the operations behind it along.
func (o *office) closeTheBooks(paymaster devchain.Contract) {
	t, month := o.in.t, o.refused.Block.Time.Format("2006-01")
	billed := sentTo(o.chain).where(paidBy(paymaster)).where(func(r devchain.Record) bool {
		return r.Block.Time.Format("2006-01") == month
	})
	o.open("/paymasters/31337/%s/statements", paymaster.Address)
	o.enter("Month", month)
	o.do(chromedp.Reload())
	cents := decimal.Zero
	for _, line := range billed.groups(func(r devchain.Record) string {
		return fmt.Sprint(len(r.Calls) > 0 && r.Calls[0].To == o.chain.Apps[0].Address)
	}) {
		cents = cents.Add(line.coins().Mul(decimal.NewFromInt(2000)).Round(2))
	}
	o.shows("Statement for "+month, "Partial", fmt.Sprintf(
		"Total %d %d %s ETH $%s ", len(billed), len(billed.where(failed)), billed.coins(), cents.StringFixed(2)))

	evaluate[bool](o.browser, `document.querySelector("tfoot .figure").click(), true`)
	o.shows("Operations", fmt.Sprintf("%d in all", len(billed)))
	name, rows := o.exports("Operations")
	sum := decimal.Zero
	for _, row := range rows {
		sum = sum.Add(decimal.RequireFromString(row["gas_cost_wei"]))
	}
	same(t, "the file", []any{len(rows), sum.String()}, []any{len(billed), billed.cost()})
	check(t, holds(name, "operations-chain-31337-paymaster-"+lower(paymaster.Address)[:10]+"-"+month+"-01-to-"))
}

// narrowTheList is the analyst, whose view must survive reload and Back.
func (o *office) narrowTheList() {
	all, app := sentTo(o.chain, o.other), o.chain.Apps[0].Address
	paid := all.where(paidBy(o.chain.Sponsors[0]))
	today := o.refused.Block.Time.Format(time.DateOnly)
	ofToday := paid.where(func(r devchain.Record) bool { return r.Block.Time.Format(time.DateOnly) == today })
	o.open("/operations")
	o.addFilter("Paymaster", o.chain.Sponsors[0].Address.Hex())
	o.lists("Operations", paid)
	o.enter("Range", "Other dates…")
	o.enter("First day", today)
	o.enter("Last day", today)
	o.press("", "Apply")
	o.lists("Operations", ofToday)
	o.do(chromedp.Reload())
	o.shows("", today+", UTC", "Paymaster "+markup)
	o.lists("Operations", ofToday)
	o.enter("Range", "Last 7 days")
	o.shows("", time.Now().UTC().AddDate(0, 0, -7).Format(time.DateOnly)+" to now")
	o.press("", "Remove the filter Paymaster")
	o.shows("Operations", fmt.Sprintf("%d in all", len(all)))
	evaluate[bool](o.browser, "history.back(), true")
	o.lists("Operations", paid)

	// One app is one row across chains, and its page keeps the filter that the row had.
	o.open("/apps?paymaster=%s&sort=FAILED_OPERATIONS", o.chain.Sponsors[0].Address)
	o.shows("Apps", lower(app), "Failed ↓")
	same(o.in.t, "its rows", evaluate[int](o.browser, fmt.Sprintf(`document.querySelectorAll("a[title='%s']").length`, lower(app))), 1)
	o.press("Apps", lower(app))
	o.lists("Operations", paid.where(func(r devchain.Record) bool { return len(r.Calls) > 0 && r.Calls[0].To == app }))
}

func (o *office) aBadLinkGetsOneMessage() {
	for _, link := range [][2]string{
		{"/operations?chain=abc", "one that is indexed here"},
		{"/paymasters/31337/0x12", "40 hex digits"},
		{"/?since=soon", "a date such as"},
		{"/apps?project=none", "The projects are racing, other"},
		{"/operations?after=x", "endCursor"},
	} {
		o.open("%s", link[0])
		o.complains(link[1])
	}
}

// pages has one of each kind.
func (o *office) pages() []string {
	paymaster := "/paymasters/31337/" + lower(o.chain.Sponsors[0].Address)
	return []string{
		"/", "/alerts?chain=31337", "/paymasters", "/paymasters/spend", "/bills", "/operations?success=false", "/deployments",
		"/wallets?paymaster=" + lower(o.chain.Sponsors[1].Address), "/apps?chain=31337", "/factories", "/bundlers",
		"/bundlers/reverted", "/search?q=img",
		paymaster, paymaster + "/operations", paymaster + "/ledger", paymaster + "/caps",
		paymaster + "/gate?range=all", "/wallets/delegations",
		paymaster + "/statements?chains=all&month=" + o.refused.Block.Time.Format("2006-01"),
		"/paymasters/31337/" + lower(o.chain.TokenPaymaster.Address) + "/spend?gas=app",
		"/operations/" + o.unpaid.Hash.Hex(), "/bundles/" + o.refused.TxHash.Hex(), "/wallets/" + lower(o.refused.Sender),
		"/apps/all/" + lower(o.chain.Apps[0].Address) + "?success=false",
	}
}

// visit follows a link within the page, which is quicker than loading it.
func (b *browser) visit(link string) {
	b.in.t.Helper()
	evaluate[bool](b, callOf(`(link) => {
		const anchor = document.body.appendChild(Object.assign(document.createElement("a"), { href: link }));
		anchor.click();
		anchor.remove();
		return true;
	}`, link))
	b.shows("")
}

func (o *office) everyPageIsAccessible() {
	for scheme, width := range map[string]int{"light": desktop, "dark": phone} {
		o.resize(width)
		o.prefer(scheme)
		o.open("/")
		for _, page := range o.pages() {
			o.visit(page)
			o.accessible()
		}
	}
}

func (o *office) everyFigureLeadsToItsList() {
	type figure struct{ Link, Count, Wei string }
	byLink := map[string][]figure{}
	o.resize(desktop)
	for _, page := range o.pages() {
		o.visit(page)
		for _, f := range evaluate[[]figure](o.browser, `[...document.querySelectorAll(".figure")].map((a) => {
			const link = new URL(a.href);
			link.searchParams.sort();
			return { link: link.href, count: a.dataset.count, wei: a.querySelector("[title]")?.title };
		})`) {
			if f.Count != "" || f.Wei != "" { // the rest are dollars, which link as their coins do
				byLink[f.Link] = append(byLink[f.Link], f)
			}
		}
	}
	if len(byLink) < 80 {
		o.in.t.Errorf("only %d links were found", len(byLink))
	}
	for link, figures := range byLink {
		o.visit(link)
		o.until(`(figures) => {
			const total = document.querySelector(".total")?.innerText.replace(/\D/g, "");
			const cost = document.querySelector("[aria-label=Totals] [title]")?.title ?? "0 wei";
			const wrong = figures.find(({ Count, Wei }) => (Count ? total !== Count : cost !== Wei));
			return wrong ? JSON.stringify(wrong) + " leads to " + [total, cost] : "";
		}`, figures)
	}
}
