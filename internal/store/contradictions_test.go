package store_test

import (
	"strings"
	"testing"
	"time"

	"github.com/shopspring/decimal"

	"github.com/opscope/opscope/internal/store/filestore"
	"github.com/opscope/opscope/test/kit/testdb"
)

func TestAFileThatAFeedContradictsPricesNothing(t *testing.T) {
	ctx, db := t.Context(), testdb.New(t)
	must := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	price := func(coin string, usd float64) filestore.FilePrice {
		from := time.Date(2025, 1, 1, 0, 0, 0, 0, time.UTC)
		return filestore.FilePrice{Coin: coin, From: from, Until: from.AddDate(0, 0, 1), USD: decimal.NewFromFloat(usd)}
	}
	expect := func(err error, inError, stored string) {
		t.Helper()
		var got string
		must(db.QueryRow(ctx, `SELECT toString(arraySort(groupArray(toFloat64(usd)))) FROM file_price_rows FINAL
			WHERE coin != '' AND generation = (SELECT max(generation) FROM file_price_rows)`).Scan(&got))
		if (err == nil) != (inError == "") || err != nil && !strings.Contains(err.Error(), inError) || got != stored {
			t.Errorf("got %v and the prices %s, want %q and %s", err, got, inError, stored)
		}
	}
	const token = "0x00000000000000000000000000000000000000aa"
	must(db.Exec(ctx, `INSERT INTO status_rows (chain_id, status) VALUES (1, '{"feed": {"read_until": 1}}')`))
	check := filestore.PriceCheck{DB: db}
	must(filestore.ReplacePrices(ctx, db, []filestore.FilePrice{price("ETH", 0.5), price("POL", 0.25)}))
	expect(check.Run(ctx), "", "[0.25,0.5]")

	must(db.Exec(ctx, `INSERT INTO feed_price_rows (chain_id, feed, round, valid_from, valid_until, usd)
		VALUES (1, 'f', 1, '2025-01-01 05:00:00', '2025-01-01 06:00:00', 3000)`))
	must(db.Exec(ctx, `INSERT INTO token_price_rows (chain_id, token, feed, round, valid_from, valid_until, usd)
		VALUES (1, '`+token+`', 'g', 1, '2025-01-01 05:00:00', '2025-01-01 06:00:00', 1)`))
	expect(check.Run(ctx), "ETH as $0.5 on 2025-01-01, but the feed of chain 1 gives $3000", "[0.25]")
	expect(check.Run(ctx), "", "[0.25]")

	for _, coin := range []string{"ETH", "1", "1:" + token} {
		expect(filestore.ReplacePrices(ctx, db, []filestore.FilePrice{price(coin, 50)}), "POL=", "[0.25]")
	}
	expect(filestore.ReplacePrices(ctx, db, []filestore.FilePrice{price("ETH", 3500)}), "", "[3500]")
}
