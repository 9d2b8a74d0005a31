package segment

import (
	"slices"

	"github.com/ethereum/go-ethereum/common"
)

// Scope is what was looked for in a range. Its lists are sorted.
type Scope struct {
	EntryPoints []EntryPoint `msg:"entry_points" json:"entry_points"`
	// Paymasters, if there are any, are the only ones whose operations and deposits count.
	Paymasters []common.Address `msg:"paymasters,omitempty" json:"paymasters,omitempty"`
	// Factories are those whose deployments count too, whoever paid. Without Paymasters all do anyway.
	Factories []common.Address `msg:"factories,omitempty" json:"factories,omitempty"`
	// Contracts are paymasters all of whose own logs count, outside bundles too.
	Contracts       []common.Address `msg:"contracts,omitempty" json:"contracts,omitempty"`
	RevertedBundles bool             `msg:"reverted_bundles,omitempty" json:"reverted_bundles,omitempty"`
	// Authorizations are all of EIP-7702, and Safes is what any Safe does outside an operation.
	Authorizations bool `msg:"authorizations,omitempty" json:"authorizations,omitempty"`
	Safes          bool `msg:"safes,omitempty" json:"safes,omitempty"`
	// FromReceipts says that every receipt was read, and no log search trusted.
	FromReceipts bool `msg:"from_receipts,omitempty" json:"from_receipts,omitempty"`
}

// EntryPoint is a contract whose events are believed.
type EntryPoint struct {
	Address common.Address `msg:"address" json:"address"`
	Version string         `msg:"version" json:"version"`
}

// EntryPointVersion returns the release at an address, or "" if it is no EntryPoint.
func (s *Scope) EntryPointVersion(address common.Address) string {
	for i := range s.EntryPoints {
		if s.EntryPoints[i].Address == address {
			return s.EntryPoints[i].Version
		}
	}
	return ""
}

// Covers reports whether all that other looks for was looked for in s.
func (s *Scope) Covers(other Scope) bool {
	coversContracts := includes(s.EntryPoints, other.EntryPoints) && includes(s.Contracts, other.Contracts)
	coversReverted := s.RevertedBundles || !other.RevertedBundles
	coversReceipts := s.FromReceipts || !other.FromReceipts
	coversWallets := (s.Authorizations || !other.Authorizations) && (s.Safes || !other.Safes)
	coversOperations := s.coversPaymasters(other.Paymasters) && s.FindsDeploymentsOf(other.Factories)
	return coversContracts && coversReverted && coversReceipts && coversWallets && coversOperations
}

// FindsDeploymentsOf reports whether all deployments by some factories are looked for.
func (s *Scope) FindsDeploymentsOf(factories []common.Address) bool {
	return len(s.Paymasters) == 0 || includes(s.Factories, factories)
}

// coversPaymasters takes an empty list, on either side, to mean all paymasters.
func (s *Scope) coversPaymasters(paymasters []common.Address) bool {
	if len(s.Paymasters) == 0 {
		return true
	}
	return len(paymasters) > 0 && includes(s.Paymasters, paymasters)
}

// Scans reports whether every block must be read whole.
func (s *Scope) Scans() bool { return s.RevertedBundles || s.Authorizations || s.FromReceipts }

// Follows reports whether a paymaster's operations, or an account's deposit, are looked for.
func (s *Scope) Follows(account common.Address) bool {
	return len(s.Paymasters) == 0 || slices.Contains(s.Paymasters, account)
}

// Union looks for all that either does. Where they disagree on an EntryPoint's
// release, s wins, so that a mistyped one can be corrected.
func (s *Scope) Union(other Scope) Scope {
	union := Scope{
		EntryPoints:     slices.Concat(s.EntryPoints, other.EntryPoints),
		Contracts:       Sorted(s.Contracts, other.Contracts),
		RevertedBundles: s.RevertedBundles || other.RevertedBundles,
		Authorizations:  s.Authorizations || other.Authorizations,
		Safes:           s.Safes || other.Safes,
		FromReceipts:    s.FromReceipts || other.FromReceipts,
	}
	if len(s.Paymasters) > 0 && len(other.Paymasters) > 0 {
		union.Paymasters = Sorted(s.Paymasters, other.Paymasters)
		union.Factories = Sorted(s.Factories, other.Factories)
	}
	slices.SortStableFunc(union.EntryPoints, func(a, b EntryPoint) int { return a.Address.Cmp(b.Address) })
	sameAddress := func(a, b EntryPoint) bool { return a.Address == b.Address }
	union.EntryPoints = slices.CompactFunc(union.EntryPoints, sameAddress)
	return union
}

// Sorted joins lists of addresses into the form that a scope has.
func Sorted(lists ...[]common.Address) []common.Address {
	all := slices.Values(slices.Concat(lists...))
	sorted := slices.SortedFunc(all, common.Address.Cmp)
	return slices.Compact(sorted)
}

func includes[T comparable](all, some []T) bool {
	for _, item := range some {
		if !slices.Contains(all, item) {
			return false
		}
	}
	return true
}
