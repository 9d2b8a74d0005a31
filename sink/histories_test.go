package sink

import (
	"context"
	"log/slog"
	"math/rand/v2"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/ClickHouse/clickhouse-go/v2"
	"github.com/ClickHouse/clickhouse-go/v2/lib/driver"
	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/internal/segment"
	"github.com/opscope/opscope/test/kit/testdb"
)

// busyWallet is a segment in which one wallet changes often enough to be remembered.
func busyWallet(random *rand.Rand, block uint64, fetchedAt int64) *segment.Decoded {
	decoded := &segment.Decoded{ChainID: 1, Claim: &segment.Claim{
		From: block, To: block, Version: segment.FetchedAt(fetchedAt), FromTime: 1000, ToTime: 1000,
	}}
	for position := range longHistory + random.Uint64N(4) {
		place := segment.Place{BlockNumber: block, BlockTime: 1000, Position: position}
		event := segment.WalletEvent{Place: place, Wallet: common.Address{1}, Changes: randomChanges(random)}
		decoded.WalletEvents = append(decoded.WalletEvents, event)
	}
	return decoded
}

// countingReads counts the queries that read what wallets' events say.
type countingReads struct {
	clickhouse.Conn
	reads atomic.Int64
}

func (c *countingReads) Query(ctx context.Context, query string, args ...any) (driver.Rows, error) {
	if strings.HasPrefix(query, stepsQuery[:50]) {
		c.reads.Add(1)
	}
	return c.Conn.Query(ctx, query, args...)
}

func TestALongHistoryIsReadOnce(t *testing.T) {
	t.Parallel()
	db, random := &countingReads{Conn: testdb.New(t)}, rand.New(rand.NewPCG(4337, 8))
	sink := &Sink{DB: db, Log: slog.Default()}
	lookup := segment.WalletLookup{Wallet: common.Address{1}, BlockNumber: 7, Version: 2, Changes: randomChanges(random)}
	succeed(t, sink.Write(t.Context(), []*segment.Decoded{{ChainID: 2, WalletLookups: []segment.WalletLookup{lookup}}}))
	db.reads.Store(0)
	var segments []*segment.Decoded
	for number := range uint64(5) {
		segments = append(segments, busyWallet(random, 5-number, int64(1000+number)))
		succeed(t, sink.Write(t.Context(), segments[number:]))
	}
	if reads := db.reads.Load(); reads != 1 {
		t.Errorf("the events were read %d times", reads)
	}
	checkWallets(t, db, segments)
}

func TestRememberedHistoriesGiveWayToReorgsAndOtherSinks(t *testing.T) {
	t.Parallel()
	db, random := testdb.New(t), rand.New(rand.NewPCG(4337, 9))
	sinks := []*Sink{{DB: db, Log: slog.Default()}, {DB: db, Log: slog.Default()}}
	var segments []*segment.Decoded
	for number := range 20 {
		decoded := busyWallet(random, random.Uint64N(6), int64(1000+number))
		if random.IntN(5) == 0 {
			decoded.Claim.Retracted = true
			decoded.WalletEvents = nil
		}
		segments = append(segments, decoded)
		late := segments[random.IntN(len(segments))]
		for _, next := range []*segment.Decoded{decoded, late} {
			succeed(t, sinks[random.IntN(2)].write(t.Context(), []*segment.Decoded{next}, random.Uint64()))
			checkWallets(t, db, segments)
		}
	}
}

func TestRememberedHistoriesAreBounded(t *testing.T) {
	t.Parallel()
	var m memory
	for _, address := range []string{"a", "b", "c"} {
		m.keep(histories{address: {steps: longHistory, bytes: rememberedBytes / 2}})
	}
	m.keep(histories{"short": {steps: 1}, "huge": {steps: longHistory, bytes: rememberedBytes + 1}})
	if taken := m.take([]string{"a", "b", "c"}); len(taken) != 2 || len(m.kept) != 0 || m.bytes != 0 {
		t.Errorf("%d were remembered, and %d more with %d bytes", len(taken), len(m.kept), m.bytes)
	}
}
