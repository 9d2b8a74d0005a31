package app

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"text/tabwriter"
	"time"

	"github.com/opscope/opscope/contracts"
	"github.com/opscope/opscope/ingest"
	"github.com/opscope/opscope/internal/config"
	"github.com/opscope/opscope/internal/rpc"
)

// Check prints what each endpoint can do, and what a run would cost. Its output holds no key.
func (a *App) Check(ctx context.Context) error {
	configured := slices.Clone(a.config.Nodes)
	for i := range a.config.Nodes {
		a.config.Nodes[i].CallsPerDay = 0 // any budget has room for a check, but would spread it over hours
	}
	nodes, err := a.nodes()
	if err != nil {
		return err
	}
	var failures []error
	for i, node := range nodes {
		report, err := ingest.Check(ctx, ingest.CheckRequest{
			Provider: node.Provider, Rate: configured[i].Rate, CallsPerDay: configured[i].CallsPerDay,
			Settings: a.config.Chain,
			Begins:   func(step string) { a.log.Info("checking "+step, "provider", node.Provider.Name) },
		})
		if err == nil && node.ChainID != 0 && node.ChainID != report.ChainID {
			err = fmt.Errorf("the node serves chain %d, not %d: check its URL", report.ChainID, node.ChainID)
		}
		if err != nil {
			failures = append(failures, fmt.Errorf("%s: %w", node.Provider.Name, err))
			continue
		}
		settings := a.config.Chain(report.ChainID)
		failures = append(failures, printReport(a.out, &report, node.Provider, &settings))
	}
	return errors.Join(failures...)
}

func printReport(to io.Writer, report *ingest.Report, provider *rpc.Provider, settings *config.Chain) error {
	out := tabwriter.NewWriter(to, 0, 0, 2, ' ', 0)
	fmt.Fprintf(out, "%s: %s (%d)\n", provider.Name, contracts.ChainName(report.ChainID), report.ChainID)
	printAbilities(out, report)
	printEstimates(out, report, settings)
	printLimits(out, report)
	fmt.Fprintf(out, "  this check\t%d calls; the estimates rest on %d blocks, and those of traces on %d bundles\n",
		report.Calls, report.Sampled, report.Bundles)
	if settings.Scope.RevertedBundles {
		fmt.Fprint(out, "  left out\ta receipt and a trace for each reverted bundle, which no search finds\n")
	}
	if settings.Scope.Authorizations || settings.Scope.Safes {
		fmt.Fprint(out, "  left out\tthe disk for transactions that have no operation\n")
	}
	if provider.Weights.Megabyte > 0 {
		fmt.Fprint(out, "  left out\tthe price of the data received\n")
	}
	printBill(out, report, "calls", func(cost ingest.Cost) float64 { return cost.Calls })
	if provider.Weights.Call > 0 || len(provider.Weights.Methods) > 0 {
		printBill(out, report, "units by your weights", func(cost ingest.Cost) float64 { return cost.Units })
	}
	return out.Flush()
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
	fmt.Fprintf(out, "  batches\t%s\n", describeBatches(report))
	fmt.Fprintf(out, "  block receipts\t%s\n", yesOr(report.BlockReceipts, "each bundle's receipt is asked for"))
	fmt.Fprintf(out, "  traces\t%s\n", describeTraces(report))
	fmt.Fprintf(out, "  Multicall3\t%s\n", yesOr(report.Multicall, "each balance and look-up is a call"))
	fmt.Fprintf(out, "  WebSocket\t%s\n", yesOr(report.WebSocket, "not at this URL"))
}

func describeBatches(report *ingest.Report) string {
	switch {
	case !report.BatchLimited:
		return fmt.Sprintf("at least %d calls; no larger one was tried", report.Batch)
	case report.Batch <= 1:
		return "no: each call is a request"
	}
	return fmt.Sprintf("%d calls; a larger one was refused", report.Batch)
}

func describeTraces(report *ingest.Report) string {
	const loss = "bundles sent through other contracts may lack their calldata"
	oldest, refused := report.Traces.Oldest, report.Traces.Refused
	switch {
	case oldest == nil && refused == nil:
		return "not tried: no transaction was found"
	case oldest == nil:
		return fmt.Sprintf("no, not of block %d: %s", *refused, loss)
	case refused == nil:
		return fmt.Sprintf("yes, back to block %d; no older one was tried", *oldest)
	}
	return fmt.Sprintf("only recent ones, about %d blocks back (of block %d, and not of %d): older %s",
		report.Head-*oldest, *oldest, *refused, loss)
}

func yesOr(yes bool, otherwise string) string {
	if yes {
		return "yes"
	}
	return "no: " + otherwise
}

func printEstimates(out io.Writer, report *ingest.Report, settings *config.Chain) {
	fmt.Fprintf(out, "  wanted\tblocks %d-%d\n", report.From, report.To)
	if report.From < report.NoLogsBelow && settings.Portal == "" {
		fmt.Fprint(
			out, "  warning\tthe node lacks the oldest of them: add --portal or an archive node, or start later\n",
		)
	}
	length := "about " + roughly(report.Backfill.Time)
	if report.FallsBehind() {
		length = "and it would never end"
	}
	fmt.Fprintf(out, "  backfill\t%s, %s\n", describe(report.Backfill), length)
	fmt.Fprintf(out, "  a month at the head\t%s, read every %s\n",
		describe(report.Month), report.Poll.Round(10*time.Millisecond))
}

func printLimits(out io.Writer, report *ingest.Report) {
	for _, limit := range report.Limits {
		verdict := "with new blocks only, and the rest waits"
		if limit.FallsBehind {
			verdict = "no"
		}
		if limit.FallsBehind == report.FallsBehind() {
			fmt.Fprintf(out, "  keeps up\t%s: %s\n    what to do\t%s\n", verdict, limit.Problem, limit.Cure)
		}
	}
	if len(report.Limits) == 0 {
		perSecond := float64(report.Month.Calls) / (ingest.DaysOfMonth * 24 * time.Hour).Seconds()
		fmt.Fprintf(out, "  keeps up\tyes, at %.2f calls a second, if your plan allows for the bill below\n", perSecond)
	}
	if report.Refused > 0 {
		fmt.Fprintf(out, "  refusals\t%d of this check's calls came too fast, so a backfill may take longer\n",
			report.Refused)
	}
}

func printBill(out io.Writer, report *ingest.Report, unit string, amount func(ingest.Cost) float64) {
	fmt.Fprintf(out, "\n  %s\t%13s%13s%13s\n", unit, "at first", "a day", "a month")
	for _, item := range append(slices.Clone(report.Bill), report.Total()) {
		month := amount(item.Month)
		fmt.Fprintf(out, "    %s\t%13.0f%13.0f%13.0f\n", item.Name, amount(item.First), month/ingest.DaysOfMonth, month)
	}
}

func describe(estimate ingest.Estimate) string {
	disk := fmt.Sprintf("%.0f MB", max(1, float64(estimate.DiskBytes)/1e6))
	if estimate.DiskBytes >= 1e9 {
		disk = fmt.Sprintf("%.1f GB", float64(estimate.DiskBytes)/1e9)
	}
	found := fmt.Sprintf("%d operations", estimate.Operations)
	if estimate.OfSafes > 0 {
		found += fmt.Sprintf(" and %d transactions of Safes", estimate.OfSafes)
	}
	return fmt.Sprintf("%d calls for %s in %d blocks, %s of disk", estimate.Calls, found, estimate.Blocks, disk)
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
