package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"runtime/debug"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
	"golang.org/x/term"

	"github.com/opscope/opscope/cmd/opscope/internal/app"
	"github.com/opscope/opscope/cmd/opscope/internal/sqlout"
	"github.com/opscope/opscope/internal/config"
	"github.com/opscope/opscope/internal/queue/kafka"
	"github.com/opscope/opscope/schema"
	"github.com/opscope/opscope/watch"
)

// version is set by the Makefile.
var version string

func rootCommand() *cobra.Command {
	settings := config.New()
	root := &cobra.Command{
		Use:   "opscope",
		Short: "An indexer and analytics pipeline for ERC-4337",
		Long: "opscope indexes ERC-4337 operations into ClickHouse, and answers in GraphQL and SQL.\n\n" +
			"A setting such as --from-block is also a variable (OPSCOPE_FROM_BLOCK) and a key of the\n" +
			"--config file (from_block). Thresholds, caps, projects and settings for one chain are only in\n" +
			"that file. A command's own options, such as --format and --repair, are only flags.",
		SilenceUsage: true, SilenceErrors: true,
	}
	root.SetFlagErrorFunc(func(c *cobra.Command, err error) error {
		return fmt.Errorf("%w; see `%s --help`", err, c.CommandPath())
	})
	cobra.EnableCommandSorting = false
	root.AddCommand(
		runCommand(settings),
		checkCommand(settings),
		newCommand(settings, "ingest", "Role: read blocks from nodes, and send them to Kafka", (*app.App).Ingest,
			settings.IngestFlags, settings.KafkaFlags, settings.DatabaseFlags, settings.ListenFlags),
		newCommand(settings, "decode", "Role: decode the blocks in Kafka into rows", (*app.App).Decode,
			settings.DecodeFlags, settings.KafkaFlags, settings.ListenFlags),
		newCommand(settings, "sink", "Role: write the decoded rows to ClickHouse", (*app.App).Sink,
			settings.KafkaFlags, settings.DatabaseFlags, settings.KeepFlags, settings.ListenFlags),
		newCommand(settings, "watch", "Role: check nonces and deposits, and send alerts", (*app.App).Watch,
			settings.WatchFlags, settings.DatabaseFlags, settings.ListenFlags),
		newCommand(settings, "gate", "Role: answer whether an operation may be sponsored", (*app.App).Gate,
			settings.GateFlags, settings.DatabaseFlags, settings.DecodeFlags, settings.ListenFlags),
		newCommand(settings, "serve", "Role: answer queries; needs no Kafka and no node", (*app.App).Serve,
			settings.DatabaseFlags, settings.ListenFlags, settings.APIFlags),
		sqlCommand(settings),
		paymastersCommand(settings),
		statementCommand(settings),
		alertsCommand(settings),
		streamsCommand(settings),
		configCommand(settings),
		verifyCommand(settings),
		redecodeCommand(settings),
		folderCommand(settings, "backup DIR", "Save the embedded server's data, also while opscope runs",
			(*app.App).Backup),
		folderCommand(settings, "restore DIR", "Fill a new data folder from a backup", (*app.App).Restore),
		newCommand(settings, "status", "Show each chain's stored blocks, lag and providers", (*app.App).Status,
			settings.DatabaseFlags),
		&cobra.Command{Use: "version", Short: "Show the version", Args: noArguments, Run: printVersion})
	completeFlags(root)
	return root
}

// newCommand makes a command that takes those groups of flags, and loads the settings before it runs.
func newCommand(
	settings *config.Config, use, short string, run func(*app.App, context.Context) error, groups ...*pflag.FlagSet,
) *cobra.Command {
	c := &cobra.Command{Use: use, Short: short, Args: noArguments, RunE: func(c *cobra.Command, _ []string) error {
		if err := settings.Load(); err != nil {
			return err
		}
		if err := watch.CheckSettings(settings.Channels, settings.Streams); err != nil {
			return err
		}
		a := app.New(settings)
		ctx, stop := a.UntilHangUp(c.Context())
		defer stop()
		return run(a, ctx)
	}}
	c.Flags().SortFlags = false
	for _, group := range append(groups, settings.GeneralFlags) {
		c.Flags().AddFlagSet(group)
	}
	return c
}

