package app

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"strings"
	"unicode"

	"github.com/ClickHouse/clickhouse-go/v2"
	"golang.org/x/term"

	"github.com/opscope/opscope/cmd/opscope/internal/sqlout"
	"github.com/opscope/opscope/cmd/opscope/internal/sqltable"
	"github.com/opscope/opscope/internal/store/analyst"
	"github.com/opscope/opscope/internal/textfile"
)

// SQLOptions are those of `opscope sql`. Parameters are name=value, and tables name=FILE.
type SQLOptions struct {
	Query, Format      string
	Parameters, Tables []string
}

// SQL prints a query's result. It cannot change anything.
func (a *App) SQL(ctx context.Context, o SQLOptions) error {
	if err := checkFormat(o.Format); err != nil {
		return err
	}
	_, lowered, err := analyst.PrepareUserSQL(o.Query)
	if err != nil {
		return err
	}
	if lowered {
		fmt.Fprintln(
			a.screen, "The query's addresses and hashes are taken as text in lower case, as the views hold them.",
		)
	}
	values, err := analyst.Parameters(o.Query, o.Parameters)
	if err != nil {
		return err
	}
	tables, err := sqltable.Load(o.Tables)
	if err != nil {
		return err
	}
	db, err := a.openDatabase(ctx, reading)
	if err != nil {
		return err
	}
	defer db.close()
	for _, table := range tables {
		if ctx, err = analyst.WithTable(ctx, db, table.Table); err != nil {
			return err
		}
		fmt.Fprintln(a.screen, strings.Join(table.Notes, "\n"))
	}
	if !term.IsTerminal(int(os.Stdout.Fd())) { // there, a bar would erase the rows
		counter := a.screen.Count(a.log, "running the query", "rows read")
		defer counter.Stop()
		ctx = countingRows(ctx, counter)
	}
	err = sqlout.Write(values.On(ctx), a.out, o.Format, db, o.Query)
	if exception, ok := errors.AsType[*clickhouse.Exception](err); ok {
		var cure string
		if analyst.RefusesParameter(exception) {
			cure = "; change that --param or its type, and write a list as ['a','b']"
		}
		return fmt.Errorf("the query failed: %s%s", printable(exception.Message), cure)
	}
	return err
}

func checkFormat(format string) error {
	if strings.EqualFold(format, "parquet") && term.IsTerminal(int(os.Stdout.Fd())) {
		return errors.New("the Parquet format is not for a terminal: add > FILE.parquet")
	}
	return sqlout.CheckFormat(format)
}

// ReadQuery reads a file, or with "-" standard input.
func ReadQuery(path string) (string, error) {
	var text []byte
	var err error
	if path == "-" {
		text, err = textfile.Decode(os.Stdin)
	} else {
		text, err = textfile.Read(path)
	}
	if err == nil && len(bytes.TrimSpace(text)) == 0 {
		err = errors.New("there is no query: give one in quotes, with --file, or on standard input")
	}
	return string(text), err
}

// printable keeps a chain's text, which an error may quote, from steering the terminal.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsGraphic(r) {
			return r
		}
		return ' '
	}, text)
}
