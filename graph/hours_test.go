package graph_test

import (
	"encoding/json"
	"fmt"
	"log/slog"
	"math/big"
	"regexp"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"
	"github.com/holiman/uint256"

	"github.com/opscope/opscope/contracts"
	"github.com/opscope/opscope/decode"
	"github.com/opscope/opscope/graph"
	"github.com/opscope/opscope/internal/config"
	"github.com/opscope/opscope/internal/segment"
	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/internal/store/totalstore"
	"github.com/opscope/opscope/sink"
	"github.com/opscope/opscope/test/kit/synth"
	"github.com/opscope/opscope/test/kit/testdb"
)

// recentChain has a block every ten minutes for ten days, the last of them five minutes ago.
type recentChain struct {
	synth.Chain
	t         *testing.T
	db        *meteredDB
	writer    *sink.Sink
	paymaster common.Address
}

const lastRecentBlock = 1440

func newRecentChain(t *testing.T) *recentChain {
	db := &meteredDB{Conn: testdb.New(t)}
	chain := synth.Chain{ID: 1, Every: 1, Bundles: 5, BlockSeconds: 600, Start: uint32(time.Now().Unix() - 600*lastRecentBlock - 300)}
	return &recentChain{chain, t, db, &sink.Sink{DB: db, Log: slog.Default()}, chain.Address("paymaster", 0)}
}

func (c *recentChain) write(segments ...*segment.Decoded) {
	if err := c.writer.Write(c.t.Context(), segments); err != nil {
		c.t.Fatal(err)
	}
}

func (c *recentChain) blocks(from, to uint64, retracted bool) *segment.Decoded {
	raw := &segment.Raw{ChainID: 1, Claim: &segment.Claim{
		From: from, To: to, Version: segment.FetchedAt(time.Now().UnixMilli()), Scope: config.DefaultChain().Scope,
		FromTime: c.Time(from), ToTime: c.Time(to), Retracted: retracted,
	}}
	for number := from; number <= to && !retracted; number++ {
		raw.Blocks = append(raw.Blocks, c.Block(number))
	}
	return new(decode.Decoder).Decode(raw)
}

// price holds from one block until before another.
func (c *recentChain) price(from, until, usd uint64) *segment.Decoded {
	return &segment.Decoded{ChainID: 1, Prices: []segment.Price{{
		Round: from, Version: segment.FetchedAt(time.Now().UnixMilli()),
		From: c.Time(from), Until: c.Time(until), Answer: *uint256.NewInt(usd),
	}}}
}

func (c *recentChain) rollUp() {
	time.Sleep(2 * time.Millisecond) // the mark is in milliseconds
	if err := totalstore.RollUp(c.t.Context(), c.db, 0); err != nil {
		c.t.Fatal(err)
	}
}

// ask uses a new handler, which has no kept answers.
func (c *recentChain) ask(query string) string {
	got := ask(c.t, graph.Handler(graph.Options{DB: c.db}), query)
	if got.Errors != nil {
		c.t.Fatal(query, got.Errors)
	}
	return string(got.Data)
}

var fraction = regexp.MustCompile(`\d+\.\d+`)

// rounded hides the order in which floating-point numbers were added.
func rounded(answer string) string {
	return fraction.ReplaceAllStringFunc(answer, func(text string) string {
		number, _ := strconv.ParseFloat(text, 64)
		return fmt.Sprintf("%.7g", number)
	})
}

// A filter on blocks keeps a query from the rollups, and so gives the plain answer.
func TestTheHourlyRollupGivesThePlainAnswers(t *testing.T) {
	t.Parallel()
	c := newRecentChain(t)
	hour := func(back int) string {
		return strconv.Quote(time.Now().UTC().Truncate(time.Hour).Add(-time.Duration(back) * time.Hour).Format(time.RFC3339))
	}
	query := `{
		a: operationStats(where: {$}, interval: DAY) { start operations activeWallets newWallets spend spendUsd unpricedOperations }
		b: operationStats(where: {$ since: ` + hour(60) + `}, interval: HOUR) { start operations activeWallets newWallets spendUsd }
		c: operationStats(where: {$ since: ` + hour(51) + `, until: ` + hour(2) + `}, interval: DAY) { start activeWallets failureRate }
		d: sponsorshipSpend(where: {$ since: ` + hour(23) + `}, interval: null, groupBy: PAYMASTER) { paymaster spend failedSpend }
		e: operationStats(where: {$}, acrossChains: true) { activeWallets newWallets }
		retention(where: {$}, weeks: 3) { wallets active } }`
	compare := func(when string) {
		fast, plain := c.ask(strings.ReplaceAll(query, "$", "")), c.ask(strings.ReplaceAll(query, "$", "fromBlock: 0"))
		if rounded(fast) != rounded(plain) {
			t.Fatalf("%s:\n got %s\nwant %s", when, fast, plain)
		}
	}
	for _, step := range []struct {
		name   string
		change func()
	}{
		{"the first blocks", func() { c.write(c.blocks(1000, 1400, false), c.price(1100, 1420, 2000)) }},
		{"new blocks", func() { c.write(c.blocks(1401, lastRecentBlock, false)) }},
		{"a new price", func() { c.write(c.price(1100, 1410, 2000), c.price(1410, 1430, 3000)) }},
		{"older blocks", func() { c.write(c.blocks(900, 999, false)) }},
		{"a reorg", func() { c.write(c.blocks(1415, lastRecentBlock, true)) }},
		{"a run with the clock a year ahead", func() {
			const mark = "INSERT INTO rollup_mark_rows (written_before, hours_from, hours_until) " +
				"SELECT now64(3), now() + 356 * 86400, now() + 365 * 86400"
			for _, statement := range []string{"TRUNCATE hourly_rows", mark} {
				if err := c.db.Exec(t.Context(), statement); err != nil {
					t.Fatal(err)
				}
			}
		}},
		{"an upgrade", func() {
			for _, statement := range []string{"TRUNCATE hourly_rows", "INSERT INTO rollup_mark_rows (written_before) SELECT now64(3)"} {
				if err := c.db.Exec(t.Context(), statement); err != nil {
					t.Fatal(err)
				}
			}
			c.write(c.blocks(1415, lastRecentBlock, false))
		}},
	} {
		step.change()
		compare("after " + step.name)
		c.rollUp()
		compare("after the rollup of " + step.name)
	}
}

