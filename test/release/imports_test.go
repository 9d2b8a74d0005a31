package release

import (
	"regexp"
	"strings"
	"testing"
)

func TestImportsPointOneWay(t *testing.T) {
	t.Parallel()
	imports := goList(t, "-deps", "-f", `{{.ImportPath}} {{join .Imports " "}}`, "./...")
	ours := func(pattern string) string { return regexp.QuoteMeta(module) + "(" + pattern + ")" }
	const stages = "ingest|decode|sink|watch|graph|gate"
	type rule struct{ from, never, why string }
	rules := []rule{
		{ours("contracts"), ours(".*"), "contracts is the bottom"},
		{ours("schema"), ours("(internal|" + stages + "|cmd|test|tools)(/.*)?"), "layer 1 imports no later one"},
		{ours("internal/.*"), ours("(" + stages + "|cmd|test|tools)(/.*)?"), "layer 2 imports no later one"},
		{ours("(" + stages + ")(/.*)?"), ours("(cmd|test|tools)/.*"), "layer 3 imports no later one"},
		{ours("cmd/.*"), ours("(test|tools)/.*") + "|testing", "layer 4 imports no later one"},
		{ours("decode"), `net|net/(http|rpc).*|os/exec|.*(?i:clickhouse|kafka).*|.*/go-ethereum/(rpc|ethclient)`, "decode is pure"},
	}
	for stage := range strings.SplitSeq(stages, "|") {
		others := strings.Trim(strings.Replace("|"+stages, "|"+stage, "", 1), "|")
		rules = append(rules, rule{ours(stage + "(/.*)?"), ours("(" + others + ")(/.*)?"), "no stage imports another"})
	}
	for _, rule := range rules {
		from, never := regexp.MustCompile("^(?:"+rule.from+")$"), regexp.MustCompile("^(?:"+rule.never+")$")
		applies := false
		for name := range imports {
			if !from.MatchString(name) {
				continue
			}
			applies = true
			if path := pathTo(imports, name, never, map[string]bool{}); path != "" {
				t.Errorf("%s: %s", strings.ReplaceAll(path, module, ""), rule.why)
			}
		}
		if !applies {
			t.Errorf("no package matches %s: mend the rule", rule.from)
		}
	}
}

// pathTo returns a chain of imports that ends in a match. It does not look into
// go-ethereum, whose plain types bring much else with them.
func pathTo(imports map[string][]string, from string, end *regexp.Regexp, seen map[string]bool) string {
	if seen[from] || strings.HasPrefix(from, "github.com/ethereum/go-ethereum") {
		return ""
	}
	seen[from] = true
	for _, next := range imports[from] {
		if end.MatchString(next) {
			return from + " imports " + next
		}
		if rest := pathTo(imports, next, end, seen); rest != "" {
			return from + " imports " + rest
		}
	}
	return ""
}
