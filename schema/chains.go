package schema

import (
	"fmt"
	"strings"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/contracts"
)

// chainRules are rendered from the entries in contracts. The argument of each is a chain's id.
// They are made of flat lists of literals, which take ClickHouse the least time to plan.
var chainRules = map[string]string{
	"chain_name":     factOfChain("''", func(c contracts.Chain) string { return quoted(c.Name) }),
	"chain_coin":     factOfChain("''", func(c contracts.Chain) string { return quoted(c.Coin) }),
	"chain_explorer": factOfChain("''", func(c contracts.Chain) string { return quoted(c.Explorer) }),
	"coin_decimals":  factOfChain("18", func(c contracts.Chain) string { return fmt.Sprint(c.Decimals) }),
	"priced_as":      factOfChain("''", func(c contracts.Chain) string { return quoted(c.PricedAs()) }),
	"former_coin": factOfChain("''", func(c contracts.Chain) string {
		return quoted(strings.ToUpper(c.Former.Symbol))
	}),
	"former_until": factOfChain("0", func(c contracts.Chain) string { return unix(c.Former.ChangedOn) }),
	"coin_since": factOfChain("0", func(c contracts.Chain) string {
		return unix(c.Former.ChangedOn.AddDate(0, 0, 1))
	}),
	"units_per_coin": "if(" + isChain(func(c contracts.Chain) bool { return !contracts.HasCoin(c.ID) }) + ", NULL, " +
		factOfChain("1e18", func(c contracts.Chain) string { return fmt.Sprint("1e", c.Decimals) }) + ")",
	"is_testnet":     isChain(func(c contracts.Chain) bool { return c.Testnet }),
	"is_unpriced":    isChain(func(c contracts.Chain) bool { return c.Testnet && !c.Local }),
	"coin_is_dollar": isChain(func(c contracts.Chain) bool { return c.CoinIsDollar }),
	"is_dollar_token": isToken(func(c contracts.Chain) []common.Address {
		return []common.Address{c.USDC, c.USDT}
	}),
	"is_wrapped_coin": isToken(func(c contracts.Chain) []common.Address { return []common.Address{c.Wrapped} }),
}

func quoted(text string) string { return "'" + text + "'" }

func unix(moment time.Time) string { return fmt.Sprint(max(0, moment.Unix())) }

// factOfChain lists the chains whose fact is not the usual one.
func factOfChain(usual string, fact func(contracts.Chain) string) string {
	var ids, facts []string
	for _, c := range contracts.Chains() {
		if fact(c) != usual {
			ids = append(ids, fmt.Sprint(c.ID))
			facts = append(facts, fact(c))
		}
	}
	return fmt.Sprintf("transform($1, [%s], [%s], %s)", strings.Join(ids, ", "), strings.Join(facts, ", "), usual)
}

func isChain(accept func(contracts.Chain) bool) string {
	var ids []string
	for _, c := range contracts.Chains() {
		if accept(c) {
			ids = append(ids, fmt.Sprint(c.ID))
		}
	}
	return "has([" + strings.Join(ids, ", ") + "], $1)"
}

// isToken needs the column address too. A testnet's tokens are worth nothing, so they are left out.
func isToken(tokens func(contracts.Chain) []common.Address) string {
	var keys []string
	for _, c := range contracts.Chains() {
		for _, token := range tokens(c) {
			if token != (common.Address{}) && !c.Testnet {
				keys = append(keys, fmt.Sprintf("'%d:%#x'", c.ID, token[:]))
			}
		}
	}
	return "has([" + strings.Join(keys, ", ") + "], concat(toString($1), ':', address))"
}
