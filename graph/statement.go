package graph

import (
	"context"
	"strings"

	"github.com/opscope/opscope/graph/internal/failure"
	"github.com/opscope/opscope/internal/statement"
)

func (r *resolver) Statement(
	ctx context.Context, paymaster, month string, chainIDs []uint64, partial bool,
) (*statement.Statement, error) {
	start, err := statement.ParseMonth(month)
	if err != nil {
		return nil, failure.BadArgument("month", "%s", err)
	}
	if err := checkChains("chainIds", chainIDs); err != nil {
		return nil, err
	}
	if chainIDs != nil && len(chainIDs) == 0 {
		return nil, failure.BadArgument("chainIds", "is empty: name a chain, or leave it out for all")
	}
	request := statement.Request{Paymaster: paymaster, Month: start, ChainIDs: chainIDs}
	s, err := statement.Read(ctx, r.db, r.progress, request)
	if err == nil && !s.Complete() && !partial {
		const format = "%s is not whole; `partial: true` gives what is stored. %s"
		return nil, failure.Incomplete.Errorf(format, s.Month, strings.Join(s.Problems, " "))
	}
	return s, err
}
