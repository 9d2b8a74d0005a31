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
	"github.com/opscope/opscope/internal/store/analyst"
	"github.com/opscope/opscope/internal/textfile"
)

// SQL prints a query's result. It cannot change anything.
func (a *App) SQL(ctx context.Context, query, format string) error {
	if err := checkFormat(format); err != nil {
		return err
	}
	_, lowered, err := analyst.PrepareUserSQL(query)
	if err != nil {
		return err
	}
	if lowered {
		fmt.Fprintln(
			a.screen, "The query's addresses and hashes are taken as text in lower case, as the views hold them.",
		)
	}
	db, err := a.openDatabase(ctx, reading)
	if err != nil {
		return err
	}
	defer db.close()
	if !term.IsTerminal(int(os.Stdout.Fd())) { // there, a bar would erase the rows
		counter := a.screen.Count(a.log, "running the query", "rows read")
		defer counter.Stop()
		ctx = countingRows(ctx, counter)
	}
	err = sqlout.Write(ctx, a.out, format, db, query)
	if exception, ok := errors.AsType[*clickhouse.Exception](err); ok {
		return fmt.Errorf("the query failed: %s", printable(exception.Message))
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
