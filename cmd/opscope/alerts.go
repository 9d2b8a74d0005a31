package main

import (
	"context"
	"errors"

	"github.com/spf13/cobra"

	"github.com/opscope/opscope/cmd/opscope/internal/app"
	"github.com/opscope/opscope/internal/config"
)

func alertsCommand(settings *config.Config) *cobra.Command {
	alerts := &cobra.Command{Use: "alerts", Short: "Try the alert channels, and silence alerts"}
	alerts.AddCommand(
		newCommand(settings, "test", "Send a sample alert to every channel", (*app.App).TestAlerts, settings.WatchFlags),
		silenceCommand(settings),
		newCommand(settings, "silences", "List the silences that hold", (*app.App).Silences, settings.DatabaseFlags),
		unsilenceCommand(settings))
	return alerts
}

func silenceCommand(settings *config.Config) *cobra.Command {
	var o app.SilenceOptions
	c := newCommand(settings, "silence", "Hold back the alerts that match all that is named, for a time",
		func(a *app.App, ctx context.Context) error { return a.Silence(ctx, o) }, settings.DatabaseFlags)
	c.Flags().StringVar(&o.Kind, "kind", "", "only alerts of this `kind`, such as low-balance")
	c.Flags().StringVar(&o.Paymaster, "paymaster", "", "only those on the paymaster at this `address`")
	c.Flags().StringVar(&o.Project, "project", "", "only those on the project with this `name`")
	c.Flags().Uint64Var(&o.ChainID, "chain", 0, "only those on the chain with this `id`")
	c.Flags().StringVar(&o.For, "for", "", "how long, as a `time` such as 2h or 3d, of up to 90d")
	c.Flags().StringVar(&o.Comment, "comment", "", "a `text` that says why")
	c.Example = `  opscope alerts silence --kind low-balance --paymaster "$PAYMASTER" --for 2h --comment 'top-up under way'`
	return c
}

func unsilenceCommand(settings *config.Config) *cobra.Command {
	var id string
	c := newCommand(settings, "unsilence ID", "End a silence now",
		func(a *app.App, ctx context.Context) error { return a.Unsilence(ctx, id) }, settings.DatabaseFlags)
	c.Args = func(_ *cobra.Command, args []string) error {
		if len(args) != 1 {
			return errors.New("name one silence by its id, which `opscope alerts silences` shows")
		}
		id = args[0]
		return nil
	}
	return c
}
