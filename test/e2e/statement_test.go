package e2e

import (
	"encoding/csv"
	"fmt"
	"math/big"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"
	"github.com/shopspring/decimal"

	"github.com/opscope/opscope/test/kit/devchain"
)

// billedMonth is a chain with traffic before, in and after one month, and in the seconds at its ends.
type billedMonth struct {
	chain            *devchain.Chain
	start, end       time.Time
	opening, closing uint64 // the last blocks before the month and of it
	topUp, withdrawn *big.Int
}

func newBilledMonth(t *testing.T) *billedMonth {
	t.Helper()
	ctx, start := t.Context(), monthBefore(130)
	chain := startChain(t, devchain.Options{ChainID: 8453, Seed: 18, Start: start.AddDate(0, 0, -5)})
	m := &billedMonth{
		chain: chain, start: start, end: start.AddDate(0, 1, 0),
		topUp: big.NewInt(700_000_000_000_000_003), withdrawn: big.NewInt(50_000_000_000_000_001),
	}
	// Funding a wallet takes blocks, so all are made beforehand.
	wallets := map[devchain.Version][]*devchain.Wallet{}
	for _, version := range devchain.Versions[:3] {
		for owner := range 2 * len(chain.Paymasters()) {
			wallet, err := chain.NewWallet(ctx, version, owner)
			check(t, err)
			wallets[version] = append(wallets[version], wallet)
		}
	}
	traffic := func(at time.Time, version devchain.Version) uint64 {
		var intents []devchain.Intent
		for _, paymaster := range chain.Paymasters() {
			for _, calls := range [][]devchain.Call{nil, {devchain.Fail(chain.Apps[0], "no")}} {
				wallet := wallets[version][len(intents)]
				intents = append(intents, devchain.Intent{Wallet: wallet, Paymaster: paymaster.Address, Calls: calls})
			}
		}
		records, err := sendAt(t, chain, at, intents...)
		check(t, err)
		return records[0].Block.Number
	}
	move := func(version devchain.Version) {
		_, err := chain.Deposit(ctx, version, chain.Sponsors[0].Address, m.topUp)
		check(t, err)
		_, err = chain.Withdraw(ctx, version, chain.Sponsors[0], m.withdrawn)
		check(t, err)
	}
	versions := devchain.Versions
	move(versions[0])
	m.opening = traffic(m.start.Add(-time.Second), versions[0])
	traffic(m.start, versions[0])
	move(versions[1])
	traffic(m.start.AddDate(0, 0, 15), versions[1])
	m.closing = traffic(m.end.Add(-time.Second), versions[2])
	traffic(m.end, versions[2])
	move(versions[2])
	check(t, chain.Mine(ctx, 200))
	return m
}

func (m *billedMonth) paidBy(paymaster common.Address) records {
	return sentTo(m.chain).where(func(r devchain.Record) bool {
		return r.Paymaster == paymaster && r.Block.Number > m.opening && r.Block.Number <= m.closing
	})
}

// deposits are the first sponsor's, as the EntryPoints tell them.
func (m *billedMonth) deposits(t *testing.T) (want []object) {
	t.Helper()
	paymaster := m.chain.Sponsors[0].Address
	for version, entryPoint := range m.chain.EntryPoints {
		opening, err := m.chain.BalanceOf(t.Context(), version, paymaster, m.opening)
		check(t, err)
		closing, err := m.chain.BalanceOf(t.Context(), version, paymaster, m.closing)
		check(t, err)
		deposit := object{
			"entry_point": hexutil.Encode(entryPoint.Address[:]), "reason": nil,
			"opening": opening.String(), "top_ups": "0", "withdrawals": "0", "closing": closing.String(),
			"charges": m.paidBy(paymaster).where(func(r devchain.Record) bool { return r.Version == version }).cost(),
		}
		if version == devchain.Versions[1] {
			deposit["top_ups"], deposit["withdrawals"] = m.topUp.String(), m.withdrawn.String()
		}
		want = append(want, deposit)
	}
	slices.SortFunc(want, func(a, b object) int {
		return strings.Compare(fmt.Sprint(a["entry_point"]), fmt.Sprint(b["entry_point"]))
	})
	return want
}

func (m *billedMonth) words(paymaster common.Address, more ...string) []string {
	return append([]string{"statement", "--paymaster", paymaster.Hex(), "--month", m.start.Format("2006-01")}, more...)
}

func (m *billedMonth) dailyPrices(usd string) (lines string) {
	for day := m.start; day.Before(m.end); day = day.AddDate(0, 0, 1) {
		lines += day.Format(time.DateOnly) + "," + usd + "\n"
	}
	return lines
}

