package rpc

import (
	"context"
	"slices"
)

// DoSearch is Do for log searches up to the block last, whose header the first call reads into end.
//
// A backend that lacks the block cuts a search short in silence, and behind a balancer each request
// may reach another backend. So every request with a search also asks for that header, and counts
// only if the same one is given. That cannot be done where a provider takes no batches.
func (p *Provider) DoSearch(ctx context.Context, last uint64, end *Header, calls ...*Call) error {
	header := calls[0]
	return p.retrySplitting(ctx, calls, func(ctx context.Context, calls, pending []*Call, size int) {
		if p.batch.Size() > 1 {
			size = max(size, 2) // however slow the pace
		}
		if pending[0] == header {
			// The header must be no newer than the logs, or a reorg between them would pass unseen.
			first := calls[:min(size, len(calls))]
			pending = calls[len(first):]
			p.send(ctx, first)
			if header.worthRepeating() {
				failLike(calls[1:], header)
				return
			}
		}
		for len(pending) > 0 {
			batch := pending[:min(size, len(pending))]
			if size == 1 || header.Err != nil || !slices.ContainsFunc(batch, isLogSearch) {
				p.send(ctx, batch)
			} else {
				batch = batch[:min(size-1, len(batch))]
				p.sendWithHeader(ctx, last, end, batch)
			}
			pending = pending[len(batch):]
		}
	})
}

func (p *Provider) sendWithHeader(ctx context.Context, block uint64, end *Header, batch []*Call) {
	var answer Header
	header := GetHeader(Number(block), &answer)
	p.send(ctx, slices.Concat([]*Call{header}, batch))
	if header.Err == nil && (answer.Number != block || answer.Hash != end.Hash) {
		header.Err = Failf(Missing, "block %d: the node answered with another block", block)
	}
	if header.Err != nil {
		failLike(batch, header)
	}
}

func isLogSearch(call *Call) bool { return call.search != nil }

// failLike gives calls the failure of one that had to vouch for them.
func failLike(calls []*Call, failed *Call) {
	for _, call := range calls {
		call.Err = failed.Err
	}
}

// DoAtOnce sends calls in one request, so that one backend answers them, and reports whether all succeeded.
// It repeats none. They must fit into a batch.
func (p *Provider) DoAtOnce(ctx context.Context, calls ...*Call) bool {
	p.send(ctx, calls)
	return !slices.ContainsFunc(calls, func(call *Call) bool { return call.Err != nil })
}
