package gate

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"log/slog"
	"maps"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/ClickHouse/clickhouse-go/v2"
	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"
	"github.com/holiman/uint256"

	"github.com/opscope/opscope/internal/config"
	"github.com/opscope/opscope/internal/segment"
	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/internal/store/filestore"
	"github.com/opscope/opscope/sink"
	"github.com/opscope/opscope/test/kit/testdb"
)

func TestMain(m *testing.M) { testdb.Main(m) }

var (
	sponsor, game = common.Address{0x5}, common.Address{0xa}
	noon          = time.Date(2024, 1, 20, 12, 0, 0, 0, time.UTC)
)

func wallet(n int) common.Address { return common.Address{0xee, byte(n >> 8), byte(n)} }

// world is a database that a test fills as an ingester would, and a gate on it whose clock the test sets.
type world struct {
	*testing.T
	db       clickhouse.Conn
	writer   *sink.Sink
	settings *config.Config
	clock    time.Time
	version  int64
	heads    map[uint64]uint64
	desk     *desk
	kill     func()

	diskIsFull, leaseIsLost atomic.Bool
}

// newWorld has Ethereum indexed from its first block, long ago, up to one at some time.
func newWorld(t *testing.T, at time.Time, yaml string) *world {
	w := &world{T: t, db: testdb.New(t), clock: at, heads: map[uint64]uint64{}, kill: func() {}}
	w.writer = &sink.Sink{DB: w.db, Log: slog.Default()}
	w.write(w.blocks(1, 0, 0, at.AddDate(0, -2, 0)), w.blocks(1, 1, 1, at), w.report(1, 1, at))
	w.configure(yaml)
	w.restart()
	t.Cleanup(func() { w.kill() })
	return w
}

func (w *world) must(err error) {
	w.Helper()
	if err != nil {
		w.Fatal(err)
	}
}

func (w *world) file(name, text string) string {
	path := filepath.Join(w.TempDir(), name)
	w.must(os.WriteFile(path, []byte(text), 0o600))
	return path
}

// configure takes SPONSOR and GAME for their addresses.
func (w *world) configure(yaml string) {
	yaml = strings.NewReplacer("SPONSOR", sponsor.Hex(), "GAME", game.Hex()).Replace(yaml)
	w.settings = config.New()
	w.must(w.settings.GeneralFlags.Set("config", w.file("opscope.yaml", "gate_key: a-key-of-the-gate\n"+yaml)))
	w.must(w.settings.Load())
	w.must(filestore.ReplaceProjects(w.Context(), w.db, w.settings.Projects))
	if w.desk != nil {
		w.desk.SetRules(w.settings)
		w.update()
	}
}

// restart leaves a new gate nothing but the database.
func (w *world) restart() {
	w.kill()
	g := New(Options{Settings: func() *config.Config { return w.settings }, Log: slog.New(slog.DiscardHandler)})
	g.now = func() time.Time { return w.clock }
	g.SetRules(w.settings)
	mortal := testdb.BeforeWrites(w.db, func(string) error {
		if w.diskIsFull.Load() {
			return testdb.ErrKilled
		}
		return nil
	})
	d := g.newDesk(mortal, func() bool { return !w.leaseIsLost.Load() })
	w.desk = d
	w.update()
	ctx, cancel := context.WithCancel(w.Context())
	g.desk.Store(d)
	go d.serve(ctx)
	w.kill = func() {
		cancel()
		<-d.closed
	}
}

func (w *world) update() {
	w.Helper()
	state, err := w.desk.feed.Read(w.Context())
	w.must(err)
	w.desk.checkedAt = time.Time{}
	w.must(w.desk.update(w.Context(), state))
}

