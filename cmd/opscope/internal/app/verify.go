package app

import (
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/opscope/opscope/contracts"
	"github.com/opscope/opscope/ingest"
	"github.com/opscope/opscope/internal/config"
	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/queue"
	"github.com/opscope/opscope/internal/rpc"
	"github.com/opscope/opscope/internal/segment"
	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/internal/store/claimstore"
	"github.com/opscope/opscope/internal/verify"
)

// VerifyOptions say what to check.
type VerifyOptions struct {
	ChainIDs []uint64
	Blocks   *coverage.Range // nil: all, of which a provider is asked for samples
	Samples  uint
	Repair   bool
}

// A repair reads this many blocks at most from their receipts, which finds what
// a provider's log search leaves out. Longer ranges are searched again.
const receiptRepairBlocks = 5000

// Verify checks the stored data, and fails if anything is suspect.
func (a *App) Verify(ctx context.Context, options VerifyOptions) error {
	var nodes []ingest.Node
	var err error
	mode := reading
	if options.Repair {
		mode = upgrading
	}
	if options.Repair || len(a.config.Nodes) > 0 {
		if nodes, err = a.identifiedNodes(ctx); err != nil {
			return err
		}
	}
	db, err := a.openDatabase(ctx, mode)
	if err != nil {
		return err
	}
	defer db.close()
	ids, err := chosenChains(ctx, db, options.ChainIDs)
	if err != nil {
		return err
	}
	var suspect error
	for _, id := range ids {
		var own []ingest.Node
		for _, node := range nodes {
			if node.ChainID == id {
				own = append(own, node)
			}
		}
		fmt.Fprintf(a.out, "%s (%d)\n", contracts.ChainName(id), id)
		findings, err := a.check(ctx, db, id, own, options)
		if err == nil && len(findings) > 0 && options.Repair && len(own) > 0 {
			if err = a.repair(ctx, db, id, own, findings); err == nil {
				findings, err = a.check(ctx, db, id, own, options)
			}
		}
		if err == nil {
			err = a.verifyCalldata(ctx, db, id, own, options)
		}
		switch {
		case err != nil:
			return err
		case len(findings) > 0 && options.Repair:
			suspect = errors.New("some ranges are still suspect: repair them from another provider, with --rpc URL")
		case len(findings) > 0:
			suspect = errors.New("some ranges are suspect: fetch them again with `opscope verify --repair --rpc URL`")
		}
	}
	return suspect
}

func (a *App) identifiedNodes(ctx context.Context) ([]ingest.Node, error) {
	nodes, err := a.nodes()
	for i := range nodes {
		if err := nodes[i].Provider.Do(ctx, rpc.ChainID(&nodes[i].ChainID)); err != nil {
			return nil, fmt.Errorf("%s: %w", nodes[i].Provider.Name, err)
		}
	}
	return nodes, err
}

func (a *App) check(
	ctx context.Context, db *database, id uint64, nodes []ingest.Node, options VerifyOptions,
) ([]verify.Finding, error) {
	progress, err := claimstore.NewProgress(db).Read(ctx, id)
	if err != nil {
		return nil, err
	}
	chain := verify.Chain{DB: db, ID: id, Progress: progress, Within: coverage.Range{To: math.MaxInt64}}
	if options.Blocks != nil {
		chain.Within, options.Samples = *options.Blocks, 0
	}
	border, err := store.Dropped(ctx, db)
	if err != nil {
		return nil, err
	}
	if first := border.FirstKept[id]; first > chain.Within.From {
		fmt.Fprintf(a.out, "  not checked: the blocks before %d, which --keep has dropped\n", first)
		if chain.Within.From = first; first > chain.Within.To {
			return nil, nil
		}
	}
	counter := a.screen.Count(a.log, "checking "+contracts.ChainName(id), "rows read")
	findings, err := chain.Stored(countingRows(ctx, counter))
	counter.Stop()
	if err != nil {
		return nil, err
	}
	fmt.Fprintln(a.out, "  checked the coverage, nonces, deposits and receipts")
	if len(nodes) == 0 {
		fmt.Fprintln(a.out, "  not compared with a provider: no --rpc serves this chain")
	}
	for _, node := range nodes {
		block, changed, err := ingest.ChangedFinalBlock(ctx, node.Provider, progress.Spans)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", node.Provider.Name, err)
		}
		if changed {
			reason := node.Provider.Name + " has another hash for this final block, " +
				"so the chain has forked at or below it"
			findings = append(findings, verify.Finding{Range: coverage.Range{From: block, To: block}, Reason: reason})
		}
		differences, blocks, err := a.compare(ctx, &chain, node, int(options.Samples))
		if err != nil {
			return nil, fmt.Errorf("%s: %w", node.Provider.Name, err)
		}
		fmt.Fprintf(a.out, "  compared %d blocks with %s\n", blocks, node.Provider.Name)
		findings = append(findings, differences...)
	}
	const listed = 50
	for _, finding := range findings[:min(listed, len(findings))] {
		fmt.Fprintf(a.out, "  blocks %d-%d: %s\n", finding.From, finding.To, finding.Reason)
	}
	fmt.Fprintf(a.out, "  suspect ranges: %s\n", listRanges(verify.Ranges(findings)))
	return findings, nil
}

func (a *App) compare(
	ctx context.Context, chain *verify.Chain, node ingest.Node, samples int,
) ([]verify.Finding, uint64, error) {
	counter := a.screen.Count(a.log, "comparing with "+node.Provider.Name, "blocks")
	defer counter.Stop()
	search := func(blocks coverage.Range, scope segment.Scope, found func(coverage.Range, []rpc.Log) error) error {
		return ingest.SearchLogs(ctx, node.Provider, blocks, scope, func(part coverage.Range, logs []rpc.Log) error {
			counter.Done.Add(part.Len())
			return found(part, logs)
		})
	}
	return chain.Compare(ctx, search, samples)
}

// repair fetches the suspect ranges again.
func (a *App) repair(
	ctx context.Context, db *database, id uint64, nodes []ingest.Node, findings []verify.Finding,
) error {
	var refetch []config.Refetch
	for _, finding := range findings {
		thorough := finding.Len() <= receiptRepairBlocks && finding.Reason != verify.NotStored
		refetch = append(
			refetch, config.Refetch{Range: finding.Range, FromReceipts: thorough, Deposit: finding.Deposit},
		)
	}
	fmt.Fprintln(a.out, "  fetching them again")
	return a.refetch(ctx, db, id, nodes, refetch)
}

// refetch ingests just some ranges, beside any running ingester.
func (a *App) refetch(
	ctx context.Context, db *database, id uint64, nodes []ingest.Node, refetch []config.Refetch,
) error {
	counter := a.screen.Count(a.log, "fetching again", "blocks")
	defer counter.Stop()
	return a.pipeline(ctx, db, memoryQueues(), func(ctx context.Context, out queue.Producer[*segment.Raw]) error {
		settings := a.config.Chain(id)
		settings.Refetch = refetch
		return (&ingest.Ingester{
			Nodes: nodes, Settings: func(uint64) config.Chain { return settings },
			Progress: claimstore.NewProgress(db).Read, History: claimstore.History{DB: db},
			Out: countingBlocks{out, counter}, Once: true, Log: a.log,
		}).Run(ctx)
	})
}
