package decode

import (
	"strings"

	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/internal/segment"
)

// paymasterEvent says where an event has its token and amount, counting the
// indexed arguments first and then the data's words, from 1. 0 is nowhere.
type paymasterEvent struct {
	name          string
	topics        int
	token, amount int
}

const (
	pimlicoSingletonEvent = "UserOperationSponsored(bytes32,address,uint8,address,uint256,uint256)"
	pimlicoERC20Event     = "UserOperationSponsored(bytes32,address,address,uint256,uint256,bool)"
	paymentDueEvent       = "TokenPaymentDue(address,address,uint256)"
)

var (
	pimlicoSingleton  = topic(pimlicoSingletonEvent)
	pimlicoGuaranteed = topic(pimlicoERC20Event)
	paymentDue        = topic(paymentDueEvent)
)

var paymasterSignatures = []struct {
	signature              string
	indexed, token, amount int
}{
	// The reference TokenPaymaster
	{"UserOperationSponsored(address,uint256,uint256,uint256)", 1, 0, 2},
	{pimlicoSingletonEvent, 2, 4, 5},
	{pimlicoERC20Event, 3, 0, 4},
	// Pimlico ERC-20, first generation
	{"UserOperationSponsored(address,uint256,uint256)", 1, 0, 2},
	// Biconomy v0.6
	{"TokenPaymasterOperation(address,address,uint256,address,uint32,bytes32,uint256,uint8)", 3, 2, 3},
	// Biconomy v0.7
	{"PaidGasInTokens(address,address,uint256,uint256,uint32,uint256,bytes32)", 2, 2, 4},
	// Circle
	{"UserOperationSponsored(address,address,bytes32,uint256,uint256,uint256)", 2, 1, 5},
	// Coinbase
	{"UserOperationSponsoredWithERC20(bytes32,uint128,address,address,uint256)", 3, 3, 5},
	// Alchemy
	{"TokenSponsored(bytes32,address,uint256)", 1, 2, 3},
	// Candide
	{"UserOperationSponsored(bytes32,address,address,uint256)", 3, 3, 4},
	// Early Candide
	{"UserOperationSponsored(address,address,uint256)", 2, 2, 3},
	// OKX
	{"TokenCost(bytes32,address,address,uint256,uint256)", 3, 3, 4},
	// Openfort
	{"GasPaidInERC20(address,uint256,uint256)", 0, 1, 3},
	// Startale
	{"PaidGasInTokens(address,address,uint256,uint48,uint256)", 2, 2, 3},
	// OpenZeppelin
	{"UserOperationSponsored(bytes32,address,uint256,uint256)", 2, 2, 3},
	// Biconomy's, when it could not collect
	{paymentDueEvent, 3, 0, 0},
	// These events say that the operation was sponsored.
	{"UserOperationSponsored(bytes32,uint128,address)", 2, 0, 0},
	{"GasBalanceDeducted(address,uint256)", 2, 0, 0},
	{"GasBalanceDeducted(address,uint256,uint256)", 3, 0, 0},
	{"SponsorSuccessful(address,address)", 0, 0, 0},
}

var paymasterEvents = paymasterEventsByTopic()

func paymasterEventsByTopic() map[common.Hash]paymasterEvent {
	events := map[common.Hash]paymasterEvent{}
	for _, e := range paymasterSignatures {
		name, _, _ := strings.Cut(e.signature, "(")
		events[topic(e.signature)] = paymasterEvent{name: name, topics: e.indexed + 1, token: e.token, amount: e.amount}
	}
	return events
}

func knownPaymasterEvent(log *segment.Log) (paymasterEvent, bool) {
	if len(log.Topics) == 0 {
		return paymasterEvent{}, false
	}
	event, known := paymasterEvents[log.Topics[0]]
	return event, known && event.topics == len(log.Topics)
}
