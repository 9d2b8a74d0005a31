package graph

import (
	"context"
	"strings"
	"time"

	"github.com/opscope/opscope/graph/internal/failure"
	"github.com/opscope/opscope/graph/internal/model"
	"github.com/opscope/opscope/internal/statement"
	"github.com/opscope/opscope/internal/store"
)

func (r *resolver) books() statement.Books { return statement.Books{DB: r.db, Progress: r.progress} }

func monthOf(text string) (time.Time, error) {
	start, err := statement.ParseMonth(text)
	if err != nil {
		return start, failure.BadArgument("month", "%s", err)
	}
	return start, nil
}

func (r *resolver) Statement(
	ctx context.Context, paymaster, month string, chainIDs []uint64, partial bool,
) (*statement.Statement, error) {
	if err := checkChains("chainIds", chainIDs); err != nil {
		return nil, err
	}
	if chainIDs != nil && len(chainIDs) == 0 {
		return nil, failure.BadArgument("chainIds", "is empty: name a chain, or leave it out for all")
	}
	return r.drawUp(ctx, statement.Request{Paymaster: paymaster, ChainIDs: chainIDs}, month, partial)
}

func (r *resolver) drawUp(
	ctx context.Context, request statement.Request, month string, partial bool,
) (s *statement.Statement, err error) {
	if request.Month, err = monthOf(month); err != nil {
		return nil, err
	}
	if s, err = r.books().Read(ctx, request); err == nil && !s.Complete() && !partial {
		const format = "%s is not whole; `partial: true` gives what is stored. %s"
		return nil, failure.Incomplete.Errorf(format, s.Month, strings.Join(s.Problems, " "))
	}
	return s, err
}

func (r *resolver) Bill(ctx context.Context, project, month string, partial bool) (*statement.Statement, error) {
	if project == "" {
		return nil, r.knowsProject(ctx, "project", project)
	}
	bill, err := r.drawUp(ctx, statement.Request{Project: project}, month, partial)
	if err == nil && len(bill.Lines) == 0 { // a closed month may have a project that is gone since
		err = r.knowsProject(ctx, "project", project)
	}
	return bill, err
}

var billedOperations = &table[model.BilledOperation]{fields: model.BilledOperationFields}

func (r *resolver) BilledOperations(
	ctx context.Context, project, month string, first int, after *string,
) (*model.BilledOperationConnection, error) {
	start, err := monthOf(month)
	if err != nil {
		return nil, err
	}
	m, err := r.books().Month(ctx, statement.Request{Project: project, Month: start})
	if err == nil && (project == "" || len(m.Closings) == 0) {
		err = r.knowsProject(ctx, "project", project)
	}
	if err == nil && len(m.Open) > 0 {
		err = store.KeptSince(ctx, r.db, &start)
	}
	if err != nil {
		return nil, err
	}
	p, err := readPage(ctx, r, billedOperations, m.Operations(), nil, first, after)
	return &model.BilledOperationConnection{TotalCount: p.TotalCount, Nodes: p.Nodes, PageInfo: p.PageInfo}, err
}
