package totalstore

import (
	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/store"
)

// Authorizations selects the buckets of those in a filter's chains and time.
func Authorizations(f store.Filter, by store.Split) *store.Query {
	rows := store.Subject{
		From:  "authorization_rows FINAL",
		Needs: coverage.Question{Authorizations: true, NoOperations: true},
	}
	return rows.All().Matching(f).Split(by, map[string]string{
		"authorizations": "count()",
		"proven":         "countIf(effect = 'proven')",
		"invalid":        "countIf(effect = 'invalid')",
		"accounts":       "uniqExactIf(sipHash64(authority), effect != 'invalid')",
	})
}

// Delegates counts the accounts of a filter's chains by their present delegate.
func Delegates(f store.Filter) *store.Query {
	accounts := store.Subject{From: "delegations", Needs: coverage.Question{Authorizations: true, NoOperations: true}}
	by := store.Split{Keys: []string{"chainId", "address"}, OrderBy: "accounts"}
	return accounts.All().Matching(f).Where("delegate IS NOT NULL").Split(by, map[string]string{
		"address":         "assumeNotNull(delegate)",
		"accounts":        "count()",
		"provenAccounts":  "countIf(proven)",
		"erc4337Accounts": "countIf(uses_erc4337)",
	})
}
