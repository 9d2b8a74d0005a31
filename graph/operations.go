package graph

import (
	"context"
	"time"

	"github.com/opscope/opscope/graph/internal/model"
)

type (
	operation  = model.UserOperation
	deployment = model.Deployment
)

func hexOf(column string) string { return "'0x' || lower(hex(" + column + "))" }

var operationKey = []string{"chainId", "blockTime", "hash"}

// The table is read in place of user_operations, whose wallet_kind would read all wallets.
var operations = newTable[operation]("operation_rows FINAL", map[string]string{
	"hash": "user_op_hash", "nonceKey": "bitShiftRight(nonce, 64)", "nonceSequence": "toUInt256(toUInt64(nonce))",
	"initCode": hexOf("init_code"), "callData": hexOf("call_data"), "paymasterData": hexOf("paymaster_data"),
	"signature": hexOf("signature"), "revertData": hexOf("revert_data"), "walletKind": "", "costUsd": "",
}, map[string][]string{
	"calls": operationKey, "transfers": operationKey, "events": operationKey, "costUsd": operationKey,
	"chain": {"chainId"}, "bundle": {"chainId", "blockTime", "transactionHash"},
	"wallet": {"chainId", "sender"}, "walletKind": {"chainId", "sender"}, "paidBy": {"chainId", "paymaster"},
	"deployedBy": {"chainId", "factory"}, "bundledBy": {"chainId", "bundler"}, "calledApp": {"chainId", "app"},
})

var (
	costs       = newTable[operation]("operation_costs", map[string]string{"hash": "user_op_hash"}, nil)
	transfers   = newTable[model.TokenTransfer]("token_transfers", nil, nil)
	events      = newTable[model.ContractEvent]("contract_events", nil, nil)
	calls       = newTable[model.Call]("calls", nil, map[string][]string{"operation": {"chainId", "blockTime", "userOpHash"}})
	deployments = newTable[deployment]("deployments", map[string]string{"walletKind": ""}, map[string][]string{
		"operation": {"chainId", "blockTime", "userOpHash"}, "wallet": {"chainId", "sender"}, "walletKind": {"chainId", "sender"}, "deployedBy": {"chainId", "factory"},
	})
)

func (r *resolver) UserOperation(ctx context.Context, hash string) (*operation, error) {
	return readOne(ctx, r, operations, operations.all().withHash("user_op_hash", &hash), r.describeOperations)
}

func (r *resolver) UserOperations(ctx context.Context, where *model.OperationFilter, first int, after *string) (*model.UserOperationConnection, error) {
	return r.operationPage(ctx, operations.byTime().filtered(where), first, after)
}

func (r *resolver) operationPage(ctx context.Context, s *statement, first int, after *string) (*model.UserOperationConnection, error) {
	p, err := readPage(ctx, r, operations, s, r.describeOperations, first, after)
	return &model.UserOperationConnection{TotalCount: p.total, Nodes: p.nodes, PageInfo: p.info}, err
}

// operationsOf lists those that have an address in a column, on one chain.
func (r *resolver) operationsOf(ctx context.Context, column string, party chainKey, where *model.OperationFilter, first int, after *string) (*model.UserOperationConnection, error) {
	return r.operationPage(ctx, operations.byTime().filtered(where).where("chain_id = ?", number(party.chainID)).equal(column, &party.text), first, after)
}

// ofOperation links each operation to its rows in a table.
func ofOperation[C any](t *table[C], order string, describe describer[C], set func(*operation, []*C)) join[operation, C] {
	return join[operation, C]{t, "userOpHash", order, describe, func(op *operation) (uint64, time.Time, string) { return op.ChainID, op.BlockTime, op.Hash }, set}
}

