package app

import (
	"context"
	"errors"
	"fmt"
	"io"
	"text/tabwriter"
	"time"

	"github.com/opscope/opscope/contracts"
	"github.com/opscope/opscope/ingest"
	"github.com/opscope/opscope/internal/rpc"
)

// Check prints what each endpoint can do, and what a run would cost. Its output holds no key.
func (a *App) Check(ctx context.Context) error {
	nodes, err := a.nodes()
	if err != nil {
		return err
	}
	out := tabwriter.NewWriter(a.out, 0, 0, 2, ' ', 0)
	var failures []error
	for _, node := range nodes {
		report, err := ingest.Check(ctx, node.Provider, a.config.Chain)
		if err == nil && node.ChainID != 0 && node.ChainID != report.ChainID {
			err = fmt.Errorf("the node serves chain %d, not %d: check its URL", report.ChainID, node.ChainID)
		}
		if err != nil {
			failures = append(failures, fmt.Errorf("%s: %w", node.Provider.Name, err))
			continue
		}
		fmt.Fprintf(out, "%s: %s (%d)\n", node.Provider.Name, contracts.ChainName(report.ChainID), report.ChainID)
		printAbilities(out, &report)
		printEstimates(out, &report, node.Provider)
	}
	return errors.Join(out.Flush(), errors.Join(failures...))
}

func printAbilities(out io.Writer, report *ingest.Report) {
	if report.Client != "" {
		fmt.Fprintf(out, "  software\t%s\n", report.Client)
	}
	fmt.Fprintf(out, "  head\t%d, %s old; a block every %s\n",
		report.Head, report.HeadAge.Round(time.Second), report.BlockTime.Round(10*time.Millisecond))
	finality := "not reported, so blocks count as final when they are 1,024 deep"
	if report.Finalized != nil {
		finality = fmt.Sprintf("%d blocks behind the head", report.Head-min(report.Head, *report.Finalized))
	}
	fmt.Fprintf(out, "  finality\t%s\n", finality)
	switch {
	case report.OldestLogs == 0:
		fmt.Fprint(out, "  oldest logs\tall of them\n")
	case report.NoLogsBelow < report.OldestLogs:
		fmt.Fprintf(out, "  oldest logs\tfrom a block between %d and %d\n", report.NoLogsBelow, report.OldestLogs)
	default:
		fmt.Fprintf(out, "  oldest logs\tfrom block %d\n", report.OldestLogs)
	}
	fmt.Fprintf(out, "  widest range\tat least %d blocks\n", report.WidestRange)
	fmt.Fprintf(out, "  block receipts\t%s\n", yesOr(report.BlockReceipts, "each bundle's receipt is asked for"))
	fmt.Fprintf(out, "  traces\t%s\n", describeTraces(report.Traces))
	fmt.Fprintf(out, "  Multicall3\t%s\n", yesOr(report.Multicall, "each balance and look-up is a call"))
	fmt.Fprintf(out, "  WebSocket\t%s\n", yesOr(report.WebSocket, "not at this URL"))
}

func describeTraces(tried []ingest.TriedTrace) string {
	const loss = "bundles sent through other contracts may lack their calldata"
	switch {
	case len(tried) == 0:
		return "not tried: no transaction was found"
	case !tried[0].Given:
		return fmt.Sprintf("no, not of block %d: %s", tried[0].Block, loss)
	case len(tried) == 1:
		return fmt.Sprintf("yes, of block %d; no older one was tried", tried[0].Block)
	case !tried[1].Given:
		return fmt.Sprintf("only recent ones, of block %d and not of %d: older %s",
			tried[0].Block, tried[1].Block, loss)
	}
	return fmt.Sprintf("yes, of blocks %d and %d", tried[1].Block, tried[0].Block)
}

func yesOr(yes bool, otherwise string) string {
	if yes {
		return "yes"
	}
	return "no: " + otherwise
}

func printEstimates(out io.Writer, report *ingest.Report, provider *rpc.Provider) {
	fmt.Fprintf(out, "  wanted\tblocks %d-%d\n", report.From, report.To)
	if report.From < report.NoLogsBelow {
		fmt.Fprint(
			out, "  warning\tthe node lacks the oldest of them: add --portal or an archive node, or start later\n",
		)
	}
	fmt.Fprintf(out, "  backfill\t%s, about %s\n", describe(report.Backfill), roughly(report.Backfill.Time))
	fmt.Fprintf(out, "  a month at the head\t%s\n", describe(report.Month))
	if budget := provider.CallsPerDay(); budget > 0 && report.Month.Calls > 30*budget {
		fmt.Fprintf(
			out,
			"  warning\tthe head needs about %d calls a day, and the budget has %d: raise it, or add --only-mine\n",
			report.Month.Calls/30,
			budget,
		)
	}
	fmt.Fprintf(
		out,
		"  this check\t%d calls; the estimates rest on %d blocks, and leave out traces and wallet look-ups\n",
		report.Calls,
		report.Sampled,
	)
}

func describe(estimate ingest.Estimate) string {
	units := ""
	if uint64(estimate.Units) != estimate.Calls {
		units = fmt.Sprintf(" (%.0f units by your weights)", estimate.Units)
	}
	disk := fmt.Sprintf("%.0f MB", max(1, float64(estimate.DiskBytes)/1e6))
	if estimate.DiskBytes >= 1e9 {
		disk = fmt.Sprintf("%.1f GB", float64(estimate.DiskBytes)/1e9)
	}
	return fmt.Sprintf(
		"%d calls%s for %d operations in %d blocks, %s of disk",
		estimate.Calls,
		units,
		estimate.Operations,
		estimate.Blocks,
		disk,
	)
}

func roughly(length time.Duration) string {
	switch {
	case length >= 48*time.Hour:
		return fmt.Sprintf("%.0f days", length.Hours()/24)
	case length >= 2*time.Hour:
		return fmt.Sprintf("%.0f hours", length.Hours())
	case length >= 2*time.Minute:
		return fmt.Sprintf("%.0f minutes", length.Minutes())
	}
	return length.Round(time.Second).String()
}
