package sink

import (
	"cmp"
	"fmt"
	"log/slog"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/ClickHouse/clickhouse-go/v2"
	"github.com/ethereum/go-ethereum/common"
	"github.com/holiman/uint256"

	"github.com/opscope/opscope/internal/segment"
	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/internal/store/depositstore"
	"github.com/opscope/opscope/internal/store/totalstore"
	"github.com/opscope/opscope/test/kit/testdb"
)

// A ledger's chain has four blocks a day from 20 February 2024, so that block 40 is the first of March.
const ledgerBlocks = 120

func ledgerTime(block uint64) uint32 { return 1_708_387_200 + secondsPerDay/4*uint32(block) }

// The first two are paymasters, of which the first also sends operations that it pays for. The last is a wallet.
var payers = []common.Address{{0xa0}, {0xa1}, {0xa2}}

// entry is one that was sent, and what folding them has made of it. A nil amount is unknown.
type entry struct {
	account, kind          string
	block, position        uint64
	since                  uint64 // the block of the anchor before
	value                  int64
	amount, balance, drift *big.Int
}

type ledgerChain struct {
	random  *rand.Rand
	entries []entry
	runs    []segment.Run
	only    []common.Address
}

// fetch makes up new content for some blocks. Observations outlast it, unless a retraction takes them back.
func (c *ledgerChain) fetch(from, to uint64, at int64) *segment.Decoded {
	c.entries = slices.DeleteFunc(c.entries, func(e entry) bool {
		return e.block >= from && e.block <= to && e.kind != "observation"
	})
	decoded := &segment.Decoded{ChainID: 1, Claim: &segment.Claim{
		From: from, To: to, FromTime: ledgerTime(from), ToTime: ledgerTime(to), Version: segment.FetchedAt(at), Final: true,
		Scope: segment.Scope{EntryPoints: []segment.EntryPoint{{Version: "0.7"}}},
	}}
	for block := from; block <= to; block++ {
		for position := range uint64(3) {
			place := segment.Place{BlockNumber: block, BlockTime: ledgerTime(block), Position: position}
			payer := payers[c.random.IntN(3)]
			e := entry{account: text(payer[:]), kind: "charge", block: block, position: position, value: 1 + c.random.Int64N(999)}
			value := uint256.NewInt(uint64(e.value))
			if c.random.IntN(20) == 0 {
				e.kind = []string{"deposit", "withdrawal"}[c.random.IntN(2)]
				event := segment.DepositEvent{Place: place, Account: payer, Kind: e.kind, Value: value}
				decoded.DepositEvents = append(decoded.DepositEvents, event)
			} else {
				op := segment.Operation{Place: place, Sender: common.Address{1}, Paymaster: payer, ActualGasCost: *value}
				if payer == payers[2] || payer == payers[0] && c.random.IntN(15) == 0 {
					op.Sender, op.Paymaster = payer, common.Address{}
				}
				decoded.Operations = append(decoded.Operations, op)
			}
			c.entries = append(c.entries, e)
		}
	}
	return decoded
}

// observe adds observations of each paymaster at some blocks in a row. Most agree with the one before.
func (c *ledgerChain) observe(at int64) *segment.Decoded {
	decoded := &segment.Decoded{ChainID: 1}
	for _, payer := range payers[:2] {
		account, first, balance := text(payer[:]), c.random.Uint64N(ledgerBlocks-12), 50_000+c.random.Int64N(9999)
		for block := first; block < first+12; block++ {
			c.entries = slices.DeleteFunc(c.entries, func(e entry) bool {
				return e.account == account && e.block == block && e.kind == "observation"
			})
			for _, e := range c.entries {
				if e.account == account && e.block == block {
					balance -= e.value
				}
			}
			balance += c.random.Int64N(6) / 5
			c.entries = append(c.entries, entry{
				account: account, kind: "observation", block: block, position: math.MaxUint64, value: balance,
			})
			decoded.Balances = append(decoded.Balances, segment.Balance{
				Account: payer, BlockNumber: block, BlockTime: ledgerTime(block),
				Version: segment.FetchedAt(at), Deposit: *uint256.NewInt(uint64(balance)),
			})
		}
	}
	return decoded
}

