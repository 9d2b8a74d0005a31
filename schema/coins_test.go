package schema_test

import (
	"slices"
	"testing"

	"github.com/opscope/opscope/test/kit/testdb"
)

func TestCoinsFollowTheChainsDecimals(t *testing.T) {
	db := testdb.New(t)
	must(t, db.Exec(t.Context(), `INSERT INTO operation_rows (chain_id, block_time, position, actual_gas_cost)
		VALUES (1, now(), 1, '6000000000000000000'), (1, now(), 2, '6500000000000000000'),
			(295, now(), 1, 150000000), (4217, now(), 1, 7)`))
	for view, column := range map[string]string{
		"user_operations":                        "actual_gas_cost_coins",
		"operation_costs":                        "actual_gas_cost_coins",
		"operation_projects":                     "actual_gas_cost_coins",
		"daily_totals WHERE dimension = 'chain'": "gas_cost_coins",
	} {
		var got []string
		must(t, db.QueryRow(t.Context(), `SELECT groupArray(ifNull(toString(coins), 'NULL')) FROM (
			SELECT sum(`+column+`) AS coins FROM `+view+` GROUP BY chain_id ORDER BY chain_id)`).Scan(&got))
		if want := []string{"12.5", "1.5", "NULL"}; !slices.Equal(got, want) {
			t.Errorf("%s: got %v, want %v", view, got, want)
		}
	}
}

func TestChainsWithOneCoinShareItsPrice(t *testing.T) {
	db := testdb.New(t)
	for _, statement := range []string{
		`INSERT INTO status_rows (chain_id, status) SELECT arrayJoin([1, 56, 252, 480, 777, 4114, 5042, 8453, 84532]), '{}'`,
		`INSERT INTO operation_rows (chain_id, block_time, position)
			SELECT chain_id, '2025-06-01 12:00:00', 0 FROM status_rows UNION ALL
			SELECT 252, arrayJoin(['2025-02-01 12:00:00', '2025-04-29 12:00:00']), 1`,
		`INSERT INTO feed_price_rows (chain_id, feed, round, version, valid_from, valid_until, usd) VALUES
			(1, 'a', 1, 1, '2025-06-01 10:00:00', '2025-06-02 00:00:00', 2500),
			(8453, 'b', 1, 2, '2025-06-01 11:00:00', '2025-06-02 00:00:00', 2600),
			(8453, 'mistaken', 1, 1, '2025-06-01 11:30:00', '2025-06-02 00:00:00', 1)`,
		`INSERT INTO file_price_rows (generation, coin, valid_from, valid_until, usd)
			SELECT 1, price.1, '2025-01-01 00:00:00', '2026-01-01 00:00:00', price.2
			FROM (SELECT arrayJoin([('FRAX', 3), ('FRXETH', 2000), ('CBTC', 90000)]) AS price)`,
	} {
		must(t, db.Exec(t.Context(), statement))
	}
	var got []string
	must(t, db.QueryRow(t.Context(), `SELECT groupArray(format('{} {}', chain_id, ifNull(toString(usd_price), 'NULL')))
		FROM (SELECT chain_id, usd_price FROM operation_costs ORDER BY chain_id, block_time)`).Scan(&got))
	want := []string{
		"1 2500", "56 NULL", "252 2000", "252 NULL", "252 3", "480 2600", "777 NULL", "4114 90000", "5042 1",
		"8453 2600", "84532 NULL",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
