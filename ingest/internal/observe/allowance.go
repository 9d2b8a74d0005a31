package observe

import (
	"context"
	"math"
	"sync/atomic"
	"time"

	"golang.org/x/sync/semaphore"
	"golang.org/x/time/rate"

	"github.com/opscope/opscope/internal/config"
	"github.com/opscope/opscope/internal/rpc"
	"github.com/opscope/opscope/internal/segment"
)

const (
	// By default, a public chain's look-ups share a burst of LookupBurst calls, and then one in each LookupInterval.
	LookupBurst    = 300
	LookupInterval = 10 * time.Second
	// Without Multicall3, a usual wallet takes WalletCalls, and a token TokenCalls.
	WalletCalls = 12
	TokenCalls  = 3
	// A wallet is begun only while walletReserve calls are left. That covers
	// one with many owners, and a usual one leaves most of them to the tokens.
	walletReserve = 48
)

// Pace is how fast the wallets or the tokens are looked up.
type Pace struct {
	Shared    bool    // within the calls that both share by default
	PerSecond float64 // otherwise
}

// Off reports whether nothing is looked up.
func (p Pace) Off() bool { return !p.Shared && p.PerSecond == 0 }

// Paces returns the given rates, or else the defaults for the kind of chain.
func Paces(settings *config.Chain, development bool) (wallets, tokens Pace) {
	choose := func(given *float64, inDevelopment float64) Pace {
		switch {
		case given != nil:
			return Pace{PerSecond: min(*given, math.MaxUint32)} // JSON has no infinity
		case development:
			return Pace{PerSecond: inDevelopment}
		}
		return Pace{Shared: true}
	}
	return choose(settings.WalletLookups, 1), choose(settings.TokenLookups, 5)
}

func (o *Observer) paces() (wallets, tokens Pace) {
	status, _ := o.Plan.Status()
	return Paces(&o.Settings, status.Development != nil && *status.Development)
}

// allowance holds the shared calls. A look-up waits before it begins and pays as it goes,
// since a node may drop a block's state while a look-up waits between two of its calls.
type allowance struct {
	*rate.Limiter
	turn *semaphore.Weighted
}

// allowanceAfter goes on from the last run's report, so that restarts bring no new burst.
func allowanceAfter(last *segment.Status) allowance {
	a := allowance{rate.NewLimiter(rate.Every(LookupInterval), LookupBurst), semaphore.NewWeighted(1)}
	if last.Lookups != nil {
		earned := max(0, time.Since(time.UnixMilli(last.ReportedAt))/LookupInterval)
		a.spend(min(int(last.Lookups.Spent)-int(earned), LookupBurst))
	}
	return a
}

// inTurn lets one look-up at a time count on the calls that are left. The function that it returns ends the turn.
func (a allowance) inTurn(ctx context.Context, pace Pace) (end func()) {
	if !pace.Shared || a.turn.Acquire(ctx, 1) != nil {
		return func() {}
	}
	return func() { a.turn.Release(1) }
}

func (a allowance) spend(calls int) { a.ReserveN(time.Now(), max(0, calls)) }

func (a allowance) left() int { return int(math.Floor(a.Tokens())) }

// until returns how long it takes until so many calls are left.
func (a allowance) until(calls int) time.Duration {
	if a.left() >= calls {
		return 0
	}
	return time.Second + time.Duration((float64(calls)-a.Tokens())*float64(LookupInterval))
}

// count returns a context whose calls are counted, and paid for if the pace is the shared one.
func (a allowance) count(ctx context.Context, pace Pace) (context.Context, *atomic.Int64) {
	calls := new(atomic.Int64)
	return rpc.Tallied(ctx, func(batch []*rpc.Call) {
		calls.Add(int64(len(batch)))
		if pace.Shared {
			a.spend(len(batch))
		}
	}), calls
}

// LookupStatus says what waits. It is nil if nothing is looked up.
func (o *Observer) LookupStatus() *segment.LookupStatus {
	if o.Memory == nil {
		return nil
	}
	walletPace, tokenPace := o.paces()
	wallets, walletCalls := o.wallets.waiting(walletPace, WalletCalls)
	tokens, tokenCalls := o.tokens.waiting(tokenPace, TokenCalls)
	// While both wait, each gets half of the shared calls.
	seconds := func(own, other float64) uint64 { return uint64((own + min(own, other)) * LookupInterval.Seconds()) }
	wallets.Seconds += seconds(walletCalls, tokenCalls)
	tokens.Seconds += seconds(tokenCalls, walletCalls)
	return &segment.LookupStatus{Wallets: wallets, Tokens: tokens, Spent: uint32(LookupBurst - o.allowance.left())}
}
