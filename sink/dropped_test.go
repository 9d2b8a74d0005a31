package sink

import (
	"encoding/binary"
	"errors"
	"fmt"
	"log/slog"
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	"github.com/ClickHouse/clickhouse-go/v2"
	"github.com/ethereum/go-ethereum/common"
	"github.com/holiman/uint256"

	"github.com/opscope/opscope/internal/ledger"
	"github.com/opscope/opscope/internal/segment"
	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/internal/store/keepstore"
	"github.com/opscope/opscope/internal/store/totalstore"
	"github.com/opscope/opscope/test/kit/testdb"
)

// An aged chain has a block every three days from 1 January 2024, so that block 20 is the first of March.
const (
	agedBlocks   = 40
	firstOfMarch = 20
)

var march = time.Date(2024, 3, 1, 0, 0, 0, 0, time.UTC)

func agedTime(block uint64) uint32 { return 1_704_067_200 + 3*secondsPerDay*uint32(block) }

// agedChain has two paymasters, of which the second is last funded and last used in the first month.
type agedChain struct {
	blocks   []segment.Decoded
	balances [2]uint64
}

func newAgedChain(random *rand.Rand) *agedChain {
	chain := &agedChain{blocks: make([]segment.Decoded, agedBlocks)}
	for number := range uint64(agedBlocks) {
		block := &chain.blocks[number]
		block.RawBlocks = []segment.RawBlock{{Number: number, Time: agedTime(number), Data: []byte("raw")}}
		for position := range uint64(6) {
			place := segment.Place{BlockNumber: number, BlockTime: agedTime(number), Position: position}
			payer := 0
			if number == 0 && position < 2 {
				payer = int(position)
			} else if number < 9 {
				payer = random.IntN(2)
			}
			account := common.Address{byte(0xa0 + payer)}
			if number == 0 && position < 2 || payer == 0 && random.IntN(5) == 0 {
				chain.balances[payer] += 100_000
				total := uint256.NewInt(chain.balances[payer])
				deposit := segment.DepositEvent{Place: place, Account: account, Kind: "deposit", Value: total}
				block.DepositEvents = append(block.DepositEvents, deposit)
				continue
			}
			op := segment.Operation{Place: place, Sender: common.Address{byte(1 + random.IntN(9))}, Paymaster: account}
			op.ActualGasCost.SetUint64(1 + random.Uint64N(99))
			op.Transfers = []segment.Transfer{{Standard: "erc20"}}
			binary.BigEndian.PutUint64(op.Hash[24:], random.Uint64())
			chain.balances[payer] -= op.ActualGasCost.Uint64()
			block.Operations = append(block.Operations, op)
			block.Bundles = append(block.Bundles, segment.Bundle{Place: place})
			block.Events = append(block.Events, segment.Event{Place: place})
		}
		if number%7 == 3 {
			block.Balances = []segment.Balance{{
				Account: common.Address{0xa0}, BlockNumber: number, BlockTime: agedTime(number),
				Version: 2, Deposit: *uint256.NewInt(chain.balances[0]),
			}}
		}
	}
	return chain
}

func (c *agedChain) fetch(from, to uint64, at int) *segment.Decoded {
	decoded := &segment.Decoded{ChainID: 1, Claim: &segment.Claim{
		From: from, To: to, FromTime: agedTime(from), ToTime: agedTime(to),
		Version: segment.FetchedAt(int64(at)), Final: true,
		Scope: segment.Scope{EntryPoints: []segment.EntryPoint{{Version: "0.7"}}},
	}}
	for _, block := range c.blocks[from : to+1] {
		decoded.Operations = append(decoded.Operations, block.Operations...)
		decoded.Bundles = append(decoded.Bundles, block.Bundles...)
		decoded.Events = append(decoded.Events, block.Events...)
		decoded.DepositEvents = append(decoded.DepositEvents, block.DepositEvents...)
		decoded.Balances = append(decoded.Balances, block.Balances...)
		decoded.RawBlocks = append(decoded.RawBlocks, block.RawBlocks...)
	}
	return decoded
}

func agedReport() *segment.Decoded {
	return &segment.Decoded{ChainID: 1, Status: &segment.Status{
		ReportedAt: time.Now().UnixMilli(), Head: agedBlocks - 1, Target: agedBlocks - 1,
		Complete: []segment.Run{{}},
	}}
}

