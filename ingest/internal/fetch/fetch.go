package ingest

import (
	"cmp"
	"context"
	"log/slog"
	"reflect"
	"slices"
	"sync/atomic"

	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/rpc"
	"github.com/opscope/opscope/internal/segment"
)

// fetcher turns a job into a segment. It believes no single answer: logs,
// headers, transactions and receipts must all name the same block hashes.
type fetcher struct {
	chainID   uint64
	plan      *plan
	providers *providers
	history   blockStore
	send      func(context.Context, *segment.Raw) error
	pollNow   func() // has the head checked against what is stored
	once      bool
	repairs   bool
	log       *slog.Logger

	traffic          traffic
	warnedOfCalldata atomic.Bool
}

// job is a planned range with the source that it is fetched from.
type job struct {
	*planned
	source *source
}

// fetched is a job's outcome. Its segment may end before the job does.
type fetched struct {
	raw  *segment.Raw
	logs int // how many it was built from
	// lacking names the parts that the provider failed to give, if any.
	lacking string
	// same says that its blocks are just those that are stored.
	same bool
}

func (f *fetched) blocks() coverage.Range {
	return coverage.Range{From: f.raw.Claim.From, To: f.raw.Claim.To}
}

func (f *fetcher) fetch(ctx context.Context, j *job) (fetched, error) {
	result, err := f.search(ctx, j)
	if err != nil {
		return fetched{}, err
	}
	f.traffic.seeBlock(max(result.first.TransactionCount, result.last.TransactionCount))
	claim := claimOf(j, &result)
	drafts, err := draftsOf(j, claim, &result)
	if err != nil {
		return fetched{}, err
	}
	if j.scope.Scans() {
		drafts, err = scan(ctx, j.source, claim, drafts)
		if err != nil {
			return fetched{}, err
		}
	}
	stored, err := f.storedBlocks(ctx, j, claim)
	if err != nil {
		return fetched{}, err
	}
	drafts, err = joinStored(ctx, j, drafts, stored)
	if err != nil {
		return fetched{}, err
	}
	blocks, lacking, err := f.complete(ctx, j, drafts)
	if err != nil {
		return fetched{}, err
	}
	if j.head != nil {
		f.traffic.seeHead(j, blocks)
	}
	for _, block := range blocks {
		claim.FromTime = min(claim.FromTime, block.Time)
		claim.ToTime = max(claim.ToTime, block.Time)
	}
	raw := &segment.Raw{ChainID: f.chainID, Claim: claim, Blocks: blocks}
	same := (j.unlessSame || j.second) && sameBlocks(blocks, stored)
	if j.second && same && f.history != nil && lacking == "" && !j.doubted {
		raw.Confirms = confirmedBy(raw, j.earlier)
	}
	return fetched{raw: raw, logs: result.size(), lacking: lacking, same: same}, nil
}

func sameBlocks(a, b []segment.Block) bool {
	return slices.EqualFunc(a, b, func(a, b segment.Block) bool { return reflect.DeepEqual(a, b) })
}

func (f *fetcher) search(ctx context.Context, j *job) (found, error) {
	byReceipts := f.traffic.headWay(j.source.Provider, &j.scope).wholeReceipts
	if result, ok := j.source.searchNewBlock(ctx, j.planned, byReceipts); ok {
		return result, nil
	}
	// It costs no call more, and spares one if the block has events.
	firstTry := !j.stored && j.failures == 0
	wantsAllOperations := len(j.scope.Paymasters) == 0
	bytesAreFree := j.source.Weights.Megabyte == 0
	j.wholeEnds = firstTry && wantsAllOperations && bytesAreFree
	return j.source.search(ctx, j.planned)
}

// claimOf states what a search covers. Where the chain has grown denser than the
// job allowed for, it cuts the search short, and the rest becomes another job.
func claimOf(j *job, result *found) *segment.Claim {
	claim := &segment.Claim{
		From: j.From, To: j.To, Version: j.version, Scope: j.scope, Final: j.final,
		ParentHash: result.first.ParentHash, LastHash: result.last.Hash,
		FromTime: result.first.Time, ToTime: result.last.Time,
	}
	if len(result.logs) > 2*logsPerJob && !j.stored {
		cut := result.logs[logsPerJob]
		if j.Holds(cut.BlockNumber) {
			claim.To = cut.BlockNumber
			claim.LastHash = cut.BlockHash
			claim.ToTime = result.first.Time
			result.logs = slices.DeleteFunc(result.logs, func(log rpc.Log) bool { return log.BlockNumber > claim.To })
		}
	}
	return claim
}

// draftsOf starts a draft for each block that has, or seems to have, events in scope.
func draftsOf(j *job, claim *segment.Claim, result *found) (drafts, error) {
	var all drafts
	for i := range result.logs {
		log := &result.logs[i]
		d := all.findOrAdd(log.BlockNumber, log.BlockHash)
		if d.hash != log.BlockHash || d.number < claim.From || d.number > claim.To {
			return nil, errInconsistent(d.number, "its logs are of another branch or range than was asked for")
		}
		d.addLog(log)
	}
	for _, number := range result.crowded {
		if number <= claim.To {
			d := all.findOrAdd(number, result.last.Hash)
			d.search = true
			d.unsought = true
		}
	}
	filters := filtersOf(&j.scope)
	for _, end := range []*rpc.Header{&result.first, &result.last} {
		if end.Number < claim.From || end.Number > claim.To || end.Hash == (common.Hash{}) {
			continue
		}
		d := all.find(end.Number)
		if d == nil && !j.byHash && bloomShows(end, filters) {
			d = all.findOrAdd(end.Number, end.Hash)
			d.search = true
		}
		if d != nil && d.hash != end.Hash {
			return nil, errInconsistent(d.number, "its logs are of another branch than its header")
		}
		if d != nil && !d.search {
			d.header = *end
			d.takeBodies()
		}
	}
	if d := all.find(result.last.Number); d != nil {
		for _, receipt := range result.receipts {
			d.addReceipt(receipt, filters)
		}
	}
	return all, nil
}

// drafts are in the order of their blocks.
type drafts []*draft

func (all drafts) place(number uint64) (int, bool) {
	return slices.BinarySearchFunc(all, number, func(d *draft, number uint64) int {
		return cmp.Compare(d.number, number)
	})
}

func (all drafts) find(number uint64) *draft {
	if i, ok := all.place(number); ok {
		return all[i]
	}
	return nil
}

func (all *drafts) findOrAdd(number uint64, hash common.Hash) *draft {
	i, ok := all.place(number)
	if !ok {
		*all = slices.Insert(*all, i, &draft{number: number, hash: hash})
	}
	return (*all)[i]
}

// wantsBodies reports whether a new block's transactions are worth asking for with its header.
func (f *fetcher) wantsBodies(provider *rpc.Provider, scope *segment.Scope) bool {
	return f.traffic.headWay(provider, scope).wholeBodies
}
