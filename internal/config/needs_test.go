package config

import (
	"fmt"
	"slices"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common"
)

func TestCapsAndFactoriesDecideWhatIsIndexed(t *testing.T) {
	const monthly = `"caps":[{"per":"month","unit":"usd","amount":"5"}]`
	project := `[{"name":"a","factories":["` + first + `"],` + monthly + `}]`
	policy := `[{"paymaster":"` + first + `",` + monthly + `}]`
	for _, c := range []struct {
		file, projects, policies string
		monthly, factory         bool
	}{
		{file: "paymasters: [{address: " + first + ", cap_per_day: 1}]"},
		{file: "paymasters: [{address: " + first + ", cap_per_month: 1}]", monthly: true},
		{file: "paymasters: [{address: " + first + ", cap_per_month: 1, chain_id: 10}]"},
		{file: "projects: [{name: a, factories: " + first + ", cap_per_month: 1}]", monthly: true, factory: true},
		{file: "workers: 2", projects: project, monthly: true, factory: true},
		{file: "workers: 2", policies: policy, monthly: true},
		{file: "projects: []", projects: project},
	} {
		settings, err := load(t, c.file, "--only-mine", "--watch", first)
		if err != nil {
			t.Fatal(err)
		}
		if _, err := settings.KeepPolicies(c.policies); err != nil {
			t.Fatal(err)
		}
		if err := settings.KeepProjects(c.projects); err != nil {
			t.Fatal(err)
		}
		chain := settings.Chain(1)
		if chain.MonthlyCaps != c.monthly || slices.Contains(chain.Scope.Factories, common.HexToAddress(first)) != c.factory {
			t.Errorf("%+v gives %+v", c, chain)
		}
	}
}

func TestAPrintedTimeIsAStart(t *testing.T) {
	for _, text := range []string{
		"2026-11-01T00:00:00Z", "2026-11-01 00:00:00", "2026-11-01 00:00:00 UTC", "2026-11-01 00:00", "2026-11",
	} {
		var start Start
		if err := start.Set(text); err != nil || !start.Time.Equal(time.Date(2026, 11, 1, 0, 0, 0, 0, time.UTC)) {
			t.Errorf("%s is read as %v (error %v)", text, start.Time, err)
		}
	}
}

func TestAPrintedAmountIsReadOnItsOwnChain(t *testing.T) {
	const entry = "paymasters: [{address: %s, min_balance: 2 POL, cap_per_day: [3 POL], chain_id: %d}]"
	c, err := load(t, fmt.Sprintf(entry, first, 137))
	if err != nil {
		t.Fatal(err)
	}
	policy := c.Policies(137)[0]
	if got := fmt.Sprint(policy.MinBalance, policy.CapInWei("day")); got != "2000000000000000000 3000000000000000000" {
		t.Errorf("the minimum and the cap are %s", got)
	}
	if _, err := load(t, fmt.Sprintf(entry, first, 1)); err == nil {
		t.Error("POL is taken for ETH")
	}
}