func runCommand(settings *config.Config) *cobra.Command {
	run := newCommand(settings, "run", "Index chains, send alerts, and serve the dashboard and API", (*app.App).Run,
		settings.IngestFlags, settings.DatabaseFlags, settings.ListenFlags, settings.APIFlags,
		settings.DecodeFlags, settings.KeepFlags, settings.RunFlags, settings.WatchFlags, settings.GateFlags,
		settings.KafkaFlags)
	run.Example = `  opscope run --rpc https://node.example/KEY
  opscope run --rpc "$BASE" --rpc "$ARBITRUM" --from-block 7d
  opscope run --config opscope.yaml --once`
	return run
}

func checkCommand(settings *config.Config) *cobra.Command {
	check := newCommand(settings, "check", "Show what an endpoint can do, and what a run would cost", (*app.App).Check,
		settings.IngestFlags)
	check.Example = `  opscope check --rpc https://node.example/KEY --from-block 30d`
	runOnly := []*pflag.FlagSet{
		settings.DatabaseFlags, settings.ListenFlags, settings.APIFlags, settings.GateFlags,
		settings.DecodeFlags, settings.KeepFlags, settings.RunFlags, settings.WatchFlags, settings.KafkaFlags,
	}
	for _, group := range runOnly {
		acceptHidden(check, group) // so that a run's command line can be tried as it is
	}
	return check
}

func sqlCommand(settings *config.Config) *cobra.Command {
	var options app.SQLOptions
	var file string
	sql := newCommand(settings, "sql [QUERY]", "Query the views, whether or not opscope is running",
		func(a *app.App, ctx context.Context) error { return a.SQL(ctx, options) },
		settings.DatabaseFlags)
	sql.Flags().StringVar(&options.Format, "format", "table", "one of "+strings.Join(sqlout.Formats, ", "))
	sql.Flags().StringVarP(&file, "file", "f", "-", "read the query from this `file`, or from standard input")
	sql.Flags().StringArrayVar(&options.Parameters, "param", nil,
		"`name=value` for the query's {name:Type}; may be repeated")
	sql.Flags().StringArrayVar(&options.Tables, "table", nil,
		"`name=FILE` makes a CSV or Parquet file of up to 64 MiB a table of the query; may be repeated")
	sql.Example = `  opscope sql 'SELECT * FROM paymasters ORDER BY spend DESC LIMIT 10'
  opscope sql --file report.sql --format Parquet > report.parquet
  opscope sql --param who=0x… 'SELECT count() FROM user_operations WHERE sender = {who:String}'
  opscope sql --table mine=users.csv 'SELECT * FROM user_operations JOIN mine ON sender = mine.address'`
	sql.Args = func(c *cobra.Command, args []string) (err error) {
		inline := len(args) == 1 && args[0] != "-"
		wouldWaitForTyping := file == "-" && term.IsTerminal(int(os.Stdin.Fd()))
		switch {
		case inline && !c.Flags().Changed("file"):
			options.Query = args[0]
		case len(args) > 1 || inline || wouldWaitForTyping:
			err = errors.New(
				"give one query, in quotes or with --file: opscope sql 'SELECT count() FROM user_operations'",
			)
		default:
			options.Query, err = app.ReadQuery(file)
		}
		return err
	}
	return sql
}

// folderCommand makes a command of the database that takes one folder.
func folderCommand(
	settings *config.Config, use, short string, run func(*app.App, context.Context, string) error,
) *cobra.Command {
	var folder string
	command := newCommand(settings, use, short,
		func(a *app.App, ctx context.Context) error { return run(a, ctx, folder) }, settings.DatabaseFlags)
	command.Args = func(c *cobra.Command, args []string) error {
		if len(args) != 1 || args[0] == "" {
			return fmt.Errorf("name one folder: %s backups/monday", c.CommandPath())
		}
		folder = args[0]
		return nil
	}
	return command
}

