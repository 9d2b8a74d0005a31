package totalstore

import (
	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/schema"
)

// GasBreakdown sums what the gas of some operations was paid for, by chain and a party's column, which may be "".
func GasBreakdown(f store.Filter, party string) *store.Query {
	known := func(rule string) string { return "sum(ifNull(" + schema.Rule(rule) + ", 0))" }
	by := store.Split{Keys: []string{"chainId"}, OrderBy: "gasCost"}
	address := "NULL::Nullable(String)"
	if party != "" {
		by.Keys, address = append(by.Keys, "address"), party
	}
	rows := store.Subject{From: store.Operations.From, Needs: coverage.Question{Rows: true, Calldata: true}}
	rows.Expressions = store.Operations.Expressions
	return rows.All().Matching(f).Split(by, map[string]string{
		"address":         address,
		"operations":      schema.Rule("operations"),
		"gasCost":         schema.Rule("gas_cost"),
		"execution":       known("execution_cost"),
		"preVerification": known("pre_verification_cost"),
		"penalties":       known("penalty_cost"),
		"unknown":         "sumIf(actual_gas_cost, " + schema.Rule("execution_cost") + " IS NULL)",
		"tips":            "if(count(base_fee) = count(), " + known("tip_cost") + ", NULL)",
	})
}

// Companies sums the days that begin in a filter's time, by chain and the company of the addresses in a role.
func Companies(f store.Filter, role string) *store.Query {
	days := store.From("(SELECT *, toDateTime(day, 'UTC') AS block_time FROM internal_daily_companies)")
	days.Needs.Calldata = role == "app"
	by := store.Split{Keys: []string{"chainId", "company"}, OrderBy: "operations"}
	return days.Matching(f).Equal("dimension", &role).Split(by, map[string]string{
		"operations":       "sum(operations)",
		"failedOperations": "sum(failed_operations)",
		"deployments":      "sum(deployments)",
		"gasCost":          "sum(gas_cost)",
		"spend":            "sum(spend)",
	})
}
