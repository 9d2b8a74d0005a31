package graph

import (
	"context"
	"errors"
	"time"

	"github.com/opscope/opscope/graph/internal/model"
	"github.com/opscope/opscope/graph/internal/selection"
	"github.com/opscope/opscope/internal/store"
)

type (
	operation  = model.UserOperation
	deployment = model.Deployment
)

var operationKey = []string{"chainId", "blockTime", "hash"}

// partKey finds the operation that a row is part of.
var partKey = []string{"chainId", "blockTime", "userOpHash"}

var operations = &table[operation]{store.Operations, model.UserOperationFields, map[string][]string{
	"calls":      operationKey,
	"transfers":  operationKey,
	"events":     operationKey,
	"costUsd":    operationKey,
	"chain":      {"chainId"},
	"bundle":     {"chainId", "blockTime", "transactionHash"},
	"wallet":     {"chainId", "sender"},
	"walletKind": {"chainId", "sender"},
	"paidBy":     {"chainId", "paymaster"},
	"deployedBy": {"chainId", "factory"},
	"bundledBy":  {"chainId", "bundler"},
	"calledApp":  {"chainId", "app"},

	"project":        operationKey,
	"otherProjects":  operationKey,
	"summary":        operationKey,
	"tokenSymbol":    {"chainId", "token"},
	"tokenUnits":     {"chainId", "token", "tokenAmount"},
	"tokenAmountUsd": {"chainId", "blockTime", "hash", "token"},
}}

var (
	costs     = &table[operation]{store.OperationCosts, model.UserOperationFields, nil}
	transfers = &table[model.TokenTransfer]{store.Transfers, model.TokenTransferFields, map[string][]string{
		"operation": partKey,
		"symbol":    {"chainId", "token"},
		"units":     {"chainId", "token", "standard", "amount"},
	}}
	events      = &table[model.ContractEvent]{store.Events, model.ContractEventFields, nil}
	calls       = &table[model.Call]{store.Calls, model.CallFields, map[string][]string{"operation": partKey}}
	deployments = &table[deployment]{store.Deployments, model.DeploymentFields, map[string][]string{
		"operation":  partKey,
		"wallet":     {"chainId", "sender"},
		"walletKind": {"chainId", "sender"},
		"deployedBy": {"chainId", "factory"},
	}}
)

func (r *resolver) UserOperation(ctx context.Context, hash string) (*operation, error) {
	return readOne(ctx, r, operations, operations.All().WithHash("hash", &hash), r.describeOperations)
}

func (r *resolver) UserOperations(
	ctx context.Context, where *model.OperationFilter, first int, after *string,
) (*model.UserOperationConnection, error) {
	return r.operationPage(ctx, operations.ByTime(), where, first, after)
}

func (r *resolver) operationPage(
	ctx context.Context, among *store.Query, where *model.OperationFilter, first int, after *string,
) (*model.UserOperationConnection, error) {
	filter, err := r.operationFilter(ctx, among, where)
	if err != nil {
		return nil, err
	}
	s := among.Matching(filter)
	read := func(fields []string, before *store.Cursor, limit int) ([]*store.Edge[operation], error) {
		return r.walletPages.readNewest(ctx, s, fields, before, limit)
	}
	p, err := readPageWith(ctx, r, read, s, r.describeOperations, first, after)
	return new(model.UserOperationConnection(p)), err
}

// operationsOf lists those that have an address in a field, on one chain.
func (r *resolver) operationsOf(
	ctx context.Context, field string, party chainKey, where *model.OperationFilter, first int, after *string,
) (*model.UserOperationConnection, error) {
	query := operations.ByTime().OnChains([]uint64{party.chainID}).Equal(field, &party.text)
	return r.operationPage(ctx, query, where, first, after)
}

// ofOperation links each operation to its rows in a table.
func ofOperation[C any](
	t *table[C], order []string, describe describer[C], set func(*operation, []*C),
) join[operation, C] {
	return join[operation, C]{
		t,
		"userOpHash",
		order,
		describe,
		func(op *operation) (uint64, time.Time, string) { return op.ChainID, op.BlockTime, op.Hash },
		set,
	}
}