func (c *ledgerChain) report(at int64) *segment.Decoded {
	status := &segment.Status{ReportedAt: at, Head: ledgerBlocks - 1, Target: ledgerBlocks - 1, Complete: c.runs, Paymasters: c.only}
	return &segment.Decoded{ChainID: 1, Status: status}
}

// runOf is -1 where the account's entries are not all indexed. An observation also opens the run of the next block.
func (c *ledgerChain) runOf(e entry) int {
	if c.only != nil && e.account != text(c.only[0][:]) {
		return -1
	}
	return slices.IndexFunc(c.runs, func(r segment.Run) bool {
		return (e.block >= r.From || e.kind == "observation" && e.block+1 == r.From) && (r.To == nil || e.block <= *r.To)
	})
}

// fold goes through one account's entries with a running balance.
func (c *ledgerChain) fold(account string) []entry {
	all := slices.DeleteFunc(slices.Clone(c.entries), func(e entry) bool { return e.account != account })
	slices.SortFunc(all, func(a, b entry) int {
		return cmp.Or(cmp.Compare(a.block, b.block), cmp.Compare(a.position, b.position))
	})
	minus := func(a, b *big.Int) *big.Int {
		if a == nil || b == nil {
			return nil
		}
		return new(big.Int).Sub(a, b)
	}
	var balance *big.Int
	var isCountedBack bool
	var anchor uint64
	for i := range all {
		e, run := &all[i], c.runOf(all[i])
		if run < 0 || i == 0 || run != c.runOf(all[i-1]) {
			balance, isCountedBack, anchor = nil, false, 0
			if run >= 0 && c.runs[run].From == 0 {
				balance = new(big.Int)
			}
			var sum int64
			for j := i; balance == nil && run >= 0 && j < len(all) && c.runOf(all[j]) == run && all[j].kind != "deposit"; j++ {
				if sum += all[j].value; all[j].kind == "observation" {
					balance, isCountedBack = big.NewInt(sum), true
				}
			}
		}
		value := big.NewInt(e.value)
		switch e.kind {
		case "deposit":
			e.amount, balance = minus(value, balance), value
		case "observation":
			if !isCountedBack {
				e.drift = minus(value, balance)
			}
			balance, isCountedBack = value, false
		default:
			e.amount, balance = value, minus(balance, value)
		}
		e.balance, e.since = balance, anchor
		if e.kind == "deposit" || e.kind == "observation" {
			anchor = e.block
		}
	}
	return all
}

func (e entry) String() string {
	return fmt.Sprint(e.block, " ", e.kind, " ", e.amount, e.balance, e.drift)
}

func linesOf[T any](items []T, line func(T) string) string {
	var lines []string
	for _, item := range items {
		if text := line(item); text != "" {
			lines = append(lines, text)
		}
	}
	return strings.Join(lines, "\n")
}

var entryColumns = []store.Column[entry]{
	{Field: "blockNumber", Target: func(e *entry) any { return &e.block }},
	{Field: "kind", Target: func(e *entry) any { return &e.kind }},
	{Field: "amount", Target: func(e *entry) any { return &e.amount }},
	{Field: "balance", Target: func(e *entry) any { return &e.balance }},
	{Field: "drift", Target: func(e *entry) any { return &e.drift }},
}