func (w *world) blocks(chainID, from, to uint64, at time.Time, operations ...segment.Operation) *segment.Decoded {
	w.version++
	w.heads[chainID] = max(w.heads[chainID], to)
	operations = slices.Clone(operations)
	for i := range operations {
		operations[i].Place = segment.Place{BlockNumber: to, BlockTime: uint32(at.Unix()), Position: uint64(i)}
	}
	return &segment.Decoded{ChainID: chainID, Operations: operations, Claim: &segment.Claim{
		From: from, To: to, FromTime: uint32(at.Unix()), ToTime: uint32(at.Unix()), Version: segment.FetchedAt(w.version),
		Scope: segment.Scope{EntryPoints: []segment.EntryPoint{{Address: v07, Version: "0.7"}}},
	}}
}

func (w *world) report(chainID, head uint64, at time.Time) *segment.Decoded {
	w.version++
	return &segment.Decoded{ChainID: chainID, Status: &segment.Status{
		Target: head, Head: head, HeadTime: uint32(at.Unix()), Complete: []segment.Run{{}},
		ReportedAt: time.Now().UnixMilli() + w.version, HeadSeenAt: w.clock.UnixMilli(),
	}}
}

func (w *world) write(segments ...*segment.Decoded) { w.must(w.writer.Write(w.Context(), segments)) }

// mine lets some time pass, and indexes a block of Ethereum.
func (w *world) mine(after time.Duration, operations ...segment.Operation) {
	w.clock = w.clock.Add(after)
	number := w.heads[1] + 1
	w.write(w.blocks(1, number, number, w.clock, operations...), w.report(1, number, w.clock))
	w.update()
}

func paid(sender int, nonce, cost uint64) segment.Operation {
	return segment.Operation{
		EntryPoint: v07, EntryPointVersion: "0.7", Sender: wallet(sender), Nonce: uint256.Int{nonce}, Paymaster: sponsor,
		ActualGasCost: uint256.Int{cost}, Hash: common.Hash{byte(sender), byte(nonce), 1},
	}
}

// asking is a signer's request for an operation whose five gas limits are 1 each.
func asking(sender int, nonce, most uint64, changes ...object) object {
	op := object{"sender": wallet(sender), "nonce": hexutil.Uint64(nonce), "callData": "0x", "maxFeePerGas": most / 5}
	for _, limit := range []string{"call", "verification", "paymasterVerification", "paymasterPostOp"} {
		op[limit+"GasLimit"] = "0x1"
	}
	op["preVerificationGas"] = "1"
	body := object{"chainId": 1, "entryPoint": v07, "paymaster": sponsor, "userOperation": op}
	for _, change := range changes {
		maps.Copy(op, change) // each ignores the other's fields
		maps.Copy(body, change)
	}
	return body
}

type answer struct {
	Allowed, Approved, Proceed, Sponsor bool
	Code, Reason, Project, MaxCost      string
	ValidUntil                          int64
}

func post(handler http.Handler, query string, header http.Header, body any) (status int, a answer) {
	text, _ := json.Marshal(body)
	r, reply := httptest.NewRequest(http.MethodPost, "/?"+query, strings.NewReader(string(text))), httptest.NewRecorder()
	maps.Copy(r.Header, header)
	handler.ServeHTTP(reply, r)
	_ = json.Unmarshal(reply.Body.Bytes(), &a)
	return reply.Code, a
}

func (w *world) ask(body object) answer {
	_, a := post(w.desk.Signer(), "", nil, body)
	return a
}

// want takes "allowed", a refusal's code, or both.
func (w *world) want(outcome string, body object) answer {
	w.Helper()
	a := w.ask(body)
	got := a.Code
	if a.Allowed {
		got = strings.TrimSpace("allowed " + a.Code)
	}
	if got != outcome || (a.Code == "") != (a.Reason == "") {
		w.Errorf("got %s (%s), want %s", cmp.Or(got, "no answer"), a.Reason, outcome)
	}
	return a
}

// wantRows takes a query of one column.
func (w *world) wantRows(query string, want ...string) {
	w.Helper()
	got, err := store.Collect(w.Context(), w.db, query, nil, func(text *string) []any { return []any{text} })
	if w.must(err); fmt.Sprint(got) != fmt.Sprint(want) {
		w.Errorf("%s\n got %q\nwant %q", query, got, want)
	}
}
