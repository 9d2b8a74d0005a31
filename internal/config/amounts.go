package config

import (
	"errors"
	"math/big"
	"regexp"
	"slices"
	"strings"

	"github.com/shopspring/decimal"
	"go.yaml.in/yaml/v3"

	"github.com/opscope/opscope/contracts"
)

// usualDecimals is what a coin is taken to have until its chain is known. One entry can hold on many chains.
const usualDecimals = 18

// amount is money as the user wrote it.
type amount struct {
	wei     *big.Int // nil if none was written
	inCoins bool     // wei then assumes the usual decimals
}

var (
	amountForm = regexp.MustCompile(`^(\d{0,40}\.?\d{1,40})\s*([a-z]*)$`)
	unitSizes  = map[string]int32{
		"": usualDecimals, "eth": usualDecimals, "ether": usualDecimals, "coins": usualDecimals, "gwei": 9, "wei": 0,
	}
)

// parseAmount reads coins, gwei or wei. Dollars are refused, lest they be taken for coins.
func parseAmount(text string) (amount, error) {
	if parts := amountForm.FindStringSubmatch(strings.ToLower(text)); parts != nil {
		decimals, known := unitSizes[parts[2]]
		if number, err := decimal.NewFromString(parts[1]); known && err == nil && number.Shift(decimals).IsInteger() {
			return amount{wei: number.Shift(decimals).BigInt(), inCoins: decimals == usualDecimals}, nil
		}
	}
	return amount{}, errors.New(
		"write an amount of the chain's coin with a point, such as 0.05, or as 500 gwei or 1000 wei")
}

// parseMinBalance takes "off" for 0, since no amount stands for the default.
func parseMinBalance(text string) (amount, error) {
	if on, err := parseBool(text); err == nil && !on {
		return amount{wei: new(big.Int)}, nil
	}
	return parseAmount(text)
}

// inWeiOf turns what was written in coins into one chain's wei. It rounds so that an alert fires
// for the same whole numbers of wei as it would with the exact threshold.
func (p Policy) inWeiOf(chainID uint64) Policy {
	shift := int32(contracts.CoinDecimals(chainID) - usualDecimals)
	p.MinBalance = p.writtenMinimum.wei
	if p.writtenMinimum.inCoins {
		p.MinBalance = decimal.NewFromBigInt(p.MinBalance, shift).Ceil().BigInt()
	}
	p.Caps = CapsInWeiOf(chainID, p.Caps)
	return p
}

// CapsInWeiOf is inWeiOf for some caps.
func CapsInWeiOf(chainID uint64, caps []Cap) []Cap {
	caps = slices.Clone(caps)
	for i := range caps {
		if limit := &caps[i]; limit.InCoins {
			limit.Amount = limit.Amount.Shift(int32(contracts.CoinDecimals(chainID) - usualDecimals)).Floor()
			limit.InCoins = false
		}
	}
	return caps
}

// coinOf returns the symbol of the coin of an entry's chain, or "" if it names no well-known chain.
func coinOf(entry *yaml.Node) (symbol string) {
	_ = eachPair(entry, func(key, value *yaml.Node) error { // the entry's reader tells of its mistakes
		if id, err := parseBlock(value.Value); err == nil && nameOf(key) == "chain_id" {
			chain, _ := contracts.ChainByID(id)
			symbol = chain.Coin
		}
		return nil
	})
	return symbol
}

// withCoin lets an amount end in a coin's symbol, as opscope prints it. USD always means dollars.
func withCoin(amount setter, symbol string) setter {
	set := amount.set
	amount.set = func(text string) error {
		number, unit, _ := strings.Cut(text, " ")
		if unit != "" && strings.EqualFold(unit, symbol) && !strings.EqualFold(unit, USD) {
			text = number + " coins"
		}
		return set(text)
	}
	return amount
}
