package verify

import (
	"context"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/ethereum/go-ethereum/common/hexutil"

	"github.com/opscope/opscope/contracts"
	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/erc4337/abiword"
	"github.com/opscope/opscope/internal/rpc"
	"github.com/opscope/opscope/internal/segment"
	"github.com/opscope/opscope/internal/store/depositstore"
)

// Search asks a provider for a range's events, piece by piece.
type Search func(blocks coverage.Range, scope segment.Scope, found func(coverage.Range, []rpc.Log) error) error

// sampleLength is how many blocks a sample has.
const sampleLength = 1000

// Compare holds the stored events against a provider's: in that many random
// samples, or with 0 in all blocks. It also returns how many blocks it compared.
func (c *Chain) Compare(
	ctx context.Context, search Search, samples int,
) (findings []Finding, compared uint64, err error) {
	for _, span := range c.chosen(samples) {
		err := search(
			coverage.Range{From: span.From, To: span.To},
			span.Scope,
			func(blocks coverage.Range, logs []rpc.Log) error {
				found, err := c.compare(ctx, &span, blocks, logs)
				findings = append(findings, found[:min(len(found), maxFindings-len(findings))]...)
				compared += blocks.Len()
				return err
			},
		)
		if err != nil {
			return nil, 0, err
		}
	}
	return findings, compared, nil
}

func (c *Chain) chosen(samples int) (spans []coverage.Span) {
	var total uint64
	for _, span := range c.Progress.Spans.Overlapping(c.Within) {
		span.From, span.To = max(span.From, c.Within.From), min(span.To, c.Within.To)
		if span.Stored() {
			spans = append(spans, span)
			total += span.To - span.From + 1
		}
	}
	if samples == 0 || total <= uint64(samples)*sampleLength {
		return spans
	}
	var picked []coverage.Span
	share := total / uint64(samples) // one sample from each, so that none overlap
	for i := range uint64(samples) {
		skip := i*share + rand.Uint64N(share-sampleLength+1)
		for _, span := range spans {
			if length := span.To - span.From + 1; skip >= length {
				skip -= length
				continue
			}
			span.From += skip
			span.To = min(span.To, span.From+sampleLength-1)
			picked = append(picked, span)
			break
		}
	}
	return picked
}

func (c *Chain) compare(
	ctx context.Context, span *coverage.Span, blocks coverage.Range, logs []rpc.Log,
) (findings []Finding, err error) {
	surplus := map[uint64]map[string]int{} // the provider's events less ours, by block
	count := func(block uint64, event string, n int) {
		if surplus[block] == nil {
			surplus[block] = map[string]int{}
		}
		surplus[block][event] += n
	}
	// Of an operation that is in scope only as a deployment, a search shows no cost.
	costless := map[string]bool{}
	for _, log := range logs {
		switch {
		case span.Scope.EntryPointVersion(log.Address) == "":
		case log.Is(contracts.AccountDeployed, 3):
			if paymaster := abiword.New(log.Data).Address(1); !span.Scope.Follows(paymaster) {
				costless[operationOf(&log)] = true
				count(log.BlockNumber, operationOf(&log), 1)
			}
		case log.Is(contracts.UserOperationEvent, 4):
			cost := abiword.New(log.Data).Amount(2)
			count(log.BlockNumber, operationOf(&log)+" "+cost.Dec(), 1)
		case len(log.Topics) == 2:
			count(log.BlockNumber, log.TransactionHash.Hex()+" "+hexutil.Encode(log.Topics[1][12:]), 1)
		}
	}
	stored, err := depositstore.Audit{DB: c.DB, ChainID: c.ID, Within: blocks}.Events(ctx, span.FromTime, span.ToTime)
	if err != nil {
		return nil, err
	}
	for _, event := range stored {
		if operation := event.Text[:strings.LastIndexByte(event.Text, ' ')]; costless[operation] {
			event.Text = operation
		}
		count(event.Block, event.Text, -1)
	}
	for _, block := range slices.Sorted(maps.Keys(surplus)) {
		missing, extra := 0, 0
		for _, n := range surplus[block] {
			missing, extra = missing+max(n, 0), extra+max(-n, 0)
		}
		// Receipts are better evidence than a search that leaves events out.
		if missing > 0 || extra > 0 && !span.Scope.FromReceipts {
			findings = append(findings, Finding{Range: coverage.Range{From: block, To: block},
				Reason: fmt.Sprintf(
					"the provider has %d events that are not stored, and lacks %d that are", missing, extra,
				)})
		}
	}
	return findings, nil
}

// operationOf names the operation of a UserOperationEvent or an AccountDeployed, as the stored events do.
func operationOf(log *rpc.Log) string {
	return log.TransactionHash.Hex() + " " + log.Topics[1].Hex() + " " + hexutil.Encode(log.Topics[2][12:])
}
