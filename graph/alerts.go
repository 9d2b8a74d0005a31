package graph

import (
	"context"
	"time"

	"github.com/opscope/opscope/graph/internal/model"
	"github.com/opscope/opscope/graph/internal/selection"
	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/internal/store/alertstore"
)

var (
	alerts     = &table[model.Alert]{alertstore.Alerts, model.AlertFields, nil}
	violations = &table[model.PolicyViolation]{
		fields: model.PolicyViolationFields, needs: map[string][]string{"operation": partKey},
	}
)

func alertsWhere(where *model.AlertFilter) *store.Query {
	f := orEmpty(where)
	query := matching(
		alertstore.AlertsThatAre(f.Open), &model.OperationFilter{ChainIds: f.ChainIds, Paymaster: f.Paymaster},
	)
	return query.Equal("kind", f.Kind).Equal("severity", f.Severity).Equal("project", f.Project)
}

func (r *resolver) Silences(ctx context.Context) ([]*model.Silence, error) {
	silences, err := alertstore.Silences(ctx, r.db)
	return mapped(silences, func(s alertstore.Silence) *model.Silence {
		return &model.Silence{
			ID: s.ID, Kind: unlessZero(s.Kind), Paymaster: unlessZero(s.Paymaster), Project: unlessZero(s.Project),
			ChainID: unlessZero(s.ChainID), Comment: s.Comment, EndsAt: s.EndsAt,
		}
	}), err
}

func (r *resolver) Alerts(
	ctx context.Context, where *model.AlertFilter, first int, after *string,
) (*model.AlertConnection, error) {
	p, err := readPage(ctx, r, alerts, alertsWhere(where), nil, first, after)
	return &model.AlertConnection{TotalCount: p.TotalCount, Nodes: p.Nodes, PageInfo: p.PageInfo}, err
}

func (r *resolver) PolicyViolations(
	ctx context.Context, where *model.ViolationFilter, first int, after *string,
) (*model.PolicyViolationConnection, error) {
	f := orEmpty(where)
	filter, err := filterOf(
		&model.OperationFilter{ChainIds: f.ChainIds, Paymaster: f.Paymaster, Since: f.Since, Until: f.Until})
	if err != nil {
		return nil, err
	}
	query := alertstore.Violations(ctx, r.db, filter)
	if selection.Asked(ctx).Has(accountFields...) {
		alertstore.CountUnpricedUnderCaps(ctx, r.db, query)
	}
	p, err := readPage(ctx, r, violations, query, r.describeViolations, first, after)
	return new(model.PolicyViolationConnection(p)), err
}

func (r *resolver) describeViolations(ctx context.Context, rows []*model.PolicyViolation, sel selection.Set) error {
	at := func(v *model.PolicyViolation) (uint64, time.Time, string, **operation) {
		return v.ChainID, v.BlockTime, v.UserOpHash, &v.Operation
	}
	return follow(rows, sel, map[string]link{"operation": toOperation(ctx, r, rows, at)})
}
