package schema

import (
	"cmp"
	"context"
	_ "embed"
	"regexp"
	"strconv"
	"strings"

	"github.com/ClickHouse/clickhouse-go/v2"
)

var (
	//go:embed rules.sql
	generalRules string
	//go:embed ledger.sql
	ledgerRules string
	//go:embed gas.sql
	gasRules string
	//go:embed wallets.sql
	walletRules string
	//go:embed projects.sql
	projectRules string

	rulesFile = generalRules + ledgerRules + gasRules + walletRules + projectRules
)

var (
	commentLine = regexp.MustCompile(`(?m)^--.*\n`)
	ruleUse     = regexp.MustCompile(`\{\{(\w+) ?([^{}]*)\}\}`)
)

// Rule returns a piece of SQL that the views share with opscope's own queries, or "" if there is none of that name.
// The rules are of the tables, so their names and their text may change in any release.
func Rule(name string, argument ...string) string {
	_, rest, _ := strings.Cut(rulesFile, "-- rule: "+name+"\n")
	rule, _, _ := strings.Cut(rest, "-- rule: ")
	rule = cmp.Or(chainRules[name], strings.TrimSpace(commentLine.ReplaceAllString(rule, "")))
	return strings.ReplaceAll(withRules(rule), "$1", strings.Join(argument, ""))
}

// withRules fills in the rules that a script names. Those in an argument come first.
func withRules(script string) string {
	filled := ruleUse.ReplaceAllStringFunc(script, func(use string) string {
		parts := ruleUse.FindStringSubmatch(use)
		return cmp.Or(Rule(parts[1], parts[2]), use)
	})
	if filled == script {
		return filled
	}
	return withRules(filled)
}

// lookupsOf names the database whose dictionaries look up single wallets of this one, or is "" if there is none.
// The embedded server has it. They hold a reader's password, so opscope cannot make them elsewhere.
func lookupsOf(ctx context.Context, db clickhouse.Conn) (name string) {
	const query = `
		SELECT if(count() = 2, any(database), '')
		FROM system.dictionaries WHERE database = currentDatabase() || '_lookups' AND name LIKE '%_by_id'`
	_ = db.QueryRow(ctx, query).Scan(&name) // a user who may not list dictionaries has none
	return name
}

// walletColumns are those of user_operations that tell of the sender.
func walletColumns(lookups string) string {
	kind, isEarliest := Rule("wallet_kind_by_lookup", lookups), Rule("is_earliest_by_lookup", lookups)
	if lookups == "" {
		const kindBits = 16
		var bits []string
		for bit := range kindBits {
			bits = append(bits, Rule("wallet_kind_bit", strconv.Itoa(bit)))
		}
		kind = "arrayElementOrNull(" + Rule("wallet_kind_list") + ", " + strings.Join(bits, " + ") + ")"
		isEarliest = Rule("is_earliest_among", "true")
	}
	first := "coalesce(" + Rule("first_operation", isEarliest) + ", " + Rule("if_whole") + ")"
	return kind + " AS wallet_kind,\n" + first + " AS first_operation"
}

// checkFilled refuses a database whose wallets a sink has yet to fill in, since the views would lack their facts.
func checkFilled(ctx context.Context, db clickhouse.Conn) error {
	var left uint64
	err := db.QueryRow(ctx, "SELECT count() FROM unfilled_rows FINAL WHERE NOT done").Scan(&left)
	if err == nil && left > 0 {
		return ErrEmpty
	}
	return err
}
