package graph

import (
	"context"
	"time"

	"github.com/opscope/opscope/graph/internal/model"
)

var (
	// An alert gets the columns of a place, so that it can be paged as events are.
	alerts = newTable[model.Alert](`(SELECT *, toDateTime(fired_at, 'UTC') AS block_time,
		toUInt64(toUnixTimestamp64Milli(fired_at)) AS block_number, cityHash64(id) AS position FROM alerts)`, nil, nil)
	violations = newTable[model.PolicyViolation]("policy_violations", nil, map[string][]string{"operation": {"chainId", "blockTime", "userOpHash"}})
)

func alertsWhere(where *model.AlertFilter) *statement {
	f := orEmpty(where)
	s := alerts.all().onChains("where.chainIds", f.ChainIds).equal("paymaster", f.Paymaster).equal("kind", f.Kind)
	if f.Open != nil {
		s.where("(resolved_at IS NULL) = ?", boolean(*f.Open))
	}
	return s
}

func (r *resolver) Alerts(ctx context.Context, where *model.AlertFilter, first int, after *string) (*model.AlertConnection, error) {
	p, err := readPage(ctx, r, alerts, alertsWhere(where), nil, first, after)
	return &model.AlertConnection{TotalCount: p.total, Nodes: p.nodes, PageInfo: p.info}, err
}

func (r *resolver) PolicyViolations(ctx context.Context, where *model.ViolationFilter, first int, after *string) (*model.PolicyViolationConnection, error) {
	f := orEmpty(where)
	s := violations.all().filtered(&model.OperationFilter{ChainIds: f.ChainIds, Paymaster: f.Paymaster, Since: f.Since, Until: f.Until})
	p, err := readPage(ctx, r, violations, s, func(ctx context.Context, rows []*model.PolicyViolation, sel selection) error {
		return follow(rows, sel, map[string]link{"operation": toOperation(ctx, r, rows, func(v *model.PolicyViolation) (uint64, time.Time, string, **operation) {
			return v.ChainID, v.BlockTime, v.UserOpHash, &v.Operation
		})})
	}, first, after)
	return &model.PolicyViolationConnection{TotalCount: p.total, Nodes: p.nodes, PageInfo: p.info}, err
}
