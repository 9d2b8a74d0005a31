// Package synth makes up chains of any length for benchmarks. A block follows
// from its number alone. Hashes and signatures do not compress, use is skewed,
// and every userOpHash is the true one, but no EVM has run them.
package synth

import (
	"encoding/binary"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/crypto"
	"github.com/holiman/uint256"

	"github.com/opscope/opscope/contracts"
	"github.com/opscope/opscope/internal/erc4337/abiword"
	"github.com/opscope/opscope/internal/segment"
)

// The shape of every chain.
const (
	PerBundle  = 4  // operations
	PerWallet  = 10 // operations, on average
	Paymasters = 40
)

// EntryPoint runs all operations.
var EntryPoint = contracts.CanonicalEntryPoints()[1]

// Chain has bundles in each block whose number Every divides.
type Chain struct {
	ID           uint64
	Every        uint64
	Start        uint32 // the time of block 0
	BlockSeconds float64
	Bundles      uint64 // in such a block; 0 stands for 1
	Strangers    uint64 // other transactions beside them
	// Varied adds more kinds of wallet, token paymasters, more failures and their reasons, and reverted bundles.
	Varied bool
}

// BundlesPerBlock is how many a block has that has any.
func (c Chain) BundlesPerBlock() uint64 { return max(1, c.Bundles) }

func (c Chain) random(kind string, n uint64) *rand.ChaCha8 {
	var seed [32]byte
	copy(seed[:], binary.BigEndian.AppendUint64(binary.BigEndian.AppendUint64([]byte(kind), c.ID), n))
	return rand.NewChaCha8(seed)
}

// Address is that of the nth "wallet", "paymaster", "factory", "bundler", "app" or "token".
func (c Chain) Address(kind string, n uint64) (address common.Address) {
	_, _ = c.random(kind, n).Read(address[:])
	return address
}

// Hash is a block's.
func (c Chain) Hash(number uint64) (hash common.Hash) {
	_, _ = c.random("block", number).Read(hash[:])
	return hash
}

// Time is a block's.
func (c Chain) Time(number uint64) uint32 { return c.Start + uint32(float64(number)*c.BlockSeconds) }

// dice draws one block's contents.
type dice struct {
	*rand.Rand
	source *rand.ChaCha8
}

func (c Chain) dice(kind string, n uint64) dice {
	source := c.random(kind, n)
	return dice{rand.New(source), source}
}

func (d dice) bytes(size int) []byte {
	data := make([]byte, size)
	_, _ = d.source.Read(data)
	return data
}

// skewed gives the first hundredth of n a fifth of all draws.
func (d dice) skewed(n uint64) uint64 { return uint64(float64(n) * math.Pow(d.Float64(), 3)) }

// Block has its bundles first, and then the strangers.
func (c Chain) Block(number uint64) segment.Block {
	block := segment.Block{Number: number, Hash: c.Hash(number), Time: c.Time(number)}
	if number%c.Every != 0 {
		return block
	}
	for i := range c.BundlesPerBlock() {
		block.Transactions = append(block.Transactions, c.bundle(number/c.Every*c.BundlesPerBlock()+i))
	}
	if c.Varied && number/c.Every%RevertEvery == 0 {
		block.Transactions = append(block.Transactions, c.revertedBundle(number, &block.Transactions[0]))
	}
	for i := range c.Strangers {
		block.Transactions = append(block.Transactions, c.stranger(number*c.Strangers+i))
	}
	index(&block)
	return block
}

// index numbers a block's transactions and logs.
func index(block *segment.Block) {
	logIndex := uint32(0)
	for i := range block.Transactions {
		tx := &block.Transactions[i]
		tx.Index = uint32(i)
		for j := range tx.Logs {
			tx.Logs[j].Index = logIndex
			logIndex++
		}
	}
}

// stranger is a token transfer that has nothing to do with an EntryPoint.
func (c Chain) stranger(n uint64) segment.Transaction {
	d := c.dice("stranger", n)
	from, to, token := common.Address(d.bytes(20)), common.Address(d.bytes(20)), c.Address("token", d.skewed(50))
	amount := word(d.Uint64N(1e9))
	return segment.Transaction{
		Hash: common.Hash(d.bytes(32)), From: from, To: token, Input: slices.Concat(transfer[:], padded(to), amount),
		Receipt: &segment.Receipt{GasUsed: 50_000, GasPrice: uint256.NewInt(1e8)},
		Logs: []segment.Log{{
			Address: token,
			Topics:  []common.Hash{transferred, common.Hash(padded(from)), common.Hash(padded(to))},
			Data:    amount,
		}},
	}
}

func (c Chain) bundle(n uint64) segment.Transaction {
	d := c.dice("bundle", n)
	tx := segment.Transaction{
		Hash: common.Hash(d.bytes(32)), From: c.Address("bundler", d.skewed(30)), To: EntryPoint.Address,
		Receipt: &segment.Receipt{
			GasUsed:  300_000 + d.Uint64N(200_000),
			GasPrice: uint256.NewInt(1e8 + d.Uint64N(1e8)),
		},
	}
	var heads, tuples []byte
	validation := []segment.Log{}
	execution := []segment.Log{{Address: EntryPoint.Address, Topics: []common.Hash{contracts.BeforeExecution}}}
	for i := range uint64(PerBundle) {
		op := c.operation(d, n*PerBundle+i)
		heads, tuples = append(heads, word(uint64(32*PerBundle+len(tuples)))...), append(tuples, op.tuple...)
		validation, execution = append(validation, op.validation...), append(execution, op.execution...)
	}
	tx.Input = slices.Concat(handleOps[:], word(64), padded(tx.From), word(PerBundle), heads, tuples)
	tx.Logs = slices.Concat(validation, execution)
	return tx
}

