package contracts

import (
	"strings"
	"testing"

	"github.com/ethereum/go-ethereum/common"
)

// HexToAddress takes any text, and of two labels for one address the later would silently win.
func TestVendorsAddressesAreWholeAndListedOnce(t *testing.T) {
	addresses := strings.Fields(pimlicoBundlers)
	for _, paymasters := range vendorPaymasters {
		addresses = append(addresses, paymasters.addresses...)
	}
	listed := map[common.Address]int{}
	for _, label := range Labels() {
		listed[label.Address]++
	}
	for _, address := range addresses {
		if !common.IsHexAddress(address) {
			t.Errorf("%q is no address", address)
		}
		if count := listed[common.HexToAddress(address)]; count != 1 {
			t.Errorf("%s has %d labels", address, count)
		}
	}
}

func TestEachKindOfWalletSaysWhoMakesIt(t *testing.T) {
	for _, label := range Labels() {
		if _, listed := makers[label.WalletKind]; label.WalletKind != "" && !listed {
			t.Errorf("makers lacks the kind %s", label.WalletKind)
		}
	}
}
