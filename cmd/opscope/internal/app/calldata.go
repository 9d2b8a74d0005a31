package app

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/opscope/opscope/ingest"
	"github.com/opscope/opscope/internal/config"
	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/rpc"
	"github.com/opscope/opscope/internal/store/claimstore"
)

const (
	// calldataBatch is how many blocks one pass of the ingester mends, since its plan slows with their number.
	calldataBatch = 1000
	// Blocks that are this close are read as one range, which saves searches and writes.
	calldataGap = 64
)

func describeMissing(missing claimstore.MissingCalldata) string {
	return fmt.Sprintf("%d operations in blocks %d-%d: "+
		"run `opscope verify --repair --rpc URL` with a provider that has their traces, such as an archive node",
		missing.Operations, missing.From, missing.To)
}

// verifyCalldata reports the operations that lack their calldata, after mending them if that is asked for. They
// do not fail the command: what is stored of them is right, and many users have no provider with traces.
func (a *App) verifyCalldata(
	ctx context.Context, db *database, id uint64, nodes []ingest.Node, options VerifyOptions,
) error {
	within := coverage.Range{To: math.MaxInt64}
	if options.Blocks != nil {
		within = *options.Blocks
	}
	history := claimstore.History{DB: db}
	blocks, err := history.BlocksWithoutCalldata(ctx, id, within)
	if err != nil {
		return err
	}
	if before := countMissing(blocks); before > 0 && options.Repair && len(nodes) > 0 {
		fmt.Fprintf(a.out, "  fetching the calldata of %d operations\n", before)
		if err := a.mendCalldata(ctx, db, id, nodes, blocks); err != nil {
			return err
		}
		if blocks, err = history.BlocksWithoutCalldata(ctx, id, within); err != nil {
			return err
		}
	}
	if len(blocks) == 0 {
		fmt.Fprintln(a.out, "  missing calldata: none")
		return nil
	}
	missing := claimstore.MissingCalldata{Operations: countMissing(blocks)}
	missing.From, missing.To = blocks[len(blocks)-1].Number, blocks[0].Number
	fmt.Fprintf(a.out, "  missing calldata: %s\n", describeMissing(missing))
	return nil
}

func countMissing(blocks []claimstore.BlockWithoutCalldata) (operations uint64) {
	for _, block := range blocks {
		operations += block.NoTrace + block.NoTransaction
	}
	return operations
}

func (a *App) mendCalldata(
	ctx context.Context, db *database, id uint64, nodes []ingest.Node, blocks []claimstore.BlockWithoutCalldata,
) error {
	for batch := range slices.Chunk(blocks, calldataBatch) {
		mayTrace := slices.ContainsFunc(nodes, func(n ingest.Node) bool { return n.Provider.Supports(rpc.TraceMethod) })
		var refetch []config.Refetch
		for _, block := range batch {
			last := len(refetch) - 1
			switch {
			case !mayTrace && block.NoTransaction == 0:
			case last >= 0 && refetch[last].From <= block.Number+calldataGap:
				refetch[last].From = block.Number
			default:
				only := coverage.Range{From: block.Number, To: block.Number}
				refetch = append(refetch, config.Refetch{Range: only, OnlyLacking: true})
			}
		}
		if len(refetch) == 0 {
			continue
		}
		if err := a.refetch(ctx, db, id, nodes, refetch); err != nil {
			return err
		}
	}
	return nil
}
