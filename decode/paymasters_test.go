package decode

import (
	"testing"

	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/contracts"
	"github.com/opscope/opscope/internal/segment"
)

// These paymasters pay a treasury, so only their event tells of the charge.
func TestAChargeIsReadFromThePaymastersEvent(t *testing.T) {
	for name, log := range map[string]segment.Log{
		"Openfort":     logOf(sponsor, append(word(coin).Bytes(), numbers(7, 42)...), topic("GasPaidInERC20(address,uint256,uint256)")),
		"OpenZeppelin": logOf(sponsor, numbers(42, 9), openZeppelin, common.Hash{1}, word(coin)),
		"Startale":     logOf(sponsor, numbers(42, 5, 9), topic("PaidGasInTokens(address,address,uint256,uint48,uint256)"), word(alice), word(coin)),
	} {
		logs := []segment.Log{logOf(entryPoint, nil, contracts.BeforeExecution), moved(alice, treasury, 42), log, executed(alice, sponsor, 7)}
		if charge := decodeOne(segment.Transaction{Logs: logs}).Operations[0].TokenCharge; charge == nil ||
			charge.Token != coin ||
			charge.Amount.Uint64() != 42 {
			t.Errorf("%s: got %+v", name, charge)
		}
	}
}
