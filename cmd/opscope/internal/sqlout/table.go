package sqlout

import (
	"bufio"
	"fmt"
	"strings"
	"unicode"

	"golang.org/x/text/width"
)

const (
	// Column widths come from a page of rows, so that memory stays bounded.
	pageRows  = 1000
	pageBytes = 1 << 20
	// A longer cell is printed whole but does not widen the other rows.
	maxColumnWidth = 80
)

type table struct {
	out     *bufio.Writer
	widths  []int
	numeric []bool
	page    [][]string // a nil row is a rule
	bytes   int
	rows    int
}

func newTable(out *bufio.Writer, columns []column) printer {
	t := &table{out: out, widths: make([]int, len(columns)), numeric: make([]bool, len(columns))}
	t.add(names(columns))
	t.page = append(t.page, nil)
	return t
}

func (t *table) row(values []any) error {
	t.add(values)
	t.rows++
	if len(t.page) >= pageRows || t.bytes >= pageBytes {
		return t.flush()
	}
	return nil
}

func (t *table) end(totals []any) error {
	if totals != nil {
		t.page = append(t.page, nil)
		t.add(totals)
	}
	err := t.flush()
	// A single row needs no count.
	if t.rows != 1 {
		_, err = fmt.Fprintf(t.out, "(%d rows)\n", t.rows)
	}
	return err
}

func (t *table) add(values []any) {
	cells := make([]string, len(values))
	for i, value := range values {
		switch value.(type) {
		case number, quotedNumber:
			t.numeric[i] = true
		}
		cells[i] = visible(pastable(value), "")
		t.widths[i] = max(t.widths[i], min(displayWidth(cells[i]), maxColumnWidth))
		t.bytes += len(cells[i])
	}
	t.page = append(t.page, cells)
}

func (t *table) flush() (err error) {
	line := make([]string, len(t.widths))
	for _, cells := range t.page {
		for i, w := range t.widths {
			if cells == nil {
				line[i] = strings.Repeat("-", w)
				continue
			}
			padding := strings.Repeat(" ", max(0, w-displayWidth(cells[i])))
			switch {
			case t.numeric[i]:
				line[i] = padding + cells[i]
			case i == len(line)-1:
				line[i] = cells[i]
			default:
				line[i] = cells[i] + padding
			}
		}
		_, err = t.out.WriteString(strings.Join(line, "  ") + "\n")
	}
	t.page, t.bytes = t.page[:0], 0
	return err
}

func displayWidth(text string) (cells int) {
	for _, r := range text {
		if r <= unicode.MaxASCII {
			cells++
		} else if kind := width.LookupRune(r).Kind(); kind == width.EastAsianWide || kind == width.EastAsianFullwidth {
			cells += 2
		} else if !unicode.In(r, unicode.Mn, unicode.Me, unicode.Cf) {
			cells++
		}
	}
	return cells
}
