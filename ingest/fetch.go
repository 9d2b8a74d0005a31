package ingest

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"sync/atomic"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"

	"github.com/opscope/opscope/contracts"
	"github.com/opscope/opscope/internal/rpc"
	"github.com/opscope/opscope/internal/segment"
)

var errAskForLess = errors.New("the range is too much for the provider")

// fetcher turns a job into a segment. It believes no single answer: logs,
// headers, transactions and receipts must all name the same block hashes.
type fetcher struct {
	chainID uint64
	cache   blockCache
	// blockSize is a running mean of a block's transactions, which says whether
	// whole blocks or single transactions are cheaper to ask for.
	blockSize atomic.Int64
	// missingReceipts counts the final jobs in a row that failed for want of one.
	missingReceipts atomic.Int64
}

// fetch also returns how many logs the segment was built from. The segment may
// end before the job does.
func (f *fetcher) fetch(ctx context.Context, provider *rpc.Provider, j *job) (*segment.Raw, int, error) {
	var first, last rpc.Header
	logs, tooMany, err := searchLogs(ctx, provider, j, &first, &last)
	if err != nil {
		return nil, 0, err
	}
	if f.blockSize.Load() == 0 {
		f.blockSize.Store(int64(max(first.TransactionCount, last.TransactionCount)))
	}
	claim := &segment.Claim{
		From: j.From, To: j.To, Version: j.version, Scope: j.scope, Final: j.final,
		ParentHash: first.ParentHash, LastHash: last.Hash, FromTime: first.Time, ToTime: last.Time,
	}
	if len(logs) > 2*logsPerJob {
		// The chain has grown denser. What is cut off becomes another job.
		cut := logs[logsPerJob]
		claim.To, claim.LastHash, claim.ToTime = cut.BlockNumber, cut.BlockHash, first.Time
		logs = slices.DeleteFunc(logs, func(log rpc.Log) bool { return log.BlockNumber > claim.To })
	}
	drafts, err := draftsOf(logs, claim, &first)
	if err != nil {
		return nil, 0, err
	}
	unheardOf := claim.To == last.Number && (len(drafts) == 0 || drafts[len(drafts)-1].number != last.Number)
	if unheardOf && (tooMany || !j.final && bloomHints(last.Bloom, &j.scope)) {
		drafts = append(drafts, &draft{number: last.Number, hash: last.Hash, search: true})
	}
	if j.scope.Scans() {
		if drafts, err = scan(ctx, provider, claim, drafts); err != nil {
			return nil, 0, err
		}
	}
	raw := &segment.Raw{Claim: claim}
	if raw.Blocks, err = f.complete(ctx, provider, j, drafts); err != nil {
		return nil, 0, err
	}
	for _, block := range raw.Blocks {
		claim.FromTime, claim.ToTime = min(claim.FromTime, block.Time), max(claim.ToTime, block.Time)
	}
	return raw, len(logs), nil
}

var depositTopics = []common.Hash{
	contracts.Deposited, contracts.Withdrawn, contracts.StakeLocked, contracts.StakeUnlocked, contracts.StakeWithdrawn,
}

// filtersOf finds every transaction in scope. AccountDeployed needs no search of
// its own: its transaction always has a UserOperationEvent too.
func filtersOf(scope *segment.Scope) []rpc.Filter {
	var entryPoints []common.Address
	for _, entryPoint := range scope.EntryPoints {
		entryPoints = append(entryPoints, entryPoint.Address)
	}
	operations := []common.Hash{contracts.UserOperationEvent}
	filters := []rpc.Filter{{Addresses: entryPoints, Topics: [][]common.Hash{slices.Concat(operations, depositTopics)}}}
	if len(scope.Paymasters) > 0 {
		var paymasters []common.Hash
		for _, paymaster := range scope.Paymasters {
			paymasters = append(paymasters, common.BytesToHash(paymaster[:]))
		}
		filters = []rpc.Filter{
			{Addresses: entryPoints, Topics: [][]common.Hash{operations, nil, nil, paymasters}},
			{Addresses: entryPoints, Topics: [][]common.Hash{depositTopics, paymasters}},
		}
	}
	if len(scope.Contracts) > 0 {
		filters = append(filters, rpc.Filter{Addresses: scope.Contracts})
	}
	return filters
}

