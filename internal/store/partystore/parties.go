// Package partystore reads what is known of addresses: wallets, tokens, factories, bundlers and apps.
package partystore

import (
	"context"
	"slices"

	"github.com/ClickHouse/clickhouse-go/v2"

	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/store"
)

var activeDays = store.Subject{Expressions: map[string]string{
	"firstDay": "toDateTime(first_day, 'UTC')",
	"lastDay":  "toDateTime(last_day, 'UTC')",
}}

func partySubject(view string, needs coverage.Question, expressions map[string]string) store.Subject {
	subject := activeDays.With(expressions)
	subject.From, subject.Needs = view, needs
	return subject
}

// The subjects that have a chainId and an address.
var (
	Factories = partySubject(
		"internal_factories", coverage.Question{}, map[string]string{"deploymentCount": "deployments"},
	)
	Bundlers = partySubject(
		"internal_bundlers", store.OfRows, map[string]string{"bundleCount": "bundles", "operationCount": "operations"},
	)
	Apps = partySubject(
		"internal_apps",
		coverage.Question{Calldata: true},
		map[string]string{"operationCount": "operations", "failedOperationCount": "failed_operations"},
	)

	WalletActivity = store.Subject{
		From:        "internal_wallet_activity",
		Expressions: map[string]string{"operationCount": "operations"},
	}

	Labels = store.Subject{From: "labels"}
)

// Label is a name for an address.
type Label struct {
	ChainID       uint64 // 0 for all chains
	Address, Name string
}

// Names are the labels of some addresses.
type Names []Label

func readNames(ctx context.Context, db clickhouse.Conn, clauses string, args ...any) (Names, error) {
	query := "SELECT ifNull(chain_id, 0), address, name FROM labels " + clauses
	return store.Collect(ctx, db, query, args, func(l *Label) []any { return []any{&l.ChainID, &l.Address, &l.Name} })
}

// NamesOf reads the labels of some addresses.
func NamesOf(ctx context.Context, db clickhouse.Conn, addresses ...string) (Names, error) {
	return readNames(ctx, db, "WHERE address IN ? ORDER BY chain_id", store.SortedSet(addresses))
}

// NamesLike finds the labels that hold some lower-case words, shortest first.
func NamesLike(ctx context.Context, db clickhouse.Conn, words string) (Names, error) {
	return readNames(ctx, db, "WHERE position(lowerUTF8(name), ?) > 0 ORDER BY length(name), name LIMIT 200", words)
}

// Of returns an address's name on a chain: that chain's own, or else the one for all chains.
// For chain 0 any chain's will do. It is nil if there is none.
func (names Names) Of(chainID uint64, address string) *string {
	for _, fits := range []func(Label) bool{
		func(l Label) bool { return l.ChainID == chainID },
		func(l Label) bool { return l.ChainID == 0 || chainID == 0 },
	} {
		if i := slices.IndexFunc(names, func(l Label) bool { return l.Address == address && fits(l) }); i >= 0 {
			return &names[i].Name
		}
	}
	return nil
}

// SearchHash selects the operations and bundles that have a hash, each with its kind, id and chainId.
func SearchHash(hash string) *store.Query {
	const source = `(
		SELECT 'operation' AS kind, user_op_hash AS id, toNullable(chain_id) AS chain_id, block_time
		FROM operation_rows FINAL
		UNION ALL
		SELECT if(reverted, 'reverted-bundle', 'bundle'), transaction_hash, chain_id, block_time
		FROM bundle_rows FINAL
		UNION ALL
		SELECT 'refused-operation', hash, chain_id, block_time FROM bundle_rows FINAL ARRAY JOIN refused_hashes AS hash)`
	return inSearchOrder(store.From(source).WithHash("id", &hash))
}

// rolesOfAddresses picks from each day's keys first. The view daily_totals would unfold all totals of all history.
const rolesOfAddresses = `(
	WITH ? AS wanted, (SELECT day FROM internal_rolled_up_until) AS border
	SELECT DISTINCT 'wallet' AS kind, sender AS id, NULL::Nullable(UInt64) AS chain_id
	FROM sender_rows FINAL PREWHERE sender IN wanted
	UNION DISTINCT
	SELECT 'wallet', wallet, NULL FROM wallet_rows FINAL PREWHERE wallet IN wanted
	UNION DISTINCT
	SELECT toString(dimension), address, chain_id
	FROM daily_rows FINAL
	ARRAY JOIN arrayFilter(key -> has(wanted, key), keys) AS address
	WHERE dimension != 'chain' AND day < border
	UNION DISTINCT
	SELECT dimension, key, chain_id FROM internal_daily_count WHERE day >= border AND has(wanted, key))`

// SearchAddresses selects the roles in which some addresses were seen.
func SearchAddresses(addresses []string) *store.Query {
	q := store.From("")
	q.From = q.Values.Bind(rolesOfAddresses, store.SortedSet(addresses))
	return inSearchOrder(q)
}

func inSearchOrder(q *store.Query) *store.Query {
	q.Order = []string{"id", "kind DESC", "chain_id"}
	return q
}
