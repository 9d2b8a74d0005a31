package sqltable

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/shopspring/decimal"
)

var (
	spaces    = strings.NewReplacer("\u202f", " ", "\u2009", " ", "'", " ", "’", " ", "−", "-")
	swapMarks = strings.NewReplacer(",", ".", ".", ",")
	ungroup   = strings.NewReplacer(",", "", " ", "")
	// A zero in front makes a code, such as 007. The exponent is short, since all its digits are written out.
	number = regexp.MustCompile(`^[+-]?([1-9]\d{0,2}((,\d{3})+|( \d{3})+)(\.\d+)?` +
		`|((0|[1-9]\d*)(\.\d+)?|\.\d+)([eE][+-]?\d{1,2})?)$`)
	// rounded is how a spreadsheet saves a long number.
	rounded = regexp.MustCompile(`\d[eE]\+?[1-9]\d$`)
)

// notation is a way to write numbers.
type notation struct{ decimalComma bool }

var point, comma = notation{}, notation{decimalComma: true}

func (n notation) withPoint(cell string) string {
	if n.decimalComma {
		cell = swapMarks.Replace(cell)
	}
	return spaces.Replace(cell)
}

func (n notation) fits(cell string) bool { return number.MatchString(n.withPoint(cell)) }

func (n notation) read(cell string) decimal.Decimal {
	value, _ := decimal.NewFromString(ungroup.Replace(n.withPoint(cell))) // it fits
	return value
}

func isNumber(cell string) bool { return point.fits(cell) || comma.fits(cell) }

// asNumbers reads all cells in the one notation that fits them all. If both fit and disagree, the other columns decide.
func (c *column) asNumbers(all []*column) columnType {
	notPoint, notComma := c.firstNot(point.fits), c.firstNot(comma.fits)
	switch {
	case notPoint >= 0 && notComma >= 0:
		return textSince(max(notPoint, notComma), "which is no number like those above it")
	case notPoint >= 0:
		return c.numbersIn(comma)
	case notComma >= 0:
		return c.numbersIn(point)
	}
	unclear := c.firstNot(func(cell string) bool {
		return !strings.Contains(cell, ",") && (c.pointIsDecimal || !strings.Contains(cell, "."))
	})
	if unclear < 0 {
		return c.numbersIn(point)
	}
	showsPoint, showsComma := slices.ContainsFunc(all, point.alone), slices.ContainsFunc(all, comma.alone)
	if showsPoint == showsComma {
		return textSince(unclear, "whose mark may be for decimals or thousands (write 1234 or 1.2340)")
	}
	return c.numbersIn(notation{decimalComma: showsComma})
}

// alone reports whether a column is of numbers in this notation, and not in the other.
func (n notation) alone(c *column) bool {
	other := notation{decimalComma: !n.decimalComma}
	return c.firstNot(n.fits) < 0 && c.firstNot(other.fits) >= 0
}

// numbersIn never rounds. It takes 64 bits only where the sum of all rows fits them too.
func (c *column) numbersIn(n notation) columnType {
	const narrowDigits, decimalDigits = 12, 76
	var scale, digits, bits, longest int
	var signed bool
	for row, cell := range c.cells {
		if isMissing(cell) {
			continue
		}
		value := n.read(cell)
		_, fraction, _ := strings.Cut(value.String(), ".")
		scale = max(scale, len(fraction))
		signed = signed || value.IsNegative()
		if length := value.BigInt().BitLen(); length > bits {
			bits, digits, longest = length, len(value.Abs().BigInt().String()), row
		}
	}
	var numbers columnType
	switch {
	case scale > 0 && digits+scale > decimalDigits, bits > 256, signed && bits > 255:
		return textSince(longest, "which no type of number holds exactly beside the others")
	case scale > 0:
		numbers.name = fmt.Sprintf("Decimal(%d, %d)", decimalDigits, scale)
		numbers.parse = func(cell string) any { return n.read(cell) }
	case digits > narrowDigits && signed:
		numbers = columnType{name: "Int256", parse: func(cell string) any { return n.read(cell).BigInt() }}
	case digits > narrowDigits:
		numbers = columnType{name: "UInt256", parse: func(cell string) any { return n.read(cell).BigInt() }}
	case signed:
		numbers = columnType{name: "Int64", parse: func(cell string) any { return n.read(cell).IntPart() }}
	default:
		numbers = columnType{name: "UInt64", parse: func(cell string) any { return n.read(cell).BigInt().Uint64() }}
	}
	if row := slices.IndexFunc(c.cells, rounded.MatchString); row >= 0 {
		numbers.doubt = &doubt{row, "which a spreadsheet may have rounded: keep long numbers in cells formatted as text"}
	}
	return numbers
}