// searchLogs asks for a range's logs together with the headers at its ends: a
// backend that lags clips the logs silently, but has no last header to give.
// tooMany says that a single block has more logs than the provider returns.
func searchLogs(ctx context.Context, provider *rpc.Provider, j *job, first, last *rpc.Header) (logs []rpc.Log, tooMany bool, err error) {
	filters := filtersOf(&j.scope)
	found := make([][]rpc.Log, len(filters))
	searches := make([]*rpc.Call, len(filters))
	for i, filter := range filters {
		searches[i] = rpc.GetLogs(j.From, j.To, filter, &found[i])
	}
	ends := []*rpc.Call{rpc.GetHeader(rpc.Number(j.To), last)}
	if j.From < j.To {
		ends = append(ends, rpc.GetHeader(rpc.Number(j.From), first))
	}
	err = provider.DoTogether(ctx, slices.Concat(ends[:1], searches, ends[1:])...)
	refused := slices.ContainsFunc(searches, func(call *rpc.Call) bool { return errors.Is(err, call.Err) })
	switch kind := rpc.KindOf(err); {
	case err == nil:
		provider.Range.Passed(j.Len())
	case kind == rpc.TooLarge && j.Len() == 1:
		tooMany, found, err = true, nil, provider.Do(ctx, ends...)
	case (kind == rpc.TooLarge || kind == rpc.Unknown && refused) && j.Len() > 1:
		provider.Range.Refused(j.Len())
		err = errAskForLess
	case kind == rpc.Transient || kind == rpc.Unreachable:
		if j.final {
			provider.Range.Stumbled(j.Len())
		}
	}
	if err != nil {
		return nil, false, err
	}
	if j.From == j.To {
		*first = *last
	}
	if first.Number != j.From || last.Number != j.To || last.Hash == (common.Hash{}) {
		return nil, false, errInconsistent(j.To, "the node answered with another block")
	}
	for i, filter := range filters {
		if !tooMany {
			logs = append(logs, slices.DeleteFunc(found[i], func(log rpc.Log) bool { return log.Removed || !filter.Matches(&log.Log) })...)
		}
	}
	slices.SortStableFunc(logs, func(a, b rpc.Log) int {
		return cmp.Or(cmp.Compare(a.BlockNumber, b.BlockNumber), cmp.Compare(a.TransactionIndex, b.TransactionIndex), cmp.Compare(a.Index, b.Index))
	})
	return logs, tooMany, nil
}

// errInconsistent is usual during a reorg, and mends itself.
func errInconsistent(block uint64, what string) error {
	return rpc.Failf(rpc.Missing, "block %d is read again: %s", block, what)
}

func draftsOf(logs []rpc.Log, claim *segment.Claim, first *rpc.Header) ([]*draft, error) {
	var drafts []*draft
	for i := range logs {
		log := &logs[i]
		if len(drafts) == 0 || drafts[len(drafts)-1].number != log.BlockNumber {
			drafts = append(drafts, &draft{number: log.BlockNumber, hash: log.BlockHash})
		}
		d := drafts[len(drafts)-1]
		if d.hash != log.BlockHash || d.number < claim.From || d.number > claim.To ||
			d.number == claim.To && d.hash != claim.LastHash || d.number == claim.From && d.hash != first.Hash {
			return nil, errInconsistent(d.number, "its logs are of another branch or range than the headers")
		}
		d.addLog(log)
	}
	return drafts, nil
}

// bloomHints reports whether a header suggests events. When the logs then show
// none, they may have come from a backend that lacks the block.
func bloomHints(bloom []byte, scope *segment.Scope) bool {
	if len(bloom) != types.BloomByteLength {
		return false
	}
	has := types.Bloom(bloom).Test
	return slices.ContainsFunc(filtersOf(scope), func(filter rpc.Filter) bool {
		for _, alternatives := range filter.Topics {
			if len(alternatives) > 0 && !slices.ContainsFunc(alternatives, func(topic common.Hash) bool { return has(topic[:]) }) {
				return false
			}
		}
		return slices.ContainsFunc(filter.Addresses, func(address common.Address) bool { return has(address[:]) })
	})
}
