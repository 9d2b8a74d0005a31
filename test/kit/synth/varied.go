package synth

import (
	"slices"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/crypto"

	"github.com/opscope/opscope/contracts"
	"github.com/opscope/opscope/internal/erc4337/abiword"
	"github.com/opscope/opscope/internal/segment"
)

// The shape of a varied chain.
const (
	// FeeTokens is how many tokens pay for gas. They are the first ones.
	FeeTokens = 3
	// RevertEvery is the number of blocks for each reverted bundle.
	RevertEvery = 10
)

func event(signature string) common.Hash { return crypto.Keccak256Hash([]byte(signature)) }

var (
	lightInitialized = event("LightAccountInitialized(address,address)")
	safeSetup        = event("SafeSetup(address,address[],uint256,address,address)")
	addOwner         = event("AddOwner(uint256,bytes)")
	ownerRegistered  = event("OwnerRegistered(address,address)")
	tokenSponsored   = event("TokenSponsored(bytes32,address,uint256)")

	executeUserOp    = abiword.SelectorOf("executeUserOp(address,uint256,bytes,uint8)")
	executeWithMode  = abiword.SelectorOf("execute(bytes32,bytes)")
	createKernel     = abiword.SelectorOf("createAccount(bytes,bytes32)")
	initializeKernel = abiword.SelectorOf("initialize(bytes21,address,bytes,bytes)")
	errorString      = abiword.SelectorOf("Error(string)")
	failedOp         = abiword.SelectorOf("FailedOp(uint256,string)")

	kernelValidator = common.HexToAddress("0x845ADb2C711129d4f3966735eD98a9F09fC4cE57")
)

// family is how one kind of wallet is made and called.
type family struct {
	create func(owner common.Address) []byte
	setUp  func(wallet, owner common.Address) segment.Log
	call   func(target common.Address, input []byte) []byte
}

// A chain that is not varied has only the first.
var families = []family{
	{createPlainly, logsOwner(initialized), callPlainly},
	{createPlainly, logsOwner(lightInitialized), callPlainly},
	{createPlainly, setUpSafe, callSafe},
	{createPlainly, setUpCoinbase, callPlainly},
	{createKernelV3, setUpKernel, callKernel},
}

func createPlainly(owner common.Address) []byte {
	return slices.Concat(createAccount[:], padded(owner), word(0))
}

func createKernelV3(owner common.Address) []byte {
	root := common.RightPadBytes(append([]byte{1}, kernelValidator[:]...), 32)
	setup := slices.Concat(initializeKernel[:], root, word(0), word(128), word(192), sized(owner[:]), sized(nil))
	return slices.Concat(createKernel[:], word(64), word(0), sized(setup))
}

func logsOwner(name common.Hash) func(wallet, owner common.Address) segment.Log {
	return func(wallet, owner common.Address) segment.Log {
		return segment.Log{Address: wallet, Topics: []common.Hash{name, topic(EntryPoint.Address), topic(owner)}}
	}
}

func setUpSafe(wallet, owner common.Address) segment.Log {
	data := slices.Concat(word(128), word(1), word(0), word(0), word(1), padded(owner))
	return segment.Log{Address: wallet, Topics: []common.Hash{safeSetup, topic(owner)}, Data: data}
}

func setUpCoinbase(wallet, owner common.Address) segment.Log {
	data := slices.Concat(word(32), sized(padded(owner)))
	return segment.Log{Address: wallet, Topics: []common.Hash{addOwner, {}}, Data: data}
}

func setUpKernel(wallet, owner common.Address) segment.Log {
	return segment.Log{Address: kernelValidator, Topics: []common.Hash{ownerRegistered, topic(wallet), topic(owner)}}
}

func callPlainly(target common.Address, input []byte) []byte {
	return slices.Concat(execute[:], padded(target), word(0), word(96), sized(input))
}

func callSafe(target common.Address, input []byte) []byte {
	return slices.Concat(executeUserOp[:], padded(target), word(0), word(128), word(0), sized(input))
}

func callKernel(target common.Address, input []byte) []byte {
	return slices.Concat(executeWithMode[:], word(0), word(64), sized(slices.Concat(target[:], word(0), input)))
}

// takesTokens reports whether the nth paymaster charges its senders.
func (c Chain) takesTokens(n uint64) bool { return c.Varied && n%5 == 1 }

// tokenCharge is what a paymaster's postOp logs. It takes a token of 6 decimals, with a margin of about a tenth.
func (c Chain) tokenCharge(d dice, hash common.Hash, sender, paymaster common.Address, cost uint64) []segment.Log {
	token, amount := c.Address("token", d.skewed(FeeTokens)), word(cost/300_000_000)
	return []segment.Log{
		{Address: token, Topics: []common.Hash{transferred, topic(sender), topic(paymaster)}, Data: amount},
		{Address: paymaster, Topics: []common.Hash{tokenSponsored, hash}, Data: slices.Concat(padded(token), amount)},
	}
}

var (
	callErrors   = []string{"ERC20: transfer amount exceeds balance", "too little received", "expired", "paused"}
	bundleErrors = []string{"AA25 invalid account nonce", "AA21 didn't pay prefund", "AA22 expired or not due"}
)

func revertReason(d dice, hash common.Hash, sender common.Address, nonce []byte) segment.Log {
	reason := slices.Concat(errorString[:], word(32), sized([]byte(callErrors[d.IntN(len(callErrors))])))
	return segment.Log{
		Address: EntryPoint.Address,
		Topics:  []common.Hash{contracts.UserOperationRevertReason, hash, topic(sender)},
		Data:    slices.Concat(nonce, word(64), sized(reason)),
	}
}

// revertedBundle is another bundler's attempt at the operations of a bundle.
func (c Chain) revertedBundle(number uint64, of *segment.Transaction) segment.Transaction {
	d := c.dice("reverted", number)
	reason := sized([]byte(bundleErrors[d.IntN(len(bundleErrors))]))
	return segment.Transaction{
		Hash: common.Hash(d.bytes(32)), From: c.Address("bundler", d.skewed(30)), To: of.To, Input: of.Input,
		Receipt: &segment.Receipt{Reverted: true, GasUsed: 60_000 + d.Uint64N(40_000), GasPrice: of.Receipt.GasPrice},
		Revert: &segment.Revert{
			Source: "trace", Data: slices.Concat(failedOp[:], word(d.Uint64N(PerBundle)), word(64), reason),
		},
	}
}
