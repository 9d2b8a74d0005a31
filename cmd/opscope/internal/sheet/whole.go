package sheet

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"
)

// Header is the header of a file whose columns are not known beforehand.
type Header struct {
	Names     []string // a name may be empty, as for a data frame's index
	Line      int
	Titles    int // how many rows with text stand above it
	Separator rune
}

// Cells returns a row's cells, without the empty ones at its end.
func (r Row) Cells() []string { return r.cells }

var hexCell = regexp.MustCompile(`0[xX][0-9a-fA-F]{8}`)

// FindHeader takes the widest row of names above the data, with the separator that the most rows bear out.
func FindHeader(text []byte) (Header, error) {
	var best Header
	bestSupport := -1
	for _, separator := range separators {
		header, support := headerOf(firstRows(text, separator))
		header.Separator = separator
		isWider := support == bestSupport && len(header.Names) > len(best.Names)
		if header.Names != nil && (support > bestSupport || isWider) {
			best, bestSupport = header, support
		}
	}
	if best.Names == nil {
		return best, errors.New("it has no header: begin it with a row that names each column with a word, " +
			"such as address,name")
	}
	return best, nil
}

// firstRows ends at a broken row, which ReadBelow reports.
func firstRows(text []byte, separator rune) (first []Row) {
	rows := newReader(text, separator)
	for range headerWithin {
		row, err := rows.next()
		if err != nil {
			break
		}
		first = append(first, row)
	}
	return first
}

// headerOf also counts the rows below the header that have several cells and fit under it.
func headerOf(rows []Row) (header Header, support int) {
	for i, row := range rows {
		if slices.ContainsFunc(row.cells, hexCell.MatchString) && len(row.cells) >= len(header.Names) {
			break
		}
		if len(row.cells) > len(header.Names) && !slices.ContainsFunc(row.cells, isNoName) {
			header = Header{Names: row.cells, Line: row.Line, Titles: i}
		}
	}
	for _, row := range rows {
		if row.Line > header.Line && len(row.cells) > 1 && len(row.cells) <= len(header.Names) {
			support++
		}
	}
	return header, support
}

func isNoName(cell string) bool {
	return cell != "" && !strings.ContainsFunc(cell, unicode.IsLetter) && cell != "#" || hexCell.MatchString(cell)
}

// ReadBelow hands each row below a header to visit, and stops at the first error.
func ReadBelow(text []byte, header Header, visit func(Row) error) error {
	rows := newReader(text, header.Separator)
	for range header.Titles + 1 {
		if _, err := rows.next(); err != nil {
			return fmt.Errorf("above line %d: %w", header.Line, err)
		}
	}
	return rows.below(Row{Line: header.Line, cells: header.Names}, visit)
}
