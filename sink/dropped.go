package sink

import (
	"context"
	"slices"

	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/segment"
	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/internal/store/claimstore"
)

// withoutDropped takes out of late segments what belongs to the dropped months, whose totals are closed.
// A segment that reaches beyond them is written whole. Its old operations count nowhere, and go with the next sweep.
func (s *Sink) withoutDropped(ctx context.Context, segments []*segment.Decoded) ([]*segment.Decoded, error) {
	if !slices.ContainsFunc(segments, mayBeDropped) {
		return segments, nil
	}
	border, err := store.Dropped(ctx, s.DB)
	if err != nil || border.Before.IsZero() {
		return segments, err
	}
	kept := make([]*segment.Decoded, len(segments))
	for i, decoded := range segments {
		rest := *decoded
		late, err := s.isLate(ctx, decoded, border)
		if err != nil {
			return nil, err
		}
		if late {
			rest = segment.Decoded{
				ChainID:       decoded.ChainID,
				Prices:        decoded.Prices,
				Tokens:        decoded.Tokens,
				TokenPrices:   decoded.TokenPrices,
				WalletLookups: decoded.WalletLookups,
				Status:        decoded.Status,
			}
		}
		// A balance amid charges that are summed would look like drift.
		rest.Balances = slices.DeleteFunc(slices.Clone(decoded.Balances), func(balance segment.Balance) bool {
			amidDropped := balance.BlockNumber+1 < border.FirstKept[decoded.ChainID]
			return amidDropped && int64(balance.BlockTime) < border.Before.Unix()
		})
		kept[i] = &rest
	}
	return kept, nil
}

func mayBeDropped(decoded *segment.Decoded) bool {
	isOld := func(balance segment.Balance) bool { return store.MayBeDropped(store.Time(balance.BlockTime)) }
	oldClaim := decoded.Claim != nil && store.MayBeDropped(store.Time(decoded.Claim.ToTime))
	return oldClaim || slices.ContainsFunc(decoded.Balances, isOld)
}

// isLate reports whether a segment lies in the dropped months, and no ingester waits
// for it. One does until the claims there are final, and would fetch it for ever.
func (s *Sink) isLate(ctx context.Context, decoded *segment.Decoded, border store.Border) (bool, error) {
	claim := decoded.Claim
	if claim == nil || claim.Retracted || int64(claim.ToTime) >= border.Before.Unix() {
		return false, nil
	}
	blocks := coverage.Range{From: claim.From, To: claim.To}
	rows, err := claimstore.LiveClaims(ctx, s.DB, decoded.ChainID, blocks)
	spans := storedSpans(rows)
	for _, row := range rows {
		if row.State == claimstore.Writing {
			spans.Apply(coverage.Span{Claim: row.Claim, Unfinished: true})
		}
	}
	unsettled := func(span coverage.Span) bool { return !span.Final || !span.Stored() }
	awaited := slices.ContainsFunc(spans.Overlapping(blocks), unsettled)
	return !awaited, err
}
