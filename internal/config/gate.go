package config

import (
	"encoding/base64"
	"encoding/hex"
	"errors"
	"fmt"
	"math/big"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/spf13/pflag"
)

// Gate says how the gate answers. Its keys are in Access.
type Gate struct {
	PimlicoKeys    [][]byte // that sign Pimlico's requests
	Observes       bool
	AllowsIfUnsure bool
	Validity       time.Duration

	pimlicoSecrets []string
}

// LongestValidity bounds how long before its block an operation can have been allowed.
const LongestValidity = 24 * time.Hour

// HasGate reports whether the gate is on.
func (c *Config) HasGate() bool { return len(c.Access.GateKeys)+len(c.Gate.PimlicoKeys) > 0 }

func (c *Config) gateFlags() *pflag.FlagSet {
	g, flags := &c.Gate, newFlagSet()
	flags.StringArrayVar(&c.Access.GateKeys, "gate-key", nil,
		"turn the gate on, for those who send this `key`; may be repeated, and is better given as OPSCOPE_GATE_KEY")
	flags.StringArrayVar(&g.pimlicoSecrets, "gate-pimlico-secret", nil,
		"turn the gate on, for the Pimlico webhook with this `secret`; may be repeated, "+
			"and is better given as OPSCOPE_GATE_PIMLICO_SECRET")
	flags.Var(plain(&g.Observes, "mode", isSecondOf("enforce", "observe")), "gate-mode",
		"enforce, or observe to allow everything and record what would be refused (default enforce)")
	flags.Var(plain(&g.AllowsIfUnsure, "answer", isSecondOf("refuse", "allow")), "gate-if-unsure",
		"refuse or allow, when the index is behind or blocks or prices are missing (default refuse)")
	g.Validity = 15 * time.Minute
	flags.Var(plain(&g.Validity, "age", ParseAge), "gate-validity",
		"the longest time for which a paymaster's signature is valid (default 15m)")
	return flags
}

// isSecondOf reads one of two words.
func isSecondOf(first, second string) func(string) (bool, error) {
	return func(text string) (bool, error) {
		if !strings.EqualFold(text, first) && !strings.EqualFold(text, second) {
			return false, fmt.Errorf("write %s or %s", first, second)
		}
		return strings.EqualFold(text, second), nil
	}
}

func (g *Gate) check() error {
	if g.Validity < time.Second || g.Validity > LongestValidity {
		return errors.New("--gate-validity must be between 1s and 24h")
	}
	const variable = "OPSCOPE_GATE_PIMLICO_SECRET"
	if _, isSet := os.LookupEnv(variable); isSet && len(g.pimlicoSecrets) == 0 {
		return errors.New(variable + " is set but holds no secret: fill it in, or remove the variable")
	}
	for _, secret := range g.pimlicoSecrets {
		key, isSecret := pimlicoKey(secret)
		if !isSecret {
			return errors.New("--gate-pimlico-secret is malformed: copy the whole secret, which begins with pim_whsec_")
		}
		g.PimlicoKeys = append(g.PimlicoKeys, key)
	}
	return nil
}

// pimlicoKey reads a number in base 57. The hex digits of its bytes are then taken for base 64.
func pimlicoKey(secret string) (key []byte, isSecret bool) {
	const alphabet = "123456789ABCDEFGHJKLMNPQRSTUVWXYZabcdefghijkmnopqrstuvxyz"
	digits, isSecret := strings.CutPrefix(secret, "pim_whsec_")
	number := new(big.Int)
	for _, digit := range digits {
		value := strings.IndexRune(alphabet, digit)
		isSecret = isSecret && value >= 0
		number.Mul(number, big.NewInt(int64(len(alphabet))))
		number.Add(number, big.NewInt(int64(value)))
	}
	zeros := make([]byte, len(digits)-len(strings.TrimLeft(digits, alphabet[:1])))
	key, err := base64.RawStdEncoding.DecodeString(hex.EncodeToString(slices.Concat(zeros, number.Bytes())))
	return key, isSecret && err == nil && len(key) >= shortestKey
}

// Admission says which wallets a paymaster or a project does not pay for.
type Admission struct {
	DeniedWallets     *WalletList `json:"denied_wallets,omitempty"`
	NewWalletsPerHour *uint64     `json:"new_wallets_per_hour,omitempty"`
}

// keys adds the flag of the one, and returns the section of the other.
func (a *Admission) keys(flags *pflag.FlagSet) sections {
	parse := func(text string) (uint64, error) {
		return parseBlock(strings.TrimSpace(strings.TrimSuffix(strings.ToLower(text), "wallets")))
	}
	flags.Var(optional(&a.NewWalletsPerHour, "count", parse), "cap-new-wallets-per-hour", "")
	return sections{"denied_wallets": walletsInto(&a.DeniedWallets)}
}

// AllProjects returns the file's projects, or else the stored ones.
func (c *Config) AllProjects() []Project { return slices.Concat(c.Projects, c.keptProjects) }
