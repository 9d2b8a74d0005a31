package segment

import (
	"slices"

	"github.com/ethereum/go-ethereum/common"
)

// Scope is what was looked for in a range. Its lists are sorted.
type Scope struct {
	EntryPoints []EntryPoint `msg:"entry_points" json:"entry_points"`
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
	return includes(s.EntryPoints, other.EntryPoints)
}

// Union looks for all that either does. Where they disagree on an EntryPoint's
// release, s wins, so that a mistyped one can be corrected.
func (s *Scope) Union(other Scope) Scope {
	union := Scope{EntryPoints: slices.Concat(s.EntryPoints, other.EntryPoints)}
	slices.SortStableFunc(union.EntryPoints, func(a, b EntryPoint) int { return a.Address.Cmp(b.Address) })
	union.EntryPoints = slices.CompactFunc(union.EntryPoints, func(a, b EntryPoint) bool { return a.Address == b.Address })
	return union
}

func includes[T comparable](all, some []T) bool {
	return !slices.ContainsFunc(some, func(item T) bool { return !slices.Contains(all, item) })
}
