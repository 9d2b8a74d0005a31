// Package timetext reads a time in any of the forms that opscope prints.
package timetext

import (
	"strings"
	"time"
)

var layouts = []string{
	time.RFC3339, time.DateTime, time.DateOnly,
	"2006-01-02T15:04:05", "2006-01-02 15:04", "2006-01-02T15:04", "2006/01/02", "2006-01",
}

// Parse takes a time without a zone to be in UTC, and a day or a month for its beginning.
func Parse(text string) (time.Time, bool) {
	text = strings.TrimSuffix(strings.TrimSpace(text), " UTC")
	for _, layout := range layouts {
		if moment, err := time.Parse(layout, text); err == nil {
			return moment, true
		}
	}
	return time.Time{}, false
}
