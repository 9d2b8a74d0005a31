package watch

import (
	"fmt"
	"log/slog"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/holiman/uint256"

	"github.com/opscope/opscope/internal/config"
	"github.com/opscope/opscope/internal/segment"
	"github.com/opscope/opscope/internal/store/alertstore"
	"github.com/opscope/opscope/internal/store/filestore"
	"github.com/opscope/opscope/test/kit/testdb"
)

var (
	allowed, forbidden = common.Address{0xc1}, common.Address{0xc2}
	player, visitor    = common.Address{0xa}, common.Address{0xb}
)

// slowChain has two blocks a day, at noon and in the last second, far from the host's time.
// Block 20 is at the end of 30 January 2024, and block 23 is February's first.
type slowChain struct {
	*world
	policy config.Policy
}

func newSlowChain(t *testing.T, caps ...config.Cap) *slowChain {
	s := &slowChain{world: &world{T: t, db: testdb.New(t)}}
	s.policy = config.Policy{Address: sponsor, Caps: caps, AllowedContracts: []common.Address{allowed}}
	s.restart()
	return s
}

func timeOf(block uint64) time.Time {
	return time.Date(2024, 1, 21, 12*int(block), 0, -1, 0, time.UTC)
}

func (s *slowChain) restart() {
	policies := func(uint64) []config.Policy { return []config.Policy{s.policy} }
	s.checks = (&Watcher{DB: s.db, Policies: policies, Log: slog.New(slog.DiscardHandler)}).newChecks()
	s.checks.began = timeOf(firstWatched) // as if the host's clock had been the chain's
}

func (s *slowChain) round() { s.must(s.checks.paymasters(s.Context())) }

func (s *slowChain) headAt(block uint64) *segment.Decoded {
	return s.report(func(status *segment.Status) {
		status.Head, status.Target, status.HeadTime = block, block, uint32(timeOf(block).Unix())
	})
}

func (s *slowChain) span(from, to uint64, operations ...segment.Operation) *segment.Decoded {
	blocks := s.blocks(from, to)
	blocks.Claim.FromTime, blocks.Claim.ToTime = uint32(timeOf(from).Unix()), uint32(timeOf(to).Unix())
	blocks.Operations = operations
	return blocks
}

func placeAt(block, position uint64) segment.Place {
	return segment.Place{
		BlockNumber: block, BlockTime: uint32(timeOf(block).Unix()), Position: position,
		TransactionHash: common.Hash{byte(block), byte(position)},
	}
}

// operation costs some hundredths of a coin, and calls the allowed contract.
func operation(block, position, hundredths uint64) segment.Operation {
	return segment.Operation{
		Place: placeAt(block, position), Hash: common.Hash{byte(block), byte(position)}, EntryPoint: entryPoint,
		EntryPointVersion: "0.7", Sender: player, Paymaster: sponsor, ActualGasCost: uint256.Int{hundredths * 1e16},
		CallsStatus: "decoded", Calls: []segment.Call{{Target: allowed}},
	}
}

// priceAt makes a coin cost $100 in one block.
func priceAt(block uint64) *segment.Decoded {
	at := uint32(timeOf(block).Unix())
	price := segment.Price{Round: block, Version: 1, From: at, Until: at + 1, Answer: uint256.Int{100}}
	return &segment.Decoded{ChainID: 1, Prices: []segment.Price{price}}
}

// fired lists every alert that has ever fired of some kinds, by its subject.
func (s *slowChain) fired(kinds ...string) (subjects []string) {
	const query = "SELECT arraySort(groupArray(subject)) FROM alert_rows FINAL WHERE has(?, kind)"
	s.must(s.db.QueryRow(s.Context(), query, kinds).Scan(&subjects))
	return subjects
}

func (s *slowChain) wantPassed(want ...string) {
	s.Helper()
	s.round()
	if got := s.fired(capPassed); !slices.Equal(got, want) {
		s.Errorf("fired %q, want %q", got, want)
	}
}

// firstWatched is the head at the watcher's first start, at noon on 28 January.
const firstWatched, lastBlock = 15, 32

