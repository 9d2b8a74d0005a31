package wallets

import (
	"slices"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/crypto"

	"github.com/opscope/opscope/internal/segment"
)

// SafeTopics are the events by which a Safe is followed outside operations.
var SafeTopics = topicsOf(
	safeSetup, addedOwner, removedOwner, changedThreshold, enabledModule, disabledModule, changedMasterCopy,
	executionSuccess, executionFailure, fromModuleSuccess, fromModuleFailure,
)

func topicsOf(signatures ...string) (topics []common.Hash) {
	for _, signature := range signatures {
		topics = append(topics, crypto.Keccak256Hash([]byte(signature)))
	}
	return topics
}

// IsOfSafe reports whether a log is one of those events.
func IsOfSafe(log *segment.Log) bool {
	return len(log.Topics) > 0 && slices.Contains(SafeTopics, log.Topics[0])
}

// IsExecution reports whether a log tells that a Safe has run a transaction.
func IsExecution(log *segment.Log) bool {
	event := eventOf(log)
	return event != nil && event.from == byRelayedSafe
}

// executed reads a transaction that the owners have signed. Its hash is indexed from 1.4 on.
func executed(outcome string) func(*facts, entry) {
	return func(f *facts, e entry) {
		hash := common.Hash(*e.data.Word(0))
		if len(e.Topics) > 1 {
			hash = e.Topics[1]
		}
		f.see(Safe)
		f.add(outcome, hash.Hex())
	}
}

// executedByModule shows no kind, since modules that stand before a Safe, such as Zodiac's, log the same.
func executedByModule(outcome string) func(*facts, entry) {
	return func(f *facts, e entry) {
		f.changes = append(f.changes, segment.WalletChange{Event: outcome, Via: e.topic(1)})
	}
}
