package schema

import (
	"crypto/sha256"
	_ "embed"
	"fmt"
	"regexp"
	"strings"
)

// columnsFile has a line for each column of each view, as the server infers them. Told its columns,
// the server creates a view without planning its query, which takes a tenth of the time.
//
//go:embed columns.txt
var columnsFile string

// columnsHeader is the first line of a columnsFile that is up to date.
func columnsHeader() string {
	digest := sha256.Sum256(fmt.Append(nil, read("migrations"), read("views")))
	return fmt.Sprintf("# Code generated from the views %x by go generate. DO NOT EDIT.\n", digest[:8])
}

var viewStart = regexp.MustCompile(`(?m)^CREATE OR REPLACE VIEW (\w+)`)

// declareColumns adds the columns to the views' statements, unless the schema has been edited since `go generate`.
func declareColumns(views []script) {
	lines, upToDate := strings.CutPrefix(columnsFile, columnsHeader())
	if !upToDate {
		return
	}
	columnsOf := map[string][]string{}
	for line := range strings.Lines(lines) {
		view, column, _ := strings.Cut(strings.TrimSpace(line), " ")
		columnsOf[view] = append(columnsOf[view], column)
	}
	for i := range views {
		views[i].text = viewStart.ReplaceAllStringFunc(views[i].text, func(start string) string {
			columns := columnsOf[viewStart.FindStringSubmatch(start)[1]]
			if len(columns) == 0 { // a view with parameters
				return start
			}
			return start + " (" + strings.Join(columns, ", ") + ")"
		})
	}
}
