package store

import (
	"strings"
)

// Interval is the length of a series' periods: HOUR, DAY, WEEK or MONTH. The empty one makes no series.
type Interval string

var PeriodStarts = map[Interval]string{
	"HOUR":  "toStartOfHour(block_time)",
	"DAY":   "toStartOfDay(block_time)",
	"WEEK":  "toDateTime(toMonday(block_time), 'UTC')",
	"MONTH": "toDateTime(toStartOfMonth(block_time), 'UTC')",
}

// Split says how rows are grouped and sorted. Periods are in the field "start".
type Split struct {
	Interval  Interval
	Keys      []string
	OrderBy   string // a metric, which goes before the period and the keys
	Ascending bool
}

// Split turns a query of rows into one of buckets with some fields.
func (q *Query) Split(by Split, expressions map[string]string) *Query {
	q.Expressions = expressions
	var keys []string
	if by.Interval != "" {
		expressions["start"] = PeriodStarts[by.Interval]
		keys = append(keys, expressions["start"])
	}
	for _, key := range by.Keys {
		keys = append(keys, q.Expression(key))
	}
	if len(keys) == 0 {
		q.Groups = "HAVING count() > 0"
		return q
	}
	q.Groups = "GROUP BY " + strings.Join(keys, ", ")
	switch {
	case by.OrderBy != "" && by.Ascending:
		q.Order = []string{expressions[by.OrderBy]}
	case by.OrderBy != "":
		q.Order = []string{expressions[by.OrderBy] + " DESC"}
	}
	q.Order = append(q.Order, keys...)
	return q
}
