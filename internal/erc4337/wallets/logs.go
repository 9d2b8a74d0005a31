package wallets

import (
	"bytes"
	"slices"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/crypto"

	"github.com/opscope/opscope/contracts"
	"github.com/opscope/opscope/internal/erc4337/abiword"
	"github.com/opscope/opscope/internal/segment"
)

const (
	// The module types of ERC-7579.
	validatorType = 1
	executorType  = 2
	fallbackType  = 3
	hookType      = 4

	// initCodeSearched bounds the search for a module's address, which is made for each log.
	initCodeSearched = 8 << 10
	// changesSearched bounds the search for a repeated change, which does no harm if it is missed.
	changesSearched = 64
)

// emitter says whose log of an event is believed.
type emitter int

const (
	bySender      emitter = iota
	byModule              // or by the sender, which may run a module's code itself
	byFactory             // the one that deployed the sender
	byRelayedSafe         // the sender, outside any operation of its own
)

type event struct {
	signature string
	topics    int // how many are indexed; -1 where releases differ
	from      emitter
	account   int // the topic that must name the sender, by a module or a factory
	read      func(*facts, entry)
}

// entry is a log with its data.
type entry struct {
	*segment.Log
	data abiword.Reader
}

func (e entry) topic(i int) string { return Subject(e.TopicAddress(i)) }

// only returns the one address of an event, indexed or not.
func (e entry) only() common.Address {
	if len(e.Topics) > 1 {
		return e.TopicAddress(1)
	}
	return e.data.Address(0)
}

var eventsByTopic = func() map[common.Hash][]*event {
	index := map[common.Hash][]*event{}
	for i := range events {
		topic := crypto.Keccak256Hash([]byte(events[i].signature))
		index[topic] = append(index[topic], &events[i])
	}
	return index
}()

func eventOf(log *segment.Log) *event {
	if log == nil || len(log.Topics) == 0 {
		return nil
	}
	for _, event := range eventsByTopic[log.Topics[0]] {
		if event.topics < 0 || event.topics == len(log.Topics)-1 {
			return event
		}
	}
	return nil
}

func (f *facts) readLogs() {
	// A factory logs last, and a module logs its setup before the account logs its installation.
	for _, log := range f.op.Logs {
		if event := eventOf(log); event != nil && event.from == byFactory && f.believes(event, log) {
			event.read(f, entry{log, abiword.New(log.Data)})
		} else if event != nil && log.Address == f.op.Sender {
			data := abiword.New(log.Data)
			switch event.signature {
			case moduleInstalled:
				f.trust(data.Address(1))
			case enabledModule:
				f.trust(entry{log, data}.only())
			case rootValidatorUpdated:
				f.trust(validatorOf(data.Word(0)))
			case defaultValidatorChanged:
				f.trust(log.TopicAddress(2))
			}
		}
	}
	for _, log := range f.logsAsTheyHappened() {
		event := eventOf(log)
		if event == nil || event.from == byFactory || !f.believes(event, log) {
			continue
		}
		before, data := *f, abiword.New(log.Data)
		event.read(f, entry{log, data})
		if !data.OK() {
			*f = before
		}
	}
}

// logsAsTheyHappened puts SafeSetup before the changes that the Safe's initializer has made. Up to
// 1.4.1 it is logged after them, but with the first owners and threshold.
func (f *facts) logsAsTheyHappened() []*segment.Log {
	first := func(signatures ...string) int {
		return slices.IndexFunc(f.op.Logs, func(log *segment.Log) bool {
			event := eventOf(log)
			return event != nil && log.Address == f.op.Sender && slices.Contains(signatures, event.signature)
		})
	}
	logs, setup, change := f.op.Logs, first(safeSetup), first(addedOwner, removedOwner, changedThreshold)
	if change < 0 || setup < change {
		return logs
	}
	return slices.Concat(logs[:change], logs[setup:setup+1], logs[change:setup], logs[setup+1:])
}

func (f *facts) trust(module common.Address) {
	if f.modules == nil {
		f.modules = map[common.Address]bool{}
	}
	f.modules[module] = true
}

func (f *facts) believes(event *event, log *segment.Log) bool {
	switch {
	case event.from == bySender:
		return log.Address == f.op.Sender
	case event.from == byRelayedSafe:
		return f.op.Relayed && log.Address == f.op.Sender
	case log.TopicAddress(event.account) != f.op.Sender:
		return false
	case event.from == byFactory:
		return f.op.deploys() && log.Address == f.op.Factory
	}
	label, _ := contracts.LabelOf(log.Address)
	isModule := label.Role == "module" || f.modules[log.Address]
	return log.Address == f.op.Sender || isModule || f.initCodeNames(log.Address)
}

func (f *facts) initCodeNames(module common.Address) bool {
	return f.op.deploys() && bytes.Contains(f.op.InitCode[:min(len(f.op.InitCode), initCodeSearched)], module[:])
}

// module notes a change once, though the factory's call, a log and a call may each show it.
func (f *facts) module(event string, module common.Address, kind uint64) {
	change := segment.WalletChange{Event: event, Subject: Subject(module), Number: kind}
	for _, earlier := range slices.Backward(f.changes[max(0, len(f.changes)-changesSearched):]) {
		if earlier == change {
			return
		}
		if earlier.Subject == change.Subject || earlier.Via == change.Subject && event == segment.ModuleRemoved {
			break
		}
	}
	if module != none {
		f.changes = append(f.changes, change)
	}
}

// typedModule reads ERC-7579's events.
func typedModule(event string) func(*facts, entry) {
	return func(f *facts, e entry) {
		if kind, ok := small(e.data.Word(0)); ok {
			f.module(event, e.data.Address(1), kind)
		}
	}
}

// validatorOf returns the address in one of Kernel's validation ids, or zero for a permission.
func validatorOf(id *[32]byte) common.Address {
	if id[0] != validatorType {
		return none
	}
	return common.Address(id[1:21])
}

// validatorOwner reads the one owner that a validator, or the account itself, keeps. Other validators
// may keep theirs, so the whole set is known only if it is the first owner of a new wallet.
func (f *facts) validatorOwner(e entry, previous, owner string) {
	via := ""
	if e.Address != f.op.Sender {
		via = Subject(e.Address)
	}
	if f.op.deploys() && previous == "" && owner != "" && !f.ownerRead(via) {
		ownersUnknown := f.kind != "" && len(f.firstOwners) == 0 && !f.logged
		if ownersUnknown && (via == "" || f.initCodeNames(e.Address)) {
			f.firstOwners = []segment.WalletChange{Held(owner, via)}
		}
		if at := slices.Index(f.firstOwners, Held(owner, segment.ViaDefault)); at >= 0 {
			f.firstOwners[at].Via = via
		}
		if slices.Contains(f.firstOwners, Held(owner, via)) {
			return
		}
	}
	if previous != "" {
		f.changes = append(f.changes, segment.WalletChange{Event: segment.OwnerRemoved, Subject: previous, Via: via})
	}
	if via == "" {
		f.add(segment.OwnerAdded, owner)
	} else {
		f.replaceOwner(via, owner)
	}
}
