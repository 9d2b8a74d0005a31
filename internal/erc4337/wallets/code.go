package wallets

import (
	"cmp"
	"slices"

	"github.com/opscope/opscope/internal/segment"
)

// Code is what is known of the code that a wallet runs.
type Code struct {
	Kind, Factory, Implementation, Delegate string

	keyed  bool     // it was seen to delegate, so it has a key of its own
	nonces []uint64 // that its authorizations have left it with, ascending
	since  int      // the step at which other code last took over
}

// sighting is what one step says of the code.
type sighting struct {
	factory, implementation string
	delegation              *segment.WalletChange
}

func sightingOf(step *Step) (seen sighting) {
	for i, change := range slices.Backward(step.Changes) {
		switch change.Event {
		case segment.Deployed:
			seen.factory = change.Subject
		case segment.Delegated:
			seen.delegation = &step.Changes[i]
		}
	}
	for _, change := range step.Changes {
		if change.Event == segment.Upgraded {
			seen.implementation = change.Subject
		}
	}
	return seen
}

// after returns the code after the step with some index. An authorization with nonce 0 or a used one was skipped.
// One that names another delegate is believed only if its nonce is known to be above the earlier ones.
func (c Code) after(step *Step, index int) Code {
	seen := sightingOf(step)
	delegation := *cmp.Or(seen.delegation, &segment.WalletChange{})
	delegate, nextNonce := delegation.Subject, delegation.Number
	unproven := delegation.Via == segment.ViaAuthorization
	_, isUsed := slices.BinarySearch(c.nonces, nextNonce)
	next := Code{Kind: step.Kind, Implementation: seen.implementation, nonces: c.nonces, since: index}

	mayBeSkipped := unproven && c.keyed
	firstLookUp := step.Position == LookUp && c.Implementation == ""
	otherImplementation := seen.implementation != "" && seen.implementation != c.Implementation
	switch {
	case mayBeSkipped && (nextNonce == 1 || isUsed):
		return c
	case mayBeSkipped && delegate != c.Delegate && (len(c.nonces) == 0 || nextNonce < c.nonces[len(c.nonces)-1]):
		return Code{keyed: true, nonces: c.nonces, since: index}
	case seen.delegation != nil && (delegate != c.Delegate || unproven && !c.keyed):
		next.Delegate = delegate
		next.keyed = true
		next.nonces = withNonce(c.nonces, nextNonce)
		if !c.keyed { // what was seen before was of this delegate too
			next.since = 0
		}
		return next
	case !c.keyed && seen.factory == "" && otherImplementation && !firstLookUp:
		if step.Kind != "" && step.Kind == c.Kind { // a newer release keeps the wallet's state
			next.since = c.since
		}
		return next
	}
	c.Kind = cmp.Or(step.Kind, c.Kind)
	c.Factory = cmp.Or(seen.factory, c.Factory)
	c.Implementation = cmp.Or(seen.implementation, c.Implementation)
	c.nonces = withNonce(c.nonces, nextNonce)
	return c
}

// withNonce reuses the list, since a wallet may authorize its delegate anew with every operation.
func withNonce(ascending []uint64, nonce uint64) []uint64 {
	place, isThere := slices.BinarySearch(ascending, nonce)
	if nonce == 0 || isThere {
		return ascending
	}
	return slices.Insert(ascending, place, nonce)
}
