// Package sqltable reads a user's CSV or Parquet file as a table that is sent with one query.
// The server keeps it in memory for that query alone, so a user who can only read may send one.
package sqltable

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"regexp"
	"slices"
	"strings"

	"github.com/ClickHouse/clickhouse-go/v2/ext"
	chcolumn "github.com/ClickHouse/clickhouse-go/v2/lib/column"
)

const (
	maxBytes = 64 << 20     // of a file
	maxText  = 4 * maxBytes // of its values, which Parquet compresses
	maxRows  = 1_000_000
	maxCells = 10_000_000
)

var errTooLarge = errors.New("it is over the limit of 64 MiB (256 MiB unpacked), 1,000,000 rows " +
	"or 10,000,000 cells: keep only the rows and columns that the query needs")

var (
	tableName = regexp.MustCompile(`^[A-Za-z_]\w*$`)
	nameParts = regexp.MustCompile(`[\pL\pN]+`)
)

// Table is a file's rows, and what the user should know of how they were read.
type Table struct {
	*ext.Table
	Notes []string
}

// content is a file's cells as text.
type content struct {
	columns []*column
	places  []int  // of each row, for messages
	unit    string // what places count
	notes   []string
}

// Load reads the files of name=FILE pairs.
func Load(pairs []string) (tables []Table, err error) {
	for _, pair := range pairs {
		name, path, _ := strings.Cut(pair, "=")
		if path == "" || !tableName.MatchString(name) {
			return nil, fmt.Errorf("--table %.200q: write a plain name and a file, as in mine=wallets.csv", pair)
		}
		if slices.ContainsFunc(tables, func(t Table) bool { return t.Name() == name }) {
			return nil, fmt.Errorf("--table %s is given twice: give each file a name of its own", name)
		}
		table, err := load(name, path)
		if err != nil {
			return nil, fmt.Errorf("--table %s: %w", pair, err)
		}
		tables = append(tables, table)
	}
	return tables, nil
}

func load(name, path string) (Table, error) {
	data, err := readFile(path)
	if err != nil {
		return Table{}, err
	}
	read := readCSV
	if bytes.HasPrefix(data, []byte("PAR1")) {
		read = readParquet
	}
	file, err := read(data)
	if err != nil {
		return Table{}, err
	}
	return file.table(name)
}

// readFile takes a pipe too, whose size is not known beforehand.
func readFile(path string) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	data, err := io.ReadAll(io.LimitReader(file, maxBytes+1))
	if len(data) > maxBytes {
		return nil, errTooLarge
	}
	return data, err
}

func checkSize(rows, columns int64) error {
	if rows > maxRows || rows*columns > maxCells {
		return errTooLarge
	}
	return nil
}

func (c *content) table(name string) (Table, error) {
	table, _ := ext.NewTable(name) // only a column can make it fail
	var structure []string
	headings := map[string]string{}
	for i, column := range c.columns {
		name := columnName(column.heading, i)
		if other, taken := headings[name]; taken {
			return Table{}, fmt.Errorf("%.80q and %.80q are both the column %s: rename one", other, column.heading, name)
		}
		headings[name] = column.heading
		typed := column.typed(c.columns)
		structure = append(structure, name+" "+typed.name)
		if doubt := typed.doubt; doubt != nil {
			c.notes = append(c.notes, fmt.Sprintf("Its column %s has %.80q in %s %d, %s.",
				name, column.cells[doubt.row], c.unit, c.places[doubt.row], doubt.words))
		}
		if err := ext.Column(name, chcolumn.Type("Nullable("+typed.name+")"))(table); err != nil {
			return Table{}, err
		}
		for _, cell := range column.cells {
			if err := table.Block().Columns[i].AppendRow(typed.value(cell)); err != nil {
				return Table{}, fmt.Errorf("column %s: %w", name, err)
			}
		}
	}
	summary := fmt.Sprintf("Table %s: %s. Rows: %d.", name, strings.Join(structure, ", "), len(c.places))
	return Table{table, append([]string{summary}, c.notes...)}, nil
}

// columnName writes "Wallet Address" as wallet_address, which needs no quotes.
func columnName(heading string, place int) string {
	words := nameParts.FindAllString(strings.ToLower(heading), -1)
	if len(words) == 0 {
		return fmt.Sprint("column_", place+1)
	}
	return strings.Join(words, "_")
}
