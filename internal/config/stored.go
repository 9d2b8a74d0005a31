package config

import (
	"encoding/json"
	"reflect"
	"slices"
	"strings"

	"github.com/ethereum/go-ethereum/common"
	"github.com/shopspring/decimal"

	"github.com/opscope/opscope/internal/segment"
)

// Labels, prices, projects and paymasters are stored. A run that leaves one of these settings out keeps what
// is stored, and only an empty list or the word none removes it.

const none = "none"

// Gives reports whether a setting is given, by its key in the file: as a flag, a variable or in the file.
func (c *Config) Gives(key string) bool {
	flag := c.allFlags().Lookup(key)
	return c.keysInFile[key] != "" || flag != nil && flag.Changed
}

// withoutNone empties a list of files that is just the word none.
func withoutNone(files []string) []string {
	if len(files) == 1 && strings.EqualFold(files[0], none) {
		return nil
	}
	return files
}

// orNone lets a flag take the word none, which adds nothing.
func orNone(flag setter) setter {
	return each(flag.kind, func(text string) error {
		if strings.EqualFold(text, none) {
			return nil
		}
		return flag.set(text)
	})
}

// KeepPolicies takes over the stored policies, a JSON list, unless the file lists the paymasters. If --watch
// is given, those without settings of their own are left to it. It returns how many it has taken.
func (c *Config) KeepPolicies(stored string) (kept int, err error) {
	var items []json.RawMessage
	if c.Gives("paymasters") || stored == "" {
		return 0, nil
	}
	if err := json.Unmarshal([]byte(stored), &items); err != nil {
		return 0, err
	}
	for _, item := range items {
		policy := defaultPolicy(common.Address{})
		if err := json.Unmarshal(item, &policy); err != nil {
			return 0, err
		}
		plain := defaultPolicy(policy.Address)
		plain.ChainID = policy.ChainID
		if c.Gives("watch") && reflect.DeepEqual(policy, plain) {
			continue
		}
		policy.writtenMinimum.wei = policy.MinBalance
		c.policies = slices.Insert(c.policies, kept, policy) // before the defaults of --watch, since the first counts
		c.Watched = segment.Sorted(c.Watched, []common.Address{policy.Address})
		kept++
	}
	return kept, nil
}

// KeepProjects lets the stored projects, a JSON list, decide what is indexed, unless the file lists the projects.
func (c *Config) KeepProjects(stored string) error {
	if c.Gives("projects") || stored == "" {
		return nil
	}
	return json.Unmarshal([]byte(stored), &c.keptProjects)
}

// storedPolicy has the amount as text, since ClickHouse reads no JSON that has a number of over 64 bits.
type storedPolicy struct {
	*policyFields
	MinBalance *decimal.Decimal `json:"min_balance"`
}

type policyFields Policy

// MarshalJSON gives the form that is stored.
func (p Policy) MarshalJSON() ([]byte, error) {
	stored := storedPolicy{policyFields: (*policyFields)(&p)}
	if p.MinBalance != nil {
		stored.MinBalance = new(decimal.NewFromBigInt(p.MinBalance, 0))
	}
	return json.Marshal(stored)
}

// UnmarshalJSON leaves as they are the fields that an earlier release did not store.
func (p *Policy) UnmarshalJSON(text []byte) error {
	stored := storedPolicy{policyFields: (*policyFields)(p)}
	err := json.Unmarshal(text, &stored)
	if stored.MinBalance != nil {
		p.MinBalance = stored.MinBalance.BigInt()
	}
	return err
}
