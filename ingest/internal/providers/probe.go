package providers

import (
	"context"
	"errors"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/pause"
	"github.com/opscope/opscope/internal/rpc"
	"github.com/opscope/opscope/internal/segment"
)

// Prober finds out which blocks a provider has. It goes by what works, and never
// by the words of a refusal.
type Prober struct {
	*Source
	Filter rpc.Filter
}

// verdict is what a probe has shown.
type verdict struct {
	block   uint64 // the block that was tried
	refusal error  // nil if the provider has it
	proven  bool   // a transaction has shown whether its logs are kept
}

var errSilent = rpc.Failf(rpc.Pruned, "the node has these blocks' headers, but not their logs and receipts")

// SecondTry is the pause before a refusal is asked for again, in case it was by chance.
const SecondTry = 100 * time.Millisecond

// Works reports whether the provider serves the newest block, so that a failure elsewhere is of the blocks.
func (p Prober) Works(ctx context.Context) bool {
	head := p.Head.Load()
	search := rpc.GetLogs(head, head, p.Filter, new([]rpc.Log)).AsOptional()
	if err := p.Do(ctx, search); err != nil {
		return false
	}
	kind := rpc.KindOf(search.Err)
	return kind == "" || kind == rpc.Missing || kind == rpc.TooLarge
}

// twice repeats a probe that was refused. It fails if the fault is the provider's as a whole.
func (p Prober) twice(ctx context.Context, probe func() verdict) (verdict, error) {
	result := probe()
	if result.refusal == nil {
		return result, nil
	}
	kind := rpc.KindOf(result.refusal)
	providerAtFault := kind == rpc.RateLimited || (kind.OfProvider() && !p.Works(ctx))
	if providerAtFault || !pause.Sleep(ctx, SecondTry) {
		return result, result.refusal
	}
	result = probe()
	if rpc.KindOf(result.refusal) == rpc.RateLimited {
		return result, result.refusal
	}
	return result, ctx.Err()
}

// serves asks for a block's header and logs, as a job would.
func (p Prober) serves(ctx context.Context, block uint64) (verdict, error) {
	return p.twice(ctx, func() verdict {
		_, refusal := p.ask(ctx, block)
		return verdict{block: block, refusal: refusal}
	})
}

// ask reports whether a block has logs in scope.
func (p Prober) ask(ctx context.Context, block uint64) (hasLogs bool, refusal error) {
	_, header, err := p.Around(ctx, block)
	if err != nil {
		return false, err
	}
	var logs []rpc.Log
	search := rpc.GetLogs(header.Number, header.Number, p.Filter, &logs).AsOptional()
	if err := p.Do(ctx, search); err != nil {
		return false, err
	}
	if rpc.KindOf(search.Err) == rpc.TooLarge {
		return false, nil
	}
	return len(logs) > 0, search.Err
}

// keeps finds out whether an empty answer would be the truth from a block on. An empty
// block cannot tell, so it tries later ones up to last.
func (p Prober) keeps(ctx context.Context, block, last uint64) (verdict, error) {
	return p.twice(ctx, func() verdict {
		hasLogs, refusal := p.ask(ctx, block)
		if hasLogs || refusal != nil {
			return verdict{block: block, refusal: refusal, proven: hasLogs}
		}
		return p.keepsLater(ctx, block, last)
	})
}

// keepsLater judges by the first block that has transactions. One that has neither a receipt nor
// a bloom may just have no logs, so it is excused if a later block shows that the chain fills its blooms.
func (p Prober) keepsLater(ctx context.Context, block, last uint64) verdict {
	const mostExcused = 12
	doubt := verdict{block: block}
	excused := 0
	for distance := uint64(0); block+distance <= last && excused < mostExcused; distance = nextDistance(distance) {
		header, err := p.Header(ctx, block+distance)
		if rpc.KindOf(err).OfProvider() || ctx.Err() != nil {
			return verdict{block: block, refusal: err}
		}
		if err != nil || header.TransactionCount == 0 {
			continue
		}
		result := verdict{block: header.Number, refusal: p.FindsLogsOf(ctx, &header), proven: true}
		switch {
		case !BloomIsEmpty(&header):
			return result
		case errors.Is(result.refusal, errSilent):
			doubt = result
			excused++
		case excused > 0:
			// Its receipt came, so a second try tells whether the others' failed by chance.
			return doubt
		default:
			return result
		}
	}
	return doubt
}