// charged sums what the paymaster's operations cost in the blocks after a time, by the chain's own logs.
func (c *recentChain) charged(after time.Time) string {
	sum := new(big.Int)
	for number := uint64(lastRecentBlock); int64(c.Time(number)) > after.Unix(); number-- {
		for _, tx := range c.Block(number).Transactions {
			for _, log := range tx.Logs {
				if log.Topics[0] == contracts.UserOperationEvent && common.Address(log.Topics[3][12:]) == c.paymaster {
					sum.Add(sum, new(big.Int).SetBytes(log.Data[64:96]))
				}
			}
		}
	}
	return sum.String()
}

func TestARunwayTakesWholeHoursFromTheRollup(t *testing.T) {
	t.Parallel()
	c := newRecentChain(t)
	const deposited = 1e18
	observe := func(block uint64) {
		now := time.Now().UnixMilli()
		c.write(&segment.Decoded{
			ChainID: 1,
			Status:  &segment.Status{ReportedAt: now, Head: lastRecentBlock, HeadTime: c.Time(lastRecentBlock), HeadSeenAt: now},
			Balances: []segment.Balance{{
				EntryPoint: synth.EntryPoint.Address, Account: c.paymaster, BlockNumber: block, BlockTime: c.Time(block),
				Version: segment.FetchedAt(now), Deposit: *uint256.NewInt(deposited),
			}},
		})
	}
	check := func(when string, observed uint64) (rowsRead uint64) {
		c.db.rows.Store(0)
		text := c.ask(fmt.Sprintf(`{ paymaster(chainId: 1, address: %q) { deposits { balance burnLastHour burnLastDay burnLastWeek } } }`,
			hexutil.Encode(c.paymaster[:])))
		var got struct {
			Paymaster struct{ Deposits []map[string]string }
		}
		if err := json.Unmarshal([]byte(text), &got); err != nil || len(got.Paymaster.Deposits) != 1 {
			t.Fatal(text, err)
		}
		outflow, _ := new(big.Int).SetString(c.charged(store.Time(c.Time(observed))), 10)
		for field, want := range map[string]string{
			"balance":      outflow.Sub(big.NewInt(deposited), outflow).String(),
			"burnLastHour": c.charged(time.Now().Add(-time.Hour)),
			"burnLastDay":  c.charged(time.Now().Add(-24 * time.Hour)),
			"burnLastWeek": c.charged(time.Now().Add(-7 * 24 * time.Hour)),
		} {
			if value := got.Paymaster.Deposits[0][field]; value != want {
				t.Errorf("%s: %s is %s, want %s", when, field, value, want)
			}
		}
		return c.db.rows.Load()
	}
	c.write(c.blocks(300, 700, false), c.blocks(801, lastRecentBlock, false))
	c.rollUp()
	observe(1003)
	c.write(c.blocks(701, 800, false))
	check("after a hole was filled", 1003)
	c.rollUp()
	check("with an old anchor", 1003)
	observe(lastRecentBlock - 2)
	const inWeek = 7 * 144 * 5 * synth.PerBundle
	if rows := check("with a new anchor", lastRecentBlock-2); rows > inWeek/2 {
		t.Errorf("%d rows were read, and the week has %d operations", rows, inWeek)
	}
}

func TestASearchFindsRolesBeforeAndAfterTheRollup(t *testing.T) {
	t.Parallel()
	c := newRecentChain(t)
	c.write(c.blocks(0, 50, false))
	for _, when := range []string{"before", "after"} {
		for kind, want := range map[string]string{
			"paymaster": `{"kind":"PAYMASTER","chainId":1}`,
			"bundler":   `{"kind":"BUNDLER","chainId":1}`,
			"factory":   `{"kind":"FACTORY","chainId":1}`,
			"token":     `{"kind":"APP","chainId":1}`,
			"wallet":    `{"kind":"WALLET","chainId":null}`,
			"owner":     `{"kind":"OWNED_WALLET","chainId":null}`,
			"stranger":  `{"kind":"ADDRESS","chainId":null}`,
		} {
			got := c.ask(fmt.Sprintf(`{ search(text: %q) { kind chainId } }`, c.Address(kind, 0)))
			if got != `{"search":[`+want+`]}` {
				t.Errorf("a %s %s the rollup: %s", kind, when, got)
			}
		}
		c.rollUp()
	}
}
