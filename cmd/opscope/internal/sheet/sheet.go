// Package sheet reads a table from a CSV file as spreadsheets really save it.
package sheet

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode"

	"github.com/opscope/opscope/internal/textfile"
)

// headerWithin is how many rows with text may hold the header.
const headerWithin = 20

const separators = ",;\t|"

// Column is a column to read. Headers match whatever their case, spacing and punctuation.
type Column struct {
	Name     string
	Aliases  []string // used if no header is Name, the first that is there
	Optional bool     // the file may lack it
}

// Row is a row below the header that is not empty.
type Row struct {
	Line    int
	Ticker  string // what a header of several rows says the file is of, such as ETH-USD
	header  []string
	cells   []string
	columns map[string]int
}

// Get returns a cell without the spaces around it, or "" if there is none.
func (r Row) Get(column string) string {
	if i, ok := r.columns[column]; ok && i < len(r.cells) {
		return r.cells[i]
	}
	return ""
}

// Heading returns a column's name in the file, as lower-case letters and digits, or "".
func (r Row) Heading(column string) string {
	if i, ok := r.columns[column]; ok {
		return Fold(r.header[i])
	}
	return ""
}

// Errorf reports a bad cell. The text says what is wrong with it and the cure.
func (r Row) Errorf(column, format string, args ...any) error {
	return fmt.Errorf("line %d: %s %.80q %s", r.Line, column, r.Get(column), fmt.Sprintf(format, args...))
}

// Read hands each row of a file to visit, and stops at the first error.
func Read(path string, columns []Column, visit func(Row) error) error {
	text, err := textfile.Read(path)
	if err != nil {
		return err
	}
	if err := parse(text, columns, visit); err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	return nil
}

// parse takes the separator that gives a header, so a "sep=" line is just a title.
func parse(text []byte, columns []Column, visit func(Row) error) error {
	var nearest Row // the row that names the most columns
	for _, separator := range separators {
		rows := newReader(text, separator)
		var above []Row
		for range headerWithin {
			row, err := rows.next()
			if err != nil {
				break
			}
			above = append(above, row)
			header, err := unstack(above)
			if err != nil {
				return err
			}
			header.columns = match(header.cells, columns)
			if len(missing(header, columns)) == 0 {
				return rows.below(header, visit)
			}
			if len(header.columns) > len(nearest.columns) {
				nearest = header
			}
		}
	}
	if len(nearest.columns) > 0 {
		return fmt.Errorf("line %d: the header %.200q lacks the column %s: add it, or rename the one that holds it",
			nearest.Line, strings.Join(nearest.cells, ","), strings.Join(missing(nearest, columns), " and the column "))
	}
	first, _, _ := bytes.Cut(bytes.TrimSpace(text), []byte("\n"))
	return fmt.Errorf("it begins with %.80q and no row names the columns %s: add such a header, or fix its names",
		first, strings.Join(missing(Row{}, columns), ","))
}

// missing returns the columns that a header needs and lacks.
func missing(header Row, columns []Column) (names []string) {
	for _, column := range columns {
		if _, found := header.columns[column.Name]; !found && !column.Optional {
			names = append(names, column.Name)
		}
	}
	return names
}

// match returns the place of each column that the cells name.
func match(cells []string, columns []Column) map[string]int {
	places := map[string]int{}
	for _, column := range columns {
		at := -1
		for _, name := range append([]string{column.Name}, column.Aliases...) {
			if at < 0 {
				at = slices.IndexFunc(cells, func(cell string) bool { return Fold(cell) == Fold(name) })
			}
		}
		if at >= 0 {
			places[column.Name] = at
		}
	}
	return places
}

// Fold keeps a name's letters and digits, in lower case.
func Fold(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, name)
}

type reader struct{ *csv.Reader }

func newReader(text []byte, separator rune) reader {
	rows := csv.NewReader(bytes.NewReader(text))
	rows.Comma = separator
	rows.FieldsPerRecord = -1
	rows.TrimLeadingSpace = separator != '\t'
	return reader{rows}
}

// next skips empty rows, and drops the empty cells at a row's end.
func (r reader) next() (Row, error) {
	for {
		cells, err := r.Read()
		if broken := new(csv.ParseError); errors.As(err, &broken) {
			return Row{}, fmt.Errorf(
				`line %d has a stray quote: put the whole cell in quotes and double those inside, as in "a ""b"""`,
				broken.StartLine,
			)
		} else if err != nil {
			return Row{}, err
		}
		width := 0
		for i, cell := range cells {
			cells[i] = strings.TrimFunc(strings.ReplaceAll(cell, "\u00a0", " "), blank)
			if cells[i] != "" {
				width = i + 1
			}
		}
		if width > 0 {
			line, _ := r.FieldPos(0)
			return Row{Line: line, cells: cells[:width]}, nil
		}
	}
}

// blank takes in the invisible characters that come with pasted text.
func blank(r rune) bool { return unicode.IsSpace(r) || unicode.Is(unicode.Cf, r) }

func (r reader) below(header Row, visit func(Row) error) error {
	for _, at := range header.columns {
		name := Fold(header.cells[at])
		if slices.ContainsFunc(header.cells[at+1:], func(cell string) bool { return Fold(cell) == name }) {
			return fmt.Errorf("line %d: two columns are named %.80q: rename one", header.Line, header.cells[at])
		}
	}
	for first := true; ; first = false {
		row, err := r.next()
		switch {
		case errors.Is(err, io.EOF):
			return nil
		case err != nil:
			return err
		case len(row.cells) > len(header.cells):
			return fmt.Errorf("line %d: %.80q is beyond the last column: give its column a header, "+
				"or put quotes around the cell that holds %q",
				row.Line, row.cells[len(row.cells)-1], r.Comma)
		case first && onlyTicker(row) != "":
			header.Ticker = onlyTicker(row)
			continue
		case slices.Equal(row.cells, header.cells): // files joined end to end
			continue
		}
		row.columns, row.header, row.Ticker = header.columns, header.cells, header.Ticker
		if err := visit(row); err != nil {
			return err
		}
	}
}
