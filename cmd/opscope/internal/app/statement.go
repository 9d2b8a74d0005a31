package app

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"

	"github.com/opscope/opscope/cmd/opscope/internal/sqlout"
	"github.com/opscope/opscope/cmd/opscope/internal/statementout"
	"github.com/opscope/opscope/internal/statement"
	"github.com/opscope/opscope/internal/store/claimstore"
	"github.com/opscope/opscope/internal/store/filestore"
)

// StatementOptions are the flags of `opscope statement`.
type StatementOptions struct {
	Paymaster, Project, Month string
	ChainIDs                  []uint64
	Partial, Close, Reopen    bool
	Reason                    string
	Format, Section           string
}

// paymasterOf checks the flag, which may be empty, and gives it as it is stored.
func paymasterOf(flag string) (string, error) {
	if flag == "" {
		return "", nil
	}
	if !common.IsHexAddress(flag) {
		return "", errors.New("--paymaster must be an address: 0x and 40 hex digits")
	}
	return hexutil.Encode(common.HexToAddress(flag).Bytes()), nil
}

// checkProject refuses a name, unless it is empty, that no stored project has.
func checkProject(ctx context.Context, db *database, name string) error {
	if name == "" {
		return nil
	}
	known, err := filestore.ProjectNames(ctx, db)
	if err == nil && !slices.Contains(known, name) {
		return fmt.Errorf("no project is called %q: use one of %s", name, printable(strings.Join(known, ", ")))
	}
	return err
}

func (o StatementOptions) request() (r statement.Request, err error) {
	r = statement.Request{Project: o.Project, ChainIDs: o.ChainIDs}
	if r.Paymaster, err = paymasterOf(o.Paymaster); err != nil {
		return r, err
	}
	if r.Month, err = statement.ParseMonth(o.Month); err != nil {
		return r, fmt.Errorf("--month %w", err)
	}
	switch {
	case o.Section != "" && !slices.Contains(statementout.Sections, o.Section):
		return r, fmt.Errorf("unknown section %q: use one of %s", o.Section, strings.Join(statementout.Sections, ", "))
	case r.IsBill() && (o.Section == "tokens" || o.Section == "deposits"):
		return r, fmt.Errorf("%s are those of one paymaster: give --paymaster, and no --project", o.Section)
	case o.Close && (o.Reopen || o.Partial || o.ChainIDs != nil):
		return r, errors.New("--close freezes a whole month on all chains: leave out --reopen, --partial and --chain")
	case o.Reopen && (o.Project != "" || o.ChainIDs != nil):
		return r, errors.New("--reopen is for all of a paymaster's projects and chains: leave out --project and --chain")
	case o.Reopen != (strings.TrimSpace(o.Reason) != ""):
		return r, errors.New("--reopen and --reason go together, so that the record says why a sent bill may change")
	}
	return r, checkFormat(o.Format)
}

// Statement prints a month. Unless it is whole, or Partial is set, it prints nothing and fails.
func (a *App) Statement(ctx context.Context, o StatementOptions) error {
	request, err := o.request()
	if err != nil {
		return err
	}
	mode := reading
	if o.Close || o.Reopen {
		mode = upgrading
	}
	db, err := a.openDatabase(ctx, mode)
	if err != nil {
		return err
	}
	defer db.close()
	books := statement.Books{DB: db, Progress: claimstore.NewProgress(db)}
	if o.Reopen {
		if err = books.Reopen(ctx, request.Paymaster, request.Month, o.Reason); err == nil {
			_, err = fmt.Fprintf(a.out, "%s is open again. Close it with --close.\n", o.Month)
		}
		return err
	}
	if o.Close {
		if err := closeMonth(ctx, db, books, request); err != nil {
			return err
		}
	}
	s, err := books.Read(ctx, request)
	if err == nil && len(s.Lines) == 0 { // a closed month may have a project that is gone since
		err = checkProject(ctx, db, o.Project)
	}
	if err != nil {
		return err
	}
	if !s.Complete() && !o.Partial {
		return fmt.Errorf("%s is not whole; --partial prints what is stored.\n%s", s.Month, asLines(s.Problems))
	}
	return a.printStatement(ctx, db, s, o)
}

func closeMonth(ctx context.Context, db *database, books statement.Books, r statement.Request) error {
	if err := checkProject(ctx, db, r.Project); err != nil {
		return err
	}
	err := books.Close(ctx, r.Paymaster, r.Month)
	if notWhole, is := errors.AsType[statement.NotWholeError](err); is {
		return fmt.Errorf("%w.\n%s", err, asLines(notWhole.Problems))
	}
	return err
}

func (a *App) printStatement(ctx context.Context, db *database, s *statement.Statement, o StatementOptions) (err error) {
	isForPeople := strings.EqualFold(cmp.Or(o.Format, "table"), "table") && o.Section != "operations"
	var remarks io.Writer = os.Stderr
	switch {
	case isForPeople:
		remarks = a.out
		err = statementout.Tables(a.out, s, o.Section)
	case o.Section == "operations":
		query, values := s.Source.Export()
		err = sqlout.Write(values.On(ctx), a.out, o.Format, db, query)
	default:
		err = statementout.Rows(a.out, s, o.Section, o.Format)
	}
	if !s.Complete() {
		fmt.Fprintf(remarks, "\nThis statement is partial.\n%s\n", asLines(s.Problems))
	}
	notes := s.Notes
	if len(s.Differences) > 0 && o.Section != "differences" && (!isForPeople || o.Section != "") {
		notes = append(notes, "Today's data, projects or prices would give other lines: see --section differences.")
	}
	if len(notes) > 0 {
		fmt.Fprintf(remarks, "\nNotes\n%s\n", asLines(notes))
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
