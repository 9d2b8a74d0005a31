package main

import (
	"maps"
	"math"
	"sync"

	"github.com/ethereum/go-ethereum/common"
	"github.com/holiman/uint256"

	"github.com/opscope/opscope/contracts"
	"github.com/opscope/opscope/internal/erc4337/abiword"
	"github.com/opscope/opscope/internal/segment"
	"github.com/opscope/opscope/test/kit/synth"
)

// chargedBlocks is more than a chain reaches whose head is followed. Later blocks
// charge nothing, since adding up a long chain would count in a backfill's time.
const chargedBlocks = 1024

// deposits fall by what operations cost. If they did not add up, opscope would
// suspect the node and ask again, and the bench would measure that.
type deposits struct {
	mu      sync.Mutex
	charged []map[common.Address]uint64 // up to each block
}

// at returns an account's deposit at the end of a block.
func (d *deposits) at(chain synth.Chain, account common.Address, number uint64) uint64 {
	number = min(number, chargedBlocks)
	d.mu.Lock()
	defer d.mu.Unlock()
	for next := uint64(len(d.charged)); next <= number; next++ {
		charged := map[common.Address]uint64{}
		if next > 0 {
			maps.Copy(charged, d.charged[next-1])
		}
		for _, tx := range chain.Block(next).Transactions {
			for _, log := range tx.Logs {
				if log.Is(contracts.UserOperationEvent, 4) {
					data := abiword.New(log.Data)
					cost := data.Amount(2)
					charged[log.TopicAddress(3)] += cost.Uint64()
				}
			}
		}
		d.charged = append(d.charged, charged)
	}
	return math.MaxUint64 - d.charged[number][account]
}

// fund adds to block 0 the events that make the deposits. Without them, the watcher would rightly report drift.
func (d *deposits) fund(chain synth.Chain, first *segment.Block) {
	last := &first.Transactions[len(first.Transactions)-1]
	for n := range uint64(synth.Paymasters) {
		paymaster := chain.Address("paymaster", n)
		total := uint256.NewInt(d.at(chain, paymaster, 0)).Bytes32()
		last.Logs = append(last.Logs, segment.Log{
			Index:   last.Logs[len(last.Logs)-1].Index + 1,
			Address: synth.EntryPoint.Address,
			Topics:  []common.Hash{contracts.Deposited, common.BytesToHash(paymaster[:])},
			Data:    total[:],
		})
	}
}
