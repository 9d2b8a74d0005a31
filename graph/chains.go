package graph

import (
	"context"

	"github.com/opscope/opscope/contracts"
	"github.com/opscope/opscope/graph/internal/model"
)

func (r *resolver) Chains(ctx context.Context) ([]*model.Chain, error) {
	ids, err := r.progress.ChainIDs(ctx)
	if err != nil {
		return nil, err
	}
	chains := make([]*model.Chain, len(ids))
	for i, id := range ids {
		progress, err := r.progress.Read(ctx, id)
		if err != nil {
			return nil, err
		}
		chain := &model.Chain{ID: id, HeadBlock: progress.Head()}
		if block, ok := progress.IndexedBlock(); ok {
			chain.IndexedBlock = &block
		}
		if known, ok := contracts.ChainByID(id); ok {
			chain.Name, chain.Coin = &known.Name, &known.Coin
		}
		chains[i] = chain
	}
	return chains, nil
}
