package decode

import (
	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/internal/erc4337/userop"
	"github.com/opscope/opscope/internal/erc4337/wallets"
	"github.com/opscope/opscope/internal/segment"
)

func (t *transaction) decodeWallet(i int, op *segment.Operation, logs []*segment.Log) {
	facts := wallets.Operation{Sender: op.Sender, Factory: op.Factory, Delegate: t.delegateOf(i), Logs: logs}
	if op.Request != nil {
		facts.InitCode = op.Request.InitCode
	}
	if op.Success {
		facts.Calls = op.Calls
	}
	changes := wallets.Changes(&facts)
	if len(changes) == 0 {
		return
	}
	event := segment.WalletEvent{Place: op.Place, Operation: op.Hash, Wallet: op.Sender, Changes: changes}
	t.out.WalletEvents = append(t.out.WalletEvents, event)
}

// delegateOf returns what the transaction shows of a sender's EIP-7702 delegate, or nil. A delegate cannot
// change within a transaction, so each of the sender's operations is evidence for all of them.
func (t *transaction) delegateOf(i int) *wallets.Delegate {
	if proven := t.provenDelegate(i); proven != (common.Address{}) {
		return wallets.Proven(proven, t.authorizationsOf(t.events[i].Sender))
	}
	signed := t.authorizationsOf(t.events[i].Sender)
	if len(signed) == 0 {
		return nil
	}
	for k := range t.events {
		if t.events[k].Sender != t.events[i].Sender {
			continue
		}
		if proven := t.provenDelegate(k); proven != (common.Address{}) {
			return wallets.Proven(proven, signed)
		}
		request := t.found[k].Request
		hashRulesThemOut := request != nil && userop.HashesDelegate(t.events[k].Version, request.InitCode)
		if hashRulesThemOut {
			return nil
		}
	}
	return wallets.Authorized(signed)
}

// provenDelegate returns the delegate that an operation's hash takes in or the EntryPoint logs, or zero.
func (t *transaction) provenDelegate(i int) common.Address {
	if t.found[i].Delegate != (common.Address{}) {
		return t.found[i].Delegate
	}
	delegate, _ := userop.LoggedDelegate(t.Transaction, &t.events[i])
	return delegate
}

func (t *transaction) authorizationsOf(sender common.Address) (signed []segment.Authorization) {
	for _, authorization := range t.Authorizations {
		if authorization.Authority == sender && t.isWellFormed(&authorization) {
			signed = append(signed, authorization)
		}
	}
	return signed
}
