package main

import (
	"fmt"
	"io"
	"os"
)

// report is the table that the sections add to.
type report struct{ rows []string }

// add takes one figure. Without a target, met means nothing.
func (r *report) add(work, measured, target string, met bool) {
	if target != "" && !met {
		measured += " **(missed)**"
	}
	r.rows = append(r.rows, fmt.Sprintf("| %s | %s | %s |", work, measured, target))
	fmt.Fprintln(os.Stderr, r.rows[len(r.rows)-1])
}

// addGrowth takes the seconds of some work on the small and the large database.
func (r *report) addGrowth(work string, small, large float64) {
	r.add(work, fmt.Sprintf("%.2f s, grew %.1f × from %.2f s", large, large/small, small), "", true)
}

func (r *report) print(out io.Writer) {
	fmt.Fprintln(out, "| work | measured | target |\n| --- | --- | --- |")
	for _, row := range r.rows {
		fmt.Fprintln(out, row)
	}
}
