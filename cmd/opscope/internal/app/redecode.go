package app

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/opscope/opscope/cmd/opscope/internal/redecode"
	"github.com/opscope/opscope/contracts"
	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/queue"
	"github.com/opscope/opscope/internal/segment"
	"github.com/opscope/opscope/internal/store/claimstore"
)

// Redecode decodes the stored history of some chains, or all, again. It writes
// to the database itself, beside any other sinks.
func (a *App) Redecode(ctx context.Context, chainIDs []uint64) error {
	db, err := a.openDatabase(ctx, upgrading)
	if err != nil {
		return err
	}
	defer db.close()
	if chainIDs, err = chosenChains(ctx, db, chainIDs); err != nil {
		return err
	}
	if err := a.checkOwnContracts(ctx, db, chainIDs); err != nil {
		return err
	}
	a.config.KeepRaw = true // or this run would drop what it reads
	var incomplete error
	err = a.pipeline(ctx, db, memoryQueues(), func(ctx context.Context, out queue.Producer[*segment.Raw]) error {
		for _, id := range chainIDs {
			result, err := a.redecodeChain(ctx, db, id, out)
			if err != nil {
				return err
			}
			fmt.Fprintf(a.out, "%s (%d): %d blocks decoded again\n", contracts.ChainName(id), id, result.Blocks)
			if result.FirstKept > 0 {
				const note = "  left as they were: the blocks before %d, which are older than what is kept\n"
				fmt.Fprintf(a.out, note, result.FirstKept)
			}
			if len(result.Skipped) > 0 {
				fmt.Fprintf(a.out, "  left as they were: %s\n", listRanges(result.Skipped))
				incomplete = errors.New(
					"some ranges were stored without their raw blocks (--keep-raw=false): " +
						"index them into a new database to decode them again",
				)
			}
		}
		return nil
	})
	return errors.Join(err, incomplete)
}

func (a *App) redecodeChain(
	ctx context.Context, db *database, id uint64, out queue.Producer[*segment.Raw],
) (redecode.Result, error) {
	progress, err := claimstore.NewProgress(db).Read(ctx, id)
	if err != nil {
		return redecode.Result{}, err
	}
	counter := a.screen.Count(a.log, "decoding "+contracts.ChainName(id)+" again", "blocks")
	defer counter.Stop()
	for _, stored := range progress.Stored() {
		counter.Total.Add(stored.Len())
	}
	return redecode.Chain(ctx, db, id, coverage.Range{To: math.MaxInt64}, countingBlocks{out, counter})
}

// checkOwnContracts keeps a new decoding from erasing what the user's ABIs have named, just because they are left out.
func (a *App) checkOwnContracts(ctx context.Context, db *database, chainIDs []uint64) error {
	if a.config.Gives("abis") || a.config.Gives("account_calls") {
		return nil
	}
	chains, err := claimstore.NewProgress(db).ReadAll(ctx, chainIDs)
	for _, progress := range chains {
		if progress.Status != nil && progress.Status.OwnContracts {
			return errors.New("the stored blocks were decoded with your own ABIs or account_calls: " +
				"give the same --abis or --config, or --abis none to decode without them")
		}
	}
	return err
}

// chosenChains checks a choice of chains. No choice means all that are stored.
func chosenChains(ctx context.Context, db *database, chosen []uint64) ([]uint64, error) {
	stored, err := claimstore.NewProgress(db).ChainIDs(ctx)
	if err != nil || len(chosen) == 0 {
		return stored, err
	}
	for _, id := range chosen {
		if !slices.Contains(stored, id) {
			return nil, fmt.Errorf("chain %d is not stored: choose from %v", id, stored)
		}
	}
	return chosen, nil
}
