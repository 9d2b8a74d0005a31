package rpc

import "context"

type tallyKey struct{}

// Tallied has the calls of each request that is made under ctx passed to tally, with their outcomes.
// Repeats count too, as they do on the bill. Requests may run side by side.
func Tallied(ctx context.Context, tally func(batch []*Call)) context.Context {
	return context.WithValue(ctx, tallyKey{}, tally)
}

func tally(ctx context.Context, batch []*Call) {
	if add, ok := ctx.Value(tallyKey{}).(func([]*Call)); ok {
		add(batch)
	}
}