// hasRows compares the columns that want has.
func hasRows(in *instance, words []string, want ...object) {
	in.t.Helper()
	p := spawn(in.t, append(words, "--data", in.data, "--format", "JSONEachRow")...)
	if code := p.wait(); code != 0 {
		in.t.Fatalf("%v exits with %d", words, code)
	}
	var got []object
	for decoder := exactDecoder(strings.NewReader(p.output())); decoder.More(); {
		var row object
		check(in.t, decoder.Decode(&row))
		picked := object{}
		for column := range want[min(len(got), len(want)-1)] {
			picked[column] = row[column]
		}
		got = append(got, picked)
	}
	same(in.t, strings.Join(words, " "), got, want)
}

func isRefused(in *instance, words []string, reason string) {
	in.t.Helper()
	p := spawn(in.t, append(words, "--data", in.data)...)
	if code := p.wait(); code == 0 || p.output() != "" || !strings.Contains(p.log(), reason) {
		in.t.Errorf("%v exits with %d and says %s%s, want %q", words, code, p.output(), p.log(), reason)
	}
}

func TestAStatementEqualsTheChainsBalancesAtBothEndsOfTheMonth(t *testing.T) {
	t.Parallel()
	m, in := newBilledMonth(t), newInstance(t)
	sponsor, seller := m.chain.Sponsors[0].Address, m.chain.TokenPaymaster.Address
	paid, revenue := m.paidBy(sponsor), new(big.Int)
	for _, r := range m.paidBy(seller) {
		revenue.Add(revenue, r.TokenCharge)
	}
	run := in.follow(m.chain)

	run.eventually(func() error {
		if _, output := in.command(m.words(sponsor)...); !strings.Contains(output, "no price for 6 ") ||
			strings.Contains(output, "unknown") {
			return fmt.Errorf("the table is %s", output)
		}
		return nil
	})
	hasRows(in, m.words(sponsor, "--section", "deposits"), m.deposits(t)...)
	hasRows(in, m.words(sponsor), object{
		"complete": true, "project": "other", "operations": 6, "failed_operations": 3,
		"spend": paid.cost(), "spend_usd": nil, "unpriced_operations": 6,
	})
	hasRows(in, m.words(seller, "--section", "tokens"),
		object{"token": m.chain.Token.Address, "operations": 6, "revenue": revenue.String(), "revenue_usd": nil})
	isRefused(in, m.words(sponsor, "--month", m.end.Format("2006-01")), "the index ends at")
	isRefused(in, m.words(sponsor, "--chain", "1"), "no block is stored")
	isRefused(in, m.words(sponsor, "--month", "2026-13"), "such as 2026-11")

	const query = `query ($paymaster: Address!, $month: String!) { statement(paymaster: $paymaster, month: $month) {
		complete lines { spend }
		deposits { entry_point: entryPoint opening top_ups: topUps withdrawals charges closing reason } } }`
	var got struct{ Statement object }
	in.graphQL(&got, query, object{"paymaster": sponsor, "month": m.start.Format("2006-01")})
	same(t, "GraphQL", got.Statement,
		object{"complete": true, "lines": []object{{"spend": paid.cost()}}, "deposits": m.deposits(t)})
	err := in.tryGraphQL(&got, query, object{"paymaster": sponsor, "month": m.end.Format("2006-01")})
	if !strings.Contains(fmt.Sprint(err), "INCOMPLETE") {
		t.Errorf("an unfinished month gives %v", err)
	}

	t.Run("on the page", func(t *testing.T) {
		b := startBrowser(&instance{t, in.data, in.listen}, run)
		b.open("/paymasters/%d/%s/statements?month=%s", m.chain.ID, sponsor, m.start.Format("2006-01"))
		b.shows("", "no price for 6 ")
		b.exports("Statement")
		_, printed := in.command(m.words(sponsor, "--format", "CSV")...)
		printed, _, _ = strings.Cut(printed, "\nNotes")
		want, err := csv.NewReader(strings.NewReader(printed)).ReadAll()
		check(t, err)
		saved, err := csv.NewReader(strings.NewReader(evaluate[[]string](b, "window.saved")[1])).ReadAll()
		check(t, err)
		same(t, "the download", saved, want)
	})

	run.stop(os.Interrupt)
	coin := writeFile(t, "eth.csv", "date,price\n"+m.dailyPrices("2000"))
	token := writeFile(t, "token.csv", "date,price\n"+m.dailyPrices("3"))
	in.once(m.chain.URL(), "--prices", "ETH="+coin, "--prices", fmt.Sprintf("8453:%s=%s", m.chain.Token.Address, token))
	dollars := func(amount string, decimals int32, price int64) string {
		return decimal.RequireFromString(amount).Shift(-decimals).Mul(decimal.NewFromInt(price)).Round(4).String()
	}
	_, output := in.command(m.words(seller)...)
	for _, want := range []string{dollars(m.paidBy(seller).cost(), 18, 2000), dollars(revenue.String(), 6, 3)} {
		if !regexp.MustCompile(" "+want+`\s`).MatchString(output) || strings.Contains(output, "left empty") {
			t.Errorf("the table lacks %s dollars: %s", want, output)
		}
	}

	one := m.paidBy(seller)[0]
	rest := m.paidBy(seller).where(func(r devchain.Record) bool { return r.Sender != one.Sender })
	config := writeFile(t, "opscope.yaml", fmt.Sprintf("projects:\n  - {name: '=game', wallets: [%s]}", one.Sender))
	in.once(m.chain.URL(), "--config", config)
	hasRows(in, m.words(seller),
		object{"project": "=game", "spend": one.ActualGasCost.String(), "token_operations": 1},
		object{"project": "other", "spend": rest.cost(), "token_operations": 5})
	hasRows(in, m.words(seller, "--section", "tokens"),
		object{"project": "=game", "revenue": one.TokenCharge.String()},
		object{"project": "other", "revenue": revenue.Sub(revenue, one.TokenCharge).String()})
	if _, output := in.command(m.words(seller, "--format", "CSV")...); !strings.Contains(output, `,"'=game",`) {
		t.Errorf("a spreadsheet would run the project's name: %s", output)
	}
	if code, output := in.command(m.words(seller, "--format", "Parquet")...); code != 0 || output[:4] != "PAR1" {
		t.Errorf("Parquet exits with %d and begins with %.20q", code, output)
	}
}

