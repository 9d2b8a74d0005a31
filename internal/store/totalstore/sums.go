package totalstore

import (
	"github.com/opscope/opscope/schema"
)

// total is an aggregate of operations. A rollup keeps those that have a name, as each_NAME.
type total struct {
	name, sql string
	needs     needs
	ofChain   bool // only the dimension wholeChain has it
}

func ruleTotal(name string, needed needs) *total {
	return &total{name: name, sql: schema.Rule(name), needs: needed}
}

var (
	operationCount      = ruleTotal("operations", 0)
	failedOperations    = ruleTotal("failed_operations", 0)
	sponsoredOperations = ruleTotal("sponsored_operations", 0)
	deploymentCount     = ruleTotal("deployments", 0)
	gasCost             = ruleTotal("gas_cost", 0)
	spend               = ruleTotal("spend", 0)
	failedSpend         = ruleTotal("failed_spend", 0)
	spendUSD            = ruleTotal("spend_usd", needsCostUSD)
	unpricedSpend       = ruleTotal("unpriced_spend", needsCostUSD)
	unpricedOperations  = ruleTotal("unpriced_operations", needsCostUSD)

	activeWallets = &total{name: "wallets", sql: "groupUniqArray(sipHash64(chain_id, sender))", ofChain: true}
	newWallets    = &total{
		name:    "new_wallets",
		sql:     "groupArrayIf(sipHash64(chain_id, sender), ifNull(first_operation, false))",
		needs:   needsFirstOperation,
		ofChain: true,
	}

	// undecidedWallets are new unless the index lacks an earlier operation of theirs.
	undecidedWallets = &total{
		name:    "undecided_wallets",
		sql:     "groupArrayIf(sipHash64(chain_id, sender), first_operation IS NULL)",
		needs:   needsFirstOperation,
		ofChain: true,
	}

	// keptTotals are those that both rollups have.
	keptTotals = []*total{
		operationCount, failedOperations, sponsoredOperations, deploymentCount, gasCost, spend, failedSpend,
		spendUSD, unpricedSpend, unpricedOperations, activeWallets, newWallets, undecidedWallets,
	}
)

// The dimensions that are not a column of the operations.
const (
	wholeChain = "chain"
	byDeposit  = "deposit"
)

// parties are the other dimensions.
var parties = []string{"paymaster", "bundler", "app", "factory"}

// keyOf is an operation's key in a dimension. It is empty for none.
func keyOf(dimension string) string {
	switch dimension {
	case wholeChain:
		return "''"
	case byDeposit:
		return "ifNull(toString(paymaster) || toString(entry_point), '')"
	default:
		return "ifNull(toString(" + dimension + "), '')"
	}
}
