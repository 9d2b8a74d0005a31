package graph

import (
	"cmp"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/internal/coverage"
)

// markComplete says of each bucket whether all blocks that it needs were read for what it sums.
func (a aggregation) markComplete(buckets []*bucket, all map[uint64]coverage.Progress) {
	for _, b := range buckets {
		b.Complete = len(all) > 0
		question := a.questionOf(b)
		for id, progress := range all {
			if b.ChainID == nil || *b.ChainID == id {
				b.Complete = b.Complete && len(progress.Missing(question)) == 0
			}
		}
	}
}

func (a aggregation) questionOf(b *bucket) coverage.Question {
	f := orEmpty(a.filter)
	q := coverage.Question{Since: f.Since, Until: f.Until, FromBlock: f.FromBlock, ToBlock: f.ToBlock}
	if a.interval != nil {
		q.Since, q.Until = narrowed(*b.Start, periodAfter(*b.Start, *a.interval), f.Since, f.Until)
	}
	q.Paymasters = mapped(a.paymasters, common.HexToAddress)
	if paymaster := cmp.Or(b.Paymaster, f.Paymaster); paymaster != nil {
		q.Paymasters = []common.Address{common.HexToAddress(*paymaster)}
	}
	if f.EntryPoint != nil {
		q.EntryPoint = new(common.HexToAddress(*f.EntryPoint))
	}
	return q
}

// narrowed returns the part of a period that a filter's times, which may be nil, leave of it.
func narrowed(start, end time.Time, since, until *time.Time) (from, before *time.Time) {
	if since != nil && since.After(start) {
		start = *since
	}
	if until != nil && until.Before(end) {
		end = *until
	}
	return &start, &end
}