// check holds each reader of one account's ledger against the fold. Single charges are there from a block on.
func (c *ledgerChain) check(t *testing.T, db clickhouse.Conn, payer common.Address, firstKept uint64) {
	t.Helper()
	ctx, account := t.Context(), depositstore.Account{DB: db, ChainID: 1, Address: text(payer[:])}
	all := c.fold(account.Address)
	expect := func(what, got string, line func(entry) string) {
		t.Helper()
		if want := linesOf(all, line); got != want {
			t.Fatalf("%s of %s:\n got %q\nwant %q", what, account.Address, got, want)
		}
	}
	where := func(keep func(entry) bool) func(entry) string {
		return func(e entry) string { return map[bool]string{true: e.String()}[keep(e)] }
	}
	view := func(source string) string {
		q := store.From(source).Equal("account", &account.Address).OrderBy("blockNumber", "position")
		rows, err := store.Read(ctx, db, q, entryColumns)
		succeed(t, err)
		return linesOf(rows, (*entry).String)
	}
	expect("deposit_ledger", view(fmt.Sprintf("(SELECT * FROM deposit_ledger WHERE block_number >= %d)", firstKept)),
		where(func(e entry) bool { return e.block >= firstKept }))
	expect("deposit_events", view("(SELECT *, NULL::Nullable(Int256) AS drift FROM deposit_events)"),
		where(func(e entry) bool { return e.kind == "deposit" || e.kind == "withdrawal" }))

	from := firstKept + c.random.Uint64N(ledgerBlocks-firstKept-20)
	to := from + 1 + c.random.Uint64N(20)
	since, until := store.Time(ledgerTime(from)), store.Time(ledgerTime(to))
	kinds := [][]string{nil, {"charge"}, {"observation", "withdrawal"}}[c.random.IntN(3)]
	listed := where(func(e entry) bool {
		return e.block >= from && e.block < to && (kinds == nil || slices.Contains(kinds, e.kind))
	})
	page, err := store.ReadNewest(ctx, db, account.Entries(kinds, &since, &until), entryColumns, nil, 1000)
	succeed(t, err)
	slices.Reverse(page)
	expect("a page", linesOf(page, func(e *store.Edge[entry]) string { return e.Node.String() }), listed)
	if count, err := store.Count(ctx, db, account.Entries(kinds, &since, &until)); err != nil || int(count) != len(page) {
		t.Fatalf("%d entries were counted, and %d listed: %v", count, len(page), err)
	}
	whole, err := store.ReadNewest(ctx, db, account.Entries(kinds, nil, nil), entryColumns, nil, 1000)
	succeed(t, err)
	if count, err := store.Count(ctx, db, account.Entries(kinds, nil, nil)); err != nil || int(count) != len(whole) {
		t.Fatalf("%d entries were counted in all, and %d listed: %v", count, len(whole), err)
	}

	closings, err := account.Closing(ctx, "DAY", nil, nil, ledgerBlocks)
	succeed(t, err)
	point := func(p depositstore.BalancePoint) string { return fmt.Sprint(p.Block, p.Balance) }
	lastOf := func(period func(block uint64) bool) (last entry) {
		for _, e := range all {
			if period(e.block) {
				last = e
			}
		}
		return last
	}
	pointIf := func(e, wanted entry) string {
		return map[bool]string{true: fmt.Sprint(e.block, e.balance)}[e.kind == wanted.kind && e.block == wanted.block && e.position == wanted.position]
	}
	expect("the days' balances", linesOf(closings, point), func(e entry) string {
		return pointIf(e, lastOf(func(block uint64) bool { return block/4 == e.block/4 }))
	})
	last, _, err := account.AroundBlock(ctx, to)
	succeed(t, err)
	expect("a block's balance", linesOf(last, point), func(e entry) string {
		return pointIf(e, lastOf(func(block uint64) bool { return block <= to }))
	})

	drifts, err := depositstore.Drifts(ctx, db, depositstore.DepositFilter{Paymasters: []string{account.Address}}, 0)
	succeed(t, err)
	expect("the drifts", linesOf(drifts, func(d depositstore.Drift) string { return fmt.Sprint(d.From, d.To, d.Wei) }), func(e entry) string {
		return map[bool]string{true: fmt.Sprint(e.since, e.block, e.drift)}[e.drift != nil && e.drift.Sign() != 0]
	})
	if payer != payers[2] {
		c.checkTotals(t, db, account.Address, all)
	}
}

