package fetch

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/internal/rpc"
	"github.com/opscope/opscope/internal/segment"
)

// blockStore gives the stored blocks of a claim's range and times.
type blockStore interface {
	Blocks(ctx context.Context, chainID uint64, of segment.Claim) ([]segment.Block, error)
}

// historyError is a failure of the database, for which no provider and no block is to blame.
type historyError struct{ error }

// timeSlack widens the times in which stored blocks are sought, for chains whose clocks step back.
const timeSlack = 300

func (f *Fetcher) storedBlocks(ctx context.Context, j *Task, claim *segment.Claim) ([]segment.Block, error) {
	if !j.Stored || f.History == nil {
		return nil, nil
	}
	sought := *claim
	sought.FromTime -= min(sought.FromTime, timeSlack)
	sought.ToTime += timeSlack
	if len(j.Earlier) > 0 { // their claims tell the times, and fewer parts of the table are read
		sought.FromTime, sought.ToTime = j.Earlier[0].FromTime, j.Earlier[0].ToTime
		for _, span := range j.Earlier {
			sought.FromTime = min(sought.FromTime, span.FromTime)
			sought.ToTime = max(sought.ToTime, span.ToTime)
		}
	}
	blocks, err := f.History.Blocks(ctx, f.ChainID, sought)
	if err != nil {
		return nil, historyError{err}
	}
	return blocks, nil
}

// joinStored adds to the drafts what is stored of their range. A block with the
// same hash has the same transactions, so a search alone never takes one away.
func joinStored(ctx context.Context, j *Task, all drafts, stored []segment.Block) (drafts, error) {
	headers := make([]rpc.Header, len(stored))
	calls := map[int]*rpc.Call{}
	for i := range stored {
		if all.find(stored[i].Number) == nil && !j.Scope.FromReceipts {
			calls[i] = rpc.GetHeader(rpc.Number(stored[i].Number), &headers[i]).AsOptional()
		}
	}
	if err := j.Source.Do(ctx, slices.Collect(maps.Values(calls))...); err != nil {
		return nil, err
	}
	for i, call := range calls {
		if call.Err == nil && headers[i].Number == stored[i].Number {
			continue
		}
		// After a reorg the height may be skipped. The block below it then stands here, with another hash.
		below, _, err := j.Source.Around(ctx, stored[i].Number)
		if err != nil {
			return nil, err
		}
		headers[i] = below
	}
	for i := range stored {
		block := &stored[i]
		notKept := block.Hash == common.Hash{}
		hash := headers[i].Hash
		isStoredBlock := hash == block.Hash || (notKept && headers[i].Number == block.Number)
		if hash != (common.Hash{}) && isStoredBlock {
			all.findOrAdd(block.Number, hash).header = headers[i]
		}
		d := all.find(block.Number)
		switch {
		case d == nil || d.search:
		case notKept:
			d.search = true
			d.unsought = true
			d.header = rpc.Header{}
		case d.hash == block.Hash:
			d.addStored(block, !j.Doubted)
		}
	}
	return all, nil
}

// addStored takes in a stored block's transactions. With reuse, those that are whole are not asked for again.
func (d *draft) addStored(block *segment.Block, reuse bool) {
	if reuse {
		d.header.Number = block.Number
		d.header.Hash = block.Hash
		d.header.Time = block.Time
		// A header that is at hand mends a block that was stored without its fee.
		d.header.BaseFee = cmp.Or(d.header.BaseFee, block.BaseFee)
	}
	for i := range block.Transactions {
		stored := &block.Transactions[i]
		tx := d.findOrAdd(&rpc.Placement{TransactionHash: stored.Hash, TransactionIndex: stored.Index})
		tx.stored = stored
		tx.reused = reuse && isWhole(stored) && includesLogs(stored.Logs, tx.logs)
		if len(tx.logs) == 0 && stored.Receipt == nil {
			tx.logs = stored.Logs
		}
	}
}

func isWhole(tx *segment.Transaction) bool { return tx.Receipt != nil && tx.From != common.Address{} }

func includesLogs(all, some []segment.Log) bool {
	// Both are usually in order, so each search begins at the last match.
	at := 0
	for i := range some {
		tried := 0
		for ; tried < len(all) && !sameLog(&some[i], &all[at]); tried++ {
			at = (at + 1) % len(all)
		}
		if tried == len(all) {
			return false
		}
	}
	return true
}
