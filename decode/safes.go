package decode

import (
	"maps"
	"slices"

	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/internal/erc4337/wallets"
	"github.com/opscope/opscope/internal/segment"
)

// decodeSafes keeps what Safes have logged and no operation's event holds. That is also what they
// have logged within another wallet's operation, whose event is of its sender alone.
func (t *transaction) decodeSafes(owners []int) {
	if !t.scope.Safes {
		return
	}
	pending := map[common.Address][]int{} // the places of each Safe's logs
	for at := range t.Logs {
		log := &t.Logs[at]
		if !wallets.IsOfSafe(log) {
			continue
		}
		inOwnOperation := owners[at] != nobody && t.events[owners[at]].Sender == log.Address
		switch {
		case inOwnOperation && t.inScope(owners[at]): // the operation's event comes between the earlier logs and the later
			t.addSafeEvent(pending[log.Address])
			delete(pending, log.Address)
		case inOwnOperation && wallets.IsExecution(log): // it is an operation, though of a paymaster that is not followed
		default:
			pending[log.Address] = append(pending[log.Address], at)
		}
	}
	for _, places := range slices.SortedFunc(maps.Values(pending), slices.Compare) {
		t.addSafeEvent(places)
	}
}

// addSafeEvent reads some of one Safe's logs together, since its set-up is logged after its first changes.
func (t *transaction) addSafeEvent(places []int) {
	if len(places) == 0 {
		return
	}
	facts := wallets.Operation{Sender: t.Logs[places[0]].Address, Relayed: true}
	for _, at := range places {
		facts.Logs = append(facts.Logs, &t.Logs[at])
	}
	changes := wallets.Changes(&facts)
	if len(changes) == 0 {
		return
	}
	event := segment.WalletEvent{Place: t.place(places[0]), Wallet: facts.Sender, Changes: changes, Relayer: t.From}
	t.out.WalletEvents = append(t.out.WalletEvents, event)
}