// randomHistory returns blocks and prices, and the alerts that they call for.
func (s *slowChain) randomHistory(random *rand.Rand) (arrivals [][]*segment.Decoded, want []string) {
	used := map[string]uint64{} // by the alert's subject
	use := func(subject string, amount, most uint64, counts bool) {
		if used[subject] += amount; used[subject] > most && counts {
			want = append(want, subject)
		}
	}
	for block := range uint64(lastBlock + 1) {
		day, month := timeOf(block).Format(time.DateOnly), timeOf(block).Format("2006-01")
		isWatched, blocks := block >= firstWatched, s.span(block, block)
		for position := range random.Uint64N(3) {
			cost := 1 + random.Uint64N(5)
			op := operation(block, position, cost)
			op.Sender = []common.Address{player, visitor}[random.IntN(2)]
			switch random.IntN(8) {
			case 0:
				op.Calls[0].Target = forbidden
				use("contract "+day, 1, 0, isWatched)
			case 1:
				op.CallsStatus = "cut"
				use("unknown-calls "+day, 1, 0, isWatched)
			}
			use("operation "+day, cost/5, 0, isWatched && cost == 5)
			use("day usd "+day, cost, 6, isWatched)
			use("month "+month, cost, 20, true)
			if op.Sender == player {
				use("day operations of game "+day, 1, 1, isWatched)
			}
			if used[fmt.Sprint(op.Sender, day)] += cost; used[fmt.Sprint(op.Sender, day)] > 5 && isWatched {
				want = append(want, "wallet-day "+day)
			}
			blocks.Operations = append(blocks.Operations, op)
		}
		if random.IntN(3) == 0 {
			event := s.event(block, 9, "withdrawal", 1)
			event.Place = placeAt(block, 9)
			blocks.DepositEvents = append(blocks.DepositEvents, event)
			use(fmt.Sprint(event.Place.TransactionHash.Hex(), 0), 1, 0, isWatched)
		}
		arrivals = append(arrivals, []*segment.Decoded{blocks, priceAt(block)})
	}
	slices.Sort(want)
	return arrivals, slices.Compact(want)
}

func TestEveryViolationIsAlertedExactlyOnce(t *testing.T) {
	for seed := range uint64(2) {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			t.Parallel()
			random := rand.New(rand.NewPCG(seed, 14))
			s := newSlowChain(t, capOf("operation", config.Wei, 4e16), capOf("wallet-day", config.Wei, 5e16),
				capOf("day", config.USD, 6), capOf("month", config.Wei, 20e16))
			caps := []config.Cap{capOf("day", config.Operations, 1)}
			game := config.Project{Name: "game", Wallets: []common.Address{player}, Caps: caps}
			s.must(filestore.ReplaceProjects(t.Context(), s.db, []config.Project{game}))
			arrivals, want := s.randomHistory(random)

			s.write(s.headAt(firstWatched))
			s.round()
			var waiting []*segment.Decoded
			for next := uint64(0); next <= lastBlock; {
				top := min(max(next, firstWatched)+random.Uint64N(4), lastBlock)
				waiting = append(waiting, slices.Concat(arrivals[next:top+1]...)...)
				next = top + 1
				random.Shuffle(len(waiting), func(i, j int) { waiting[i], waiting[j] = waiting[j], waiting[i] })
				arrived := random.IntN(len(waiting) + 1)
				s.write(append(slices.Clone(waiting[:arrived]), s.headAt(top))...)
				waiting = waiting[arrived:]
				switch random.IntN(5) {
				case 0: // no watcher runs
					s.restart()
				case 1: // it dies before it has stored its alerts, or its place
					s.restart()
					s.checks.DB = testdb.KilledAfter(s.db, 1+random.IntN(2))
					_ = s.checks.paymasters(t.Context())
					s.restart()
				default:
					s.round()
				}
			}
			s.write(append(waiting, s.headAt(lastBlock))...)
			s.letLacksLast()
			for s.round(); len(s.checks.place.checked) > 1; {
				s.round()
			}
			s.restart()
			s.round()
			if got := s.fired(capPassed, withdrawal); !slices.Equal(got, want) || len(want) < 10 {
				t.Errorf("fired\n%s\nwant\n%s", strings.Join(got, "\n"), strings.Join(want, "\n"))
			}
			if checked := s.checks.place.checked; len(checked) != 1 {
				t.Errorf("a restart judged %d days, want only the present one", len(checked))
			}
		})
	}
}

