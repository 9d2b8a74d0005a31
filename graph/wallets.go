package graph

import (
	"context"
	"slices"

	"github.com/opscope/opscope/graph/internal/model"
)

type walletChain = model.WalletChain

var walletChainFields = fields[walletChain]{
	"chainId":        {"chain_id", func(row *walletChain) any { return &row.ChainID }},
	"operationCount": {"operations", func(row *walletChain) any { return &row.OperationCount }},
	"factory":        {"factory", func(row *walletChain) any { return &row.Factory }},
	"deployedBlock":  {"deployed_block", func(row *walletChain) any { return &row.DeployedBlock }},
	"firstSeen":      {"first_seen", func(row *walletChain) any { return &row.FirstSeen }},
	"lastSeen":       {"last_seen", func(row *walletChain) any { return &row.LastSeen }},
}

func (r *resolver) Wallet(ctx context.Context, address string) (*model.Wallet, error) {
	names := asked(ctx, "chains")
	if !slices.Contains(names, "operationCount") {
		names = append(names, "operationCount")
	}
	s := from("wallets").where("address = ?", text(address))
	chains, err := read(ctx, r.db, s, walletChainFields.columns(names), "ORDER BY chain_id")
	if err != nil {
		return nil, err
	}
	wallet := &model.Wallet{Address: address, Chains: chains}
	for _, chain := range chains {
		wallet.OperationCount += chain.OperationCount
	}
	return wallet, nil
}
