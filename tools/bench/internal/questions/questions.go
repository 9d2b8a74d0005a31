// Package questions gathers what users ask from the repository, for the benchmark to time.
package questions

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"regexp"
	"slices"
	"strings"
)

// Size is how much an answer is about, and so what it may cost.
type Size struct {
	Name  string
	Scans float64
	Flat  bool // its cost must not grow with history
}

// The sizes.
var (
	OneThing   = Size{"one thing", 1, true}
	FirstPage  = Size{"a first page", 2, true}
	OneMonth   = Size{"a month", 3, false}
	AllHistory = Size{"all history", 8, false}
)

// Via is an interface of opscope.
type Via int

// The interfaces.
const (
	ViaGraphQL Via = iota
	ViaSQL
	ViaRPC
	ViaCommand
)

// Question is something that users ask. A sample fills in the variables of GraphQL, and the text of the others.
type Question struct {
	Name      string
	Size      Size
	Via       Via
	Text      string
	Variables string // the members of a JSON object
}

// VariablesFor fills in its variables.
func (q Question) VariablesFor(s Sample) (variables map[string]any, err error) {
	decoder := json.NewDecoder(strings.NewReader("{" + s.Fill(q.Variables) + "}"))
	decoder.UseNumber()
	err = decoder.Decode(&variables)
	return variables, err
}

// Sample has the values for a question's placeholders, such as $wallet. They are those of one stored operation.
type Sample map[string]string

// Fill puts its values into a text.
func (s Sample) Fill(text string) string {
	return os.Expand(text, func(name string) string { return s[name] })
}

// All reads them from the repository. It fails if something that users call would go untimed.
func All(repository fs.FS) (all []Question, failures error) {
	for _, source := range []func(fs.FS) ([]Question, error){
		schemaQuestions, viewQuestions, cookbookQuestions, dashboardQuestions,
	} {
		questions, err := source(repository)
		all, failures = append(all, questions...), errors.Join(failures, err)
	}
	for _, method := range []string{"eth_getUserOperationReceipt", "eth_getUserOperationByHash"} {
		call := `{"jsonrpc": "2.0", "id": 1, "method": "` + method + `", "params": ["$operation"]}`
		all = append(all, Question{Name: "rpc " + method, Size: OneThing, Via: ViaRPC, Text: call})
	}
	for _, command := range []string{"status", "paymasters"} {
		all = append(all, Question{Name: "command " + command, Size: FirstPage, Via: ViaCommand, Text: command})
	}
	return all, failures
}

// viewFilters are asked of each view that has the column.
var viewFilters = []struct {
	column, name string
	size         Size
	query        string
}{
	{"user_op_hash", "of an operation", OneThing, "SELECT * FROM %s WHERE user_op_hash = '$operation'"},
	{"sender", "of a sender", FirstPage, "SELECT * FROM %s WHERE sender = '$wallet' LIMIT 100"},
	{"wallet", "of a wallet", FirstPage, "SELECT * FROM %s WHERE wallet = '$wallet' LIMIT 100"},
	{
		"block_time", "counted for a month", OneMonth,
		"SELECT chain_id, count() FROM %s WHERE block_time >= '$day' GROUP BY chain_id",
	},
}

// viewQuestions follow the reference, which is made from the views.
func viewQuestions(repository fs.FS) (questions []Question, err error) {
	reference, err := fs.ReadFile(repository, "docs/views.md")
	for _, section := range strings.Split(string(reference), "\n## ")[1:] {
		view, columns, _ := strings.Cut(section, "\n")
		add := func(name string, size Size, query string) {
			q := Question{Name: "view " + view + " " + name, Size: size, Via: ViaSQL, Text: fmt.Sprintf(query, view)}
			questions = append(questions, q)
		}
		add("at a glance", FirstPage, "SELECT * FROM %s LIMIT 10")
		for _, filter := range viewFilters {
			if strings.Contains(columns, "\n| `"+filter.column+"` |") {
				add(filter.name, filter.size, filter.query)
			}
		}
	}
	return questions, err
}

// RecipeSizes has the cookbook's headings that are about less than all history.
var RecipeSizes = map[string]Size{
	"What happened last?":                             FirstPage,
	"How much is left in each deposit?":               FirstPage,
	"When was a deposit topped up or withdrawn from?": FirstPage,
	"Why do sponsored operations fail?":               FirstPage,
	"Do new wallets come back?":                       OneMonth,
}

var headingOrRecipe = regexp.MustCompile("(?ms)^#+ ([^\n]*)|^```(sql|graphql)\n(.*?)^```")

func cookbookQuestions(repository fs.FS) (questions []Question, err error) {
	cookbook, err := fs.ReadFile(repository, "docs/cookbook.md")
	var heading string
	for _, match := range headingOrRecipe.FindAllStringSubmatch(string(cookbook), -1) {
		if match[1] != "" {
			heading = match[1]
			continue
		}
		language, text := match[2], match[3]
		q := Question{Name: "cookbook " + language + ": " + heading, Text: text}
		q.Size = cmp.Or(RecipeSizes[heading], AllHistory)
		if language == "sql" {
			q.Via = ViaSQL
		}
		variables := []string{`"chain": $chain`, `"paymaster": "$paymaster"`, `"wallet": "$wallet"`}
		isUnused := func(member string) bool { return !strings.Contains(text, "$"+strings.Split(member, `"`)[1]) }
		q.Variables = strings.Join(slices.DeleteFunc(variables, isUnused), ", ")
		questions = append(questions, q)
	}
	return questions, err
}
