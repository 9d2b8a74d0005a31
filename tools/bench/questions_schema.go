package main

import (
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"strings"

	"github.com/vektah/gqlparser/v2"
	"github.com/vektah/gqlparser/v2/ast"
)

// use is one way in which a query is asked.
type use struct {
	name      string
	size      size
	variables string
}

const (
	ofMonth     = `"where": {"since": "$month"}`
	ofLastMonth = `"paymaster": "$paymaster", "month": "$last_month"`
	ofPaymaster = `"chainId": $chain, "address": "$paymaster"`
)

// rootFields has the arguments of each field of Query.
var rootFields = map[string]use{
	"alerts":           {size: firstPage},
	"apps":             {size: firstPage},
	"balanceHistory":   {size: oneMonth, variables: ofPaymaster + `, "since": "$month"`},
	"bundle":           {size: oneThing, variables: `"transactionHash": "$transaction"`},
	"bundlers":         {size: firstPage},
	"bundles":          {size: firstPage},
	"bundleStats":      {size: oneMonth, variables: ofMonth + `, "byBundler": true`},
	"calls":            {size: firstPage},
	"capProgress":      {size: oneMonth},
	"chains":           {size: firstPage},
	"deployments":      {size: firstPage},
	"depositBalances":  {size: oneThing, variables: ofPaymaster + `, "block": $block`},
	"depositLedger":    {size: firstPage, variables: ofPaymaster},
	"factories":        {size: firstPage},
	"labels":           {size: oneThing, variables: `"addresses": ["$paymaster", "$entry_point"]`},
	"operationStats":   {size: oneMonth, variables: ofMonth},
	"paymaster":        {size: oneThing, variables: ofPaymaster},
	"paymasters":       {size: firstPage},
	"policyViolations": {size: firstPage},
	"projects":         {size: firstPage},
	"retention":        {size: oneMonth},
	"revertedBundles":  {size: firstPage},
	"search":           {size: oneThing, variables: `"text": "$wallet"`},
	"sponsorshipSpend": {size: oneMonth, variables: ofMonth},
	"statement":        {size: oneMonth, variables: ofLastMonth + `, "partial": true`},
	"token":            {size: oneThing, variables: `"chainId": $chain, "address": "$token"`},
	"tokenMargins":     {size: oneMonth, variables: ofMonth},
	"userOperation":    {size: oneThing, variables: `"hash": "$operation"`},
	"userOperations":   {size: firstPage},
	"wallet":           {size: oneThing, variables: `"address": "$wallet"`},
}

// operationFilters has a value for each field of OperationFilter. Rare ones make a page the hardest to fill.
var operationFilters = map[string]string{
	"app": `"$rare_app"`, "beneficiary": `"$bundler"`, "builderCode": `"unused"`, "bundler": `"$bundler"`,
	"callMethod": `"transfer"`, "callTarget": `"$rare_app"`, "chainIds": "[$chain]", "deploys": "true",
	"entryPoint": `"$entry_point"`, "entryPointVersion": `"0.7"`, "factory": `"$factory"`, "final": "false",
	"firstOperation": "true", "fromBlock": `$block, "chainIds": [$chain]`, "hasPaymaster": "false",
	"paymaster": `"$paymaster"`, "paymentType": `"TOKEN"`, "project": `"project-500"`, "sender": `"$wallet"`,
	"since": `"$month"`, "success": "false", "toBlock": `$block, "chainIds": [$chain]`, "token": `"$token"`,
	"transactionHash": `"$transaction"`, "unknown": `["WALLET_KIND"]`, "until": `"$month"`,
	"walletFactory": `"$factory"`, "walletKind": `"safe"`, "watched": "true",
}

func readSchema(repository fs.FS) (*ast.Schema, error) {
	paths, _ := fs.Glob(repository, "graph/schema/*.graphqls") // the pattern is well formed
	if len(paths) == 0 {
		return nil, errors.New("graph/schema has no schema")
	}
	var sources []*ast.Source
	for _, path := range paths {
		text, err := fs.ReadFile(repository, path)
		if err != nil {
			return nil, err
		}
		sources = append(sources, &ast.Source{Name: path, Input: string(text)})
	}
	return gqlparser.LoadSchema(sources...)
}

// schemaQuestions ask each root field, a page under each filter of operations, and a month by each grouping.
func schemaQuestions(repository fs.FS) (questions []question, failures error) {
	schema, err := readSchema(repository)
	if err != nil {
		return nil, err
	}
	for _, field := range schema.Query.Fields {
		if u, listed := rootFields[field.Name]; listed {
			q := question{name: "field " + field.Name, size: u.size, variables: u.variables}
			q.text = queryOf(schema, field, u.variables)
			questions = append(questions, q)
		} else if !strings.HasPrefix(field.Name, "__") {
			failures = errors.Join(failures, fmt.Errorf("the field %s has no entry in rootFields", field.Name))
		}
	}
	for _, field := range schema.Types["OperationFilter"].Fields {
		value, listed := operationFilters[field.Name]
		if !listed {
			failures = errors.Join(failures, fmt.Errorf("the filter %s has no value in operationFilters", field.Name))
		}
		questions = append(questions, question{
			name: "filter " + field.Name, size: firstPage,
			variables: fmt.Sprintf(`"where": {%q: %s}`, field.Name, value),
			text: `query($where: OperationFilter) { userOperations(where: $where, first: 25) {
				nodes { hash blockTime sender paymaster success actualGasCost } } }`,
		})
	}
	for _, group := range schema.Types["Group"].EnumValues {
		questions = append(questions, question{
			name: "group " + group.Name, size: oneMonth, variables: ofMonth,
			text: `query($where: OperationFilter) { operationStats(where: $where, groupBy: [` + group.Name + `],
				orderBy: OPERATIONS, first: 10) { chainId operations spend spendUsd } }`,
		})
	}
	return questions, failures
}

// queryOf passes on the arguments that have a variable.
func queryOf(schema *ast.Schema, field *ast.FieldDefinition, variables string) string {
	var declared, passed []string
	for _, argument := range field.Arguments {
		if strings.Contains(variables, `"`+argument.Name+`":`) {
			declared = append(declared, "$"+argument.Name+": "+argument.Type.String())
			passed = append(passed, argument.Name+": $"+argument.Name)
		}
	}
	selection := selectionOf(schema, field.Type)
	if len(passed) == 0 {
		return "{ " + field.Name + selection + " }"
	}
	return fmt.Sprintf("query(%s) { %s(%s)%s }",
		strings.Join(declared, ", "), field.Name, strings.Join(passed, ", "), selection)
}

// ownParts are the fields whose objects are part of an answer. The others lead to another thing.
var ownParts = []string{"nodes", "pageInfo", "deposits", "lines", "tokens", "chains", "indexedRanges", "drifts"}

// A count is about all history, and tokens can only be added up by token.
var leftOut = []string{"totalCount", "tokensTaken"}

// selectionOf takes the plain fields of a type and of its parts.
func selectionOf(schema *ast.Schema, of *ast.Type) string {
	var selected []string
	for _, field := range schema.Types[of.Name()].Fields {
		isPlain := schema.Types[field.Type.Name()].IsLeafType()
		if isPlain && !slices.Contains(leftOut, field.Name) || slices.Contains(ownParts, field.Name) {
			selected = append(selected, field.Name+selectionOf(schema, field.Type))
		}
	}
	if len(selected) == 0 {
		return ""
	}
	return " { " + strings.Join(selected, " ") + " }"
}
