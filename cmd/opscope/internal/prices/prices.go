// Package prices reads the US dollar prices of coins from users' CSV files.
package prices

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/shopspring/decimal"
)

// Price holds from From until just before Until.
type Price struct {
	Of          string // an upper-case coin symbol such as ETH, a chain id in digits, or a token as chain:address
	From, Until time.Time
	USD         decimal.Decimal
}

const (
	day = 24 * time.Hour
	// Rows further apart than those of a monthly series are single days' prices.
	longestStep = 32 * day
)

var (
	symbol = regexp.MustCompile(`^[A-Za-z0-9]{1,20}$`)
	// A token goes by its chain and address, since anyone can copy a symbol.
	token = regexp.MustCompile(`^[1-9]\d{0,18}:0x[0-9a-f]{40}$`)
	// nearToken is what was meant as one.
	nearToken = regexp.MustCompile(`^(\w*:)?0[xX]\w*=`)
)

// Load reads sources of the form [COIN=]FILE. The prices are sorted by Of and From, and
// those of one Of do not overlap. A later file wins over an earlier one at the same time.
func Load(sources []string) ([]Price, error) {
	var all []Price
	for _, source := range sources {
		coin, path := split(source)
		if path == "" {
			return nil, fmt.Errorf("prices %q names no file: write FILE or COIN=FILE, as in ETH=eth.csv", source)
		}
		if coin == "" && nearToken.MatchString(source) {
			return nil, fmt.Errorf("prices %q names no token: write its chain id and whole address, "+
				"as in 8453:0x…=token.csv", source)
		}
		prices, err := read(coin, path)
		if err != nil {
			return nil, err
		}
		all = append(prices, all...) // in front, as Compact keeps the first
	}
	slices.SortStableFunc(all, compare)
	all = slices.CompactFunc(all, func(a, b Price) bool { return compare(a, b) == 0 })
	for i := 1; i < len(all); i++ {
		if before := &all[i-1]; before.Of == all[i].Of && before.Until.After(all[i].From) {
			before.Until = all[i].From
		}
	}
	return all, nil
}

// Paths returns the FILE part of each source.
func Paths(sources []string) []string {
	paths := make([]string, len(sources))
	for i, source := range sources {
		_, paths[i] = split(source)
	}
	return paths
}

// split leaves a path such as ./year=2025/eth.csv whole.
func split(source string) (coin, path string) {
	if before, after, found := strings.Cut(source, "="); found {
		if coin, ok := coinOf(before); ok {
			return coin, after
		}
	}
	return "", source
}

func compare(a, b Price) int {
	return cmp.Or(cmp.Compare(a.Of, b.Of), a.From.Compare(b.From))
}

// hold sets Until in one coin's sorted prices from one file, so that gaps stay unpriced.
// Load then ends each price where the next begins. A close is the price at its row's end, and holds from then.
func hold(series []Price, areCloses bool) {
	var steps []time.Duration
	for i := 1; i < len(series); i++ {
		steps = append(steps, series[i].From.Sub(series[i-1].From))
	}
	step := day
	if len(steps) > 0 {
		slices.Sort(steps)
		step = steps[(len(steps)-1)/2] // the lower of two, as the higher may be a gap
	}
	if step > longestStep {
		step = day
	}
	for i := range series {
		if areCloses {
			series[i].From = series[i].From.Add(step)
		}
		series[i].Until = series[i].From.Add(step)
		if i < len(series)-1 {
			series[i].Until = series[i].Until.Add(step / 2)
		}
	}
}
