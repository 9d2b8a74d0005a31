package graph

import (
	"context"
	"maps"
	"slices"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"

	"github.com/opscope/opscope/contracts"
	"github.com/opscope/opscope/graph/internal/model"
	"github.com/opscope/opscope/graph/internal/selection"
	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/segment"
)

func (r *resolver) Chains(ctx context.Context) ([]*model.Chain, error) {
	all, err := r.progress.ReadAll(ctx, nil)
	if err != nil {
		return nil, err
	}
	border, err := droppedBefore(ctx, r.db, selection.Asked(ctx))
	return mapped(slices.Sorted(maps.Keys(all)), func(id uint64) *model.Chain {
		chain := chainOf(id, all[id])
		chain.DroppedBefore = border
		return chain
	}), err
}

func chainOf(id uint64, progress coverage.Progress) *model.Chain {
	chain := &model.Chain{ID: id, HeadBlock: progress.Head(), LagSeconds: uint64(progress.Lag(time.Now()).Seconds())}
	chain.CoinDecimals = contracts.CoinDecimals(id)
	if block, ok := progress.IndexedBlock(); ok {
		chain.IndexedBlock = &block
	}
	if known, ok := contracts.ChainByID(id); ok {
		chain.Name, chain.Testnet = &known.Name, &known.Testnet
		if known.Coin != "" {
			chain.Coin = &known.Coin
		}
		if known.Explorer != "" {
			chain.Explorer = &known.Explorer
		}
	}
	chain.IndexedRanges = mapped(stretches(&progress, (*coverage.Span).Stored), func(s stretch) *model.BlockRange {
		return &model.BlockRange{FromBlock: s.From, ToBlock: s.To, FromTime: s.fromTime, ToTime: s.toTime}
	})
	status := progress.Status
	if status == nil {
		return chain
	}
	chain.FinalBlock = status.Final
	chain.Unavailable = mapped(progress.Unavailable(), troubledRange)
	chain.Suspect = mapped(status.Suspect, troubledRange)
	chain.OnlyPaymasters = mapped(status.Paymasters, func(a common.Address) string { return hexutil.Encode(a[:]) })
	chain.Providers = mapped(status.Providers, providerOf)
	for _, provider := range chain.Providers {
		provider.Healthy = provider.Healthy && time.Since(time.UnixMilli(status.ReportedAt)) <= coverage.StaleAfter
	}
	if wanted := (coverage.Range{From: status.Start, To: status.Target}); wanted.From <= wanted.To {
		chain.BlocksWanted = wanted.Len()
		for _, gap := range progress.Spans.Gaps(wanted, (*coverage.Span).Stored) {
			chain.BlocksLeft += gap.Len()
		}
	}
	return chain
}

func providerOf(status segment.ProviderStatus) *model.Provider {
	provider := &model.Provider{Name: status.Name, Healthy: status.Healthy, BudgetShort: status.BudgetShort}
	if status.CallsPerDay > 0 {
		provider.CallsPerDay = &status.CallsPerDay
	}
	for _, method := range slices.Sorted(maps.Keys(status.Calls)) {
		provider.Calls = append(provider.Calls, &model.MethodCalls{Method: method, Count: status.Calls[method]})
	}
	return provider
}

func troubledRange(trouble segment.Trouble) *model.TroubledRange {
	return &model.TroubledRange{FromBlock: trouble.From, ToBlock: trouble.To, Reason: trouble.Reason}
}

// stretch is an unbroken range of stored blocks.
type stretch struct {
	coverage.Range
	fromTime, toTime time.Time
}

func stretches(progress *coverage.Progress, accept func(*coverage.Span) bool) []stretch {
	return mapped(progress.Spans.Ranges(accept), func(blocks coverage.Range) stretch {
		spans := progress.Spans.Overlapping(blocks)
		return stretch{
			blocks,
			time.Unix(int64(spans[0].FromTime), 0).UTC(),
			time.Unix(int64(spans[len(spans)-1].ToTime), 0).UTC(),
		}
	})
}