func (r *resolver) describeOperations(ctx context.Context, ops []*operation, sel selection.Set) error {
	if err := errors.Join(r.describeInWords(ctx, ops, sel), r.describeProjects(ctx, ops, sel)); err != nil {
		return err
	}
	cost := ofOperation(
		costs, nil, nil, func(op *operation, found []*operation) { op.CostUsd = orEmpty(firstOf(found)).CostUsd },
	)
	cost.field = "hash"
	return follow(ops, sel, map[string]link{
		"calls": ofOperation(
			calls,
			[]string{"callIndex"},
			r.describeCalls,
			func(op *operation, found []*model.Call) { op.Calls = found },
		).link(ctx, r, ops),
		"transfers": ofOperation(
			transfers,
			[]string{"item"},
			r.describeTransfers,
			func(op *operation, found []*model.TokenTransfer) { op.Transfers = found },
		).link(ctx, r, ops),
		"events": ofOperation(
			events, []string{"position"}, nil, func(op *operation, found []*model.ContractEvent) { op.Events = found },
		).link(ctx, r, ops),
		"costUsd": func(selection.Set) error { return cost.link(ctx, r, ops)(sel.Only("costUsd")) },
		"bundle": join[operation, model.Bundle]{
			table: bundles, field: "transactionHash", describe: r.describeBundles,
			key: func(op *operation) (uint64, time.Time, string) {
				return op.ChainID, op.BlockTime, op.TransactionHash
			},
			set: func(op *operation, found []*model.Bundle) { op.Bundle = firstOf(found) },
		}.link(ctx, r, ops),
		"chain": toChain(ctx, r, ops, func(op *operation) (uint64, **model.Chain) { return op.ChainID, &op.Chain }),
		"walletKind": toWalletKind(
			ctx,
			r,
			ops,
			func(op *operation) (uint64, string, **string) { return op.ChainID, op.Sender, &op.WalletKind },
		),
		"wallet": toParty(ctx, ops, r.describeWallets, newWallet,
			func(op *operation) (uint64, *string, **walletChain) { return op.ChainID, &op.Sender, &op.Wallet }),
		"paidBy": toParty(ctx, ops, r.describePaymasters, newPaymaster,
			func(op *operation) (uint64, *string, **model.Paymaster) { return op.ChainID, op.Paymaster, &op.PaidBy }),
		"deployedBy": toParty(ctx, ops, describeParties(r, factories), newFactory,
			func(op *operation) (uint64, *string, **model.Factory) { return op.ChainID, op.Factory, &op.DeployedBy }),
		"bundledBy": toParty(ctx, ops, describeParties(r, bundlers), newBundler,
			func(op *operation) (uint64, *string, **model.Bundler) { return op.ChainID, op.Bundler, &op.BundledBy }),
		"calledApp": toParty(ctx, ops, describeParties(r, apps), newApp,
			func(op *operation) (uint64, *string, **model.App) { return op.ChainID, op.App, &op.CalledApp }),
	})
}

func (r *resolver) Calls(
	ctx context.Context, where *model.OperationFilter, first int, after *string,
) (*model.CallConnection, error) {
	filter, err := r.operationFilter(ctx, operations.All(), where)
	if err != nil {
		return nil, err
	}
	p, err := readPage(ctx, r, calls, store.CallsMatching(filter), r.describeCalls, first, after)
	return new(model.CallConnection(p)), err
}

func (r *resolver) describeCalls(ctx context.Context, rows []*model.Call, sel selection.Set) error {
	return follow(
		rows,
		sel,
		map[string]link{
			"operation": toOperation(ctx, r, rows, func(c *model.Call) (uint64, time.Time, string, **operation) {
				return c.ChainID, c.BlockTime, c.UserOpHash, &c.Operation
			}),
		},
	)
}

func (r *resolver) Deployments(
	ctx context.Context, where *model.DeploymentFilter, first int, after *string,
) (*model.DeploymentConnection, error) {
	f := orEmpty(where)
	s := matching(deployments.ByTime(), &model.OperationFilter{
		ChainIds: f.ChainIds, Sender: f.Sender, Senders: f.Senders,
		Paymaster: f.Paymaster, Factory: f.Factory, WalletKind: f.WalletKind,
		EntryPoint: f.EntryPoint, EntryPointVersion: f.EntryPointVersion,
		Since: f.Since, Until: f.Until, FromBlock: f.FromBlock, ToBlock: f.ToBlock,
	})
	p, err := readPage(ctx, r, deployments, s, r.describeDeployments, first, after)
	return new(model.DeploymentConnection(p)), err
}

func (r *resolver) describeDeployments(ctx context.Context, rows []*deployment, sel selection.Set) error {
	return follow(rows, sel, map[string]link{
		"operation": toOperation(ctx, r, rows, func(d *deployment) (uint64, time.Time, string, **operation) {
			return d.ChainID, d.BlockTime, d.UserOpHash, &d.Operation
		}),
		"walletKind": toWalletKind(
			ctx, r, rows, func(d *deployment) (uint64, string, **string) { return d.ChainID, d.Sender, &d.WalletKind },
		),
		"wallet": toParty(ctx, rows, r.describeWallets, newWallet,
			func(d *deployment) (uint64, *string, **walletChain) { return d.ChainID, &d.Sender, &d.Wallet }),
		"deployedBy": toParty(ctx, rows, describeParties(r, factories), newFactory,
			func(d *deployment) (uint64, *string, **model.Factory) { return d.ChainID, &d.Factory, &d.DeployedBy }),
	})
}
