package ledger

import (
	"context"
	"encoding/json"
	"math"
	"math/big"
	"slices"
	"time"

	"github.com/shopspring/decimal"

	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/internal/store/alertstore"
	"github.com/opscope/opscope/internal/store/depositstore"
)

const (
	// An hour is a burst if it costs this many times the median of the hours with operations.
	burstFactor = 5
	// Such hours on more days of a week than this are a habit, which a top-up must cover.
	mostBurstDays = 2
	// With fewer hours of operations than this, none is known to be usual.
	fewestUsualHours = 3
	// spareOperations is how many prefunds a deposit should hold, unless min_balance says.
	spareOperations = 10
	// guessedPrefund, in wei, stands in where no operation of the chain is stored.
	guessedPrefund = 1e13
	// fewestAdvisedDays is how long an advised top-up lasts at least.
	fewestAdvisedDays = 30
)

// TopUp returns what must be deposited for the balance to last some days at the usual rate, and to be twice
// its minimum, so that the alert does not return at once. It is nil if neither is known.
func (d *Deposit) TopUp(days float64) *big.Int {
	if d.Balance == nil || d.UsualBurnPerDay == nil && (d.Minimum == nil || d.Minimum.Sign() == 0) {
		return nil
	}
	targets := []*big.Int{d.Balance}
	if d.UsualBurnPerDay != nil {
		need := new(big.Int).Mul(d.UsualBurnPerDay, big.NewInt(int64(math.Ceil(days*86400))))
		targets = append(targets, need.Add(need, big.NewInt(86399)).Div(need, big.NewInt(86400)))
	}
	if d.Minimum != nil {
		targets = append(targets, new(big.Int).Lsh(d.Minimum, 1))
	}
	return new(big.Int).Sub(slices.MaxFunc(targets, (*big.Int).Cmp), d.Balance)
}

// TopUpDays is how long an advised top-up should last, which is enough to resolve an alert on the runway.
func (d *Deposit) TopUpDays() float64 {
	return max(fewestAdvisedDays, math.Floor(2*d.MinRunway.Hours()/24))
}

// AdvisedTopUp is the amount that people are told to send. Coins shows it exactly.
func (d *Deposit) AdvisedTopUp() *big.Int { return RoundedUp(d.ChainID, d.TopUp(d.TopUpDays())) }

// usualRate is the mean a day of a deposit that has been in use for some time, with a burst counted as usual hours.
func (a *account) usualRate(age time.Duration) (perDay, burst *big.Int) {
	spent := new(big.Int).Set(&a.spent[2])
	if len(a.hourly) < fewestUsualHours {
		age = max(age, day)
	} else if burst = a.burst(); burst != nil {
		spent.Sub(spent, burst)
	}
	spent.Mul(spent, big.NewInt(int64(day)))
	return spent.Div(spent, big.NewInt(int64(max(time.Hour, min(week, age))))), burst
}

// burst returns what its hours cost beyond the median, or nil if there was none.
func (a *account) burst() *big.Int {
	median := slices.SortedFunc(slices.Values(a.hourly), (*big.Int).Cmp)[(len(a.hourly)-1)/2]
	limit := new(big.Int).Mul(median, big.NewInt(burstFactor))
	excess, days := new(big.Int), map[uint32]bool{}
	for i, spent := range a.hourly {
		if spent.Cmp(limit) > 0 {
			excess.Add(excess, spent).Sub(excess, median)
			days[a.hours[i]/24] = true
		}
	}
	if len(days) == 0 || len(days) > mostBurstDays {
		return nil
	}
	return excess
}

// Minimum is a watched paymaster's min_balance and min_runway.
type Minimum struct {
	Balance *big.Int // nil stands for the default
	Runway  time.Duration
}

// Minimums has that of each watched paymaster, by a key without EntryPoint.
type Minimums map[Key]Minimum

// Minimums returns those that the watcher has stored.
func (r *Reader) Minimums(ctx context.Context) (Minimums, error) {
	stored, err := alertstore.ReadPolicies(ctx, r.db)
	if err != nil || stored == "" {
		return nil, err
	}
	var policies []struct {
		Paymaster  string
		ChainID    uint64           `json:"chain_id"`
		MinBalance *decimal.Decimal `json:"min_balance"`
		MinRunway  time.Duration    `json:"min_runway"`
	}
	err = json.Unmarshal([]byte(stored), &policies)
	all := Minimums{}
	for _, p := range policies {
		minimum := Minimum{Runway: p.MinRunway}
		if p.MinBalance != nil {
			minimum.Balance = p.MinBalance.BigInt()
		}
		all[Key{ChainID: p.ChainID, Paymaster: p.Paymaster}] = minimum
	}
	return all, err
}

func (r *Reader) setMinimums(
	ctx context.Context, deposits []Deposit, all Minimums, chains map[uint64]coverage.Progress,
) (err error) {
	for i := 0; i < len(deposits) && err == nil; i++ {
		d := &deposits[i]
		minimum, isWatched := all[Key{ChainID: d.ChainID, Paymaster: d.Paymaster}]
		d.Minimum, d.MinRunway = minimum.Balance, minimum.Runway
		if isWatched && d.Minimum == nil && d.Balance != nil {
			d.Minimum, err = r.defaultMinimum(ctx, d, deposits, chains[d.ChainID].Spans.Top())
		}
	}
	return err
}

// defaultMinimum goes by the best evidence of what an operation needs. A dry deposit has no recent one of its own.
func (r *Reader) defaultMinimum(
	ctx context.Context, d *Deposit, all []Deposit, top *coverage.Span,
) (_ *big.Int, err error) {
	chargesAnother := func(other Deposit) bool {
		return other.ChainID == d.ChainID && other.Paymaster == d.Paymaster && !other.ChargedUntil.IsZero()
	}
	prefund := d.LargestPrefund
	switch {
	case prefund != nil && prefund.Sign() > 0:
	case !d.ChargedUntil.IsZero():
		prefund, err = depositstore.EarlierPrefund(ctx, r.db, d.Key, d.ChargedUntil)
	case slices.ContainsFunc(all, chargesAnother):
		return new(big.Int), nil // the paymaster works with another EntryPoint
	}
	if prefund == nil && err == nil && top != nil {
		prefund, err = depositstore.UsualPrefund(ctx, r.db, d.ChainID, store.Time(top.ToTime))
	}
	if prefund == nil {
		prefund = big.NewInt(guessedPrefund)
	}
	return new(big.Int).Mul(prefund, big.NewInt(spareOperations)), err
}
