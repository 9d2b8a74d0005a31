package watch

import (
	"errors"
	"log/slog"
	"maps"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/ClickHouse/clickhouse-go/v2"
	"github.com/ethereum/go-ethereum/common"
	"github.com/holiman/uint256"

	"github.com/opscope/opscope/contracts"
	"github.com/opscope/opscope/internal/config"
	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/segment"
	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/sink"
	"github.com/opscope/opscope/test/kit/testdb"
)

func TestMain(m *testing.M) { testdb.Main(m) }

// Each cell says what is sent. The first three situations begin with no alert, and the
// others begin with those of "trouble" open. A dash is nothing: an open alert then stays open.
const whatIsSent = `
                    trouble  no-history  no-deposit  hole   stalled  restart  reorg
low-balance         fires    fires       -           -      -        -        resolves
low-runway          fires    -           -           -      -        -        resolves
burn-spike          fires    -           -           -      -        -        resolves
wallet-share        fires    -           -           -      -        -        resolves
failure-rate        fires    -           -           -      -        -        resolves
new-wallets         -        -           -           -      -        -        -
denied-wallet       -        -           -           -      -        -        -
not-allowed         -        -           -           -      -        -        -
gate-unsure         -        -           -           -      -        -        -
cap-near            fires    -           -           -      -        -        resolves
cap-passed          fires    -           -           -      -        -        resolves
cap-unknown         -        -           -           -      -        -        -
withdrawal          fires    -           -           -      -        -        resolves
stake-unlock        fires    -           -           -      -        -        resolves
drift               fires    -           -           -      -        -        resolves
suspect-blocks      fires    -           -           -      -        -        resolves
unavailable-blocks  -        -           -           fires  -        -        -
unknown-balance     -        -           -           fires  -        -        -
unknown-paymaster   -        -           fires       -      -        -        -
behind              -        -           -           -      fires    -        -
bad-config          -        -           -           -      -        -        -
stream-down         -        -           -           -      -        -        -
`

const (
	head      = 3000 // of a chain with a block every minute
	burstFrom = head - 1
	cost      = 1e12
)

var (
	entryPoint = contracts.CanonicalEntryPoints()[1].Address
	sponsor    = common.Address{0x5}
)

// world is a database that a test fills as an ingester would.
type world struct {
	*testing.T
	db      clickhouse.Conn
	now     time.Time
	version int64
	checks  *checks
}

func (w *world) place(block, position uint64) segment.Place {
	at := w.now.Add(-time.Duration(head-block) * time.Minute)
	return segment.Place{BlockNumber: block, BlockTime: uint32(at.Unix()), Position: position, LogIndex: uint32(position)}
}

func (w *world) blocks(from, to uint64) *segment.Decoded {
	w.version++
	return &segment.Decoded{ChainID: 1, Claim: &segment.Claim{
		From: from, To: to, FromTime: w.place(from, 0).BlockTime, ToTime: w.place(to, 0).BlockTime,
		Version: segment.FetchedAt(w.version),
		Scope:   segment.Scope{EntryPoints: []segment.EntryPoint{{Address: entryPoint, Version: "0.7"}}},
	}}
}

func (w *world) event(block, position uint64, kind string, value uint64) segment.DepositEvent {
	place := w.place(block, position)
	return segment.DepositEvent{Place: place, EntryPoint: entryPoint, Account: sponsor, Kind: kind, Value: uint256.NewInt(value)}
}

func (w *world) observation(block, deposit uint64) []segment.Balance {
	return []segment.Balance{{
		EntryPoint: entryPoint, Account: sponsor, BlockNumber: block, BlockTime: w.place(block, 0).BlockTime,
		Version: segment.FetchedAt(w.version), Deposit: uint256.Int{deposit},
	}}
}

func (w *world) report(change func(*segment.Status)) *segment.Decoded {
	status := segment.Status{Target: head, Head: head, HeadTime: uint32(w.now.Unix())}
	status.ReportedAt = time.Now().UnixMilli()
	status.HeadSeenAt = status.ReportedAt
	status.Complete = []segment.Run{{From: 0}}
	change(&status)
	return &segment.Decoded{ChainID: 1, Status: &status}
}

func (w *world) write(segments ...*segment.Decoded) {
	w.must((&sink.Sink{DB: w.db, Log: slog.Default()}).Write(w.Context(), segments))
}

func (w *world) must(err error) {
	w.Helper()
	if err != nil {
		w.Fatal(err)
	}
}

// trouble follows two quiet days with a burst that nearly empties the deposit, and with rows that do not add up.
func (w *world) trouble() {
	quiet, burst := w.blocks(0, burstFrom-1), w.blocks(burstFrom, head)
	quiet.DepositEvents = []segment.DepositEvent{w.event(1, 0, "deposit", 30*cost)}
	quiet.Balances = w.observation(head-100, 30*cost)
	for i := range uint64(24) {
		op := segment.Operation{
			Place: w.place(head, i), EntryPoint: entryPoint, EntryPointVersion: "0.7", Sender: common.Address{0xa},
			Paymaster: sponsor, Success: i%2 == 0, ActualGasCost: uint256.Int{cost}, Nonce: uint256.Int{i + i/20},
		}
		op.Place.TransactionHash = common.Hash{byte(i)}
		burst.Operations = append(burst.Operations, op)
	}
	burst.DepositEvents = []segment.DepositEvent{w.event(head, 50, "withdrawal", cost), w.event(head, 51, "unlock", 0)}
	burst.Balances = w.observation(head, 5*cost-1)
	w.write(quiet, burst, w.report(func(*segment.Status) {}))
}

