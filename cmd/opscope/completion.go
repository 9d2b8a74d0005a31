package main

import (
	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/opscope/opscope/cmd/opscope/internal/sqlout"
	"github.com/opscope/opscope/cmd/opscope/internal/statementout"
)

var flagChoices = map[string][]string{
	"format":     sqlout.Formats,
	"section":    statementout.Sections,
	"log-format": {"text", "json"},
	"kafka-sasl": {"plain", "scram-sha-256", "scram-sha-512", "oauthbearer", "aws-msk-iam"},
}

// completeFlags tells the shell what each flag takes. Left alone, it offers files for all.
func completeFlags(c *cobra.Command) {
	c.Flags().VisitAll(func(flag *pflag.Flag) {
		directive := cobra.ShellCompDirectiveNoFileComp
		kind, _ := pflag.UnquoteUsage(flag)
		switch kind {
		case "file", "name=FILE":
			directive = cobra.ShellCompDirectiveDefault
		case "folder":
			directive = cobra.ShellCompDirectiveFilterDirs
		}
		// Commands share flags, and the only error is that this one is registered already.
		_ = c.RegisterFlagCompletionFunc(flag.Name, cobra.FixedCompletions(flagChoices[flag.Name], directive))
	})
	if c.Runnable() {
		c.ValidArgsFunction = cobra.NoFileCompletions
	}
	for _, child := range c.Commands() {
		completeFlags(child)
	}
}
