// Package contracts says what is deployed on chain: the EntryPoints with their
// events and methods, the chains, and the addresses that have well-known names.
package contracts

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ethereum/go-ethereum/common"
)

// Version is an EntryPoint release, spelt as in the views: "0.6" to "0.9".
type Version string

// The supported EntryPoint releases.
const (
	V06 Version = "0.6"
	V07 Version = "0.7"
	V08 Version = "0.8"
	V09 Version = "0.9"
)

// EntryPoint is a deployment of an EntryPoint release.
type EntryPoint struct {
	Version Version
	Address common.Address
}

// CanonicalEntryPoints returns the deployments that have one address on every chain.
func CanonicalEntryPoints() []EntryPoint {
	return []EntryPoint{
		{V06, common.HexToAddress("0x5FF137D4b0FDCD49DcA30c7CF57E578a026d2789")},
		{V07, common.HexToAddress("0x0000000071727De22E5E9d8BAf0edAc6f37da032")},
		{V08, common.HexToAddress("0x4337084D9E255Ff0702461CF8895CE9E3b5Ff108")},
		{V09, common.HexToAddress("0x433709009B8330FDa32311DF1C2AFA402eD8D009")},
	}
}

// ParseEntryPoint reads the form "0.7=0x…".
func ParseEntryPoint(text string) (EntryPoint, error) {
	release, address, _ := strings.Cut(text, "=")
	version := Version(strings.TrimPrefix(strings.TrimSpace(release), "v"))
	address = strings.TrimSpace(address)
	supported := slices.Contains([]Version{V06, V07, V08, V09}, version)
	if !supported || !common.IsHexAddress(address) {
		return EntryPoint{}, fmt.Errorf(
			"%q is no EntryPoint: write a version from 0.6 to 0.9 and an address, as in 0.7=0x…", text,
		)
	}
	parsed := EntryPoint{version, common.HexToAddress(address)}
	for _, known := range CanonicalEntryPoints() {
		if known.Address == parsed.Address && known.Version != version {
			return EntryPoint{}, fmt.Errorf("%s is the canonical EntryPoint %s, not %s: leave it out",
				address, known.Version, version)
		}
	}
	return parsed, nil
}
