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

func TestAnAmountToSendIsNeverShownTooLow(t *testing.T) {
	for wei, want := range map[int64]string{
		0: "0 ETH", 7: "0.000000000000000007 ETH", 34e15: "0.034 ETH", 34e15 + 1: "0.03401 ETH", 99_991e13: "1 ETH",
	} {
		if got := Coins(1, RoundedUp(1, big.NewInt(wei))); got != want {
			t.Errorf("for a need of %d wei, %s are advised, want %s", wei, got, want)
		}
	}
}
