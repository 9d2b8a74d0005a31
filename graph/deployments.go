package graph

import (
	"context"

	"github.com/opscope/opscope/graph/internal/model"
)

type deployment = model.Deployment

var deploymentFields = fields[deployment]{
	"userOpHash":        {"user_op_hash", func(row *deployment) any { return &row.UserOpHash }},
	"chainId":           {"chain_id", func(row *deployment) any { return &row.ChainID }},
	"blockNumber":       {"block_number", func(row *deployment) any { return &row.BlockNumber }},
	"blockTime":         {"block_time", func(row *deployment) any { return &row.BlockTime }},
	"transactionHash":   {"transaction_hash", func(row *deployment) any { return &row.TransactionHash }},
	"position":          {"position", func(row *deployment) any { return &row.Position }},
	"final":             {"final", func(row *deployment) any { return &row.Final }},
	"entryPoint":        {"entry_point", func(row *deployment) any { return &row.EntryPoint }},
	"entryPointVersion": {"entry_point_version", func(row *deployment) any { return &row.EntryPointVersion }},
	"sender":            {"sender", func(row *deployment) any { return &row.Sender }},
	"factory":           {"factory", func(row *deployment) any { return &row.Factory }},
	"paymaster":         {"paymaster", func(row *deployment) any { return &row.Paymaster }},
}

func (r *resolver) Deployments(ctx context.Context, where *model.DeploymentFilter, first int, after *string) (*model.DeploymentConnection, error) {
	if where == nil {
		where = &model.DeploymentFilter{}
	}
	s, err := filtered("deployments", &model.OperationFilter{
		ChainIds: where.ChainIds, Sender: where.Sender, Paymaster: where.Paymaster, Factory: where.Factory,
		EntryPoint: where.EntryPoint, Since: where.Since, Until: where.Until,
	})
	if err != nil {
		return nil, err
	}
	p, err := readPage(ctx, r.db, s, deploymentFields, first, after)
	if err != nil {
		return nil, err
	}
	return &model.DeploymentConnection{TotalCount: p.total, Nodes: p.nodes, PageInfo: &p.info}, nil
}
