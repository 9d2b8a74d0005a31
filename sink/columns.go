package sink

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/holiman/uint256"

	"github.com/opscope/opscope/internal/segment"
)

// column declares a column's name beside the way to get its value from a row.
// A value is nil for NULL, a *uint256.Int for an amount, or else of a type that the driver takes.
type column[Row any] struct {
	name  string
	value func(*Row) any
}

// nested turns the columns of a part of a row into columns of the row itself.
// They are all NULL in a row that lacks the part.
func nested[Row, Part any](partOf func(*Row) *Part, columns []column[Part]) []column[Row] {
	var result []column[Row]
	for _, inner := range columns {
		value := func(row *Row) any {
			part := partOf(row)
			if part == nil {
				return nil
			}
			return inner.value(part)
		}
		result = append(result, column[Row]{inner.name, value})
	}
	return result
}

// layout says which rows a segment has for a table, and what their columns hold.
type layout[Row any] struct {
	rows func(*segment.Decoded) []Row
	// shared are the columns that have one value in all the rows of a segment.
	shared  []column[segment.Decoded]
	columns []column[Row]
}

// anyLayout hides the type of a layout's rows, so that tables can be listed together.
type anyLayout interface {
	columnNames() []string
	hasRows(*segment.Decoded) bool
	countRows(*segment.Decoded) int
	addRows(segments []*segment.Decoded, add func(...any))
}

func (l layout[Row]) columnNames() []string {
	var names []string
	for _, c := range l.shared {
		names = append(names, c.name)
	}
	for _, c := range l.columns {
		names = append(names, c.name)
	}
	return names
}

func (l layout[Row]) hasRows(decoded *segment.Decoded) bool { return l.countRows(decoded) > 0 }

func (l layout[Row]) countRows(decoded *segment.Decoded) int { return len(l.rows(decoded)) }

// addRows passes each row to add, in the order of columnNames. The driver copies
// what it is given, so one set of buffers serves all the rows.
func (l layout[Row]) addRows(segments []*segment.Decoded, add func(...any)) {
	values := make([]any, len(l.shared)+len(l.columns))
	ownValues := values[len(l.shared):]
	amounts := make([]*big.Int, len(l.columns))
	for _, decoded := range byTime(segments) {
		rows := l.rows(decoded)
		if len(rows) == 0 {
			continue
		}
		for i, c := range l.shared {
			values[i] = c.value(decoded)
		}
		for r := range rows {
			for i, c := range l.columns {
				ownValues[i] = forDriver(c.value(&rows[r]), &amounts[i])
			}
			add(values...)
		}
	}
}

// byTime puts a backfill's segments, which come newest first, into the tables' order. The server then sorts nothing.
func byTime(segments []*segment.Decoded) []*segment.Decoded {
	start := func(decoded *segment.Decoded) uint32 {
		if decoded.Claim == nil {
			return 0
		}
		return decoded.Claim.FromTime
	}
	return slices.SortedStableFunc(slices.Values(segments), func(a, b *segment.Decoded) int {
		return cmp.Compare(start(a), start(b))
	})
}

// forDriver converts an amount into the big.Int that the driver takes, reusing
// the buffer. A nil amount is NULL, and other values need no conversion.
func forDriver(value any, buffer **big.Int) any {
	amount, isAmount := value.(*uint256.Int)
	if !isAmount {
		return value
	}
	if amount == nil {
		return nil
	}
	amount.IntoBig(buffer)
	return *buffer
}
