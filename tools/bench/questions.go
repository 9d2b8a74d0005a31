package main

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"regexp"
	"slices"
	"strings"
)

// size is how much an answer is about, and so what it may cost.
type size struct {
	name  string
	scans float64
	flat  bool // its cost must not grow with history
}

var (
	oneThing   = size{"one thing", 1, true}
	firstPage  = size{"a first page", 2, true}
	oneMonth   = size{"a month", 3, false}
	allHistory = size{"all history", 8, false}
)

type via int

const (
	viaGraphQL via = iota
	viaSQL
	viaRPC
	viaCommand
)

// question is something that users ask. A sample fills in the variables of GraphQL, and the text of the others.
type question struct {
	name      string
	size      size
	via       via
	text      string
	variables string // the members of a JSON object
}

func (q question) variablesFor(s sample) (variables map[string]any, err error) {
	decoder := json.NewDecoder(strings.NewReader("{" + s.fill(q.variables) + "}"))
	decoder.UseNumber()
	err = decoder.Decode(&variables)
	return variables, err
}

// allQuestions reads them from the repository. It fails if something that users call would go untimed.
func allQuestions(repository fs.FS) (all []question, failures error) {
	for _, source := range []func(fs.FS) ([]question, error){
		schemaQuestions, viewQuestions, cookbookQuestions, dashboardQuestions,
	} {
		questions, err := source(repository)
		all, failures = append(all, questions...), errors.Join(failures, err)
	}
	for _, method := range []string{"eth_getUserOperationReceipt", "eth_getUserOperationByHash"} {
		call := `{"jsonrpc": "2.0", "id": 1, "method": "` + method + `", "params": ["$operation"]}`
		all = append(all, question{name: "rpc " + method, size: oneThing, via: viaRPC, text: call})
	}
	for _, command := range []string{"status", "paymasters"} {
		all = append(all, question{name: "command " + command, size: firstPage, via: viaCommand, text: command})
	}
	return all, failures
}

// viewFilters are asked of each view that has the column.
var viewFilters = []struct {
	column, name string
	size         size
	query        string
}{
	{"user_op_hash", "of an operation", oneThing, "SELECT * FROM %s WHERE user_op_hash = '$operation'"},
	{"sender", "of a sender", firstPage, "SELECT * FROM %s WHERE sender = '$wallet' LIMIT 100"},
	{"wallet", "of a wallet", firstPage, "SELECT * FROM %s WHERE wallet = '$wallet' LIMIT 100"},
	{
		"block_time", "counted for a month", oneMonth,
		"SELECT chain_id, count() FROM %s WHERE block_time >= '$day' GROUP BY chain_id",
	},
}

// viewQuestions follow the reference, which is made from the views.
func viewQuestions(repository fs.FS) (questions []question, err error) {
	reference, err := fs.ReadFile(repository, "docs/views.md")
	for _, section := range strings.Split(string(reference), "\n## ")[1:] {
		view, columns, _ := strings.Cut(section, "\n")
		add := func(name string, size size, query string) {
			q := question{name: "view " + view + " " + name, size: size, via: viaSQL, text: fmt.Sprintf(query, view)}
			questions = append(questions, q)
		}
		add("at a glance", firstPage, "SELECT * FROM %s LIMIT 10")
		for _, filter := range viewFilters {
			if strings.Contains(columns, "\n| `"+filter.column+"` |") {
				add(filter.name, filter.size, filter.query)
			}
		}
	}
	return questions, err
}

// recipeSizes has the cookbook's headings that are about less than all history.
var recipeSizes = map[string]size{
	"What happened last?":                             firstPage,
	"How much is left in each deposit?":               firstPage,
	"When was a deposit topped up or withdrawn from?": firstPage,
	"Why do sponsored operations fail?":               firstPage,
	"Do new wallets come back?":                       oneMonth,
}

var headingOrRecipe = regexp.MustCompile("(?ms)^#+ ([^\n]*)|^```(sql|graphql)\n(.*?)^```")

func cookbookQuestions(repository fs.FS) (questions []question, err error) {
	cookbook, err := fs.ReadFile(repository, "docs/cookbook.md")
	var heading string
	for _, match := range headingOrRecipe.FindAllStringSubmatch(string(cookbook), -1) {
		if match[1] != "" {
			heading = match[1]
			continue
		}
		language, text := match[2], match[3]
		q := question{name: "cookbook " + language + ": " + heading, text: text}
		q.size = cmp.Or(recipeSizes[heading], allHistory)
		if language == "sql" {
			q.via = viaSQL
		}
		variables := []string{`"chain": $chain`, `"paymaster": "$paymaster"`, `"wallet": "$wallet"`}
		isUnused := func(member string) bool { return !strings.Contains(text, "$"+strings.Split(member, `"`)[1]) }
		q.variables = strings.Join(slices.DeleteFunc(variables, isUnused), ", ")
		questions = append(questions, q)
	}
	return questions, err
}
