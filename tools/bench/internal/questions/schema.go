package questions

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
	Name      string
	Size      Size
	Variables string
}

const (
	ofMonth      = `"where": {"since": "$month"}`
	ofLastMonth  = `"paymaster": "$paymaster", "month": "$last_month"`
	ofBill       = `"project": "project-500", "month": "$last_month"`
	ofNewWallets = `"chainId": $chain, "paymaster": "$paymaster", "since": "$month"`
	ofPaymaster  = `"chainId": $chain, "address": "$paymaster"`
)

// rootFields has the arguments of each field of Query.
var rootFields = map[string]use{
	"alerts":             {Size: FirstPage},
	"apps":               {Size: FirstPage},
	"balanceHistory":     {Size: OneMonth, Variables: ofPaymaster + `, "since": "$month"`},
	"bill":               {Size: OneMonth, Variables: ofBill + `, "partial": true`},
	"billedOperations":   {Size: OneMonth, Variables: ofBill},
	"bundle":             {Size: OneThing, Variables: `"transactionHash": "$transaction"`},
	"bundlers":           {Size: FirstPage},
	"bundles":            {Size: FirstPage},
	"bundleStats":        {Size: OneMonth, Variables: ofMonth + `, "byBundler": true`},
	"calls":              {Size: FirstPage},
	"capProgress":        {Size: OneMonth},
	"chains":             {Size: FirstPage},
	"changes":            {Size: FirstPage, Variables: `"first": 50`},
	"deployments":        {Size: FirstPage},
	"depositBalances":    {Size: OneThing, Variables: ofPaymaster + `, "block": $block`},
	"depositLedger":      {Size: FirstPage, Variables: ofPaymaster},
	"factories":          {Size: FirstPage},
	"keyProject":         {Size: OneThing},
	"labels":             {Size: OneThing, Variables: `"addresses": ["$paymaster", "$entry_point"]`},
	"newWallets":         {Size: OneMonth, Variables: ofNewWallets},
	"verdictCounts":      {Size: OneMonth, Variables: ofMonth},
	"authorizationStats": {Size: OneMonth, Variables: ofMonth + `, "interval": "DAY"`},
	"companies":          {Size: OneMonth, Variables: ofMonth + `, "role": "BUNDLER"`},
	"delegates":          {Size: AllHistory},
	"gasBreakdown":       {Size: OneMonth, Variables: paymastersMonth + `, "by": "APP"`},
	"refusedOperations":  {Size: FirstPage},
	"safeEvents":         {Size: OneThing, Variables: `"address": "$wallet"`},
	"verdicts":           {Size: FirstPage},
	"operationStats":     {Size: OneMonth, Variables: ofMonth},
	"paymaster":          {Size: OneThing, Variables: ofPaymaster},
	"paymasters":         {Size: FirstPage},
	"policyViolations":   {Size: FirstPage},
	"projects":           {Size: FirstPage},
	"retention":          {Size: OneMonth},
	"revertedBundles":    {Size: FirstPage},
	"search":             {Size: OneThing, Variables: `"text": "$wallet"`},
	"silences":           {Size: FirstPage},
	"sponsorshipSpend":   {Size: OneMonth, Variables: ofMonth},
	"statement":          {Size: OneMonth, Variables: ofLastMonth + `, "partial": true`},
	"token":              {Size: OneThing, Variables: `"chainId": $chain, "address": "$token"`},
	"tokenMargins":       {Size: OneMonth, Variables: ofMonth},
	"tokenTransfers":     {Size: FirstPage, Variables: `"where": {"wallets": ["$wallet"]}`},
	"userOperation":      {Size: OneThing, Variables: `"hash": "$operation"`},
	"userOperations":     {Size: FirstPage},
	"wallet":             {Size: OneThing, Variables: `"address": "$wallet"`},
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
	"walletFactory": `"$factory"`, "walletKind": `"safe"`, "watched": "true", "senders": `["$wallet", "$bundler"]`,
	"contested": "true",
}

// ReadSchema reads the GraphQL schema.
func ReadSchema(repository fs.FS) (*ast.Schema, error) {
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
func schemaQuestions(repository fs.FS) (questions []Question, failures error) {
	schema, err := ReadSchema(repository)
	if err != nil {
		return nil, err
	}
	for _, field := range schema.Query.Fields {
		if u, listed := rootFields[field.Name]; listed {
			q := Question{Name: "field " + field.Name, Size: u.Size, Variables: u.Variables}
			q.Text = queryOf(schema, field, u.Variables)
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
		questions = append(questions, Question{
			Name: "filter " + field.Name, Size: FirstPage,
			Variables: fmt.Sprintf(`"where": {%q: %s}`, field.Name, value),
			Text: `query($where: OperationFilter) { userOperations(where: $where, first: 25) {
				nodes { hash blockTime sender paymaster success actualGasCost } } }`,
		})
	}
	for _, group := range schema.Types["Group"].EnumValues {
		questions = append(questions, Question{
			Name: "group " + group.Name, Size: OneMonth, Variables: ofMonth,
			Text: `query($where: OperationFilter) { operationStats(where: $where, groupBy: [` + group.Name + `],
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
