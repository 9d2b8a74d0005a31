// Package wallets tells what an operation shows of its sender, and a plain transaction of a Safe:
// the kind of wallet, and changes to its owners, modules, guardians and code.
package wallets

import (
	"bytes"
	"slices"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"

	"github.com/opscope/opscope/contracts"
	"github.com/opscope/opscope/internal/segment"
)

// The kinds that have rules of their own.
const (
	BiconomyV1     = "biconomy-v1"
	BiconomyV2     = "biconomy-v2"
	Circle         = "circle"
	Coinbase       = "coinbase"
	Etherspot      = "etherspot"
	KernelV2       = "kernel-v2"
	KernelV3       = "kernel-v3"
	LightAccount   = "light-account"
	MetaMask       = "metamask"
	ModularAccount = "modular-account"
	Nexus          = "nexus"
	Safe           = "safe"
	Simple         = "simple"
	Simple7702     = "simple-7702"
	Thirdweb       = "thirdweb"
)

// Operation is the evidence about one operation. Any of it may be missing.
type Operation struct {
	Sender   common.Address
	Factory  common.Address // zero unless it deployed the sender
	Delegate *Delegate      // nil unless the transaction shows one
	// Relayed says that there is no operation, and Logs are what the Safe at Sender has logged without one.
	Relayed bool

	InitCode []byte
	Calls    []segment.Call // none if it failed
	Logs     []*segment.Log // those that it caused, validation first
}

// Changes returns the facts in order, or nil if the operation shows none.
func Changes(op *Operation) []segment.WalletChange {
	isWalletEvent := func(log *segment.Log) bool {
		event := eventOf(log)
		return event != nil && (op.Relayed || event.from != byRelayedSafe)
	}
	hasEvidence := op.deploys() || op.Delegate != nil ||
		slices.ContainsFunc(op.Logs, isWalletEvent) || slices.ContainsFunc(op.Calls, mayChangeWallet)
	if !hasEvidence {
		return nil
	}
	f := facts{op: op}
	if op.Delegate != nil {
		f.changes = op.Delegate.Changes(op.Sender)
	}
	if op.deploys() {
		f.readFactory()
	}
	f.readLogs()
	f.readCalls()

	var first []segment.WalletChange
	if f.kind != "" {
		first = append(first, segment.WalletChange{Event: segment.KindSeen, Subject: f.kind})
	}
	if op.deploys() {
		first = append(first, segment.WalletChange{Event: segment.Deployed, Subject: Subject(op.Factory)})
		onlyFactoryNamesOwners := len(f.firstOwners) > 0 && !f.logged
		logsListAllOwners := f.logged && listsOwners[f.kind]
		if onlyFactoryNamesOwners {
			first = slices.Concat(first, Owners(), f.firstOwners)
		} else if logsListAllOwners && !f.reset {
			first = append(first, Owners()...)
		}
	}
	return append(first, f.changes...)
}

// listsOwners are the kinds that log each owner at deployment.
var listsOwners = map[string]bool{Coinbase: true, LightAccount: true, MetaMask: true, Thirdweb: true}

var none common.Address

func (op *Operation) deploys() bool { return op.Factory != none }

// KindOf returns the kind of a well-known implementation, or "".
func KindOf(implementation common.Address) string {
	if label, _ := contracts.LabelOf(implementation); label.Role == "implementation" {
		return label.WalletKind
	}
	return ""
}

// Owners says that these are all the owners.
func Owners(owners ...string) []segment.WalletChange {
	changes := []segment.WalletChange{{Event: segment.OwnersReset}}
	for _, owner := range owners {
		if owner != "" {
			changes = append(changes, segment.WalletChange{Event: segment.OwnerAdded, Subject: owner})
		}
	}
	return changes
}

// Subject spells an address for a change. The zero address is "".
func Subject(address common.Address) string {
	if address == none {
		return ""
	}
	return hexutil.Encode(address[:])
}