// nextDistance leaves out none of the first blocks, and then ever more, so that an idle chain costs few calls.
func nextDistance(distance uint64) uint64 {
	const closeBlocks = 24
	if distance < closeBlocks {
		return distance + 1
	}
	return 2 * distance
}

// FindsLogsOf checks that a search finds a log that a receipt shows. Without the receipt, any log will do.
func (p Prober) FindsLogsOf(ctx context.Context, header *rpc.Header) error {
	var receipt *rpc.Receipt
	err := p.Do(ctx, rpc.GetReceipt(header.LastTransaction, func(given *rpc.Receipt) { receipt = given }).AsOptional())
	if rpc.KindOf(err) == rpc.RateLimited {
		return err
	}
	var filter rpc.Filter
	switch {
	case receipt == nil:
	case len(receipt.Logs) == 0:
		return nil
	default:
		filter.Addresses = []common.Address{receipt.Logs[0].Address}
	}
	var logs []rpc.Log
	search := rpc.GetLogs(header.Number, header.Number, filter, &logs).AsOptional()
	if err := p.Do(ctx, search); err != nil {
		return err
	}
	// A provider may refuse to search for other contracts. It has not kept silent then.
	refusedOpenly := rpc.KindOf(search.Err) == rpc.TooLarge || (search.Err != nil && receipt != nil)
	if len(logs) > 0 || refusedOpenly {
		return nil
	}
	return errSilent
}

// oldest returns the first of some blocks from which on the provider has history.
// If that is not the first of them, the refusal says why.
func (p Prober) oldest(ctx context.Context, blocks coverage.Range) (verdict, error) {
	first, err := p.keeps(ctx, blocks.From, blocks.To)
	if err != nil || first.refusal == nil {
		return verdict{block: blocks.From}, err
	}
	// Where a node keeps silent, only a block that was seen to have its logs will do.
	silent := errors.Is(first.refusal, errSilent)
	proven := blocks.To + 1
	lacking, having := first.block, blocks.To+1
	for step := uint64(1); lacking+1 < having; step *= 8 {
		step = min(step, (having-lacking)/2)
		block := lacking + step
		result, err := p.keeps(ctx, block, having-1)
		switch {
		case err != nil:
			return result, err
		case result.refusal != nil:
			lacking = result.block
			silent = errors.Is(result.refusal, errSilent)
		case result.proven:
			having = block
			proven = result.block
		default:
			having = block
		}
	}
	if silent {
		having = proven
	}
	return verdict{block: having, refusal: first.refusal}, nil
}

// lastRefused follows a run of refused blocks from one of them toward a bound, and returns where it ends.
func (p Prober) lastRefused(ctx context.Context, refused, bound uint64) (uint64, error) {
	direction, length := int64(1), int64(bound)-int64(refused)
	if length < 0 {
		direction = -1
		length = -length
	}
	at := func(distance int64) uint64 { return uint64(int64(refused) + direction*distance) }
	lacking, having := int64(0), length+1
	for step := int64(1); lacking+1 < having; step *= 8 {
		step = min(step, (having-lacking)/2)
		result, err := p.serves(ctx, at(lacking+step))
		switch {
		case err != nil:
			return 0, err
		case result.refusal != nil:
			lacking += step
		default:
			having = lacking + step
		}
	}
	return at(lacking), nil
}

// Prober probes with the search for a scope's operations.
func (s *Source) Prober(scope *segment.Scope) Prober { return Prober{s, FiltersOf(scope)[0]} }
