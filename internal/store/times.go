package store

import (
	"slices"
	"time"
)

func MonthOf(moment time.Time) time.Time {
	moment = moment.UTC()
	return time.Date(moment.Year(), moment.Month(), 1, 0, 0, 0, 0, time.UTC)
}

// Day is a UTC day, counted from 1970.
type Day uint32

// DayOf returns the day of a moment.
func DayOf(moment time.Time) Day { return Day(max(0, moment.Unix()) / 86400) }

// Start returns the day's first moment.
func (d Day) Start() time.Time { return time.Unix(int64(d)*86400, 0).UTC() }

// End returns the next day's first moment.
func (d Day) End() time.Time { return (d + 1).Start() }

// FirstOfMonth returns the first day of the day's month.
func (d Day) FirstOfMonth() Day { return d + 1 - Day(d.Start().Day()) }

func Earlier(a, b time.Time) time.Time { return slices.MinFunc([]time.Time{a, b}, time.Time.Compare) }

func Later(a, b time.Time) time.Time { return slices.MaxFunc([]time.Time{a, b}, time.Time.Compare) }

const OneDay = 24 * time.Hour
