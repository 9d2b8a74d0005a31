package config

import (
	"strconv"

	"github.com/spf13/pflag"
)

// SQLPage is the settings of the dashboard's SQL editor.
type SQLPage struct {
	Wanted *bool  // nil: on if it can be
	DSN    string // of a read-only user on an outside server
}

func (p *SQLPage) addFlags(flags *pflag.FlagSet) {
	const usage = "offer the SQL page to those with an --sql-key or the printed link; =false turns it off for all"
	flags.VarPF(optionalBool{&p.Wanted}, "sql-page", "", usage).NoOptDefVal = "true"
	flags.StringVar(&p.DSN, "sql-clickhouse", "",
		"with --clickhouse, the `DSN` of a read-only user for the SQL page; better given as OPSCOPE_SQL_CLICKHOUSE")
}

// optionalBool is a flag that tells false from not given.
type optionalBool struct{ target **bool }

func (optionalBool) Type() string     { return "bool" }
func (optionalBool) IsBoolFlag() bool { return true }

func (b optionalBool) String() string {
	if *b.target == nil {
		return ""
	}
	return strconv.FormatBool(**b.target)
}

func (b optionalBool) Set(text string) error {
	value, err := strconv.ParseBool(text)
	*b.target = &value
	return err
}
