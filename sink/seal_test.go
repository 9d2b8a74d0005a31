package sink

import (
	"context"
	"errors"
	"log/slog"
	"math/rand/v2"
	"slices"
	"sync/atomic"
	"testing"
	"time"

	"github.com/ClickHouse/clickhouse-go/v2"
	"github.com/ClickHouse/clickhouse-go/v2/lib/driver"
	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/segment"
	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/internal/store/claimstore"
	"github.com/opscope/opscope/test/kit/testdb"
)

// dyingConn lets some writes through and fails all later ones, as a killed sink would.
type dyingConn struct {
	clickhouse.Conn
	writesLeft atomic.Int64
}

var errKilled = errors.New("killed")

func (c *dyingConn) Exec(ctx context.Context, query string, args ...any) error {
	if c.writesLeft.Add(-1) < 0 {
		return errKilled
	}
	return c.Conn.Exec(ctx, query, args...)
}

func (c *dyingConn) PrepareBatch(ctx context.Context, query string, _ ...driver.PrepareBatchOption) (driver.Batch, error) {
	if c.writesLeft.Add(-1) < 0 {
		return nil, errKilled
	}
	return c.Conn.PrepareBatch(ctx, query)
}

func count(t *testing.T, db clickhouse.Conn, claims string) (n uint64) {
	t.Helper()
	if err := db.QueryRow(t.Context(), "SELECT count() FROM claim_rows FINAL WHERE "+claims).Scan(&n); err != nil {
		t.Fatal(err)
	}
	return n
}

func TestSealingBetweenLateAndInterruptedDeliveriesChangesNoOutcome(t *testing.T) {
	db := testdb.New(t)
	random := rand.New(rand.NewPCG(4337, 2))
	chains := make([][]*segment.Decoded, 6)
	var deliveries []*segment.Decoded
	for i := range chains {
		for number := range 12 {
			decoded := randomSegment(random, uint64(i+1), number)
			decoded.Claim.Final = !decoded.Claim.Retracted && random.IntN(8) > 0
			addOtherRows(random, decoded)
			chains[i] = append(chains[i], decoded)
			deliveries = append(deliveries, slices.Repeat([]*segment.Decoded{decoded}, 1+random.IntN(2))...)
		}
	}
	random.Shuffle(len(deliveries), func(a, b int) { deliveries[a], deliveries[b] = deliveries[b], deliveries[a] })
	sink := &Sink{DB: db, Log: slog.Default()}
	for batch := range slices.Chunk(deliveries, 24) {
		attempt := random.Uint64()
		dying := &dyingConn{Conn: db}
		dying.writesLeft.Store(random.Int64N(30))
		if err := (&Sink{DB: dying}).write(t.Context(), batch, attempt); err != nil && !errors.Is(err, errKilled) {
			t.Fatal(err)
		}
		err := errors.Join(sink.seal(t.Context(), time.Now().Add(time.Hour)), sink.write(t.Context(), batch, attempt))
		if err = errors.Join(err, sink.seal(t.Context(), time.Now().Add(time.Hour))); err != nil {
			t.Fatal(err)
		}
	}
	if seals := count(t, db, "notEmpty(piece_ends)"); seals < 3 {
		t.Errorf("only %d seals were made, so little was tested", seals)
	}
	for _, segments := range chains {
		checkRows(t, db, segments)
		_, want := expectedByTable(segments)
		stored := storedBlocks(t, db, segments[0].ChainID)
		for block := range uint64(blocks) {
			// A stale retraction that comes after a seal may cost a needless fetch, and nothing else may.
			retracts := func(d *segment.Decoded) bool {
				return d.Claim.Retracted && d.Claim.From <= block && block <= d.Claim.To
			}
			has, wanted := slices.Contains(stored, block), slices.Contains(want, block)
			if has != wanted && (has || !slices.ContainsFunc(segments, retracts)) {
				t.Errorf("block %d of chain %d counts as stored: %t", block, segments[0].ChainID, has)
			}
		}
	}
}

func TestManyClaimsBecomeFewAndKeepTheirVersionsAndHashes(t *testing.T) {
	db := testdb.New(t)
	const claims = 2*fullSeal + 100
	hashOf := func(block uint64) common.Hash { return common.Hash{1, byte(block), byte(block >> 8)} }
	var segments []*segment.Decoded
	var want coverage.Map
	for i := range uint64(claims) {
		claim := segment.Claim{
			From: 3*i + 1, To: 3*i + 3, Version: segment.FetchedAt(int64(1 + i)), Final: true,
			ParentHash: hashOf(3 * i), LastHash: hashOf(3*i + 3), FromTime: uint32(10 * i), ToTime: uint32(10*i + 9),
		}
		segments = append(segments, &segment.Decoded{ChainID: 1, Claim: &claim})
		want = append(want, coverage.Span{Claim: claim})
	}
	sink := &Sink{DB: db, Log: slog.Default()}
	if err := errors.Join(sink.Write(t.Context(), segments), sink.Tidy(t.Context())); err != nil {
		t.Fatal(err)
	}
	if live := count(t, db, "state = 'stored'"); live != claims {
		t.Fatalf("%d claims are left of %d that are too young to seal", live, claims)
	}
	sealedAt, err := store.Now(t.Context(), db)
	if err = errors.Join(err, sink.seal(t.Context(), time.Now().Add(time.Hour))); err != nil {
		t.Fatal(err)
	}
	if live := count(t, db, "state = 'stored'"); live != 4 {
		t.Errorf("%d claims are left, want three seals and the newest claim", live)
	}
	spans, err := claimstore.History{DB: db}.Spans(t.Context(), 1, coverage.Range{To: 3 * claims})
	same := func(a, b coverage.Span) bool {
		sameEnds := a.From == b.From && a.To == b.To && a.ParentHash == b.ParentHash && a.LastHash == b.LastHash
		return sameEnds && a.Version == b.Version && a.FromTime == b.FromTime && a.ToTime == b.ToTime
	}
	if err != nil || !slices.EqualFunc(spans, want, same) {
		t.Errorf("the sealed claims differ from those written (error %v)", err)
	}
	progress, err := claimstore.NewProgress(db).Read(t.Context(), 1)
	if stored := progress.Stored(); err != nil || !slices.Equal(stored, []coverage.Range{{From: 1, To: 3 * claims}}) {
		t.Errorf("the stored blocks are %v (error %v)", stored, err)
	}
	const storedSince = "stored_at >= fromUnixTimestamp64Milli(?)"
	if news, err := claimstore.ReadWholeClaims(t.Context(), db, storedSince, sealedAt.UnixMilli()); err != nil || len(news) > 0 {
		t.Errorf("sealing shows as %d new claims (error %v)", len(news), err)
	}
}
