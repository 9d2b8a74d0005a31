package ledger

import (
	"math/big"
	"testing"
)

func TestCoinsKeepFourDigitsOrAllWholeOnes(t *testing.T) {
	for _, test := range []struct {
		chainID   uint64
		wei, want string
	}{
		{1, "0", "0 ETH"},
		{1, "7", "0.000000000000000007 ETH"},
		{1, "-12345678900000000", "-0.01235 ETH"},
		{1, "999950000000000000", "1 ETH"},
		{137, "120000400000000000000000", "120000 POL"},
		{295, "150000000", "1.5 HBAR"},
		{295, "12345", "0.0001235 HBAR"},
	} {
		wei, _ := new(big.Int).SetString(test.wei, 10)
		if got := Coins(test.chainID, wei); got != test.want {
			t.Errorf("%s wei on chain %d are shown as %q, want %q", test.wei, test.chainID, got, test.want)
		}
	}
}
