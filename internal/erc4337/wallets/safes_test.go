package wallets

import (
	"slices"
	"testing"

	"github.com/opscope/opscope/internal/segment"
)

func TestABusySafeKeepsItsOwners(t *testing.T) {
	steps := []Step{{Changes: Owners("0xa")}}
	for block := range uint64(MostChanges + 1) {
		changes := []segment.WalletChange{{Event: segment.KindSeen, Subject: Safe}, {Event: segment.Executed}}
		steps = append(steps, Step{Block: 1 + block, Kind: Safe, Changes: changes})
	}
	if state := StateOf("0x5afe", steps); !slices.Equal(state.Owners, []string{"0xa"}) || !state.HasChanges {
		t.Errorf("got %+v", state)
	}
}