func redecodeCommand(settings *config.Config) *cobra.Command {
	var chains []uint64
	redecode := newCommand(settings, "redecode", "Decode stored history again, without asking a node",
		func(a *app.App, ctx context.Context) error { return a.Redecode(ctx, chains) },
		settings.DatabaseFlags, settings.DecodeFlags)
	redecode.Flags().Var(config.ChainIDs(&chains), "chain", "only this chain; may be repeated")
	return redecode
}

func paymastersCommand(settings *config.Config) *cobra.Command {
	var chains []uint64
	var days float64
	var format string
	paymasters := newCommand(settings, "paymasters", "Show each deposit's balance, daily spend and days left",
		func(a *app.App, ctx context.Context) error { return a.Paymasters(ctx, chains, days, format) },
		settings.DatabaseFlags)
	paymasters.Flags().Var(config.ChainIDs(&chains), "chain", "only this chain; may be repeated")
	paymasters.Flags().AddFlag(settings.WatchFlags.Lookup("watch"))
	paymasters.Flags().Float64Var(&days, "days", 30, "show the top-up needed to last this many days")
	paymasters.Flags().StringVar(&format, "format", "table", "one of "+strings.Join(sqlout.Formats, ", "))
	return paymasters
}

func configCommand(settings *config.Config) *cobra.Command {
	check := newCommand(settings, "check [FILE]", "Try a config file, and the files that it names, without running it",
		(*app.App).CheckConfig)
	check.Args = func(c *cobra.Command, args []string) error {
		if len(args) == 1 {
			return c.Flags().Set("config", args[0])
		}
		return cobra.MaximumNArgs(1)(c, args)
	}
	group := &cobra.Command{Use: "config", Short: "Try a config file"}
	group.AddCommand(check)
	return group
}

func verifyCommand(settings *config.Config) *cobra.Command {
	var checks app.VerifyOptions
	verify := newCommand(settings, "verify", "Check the stored data for missing or wrong rows, and repair it",
		func(a *app.App, ctx context.Context) error { return a.Verify(ctx, checks) },
		settings.DatabaseFlags, settings.DecodeFlags)
	verify.Flags().AddFlag(settings.IngestFlags.Lookup("rpc"))
	verify.Flags().BoolVar(&checks.Repair, "repair", false, "fetch the blocks that fail a check again")
	verify.Flags().Var(config.ChainIDs(&checks.ChainIDs), "chain", "only this chain; may be repeated")
	verify.Flags().Var(config.BlockRange(&checks.Blocks), "blocks",
		"check only these blocks, as in 1000-2000; with --rpc, all of them are compared with the node")
	verify.Flags().UintVar(&checks.Samples, "samples", 20,
		"how many random samples of 1,000 blocks to compare with the node; 0 compares all blocks")
	return verify
}

func acceptHidden(c *cobra.Command, group *pflag.FlagSet) {
	group.VisitAll(func(flag *pflag.Flag) {
		if c.Flags().Lookup(flag.Name) == nil {
			hidden := *flag
			hidden.Hidden = true
			c.Flags().AddFlag(&hidden)
		}
	})
}

// noArguments does not quote the stray word, which may be a URL with its key.
func noArguments(c *cobra.Command, args []string) error {
	if len(args) > 0 {
		return fmt.Errorf("%s takes only flags, such as --rpc URL; see `%[1]s --help`", c.CommandPath())
	}
	return nil
}

func printVersion(c *cobra.Command, _ []string) {
	if info, ok := debug.ReadBuildInfo(); ok && version == "" {
		version = info.Main.Version
	}
	fmt.Fprintf(c.OutOrStdout(), "opscope %s (database format %d, message format %d)\n",
		version, schema.Format(), kafka.Format)
}
