package ingest

import (
	"slices"
	"sync"

	"golang.org/x/sync/semaphore"

	"github.com/opscope/opscope/internal/segment"
)

// cacheBytes is shared by all chains.
const cacheBytes = 32 << 20

// blockCache keeps the blocks that are not final yet, so that reading them once
// more costs only their logs. When it is full, they are fetched again.
type blockCache struct {
	room   *semaphore.Weighted
	mu     sync.Mutex
	blocks map[uint64]cachedBlock
}

type cachedBlock struct {
	block segment.Block
	scope segment.Scope
	size  int64
}

// find returns the block if it has the same hash and every transaction that the logs now name.
func (c *blockCache) find(d *draft, scope *segment.Scope) *segment.Block {
	c.mu.Lock()
	defer c.mu.Unlock()
	entry, ok := c.blocks[d.number]
	if !ok || d.search || entry.block.Hash != d.hash || !entry.scope.Covers(*scope) {
		return nil
	}
	for _, tx := range d.txs {
		if !slices.ContainsFunc(entry.block.Transactions, func(kept segment.Transaction) bool { return kept.Hash == tx.hash }) {
			return nil
		}
	}
	return &entry.block
}

// keep replaces what it has of a job's range.
func (c *blockCache) keep(j *job, blocks []segment.Block) {
	c.mu.Lock()
	defer c.mu.Unlock()
	for number, entry := range c.blocks {
		if number >= j.From && number <= j.To {
			delete(c.blocks, number)
			c.room.Release(entry.size)
		}
	}
	if c.blocks == nil {
		c.blocks = map[uint64]cachedBlock{}
	}
	for _, block := range blocks {
		if size := int64(block.Msgsize()); !j.final && c.room.TryAcquire(size) {
			c.blocks[block.Number] = cachedBlock{block, j.scope, size}
		}
	}
}
