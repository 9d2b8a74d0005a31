package contracts_test

import (
	"regexp"
	"testing"

	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/contracts"
)

func TestEveryChainsEntryIsSound(t *testing.T) {
	// The texts become SQL literals, so they hold no quote or backslash.
	wellFormed := regexp.MustCompile(`^\w[\w ]*\|\w*\|\w*\|(https://[\w./-]*\w)?$`)
	ids, names := map[uint64]bool{}, map[string]bool{}
	var none common.Address
	for _, c := range contracts.Chains() {
		for fault, found := range map[string]bool{
			"its id or name is taken":  ids[c.ID] || names[c.Name],
			"a text is malformed":      !wellFormed.MatchString(c.Name + "|" + c.Coin + "|" + c.Former.Symbol + "|" + c.Explorer),
			"a testnet has a price":    c.Testnet && (c.Feed != none || c.USDC != none || c.USDT != none || c.CoinIsDollar),
			"a local chain is no test": (c.Local || c.SharedID) && !c.Testnet,
			"no coin has a price":      c.Coin == "" && (c.Feed != none || c.Wrapped != none),
			"a change has no date":     (c.Former.Symbol == "") != c.Former.ChangedOn.IsZero(),
		} {
			if found {
				t.Errorf("%s (%d): %s", c.Name, c.ID, fault)
			}
		}
		ids[c.ID], names[c.Name] = true, true
		if got, _ := contracts.ChainByID(c.ID); got != c {
			t.Errorf("chain %d is found as %+v", c.ID, got)
		}
	}
}
