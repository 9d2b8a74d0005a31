package app

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"

	"github.com/opscope/opscope/cmd/opscope/internal/statementout"
	"github.com/opscope/opscope/internal/statement"
	"github.com/opscope/opscope/internal/store/claimstore"
)

// StatementOptions are the flags of `opscope statement`.
type StatementOptions struct {
	Paymaster, Month string
	ChainIDs         []uint64
	Partial          bool
	Format, Section  string
}

func (o StatementOptions) request() (statement.Request, error) {
	r := statement.Request{ChainIDs: o.ChainIDs}
	if !common.IsHexAddress(o.Paymaster) {
		return r, errors.New("--paymaster must be an address: 0x and 40 hex digits")
	}
	r.Paymaster = hexutil.Encode(common.HexToAddress(o.Paymaster).Bytes())
	var err error
	if r.Month, err = statement.ParseMonth(o.Month); err != nil {
		return r, fmt.Errorf("--month %w", err)
	}
	if o.Section != "" && !slices.Contains(statementout.Sections, o.Section) {
		return r, fmt.Errorf("unknown section %q: use one of %s", o.Section, strings.Join(statementout.Sections, ", "))
	}
	return r, checkFormat(o.Format)
}

// Statement prints a paymaster's month. Unless it is whole, or Partial is set, it prints nothing and fails.
func (a *App) Statement(ctx context.Context, o StatementOptions) error {
	request, err := o.request()
	if err != nil {
		return err
	}
	db, err := a.openDatabase(ctx, reading)
	if err != nil {
		return err
	}
	defer db.close()
	s, err := statement.Read(ctx, db, claimstore.NewProgress(db), request)
	if err != nil {
		return err
	}
	if !s.Complete() && !o.Partial {
		return fmt.Errorf("%s is not whole; --partial prints what is stored.\n%s", s.Month, asLines(s.Problems))
	}
	remarks := a.out
	if strings.EqualFold(cmp.Or(o.Format, "table"), "table") {
		err = statementout.Tables(a.out, s, o.Section)
	} else {
		remarks = os.Stderr // the rows are for a program
		err = statementout.Rows(a.out, s, o.Section, o.Format)
	}
	if !s.Complete() {
		fmt.Fprintf(remarks, "\nThis statement is partial.\n%s\n", asLines(s.Problems))
	}
	if len(s.Notes) > 0 {
		fmt.Fprintf(remarks, "\nNotes\n%s\n", asLines(s.Notes))
	}
	return err
}

func asLines(sentences []string) string {
	var lines []string
	for _, sentence := range sentences {
		lines = append(lines, "  "+printable(sentence))
	}
	return strings.Join(lines, "\n")
}
