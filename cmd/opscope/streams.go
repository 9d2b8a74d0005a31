package main

import (
	"context"
	"errors"

	"github.com/spf13/cobra"

	"github.com/opscope/opscope/cmd/opscope/internal/app"
	"github.com/opscope/opscope/internal/config"
)

func streamsCommand(settings *config.Config) *cobra.Command {
	streams := newCommand(settings, "streams", "Show how far each stream has come", (*app.App).Streams,
		settings.DatabaseFlags)
	var name, to string
	var chain uint64
	move := newCommand(settings, "move NAME", "Have a stream go on from another place, also while it runs",
		func(a *app.App, ctx context.Context) error { return a.MoveStream(ctx, name, chain, to) },
		settings.DatabaseFlags)
	move.Flags().StringVar(&to, "to", "", "the `place`: earliest, now, a date, an age such as 2h, or with --chain a block")
	move.Flags().Uint64Var(&chain, "chain", 0, "move it only on the chain with this `id`")
	move.Example = "  opscope streams move backend --to 2h\n" +
		"  opscope streams move backend --chain 8453 --to 31000000"
	move.Args = func(_ *cobra.Command, args []string) error {
		if len(args) != 1 || to == "" {
			return errors.New("name one stream and a place: opscope streams move backend --to earliest")
		}
		name = args[0]
		return nil
	}
	streams.AddCommand(move)
	return streams
}