func (w *world) restart() {
	policy := config.Policy{
		Address: sponsor, MinRunway: 72 * time.Hour, BurnSpike: 5, WalletShare: 0.5, FailureRate: 0.25,
		Caps: []config.Cap{capOf("day", config.Wei, 20*cost), capOf("month", config.Wei, 25*cost)},
	}
	policies := []config.Policy{policy}
	watcher := &Watcher{
		DB: w.db, Policies: func(uint64) []config.Policy { return policies }, AllPolicies: policies,
		Interval: time.Second, MaxLag: 5 * time.Minute, Log: slog.New(slog.DiscardHandler),
	}
	w.checks = watcher.newChecks()
}

func (w *world) judge(kind string) error { return w.checks.judgeApart(w.Context(), kindOf(kind)) }

// rounds runs every check, lets all the time pass that a finding must last, and runs them again.
func (w *world) rounds() {
	c, longAgo := w.checks, time.Now().Add(-4*time.Minute)
	for range 2 {
		w.must(errors.Join(c.paymasters(w.Context()), w.judge("drift"), w.judge("suspect-blocks")))
		c.began = longAgo
		for t := range c.unknownSince {
			c.unknownSince[t] = longAgo
		}
		for _, seen := range []map[coverage.Range]suspectSince{c.drifts.seen[1], c.gaps.seen[1]} {
			for blocks := range seen {
				seen[blocks] = suspectSince{since: longAgo, rounds: healingRounds}
			}
		}
	}
}

// events returns the kind of each firing and resolution so far.
func (w *world) events() map[string]string {
	events := map[string]string{}
	w.must(store.Each(w.Context(), w.db, "SELECT id, kind, resolved_at FROM alerts", nil, func(row store.Row) error {
		var id, kind string
		var resolvedAt *time.Time
		err := row.Scan(&id, &kind, &resolvedAt)
		events[id+" fires"] = kind + " fires"
		if resolvedAt != nil {
			events[id+" resolves"] = kind + " resolves"
		}
		return err
	}))
	return events
}

var situations = map[string]func(*world){
	"trouble": (*world).trouble,
	// The index begins at the head, where the deposit is dust and no operation shows what one needs.
	"no-history": func(w *world) {
		newest := w.blocks(head, head)
		newest.Balances = w.observation(head, 7)
		w.write(newest, w.report(func(s *segment.Status) { s.Start, s.Complete[0].From = head, head }))
	},
	"no-deposit": func(w *world) {
		all := w.blocks(0, head)
		all.Balances = w.observation(head, 0)
		w.write(all, w.report(func(*segment.Status) {}))
	},
	// The burst's blocks are taken back and cannot be read again, while later ones are stored.
	"hole": func(w *world) {
		lost := w.blocks(burstFrom, head)
		lost.Claim.Retracted = true
		later := w.blocks(head, head)
		later.Claim.From, later.Claim.To = head+1, head+1
		w.write(lost, later, w.report(func(s *segment.Status) {
			s.Head, s.Target = head+1, head+1
			s.Complete = []segment.Run{{To: new(uint64(burstFrom - 1))}, {From: head + 1}}
			s.Unavailable = []segment.Trouble{{From: burstFrom, To: head, Reason: "no provider has them"}}
		}))
	},
	// The burst's blocks are taken back, and the node has been silent since.
	"stalled": func(w *world) {
		lost := w.blocks(burstFrom, head)
		lost.Claim.Retracted = true
		w.write(lost, w.report(func(s *segment.Status) { s.HeadSeenAt -= (6 * time.Minute).Milliseconds() }))
	},
	"restart": (*world).restart,
	// Another branch has no burst, and a top-up.
	"reorg": func(w *world) {
		lost := w.blocks(burstFrom, head)
		lost.Claim.Retracted = true
		other := w.blocks(burstFrom, head)
		other.DepositEvents = []segment.DepositEvent{w.event(head, 0, "deposit", 1e18)}
		w.write(lost, other, w.report(func(*segment.Status) {}))
	},
}

func TestWhatEveryAlertSendsInEverySituation(t *testing.T) {
	if left := time.Until(time.Now().Truncate(24 * time.Hour).Add(24 * time.Hour)); left < 2*time.Minute {
		time.Sleep(left + time.Second) // caps start anew at midnight
	}
	lines := strings.Split(strings.TrimSpace(whatIsSent), "\n")
	for column, situation := range strings.Fields(lines[0]) {
		t.Run(situation, func(t *testing.T) {
			w := &world{T: t, db: testdb.New(t), now: time.Now(), version: time.Now().UnixMilli()}
			w.restart()
			if column >= 3 {
				w.trouble()
				w.rounds()
			}
			before := w.events()
			situations[situation](w)
			w.rounds()
			after := w.events()
			maps.DeleteFunc(after, func(event, _ string) bool { return before[event] != "" })
			var want []string
			for _, line := range lines[1:] {
				if cells := strings.Fields(line); cells[1+column] != "-" {
					want = append(want, cells[0]+" "+cells[1+column])
				}
			}
			slices.Sort(want)
			if sent := slices.Sorted(maps.Values(after)); !slices.Equal(sent, want) {
				t.Errorf("sent\n%q, want\n%q", sent, want)
			}
		})
	}
}

func TestEveryKindHasARowOfWhatIsSent(t *testing.T) {
	var kinds []string
	for _, line := range strings.Split(strings.TrimSpace(whatIsSent), "\n")[1:] {
		kinds = append(kinds, strings.Fields(line)[0])
	}
	if slices.Sort(kinds); !slices.Equal(kinds, AlertKinds()) {
		t.Errorf("the table has %q, and the kinds are %q", kinds, AlertKinds())
	}
}
