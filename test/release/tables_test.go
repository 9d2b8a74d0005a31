package release

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

func TestOnlyTheStoreKnowsTheTables(t *testing.T) {
	t.Parallel()
	sql := regexp.MustCompile(`\b[a-z_]+_rows\b|\b(SELECT|INSERT INTO|ORDER BY|GROUP BY) `)
	mayKnow := regexp.MustCompile(`/(schema|sink|internal/store|test|tools)(/|$)`)
	checked := 0
	for name, fields := range goList(t, "-f", `{{.ImportPath}} {{.Dir}} {{join .GoFiles " "}}`, "./...") {
		if mayKnow.MatchString(name) {
			continue
		}
		for _, file := range fields[1:] {
			source, err := os.ReadFile(filepath.Join(fields[0], file))
			check(t, err)
			checked++
			for line := range strings.Lines(string(source)) {
				isProse := strings.Contains(line, "opscope sql ") || strings.HasPrefix(line, "//")
				if !isProse && sql.MatchString(line) {
					t.Errorf("%s/%s has SQL: %s", name, file, line)
				}
			}
		}
	}
	if checked == 0 {
		t.Error("no file was checked")
	}
}
