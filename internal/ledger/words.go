package ledger

import (
	"math/big"
	"strings"

	"github.com/ethereum/go-ethereum/common"
	"github.com/shopspring/decimal"

	"github.com/opscope/opscope/contracts"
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
	digits := len(new(big.Int).Abs(wei).String())
	places := max(0, contracts.CoinDecimals(chainID)+significantDigits-digits)
	text := InCoins(chainID, wei).Round(int32(places)).String()
	chain, _ := contracts.ChainByID(chainID)
	return strings.TrimSpace(text + " " + chain.Coin)
}

// InCoins gives wei exactly, in a chain's coin.
func InCoins(chainID uint64, wei *big.Int) decimal.Decimal {
	return decimal.NewFromBigInt(wei, -int32(contracts.CoinDecimals(chainID)))
}
