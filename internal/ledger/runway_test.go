package ledger

import (
	"fmt"
	"maps"
	"math/big"
	"slices"
	"testing"
	"time"
)

func TestRunway(t *testing.T) {
	now := time.Unix(1_800_000_000, 0)
	whole := window{isAllTime: true}
	for name, c := range map[string]struct {
		balance, hour, day, week int64
		operationsInHour         uint64
		age                      time.Duration
		window                   window
		want                     string
	}{
		"steady":                    {2400, 10, 240, 1680, 10, week, whole, "240 a day, 10 days, 4800 for 30"},
		"a burst counts at once":    {2400, 100, 330, 1770, 50, week, whole, "2400 a day, 1 days, 5160 for 30"},
		"one operation is no burst": {70, 1, 1, 7, 1, week, whole, "1 a day, 70 days, 0 for 30"},
		"a quiet day":               {1000, 0, 0, 700, 0, week, whole, "100 a day, 10 days, 2000 for 30"},
		"six hours old":             {400, 0, 10, 10, 0, 6 * time.Hour, whole, "40 a day, 10 days, 800 for 30"},
		"young":                     {1000, 5, 5, 5, 9, time.Minute, whole, "young"},
		"young but nearly empty":    {60, 5, 5, 5, 9, time.Minute, whole, "120 a day, 0.5 days, 90 for 30"},
		"idle":                      {1000, 0, 0, 0, 0, week, whole, "idle"},
		"behind":                    {2400, 10, 240, 1680, 10, week, window{behind: true}, "behind"},
		"one day indexed":           {2400, 10, 240, 240, 10, week, window{fromTime: now.Add(-day)}, "240 a day, 10 days, 4800 for 30"},
		"no balance":                {-1, 10, 240, 240, 10, week, window{fromTime: now.Add(-day)}, "balance-unknown"},
	} {
		a := account{
			operationsInHour: c.operationsInHour,
			firstUse:         now.Add(-c.age),
		}
		for i, spent := range []int64{c.hour, c.day, c.week} {
			a.spent[i].SetInt64(spent)
		}
		if c.age >= 6*time.Hour { // spread evenly, so that no hour is a burst
			a.hours, a.hourly = []uint32{1, 2, 3}, slices.Repeat([]*big.Int{big.NewInt(c.week / 3)}, 3)
		}
		balance := big.NewInt(c.balance)
		if c.balance < 0 {
			balance = nil
		}
		d := a.deposit(Key{}, balance, c.window, now)
		got := d.Note
		if d.RunwayDays != nil {
			got = fmt.Sprintf("%s a day, %g days, %s for 30", d.BurnPerDay, *d.RunwayDays, d.TopUp(30))
		}
		if got != c.want {
			t.Errorf("%s: %s, want %s", name, got, c.want)
		}
	}
}

func TestATopUpGoesByTheUsualRateAndClearsTheMinimum(t *testing.T) {
	usual := map[uint32]int64{0: 10, 24: 10, 48: 10, 72: 10, 96: 10, 120: 10}
	for name, c := range map[string]struct {
		more    map[uint32]int64
		minimum int64
		want    string
	}{
		"steady":           {map[uint32]int64{144: 10}, 0, "200 <nil>"},
		"a burst":          {map[uint32]int64{144: 9000}, 0, "200 8990"},
		"a peak each day":  {map[uint32]int64{1: 80, 25: 80, 49: 60}, 0, "1100 <nil>"},
		"a high minimum":   {map[uint32]int64{144: 10}, 500, "900 <nil>"},
		"a modest minimum": {map[uint32]int64{144: 10}, 120, "200 <nil>"},
	} {
		var a account
		maps.Copy(c.more, usual)
		for hour, spent := range c.more {
			a.hours, a.hourly = append(a.hours, hour), append(a.hourly, big.NewInt(spent))
			a.spent[2].Add(&a.spent[2], big.NewInt(spent))
		}
		d := Deposit{Balance: big.NewInt(100), Minimum: big.NewInt(c.minimum)}
		d.UsualBurnPerDay, d.BurstLeftOut = a.usualRate(week)
		if got := fmt.Sprint(d.TopUp(30), d.BurstLeftOut); got != c.want {
			t.Errorf("%s: the top-up and the burst are %s, want %s", name, got, c.want)
		}
	}
}
