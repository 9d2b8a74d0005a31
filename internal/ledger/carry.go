package ledger

import (
	"math/big"
	"slices"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/internal/store/depositstore"
)

// Place is the end of a block, or the moment just before a time. With neither it is the end of the index.
type Place struct {
	Block  *uint64
	Before *time.Time
}

func (p Place) isAfter(span *coverage.Span) bool {
	return p.Block != nil && *p.Block > span.To || p.Before != nil && p.Before.Unix()-1 > int64(span.ToTime)
}

// BalanceAt carries a deposit's balance to a place: forward from its last entry before, or else back from its
// next one. Either entry may be nil. The balance is nil unless every block between was read for the deposit.
func BalanceAt(progress *coverage.Progress, key Key, at Place, last, next *depositstore.BalancePoint) *big.Int {
	end := LastStored(progress)
	if end == nil || at.isAfter(end) {
		return nil
	}
	wereRead := func(between coverage.Question) bool {
		between.Paymasters = store.Addresses(key.Paymaster)
		between.EntryPoint = new(common.HexToAddress(key.EntryPoint))
		return !slices.ContainsFunc(
			progress.Missing(between), func(s coverage.Shortfall) bool { return s.From <= end.To },
		)
	}
	if last == nil {
		last = &depositstore.BalancePoint{Balance: new(big.Int)} // all deposits are empty at the chain's start
	}
	from := last.Block
	if last.Observed { // at the end of its block, which need not be stored
		from++
	}
	if last.Balance != nil && wereRead(coverage.Question{FromBlock: &from, ToBlock: at.Block, Until: at.Before}) {
		return last.Balance
	}
	if next == nil || next.Block > end.To {
		return nil
	}
	if wereRead(coverage.Question{FromBlock: at.Block, Since: at.Before, ToBlock: &next.Block}) {
		return next.Balance
	}
	return nil
}

// LastStored returns the span with which the index ends, or nil.
func LastStored(progress *coverage.Progress) *coverage.Span {
	for i, span := range slices.Backward(progress.Spans) {
		if span.Stored() {
			return &progress.Spans[i]
		}
	}
	return nil
}
