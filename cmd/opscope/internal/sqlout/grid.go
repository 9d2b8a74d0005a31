package sqlout

import (
	"bufio"
	"context"
	"errors"
	"strings"

	"github.com/ClickHouse/clickhouse-go/v2"
)

// Grid is the start of a result, as a page shows it. Cells are text, so that no number is rounded; nil is NULL.
type Grid struct {
	Columns []GridColumn `json:"columns"`
	Rows    [][]*string  `json:"rows"`
	Totals  []*string    `json:"totals"`
	// CSV is the same rows as Write prints them.
	CSV string `json:"csv"`
	// Cut says that the result has more rows.
	Cut bool `json:"cut"`
}

// GridColumn has ClickHouse's name of its type.
type GridColumn struct {
	Name string `json:"name"`
	Type string `json:"type"`
}

// ReadGrid reads as many whole rows of a user's query as fit the limits.
func ReadGrid(ctx context.Context, db clickhouse.Conn, query string, maxRows, maxBytes int) (*Grid, error) {
	var text strings.Builder
	out := bufio.NewWriter(&text)
	grid := &Grid{Columns: []GridColumn{}, Rows: [][]*string{}}
	err := printQuery(ctx, db, query, func(columns []column) printer {
		for _, c := range columns {
			grid.Columns = append(grid.Columns, GridColumn{c.name, c.typeName})
		}
		return &gridPrinter{grid, newCSV(out, columns), maxRows, maxBytes}
	})
	if grid.Cut = errors.Is(err, errFull); err != nil && !grid.Cut {
		return nil, err
	}
	_ = out.Flush() // a strings.Builder does not fail
	grid.CSV = text.String()
	return grid, nil
}

var errFull = errors.New("the grid is full")

type gridPrinter struct {
	grid               *Grid
	csv                printer
	maxRows, bytesLeft int
}

func (p *gridPrinter) row(values []any) error {
	cells, size := gridCells(values)
	p.bytesLeft -= size
	if len(p.grid.Rows) == p.maxRows || p.bytesLeft < 0 {
		return errFull
	}
	p.grid.Rows = append(p.grid.Rows, cells)
	return p.csv.row(values)
}

func (p *gridPrinter) end(totals []any) error {
	cells, size := gridCells(totals)
	if size > p.bytesLeft {
		return errFull
	}
	p.grid.Totals = cells
	return p.csv.end(totals)
}

func gridCells(values []any) (cells []*string, size int) {
	const punctuation = 4 // so that empty cells count too
	for _, value := range values {
		size += punctuation
		if value == nil {
			cells = append(cells, nil)
			continue
		}
		text := visible(plain(value), "\n")
		size += len(text)
		cells = append(cells, &text)
	}
	return cells, size
}
