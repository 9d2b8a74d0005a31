package wallets

import (
	"cmp"
	"math"
	"slices"

	"github.com/opscope/opscope/internal/segment"
)

// LookUp is the position of a step that asked the chain's state, at the end of its block.
const LookUp = math.MaxUint64

// MostChanges is how many are followed under one code. A wallet can log any number, and the work grows with their
// square, so beyond this its owners, modules and guardians are unknown.
const MostChanges = 2000

// Step is what one operation or look-up has told of a wallet.
type Step struct {
	Block, Position uint64
	Kind            string // the last that its changes name
	Changes         []segment.WalletChange
}

// State is what a wallet's steps add up to. What is not known is empty.
type State struct {
	Code
	Owners, Modules, Guardians []string
	Threshold                  uint64
	HasChanges                 bool // some were followed
}

// Safe's shared passkey signers are contracts that stand for a passkey.
var passkeySigners = []string{
	"0x94a4f6affbd8975951142c3999aeab7ecee555c2",
	"0xfd90fad33ee8b58f32c00aceead1358e4afc23f9",
}

// Custody is multisig, passkey or key, and empty if no owner is known.
func (s *State) Custody() string {
	const addressLength = 42
	isPasskey := func(owner string) bool { return len(owner) > addressLength || slices.Contains(passkeySigners, owner) }
	switch {
	case len(s.Owners) == 0:
		return ""
	case s.Threshold > 1:
		return "multisig"
	case slices.ContainsFunc(s.Owners, isPasskey):
		return "passkey"
	}
	return "key"
}

// StateOf follows a wallet's steps, which may be in any order. What was known of it under other code is left out.
func StateOf(wallet string, steps []Step) State {
	steps = slices.SortedFunc(slices.Values(steps), func(a, b Step) int {
		return cmp.Or(cmp.Compare(a.Block, b.Block), cmp.Compare(a.Position, b.Position))
	})
	var state State
	for i := range steps {
		state.Code = state.after(&steps[i], i)
	}
	owners := []owner{unknownOwners}
	var modules []segment.WalletChange
	var changes []segment.WalletChange
	for _, step := range steps[state.since:] {
		state.HasChanges = state.HasChanges || len(step.Changes) > 0
		for _, change := range step.Changes {
			if !changesNothing(change) {
				changes = append(changes, change)
			}
		}
	}
	if len(changes) > MostChanges {
		changes = nil
		state.HasChanges = false
	}
	for _, change := range changes {
		owners = ownersAfter(owners, change)
		modules = modulesAfter(modules, change)
		state.Guardians = guardiansAfter(state.Guardians, change)
		state.Threshold = thresholdAfter(state.Threshold, change)
	}
	for _, module := range modules {
		state.Modules = withOnce(state.Modules, module.Subject)
	}
	if state.keyed { // its own key can always sign alone
		state.Owners = []string{wallet}
		state.Threshold = 0
	}
	for _, o := range owners {
		switch {
		case o.address != "":
			state.Owners = withOnce(state.Owners, o.address)
		case !state.keyed: // some owners would pass for all
			state.Owners = nil
			return state
		}
	}
	return state
}

// changesNothing reports whether a change is one of those that a busy Safe has any number of.
func changesNothing(change segment.WalletChange) bool {
	return change.Event == segment.Executed || change.Event == segment.ExecutionFailed || change.Event == segment.KindSeen
}

// owner is one of a wallet's owners, and the validator that keeps it.
type owner struct{ address, via string }

var unknownOwners = owner{}

func ownersAfter(owners []owner, change segment.WalletChange) []owner {
	anyKeptBy := func(via string) bool {
		return slices.ContainsFunc(owners, func(o owner) bool { return o.via == via })
	}
	withoutThoseOf := func(via string) []owner {
		return slices.DeleteFunc(owners, func(o owner) bool { return o.via == via })
	}
	switch change.Event {
	case segment.OwnersReset:
		return nil
	case segment.OwnerAdded:
		return withOnce(owners, owner{change.Subject, change.Via})
	case segment.OwnerRemoved:
		return slices.DeleteFunc(owners, func(o owner) bool {
			mayBeThere := change.Via == "" || o.via == "" || o.via == segment.ViaDefault || o.via == change.Via
			return o.address == change.Subject && mayBeThere
		})
	case segment.ModuleRemoved:
		if mayBeValidator := change.Number <= 1; mayBeValidator {
			return withoutThoseOf(cmp.Or(change.Via, change.Subject))
		}
	case segment.OwnersDropped:
		if anyKeptBy(change.Via) || !anyKeptBy(segment.ViaDefault) {
			return withoutThoseOf(change.Via)
		}
		return []owner{unknownOwners}
	case segment.OwnersUnknown:
		if change.Via == "" || anyKeptBy(change.Via) || anyKeptBy(segment.ViaDefault) {
			return []owner{unknownOwners}
		}
	}
	return owners
}

// modulesAfter keeps each installation, since a module may be installed as several types or entities,
// and removed as one of them.
func modulesAfter(installed []segment.WalletChange, change segment.WalletChange) []segment.WalletChange {
	switch change.Event {
	case segment.ModuleInstalled:
		return withOnce(installed, change)
	case segment.ModuleRemoved:
		return slices.DeleteFunc(installed, func(module segment.WalletChange) bool {
			sameEntity := module.Via == change.Via || module.Via == ""
			sameType := module.Number == change.Number || min(module.Number, change.Number) == 0
			return module.Subject == change.Subject && sameEntity && sameType
		})
	}
	return installed
}

func guardiansAfter(guardians []string, change segment.WalletChange) []string {
	switch change.Event {
	case segment.GuardianAdded:
		return withOnce(guardians, change.Subject)
	case segment.GuardianRemoved:
		return slices.DeleteFunc(guardians, func(guardian string) bool { return guardian == change.Subject })
	}
	return guardians
}

func thresholdAfter(threshold uint64, change segment.WalletChange) uint64 {
	setsIt := []string{segment.ThresholdSet, segment.OwnersReset, segment.OwnersUnknown}
	if change.Via == "" && slices.Contains(setsIt, change.Event) {
		return change.Number
	}
	return threshold
}

func withOnce[T comparable](set []T, item T) []T {
	if slices.Contains(set, item) {
		return set
	}
	return append(set, item)
}
