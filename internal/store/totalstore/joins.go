package totalstore

import (
	"cmp"
	"context"
	"fmt"
	"strings"

	"github.com/ClickHouse/clickhouse-go/v2"

	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/schema"
)

// needs names the columns that a query takes beside the operations' own. Each costs a join or a subquery.
type needs uint8

const (
	needsFirstOperation needs = 1 << iota
	needsCostUSD
	needsWalletKind
	needsWalletFactory
	needsProject

	// These spare needsCostUSD a join that would find nothing.
	lacksFilePrices
	lacksFeedPrices
)

// lackingPrices returns which sources have no prices, if prices are needed.
func lackingPrices(ctx context.Context, db clickhouse.Conn, needed needs) (lacking needs, err error) {
	if needed&needsCostUSD == 0 {
		return 0, nil
	}
	const query = `
		SELECT (SELECT count() FROM file_price_rows WHERE coin != ''), (SELECT count() FROM feed_price_rows)`
	var fromFiles, fromFeeds uint64
	err = store.ScanOne(ctx, db, query, nil, &fromFiles, &fromFeeds)
	if fromFiles == 0 {
		lacking |= lacksFilePrices
	}
	if fromFeeds == 0 {
		lacking |= lacksFeedPrices
	}
	return lacking, err
}

// priced is the rules price_columns and price_joins for the sources that have prices.
func priced(needed needs, since, until string) (columns, joins string) {
	inForce := "valid_until > " + since + " AND valid_from < " + until
	// A condition on the key spares FINAL the rounds of all other times.
	rounds := inForce + " AND (chain_id, round) IN (SELECT chain_id, round FROM feed_price_rows WHERE " + inForce + ")"
	var prices []string
	if needed&lacksFilePrices == 0 {
		prices = append(prices, schema.Rule("price_by", "file"))
		joins += "\n" + schema.Rule("file_join", inForce)
	}
	if needed&lacksFeedPrices == 0 {
		prices = append(prices, schema.Rule("price_by", "feed"))
		joins += "\n" + schema.Rule("feed_join", rounds)
	}
	prices = append(prices, schema.Rule("fixed_price"))
	return "coalesce(" + strings.Join(prices, ", ") + ") AS usd_price,\n" + schema.Rule("cost_usd"), joins
}

// walletJoin takes a rule that selects a fact by id, and a name for it.
var walletJoin = "\nLEFT JOIN (%s) AS %s ON " + schema.Rule("wallet_id", "o.") + " = %[2]s.id"

// The columns of operationsWith. Each takes time to plan, even if it is not read.
const (
	allColumns      = "o.*"
	totalledColumns = "o.block_time, o.chain_id, o.sender, o.success, o.payment_type, o.actual_gas_cost, " +
		"o.paymaster, o.bundler, o.app, o.factory"
)

// reach bounds what the further columns are read for. All of it is SQL.
type reach struct {
	since, until string
	// senders is a condition on the ids of at least the wallets that will be used. Empty stands for those of the time.
	senders string
}

// operationsWith is a FROM clause of the operations from one time until before another.
// The views would read all of history for the further columns.
func operationsWith(columns string, needed needs, r reach) string {
	during := "block_time >= " + r.since + " AND block_time < " + r.until
	source := "operation_rows AS o FINAL"
	senders := cmp.Or(r.senders, "id IN (SELECT "+store.WalletID+" FROM operation_rows WHERE "+during+")")
	if needed&needsFirstOperation != 0 {
		columns += ",\n" + store.FirstOperationAmong(senders) + " AS first_operation"
	}
	if needed&needsCostUSD != 0 {
		prices, joins := priced(needed, r.since, r.until)
		columns += ",\n" + prices
		source += joins
	}
	if needed&needsWalletKind != 0 {
		columns += ", nullIf(k.wallet_kind, '') AS wallet_kind"
		source += fmt.Sprintf(walletJoin, schema.Rule("kinds_by_id", senders), "k")
	}
	if needed&needsWalletFactory != 0 {
		columns += ", ifNull(CAST(o.factory, 'Nullable(String)'), nullIf(d.deployer, '')) AS wallet_factory"
		source += fmt.Sprintf(walletJoin, schema.Rule("deployers", senders), "d")
	}
	if needed&needsProject != 0 {
		columns += ",\n" + store.ProjectAmong(senders) + " AS project"
	}
	return "(SELECT " + columns + "\nFROM " + source + "\nWHERE " + during + ")"
}
