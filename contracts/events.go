package contracts

import (
	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/crypto"
)

// The first topics of the EntryPoints' events. All releases share them, and any
// contract can emit them, so only the emitter's address says what a log is.
var (
	UserOperationEvent         = topic("UserOperationEvent(bytes32,address,address,uint256,bool,uint256,uint256)")
	AccountDeployed            = topic("AccountDeployed(bytes32,address,address,address)")
	UserOperationRevertReason  = topic("UserOperationRevertReason(bytes32,address,uint256,bytes)")
	PostOpRevertReason         = topic("PostOpRevertReason(bytes32,address,uint256,bytes)")
	UserOperationPrefundTooLow = topic("UserOperationPrefundTooLow(bytes32,address,uint256)")
	BeforeExecution            = topic("BeforeExecution()")
	SignatureAggregatorChanged = topic("SignatureAggregatorChanged(address)")
	EIP7702AccountInitialized  = topic("EIP7702AccountInitialized(bytes32,address,address)")
	Deposited                  = topic("Deposited(address,uint256)")
	Withdrawn                  = topic("Withdrawn(address,address,uint256)")
	StakeLocked                = topic("StakeLocked(address,uint256,uint256)")
	StakeUnlocked              = topic("StakeUnlocked(address,uint256)")
	StakeWithdrawn             = topic("StakeWithdrawn(address,address,uint256)")
)

func topic(signature string) common.Hash { return crypto.Keccak256Hash([]byte(signature)) }