func TestACapPassedBeforeMidnightIsNamedByItsDayAndStaysOpen(t *testing.T) {
	s := newSlowChain(t, capOf("day", config.Wei, 1e16))
	s.write(s.span(0, 19, operation(19, 0, 2)), s.headAt(19))
	s.wantPassed("day 2024-01-30")
	s.write(s.span(20, 23, operation(22, 0, 2)), s.headAt(23))
	s.wantPassed("day 2024-01-30", "day 2024-01-31")
	s.round()
	open, err := alertstore.OpenAlerts(t.Context(), s.db, []string{capNear, capPassed, capUnknown})
	if err != nil || len(open) != 1 || !strings.Contains(open[0].Message, "31 January's sponsorship took 0.02 ETH") {
		t.Errorf("the open alerts are %+v (error %v)", open, err)
	}
}

func TestARepairOfAnOldDayIsJudged(t *testing.T) {
	s := newSlowChain(t, capOf("day", config.Wei, 1e16))
	s.write(s.span(0, 15), s.headAt(15))
	s.wantPassed()
	s.write(s.span(16, 25), s.headAt(25))
	s.wantPassed()
	s.write(s.span(17, 17, operation(17, 0, 2)))
	s.checks.place.roundsToFullScan = 0
	s.wantPassed("day 2024-01-29")
}

func TestALowerCapHoldsOnlyForWhatWasNotJudged(t *testing.T) {
	s := newSlowChain(t, capOf("day", config.Wei, 9e16))
	s.write(s.span(0, 15, operation(15, 0, 2)), s.headAt(15))
	s.wantPassed()
	s.write(s.span(16, 17), s.headAt(17))
	s.wantPassed()

	s.write(s.span(15, 15, operation(15, 0, 2)), s.span(18, 23, operation(19, 0, 2)), s.headAt(23))
	s.policy.Caps = []config.Cap{capOf("day", config.Wei, 1e16)}
	s.restart()
	s.wantPassed("day 2024-01-30")
}

func TestADayThatEndedWithoutItsPricesIsToldOf(t *testing.T) {
	s := newSlowChain(t, capOf("day", config.USD, 1))
	s.write(s.span(0, 19), s.headAt(19))
	s.round()
	s.write(s.span(20, 21, operation(20, 0, 2)), s.headAt(21))
	s.round()
	if early := s.fired(capUnknown); len(early) > 0 {
		t.Errorf("%q fired before the prices could come", early)
	}
	s.letLacksLast()
	s.round()
	if got := s.fired(capUnknown); !slices.Equal(got, []string{"day usd 2024-01-30"}) {
		t.Errorf("fired %q", got)
	}
	s.write(priceAt(20))
	s.wantPassed("day usd 2024-01-30")
}

func (w *world) letLacksLast() {
	for _, v := range w.checks.place.unsettled {
		v.at = v.at.Add(-capGracePeriod)
		for d := range v.lacks {
			v.lacks[d] = v.at
		}
	}
}

func TestCallsThatCannotBeReadAreNotTakenForAllowed(t *testing.T) {
	s := newSlowChain(t)
	var operations []segment.Operation
	for i, status := range []string{"decoded", "empty", "cut", "unknown", "malformed", "", "decoded"} {
		op := operation(19, uint64(i), 1)
		if op.CallsStatus = status; status != "decoded" && status != "cut" {
			op.Calls = nil
		}
		operations = append(operations, op)
	}
	operations[6].Calls[0].Delegate = true
	s.write(s.span(0, 19, operations...), s.headAt(19))
	s.wantPassed("unknown-calls 2024-01-30")
	var message string
	var positions []uint64
	const query = `SELECT (SELECT any(message) FROM alerts WHERE kind = 'cap-passed'), arraySort(groupArray(position))
		FROM policy_violations WHERE rules = ['unknown-calls']`
	s.must(s.db.QueryRow(t.Context(), query).Scan(&message, &positions))
	if !strings.Contains(message, "5 of today's operations") || !slices.Equal(positions, []uint64{2, 3, 4, 5, 6}) {
		t.Errorf("the alert says %q, and the violations are %v", message, positions)
	}
}