func (r *resolver) describeOperations(ctx context.Context, ops []*operation, sel selection) error {
	cost := ofOperation(costs, "", nil, func(op *operation, found []*operation) { op.CostUsd = orEmpty(firstOf(found)).CostUsd })
	cost.field = "hash"
	return follow(ops, sel, map[string]link{
		"calls":     ofOperation(calls, "ORDER BY call_index", r.describeCalls, func(op *operation, found []*model.Call) { op.Calls = found }).link(ctx, r, ops),
		"transfers": ofOperation(transfers, "ORDER BY item", nil, func(op *operation, found []*model.TokenTransfer) { op.Transfers = found }).link(ctx, r, ops),
		"events":    ofOperation(events, "ORDER BY position", nil, func(op *operation, found []*model.ContractEvent) { op.Events = found }).link(ctx, r, ops),
		"costUsd":   func(selection) error { return cost.link(ctx, r, ops)(sel.only("costUsd")) },
		"bundle": join[operation, model.Bundle]{
			table: bundles, field: "transactionHash", describe: r.describeBundles,
			key: func(op *operation) (uint64, time.Time, string) { return op.ChainID, op.BlockTime, op.TransactionHash },
			set: func(op *operation, found []*model.Bundle) { op.Bundle = firstOf(found) },
		}.link(ctx, r, ops),
		"chain":      toChain(ctx, r, ops, func(op *operation) (uint64, **model.Chain) { return op.ChainID, &op.Chain }),
		"walletKind": toWalletKind(ctx, r, ops, func(op *operation) (uint64, string, **string) { return op.ChainID, op.Sender, &op.WalletKind }),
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

func (r *resolver) Calls(ctx context.Context, where *model.OperationFilter, first int, after *string) (*model.CallConnection, error) {
	f := *orEmpty(where)
	s := calls.byTime().onChains("where.chainIds", f.ChainIds).during(f.Since, f.Until).calling(&f)
	s.item, f.CallTarget, f.CallMethod = "call_index", nil, nil
	if !onlyChainsAndTimes(f) {
		s.probed = false // each probe would run the subquery again
		s.whereIn("(chain_id, block_number, position)", "chain_id, block_number, position", func(own *statement) {
			own.view = operations.from
			own.filtered(&f)
		})
	}
	p, err := readPage(ctx, r, calls, s, r.describeCalls, first, after)
	return &model.CallConnection{TotalCount: p.total, Nodes: p.nodes, PageInfo: p.info}, err
}

func onlyChainsAndTimes(f model.OperationFilter) bool {
	f.ChainIds, f.Since, f.Until = nil, nil, nil
	return len(from("").filtered(&f).conditions) == 0
}

func (r *resolver) describeCalls(ctx context.Context, rows []*model.Call, sel selection) error {
	return follow(rows, sel, map[string]link{"operation": toOperation(ctx, r, rows, func(c *model.Call) (uint64, time.Time, string, **operation) {
		return c.ChainID, c.BlockTime, c.UserOpHash, &c.Operation
	})})
}

func (r *resolver) Deployments(ctx context.Context, where *model.DeploymentFilter, first int, after *string) (*model.DeploymentConnection, error) {
	f := orEmpty(where)
	s := deployments.byTime().filtered(&model.OperationFilter{
		ChainIds: f.ChainIds, Sender: f.Sender, Paymaster: f.Paymaster, Factory: f.Factory, EntryPoint: f.EntryPoint, Since: f.Since, Until: f.Until,
		FromBlock: f.FromBlock, ToBlock: f.ToBlock, WalletKind: f.WalletKind, EntryPointVersion: f.EntryPointVersion,
	})
	p, err := readPage(ctx, r, deployments, s, r.describeDeployments, first, after)
	return &model.DeploymentConnection{TotalCount: p.total, Nodes: p.nodes, PageInfo: p.info}, err
}

func (r *resolver) describeDeployments(ctx context.Context, rows []*deployment, sel selection) error {
	return follow(rows, sel, map[string]link{
		"operation": toOperation(ctx, r, rows, func(d *deployment) (uint64, time.Time, string, **operation) {
			return d.ChainID, d.BlockTime, d.UserOpHash, &d.Operation
		}),
		"walletKind": toWalletKind(ctx, r, rows, func(d *deployment) (uint64, string, **string) { return d.ChainID, d.Sender, &d.WalletKind }),
		"wallet": toParty(ctx, rows, r.describeWallets, newWallet,
			func(d *deployment) (uint64, *string, **walletChain) { return d.ChainID, &d.Sender, &d.Wallet }),
		"deployedBy": toParty(ctx, rows, describeParties(r, factories), newFactory,
			func(d *deployment) (uint64, *string, **model.Factory) { return d.ChainID, &d.Factory, &d.DeployedBy }),
	})
}
