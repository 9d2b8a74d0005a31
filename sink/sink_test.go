package sink

import (
	"encoding/binary"
	"fmt"
	"log/slog"
	"math/rand/v2"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/ClickHouse/clickhouse-go/v2"
	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/segment"
	"github.com/opscope/opscope/internal/store/claimstore"
	"github.com/opscope/opscope/test/kit/testdb"
)

func TestMain(m *testing.M) { testdb.Main(m) }

const blocks = 30

// randomSegment marks each row with its segment's number, in the nonce. Block
// times differ between segments, as they do between branches.
func randomSegment(random *rand.Rand, chainID uint64, number int) *segment.Decoded {
	from := random.Uint64N(blocks)
	to, skew := min(blocks-1, from+random.Uint64N(10)), random.Uint32N(2)
	timeOf := func(block uint64) uint32 { return 1_700_000_000 + 12*uint32(block) + skew }
	decoded := &segment.Decoded{ChainID: chainID, Claim: &segment.Claim{
		From: from, To: to, Version: segment.FetchedAt(int64(1000 + number)), FromTime: timeOf(from), ToTime: timeOf(to),
		Retracted: random.IntN(6) == 0,
	}}
	for block := from; block <= to && !decoded.Claim.Retracted; block++ {
		for position := range random.Uint64N(3) {
			place := segment.Place{BlockNumber: block, BlockTime: timeOf(block), Position: position}
			op := segment.Operation{Place: place, Sender: common.Address{1}}
			op.Nonce.SetUint64(uint64(number))
			decoded.Operations = append(decoded.Operations, op)
		}
	}
	return decoded
}

// addOtherRows gives each operation by chance a row of each other kind, so that
// a losing row often has no winning row with its key.
func addOtherRows(random *rand.Rand, decoded *segment.Decoded) {
	for i := range decoded.Operations {
		op := &decoded.Operations[i]
		place, mark := op.Place, op.Nonce
		op.Sender = common.Address{byte(1 + random.IntN(8))}
		op.Factory = common.Address{byte(random.IntN(2) * random.IntN(4))}
		binary.BigEndian.PutUint64(op.Hash[24:], random.Uint64())
		for range random.IntN(3) {
			op.Transfers = append(op.Transfers, segment.Transfer{Standard: "erc20", Amount: mark})
		}
		if random.IntN(2) == 0 {
			decoded.Events = append(decoded.Events, segment.Event{Place: place, Name: mark.Dec()})
		}
		if random.IntN(2) == 0 {
			decoded.Bundles = append(decoded.Bundles, segment.Bundle{Place: place, Revenue: mark})
		}
		if random.IntN(2) == 0 {
			changes := []segment.WalletChange{{Event: segment.ThresholdSet, Number: mark.Uint64()}}
			event := segment.WalletEvent{Place: place, Wallet: op.Sender, Changes: append(changes, randomChanges(random)...)}
			decoded.WalletEvents = append(decoded.WalletEvents, event)
		}
		if random.IntN(2) == 0 {
			deposit := segment.DepositEvent{Place: place, Kind: "deposit", Value: &mark}
			decoded.DepositEvents = append(decoded.DepositEvents, deposit)
			signed := segment.AuthorizationRow{Place: place, Nonce: new(mark.Uint64())}
			decoded.Authorizations = append(decoded.Authorizations, signed)
		}
		if place.Position == 0 {
			raw := segment.RawBlock{Number: place.BlockNumber, Time: place.BlockTime, Data: []byte(mark.Dec())}
			decoded.RawBlocks = append(decoded.RawBlocks, raw)
		}
	}
}

// checkedColumns are what is compared of each table, beside the block and the version.
var checkedColumns = map[string]string{
	"operation_rows":     "position, nonce, payment_type",
	"sender_rows":        "position, sender",
	"transfer_rows":      "position, item, amount",
	"event_rows":         "position, name",
	"bundle_rows":        "position, revenue",
	"wallet_event_rows":  "position, numbers[1]",
	"deposit_rows":       "position, value",
	"raw_block_rows":     "data",
	"authorization_rows": "position, nonce",
}

