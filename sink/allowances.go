package sink

import (
	"context"
	"slices"

	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/internal/segment"
	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/internal/store/gatestore"
)

// withAllowances marks the operations that the gate has allowed. An allowance is stored before its operation is
// signed, so it is there by now, and no question about projects has to join all of them.
func (s *Sink) withAllowances(ctx context.Context, segments []*segment.Decoded) ([]*segment.Decoded, error) {
	var senders []common.Address
	var times []uint32
	for _, decoded := range segments {
		for i := range decoded.Operations {
			if op := &decoded.Operations[i]; op.Paymaster != (common.Address{}) {
				senders = append(senders, op.Sender)
				times = append(times, op.Place.BlockTime)
			}
		}
	}
	if len(senders) == 0 {
		return segments, nil
	}
	first, last := store.Time(slices.Min(times)), store.Time(slices.Max(times))
	allowed, err := gatestore.AllowedAround(store.OnOneThread(ctx), s.DB, senders, first, last)
	if err != nil || len(allowed) == 0 {
		return segments, err
	}
	marked := make([]*segment.Decoded, len(segments))
	for i, decoded := range segments {
		marked[i] = new(*decoded)
		marked[i].Operations = slices.Clone(decoded.Operations)
		for k := range decoded.Operations {
			op := &marked[i].Operations[k]
			op.GateProject = allowed.ProjectOf(decoded.ChainID, op)
		}
	}
	return marked, nil
}