func (c *ledgerChain) checkTotals(t *testing.T, db clickhouse.Conn, account string, all []entry) {
	t.Helper()
	var operations uint64
	sums := map[string]*big.Int{"charge": {}, "withdrawal": {}, "deposit": {}}
	for _, e := range all {
		switch {
		case e.drift != nil:
			sums[e.kind] = new(big.Int).Add(cmp.Or(sums[e.kind], new(big.Int)), e.drift)
		case e.amount == nil && e.kind == "deposit":
			sums[e.kind] = nil
		case e.amount != nil && sums[e.kind] != nil:
			sums[e.kind].Add(sums[e.kind], e.amount)
		}
		if e.kind == "charge" {
			operations++
		}
	}
	last := all[len(all)-1]
	want := fmt.Sprint(operations, sums["charge"], sums["withdrawal"], sums["deposit"], sums["observation"], last.balance)
	var got [5]*big.Int
	const query = "SELECT operations, toNullable(spend), toNullable(withdrawn), deposited, drift, deposit FROM paymasters WHERE address = ?"
	succeed(t, store.ScanOne(t.Context(), db, query, []any{account}, &operations, &got[0], &got[1], &got[2], &got[3], &got[4]))
	if c.runOf(last) < 0 {
		want = want[:strings.LastIndex(want, " ")] + " <nil>"
	}
	if got := fmt.Sprint(operations, got[0], got[1], got[2], got[3], got[4]); got != want {
		t.Fatalf("the totals of %s are %s, want %s", account, got, want)
	}
}

func TestTheLedgerIsAFoldOfWhatWasSent(t *testing.T) {
	for seed := range uint64(2) {
		db, random := testdb.New(t), rand.New(rand.NewPCG(seed, 32))
		chain := &ledgerChain{random: random, runs: []segment.Run{{}}}
		rollUp := func(db clickhouse.Conn) error {
			time.Sleep(2 * time.Millisecond) // the rollup's mark is in milliseconds
			return totalstore.RollUp(t.Context(), db, 0)
		}
		outdated := chain.fetch(30, 70, 900)
		succeed(t, deliver(t, db, chain.fetch(0, ledgerBlocks-1, 1000), chain.report(1)))
		for at := range int64(6) {
			succeed(t, deliver(t, db, chain.observe(990+at)))
		}
		succeed(t, rollUp(db))
		chain.check(t, db, payers[1], 0)

		// These change the ledger, and no claim: late observations, and an index with a late start and a hole.
		hole := 50 + random.Uint64N(30)
		chain.runs = []segment.Run{{From: seed * 7, To: &hole}, {From: hole + 2 + random.Uint64N(5)}}
		succeed(t, deliver(t, db, chain.observe(1001), chain.report(2)))
		for _, payer := range []common.Address{payers[0], payers[1+seed]} {
			chain.check(t, db, payer, 0)
		}

		// A reorg, a late segment that loses, and a rollup that is killed while a second sink replaces some blocks.
		fork := ledgerBlocks - 1 - random.Uint64N(30)
		chain.entries = slices.DeleteFunc(chain.entries, func(e entry) bool { return e.block >= fork })
		retraction := &segment.Decoded{ChainID: 1, Claim: &segment.Claim{
			From: fork, To: ledgerBlocks - 1, FromTime: ledgerTime(fork), ToTime: ledgerTime(ledgerBlocks - 1),
			Version: segment.FetchedAt(2000), Retracted: true, Scope: outdated.Claim.Scope,
		}}
		succeed(t, deliver(t, db, retraction))
		succeed(t, deliver(t, db, chain.fetch(fork, ledgerBlocks-1, 2001), outdated))
		second, writes := &Sink{DB: db, Log: slog.Default()}, 0
		_ = rollUp(testdb.BeforeWrites(db, func(string) error {
			if writes++; writes > 6+int(seed)*99 {
				return testdb.ErrKilled
			} else if writes == 6 {
				return second.write(t.Context(), []*segment.Decoded{chain.fetch(60, 66, 3000)}, 1)
			}
			return nil
		}))
		chain.check(t, db, payers[seed], 0)

		chain.runs, chain.only = []segment.Run{{From: seed}}, payers[:1]
		succeed(t, deliver(t, db, chain.report(3)))
		succeed(t, dropBeforeMarch(t, db))
		if border, err := store.Dropped(t.Context(), db); err != nil || !border.Before.Equal(march) {
			t.Fatal(border, err)
		}
		chain.check(t, db, payers[seed], 40)
		succeed(t, rollUp(db))
		chain.check(t, db, payers[1-seed], 40)
	}
}
