package app

import (
	"context"
	"fmt"
	"io"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"text/tabwriter"
	"time"

	"github.com/opscope/opscope/contracts"
	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/segment"
	"github.com/opscope/opscope/internal/store/claimstore"
	"github.com/opscope/opscope/internal/store/engine"
)

// Status prints what is stored of each chain, and how its ingester is doing.
func (a *App) Status(ctx context.Context) error {
	db, err := a.openDatabase(ctx, reading)
	if err != nil {
		return err
	}
	defer db.close()
	reader := claimstore.NewProgress(db)
	ids, err := reader.ChainIDs(ctx)
	if err != nil {
		return err
	}
	out := tabwriter.NewWriter(a.out, 0, 0, 2, ' ', 0)
	if len(ids) == 0 {
		fmt.Fprintln(out, "No chain has been indexed yet.")
	}
	for _, id := range ids {
		progress, err := reader.Read(ctx, id)
		if err != nil {
			return err
		}
		fmt.Fprintf(out, "%s (%d)\n", contracts.ChainName(id), id)
		printProgress(out, &progress, db.server != nil && db.server.HasNoIngester())
		missing, err := claimstore.History{DB: db}.MissingCalldata(ctx, id)
		if err != nil {
			return err
		}
		if missing.Operations > 0 {
			fmt.Fprintf(out, "  missing calldata\t%s\n", describeMissing(missing))
		}
		outdated, err := claimstore.History{DB: db}.OfOlderDecoders(ctx, id)
		if err != nil {
			return err
		}
		if outdated.Count > 0 {
			const line = "  older decoder\t%d blocks between %d and %d: " +
				"run `opscope redecode` to bring them up to date\n"
			fmt.Fprintf(out, line, outdated.Count, outdated.From, outdated.To)
		}
	}
	if err := printDisk(ctx, out, db); err != nil {
		return err
	}
	if db.server != nil {
		a.printAttaching(out, db.server)
	}
	return out.Flush()
}

// printAttaching names the password's file, since this output gets pasted into bug reports.
func (a *App) printAttaching(out io.Writer, server *engine.Server) {
	file := filepath.Join(a.config.Data, engine.ReaderPasswordFile)
	fmt.Fprintf(out, `
While opscope runs, any ClickHouse client can read the database "opscope" on 127.0.0.1, as "analyst".
  password	in %[1]s
  Grafana, Metabase	HTTP port %[2]d (fix it with --sql-http-port)
  clickhouse-client	clickhouse-client --port %[3]d --database opscope --user analyst --password "$(cat %[1]q)"
`, file, server.HTTPPort, server.TCPPort)
}

// printProgress believes a recent report, unless its ingester is known to have ended.
func printProgress(out io.Writer, progress *coverage.Progress, ended bool) {
	fmt.Fprintf(out, "  stored\t%s\n  holes\t%s\n", listRanges(progress.Stored()), listRanges(progress.Holes()))
	status := progress.Status
	if status == nil {
		return
	}
	if skipped := coverage.Without(progress.Skipped(), progress.Stored()); len(skipped) > 0 {
		fmt.Fprintf(out, "  never asked for\t%s\n", listRanges(skipped))
	}
	printTroubles(out, "unavailable", progress.Unavailable())
	printTroubles(out, "suspect", status.Suspect)
	fmt.Fprintf(
		out, "  head\t%d (final up to %d), reported %s\n", progress.Head(), status.Final, ago(status.ReportedAt),
	)
	if stall := coverage.Stall(status, time.UnixMilli(status.ReportedAt)); stall > 0 {
		fmt.Fprintf(
			out, "  stopped\tthe head was %s old then: check the node, or add another\n", stall.Round(time.Second),
		)
	}
	isStale := ended || time.Since(time.UnixMilli(status.ReportedAt)) > coverage.StaleAfter
	if isStale {
		fmt.Fprint(out, "  ingester\thas ended or is stuck: start `opscope run`, or see its log\n")
	}
	printLag(out, progress, ended)
	if status.Lookups != nil {
		printWaiting(out, "wallet", status.Lookups.Wallets)
		printWaiting(out, "token", status.Lookups.Tokens)
	}
	if reorg := status.LastReorg; reorg != nil {
		fmt.Fprintf(out, "  last reorg\tblocks %d-%d, %s\n", reorg.From, reorg.To, ago(reorg.At))
	} else {
		fmt.Fprint(out, "  last reorg\tnone\n")
	}
	for _, provider := range status.Providers {
		health := "healthy"
		if !provider.Healthy {
			health = "failing"
		}
		if isStale {
			health = "unknown"
		}
		if provider.LastError != "" {
			health += fmt.Sprintf("; last error %s: %s", ago(provider.LastErrorAt), provider.LastError)
		}
		fmt.Fprintf(out, "  provider\t%s: %s\n", provider.Name, health)
		printCalls(out, &provider, len(status.Paymasters) > 0)
	}
}

