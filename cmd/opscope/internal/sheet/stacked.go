package sheet

import (
	"fmt"
	"regexp"
	"slices"
)

// yfinance saves a header of three rows, the first two in either order:
//
//	Price,Close,Open
//	Ticker,ETH-USD,ETH-USD
//	Date,,
//
// After reset_index it saves a plain header, and below that a row of tickers.

var pair = regexp.MustCompile(`^[A-Z0-9]+-[A-Z]{3,4}$`)

// unstack returns the last of the rows as a header, joined with the two above it if they belong to it.
func unstack(rows []Row) (Row, error) {
	last := rows[len(rows)-1]
	if len(rows) < 3 || len(last.cells) != 1 {
		return last, nil
	}
	names, tickers := rows[len(rows)-3], rows[len(rows)-2]
	if Fold(names.cells[0]) == "ticker" {
		names, tickers = tickers, names
	}
	if Fold(names.cells[0]) != "price" || Fold(tickers.cells[0]) != "ticker" || len(tickers.cells) < 2 {
		return last, nil
	}
	if len(slices.Compact(slices.Clone(tickers.cells[1:]))) > 1 {
		return Row{}, fmt.Errorf("line %d names several tickers: save each in a file of its own", tickers.Line)
	}
	return Row{Line: names.Line, Ticker: tickers.cells[1], cells: slices.Concat(last.cells, names.cells[1:])}, nil
}

// onlyTicker returns the pair, such as ETH-USD, that is all a row holds, or "".
func onlyTicker(row Row) string {
	cells := slices.DeleteFunc(slices.Clone(row.cells), func(cell string) bool {
		return cell == "" || Fold(cell) == "ticker"
	})
	if cells = slices.Compact(cells); len(cells) == 1 && pair.MatchString(cells[0]) {
		return cells[0]
	}
	return ""
}
