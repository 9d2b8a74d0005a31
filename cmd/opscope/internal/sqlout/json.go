package sqlout

import (
	"bufio"
	"fmt"
	"strconv"
	"unicode/utf8"
)

// jsonLines prints one object a row. As in ClickHouse's own JSONEachRow, totals are left out.
type jsonLines struct {
	out     *bufio.Writer
	columns []column
}

func newJSONLines(out *bufio.Writer, columns []column) printer { return jsonLines{out, columns} }

func (p jsonLines) row(values []any) error {
	return p.print("", p.object(values), "\n")
}

func (jsonLines) end([]any) error { return nil }

func (p jsonLines) object(values []any) object {
	row := make(object, len(values))
	for i, value := range values {
		row[i] = field{p.columns[i].name, value}
	}
	return row
}

func (p jsonLines) print(before string, value any, after string) error {
	_, err := p.out.Write(append(appendJSON(append(p.out.AvailableBuffer(), before...), value), after...))
	return err
}

// jsonDocument prints {"meta": …, "data": […], "rows": n}, as ClickHouse's own JSON does.
type jsonDocument struct {
	jsonLines
	rows int
}

func newJSON(out *bufio.Writer, columns []column) printer {
	p := &jsonDocument{jsonLines: jsonLines{out, columns}}
	meta := make([]any, len(columns))
	for i, c := range columns {
		meta[i] = object{{"name", c.name}, {"type", c.typeName}}
	}
	_ = p.print(`{"meta":`, meta, `,"data":[`)
	return p
}

func (p *jsonDocument) row(values []any) error {
	separator := ",\n"
	p.rows++
	if p.rows == 1 {
		separator = "\n"
	}
	return p.print(separator, p.object(values), "")
}

func (p *jsonDocument) end(totals []any) error {
	_, _ = p.out.WriteString("\n]")
	if totals != nil {
		_ = p.print(`,"totals":`, p.object(totals), "")
	}
	return p.print(`,"rows":`, number(strconv.Itoa(p.rows)), "}\n")
}

func appendJSON(out []byte, value any) []byte {
	switch x := value.(type) {
	case bool:
		return strconv.AppendBool(out, x)
	case number:
		return append(out, x...)
	case quotedNumber:
		return appendString(out, string(x))
	case moment:
		return appendString(out, string(x))
	case string:
		return appendString(out, x)
	case []any:
		out = append(out, '[')
		for i, item := range x {
			out = appendJSON(appendComma(out, i), item)
		}
		return append(out, ']')
	case object:
		out = append(out, '{')
		for i, f := range x {
			out = appendJSON(append(appendString(appendComma(out, i), f.name), ':'), f.value)
		}
		return append(out, '}')
	}
	return append(out, "null"...)
}

func appendComma(out []byte, index int) []byte {
	if index == 0 {
		return out
	}
	return append(out, ',')
}

// appendString differs from encoding/json in that it escapes every unsafe
// character, and shows an invalid byte where that would lose it.
func appendString(out []byte, text string) []byte {
	out = append(out, '"')
	for _, r := range spellBytes(text, `\x%02x`) {
		switch {
		case r == '"' || r == '\\':
			out = append(out, '\\', byte(r))
		case unsafeRune(r):
			out = fmt.Appendf(out, `\u%04x`, r)
		default:
			out = utf8.AppendRune(out, r)
		}
	}
	return append(out, '"')
}
