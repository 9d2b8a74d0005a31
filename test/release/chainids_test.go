package release

import (
	"io/fs"
	"os"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/opscope/opscope/contracts"
)

// Round and small ids are everyday numbers too, so they count only where a chain's id is compared with them.
func TestNoChainIDStandsOutsideContracts(t *testing.T) {
	t.Parallel()
	var (
		product  = regexp.MustCompile(`^(cmd|decode|gate|graph|ingest|internal|schema|sink|watch)/.*\.(go|sql)$`)
		exempt   = regexp.MustCompile(`(_test|_gen)\.go$|/testdata/|/migrations/`)
		prose    = regexp.MustCompile(`"(\\.|[^"\\])*"|(//|--) .*`)
		compared = regexp.MustCompile(`(?i)chain_?id *(==?|!=|(not )?in) *[(\[]?[1-9]`)
		number   = regexp.MustCompile(`\b\d[\d_]*\b`)
	)
	root, files := os.DirFS("../.."), 0
	err := fs.WalkDir(root, ".", func(path string, entry fs.DirEntry, err error) error {
		if err == nil && entry.IsDir() && (entry.Name() == "node_modules" || len(path) > 1 && path[0] == '.') {
			return fs.SkipDir
		}
		if err != nil || !product.MatchString(path) || exempt.MatchString(path) {
			return err
		}
		files++
		text, err := fs.ReadFile(root, path)
		for i, line := range strings.Split(string(text), "\n") {
			found := compared.MatchString(line)
			for _, digits := range number.FindAllString(prose.ReplaceAllString(line, ""), -1) {
				id, _ := strconv.ParseUint(strings.ReplaceAll(digits, "_", ""), 10, 64)
				_, known := contracts.ChainByID(id)
				found = found || known && id > 100 && id%100 != 0
			}
			if found {
				t.Errorf("%s:%d names a chain by its id: put the fact into its entry in contracts", path, i+1)
			}
		}
		return err
	})
	if err != nil || files < 100 {
		t.Fatalf("read %d files: %v", files, err)
	}
}
