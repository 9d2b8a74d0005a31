package main

import (
	"io/fs"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
	"time"

	"github.com/vektah/gqlparser/v2"
	"github.com/vektah/gqlparser/v2/validator"

	"github.com/opscope/opscope/tools/bench/internal/questions"
)

var repository = os.DirFS("../..")

func TestAllThatUsersCallHasAValidQuestion(t *testing.T) {
	all, err := questions.All(repository)
	if err != nil {
		t.Fatal(err)
	}
	schema, err := questions.ReadSchema(repository)
	if err != nil {
		t.Fatal(err)
	}
	s := questions.Sample{}
	for name := range strings.FieldsSeq("operation transaction wallet paymaster app bundler factory") {
		s[name] = "0x01"
	}
	s = newDataset(1000, 1_800_000_000).complete(s, 1, 7)
	named := map[string]bool{}
	for _, q := range all {
		if named[q.Name] {
			t.Errorf("two questions are named %q", q.Name)
		}
		named[q.Name] = true
		if q.Via != questions.ViaGraphQL {
			continue
		}
		document, faults := gqlparser.LoadQueryWithRules(schema, q.Text, nil)
		if faults != nil {
			t.Errorf("%s: %v", q.Name, faults)
			continue
		}
		variables, err := q.VariablesFor(s)
		if err == nil {
			_, err = validator.VariableValues(schema, document.Operations[0], variables)
		}
		if err != nil || strings.Contains(s.Fill(q.Variables), `""`) {
			t.Errorf("%s has the variables %s: %v", q.Name, s.Fill(q.Variables), err)
		}
	}
	for _, view := range matchesIn(t, "schema/views/*.sql", `CREATE OR REPLACE VIEW (\w+)`) {
		if !strings.HasPrefix(view, "internal_") && !named["view "+view+" at a glance"] {
			t.Errorf("the view %s has no question: is docs/views.md fresh?", view)
		}
	}
	recipes := matchesIn(t, "docs/cookbook.md", "```(sql|graphql)")
	isOther := func(q questions.Question) bool { return !strings.HasPrefix(q.Name, "cookbook") }
	if asked := len(slices.DeleteFunc(all, isOther)); asked != len(recipes) {
		t.Errorf("%d of the cookbook's %d queries are asked", asked, len(recipes))
	}
	for heading := range questions.RecipeSizes {
		if !named["cookbook sql: "+heading] {
			t.Errorf("the cookbook has no heading %q", heading)
		}
	}
}

func matchesIn(t *testing.T, glob, pattern string) (found []string) {
	t.Helper()
	paths, _ := fs.Glob(repository, glob)
	for _, path := range paths {
		text, err := fs.ReadFile(repository, path)
		if err != nil {
			t.Fatal(err)
		}
		for _, match := range regexp.MustCompile(pattern).FindAllStringSubmatch(string(text), -1) {
			found = append(found, match[1])
		}
	}
	if len(found) == 0 {
		t.Fatalf("nothing in %s matches %s", glob, pattern)
	}
	return found
}

func TestWhatHasNoQuestionIsNamed(t *testing.T) {
	const schema = "type Query { newField: Int } input OperationFilter { newFilter: Int } enum Group { APP }"
	_, err := questions.All(fstest.MapFS{
		"graph/schema/query.graphqls": {Data: []byte(schema)},
		"web/src/dashboard/page.tsx":  {Data: []byte("graphql(`query NewPanel { newField }`)")},
	})
	for _, name := range []string{"field newField", "filter newFilter", "query NewPanel"} {
		if err == nil || !strings.Contains(err.Error(), name) {
			t.Errorf("the error %v does not name the %s", err, name)
		}
	}
}

func TestTheWorstComeFirst(t *testing.T) {
	timed := func(name string, s questions.Size, small, large time.Duration) result {
		return result{Question: questions.Question{Name: name, Size: s}, took: [2]time.Duration{small, large}}
	}
	var table report
	err := table.addResults([]result{
		timed("grows but is quick", questions.OneThing, 4, 40),
		timed("within its target", questions.AllHistory, 70, 700),
		timed("grows", questions.FirstPage, 50, 150),
		timed("slow", questions.OneMonth, 100, 900),
		{Question: questions.Question{Name: "broken", Size: questions.OneThing}, err: os.ErrClosed},
	}, 100)
	if err == nil {
		t.Error("a question that failed did not fail the section")
	}
	for i, name := range []string{"broken", "slow", "grows", "within its target", "grows but is quick"} {
		row := table.rows[1+i]
		if !strings.HasPrefix(row, "| "+name+" |") || strings.Contains(row, "missed") != (i < 3) {
			t.Errorf("row %d is %s, want %s", i, row, name)
		}
	}
}
