package schema_test

import (
	"flag"
	"fmt"
	"maps"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/opscope/opscope/test/kit/testdb"
)

var update = flag.Bool("update", false, "rewrite the files that the chosen tests compare with")

const preface = `# SQL views

This page describes every view and column. Start with [user_operations](#user_operations), or with the examples in the
[cookbook](cookbook.md).

- Query the views, and not the tables (` + "`*_rows`" + `) or the helpers (` + "`internal_*`" + `),
  which can change in any release. The views leave out rows that were replaced or that a reorg took back,
  so you need no ` + "`FINAL`" + `. [Correctness](correctness.md) describes one brief exception.
- Addresses, hashes and bytes are lower-case ` + "`0x…`" + ` text. A value that is absent or unknown is NULL.
- Do not add up wei or coins of different chains, because their coins differ.
- Columns that end in ` + "`_coins`" + ` are floating-point numbers. Use the column in wei where you need an exact sum.

<!-- Made from the views and schema/comments.txt by: go test ./schema -run Reference -update -->
`

// subjects orders the page: what most readers want comes first.
var subjects = []struct{ title, views string }{
	{"Operations", "user_operations calls token_transfers operation_costs gas_breakdown operation_summaries contract_events"},
	{"Totals", "daily_totals daily_companies apps factories bundlers"},
	{"Paymasters", "paymasters deposit_ledger deposit_events alerts silences closings"},
	{"Wallets", "wallets deployments wallet_states wallet_kinds wallet_events authorizations delegations safes"},
	{"Bundles", "bundles bundle_costs reverted_bundles refused_operations"},
	{"Tokens and prices", "tokens token_charges token_margins prices token_prices"},
	{"Projects and caps", "projects operation_projects cap_progress policies policy_violations verdicts"},
	{"Names", "names labels"},
	{"What is indexed", "chains indexed_ranges gaps dropped"},
}

func TestEveryColumnHasACommentAndTheReferenceIsFresh(t *testing.T) {
	sections := describeViews(t)
	contents := "\n| subject | views |\n| --- | --- |\n"
	body := ""
	for _, subject := range subjects {
		var links []string
		for view := range strings.FieldsSeq(subject.views) {
			if sections[view] == "" {
				t.Errorf("subjects names %s, which is no view or is named twice", view)
			}
			links = append(links, fmt.Sprintf("[%s](#%[1]s)", view))
			body += sections[view]
			delete(sections, view)
		}
		contents += fmt.Sprintf("| %s | %s |\n", subject.title, strings.Join(links, ", "))
	}
	if len(sections) > 0 {
		t.Errorf("add these views to subjects: %v", slices.Sorted(maps.Keys(sections)))
	}
	page := preface + contents + body
	if *update {
		must(t, os.WriteFile("../docs/views.md", []byte(page), 0o644))
	}
	if stored, _ := os.ReadFile("../docs/views.md"); string(stored) != page {
		t.Error("docs/views.md is stale: run go test ./schema -run Reference -update")
	}
}

// describeViews returns each view's section of the page.
func describeViews(t *testing.T) map[string]string {
	t.Helper()
	rows, err := testdb.New(t).Query(t.Context(), `SELECT t.name, t.comment, c.name, c.type, c.comment
		FROM system.tables AS t JOIN system.columns AS c ON c.database = t.database AND c.table = t.name
		WHERE t.database = currentDatabase() AND t.engine = 'View' AND NOT startsWith(t.name, 'internal_')
		ORDER BY t.name, c.position`)
	must(t, err)
	defer rows.Close()
	encoding := regexp.MustCompile(`LowCardinality\((\w+(\(\w+\))?)\)`)
	sections := map[string]string{}
	for rows.Next() {
		var view, about, column, kind, comment string
		must(t, rows.Scan(&view, &about, &column, &kind, &comment))
		if about == "" || comment == "" {
			t.Errorf("%s.%s or its view has no line in comments.txt", view, column)
		}
		if sections[view] == "" {
			sections[view] = fmt.Sprintf("\n## %s\n\n%s\n\n| column | type | meaning |\n| --- | --- | --- |\n", view, about)
		}
		kind = strings.ReplaceAll(encoding.ReplaceAllString(kind, "$1"), "('UTC')", "")
		sections[view] += fmt.Sprintf("| `%s` | %s | %s |\n", column, kind, comment)
	}
	must(t, rows.Err())
	return sections
}
