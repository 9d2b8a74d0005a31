package sqlout

import (
	"bufio"
	"strings"
)

// csvPrinter prints a header and then the rows. It quotes all text, which
// encoding/csv cannot: that tells an empty string from NULL, and keeps a
// spreadsheet that splits at semicolons or tabs from starting a cell inside it.
type csvPrinter struct{ out *bufio.Writer }

func newCSV(out *bufio.Writer, columns []column) printer {
	p := csvPrinter{out}
	_ = p.row(names(columns))
	return p
}

func (p csvPrinter) row(values []any) error {
	cells := make([]string, len(values))
	for i, value := range values {
		cells[i] = csvCell(value)
	}
	line := strings.Join(cells, ",")
	if line == "" {
		line = `""` // readers skip an empty line, and the row would be lost
	}
	_, err := p.out.WriteString(line + "\n")
	return err
}

func (p csvPrinter) end(totals []any) error {
	if totals != nil {
		_ = p.out.WriteByte('\n')
		return p.row(totals)
	}
	return nil
}

func csvCell(value any) string {
	switch value.(type) {
	case nil:
		return ""
	case number, quotedNumber, bool:
		return plain(value)
	}
	text := visible(pastable(value), "\n")
	if strings.IndexAny(strings.TrimSpace(text), "=+-@＝＋－＠") == 0 {
		text = "'" + text // or a spreadsheet would run it as a formula
	}
	return `"` + strings.ReplaceAll(text, `"`, `""`) + `"`
}
