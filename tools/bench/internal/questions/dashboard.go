package questions

import (
	"errors"
	"fmt"
	"io/fs"
	"regexp"
	"slices"
	"strings"

	"github.com/vektah/gqlparser/v2/ast"
	"github.com/vektah/gqlparser/v2/formatter"
	"github.com/vektah/gqlparser/v2/parser"
)

// What the dashboard's pages are narrowed to.
const (
	paymastersMonth = `"where": {"chainIds": [$chain], "paymaster": "$paymaster", "since": "$month"}`
	appsMonth       = `"where": {"chainIds": [$chain], "app": "$app", "since": "$month"}`
	ofWallet        = `"where": {"sender": "$wallet"}`
	byDay           = `, "interval": "DAY"`
)

// list is how a page asks for its rows, and apart from them for their count.
func list(name, variables string, counted Size) []use {
	return []use{
		{name, FirstPage, variables + `, "first": 25, "counts": false`},
		{name + ", counted", counted, variables + `, "first": 0, "counts": true`},
	}
}

// tops are the first rows of some rankings.
func tops(name string, s Size, where, order string, groups ...string) (uses []use) {
	for _, group := range groups {
		const variables = `%s, "group": %q, "orderBy": %q, "across": false, "first": 7, "whole": false`
		uses = append(uses, use{name + " by " + group, s, fmt.Sprintf(variables, where, group, order)})
	}
	return uses
}

func overviewAndPaymaster(more string) []use {
	return []use{{"of all", OneMonth, ofMonth + more}, {"of a paymaster", OneMonth, paymastersMonth + more}}
}

// dashboardUses has the variables that the pages give to each of their queries.
var dashboardUses = map[string][]use{
	"Alerts":      list("of all", `"where": {}`, AllHistory),
	"AllDeposits": {{Size: FirstPage}},
	"Balance": {
		{"", OneMonth, ofPaymaster + `, "entryPoint": "$entry_point", "since": "$month"` + byDay},
	},
	"Bill":             {{"", OneMonth, ofBill}},
	"BilledOperations": {{"", OneMonth, ofBill + `, "first": 1000, "counts": false`}},
	"Bundle":           {{"", OneThing, `"hash": "$transaction"`}},
	"Caps":             {{"", OneMonth, ofPaymaster}},
	"CountSeries":      append(overviewAndPaymaster(byDay), use{"of an app", OneMonth, appsMonth + byDay}),
	"Index":            {{Size: FirstPage}},
	"Labels":           {{"", OneThing, `"addresses": ["$wallet", "$paymaster", "$app", "$bundler"]`}},
	"Ledger":           list("of a month", ofPaymaster+", "+ofMonth, OneMonth),
	"Margins":          {{"", OneMonth, paymastersMonth + `, "byDay": false`}},
	"Names":            {{"", OneThing, `"address": "$wallet"`}},
	"NewWallets":       {{"", OneMonth, ofNewWallets + `, "lists": false`}},
	"Operation":        {{"", OneThing, `"hash": "$operation"`}},
	"Operations": slices.Concat(
		list("of all", ofMonth, OneMonth),
		list("of a paymaster", paymastersMonth, OneMonth),
		list("of a wallet", ofWallet, OneThing),
	),
	"OwnDeposits": {{"", OneThing, ofPaymaster}},
	"ProjectCaps": {{Size: OneMonth}},
	"Ranking": slices.Concat(
		tops("of all", OneMonth, ofMonth, "OPERATIONS", "PAYMASTER", "APP", "FACTORY", "BUNDLER"),
		tops("of a paymaster", OneMonth, paymastersMonth, "SPEND", "WALLET", "APP", "PROJECT", "FACTORY", "BUNDLER"),
		tops("of a wallet", OneThing, ofWallet, "OPERATIONS", "PAYMASTER", "APP"),
		[]use{{"of all wallets", OneMonth, ofMonth +
			`, "group": "WALLET", "orderBy": "OPERATIONS", "across": true, "first": 26, "whole": true`}},
	),
	"Retention":       {{"", OneMonth, `"weeks": 8`}},
	"RevertedBundles": list("of all", ofMonth, OneMonth),
	"Search": {
		{"for a hash", OneThing, `"text": "$transaction"`},
		{"for a label", FirstPage, `"text": "safe"`},
	},
	"Silences":       {{Size: FirstPage}},
	"SpendSeries":    overviewAndPaymaster(byDay),
	"Statement":      {{"", OneMonth, ofLastMonth + `, "chainIds": [$chain]`}},
	"Totals":         append(overviewAndPaymaster(""), use{"of an app", OneMonth, appsMonth}),
	"Authorizations": {{"", OneMonth, ofMonth + `, "interval": "DAY"`}},
	"Companies":      {{"", OneMonth, ofMonth + `, "role": "APP"`}},
	"Delegates":      {{"", AllHistory, ""}},
	"GasBreakdown":   {{"", OneMonth, paymastersMonth}},
	"Refusals": slices.Concat(
		list("of a paymaster", paymastersMonth, OneMonth), list("of a hash", `"where": {"hash": "$operation"}`, OneThing),
	),
	"SafeEvents":    list("of a wallet", `"address": "$wallet"`, OneThing),
	"VerdictCounts": {{"", OneMonth, paymastersMonth}},
	"Verdicts":      slices.Concat(list("of a paymaster", paymastersMonth, OneMonth), list("of a wallet", ofWallet, OneThing)),
	"Violations":    list("of a paymaster", paymastersMonth, OneMonth),
	"Wallet":        {{"", OneThing, `"address": "$wallet"`}},
	"WalletCount":   {{"", OneMonth, ofMonth}},
	"WalletSeries":  overviewAndPaymaster(byDay),
}