func printLag(out io.Writer, progress *coverage.Progress, ended bool) {
	status := progress.Status
	indexed, ok := progress.IndexedBlock()
	lag := progress.Head() - indexed
	if !ok && status.Start > status.Head {
		return
	}
	if !ok {
		lag = progress.Head() - status.Start + 1
	}
	if seenAt := coverage.HeadSeenAt(status, time.Now()); ended || time.Since(seenAt) > coverage.StaleAfter {
		fmt.Fprintf(out, "  lag\tunknown: the head was last seen %s, and %d of the blocks up to it are not indexed\n",
			ago(seenAt.UnixMilli()), lag)
		return
	}
	fmt.Fprintf(out, "  lag\t%d blocks\n", lag)
}

func printWaiting(out io.Writer, kind string, waiting segment.Waiting) {
	if waiting.Count == 0 {
		return
	}
	pace := fmt.Sprintf("at the default pace: --%s-lookups N hurries them, to N a second", kind)
	if waiting.PerSecond > 0 {
		pace = fmt.Sprintf("at %g a second: a higher --%s-lookups hurries them", waiting.PerSecond, kind)
	}
	length := time.Duration(min(max(1, waiting.Seconds), 1e9)) * time.Second
	fmt.Fprintf(out, "  %s look-ups\t%d waiting, about %s %s\n", kind, waiting.Count, roughly(length), pace)
}

func printCalls(out io.Writer, provider *segment.ProviderStatus, onlyMine bool) {
	var total uint64
	var methods []string
	for _, method := range slices.Sorted(maps.Keys(provider.Calls)) {
		total += provider.Calls[method]
		methods = append(methods, fmt.Sprintf("%s %d", method, provider.Calls[method]))
	}
	if total > 0 {
		fmt.Fprintf(out, "    calls\t%d since the ingester started: %s\n", total, strings.Join(methods, ", "))
	}
	switch {
	case provider.BudgetShort:
		cure := "raise the budget"
		if !onlyMine {
			cure += ", or add --only-mine"
		}
		fmt.Fprintf(out, "    budget\t%d calls a day, too few to follow the head: %s\n", provider.CallsPerDay, cure)
	case provider.CallsPerDay > 0:
		fmt.Fprintf(out, "    budget\t%d calls a day\n", provider.CallsPerDay)
	}
}

func printTroubles(out io.Writer, title string, troubles []segment.Trouble) {
	const most = 10
	for _, trouble := range troubles[:min(most, len(troubles))] {
		fmt.Fprintf(out, "  %s\t%d-%d: %s\n", title, trouble.From, trouble.To, trouble.Reason)
	}
	if len(troubles) > most {
		fmt.Fprintf(out, "  %s\tand %d more ranges\n", title, len(troubles)-most)
	}
}

func listRanges(ranges []coverage.Range) string {
	const most = 20
	var parts []string
	for _, r := range ranges[:min(most, len(ranges))] {
		parts = append(parts, fmt.Sprintf("%d-%d", r.From, r.To))
	}
	if len(ranges) > most {
		parts = append(parts, fmt.Sprintf("and %d more", len(ranges)-most))
	}
	if len(parts) == 0 {
		return "none"
	}
	return strings.Join(parts, ", ")
}

func ago(milli int64) string {
	return time.Since(time.UnixMilli(milli)).Round(time.Second).String() + " ago"
}
