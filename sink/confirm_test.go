package sink

import (
	"errors"
	"log/slog"
	"math/rand/v2"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/ClickHouse/clickhouse-go/v2"

	"github.com/opscope/opscope/internal/segment"
	"github.com/opscope/opscope/internal/store/claimstore"
	"github.com/opscope/opscope/test/kit/testdb"
)

// confirmation is the second reading of a segment's blocks up to one, which has found the same.
func confirmation(first *segment.Decoded, to uint64, at int) *segment.Decoded {
	confirmed := *first.Claim
	confirmed.To, confirmed.Final = to, true
	own := confirmed
	own.Version = segment.FetchedAt(int64(at))
	second := first.OfBlocks(confirmed.Holds)
	second.Claim, second.Confirms = &own, []segment.Claim{confirmed}
	return second
}

// writtenTables records where a connection inserts.
func writtenTables(db clickhouse.Conn) (clickhouse.Conn, func() []string) {
	var mu sync.Mutex
	var written []string
	recording := testdb.BeforeWrites(db, func(statement string) error {
		mu.Lock()
		defer mu.Unlock()
		written = append(written, strings.Fields(statement)[2])
		return nil
	})
	return recording, func() []string { return slices.Compact(slices.Sorted(slices.Values(written))) }
}

func TestFinalityChangesNoRow(t *testing.T) {
	db, chain := testdb.New(t), newAgedChain(rand.New(rand.NewPCG(3, 3)))
	first := chain.fetch(0, 9, 1000)
	first.Claim.Final = false
	succeed(t, deliver(t, db, first, agedReport()))
	wantFinal := func(want string) {
		t.Helper()
		for _, view := range []string{
			"user_operations", "token_transfers", "contract_events", "bundles", "operation_projects",
			"(SELECT * FROM deposit_ledger WHERE kind != 'observation')",
		} {
			if got := rowsAsText(t, db, "SELECT arraySort(groupUniqArrayIf(block_number, final)) FROM "+view); got != want {
				t.Errorf("in %s the blocks %s are final, want %s", view, got, want)
			}
		}
	}
	wantFinal("([])")

	recording, written := writtenTables(db)
	second := confirmation(first, 3, 2000)
	second.Balances = nil
	succeed(t, deliver(t, recording, second))
	if got := written(); !slices.Equal(got, []string{"charged_rows", "claim_rows", "final_rows"}) {
		t.Errorf("the confirmation has written to %v", got)
	}
	wantFinal("([0,1,2,3])")
	progress, err := claimstore.NewProgress(db).Read(t.Context(), 1)
	if succeed(t, err); !progress.Spans.At(3).Final || progress.Spans.At(4).Final {
		t.Errorf("the progress is %+v", progress.Spans)
	}

	succeed(t, deliver(t, db, first)) // a redelivery takes nothing back
	wantFinal("([0,1,2,3])")
	reset := chain.fetch(2, 9, 3000) // as on a development chain
	reset.Claim.Final = false
	succeed(t, deliver(t, db, reset))
	wantFinal("([0,1])")
}

func TestARawBlockThatIsNotKeptGoesWhenItIsConfirmed(t *testing.T) {
	db, chain := testdb.New(t), newAgedChain(rand.New(rand.NewPCG(3, 3)))
	first := chain.fetch(0, 3, 1000)
	first.Claim.Final = false
	second := confirmation(first, 1, 2000)
	for i := range second.RawBlocks {
		second.RawBlocks[i].Data = nil
	}
	succeed(t, errors.Join(deliver(t, db, first), deliver(t, db, second)))
	got := rowsAsText(t, db, "SELECT count(), minIf(block_number, data != '') FROM raw_block_rows FINAL")
	if got != "(4,2)" {
		t.Errorf("the blocks and the first with data are %s", got)
	}
}

