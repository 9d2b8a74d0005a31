package ledger

import (
	"math/big"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/internal/coverage"
)

const (
	day  = 24 * time.Hour
	week = 7 * day
	// maxDelay is how far behind the chain we may be and still speak of "now".
	maxDelay = 10 * time.Minute
	// An hour is a burst only with this many operations: a single one in a quiet
	// paymaster's day is no reason to expect 24.
	burstOperations = 5
)

// window is the last unbroken range in which a deposit's operations were looked for.
type window struct {
	isAllTime bool
	fromTime  time.Time
	behind    bool
}

func windowOf(progress *coverage.Progress, key Key, now time.Time) window {
	paymaster, entryPoint := common.HexToAddress(key.Paymaster), common.HexToAddress(key.EntryPoint)
	runs := progress.Spans.Ranges(func(s *coverage.Span) bool {
		return s.Stored() && s.Scope.Follows(paymaster) &&
			(key.EntryPoint == "" || s.Scope.EntryPointVersion(entryPoint) != "")
	})
	if len(runs) == 0 {
		return window{behind: true}
	}
	spans := progress.Spans.Overlapping(runs[len(runs)-1])
	first, last, status := &spans[0], &spans[len(spans)-1], progress.Status
	w := window{isAllTime: first.From == 0, fromTime: time.Unix(int64(first.FromTime), 0)}
	if w.isAllTime {
		w.fromTime = time.Time{} // nothing was spent before the chain began
	}
	if status == nil {
		w.behind = true
		return w
	}
	headIsStale := now.Sub(coverage.HeadSeenAt(status, now)) > maxDelay
	trailsHead := last.To < status.Head && int64(status.HeadTime)-int64(last.ToTime) > int64(maxDelay.Seconds())
	w.behind = headIsStale || trailsHead
	return w
}

// IndexedFor returns how far back from now all of a paymaster's operations are stored.
func IndexedFor(progress *coverage.Progress, paymaster string) time.Duration {
	w := windowOf(progress, Key{Paymaster: paymaster}, time.Now())
	if w.behind {
		return 0
	}
	return time.Since(w.fromTime)
}

// deposit applies the formula of docs/paymasters.md.
func (a *account) deposit(key Key, balance *big.Int, w window, now time.Time) Deposit {
	d := Deposit{Key: key, Stake: a.stake.value, LargestPrefund: a.largestPrefund, ChargedUntil: a.chargedUntil}
	d.Balance = balance
	if a.stake.value == nil && w.isAllTime {
		d.Stake = new(big.Int)
	}
	if a.unlock.value != nil && a.unlock.value.Sign() > 0 {
		d.UnlocksAt = new(time.Unix(a.unlock.value.Int64(), 0).UTC())
	}
	covered := now.Sub(w.fromTime)
	for i, burn := range []**big.Int{&d.BurnHour, &d.BurnDay, &d.BurnWeek} {
		if !w.behind && covered >= periods[i] {
			*burn = new(big.Int).Set(&a.spent[i])
		}
	}
	switch {
	case w.behind:
		d.Note = "behind"
	case a.spent[2].Sign() == 0:
		d.Note = "idle"
	default:
		age := min(covered, now.Sub(a.firstUse))
		if d.BurnPerDay = a.rate(age, d.Balance); d.BurnPerDay != nil {
			d.UsualBurnPerDay, d.BurstLeftOut = a.usualRate(age)
		}
		d.project(now)
	}
	return d
}

var periods = [3]time.Duration{time.Hour, day, week}

// rate is the highest of the last hour's, day's and week's, each over the part
// of it in which the deposit was in use and indexed. Under an hour of that is
// too little to tell, unless even so the deposit would not last a day.
func (a *account) rate(age time.Duration, balance *big.Int) *big.Int {
	perDay := func(i int) *big.Int {
		rate := new(big.Int).Mul(&a.spent[i], big.NewInt(int64(day)))
		return rate.Div(rate, big.NewInt(int64(max(time.Hour, min(periods[i], age)))))
	}
	rate := perDay(2)
	if age < time.Hour && (balance == nil || balance.Cmp(rate) > 0) {
		return nil
	}
	for i := range 2 {
		if other := perDay(i); other.Cmp(rate) > 0 && (i > 0 || a.operationsInHour >= burstOperations) {
			rate = other
		}
	}
	return rate
}

func (d *Deposit) project(now time.Time) {
	switch {
	case d.Balance == nil:
		d.Note = "balance-unknown"
	case d.BurnPerDay == nil:
		d.Note = "young"
	case d.BurnPerDay.Sign() == 0:
		d.Note = "idle"
	default:
		days, _ := new(big.Rat).SetFrac(d.Balance, d.BurnPerDay).Float64()
		d.RunwayDays = new(max(0, days))
		const century = 36500
		if days < century {
			d.EmptyAt = new(now.Add(time.Duration(*d.RunwayDays * float64(day))).UTC().Truncate(time.Second))
		}
	}
}