var (
	handleOps = abiword.SelectorOf(
		"handleOps((address,uint256,bytes,bytes,bytes32,uint256,bytes32,bytes,bytes)[],address)")
	createAccount = abiword.SelectorOf("createAccount(address,uint256)")
	execute       = abiword.SelectorOf("execute(address,uint256,bytes)")
	transfer      = abiword.SelectorOf("transfer(address,uint256)")
	play          = abiword.SelectorOf("play(uint256)")
	transferred   = event("Transfer(address,address,uint256)")
	initialized   = event("SimpleAccountInitialized(address,address)")
)

type operation struct {
	tuple                 []byte
	validation, execution []segment.Log
}

// Every tenth operation is a wallet's first, and one of eight of those has no
// factory, as with EIP-7702. The others each take a nonce key of their own.
func (c Chain) operation(d dice, n uint64) (op operation) {
	wallet, nonce := n/PerWallet, word(0)
	if n%PerWallet != 0 {
		wallet, nonce = d.skewed(wallet+1), slices.Concat(word(n)[8:], make([]byte, 8))
	}
	sender := c.Address("wallet", wallet)
	kinds, failsOneIn := uint64(1), 25
	if c.Varied {
		kinds, failsOneIn = uint64(len(families)), 8
	}
	kind := wallet % kinds
	var paymaster, factory common.Address
	var paysInTokens bool
	var initCode, paymasterAndData []byte
	owner := c.Address("owner", wallet)
	if n%PerWallet == 0 && wallet%8 != 7 {
		factory = c.Address("factory", d.skewed(10)*kinds+kind)
		initCode = slices.Concat(factory[:], families[kind].create(owner))
	}
	if d.IntN(10) < 8 {
		nth := d.skewed(Paymasters)
		paymaster, paysInTokens = c.Address("paymaster", nth), c.takesTokens(nth)
		paymasterAndData = slices.Concat(paymaster[:], halves(50_000+d.Uint64N(9_999), 1), d.bytes(77))
	}
	target := c.Address("app", d.skewed(500))
	input := slices.Concat(play[:], word(d.Uint64N(1e6)))
	success := d.IntN(failsOneIn) > 0
	if d.IntN(2) == 0 {
		to, amount := c.Address("wallet", d.skewed(wallet+1)), word(d.Uint64N(1e9))
		target, input = c.Address("token", d.skewed(20)), slices.Concat(transfer[:], padded(to), amount)
		if success {
			topics := []common.Hash{transferred, topic(sender), topic(to)}
			op.execution = []segment.Log{{Address: target, Topics: topics, Data: amount}}
		}
	}
	callData := families[kind].call(target, input)
	gasLimits := halves(100_000+d.Uint64N(99_999), 80_000+d.Uint64N(99_999))
	preVerificationGas := word(45_000 + d.Uint64N(9_999))
	gasFees := halves(d.Uint64N(1e8), 2e8+d.Uint64N(1e8))
	gas := slices.Concat(gasLimits, preVerificationGas, gasFees)
	fieldsHash := crypto.Keccak256(padded(sender), nonce, crypto.Keccak256(initCode), crypto.Keccak256(callData),
		gas, crypto.Keccak256(paymasterAndData))
	hash := crypto.Keccak256Hash(fieldsHash, padded(EntryPoint.Address), word(c.ID))

	var offsets [4][]byte
	var tail []byte
	for i, field := range [][]byte{initCode, callData, paymasterAndData, d.bytes(65)} {
		offsets[i], tail = word(uint64(9*32+len(tail))), append(tail, sized(field)...)
	}
	op.tuple = slices.Concat(padded(sender), nonce, offsets[0], offsets[1], gas, offsets[2], offsets[3], tail)
	if initCode != nil {
		op.validation = []segment.Log{
			families[kind].setUp(sender, owner),
			{
				Address: EntryPoint.Address,
				Topics:  []common.Hash{contracts.AccountDeployed, hash, topic(sender)},
				Data:    slices.Concat(padded(factory), padded(paymaster)),
			},
		}
	}
	used, outcome := 90_000+d.Uint64N(90_000), word(0)
	cost := used * (1e8 + d.Uint64N(1e8))
	if success {
		outcome = word(1)
	} else if c.Varied && d.IntN(4) > 0 {
		op.execution = append(op.execution, revertReason(d, hash, sender, nonce))
	}
	if paysInTokens {
		op.execution = append(op.execution, c.tokenCharge(d, hash, sender, paymaster, cost)...)
	}
	op.execution = append(op.execution, segment.Log{
		Address: EntryPoint.Address,
		Topics:  []common.Hash{contracts.UserOperationEvent, hash, topic(sender), topic(paymaster)},
		Data:    slices.Concat(nonce, outcome, word(cost), word(used)),
	})
	return op
}

func word(n uint64) []byte                     { return binary.BigEndian.AppendUint64(make([]byte, 24, 32), n) }
func halves(high, low uint64) []byte           { return slices.Concat(word(high)[16:], word(low)[16:]) }
func padded(address common.Address) []byte     { return common.LeftPadBytes(address[:], 32) }
func topic(address common.Address) common.Hash { return common.BytesToHash(address[:]) }

func sized(data []byte) []byte {
	return slices.Concat(word(uint64(len(data))), data, make([]byte, -len(data)&31))
}
