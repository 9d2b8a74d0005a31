package prices

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/opscope/opscope/cmd/opscope/internal/sheet"
	"github.com/opscope/opscope/contracts"
)

var (
	// Without a mark between, the coin needs three letters, or PYUSD would be a pair.
	dollarPair   = regexp.MustCompile(`^(?:([A-Z0-9]+)[-/_]|([A-Z0-9]{3,}))USD[TC]?$`)
	chainOrToken = regexp.MustCompile(`^\d+(:|$)`)
	// Yahoo tells namesakes apart by a number, as in POL28321.
	yahooNumber = regexp.MustCompile(`\d{4,}$`)
)

// longestSymbol keeps a pair such as ETHEUR from passing for a coin.
const longestSymbol = 5

// rowCoins returns what each row prices. given stands before the file's name, or is "".
func rowCoins(rows []sheet.Row, given string) ([]string, error) {
	if given == "" && !filled(rows, "coin") && rows[0].Ticker == "" {
		given = "ETH"
	}
	ofOneCoin := !slices.ContainsFunc(rows, func(row sheet.Row) bool { return row.Get("coin") != rows[0].Get("coin") })
	coins := make([]string, len(rows))
	for i, row := range rows {
		cell := cmp.Or(row.Get("coin"), row.Ticker, given)
		coin, ok := coinOf(cell)
		if !ok {
			return nil, fmt.Errorf("line %d: coin %.80q is no coin, nor a pair with the US dollar: write a symbol "+
				"such as ETH or a chain id such as 137 in every row, or a token as 137:0x…", row.Line, cell)
		}
		if given != "" && coin != given && (!ofOneCoin || !mayBeSymbolOf(coin, given)) {
			return nil, fmt.Errorf("line %d: coin %.80q contradicts the %s= before the file's name: "+
				"leave that out, or correct the file", row.Line, cell, given)
		}
		coins[i] = cmp.Or(given, coin)
	}
	return coins, nil
}

// mayBeSymbolOf lets a site's export, which names its coin in the site's way, be given for a chain or a token.
func mayBeSymbolOf(coin, given string) bool {
	if chainOrToken.MatchString(coin) {
		return false
	}
	coin = yahooNumber.ReplaceAllString(coin, "")
	return coin == given || chainOrToken.MatchString(given) && len(coin) <= longestSymbol
}

func coinOf(text string) (string, bool) {
	if lower := strings.ToLower(strings.TrimSpace(text)); token.MatchString(lower) {
		return lower, true
	}
	// Data frames write a chain id as 137.0.
	text = strings.TrimSuffix(strings.ToUpper(strings.TrimSpace(text)), ".0")
	text = dollarPair.ReplaceAllString(text, "$1$2")
	if text == "ETHEREUM" || text == "ETHER" {
		return "ETH", true
	}
	return text, symbol.MatchString(text)
}

// mayApply is false for a symbol that is no known chain's coin.
func (p Price) mayApply() bool {
	return chainOrToken.MatchString(p.Of) || slices.ContainsFunc(contracts.Chains(), func(c contracts.Chain) bool {
		return strings.EqualFold(c.Coin, p.Of) || strings.EqualFold(c.Former.Symbol, p.Of)
	})
}