// Subjects is Subject for a list.
func Subjects(addresses []common.Address) []string {
	subjects := make([]string, len(addresses))
	for i, address := range addresses {
		subjects[i] = Subject(address)
	}
	return subjects
}

// Key spells an owner that is an address in one word or a passkey in two. Anything else is "".
func Key(owner []byte) string {
	switch {
	case len(owner) == 32 && bytes.Equal(owner[:12], none[:12]):
		return Subject(common.Address(owner[12:]))
	case len(owner) == 64:
		return hexutil.Encode(owner)
	}
	return ""
}

// Held says that a validator or an entity keeps an owner.
func Held(owner, via string) segment.WalletChange {
	return segment.WalletChange{Event: segment.OwnerAdded, Subject: owner, Via: via}
}

// OwnSigner is the entity of a semi-modular account's own signer.
const OwnSigner = "entity 0"

// entity spells the id of an ERC-6900 validation.
func entity(id *[32]byte) string { return "entity " + common.Hash(*id).Big().String() }

// facts gathers one operation's changes.
type facts struct {
	op             *Operation
	changes        []segment.WalletChange
	kind           string
	kindCertain    bool                   // a known address gave the kind
	implementation common.Address         // the last one seen
	firstOwners    []segment.WalletChange // all owners by the factory's call, for when no log lists them
	logged         bool                   // the logs list the first owners
	reset          bool
	mayHaveFailed  bool                    // the account went on after a call that failed
	newRoot        string                  // what a Kernel's root validator was changed to
	modules        map[common.Address]bool // installed by this operation
}

func (f *facts) add(event, subject string) {
	if subject != "" {
		f.changes = append(f.changes, segment.WalletChange{Event: event, Subject: subject})
	}
}

// doubtOwners makes the owners unknown: if via keeps one, or in any case if via is "".
func (f *facts) doubtOwners(via string) {
	f.changes = append(f.changes, segment.WalletChange{Event: segment.OwnersUnknown, Via: via})
}

// replaceOwner gives a validator or an entity its one owner, or none.
func (f *facts) replaceOwner(via, owner string) {
	f.changes = append(f.changes, segment.WalletChange{Event: segment.OwnersDropped, Via: via})
	if owner != "" {
		f.changes = append(f.changes, Held(owner, via))
	}
}

// ownerRead reports whether the changes so far tell whom a validator keeps now.
func (f *facts) ownerRead(via string) bool {
	return slices.Contains(f.changes, segment.WalletChange{Event: segment.OwnersDropped, Via: via})
}

// upgrade notes an implementation. An upgrade from what an earlier operation left is judged by the views.
func (f *facts) upgrade(implementation common.Address) {
	kind := KindOf(implementation)
	leavesFirstCode := f.op.deploys() && f.implementation != none && f.implementation != implementation
	if leavesFirstCode && (kind == "" || kind != f.kind) {
		f.doubtOwners("")
		f.kind, f.kindCertain = "", false
	}
	f.implementation = implementation
	f.add(segment.Upgraded, Subject(implementation))
	if kind != "" {
		f.kind, f.kindCertain = kind, true
	}
}

func (f *facts) addAll(event string, addresses []common.Address) {
	for _, address := range addresses {
		f.add(event, Subject(address))
	}
}

func (f *facts) setOwners(owners ...string) {
	f.reset = true
	f.changes = append(f.changes, Owners(owners...)...)
}

func (f *facts) setThreshold(word *[32]byte) {
	if threshold, ok := small(word); ok {
		f.changes = append(f.changes, segment.WalletChange{Event: segment.ThresholdSet, Number: threshold})
	}
}

// see takes a kind from a call's or an event's shape, which forks share.
func (f *facts) see(kind string) {
	if !f.kindCertain {
		f.kind = kind
	}
}

func small(word *[32]byte) (uint64, bool) {
	number := common.Hash(*word).Big()
	return number.Uint64(), number.IsUint64()
}
