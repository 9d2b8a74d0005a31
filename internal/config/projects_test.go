package config

import (
	"fmt"
	"strings"
	"testing"
)

func TestCapsAreReadInEveryUnit(t *testing.T) {
	for text, want := range map[string]string{
		"0.5":             "[{day wei 500000000000000000 false false}]",
		"$50":             "[{day usd 50 false false}]",
		"12.50 USD":       "[{day usd 12.5 false false}]",
		"1000 operations": "[{day operations 1000 false false}]",
		"[$5, 100 ops]":   "[{day usd 5 false false} {day operations 100 false false}]",
	} {
		c, err := load(t, "paymasters:\n- address: "+first+"\n  cap_per_day: "+text)
		if err != nil {
			t.Fatal(text, err)
		}
		if got := fmt.Sprint(c.Policies(1)[0].Caps); got != want {
			t.Errorf("%s is read as %s, want %s", text, got, want)
		}
	}
}

func TestACapAcrossChainsHoldsOnAChainWithItsOwnPolicy(t *testing.T) {
	c, err := load(t, fmt.Sprintf(
		"paymasters:\n- {address: %s, cap_per_day: 1, cap_per_day_across_chains: $9}\n- {address: %[1]s, chain_id: 1}",
		first))
	if err != nil {
		t.Fatal(err)
	}
	if got := fmt.Sprint(c.Policies(1)[0].Caps); got != "[{day usd 9 true false}]" {
		t.Errorf("chain 1 has the caps %s", got)
	}
}

func TestUnclearProjectsAreRefused(t *testing.T) {
	for line, want := range map[string]string{
		"- wallets: " + first:               "line 4: a project needs a name",
		"- {name: Other, builder_codes: a}": "is for the operations of no project",
		"- {name: Game, builder_codes: a}":  "is listed twice",
		"- name: shop":                      "matches nothing",
		"  builder_codes: a, b":             "without a comma",
		"  cap_per_day: $1,500":             "without commas",
		"  cap_per_day: [$1,500]":           "may be one cap or two",
		"  cap_per_day: [$1, 2 USD]":        "two caps in one unit",
		"  cap_per_day: 50 EUR":             "write an amount",
		"  cap_per_day_across_chains: 1":    "cannot be added up",
		"  cap_per_operation: 5 operations": "no count",
		"  cap_per_day: $5":                 "add --watch",
	} {
		_, err := load(t, "projects:\n- name: game\n  contracts: "+first+"\n"+line)
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gives %v, want %q", line, err, want)
		}
	}
}