func TestConfirmationsInAnyOrderWithRepeatsCrashesAndSeals(t *testing.T) {
	db, random := testdb.New(t), rand.New(rand.NewPCG(4337, 4))
	chains := make([][]*segment.Decoded, 8)
	finalUpTo := map[*segment.Decoded]uint64{}
	var deliveries []*segment.Decoded
	for i := range chains {
		for number := range 8 {
			decoded := randomSegment(random, uint64(i+1), number)
			addOtherRows(random, decoded)
			chains[i] = append(chains[i], decoded)
			copies := []*segment.Decoded{decoded}
			if claim := decoded.Claim; !claim.Retracted && random.IntN(4) > 0 {
				finalUpTo[decoded] = min(claim.To, claim.From+random.Uint64N(20))
				copies = append(copies, confirmation(decoded, finalUpTo[decoded], 2000+number))
			}
			deliveries = append(deliveries, slices.Repeat(copies, 1+random.IntN(2))...)
		}
	}
	random.Shuffle(len(deliveries), func(a, b int) { deliveries[a], deliveries[b] = deliveries[b], deliveries[a] })
	sink := &Sink{DB: db, Log: slog.Default()}
	for batch := range slices.Chunk(deliveries, 16) {
		attempt := random.Uint64()
		_ = (&Sink{DB: testdb.KilledAfter(db, random.IntN(24))}).write(t.Context(), batch, attempt)
		succeed(t, sink.seal(t.Context(), time.Now().Add(time.Hour)))
		succeed(t, sink.write(t.Context(), batch, attempt))
	}
	succeed(t, claimstore.NewProgress(db).WriteFinal(t.Context(), nil))
	for _, segments := range chains {
		checkRows(t, db, segments)
		var want []uint64
		for block := range uint64(blocks) {
			holds := func(d *segment.Decoded) bool { return d.Claim.Holds(block) }
			holders := slices.DeleteFunc(slices.Clone(segments), func(d *segment.Decoded) bool { return !holds(d) })
			if len(holders) == 0 {
				continue
			}
			latest := holders[len(holders)-1]
			last, confirmed := finalUpTo[latest]
			if confirmed && block <= last && len(latest.OfBlocks(func(b uint64) bool { return b == block }).Operations) > 0 {
				want = append(want, block)
			}
		}
		var got []uint64
		const query = "SELECT arraySort(groupUniqArray(block_number)) FROM user_operations WHERE final AND chain_id = ?"
		succeed(t, db.QueryRow(t.Context(), query, segments[0].ChainID).Scan(&got))
		if !slices.Equal(got, want) {
			t.Errorf("on chain %d the blocks %v are final, want %v", segments[0].ChainID, got, want)
		}
	}
}

// afterEachWrite looks at the database between a write's statements, one at a time.
func afterEachWrite(db clickhouse.Conn, look func()) clickhouse.Conn {
	var mu sync.Mutex
	return testdb.BeforeWrites(db, func(string) error {
		mu.Lock()
		defer mu.Unlock()
		look()
		return nil
	})
}

// branch has a row of each kind in one block, at a position that tells the branch.
func branch(number uint64) *segment.Decoded {
	place := segment.Place{BlockNumber: 5, BlockTime: 100 + uint32(number), Position: number}
	return &segment.Decoded{
		ChainID:        1,
		Claim:          &segment.Claim{To: 9, Version: segment.FetchedAt(int64(number)), FromTime: 100, ToTime: 109},
		Operations:     []segment.Operation{{Place: place, Transfers: []segment.Transfer{{}}}},
		Bundles:        []segment.Bundle{{Place: place}},
		Events:         []segment.Event{{Place: place}},
		WalletEvents:   []segment.WalletEvent{{Place: place}},
		DepositEvents:  []segment.DepositEvent{{Place: place}},
		Authorizations: []segment.AuthorizationRow{{Place: place}},
		RawBlocks:      []segment.RawBlock{{Number: 5, Time: place.BlockTime}},
	}
}

func TestNoQuerySeesABlocksOldAndNewRowsTogether(t *testing.T) {
	db := testdb.New(t)
	succeed(t, deliver(t, db, branch(2)))
	var counts []string
	for _, table := range tables {
		counts = append(counts, "(SELECT count() FROM "+table.name+" FINAL)")
	}
	watched := afterEachWrite(db, func() {
		if got := rowsAsText(t, db, "SELECT "+strings.Join(counts, ", ")); got != "(1,1,1,1,1,1,1,1,1)" {
			t.Errorf("in the middle of a write the tables have %s rows", got)
		}
	})
	succeed(t, deliver(t, watched, branch(3)))
	succeed(t, deliver(t, watched, branch(1))) // a stale one
	succeed(t, deliver(t, watched, branch(4), branch(5)))
	if got := rowsAsText(t, db, "SELECT position FROM operation_rows FINAL"); got != "(5)" {
		t.Errorf("the operations are of the branches %s", got)
	}
}

func TestAnOperationNeverShowsWithoutItsDetails(t *testing.T) {
	db := testdb.New(t)
	count := func(table string) (rows uint64) {
		succeed(t, db.QueryRow(t.Context(), "SELECT count() FROM "+table+" FINAL").Scan(&rows))
		return rows
	}
	slow := testdb.BeforeWrites(db, func(statement string) error {
		if strings.Contains(statement, "transfer_rows") {
			time.Sleep(300 * time.Millisecond)
		}
		return nil
	})
	written := make(chan error)
	go func() { written <- deliver(t, slow, branch(1)) }()
	for count("operation_rows") == 0 {
		time.Sleep(time.Millisecond)
	}
	if count("transfer_rows") == 0 {
		t.Error("the operation shows without its transfer")
	}
	succeed(t, <-written)
}
