package gate

import (
	"context"
	"log/slog"
	"strconv"
	"sync/atomic"
	"time"

	"github.com/ClickHouse/clickhouse-go/v2"
	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"

	"github.com/opscope/opscope/gate/internal/request"
	"github.com/opscope/opscope/internal/config"
	"github.com/opscope/opscope/internal/erc4337/calls"
	"github.com/opscope/opscope/internal/metrics"
	"github.com/opscope/opscope/internal/pause"
	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/internal/store/gatestore"
	"github.com/opscope/opscope/internal/store/leasestore"
)

// Options are what a gate is made of.
type Options struct {
	// Settings returns the latest, of which the gate reads its mode, its validity and the longest lag.
	Settings func() *config.Config
	Accounts *calls.Reader
	Writes   *store.Writes // of this process; may be nil
	Log      *slog.Logger
}

// Gate answers from the start. Until it runs and has the lease, it is unsure of everything.
type Gate struct {
	Options
	now        func() time.Time
	rules      atomic.Pointer[rules]
	desk       atomic.Pointer[desk]      // nil unless it is the active one, and has its books
	whyClosed  atomic.Pointer[objection] // while it is nil
	unrecorded chan *gatestore.Verdict
}

// New makes a Gate.
func New(o Options) *Gate {
	g := &Gate{Options: o, now: time.Now, unrecorded: make(chan *gatestore.Verdict, mostUnrecorded)}
	g.whyClosed.Store(stillStarting)
	return g
}

var (
	stillStarting = &objection{starting, "The gate is starting: ask again in a few seconds."}
	standingBy    = &objection{standby, "Another gate is the active one: ask that."}
	cannotWrite   = &objection{gatestore.Unavailable, "The gate cannot use its database: see its log."}
)

// leaseLength is how long a killed gate holds up the next, and how long a database may hang.
const leaseLength = 15 * time.Second

// Run works whenever no other gate does, until ctx ends. A holder that is known to be dead may be given again.
func (g *Gate) Run(ctx context.Context, db clickhouse.Conn, holder uint64) {
	// It outlasts the work, whose last verdicts it records.
	defer pause.InBackground(context.WithoutCancel(ctx), func(ctx context.Context) { g.record(ctx, db) })()
	lease := &leasestore.Lease{DB: db, Role: "gate", Holder: holder, Length: leaseLength}
	work := func(ctx context.Context) { g.newDesk(db, lease.Holds).work(ctx) }
	lease.While(ctx, work, func(_ time.Time, err error) {
		switch {
		case ctx.Err() != nil || lease.Holds():
		case err != nil && g.whyClosed.Swap(cannotWrite) != cannotWrite:
			g.Log.Error(
				"the gate cannot record that it is the active one, and will try again",
				"error",
				store.Explain(err),
			)
		case err == nil && g.whyClosed.Swap(standingBy) != standingBy:
			g.Log.Info("another gate is active, and this one stands by")
		}
	})
}

// WhyClosed is empty if this gate is the one to ask.
func (g *Gate) WhyClosed() string {
	if g.desk.Load() != nil {
		return ""
	}
	return g.whyClosed.Load().reason
}

// question is a request on its way to a verdict.
type question struct {
	*request.Request
	reading  calls.Reading
	verdict  *gatestore.Verdict
	answered chan struct{}
}

func textOf(address common.Address) string {
	if address == (common.Address{}) {
		return ""
	}
	return hexutil.Encode(address[:])
}

// ask returns once an allowance is on disk.
func (g *Gate) ask(ctx context.Context, r *request.Request) *gatestore.Verdict {
	now := g.now()
	q := &question{Request: r, reading: g.Accounts.Read(r.Sender, r.CallData), answered: make(chan struct{})}
	q.verdict = &gatestore.Verdict{
		Sender:     hexutil.Encode(r.Sender[:]),
		ChainID:    r.ChainID,
		Nonce:      r.Nonce.ToBig(),
		Most:       r.Most.ToBig(),
		EntryPoint: textOf(r.EntryPoint),
		Paymaster:  textOf(r.Paymaster),
		Project:    config.OtherProject,
		Source:     r.Source,
		DryRun:     r.DryRun,
		AskedAt:    now,
		ValidUntil: now.Add(g.Settings().Gate.Validity).Truncate(time.Second),
	}
	if d := g.desk.Load(); d == nil || !d.take(ctx, q) {
		g.settle(q.verdict, g.whyClosed.Load())
		g.recordLater(q.verdict)
	}
	metrics.Verdicts.WithLabelValues(strconv.FormatBool(q.verdict.Allowed), q.verdict.Code).Inc()
	return q.verdict
}

// settle makes a verdict of what speaks against an operation, which may be nothing.
func (g *Gate) settle(v *gatestore.Verdict, against *objection) {
	if v.Allowed = against == nil; against != nil {
		options := g.Settings().Gate
		v.Code, v.Reason = against.code, against.reason
		v.Allowed = options.Observes || options.AllowsIfUnsure && against.isDoubt()
	}
}