// eachRow lists a segment's rows with the values of their checkedColumns.
func eachRow(decoded *segment.Decoded, visit func(table string, block uint64, values ...any)) {
	for _, op := range decoded.Operations {
		block, position := op.Place.BlockNumber, op.Place.Position
		// These operations have no PaymentType, like those of an older decoder.
		visit("operation_rows", block, position, op.Nonce.Uint64(), "bundler")
		visit("sender_rows", block, position, strings.ToLower(op.Sender.Hex()))
		for item, transfer := range op.Transfers {
			visit("transfer_rows", block, position, item, transfer.Amount.Uint64())
		}
	}
	for _, e := range decoded.Events {
		visit("event_rows", e.Place.BlockNumber, e.Place.Position, e.Name)
	}
	for _, b := range decoded.Bundles {
		visit("bundle_rows", b.Place.BlockNumber, b.Place.Position, b.Revenue.Uint64())
	}
	for _, e := range decoded.WalletEvents {
		visit("wallet_event_rows", e.Place.BlockNumber, e.Place.Position, e.Changes[0].Number)
	}
	for _, e := range decoded.DepositEvents {
		visit("deposit_rows", e.Place.BlockNumber, e.Place.Position, e.Value.Uint64())
	}
	for _, a := range decoded.Authorizations {
		visit("authorization_rows", a.Place.BlockNumber, a.Place.Position, *a.Nonce)
	}
	for _, raw := range decoded.RawBlocks {
		visit("raw_block_rows", raw.Number, string(raw.Data))
	}
}

// expected is expectedByTable for the operations alone.
func expected(segments []*segment.Decoded) (rows []string, stored []uint64) {
	byTable, stored := expectedByTable(segments)
	return byTable[operations.name], stored
}

// expectedByTable lets the last segment that claims a block decide it.
func expectedByTable(segments []*segment.Decoded) (rows map[string][]string, stored []uint64) {
	rows = map[string][]string{}
	for block := range uint64(blocks) {
		for _, decoded := range slices.Backward(segments) {
			if decoded.Claim.From > block || decoded.Claim.To < block {
				continue
			}
			eachRow(decoded, func(table string, rowBlock uint64, values ...any) {
				if rowBlock == block {
					line := fmt.Sprintln(append([]any{block, uint64(decoded.Claim.Version)}, values...)...)
					rows[table] = append(rows[table], strings.TrimSpace(line))
				}
			})
			if !decoded.Claim.Retracted {
				stored = append(stored, block)
			}
			break
		}
	}
	return rows, stored
}

func check(t *testing.T, db clickhouse.Conn, segments []*segment.Decoded) {
	t.Helper()
	checkRows(t, db, segments)
	_, want := expectedByTable(segments)
	if stored := storedBlocks(t, db, segments[0].ChainID); !slices.Equal(stored, want) {
		t.Errorf("chain %d has blocks\n%v, want\n%v", segments[0].ChainID, stored, want)
	}
}

func checkRows(t *testing.T, db clickhouse.Conn, segments []*segment.Decoded) {
	t.Helper()
	wantRows, _ := expectedByTable(segments)
	for _, table := range tables {
		columns, listed := checkedColumns[table.name]
		if !listed {
			t.Fatalf("%s is not checked: add it to checkedColumns and eachRow", table.name)
		}
		query := fmt.Sprintf(`
			SELECT arraySort(groupArray(assumeNotNull(concatWithSeparator(' ', block_number, version, %s))))
			FROM %s FINAL
			WHERE chain_id = ? AND NOT deleted`, columns, table.name)
		var rows []string
		if err := db.QueryRow(t.Context(), query, segments[0].ChainID).Scan(&rows); err != nil {
			t.Fatal(err)
		}
		want := slices.Sorted(slices.Values(wantRows[table.name]))
		if !slices.Equal(rows, want) {
			t.Errorf("chain %d has in %s\n%q, want\n%q", segments[0].ChainID, table.name, rows, want)
		}
	}
	checkHashes(t, db, segments)
	checkWallets(t, db, segments)
}

func storedBlocks(t *testing.T, db clickhouse.Conn, chainID uint64) []uint64 {
	t.Helper()
	progress, err := claimstore.NewProgress(db).Read(t.Context(), chainID)
	if err != nil {
		t.Fatal(err)
	}
	var stored []uint64
	for _, run := range progress.Stored() {
		for block := run.From; block <= run.To; block++ {
			stored = append(stored, block)
		}
	}
	return stored
}

