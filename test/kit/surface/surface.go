// Package surface compares public names with the snapshots of what was promised.
package surface

import (
	"errors"
	"flag"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"testing"
)

const updateCommand = "go test ./test/release ./cmd/opscope -update"

var update = flag.Bool("update", false, "add new names to the snapshots of the public surface")

// Promise fails unless a snapshot has exactly these lines. With -update it adds
// the new ones, and takes out only those that IsLetGo.
func Promise(tb testing.TB, file string, lines []string) {
	tb.Helper()
	text, err := os.ReadFile(file)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		tb.Fatal(err)
	}
	if len(lines) == 0 {
		tb.Fatalf("nothing was found for %s: mend the test that lists it", file)
	}
	promised := strings.FieldsFunc(string(text), func(r rune) bool { return r == '\n' || r == '\r' })
	gone := without(promised, lines)
	isLetGo := func(line string) bool { return IsLetGo(tb, line) }
	if broken := slices.DeleteFunc(slices.Clone(gone), isLetGo); len(broken) > 0 {
		tb.Errorf("%s promises these, and they are gone or changed: bring them back, "+
			"or name them in the changelog's table of upgrade steps\n%s", file, strings.Join(broken, "\n"))
		return
	}
	added := without(lines, promised)
	if len(added)+len(gone) == 0 {
		return
	}
	if !*update {
		tb.Errorf("%s is out of date in these: run %s\n%s",
			file, updateCommand, strings.Join(append(added, gone...), "\n"))
		return
	}
	all := slices.Compact(slices.Sorted(slices.Values(lines)))
	folderErr := os.MkdirAll(filepath.Dir(file), 0o755)
	writeErr := os.WriteFile(file, []byte(strings.Join(all, "\n")+"\n"), 0o644)
	if err := errors.Join(folderErr, writeErr); err != nil {
		tb.Fatal(err)
	}
}

var (
	leadingName  = regexp.MustCompile(`^[\w./-]+`)
	withoutMarks = strings.NewReplacer("?", "", "[]", "")
)

// IsLetGo reports whether a table of the changelog names, in backticks, the name that a line begins with
// or what that name is a part of.
func IsLetGo(tb testing.TB, line string) bool {
	_, source, _, _ := runtime.Caller(0)
	changelog, err := os.ReadFile(filepath.Join(filepath.Dir(source), "../../../CHANGELOG.md"))
	if err != nil {
		tb.Fatal(err)
	}
	whole := leadingName.FindString(withoutMarks.Replace(line))
	for row := range strings.Lines(string(changelog)) {
		if !strings.HasPrefix(row, "| ") {
			continue
		}
		changed, _, _ := strings.Cut(row[1:], "|")
		for name := whole; name != ""; name = name[:max(0, strings.LastIndex(name, "."))] {
			if strings.Contains(changed, "`"+name+"`") {
				return true
			}
		}
	}
	return false
}

func without(lines, others []string) []string {
	return slices.DeleteFunc(slices.Clone(lines), func(line string) bool { return slices.Contains(others, line) })
}
