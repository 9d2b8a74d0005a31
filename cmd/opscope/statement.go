package main

import (
	"context"
	"strings"

	"github.com/spf13/cobra"

	"github.com/opscope/opscope/cmd/opscope/internal/app"
	"github.com/opscope/opscope/cmd/opscope/internal/sqlout"
	"github.com/opscope/opscope/internal/config"
)

func statementCommand(settings *config.Config) *cobra.Command {
	var o app.StatementOptions
	c := newCommand(settings, "statement", "Show or close a paymaster's month, or a project's bill",
		func(a *app.App, ctx context.Context) error { return a.Statement(ctx, o) },
		settings.DatabaseFlags)
	c.Flags().StringVar(&o.Paymaster, "paymaster", "", "the paymaster's `address` (default: the spend of all watched ones)")
	c.Flags().StringVar(&o.Project, "project", "", "only the bill of the project with this `name`")
	c.Flags().StringVar(&o.Month, "month", "", "the UTC `month`, such as 2026-11")
	c.Flags().Var(config.ChainIDs(&o.ChainIDs), "chain", "only this chain; may be repeated")
	c.Flags().BoolVar(&o.Partial, "partial", false,
		"print the month even if some of its blocks are missing or not final")
	c.Flags().BoolVar(&o.Close, "close", false, "first freeze the month for all projects, as it is now")
	c.Flags().BoolVar(&o.Reopen, "reopen", false, "let a closed month be drawn up anew; needs --reason")
	c.Flags().StringVar(&o.Reason, "reason", "", "a `text` that says why the month is reopened")
	c.Flags().StringVar(&o.Format, "format", "table", "one of "+strings.Join(sqlout.Formats, ", "))
	c.Flags().StringVar(&o.Section, "section", "",
		"only spend, tokens, deposits, differences or operations (default: a table has all but the last, "+
			"and other formats spend)")
	c.Example = `  opscope statement --paymaster "$PAYMASTER" --month 2026-11
  opscope statement --paymaster "$PAYMASTER" --month 2026-11 --section deposits --format CSV
  opscope statement --month 2026-11 --close
  opscope statement --month 2026-11 --project game --section operations --format CSV`
	return c
}
