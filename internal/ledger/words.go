package ledger

import (
	"fmt"
	"math/big"
	"strings"

	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/contracts"
)

// ChainName is a chain's name, or its id if it is not well known.
func ChainName(id uint64) string {
	if chain, known := contracts.ChainByID(id); known {
		return chain.Name
	}
	return fmt.Sprintf("Chain %d", id)
}

// EntryPointName is a canonical EntryPoint's release, or any other's address.
func EntryPointName(address string) string {
	for _, entryPoint := range contracts.CanonicalEntryPoints() {
		if entryPoint.Address == common.HexToAddress(address) {
			return "v" + string(entryPoint.Version)
		}
	}
	return address
}

// Coins shows wei to four significant digits, or whole coins if those are more.
func Coins(chainID uint64, wei *big.Int) string {
	if wei == nil {
		return "-"
	}
	decimals := min(18, max(0, 22-len(new(big.Int).Abs(wei).String())))
	text := new(big.Rat).SetFrac(wei, big.NewInt(1e18)).FloatString(decimals)
	if decimals > 0 {
		text = strings.TrimSuffix(strings.TrimRight(text, "0"), ".")
	}
	chain, _ := contracts.ChainByID(chainID)
	return strings.TrimSpace(text + " " + chain.Coin)
}
