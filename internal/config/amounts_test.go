package config

import (
	"fmt"
	"math/big"
	"testing"
)

func TestCoinsBecomeEachChainsOwnWei(t *testing.T) {
	const ethereum, hedera = 1, 295
	for text, want := range map[string]map[uint64]string{
		"2.5":         {ethereum: "2500000000000000000 2500000000000000000", hedera: "250000000 250000000"},
		"3 coins":     {ethereum: "3000000000000000000 3000000000000000000", hedera: "300000000 300000000"},
		"0.000000015": {ethereum: "15000000000 15000000000", hedera: "2 1"},
		"7 gwei":      {ethereum: "7000000000 7000000000", hedera: "7000000000 7000000000"},
		"1000 wei":    {ethereum: "1000 1000", hedera: "1000 1000"},
	} {
		c, err := load(t, fmt.Sprintf("paymasters:\n- {address: %s, min_balance: %s, cap_per_day: %[2]s}", first, text))
		if err != nil {
			t.Fatal(text, err)
		}
		for _, chain := range []uint64{hedera, ethereum, hedera} {
			policy := c.Policies(chain)[0]
			if got := fmt.Sprint(policy.MinBalance, policy.CapInWei("day")); got != want[chain] {
				t.Errorf("%s on chain %d: the minimum and the cap are %s, want %s", text, chain, got, want[chain])
			}
		}
	}
}

// CapInWei returns a policy's cap in the chain's coin, or nil if it has none.
func (p Policy) CapInWei(per string) *big.Int {
	for _, limit := range p.Caps {
		if limit.Per == per && limit.Unit == Wei {
			return limit.Amount.BigInt()
		}
	}
	return nil
}
