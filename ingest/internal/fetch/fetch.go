// Package fetch turns the ranges that the plan hands out into segments.
package fetch

import (
	"cmp"
	"context"
	"log/slog"
	"reflect"
	"slices"
	"sync/atomic"

	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/ingest/internal/plan"
	"github.com/opscope/opscope/ingest/internal/providers"
	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/rpc"
	"github.com/opscope/opscope/internal/segment"
)

// Fetcher turns a job into a segment. It believes no single answer: logs,
// headers, transactions and receipts must all name the same block hashes.
type Fetcher struct {
	ChainID   uint64
	Plan      *plan.Plan
	Providers *providers.Pool
	History   blockStore
	Send      func(context.Context, *segment.Raw) error
	PollNow   func() // has the head checked against what is stored
	Once      bool
	Repairs   bool
	Log       *slog.Logger

	traffic          Traffic
	warnedOfCalldata atomic.Bool
}

// Task is a planned range with the source that it is fetched from.
type Task struct {
	*plan.Job
	Source *providers.Source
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

func (f *Fetcher) fetch(ctx context.Context, j *Task) (fetched, error) {
	result, err := f.search(ctx, j)
	if err != nil {
		return fetched{}, err
	}
	f.traffic.seeBlock(max(result.First.TransactionCount, result.Last.TransactionCount))
	claim := claimOf(j, &result)
	drafts, err := draftsOf(j, claim, &result)
	if err != nil {
		return fetched{}, err
	}
	if j.Scope.Scans() {
		drafts, err = scan(ctx, j.Source, claim, drafts)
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
	if j.Head != nil {
		f.traffic.seeHead(j, blocks)
	}
	for _, block := range blocks {
		claim.FromTime = min(claim.FromTime, block.Time)
		claim.ToTime = max(claim.ToTime, block.Time)
	}
	raw := &segment.Raw{ChainID: f.ChainID, Claim: claim, Blocks: blocks}
	same := (j.UnlessSame || j.Second) && sameBlocks(blocks, stored)
	if j.Second && same && f.History != nil && lacking == "" && !j.Doubted {
		raw.Confirms = confirmedBy(raw, j.Earlier)
	}
	return fetched{raw: raw, logs: result.Size(), lacking: lacking, same: same}, nil
}

func sameBlocks(a, b []segment.Block) bool {
	return slices.EqualFunc(a, b, func(a, b segment.Block) bool { return reflect.DeepEqual(a, b) })
}

func (f *Fetcher) search(ctx context.Context, j *Task) (providers.Found, error) {
	byReceipts := f.traffic.HeadWay(j.Source.Provider, &j.Scope).WholeReceipts
	if result, ok := j.Source.SearchNewBlock(ctx, j.Job, byReceipts); ok {
		return result, nil
	}
	// A scan reads every block whole anyway.
	j.WholeEnds = !j.Stored && !j.Scope.Scans() && j.Failures == 0 && j.Source.WantsWholeEnds(&j.Scope)
	return j.Source.Search(ctx, j.Job)
}

// claimOf states what a search covers. Where the chain has grown denser than the
// job allowed for, it cuts the search short, and the rest becomes another job.
func claimOf(j *Task, result *providers.Found) *segment.Claim {
	claim := &segment.Claim{
		From: j.From, To: j.To, Version: j.Version, Scope: j.Scope, Final: j.Final,
		ParentHash: result.First.ParentHash, LastHash: result.Last.Hash,
		FromTime: result.First.Time, ToTime: result.Last.Time,
	}
	if len(result.Logs) > 2*plan.LogsPerJob && !j.Stored {
		cut := result.Logs[plan.LogsPerJob]
		if j.Holds(cut.BlockNumber) {
			claim.To = cut.BlockNumber
			claim.LastHash = cut.BlockHash
			claim.ToTime = result.First.Time
			result.Logs = slices.DeleteFunc(result.Logs, func(log rpc.Log) bool { return log.BlockNumber > claim.To })
		}
	}
	return claim
}

// draftsOf starts a draft for each block that has, or seems to have, events in scope.
func draftsOf(j *Task, claim *segment.Claim, result *providers.Found) (drafts, error) {
	var all drafts
	for i := range result.Logs {
		log := &result.Logs[i]
		d := all.findOrAdd(log.BlockNumber, log.BlockHash)
		if d.hash != log.BlockHash || d.number < claim.From || d.number > claim.To {
			return nil, providers.Inconsistent(d.number, "its logs are of another branch or range than was asked for")
		}
		d.addLog(log)
	}
	for _, number := range result.Crowded {
		if number <= claim.To {
			d := all.findOrAdd(number, result.Last.Hash)
			d.search = true
			d.unsought = true
		}
	}
	filters := providers.FiltersOf(&j.Scope)
	for _, end := range []*rpc.Header{&result.First, &result.Last} {
		if end.Number < claim.From || end.Number > claim.To || end.Hash == (common.Hash{}) {
			continue
		}
		d := all.find(end.Number)
		if d == nil && !j.ByHash && providers.BloomShows(end, filters) {
			d = all.findOrAdd(end.Number, end.Hash)
			d.search = true
		}
		if d != nil && d.hash != end.Hash {
			return nil, providers.Inconsistent(d.number, "its logs are of another branch than its header")
		}
		if d != nil && !d.search {
			d.header = *end
			d.takeBodies()
		}
	}
	if d := all.find(result.Last.Number); d != nil {
		for _, receipt := range result.Receipts {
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

// WantsBodies reports whether a new block's transactions are worth asking for with its header.
func (f *Fetcher) WantsBodies(provider *rpc.Provider, scope *segment.Scope) bool {
	return f.traffic.HeadWay(provider, scope).WholeBodies
}
