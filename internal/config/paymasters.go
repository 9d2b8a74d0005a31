package config

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/spf13/pflag"
	"go.yaml.in/yaml/v3"

	"github.com/opscope/opscope/internal/segment"
)

// Policy is what is watched of one paymaster. A nil amount is not set, and a
// threshold of 0 turns its alert off.
type Policy struct {
	Address common.Address `json:"paymaster"`
	ChainID uint64         `json:"chain_id"` // 0 for every chain that has no policy of its own

	MinBalance  *big.Int      `json:"-"` // by default, ten of the largest prefunds
	MinRunway   time.Duration `json:"min_runway"`
	BurnSpike   float64       `json:"burn_spike"`
	WalletShare float64       `json:"wallet_share"`
	FailureRate float64       `json:"failure_rate"`
	WalletSurge float64       `json:"wallet_surge"`

	Caps             []Cap            `json:"caps"`
	AllowedContracts []common.Address `json:"contracts"`
	Admission
	GateIsOnlySigner bool `json:"gate_is_only_signer,omitempty"`

	writtenMinimum amount // becomes MinBalance once the chain is known
}

func defaultPolicy(address common.Address) Policy {
	return Policy{
		Address: address, MinRunway: 72 * time.Hour, BurnSpike: 5, WalletShare: 0.5, FailureRate: 0.25, WalletSurge: 5,
	}
}

// Policies returns those of one chain, with defaults for the paymasters of --watch.
func (c *Config) Policies(chainID uint64) (policies []Policy) {
	for _, id := range []uint64{chainID, 0} {
		for _, policy := range c.policies {
			sameAddress := func(p Policy) bool { return p.Address == policy.Address }
			if policy.ChainID == id && !slices.ContainsFunc(policies, sameAddress) {
				if id != 0 {
					policy.Caps = slices.Concat(policy.Caps, c.capsAcrossChains(policy.Address))
				}
				policies = append(policies, policy.inWeiOf(chainID))
			}
		}
	}
	return policies
}

// capsAcrossChains hold also on a chain where the paymaster has a policy of its own.
func (c *Config) capsAcrossChains(paymaster common.Address) (caps []Cap) {
	for _, policy := range c.policies {
		for _, limit := range policy.Caps {
			if policy.Address == paymaster && limit.AcrossChains {
				caps = append(caps, limit)
			}
		}
	}
	return caps
}

// joinWatched gives each watched paymaster a policy, and watches each that has one.
func (c *Config) joinWatched() {
	for _, address := range c.Watched {
		c.policies = append(c.policies, defaultPolicy(address))
	}
	for _, policy := range c.policies {
		c.Watched = segment.Sorted(c.Watched, []common.Address{policy.Address})
	}
}

func (c *Config) readPolicy(item *yaml.Node) error {
	p, flags := defaultPolicy(common.Address{}), newFlagSet()
	flags.Var(plain(&p.Address, "address", parseAddress), "address", "")
	flags.Var(plain(&p.ChainID, "id", parseBlock), "chain-id", "")
	flags.Var(plain(&p.writtenMinimum, "amount", parseMinBalance), "min-balance", "")
	flags.Var(plain(&p.MinRunway, "age", orOff(ParseAge)), "min-runway", "")
	flags.Var(plain(&p.BurnSpike, "factor", orOff(parseFactor)), "burn-spike", "")
	flags.Var(plain(&p.WalletShare, "share", orOff(parseShare)), "wallet-share", "")
	flags.Var(plain(&p.FailureRate, "share", orOff(parseShare)), "failure-rate", "")
	flags.Var(plain(&p.WalletSurge, "factor", orOff(parseFactor)), "wallet-surge", "")
	flags.Var(plain(&p.GateIsOnlySigner, "bool", parseBool), "gate-is-only-signer", "")
	addCapFlags(flags, &p.Caps)
	flags.Var(addresses(&p.AllowedContracts), "allowed-contracts", "")
	flags.VisitAll(func(flag *pflag.Flag) {
		if flag.Name == "min-balance" || strings.HasPrefix(flag.Name, "cap-") {
			flag.Value = withCoin(flag.Value.(setter), coinOf(item))
		}
	})
	if err := cmp.Or(checkCapCommas(item), readMapping(item, flags, p.keys(flags))); err != nil {
		return err
	}
	if p.Address == (common.Address{}) {
		return errorAt(item, errors.New("a paymaster needs its address, as in `address: 0x…`"))
	}
	if p.ChainID != 0 && slices.ContainsFunc(p.Caps, func(limit Cap) bool { return limit.AcrossChains }) {
		return errorAt(item, errors.New("a cap across chains belongs in an entry of the paymaster without chain_id"))
	}
	isDuplicate := func(other Policy) bool { return other.Address == p.Address && other.ChainID == p.ChainID }
	if slices.ContainsFunc(c.policies, isDuplicate) {
		return errorAt(item, fmt.Errorf("paymaster %s is listed twice for one chain: join the two", p.Address))
	}
	c.policies = append(c.policies, p)
	return nil
}

func parseShare(text string) (float64, error) {
	digits, percent := strings.CutSuffix(text, "%")
	share, err := strconv.ParseFloat(strings.TrimSpace(digits), 64)
	if percent {
		share /= 100
	}
	if err != nil || !(share >= 0 && share <= 1) {
		return 0, errors.New("write a share such as 25% or 0.25")
	}
	return share, nil
}

func parseFactor(text string) (float64, error) {
	factor, err := strconv.ParseFloat(strings.TrimSuffix(text, "x"), 64)
	if err != nil || !(factor > 1 && factor < 1e9) {
		return 0, errors.New("write a factor above 1, such as 5")
	}
	return factor, nil
}
