package ledger

import (
	"math/big"
	"strings"

	"github.com/ethereum/go-ethereum/common"
	"github.com/shopspring/decimal"

	"github.com/opscope/opscope/contracts"
	"github.com/opscope/opscope/internal/config"
)

// EntryPointName is a canonical EntryPoint's release, or any other's address.
func EntryPointName(address string) string {
	for _, entryPoint := range contracts.CanonicalEntryPoints() {
		if entryPoint.Address == common.HexToAddress(address) {
			return "v" + string(entryPoint.Version)
		}
	}
	return address
}

const significantDigits = 4

// Coins shows wei to four significant digits, or whole coins if those are more.
func Coins(chainID uint64, wei *big.Int) string {
	if wei == nil {
		return "-"
	}
	if !contracts.HasCoin(chainID) {
		return wei.String() + " wei"
	}
	text := InCoins(chainID, wei).Round(shownPlaces(chainID, wei)).String()
	chain, _ := contracts.ChainByID(chainID)
	return strings.TrimSpace(text + " " + chain.Coin)
}

func shownPlaces(chainID uint64, wei *big.Int) int32 {
	digits := len(new(big.Int).Abs(wei).String())
	return int32(max(0, contracts.CoinDecimals(chainID)+significantDigits-digits))
}

// RoundedUp raises an amount that is to be sent to the digits that Coins shows, which might else show too little.
func RoundedUp(chainID uint64, wei *big.Int) *big.Int {
	if wei == nil || !contracts.HasCoin(chainID) {
		return wei
	}
	coins := InCoins(chainID, wei).RoundCeil(shownPlaces(chainID, wei))
	return coins.Shift(int32(contracts.CoinDecimals(chainID))).BigInt()
}

// InCoins gives wei exactly, in a chain's coin.
func InCoins(chainID uint64, wei *big.Int) decimal.Decimal {
	return decimal.NewFromBigInt(wei, -int32(contracts.CoinDecimals(chainID)))
}

// CapAmount puts an amount into words, in the unit of a cap.
func CapAmount(chainID uint64, unit string, amount decimal.Decimal) string {
	one := decimal.NewFromInt(1)
	switch {
	case unit == config.Wei:
		return Coins(chainID, amount.BigInt())
	case unit == config.Operations && amount.Equal(one):
		return "1 operation"
	case unit == config.Operations:
		return amount.String() + " operations"
	case amount.LessThan(one) && !amount.Equal(amount.Round(2)): // an operation may cost less than a cent
		return "$" + amount.Round(6).String()
	}
	return "$" + amount.StringFixed(2)
}
