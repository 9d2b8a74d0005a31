package check

import (
	"cmp"
	"context"

	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/contracts"
	"github.com/opscope/opscope/ingest/internal/plan"
	"github.com/opscope/opscope/ingest/internal/providers"
	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/erc4337/wallets"
	"github.com/opscope/opscope/internal/segment"
)

const (
	samples = 16
	// A sample aims at this many logs.
	logsPerSample = 600
)

// density is what the sampled blocks held.
type density struct {
	blocks, logs, operations float64
	ofSafes                  float64 // of the bundles, those that are transactions with a Safe's log
	busyBlocks               []int   // the number of bundles in each block that had any
	bundles                  []bundle
	paymasters               map[segment.Deposit]bool
	senders                  map[common.Address]bool
}

// bundle is a transaction of which only the hash and the logs in scope are known.
type bundle struct {
	segment.Transaction
	block uint64
}

func byBlock(a, b bundle) int { return cmp.Compare(a.block, b.block) }

// in scales what the samples held to so many blocks.
func (d *density) in(blocks, sampled float64) float64 { return sampled * blocks / max(1, d.blocks) }

// sample searches stretches that are spread evenly over a range, and as wide as they can be.
func (c *checker) sample(ctx context.Context, blocks coverage.Range, count uint64) density {
	found := density{paymasters: map[segment.Deposit]bool{}, senders: map[common.Address]bool{}}
	filters := providers.FiltersOf(&c.settings.Scope)[:1]
	if deployments, needed := providers.DeploymentsOf(&c.settings.Scope); needed {
		filters = append(filters, deployments)
	}
	if c.settings.Scope.Safes {
		filters = append(filters, providers.Safes())
	}
	count = min(max(1, count/uint64(len(filters))), blocks.Len())
	share := blocks.Len() / count
	width := uint64(plan.FirstStride)
	for i := uint64(0); i < count && c.callsLeft() > 3+len(filters); i++ {
		width = max(1, min(width, share, c.report.WidestRange))
		last := blocks.To - i*share
		result, err := c.SearchSample(ctx, coverage.Range{From: last - width + 1, To: last}, filters)
		if err != nil {
			width /= 8
			continue
		}
		found.add(&result, width)
		width = uint64(float64(width) / max(float64(result.Size())/logsPerSample, 1.0/32))
	}
	return found
}

func (d *density) add(result *providers.Found, blocks uint64) {
	d.blocks += float64(blocks)
	d.logs += float64(result.Size())
	places := map[common.Hash]int{} // in bundles
	bundlesOf := map[uint64]int{}
	ofSafes := map[common.Hash]bool{}
	operations := map[common.Hash]bool{} // those whose own event was found
	for i := range result.Logs {
		log := &result.Logs[i]
		if _, seen := places[log.TransactionHash]; !seen {
			places[log.TransactionHash] = len(d.bundles)
			d.bundles = append(d.bundles, bundle{segment.Transaction{Hash: log.TransactionHash}, log.BlockNumber})
			bundlesOf[log.BlockNumber]++
		}
		own := &d.bundles[places[log.TransactionHash]]
		own.Logs = append(own.Logs, log.Log)
		if wallets.IsOfSafe(&log.Log) {
			ofSafes[log.TransactionHash] = true
		}
		if log.Is(contracts.UserOperationEvent, 4) {
			d.operations++
			operations[log.Topics[1]] = true
			d.senders[log.TopicAddress(2)] = true
			d.paymasters[segment.Deposit{EntryPoint: log.Address, Account: log.TopicAddress(3)}] = true
		}
		if log.Is(contracts.AccountDeployed, 3) && !operations[log.Topics[1]] {
			d.operations++
		}
	}
	d.ofSafes += float64(len(ofSafes))
	for _, count := range bundlesOf {
		d.busyBlocks = append(d.busyBlocks, count)
	}
}