func succeed(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func deliver(t *testing.T, db clickhouse.Conn, segments ...*segment.Decoded) error {
	return (&Sink{DB: db, Log: slog.Default()}).write(t.Context(), segments, rand.Uint64())
}

// dropBeforeMarch is one round of a sink's upkeep.
func dropBeforeMarch(t *testing.T, db clickhouse.Conn) error {
	time.Sleep(2 * time.Millisecond) // the rollup's mark is in milliseconds
	if err := totalstore.RollUp(t.Context(), db, 0); err != nil {
		return err
	}
	dropper := keepstore.Dropper{DB: db}
	if err := dropper.Close(t.Context(), march.AddDate(0, 0, 20)); err != nil {
		return err
	}
	_, err := dropper.Sweep(t.Context())
	return err
}

func rowsAsText(t *testing.T, db clickhouse.Conn, query string) string {
	t.Helper()
	var lines []string
	query = "SELECT arraySort(groupArray(toString(tuple(*)))) FROM (" + query + ")"
	succeed(t, db.QueryRow(t.Context(), query).Scan(&lines))
	return strings.Join(lines, "\n")
}

// lasting is all that --keep must leave as it is.
func lasting(t *testing.T, db clickhouse.Conn) (answers []string) {
	t.Helper()
	for _, query := range []string{
		"SELECT * FROM daily_totals",
		"SELECT * FROM paymasters",
		"SELECT * FROM wallets",
		"SELECT account, block_number, position, amount, balance, drift FROM deposit_ledger WHERE kind != 'charge'",
		"SELECT account, toDate(block_time), argMax(balance, (block_number, position)) FROM deposit_ledger GROUP BY ALL",
		"SELECT * FROM user_operations WHERE block_time >= '2024-03-01'",
	} {
		answers = append(answers, rowsAsText(t, db, query))
	}
	return answers
}

// wantDropped compares a database with one that has kept everything, and with what the chain says.
func (c *agedChain) wantDropped(t *testing.T, db clickhouse.Conn, whole []string) {
	t.Helper()
	for i, got := range lasting(t, db) {
		if got != whole[i] || got == "" {
			t.Errorf("got\n%s\nwant\n%s", got, whole[i])
		}
	}
	for _, table := range []string{"operation_rows", "transfer_rows", "event_rows", "bundle_rows", "raw_block_rows"} {
		if got := rowsAsText(t, db, "SELECT min(block_number) FROM "+table); got != fmt.Sprintf("(%d)", firstOfMarch) {
			t.Errorf("%s begins at block %s", table, got)
		}
	}
	sent := len(c.fetch(0, agedBlocks-1, 0).Operations)
	total := rowsAsText(t, db, "SELECT sum(operations) FROM daily_totals WHERE dimension = 'chain'")
	if total != fmt.Sprintf("(%d)", sent) {
		t.Errorf("the totals have %s operations, want %d", total, sent)
	}
	want := fmt.Sprintf("([%d,%d])", c.balances[0], c.balances[1])
	if got := rowsAsText(t, db, "SELECT groupArray(deposit) FROM (SELECT * FROM paymasters ORDER BY address)"); got != want {
		t.Errorf("the deposits are %s, want %s", got, want)
	}
}

func TestDroppingKeepsTotalsAndDepositsInAnyOrderWithRepeatsAndCrashes(t *testing.T) {
	for seed := range uint64(2) {
		random := rand.New(rand.NewPCG(seed, 16))
		chain := newAgedChain(random)
		reference, db := testdb.New(t), testdb.New(t)
		succeed(t, deliver(t, reference, chain.fetch(0, agedBlocks-1, 1), agedReport()))

		var deliveries []*segment.Decoded
		for from := uint64(0); from < agedBlocks; {
			to := min(agedBlocks-1, from+random.Uint64N(12))
			deliveries = append(deliveries, chain.fetch(from, to, 1000+len(deliveries)))
			from = to + 1
		}
		random.Shuffle(len(deliveries), func(a, b int) { deliveries[a], deliveries[b] = deliveries[b], deliveries[a] })
		for late := range 8 { // repeats, and other fetches that are older or newer
			from := random.Uint64N(firstOfMarch + 2)
			again := chain.fetch(from, from+random.Uint64N(12), 500+1000*random.IntN(2)+late)
			deliveries = append(deliveries, []*segment.Decoded{again, deliveries[random.IntN(len(deliveries))]}[late%2])
		}

		succeed(t, deliver(t, db, agedReport()))
		for _, decoded := range deliveries {
			// A killed write is delivered again, and a drop may come in between.
			attempt := rand.Uint64()
			killed := &Sink{DB: testdb.KilledAfter(db, random.IntN(30)), Log: slog.Default()}
			_ = killed.write(t.Context(), []*segment.Decoded{decoded}, attempt)
			err := dropBeforeMarch(t, testdb.KilledAfter(db, 10+random.IntN(25)))
			if _, waits := errors.AsType[*keepstore.WaitError](err); !waits && !errors.Is(err, testdb.ErrKilled) {
				succeed(t, err)
			}
			succeed(t, (&Sink{DB: db, Log: slog.Default()}).write(t.Context(), []*segment.Decoded{decoded}, attempt))
		}
		succeed(t, dropBeforeMarch(t, db))
		chain.wantDropped(t, db, lasting(t, reference))
	}
}

func wholeAgedChain(t *testing.T) (*agedChain, clickhouse.Conn) {
	chain, db := newAgedChain(rand.New(rand.NewPCG(1, 1))), testdb.New(t)
	succeed(t, deliver(t, db, chain.fetch(0, agedBlocks-1, 1000), agedReport()))
	time.Sleep(2 * time.Millisecond)
	succeed(t, totalstore.RollUp(t.Context(), db, 0))
	return chain, db
}

func TestDroppingSurvivesAKillAfterEveryStatement(t *testing.T) {
	chain, db := wholeAgedChain(t)
	whole := lasting(t, db)
	for start := 0; ; start++ {
		dropper := keepstore.Dropper{DB: testdb.KilledAfter(db, 1+start%2)}
		err := dropper.Close(t.Context(), march)
		if err == nil {
			_, err = dropper.Sweep(t.Context())
		}
		const both = "SELECT sum(operations), (SELECT sum(operations) FROM paymasters) FROM daily_totals WHERE dimension = 'chain'"
		sent := len(chain.fetch(0, agedBlocks-1, 0).Operations)
		if got := rowsAsText(t, db, both); got != fmt.Sprintf("(%d,%[1]d)", sent) {
			t.Fatalf("after start %d, totals and ledger have %s operations, want %d", start, got, sent)
		}
		if err == nil {
			break
		}
		if !errors.Is(err, testdb.ErrKilled) || start > 100 {
			t.Fatal(err)
		}
	}
	chain.wantDropped(t, db, whole)
}

func TestASinkThatFrozeWhileAnotherDroppedTheMonthErasesNothing(t *testing.T) {
	for _, frozenAt := range []string{"INTO daily_rows", "INTO dropped_charge_rows", "INTO dropped_rows"} {
		chain, db := wholeAgedChain(t)
		whole := lasting(t, db)
		succeed(t, deliver(t, db, chain.fetch(0, 5, 2000))) // which gives the rollup work
		woken := false
		succeed(t, dropBeforeMarch(t, testdb.BeforeWrites(db, func(statement string) error {
			if woken || !strings.Contains(statement, frozenAt) {
				return nil
			}
			woken = true
			return dropBeforeMarch(t, db)
		})))
		if !woken {
			t.Errorf("no statement has %q", frozenAt)
		}
		chain.wantDropped(t, db, whole)
	}
}

func TestDroppedMonthsOutlastANewPriceFileAndLateSegments(t *testing.T) {
	chain, db := wholeAgedChain(t)
	whole := lasting(t, db)
	succeed(t, dropBeforeMarch(t, db))

	succeed(t, db.Exec(t.Context(), "INSERT INTO file_price_rows (generation, coin) VALUES (1, '')"))
	otherwise := chain.fetch(2, 6, 3000)
	otherwise.Operations, otherwise.DepositEvents = otherwise.Operations[:1], nil
	succeed(t, deliver(t, db, otherwise))
	chain.wantDropped(t, db, whole)
	succeed(t, deliver(t, db, chain.fetch(15, 25, 3001)))
	succeed(t, dropBeforeMarch(t, db))
	chain.wantDropped(t, db, whole)

	deposits, err := ledger.New(db).Deposits(t.Context(), ledger.Filter{})
	if err != nil || len(deposits) != 2 {
		t.Fatal(deposits, err)
	}
	for i, deposit := range deposits {
		if fmt.Sprint(deposit.Balance) != fmt.Sprint(chain.balances[i]) {
			t.Errorf("%s has %v, want %d", deposit.Paymaster, deposit.Balance, chain.balances[i])
		}
	}
}

func TestAMonthWithAHoleIsKept(t *testing.T) {
	chain, db := newAgedChain(rand.New(rand.NewPCG(2, 2))), testdb.New(t)
	succeed(t, deliver(t, db, chain.fetch(0, 13, 1000), chain.fetch(15, agedBlocks-1, 1001), agedReport()))
	if hole, ok := errors.AsType[*keepstore.WaitError](dropBeforeMarch(t, db)); !ok || hole.Blocks.From != 14 {
		t.Errorf("got %v, want it to wait for block 14", hole)
	}
	if got := rowsAsText(t, db, "SELECT toString(operations_before) FROM dropped"); got != "('2024-02-01 00:00:00')" {
		t.Errorf("the border is %s, want it after January", got)
	}
}

func TestRawBlocksGoBeforeTheirOperations(t *testing.T) {
	_, db := wholeAgedChain(t)
	before := rowsAsText(t, db, "SELECT * FROM user_operations")
	succeed(t, keepstore.Dropper{DB: db}.ClearRaw(t.Context(), march.AddDate(0, 0, 5)))
	got := rowsAsText(t, db, "SELECT count(), minIf(block_number, data != '') FROM raw_block_rows FINAL")
	border, err := store.DroppedRaw(t.Context(), db)
	if got != fmt.Sprintf("(%d,%d)", agedBlocks, firstOfMarch) || err != nil || border.FirstKept[1] != firstOfMarch {
		t.Errorf("the blocks and the first with data are %s, and the border is %v: %v", got, border, err)
	}
	if rowsAsText(t, db, "SELECT * FROM user_operations") != before {
		t.Error("the operations have changed")
	}
}
