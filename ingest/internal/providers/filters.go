package providers

import (
	"slices"

	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/contracts"
	"github.com/opscope/opscope/internal/erc4337/wallets"
	"github.com/opscope/opscope/internal/rpc"
	"github.com/opscope/opscope/internal/segment"
)

var depositTopics = []common.Hash{
	contracts.Deposited, contracts.Withdrawn, contracts.StakeLocked, contracts.StakeUnlocked, contracts.StakeWithdrawn,
}

// FiltersOf finds every transaction in scope that a log shows. The first filter finds operations.
func FiltersOf(scope *segment.Scope) []rpc.Filter {
	entryPoints := entryPointsOf(scope)
	operations := []common.Hash{contracts.UserOperationEvent}
	filters := []rpc.Filter{{Addresses: entryPoints, Topics: [][]common.Hash{slices.Concat(operations, depositTopics)}}}
	if len(scope.Paymasters) > 0 {
		paymasters := wordsOf(scope.Paymasters)
		filters = []rpc.Filter{
			{Addresses: entryPoints, Topics: [][]common.Hash{operations, nil, nil, paymasters}},
			{Addresses: entryPoints, Topics: [][]common.Hash{depositTopics, paymasters}},
		}
	}
	if deployments, needed := DeploymentsOf(scope); needed {
		filters = append(filters, deployments)
	}
	if len(scope.Contracts) > 0 {
		filters = append(filters, rpc.Filter{Addresses: scope.Contracts})
	}
	if scope.Safes {
		filters = append(filters, Safes())
	}
	return filters
}

// Safes finds what any Safe logs. No list has them all, so it names no address.
func Safes() rpc.Filter { return rpc.Filter{Topics: [][]common.Hash{wallets.SafeTopics}} }

// DeploymentsOf finds the deployments by a scope's factories. Where all operations are sought it is
// not needed, since a deployment's transaction always has a UserOperationEvent too.
func DeploymentsOf(scope *segment.Scope) (filter rpc.Filter, needed bool) {
	return rpc.Filter{
		Addresses:  entryPointsOf(scope),
		Topics:     [][]common.Hash{{contracts.AccountDeployed}},
		FirstWords: wordsOf(scope.Factories),
	}, len(scope.Paymasters) > 0 && len(scope.Factories) > 0
}

func entryPointsOf(scope *segment.Scope) (addresses []common.Address) {
	for _, entryPoint := range scope.EntryPoints {
		addresses = append(addresses, entryPoint.Address)
	}
	return addresses
}

func wordsOf(addresses []common.Address) (words []common.Hash) {
	for _, address := range addresses {
		words = append(words, common.BytesToHash(address[:]))
	}
	return words
}

// MatchesAny reports whether a search would return one of the logs.
func MatchesAny(filters []rpc.Filter, logs ...segment.Log) bool {
	for i := range logs {
		for _, filter := range filters {
			if filter.Matches(&logs[i]) {
				return true
			}
		}
	}
	return false
}

// Up to this width, one search for all operations is taken to fit into an answer.
const widestBroadSearch = 128

// SearchesOf returns the filters to send for ranges of some width. A paymaster's operations and
// deposits need a search each, and in a narrow range one search for everyone's costs half as much.
func SearchesOf(weights *rpc.Weights, scope *segment.Scope, width uint64) []rpc.Filter {
	if width > widestBroadSearch || weights.Megabyte > 0 {
		return FiltersOf(scope)
	}
	everyone := *scope
	everyone.Paymasters = nil
	filters := FiltersOf(&everyone)
	if _, needed := DeploymentsOf(scope); needed {
		filters[0].Topics[0] = append(filters[0].Topics[0], contracts.AccountDeployed)
	}
	return filters
}
