package sink

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/ClickHouse/clickhouse-go/v2"
	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/internal/changes"
	"github.com/opscope/opscope/internal/segment"
	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/internal/store/claimstore"
	"github.com/opscope/opscope/test/kit/testdb"
)

type toldOperation struct {
	Block, Position, Mark uint64
	Sender                string
}

// mirror is a client. Each page comes from a feed of its own, as if from another process.
type mirror struct {
	*testing.T
	db     clickhouse.Conn
	reader changes.Reader[toldOperation]
	cursor string
	rows   map[[3]uint64]uint64 // the marks, by chain, block and position
	told   []string
}

func newMirror(t *testing.T, db clickhouse.Conn, start func(*changes.State) changes.Cursor) *mirror {
	m := &mirror{T: t, db: db, rows: map[[3]uint64]uint64{}}
	columns := []store.Column[toldOperation]{
		{Field: "blockNumber", Target: func(o *toldOperation) any { return &o.Block }},
		{Field: "position", Target: func(o *toldOperation) any { return &o.Position }},
		{Field: "nonce", Kind: store.AsUint64, Target: func(o *toldOperation) any { return &o.Mark }},
		{Field: "sender", Target: func(o *toldOperation) any { return &o.Sender }},
	}
	m.reader.SenderOf = func(o *toldOperation) string { return o.Sender }
	m.reader.Read = func(ctx context.Context, part changes.Part, limit int) ([]*store.Edge[toldOperation], error) {
		return store.ReadOldest(ctx, db, part.Query(store.Operations), columns, limit)
	}
	state, err := changes.New(db, nil).Read(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	m.cursor = start(state).String()
	return m
}

func (m *mirror) page(limit int) (changes.Page[toldOperation], error) {
	state, err := changes.New(m.db, nil).Read(m.Context())
	cursor, parseErr := changes.ParseCursor(m.cursor)
	if err = errors.Join(err, parseErr); err != nil {
		return changes.Page[toldOperation]{}, err
	}
	return m.reader.Page(m.Context(), state, cursor, limit)
}

func (m *mirror) apply(c changes.Change[toldOperation]) {
	if op := c.Operation; op != nil {
		m.rows[[3]uint64{c.ChainID, op.Block, op.Position}] = op.Mark
		m.told = append(m.told, fmt.Sprint("+", op.Block))
		return
	}
	maps.DeleteFunc(m.rows, func(key [3]uint64, _ uint64) bool { return key[0] == c.ChainID && c.Retraction.Holds(key[1]) })
	m.told = append(m.told, fmt.Sprint("-", c.Retraction.From, "..", c.Retraction.To))
}

// catchUp returns what it was told.
func (m *mirror) catchUp() string {
	m.Helper()
	m.told = nil
	for hasMore := true; hasMore; {
		page, err := m.page(50)
		if err != nil {
			m.Fatal(err)
		}
		for _, c := range page.Changes {
			m.apply(c)
		}
		m.cursor, hasMore = page.Cursor.String(), page.HasMore
	}
	return strings.Join(m.told, " ")
}

// stumble applies a part of a page. At times it then loses its cursor, and so goes on from the one before.
func (m *mirror) stumble(random *rand.Rand) {
	page, err := m.page(1 + random.IntN(12))
	if err != nil {
		m.Error(err)
		return
	}
	count, reached := len(page.Changes), page.Cursor
	if count > 0 && random.IntN(2) == 0 {
		count = 1 + random.IntN(count)
		reached = page.Changes[count-1].Cursor()
	}
	for _, c := range page.Changes[:count] {
		m.apply(c)
	}
	if random.IntN(5) > 0 {
		m.cursor = reached.String()
	}
}

func TestAClientThatStopsAtRandomEndsWithTheStoredOperations(t *testing.T) {
	for seed := range uint64(2) {
		db, random := testdb.New(t), rand.New(rand.NewPCG(33, seed))
		var deliveries []*segment.Decoded
		want, wantOfWallet := map[[3]uint64]uint64{}, map[[3]uint64]uint64{}
		for chainID := uint64(1); chainID <= 2; chainID++ {
			var latest [blocks]*segment.Decoded
			var history []*segment.Decoded
			// It goes on until every block is stored, as an ingester does.
			isLacking := func(d *segment.Decoded) bool { return d == nil || d.Claim.Retracted }
			for number := 0; number < 20 || slices.ContainsFunc(latest[:], isLacking); number++ {
				decoded := randomSegment(random, chainID, number)
				addOtherRows(random, decoded)
				if number >= 20 && !slices.ContainsFunc(latest[decoded.Claim.From:decoded.Claim.To+1], isLacking) {
					continue
				}
				for block := decoded.Claim.From; block <= decoded.Claim.To; block++ {
					latest[block] = decoded
				}
				history = append(history, decoded)
			}
			for block, decoded := range latest {
				for _, op := range decoded.Operations {
					key := [3]uint64{chainID, op.Place.BlockNumber, op.Place.Position}
					if key[1] != uint64(block) {
						continue
					}
					if want[key] = op.Nonce.Uint64(); op.Sender == (common.Address{1}) {
						wantOfWallet[key] = want[key]
					}
				}
			}
			// The first covers all blocks, so that the clients have something to be wrong about.
			whole := oneOperation(1, 3)
			whole.ChainID, whole.Claim.To = chainID, blocks-1
			deliveries = slices.Concat([]*segment.Decoded{whole}, deliveries, history, history[:4])
		}
		late := deliveries[2:]
		random.Shuffle(len(late), func(a, b int) { late[a], late[b] = late[b], late[a] })
		all, ofWallet := newMirror(t, db, (*changes.State).Earliest), newMirror(t, db, (*changes.State).Earliest)
		ofWallet.reader.Wallets = map[string]bool{store.Texts([]common.Address{{1}})[0]: true}

		var sinks, clients sync.WaitGroup
		writing, done := context.WithCancel(t.Context())
		for _, m := range []*mirror{all, ofWallet} {
			own := rand.New(rand.NewPCG(seed, random.Uint64()))
			clients.Go(func() {
				for writing.Err() == nil && !t.Failed() {
					m.stumble(own)
				}
			})
		}
		for share := range slices.Chunk(deliveries, len(deliveries)/2+1) {
			sinks.Go(func() {
				sink := &Sink{DB: db, Log: slog.Default()}
				for batch := range slices.Chunk(share, 3) {
					if err := sink.write(t.Context(), batch, rand.Uint64()); err != nil {
						t.Error(err)
					}
				}
			})
		}
		sinks.Wait()
		done()
		clients.Wait()
		for m, want := range map[*mirror]map[[3]uint64]uint64{all: want, ofWallet: wantOfWallet} {
			if m.catchUp(); !maps.Equal(m.rows, want) || len(want) == 0 {
				t.Errorf("with the seed %d a client has\n%v, want\n%v", seed, m.rows, want)
			}
		}
	}
}

// withOperations is a reading that has one in each of some blocks.
func withOperations(version int64, from, to uint64, filled ...uint64) *segment.Decoded {
	decoded := &segment.Decoded{ChainID: 1, Claim: &segment.Claim{
		From: from, To: to, Version: segment.FetchedAt(version), FromTime: 100 + uint32(from), ToTime: 100 + uint32(to),
	}}
	for _, block := range filled {
		place := segment.Place{BlockNumber: block, BlockTime: 100 + uint32(block)}
		decoded.Operations = append(decoded.Operations, segment.Operation{Place: place})
	}
	return decoded
}

func TestWhatAClientIsTold(t *testing.T) {
	db := testdb.New(t)
	sink := &Sink{DB: db, Log: slog.Default()}
	report := func(status segment.Status) *segment.Decoded { return &segment.Decoded{ChainID: 1, Status: &status} }
	retraction := func(version int64, from, to uint64) *segment.Decoded {
		decoded := withOperations(version, from, to)
		decoded.Claim.Retracted = true
		return decoded
	}
	final := withOperations(20, 0, 19, 3, 12, 15)
	final.Claim.Final = true
	unavailable := []segment.Trouble{{From: 20, To: 29, Reason: "no provider has them"}}
	all, onlyFinal := newMirror(t, db, (*changes.State).Earliest), newMirror(t, db, (*changes.State).Earliest)
	onlyFinal.reader.Filter.Final = new(true)
	var present *mirror
	for _, step := range []struct {
		what                  string
		written               *segment.Decoded
		all, present, ifFinal string
	}{
		{"the head comes before its history", withOperations(1, 10, 19, 12), "", "", ""},
		{"the history is not wanted", report(segment.Status{ReportedAt: 1, Start: 10, Final: 15}), "+12", "", ""},
		{"blocks come after a hole", withOperations(2, 30, 39, 31), "", "", ""},
		{"nobody has the hole", report(segment.Status{ReportedAt: 2, Start: 10, Unavailable: unavailable}), "+31", "+31", ""},
		{"the hole is filled", withOperations(3, 20, 29, 22), "+22", "+22", ""},
		{"earlier history is filled in", withOperations(4, 0, 9, 3), "+3", "", ""},
		{"a second ingester finds the same", withOperations(5, 5, 35, 12, 22, 31), "", "", ""},
		{"a repair finds an old operation", withOperations(6, 10, 19, 12, 15), "-15..15 +15", "", ""},
		{"a reorg", retraction(7, 31, 39), "-31..39", "-31..39", ""},
		{"the retraction comes again", retraction(7, 31, 39), "", "", ""},
		{"the other branch", withOperations(8, 31, 40, 33), "+33", "+33", ""},
		{"the old branch comes late", withOperations(2, 30, 39, 31), "", "", ""},
		{"a branch overtakes its retraction", withOperations(10, 33, 41, 34), "-33..34 +34", "-33..34 +34", ""},
		{"blocks are final", final, "", "", "+3 +12 +15"},
	} {
		if err := sink.Write(t.Context(), []*segment.Decoded{step.written}); err != nil {
			t.Fatal(err)
		}
		if present == nil && step.written.Status != nil {
			present = newMirror(t, db, (*changes.State).Present)
		}
		for m, want := range map[*mirror]string{all: step.all, present: step.present, onlyFinal: step.ifFinal} {
			if m == nil {
				continue
			}
			if got := m.catchUp(); got != want {
				t.Errorf("when %s, a client is told %q, want %q", step.what, got, want)
			}
		}
	}
}

func TestAClientThatCameBeforeAChainIsToldItsFirstHead(t *testing.T) {
	db := testdb.New(t)
	m := newMirror(t, db, (*changes.State).Present)
	succeed(t, deliver(t, db, withOperations(1, 10, 19, 12, 19)))
	if got, want := m.catchUp(), "+19"; got != want {
		t.Errorf("told %q, want %q", got, want)
	}
}

func TestAWriteThatBrokeOffIsRetracted(t *testing.T) {
	db := testdb.New(t)
	write := func(decoded *segment.Decoded) {
		if err := (&Sink{DB: db, Log: slog.Default()}).Write(t.Context(), []*segment.Decoded{decoded}); err != nil {
			t.Fatal(err)
		}
	}
	m := newMirror(t, db, (*changes.State).Earliest)
	write(oneOperation(1, 3))
	m.catchUp()
	// The killed sink has stored just what the next finds, so a comparison would show no difference.
	repaired := withOperations(2, 0, 9, 3, 5)
	interrupt(t, db, repaired)
	write(repaired)
	if got, want := m.catchUp(), "-0..9 +3 +5"; got != want {
		t.Errorf("told %q, want %q", got, want)
	}
}

func TestAnAmendmentThatBecomesVisibleLateIsTold(t *testing.T) {
	db := testdb.New(t)
	if err := (&Sink{DB: db, Log: slog.Default()}).Write(t.Context(), []*segment.Decoded{withOperations(1, 0, 9, 3, 7)}); err != nil {
		t.Fatal(err)
	}
	m := newMirror(t, db, (*changes.State).Earliest)
	m.catchUp()
	for _, step := range []struct {
		block uint64
		ahead store.Ahead
		want  string
	}{{7, 60_000, "-7..7 +7"}, {3, 0, "-3..3 -7..7 +3 +7"}} {
		a := claimstore.Amendment{ChainID: 1, Kind: claimstore.Rewrite}
		a.From, a.To = step.block, step.block
		if err := claimstore.WriteAmendments(t.Context(), db, step.ahead, []claimstore.Amendment{a}); err != nil {
			t.Fatal(err)
		}
		if got := m.catchUp(); got != step.want {
			t.Errorf("told %q, want %q", got, step.want)
		}
	}
}

func TestACursorThatCannotGoOnIsRefused(t *testing.T) {
	db := testdb.New(t)
	if err := (&Sink{DB: db, Log: slog.Default()}).Write(t.Context(), []*segment.Decoded{withOperations(1, 0, 9, 3, 7)}); err != nil {
		t.Fatal(err)
	}
	behind := newMirror(t, db, (*changes.State).Earliest)
	page, err := behind.page(1)
	behind.cursor = page.Cursor.String()
	err = errors.Join(err, db.Exec(t.Context(), `INSERT INTO dropped_rows (kind, dropped_before, first_kept)
		VALUES ('operations', 106, map(1, 6))`))
	if err != nil {
		t.Fatal(err)
	}
	if _, err := behind.page(10); !errors.As(err, new(*store.DroppedError)) {
		t.Errorf("a cursor into dropped history gets %v", err)
	}
	if got := newMirror(t, db, (*changes.State).Earliest).catchUp(); got != "+7" {
		t.Errorf("a new client is told %q, want only what is kept", got)
	}
	behind.db = testdb.New(t)
	if _, err := behind.page(10); !errors.Is(err, changes.ErrOtherDatabase) {
		t.Errorf("a cursor of another database gets %v", err)
	}
}
