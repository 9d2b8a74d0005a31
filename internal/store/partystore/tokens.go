package partystore

import (
	"context"
	"time"

	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/segment"
	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/schema"
)

// The subjects of tokens and of what is said with them.
var (
	Tokens       = store.Subject{From: "tokens"}
	Summaries    = store.Subject{From: "operation_summaries", Expressions: map[string]string{"hash": "user_op_hash"}}
	TokenCharges = store.Subject{From: "token_charges", Expressions: map[string]string{
		"hash":           "user_op_hash",
		"tokenAmountUsd": "revenue_usd",
	}}
	TokenMargins = store.Subject{From: "token_charges AS c", Needs: store.OfRows, Expressions: map[string]string{
		"day":                "toStartOfDay(block_time)",
		"symbol":             "any(c.symbol)",
		"decimals":           "any(c.decimals)",
		"operations":         schema.Rule("operations"),
		"revenue":            "sum(c.amount)",
		"gasCost":            schema.Rule("gas_cost"),
		"revenueUsd":         "sum(c.revenue_usd)",
		"gasCostUsd":         "sum(c.cost_usd)",
		"marginUsd":          "sum(c.margin_usd)",
		"unknownAmounts":     schema.Rule("without_amount"),
		"unpricedOperations": schema.Rule("without_margin"),
	}}
)

// Margins sums token charges by chain, paymaster and token, and perhaps by day. The newest and busiest come first.
func Margins(byDay bool) *store.Query {
	const keys = "chain_id, paymaster, token"
	q := TokenMargins.All()
	q.Groups = "GROUP BY " + keys
	if byDay {
		q.Groups += ", " + q.Expression("day")
		q.Order = append(q.Order, q.Expression("day")+" DESC")
	}
	q.Order = append(q.Order, "count() DESC", keys)
	return q
}

// A retraction takes back what was read at its blocks, also of tokens whose rows are older.
const (
	retractedSince = `
		SELECT count() FROM claim_rows
		WHERE written_at > ` + store.NowSQL + ` - 86400 AND chain_id = ? AND retracted AND version >= ?`
	tokensTakenBack = `
		SELECT count()
		FROM (SELECT address FROM token_rows WHERE chain_id = ? GROUP BY address HAVING argMax(deleted, version) = 1)`
)

const earliestOfVersion = `
	SELECT minOrNull(block_time) FROM operation_rows WHERE chain_id = ? AND version >= ? AND NOT deleted`

// Transfers have no index of versions, so the operations' times narrow them.
// ClickHouse 25.5 fails if the two halves share this condition as an alias.
const writtenLately = "chain_id = chain AND block_time >= earliest AND version >= since AND NOT deleted"

const unknownTokens = `
	WITH ? AS chain, ? AS earliest, ? AS since
	SELECT address, toBool(max(pays)), sum(uses), count() OVER ()
	FROM (
		SELECT address, toUInt8(address = ifNull(token, '')) AS pays, 1 AS uses, 0 AS answered, 0 AS asked
		FROM operation_rows
		ARRAY JOIN arrayPushBack(
			arrayFilter(
				(target, called) -> has(['transfer', 'transferFrom', 'approve'], called), call_targets, call_methods),
			ifNull(toString(token), '')) AS address
		WHERE ` + writtenLately + `
		UNION ALL
		SELECT token, 0, 1, 0, 0 FROM transfer_rows WHERE ` + writtenLately + `
		UNION ALL
		SELECT address, 0, 0, decimals IS NOT NULL OR version >= ?, 1 FROM token_rows FINAL WHERE chain_id = chain)
	GROUP BY address
	HAVING address != '' AND NOT max(answered) AND (max(pays) OR NOT max(asked))
	ORDER BY max(pays) DESC, sum(uses) DESC LIMIT ?`

// UnknownTokens lists the tokens, in rows from a version on, that have not been read. Those that paid for
// gas come first, then the busiest. One that pays for gas and gave no decimals is listed again after a day.
func (o Observed) UnknownTokens(
	ctx context.Context, chainID uint64, since segment.Version, limit int,
) (none coverage.Unknowns, err error) {
	var retractions, takenBack uint64
	err = store.ScanOne(ctx, o.DB, retractedSince, []any{chainID, uint64(since)}, &retractions)
	if retractions > 0 {
		err = store.ScanOne(ctx, o.DB, tokensTakenBack, []any{chainID}, &takenBack)
	}
	if err != nil {
		return none, err
	}
	if takenBack > 0 {
		since = 0
	}
	var earliest *time.Time
	err = store.ScanOne(ctx, o.DB, earliestOfVersion, []any{chainID, uint64(since)}, &earliest)
	if err != nil || earliest == nil {
		return none, err
	}
	yesterday := segment.FetchedAt(time.Now().Add(-24 * time.Hour).UnixMilli())
	return o.unknowns(ctx, unknownTokens, chainID, *earliest, uint64(since), uint64(yesterday), limit)
}