var embeddedDocument = regexp.MustCompile("graphql\\(\\s*`([^`]*)`")

func dashboardQuestions(repository fs.FS) (questions []Question, failures error) {
	var source strings.Builder
	err := fs.WalkDir(repository, "web/src/dashboard", func(path string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		code, err := fs.ReadFile(repository, path)
		for _, match := range embeddedDocument.FindAllSubmatch(code, -1) {
			source.Write(match[1])
		}
		return err
	})
	if err != nil {
		return nil, err
	}
	all, err := parser.ParseQuery(&ast.Source{Name: "the dashboard", Input: source.String()})
	if err != nil {
		return nil, err
	}
	for _, query := range all.Operations {
		if len(dashboardUses[query.Name]) == 0 && query.Operation == ast.Query {
			failures = errors.Join(failures, fmt.Errorf("the query %s has no variables in dashboardUses", query.Name))
		}
		document := &ast.QueryDocument{Operations: ast.OperationList{query}}
		addFragments(document, query.SelectionSet, all.Fragments)
		var text strings.Builder
		formatter.NewFormatter(&text).FormatQueryDocument(document)
		for _, u := range dashboardUses[query.Name] {
			name := strings.TrimSpace("dashboard " + query.Name + " " + u.Name)
			questions = append(questions, Question{
				Name: name, Size: u.Size, Text: text.String(), Variables: u.Variables,
			})
		}
	}
	return questions, failures
}

// addFragments adds only those that are used, since the server refuses others.
func addFragments(to *ast.QueryDocument, selections ast.SelectionSet, all ast.FragmentDefinitionList) {
	for _, selection := range selections {
		switch s := selection.(type) {
		case *ast.Field:
			addFragments(to, s.SelectionSet, all)
		case *ast.InlineFragment:
			addFragments(to, s.SelectionSet, all)
		case *ast.FragmentSpread:
			if fragment := all.ForName(s.Name); fragment != nil && to.Fragments.ForName(s.Name) == nil {
				to.Fragments = append(to.Fragments, fragment)
				addFragments(to, fragment.SelectionSet, all)
			}
		}
	}
}