func TestAStatementOfAMonthThatIsNotWholeSaysSo(t *testing.T) {
	t.Parallel()
	m := newBilledMonth(t)
	url, sponsor := m.chain.URL(), m.chain.Sponsors[0].Address
	block := func(after uint64) string { return fmt.Sprint(m.opening + after) }
	unknown := object{"complete": false, "top_ups": nil, "charges": nil}

	in := newInstance(t)
	in.once(url, "--from-block", block(3), "--watch", sponsor.Hex(), "--only-mine")
	isRefused(in, m.words(sponsor), "the index begins only at")
	hasRows(in, m.words(sponsor, "--partial"), object{"complete": false, "operations": 4})
	hasRows(in, m.words(sponsor, "--partial", "--section", "deposits"), unknown, unknown, unknown, unknown)

	// With the month's last block before it, the balances that --watch observes are enough.
	in.once(url, "--from-block", block(0), "--watch", sponsor.Hex(), "--only-mine")
	hasRows(in, m.words(sponsor, "--section", "deposits"), m.deposits(t)...)
	isRefused(in, m.words(m.chain.Sponsors[1].Address), "some paymasters only")

	checkCompleteTotals(t, m, in)

	// --keep goes by the chain's time, and waits for prices.
	wallet, err := m.chain.NewWallet(t.Context(), devchain.V07, 99)
	check(t, err)
	_, err = sendAt(t, m.chain, m.end.AddDate(0, 0, 45), devchain.Intent{Wallet: wallet, Paymaster: sponsor})
	check(t, err)
	check(t, m.chain.Mine(t.Context(), 200))
	in.once(url, "--keep", "40d", "--price-feed", "off")
	isRefused(in, m.words(m.chain.Sponsors[1].Address), "dropped (--keep)") // only a watched one is closed first

	holed := newInstance(t)
	holed.once(url, "--to-block", block(1), "--watch", sponsor.Hex())
	isRefused(holed, m.words(sponsor), "the index ends at")
	paid := m.paidBy(sponsor)
	lost := paid[len(paid)-1]
	server := spawn(t, "serve", "--data", holed.data, "--listen", holed.listen)
	server.eventually(func() error { return holed.tryGraphQL(new(object), "{ chains { id } }", nil) })
	holed.tamper("ALTER TABLE operation_rows DELETE WHERE user_op_hash = '" + lost.Hash.Hex() + "'")
	server.stop(os.Interrupt)
	isRefused(holed, m.words(sponsor), fmt.Sprintf("does not add up, by -%s wei", lost.ActualGasCost))
	holed.once(url, "--from-block", fmt.Sprint(m.closing))
	isRefused(holed, m.words(sponsor), "are not stored")
}

// checkCompleteTotals needs an index that begins just before the month, and follows only the first sponsor.
func checkCompleteTotals(t *testing.T, m *billedMonth, in *instance) {
	t.Helper()
	sponsor := m.chain.Sponsors[0].Address
	server := spawn(t, "serve", "--data", in.data, "--listen", in.listen)
	defer server.stop(os.Interrupt)
	for _, c := range []struct {
		where    object
		complete bool
	}{
		{object{"paymaster": sponsor, "since": m.start, "until": m.end}, true},
		{object{"paymaster": sponsor, "fromBlock": m.opening, "until": m.end}, true},
		{object{"paymaster": sponsor, "since": m.start.Add(-time.Hour)}, false},
		{object{"paymaster": sponsor, "fromBlock": m.opening - 1}, false},
		{object{"since": m.start}, false},
	} {
		const query = "query ($where: OperationFilter) { sponsorshipSpend(where: $where, interval: null) { complete } }"
		var got struct{ SponsorshipSpend []object }
		server.eventually(func() error { return in.tryGraphQL(&got, query, object{"where": c.where}) })
		same(t, fmt.Sprint("the total of ", c.where), got.SponsorshipSpend, []object{{"complete": c.complete}})
	}
}
