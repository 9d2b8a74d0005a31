package synth_test

import (
	"testing"

	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/decode"
	"github.com/opscope/opscope/internal/segment"
	"github.com/opscope/opscope/test/kit/synth"
)

func TestTheDecoderFindsTheVarietyAndTheDepositsAddUp(t *testing.T) {
	const blocks = 500
	chain, deposits := synth.Chain{ID: 1, Every: 1, BlockSeconds: 2, Varied: true}, synth.Deposits{}
	entryPoint := segment.EntryPoint{Address: synth.EntryPoint.Address, Version: string(synth.EntryPoint.Version)}
	scope := segment.Scope{EntryPoints: []segment.EntryPoint{entryPoint}, RevertedBundles: true}
	seen, balances := map[string]int{}, map[common.Address]uint64{}
	for number := range uint64(blocks) {
		decoded := new(decode.Decoder).Decode(&segment.Raw{
			ChainID: chain.ID, Claim: &segment.Claim{From: number, To: number, Scope: scope},
			Blocks: []segment.Block{deposits.Block(chain, number)},
		})
		for _, event := range decoded.DepositEvents {
			seen[event.Kind]++
			if event.Kind == "deposit" {
				balances[event.Account] = event.Value.Uint64()
			} else {
				balances[event.Account] -= event.Value.Uint64()
			}
		}
		for _, op := range decoded.Operations {
			payer := op.Paymaster
			if payer == (common.Address{}) {
				payer = op.Sender
			}
			if !op.HashVerified || len(op.Calls) != 1 || balances[payer] < op.ActualGasCost.Uint64() {
				t.Fatalf("an operation is not read whole, or not paid for: %+v", op)
			}
			balances[payer] -= op.ActualGasCost.Uint64()
			if op.TokenCharge != nil && op.TokenCharge.Amount != nil {
				seen["token charge"]++
			}
			if op.Failure != nil && len(op.Failure.Data) > 0 {
				seen["revert reason"]++
			}
		}
		for _, bundle := range decoded.Bundles {
			if bundle.Revert != nil && bundle.Revert.Code != "" {
				seen["reverted bundle"]++
			}
		}
		for _, event := range decoded.WalletEvents {
			for _, change := range event.Changes {
				if change.Event == segment.KindSeen {
					seen[change.Subject]++
				}
			}
		}
	}
	for _, want := range []string{
		"simple", "light-account", "safe", "coinbase", "kernel-v3",
		"token charge", "revert reason", "reverted bundle", "deposit", "withdrawal",
	} {
		if seen[want] == 0 {
			t.Errorf("no %s among %v", want, seen)
		}
	}
	for account, want := range deposits {
		if balances[account] != want {
			t.Errorf("the events leave %s with %d wei, and not %d", account, balances[account], want)
		}
	}
}
