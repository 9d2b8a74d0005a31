package synth

import (
	"slices"

	"github.com/ethereum/go-ethereum/common"
	"github.com/holiman/uint256"

	"github.com/opscope/opscope/contracts"
	"github.com/opscope/opscope/internal/erc4337/abiword"
	"github.com/opscope/opscope/internal/segment"
)

const (
	paymasterTopUp = 1e16 // lasts about 500 operations
	walletTopUp    = 1e14
	withdrawEvery  = 97 // blocks
)

// Deposits has each account's deposit, in wei, after the blocks that it has given.
type Deposits map[common.Address]uint64

// Block is the chain's block, after a transaction with the top-ups that its operations need, and now and then a
// withdrawal. It must be asked for each block in turn, from 0.
func (deposits Deposits) Block(c Chain, number uint64) segment.Block {
	block := c.Block(number)
	var logs []segment.Log
	log := func(name common.Hash, account common.Address, data ...[]byte) {
		topics := []common.Hash{name, topic(account)}
		logs = append(logs, segment.Log{Address: EntryPoint.Address, Topics: topics, Data: slices.Concat(data...)})
	}
	if number%withdrawEvery == 0 {
		paymaster := c.Address("paymaster", number/withdrawEvery%Paymasters)
		if amount := deposits[paymaster] / 4; amount > 0 {
			deposits[paymaster] -= amount
			log(contracts.Withdrawn, paymaster, padded(c.Address("treasury", 0)), word(amount))
		}
	}
	charged := map[common.Address]uint64{}
	for _, tx := range block.Transactions {
		for _, event := range tx.Logs {
			if !event.Is(contracts.UserOperationEvent, 4) {
				continue
			}
			payer, topUp := event.TopicAddress(3), uint64(paymasterTopUp)
			if payer == (common.Address{}) {
				payer, topUp = event.TopicAddress(2), walletTopUp
			}
			charged[payer] += new(abiword.New(event.Data).Amount(2)).Uint64()
			if deposits[payer] < charged[payer] {
				deposits[payer] += topUp
				log(contracts.Deposited, payer, word(deposits[payer]))
			}
		}
	}
	for payer, cost := range charged {
		deposits[payer] -= cost
	}
	if len(logs) > 0 {
		block.Transactions = slices.Insert(block.Transactions, 0, segment.Transaction{
			Hash: common.Hash(c.dice("top-up", number).bytes(32)),
			From: c.Address("treasurer", 0), To: c.Address("treasury", 0), Logs: logs,
			Receipt: &segment.Receipt{GasUsed: 50_000, GasPrice: uint256.NewInt(1e8)},
		})
		index(&block)
	}
	return block
}
