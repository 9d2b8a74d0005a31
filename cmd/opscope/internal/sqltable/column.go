package sqltable

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/opscope/opscope/internal/store/analyst"
	"github.com/opscope/opscope/internal/timetext"
)

type column struct {
	heading        string
	cells          []string
	fixed          *columnType // if the file tells the type
	pointIsDecimal bool        // so 1.234 is not a thousand and more
}

// columnType is a ClickHouse type that holds all of a column's cells.
type columnType struct {
	name  string
	parse func(cell string) any
	doubt *doubt
}

// doubt is a cell that the user should look at.
type doubt struct {
	row   int
	words string
}

var (
	textType = columnType{name: "String", parse: func(cell string) any {
		// Both marks keep a spreadsheet from taking an address for a number.
		if bare := strings.Trim(cell, `'="`); strings.HasPrefix(strings.ToLower(bare), "0x") {
			return analyst.AsHeld(bare)
		}
		return cell
	}}
	floatType = columnType{name: "Float64", parse: func(cell string) any {
		number, _ := strconv.ParseFloat(cell, 64) // we wrote it
		return number
	}}
	boolType = columnType{name: "Bool", parse: func(cell string) any { return strings.EqualFold(cell, "true") }}
)

// noValues are what programs write for no value. In a column of text, only an empty cell is none.
var noValues = []string{"", "-", `\N`, "NULL", "null", "NA", "N/A", "n/a", "#N/A", "NaN", "nan", "None"}

func isMissing(cell string) bool { return slices.Contains(noValues, cell) }

func (t columnType) value(cell string) any {
	if cell == "" || t.name != textType.name && isMissing(cell) {
		return nil
	}
	return t.parse(cell)
}

// typed goes by the first value. If a later one is of another kind, the column is text.
func (c *column) typed(all []*column) columnType {
	if c.fixed != nil {
		return *c.fixed
	}
	first := slices.IndexFunc(c.cells, func(cell string) bool { return !isMissing(cell) })
	switch {
	case first < 0:
		return textType
	case isNumber(c.cells[first]):
		return c.asNumbers(all)
	case isTime(c.cells[first]):
		return c.asTimes()
	case isBool(c.cells[first]):
		if row := c.firstNot(isBool); row >= 0 {
			return textSince(row, "which is not true or false")
		}
		return boolType
	case slices.ContainsFunc(c.cells, address.MatchString):
		return c.asAddresses()
	case localDate.MatchString(c.cells[first]):
		return textSince(first, "and not a date such as 2026-01-31")
	}
	return textType
}

// firstNot returns the first row whose value fails a test, or -1.
func (c *column) firstNot(fits func(string) bool) int {
	return slices.IndexFunc(c.cells, func(cell string) bool { return !isMissing(cell) && !fits(cell) })
}

func textSince(row int, why string) columnType {
	text := textType
	text.doubt = &doubt{row, why + ", so the column is text"}
	return text
}

func isBool(cell string) bool {
	return strings.EqualFold(cell, "true") || strings.EqualFold(cell, "false")
}

var address = regexp.MustCompile(`^['="]*0[xX][0-9a-fA-F]{40}"?$`)

// asAddresses points out what would join with nothing, such as a row of totals or an address that was cut short.
func (c *column) asAddresses() columnType {
	text := textType
	if row := c.firstNot(address.MatchString); row >= 0 {
		text.doubt = &doubt{row, "which is no address"}
	}
	return text
}

var localDate = regexp.MustCompile(`^\d{1,2}[./-]\d{1,2}[./-]\d{2,4}\b`)

func parseTime(cell string) (time.Time, bool) {
	moment, ok := timetext.Parse(cell)
	if !ok { // pandas writes a space before the time, and a zone
		moment, ok = timetext.Parse(strings.Replace(cell, " ", "T", 1))
	}
	return moment, ok && moment.Year() >= 1900 && moment.Year() < 2262 // the range of DateTime64
}

func isTime(cell string) bool {
	_, ok := parseTime(cell)
	return ok
}

func (c *column) asTimes() columnType {
	if row := c.firstNot(isTime); row >= 0 {
		return textSince(row, "which is no time from 1900 to 2261, written as 2026-01-31 12:00:00")
	}
	times := columnType{name: "DateTime64(9, 'UTC')", parse: func(cell string) any {
		moment, _ := parseTime(cell)
		return moment
	}}
	allIn := func(unit time.Duration) bool {
		return c.firstNot(func(cell string) bool {
			moment, _ := parseTime(cell)
			return moment.Truncate(unit).Equal(moment)
		}) < 0
	}
	switch {
	case allIn(24 * time.Hour):
		times.name = "Date32"
	case allIn(time.Second):
		times.name = "DateTime64(0, 'UTC')"
	}
	return times
}