// checkHashes wants the hash of every operation that wins. The table only says where to look, so it may have more.
func checkHashes(t *testing.T, db clickhouse.Conn, segments []*segment.Decoded) {
	t.Helper()
	var suffixes []uint64
	if err := db.QueryRow(t.Context(), "SELECT groupArray(suffix) FROM hash_rows").Scan(&suffixes); err != nil {
		t.Fatal(err)
	}
	for i, decoded := range segments {
		for _, op := range decoded.Operations {
			replaces := func(later *segment.Decoded) bool { return later.Claim.Holds(op.Place.BlockNumber) }
			if !slices.ContainsFunc(segments[i+1:], replaces) && !slices.Contains(suffixes, binary.BigEndian.Uint64(op.Hash[24:])) {
				t.Errorf("hash_rows lacks %s", op.Hash)
			}
		}
	}
}

func TestTheLatestClaimWinsInAnyOrderOfDelivery(t *testing.T) {
	db := testdb.New(t)
	random := rand.New(rand.NewPCG(4337, 1))
	chains := make([][]*segment.Decoded, 12)
	var deliveries []*segment.Decoded
	for i := range chains {
		for number := range 12 {
			decoded := randomSegment(random, uint64(i+1), number)
			addOtherRows(random, decoded)
			chains[i] = append(chains[i], decoded)
			deliveries = append(deliveries, slices.Repeat([]*segment.Decoded{decoded}, 1+random.IntN(2))...)
		}
	}
	random.Shuffle(len(deliveries), func(a, b int) { deliveries[a], deliveries[b] = deliveries[b], deliveries[a] })
	var sinks sync.WaitGroup
	for share := range slices.Chunk(deliveries, len(deliveries)/3+1) {
		sinks.Go(func() {
			for batch := range slices.Chunk(share, 9) {
				if err := (&Sink{DB: db, Log: slog.Default()}).write(t.Context(), batch, rand.Uint64()); err != nil {
					t.Error(err)
				}
			}
		})
	}
	sinks.Wait()
	for _, segments := range chains {
		check(t, db, segments)
	}
}

// interrupt does what a sink does before it is killed in mid-write, an hour ago.
func interrupt(t *testing.T, db clickhouse.Conn, decoded *segment.Decoded) {
	t.Helper()
	claim := decoded.Claim
	if err := db.Exec(t.Context(), `INSERT INTO claim_rows (chain_id, from_block, to_block, version, attempt, state, scope, from_time, to_time, written_at)
		SELECT ?, ?, ?, ?, 7, 'writing', '{}', ?, ?, now64(3) - 3600`, decoded.ChainID, claim.From, claim.To, uint64(claim.Version), claim.FromTime, claim.ToTime); err != nil {
		t.Fatal(err)
	}
	if err := operations.insert(t.Context(), db, []*segment.Decoded{decoded}); err != nil {
		t.Fatal(err)
	}
}

func oneOperation(version int64, block uint64) *segment.Decoded {
	return &segment.Decoded{
		ChainID:    1,
		Claim:      &segment.Claim{From: 0, To: 9, Version: segment.FetchedAt(version), FromTime: 100, ToTime: 109},
		Operations: []segment.Operation{{Place: segment.Place{BlockNumber: block, BlockTime: 100 + uint32(block)}}},
	}
}

func TestTidyDeletesWhatAKilledStaleSinkLeft(t *testing.T) {
	db := testdb.New(t)
	sink := &Sink{DB: db, Log: slog.Default()}
	stale, fresh := oneOperation(1, 3), oneOperation(2, 5)
	if err := sink.Write(t.Context(), []*segment.Decoded{fresh}); err != nil {
		t.Fatal(err)
	}
	interrupt(t, db, stale)
	if err := sink.Tidy(t.Context()); err != nil {
		t.Fatal(err)
	}
	check(t, db, []*segment.Decoded{stale, fresh})
}

func TestAHalfWrittenRangeIsAHole(t *testing.T) {
	db := testdb.New(t)
	if err := (&Sink{DB: db, Log: slog.Default()}).Write(t.Context(), []*segment.Decoded{oneOperation(1, 3)}); err != nil {
		t.Fatal(err)
	}
	interrupt(t, db, oneOperation(2, 5))
	progress, err := claimstore.NewProgress(db).Read(t.Context(), 1)
	if gaps := progress.Spans.Gaps(coverage.Range{To: 9}, (*coverage.Span).Stored); err != nil ||
		!slices.Equal(gaps, []coverage.Range{{To: 9}}) {
		t.Fatalf("gaps %v, error %v; want blocks 0 to 9", gaps, err)
	}
}
