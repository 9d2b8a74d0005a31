package filestore

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"sort"
	"time"

	"github.com/ClickHouse/clickhouse-go/v2"

	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/internal/store/claimstore"
)

// contradictingFactor is further than a coin moves in the month for which a file's price can hold.
const contradictingFactor = 3

// feedDay is a feed's median price on one day, under one of the names by which a file prices the same thing.
type feedDay struct {
	chainID     uint64
	coin        string
	ofToken     bool
	from, until time.Time
	usd         float64
}

const feedDays = `
	SELECT chain_id, arrayJoin([toString(chain_id), upper(ifNull(coin, '?'))]), false, since, until, middle
	FROM (
		SELECT chain_id, min(valid_from) AS since, max(valid_until) AS until, medianExact(toFloat64(usd)) AS middle
		FROM internal_feed_prices GROUP BY chain_id, toDate(valid_from)) AS days
	JOIN (SELECT chain_id, coin FROM chains) AS c USING chain_id
	UNION ALL
	SELECT chain_id, toString(chain_id) || ':' || token, true, min(valid_from), max(valid_until),
		medianExact(toFloat64(usd))
	FROM token_prices WHERE source = 'feed' GROUP BY chain_id, token, toDate(valid_from)`

// contradictions says, by coin, where a stored feed plainly contradicts prices, which are sorted by time.
func contradictions(ctx context.Context, db clickhouse.Conn, prices []FilePrice) (map[string]error, error) {
	if len(prices) == 0 {
		return nil, nil
	}
	days, err := store.Collect(ctx, db, feedDays, nil, func(d *feedDay) []any {
		return []any{&d.chainID, &d.coin, &d.ofToken, &d.from, &d.until, &d.usd}
	})
	if err != nil {
		return nil, err
	}
	byCoin := map[string][]FilePrice{}
	for _, price := range prices {
		byCoin[price.Coin] = append(byCoin[price.Coin], price)
	}
	found := map[string]error{}
	var chains map[uint64]coverage.Progress
	for _, d := range days {
		price, differs := d.differing(byCoin[d.coin])
		if !differs || found[d.coin] != nil {
			continue
		}
		if chains == nil {
			if chains, err = claimstore.NewProgress(db).ReadAll(ctx, nil); err != nil {
				return nil, err
			}
		}
		// A feed that the user has turned off may be the mistaken one.
		if status := chains[d.chainID].Status; !d.ofToken && status != nil && status.Feed == nil {
			continue
		}
		found[d.coin] = fmt.Errorf("a price file gives %s as $%s on %s, but the feed of chain %d gives $%.6g. "+
			"A file that names no coin is ETH, so put its coin before it, as in POL=polygon.csv, or correct the row. "+
			"If the feed is the wrong one, first run once with the right feed or --price-feed off, and --prices none",
			d.coin, price.USD, d.from.UTC().Format(time.DateOnly), d.chainID, d.usd)
	}
	return found, nil
}

func (d feedDay) differing(series []FilePrice) (FilePrice, bool) {
	first := sort.Search(len(series), func(i int) bool { return series[i].Until.After(d.from) })
	for _, price := range series[first:] {
		if !price.From.Before(d.until) {
			break
		}
		if usd := price.USD.InexactFloat64(); max(usd, d.usd) > contradictingFactor*min(usd, d.usd) {
			return price, true
		}
	}
	return FilePrice{}, false
}

func joined(byCoin map[string]error) (all error) {
	for _, coin := range slices.Sorted(maps.Keys(byCoin)) {
		all = errors.Join(all, byCoin[coin])
	}
	return all
}

// PriceCheck compares the stored files' prices with feeds that were read after them.
type PriceCheck struct {
	DB      clickhouse.Conn
	checked string // how many prices there were at the last check
}

// Run removes the files' prices of each coin that a feed contradicts, and returns why as an error.
func (c *PriceCheck) Run(ctx context.Context) error {
	const counts = `SELECT toString(((SELECT max(generation) FROM file_price_rows),
		(SELECT count() FROM feed_price_rows), (SELECT count() FROM token_price_rows)))`
	var now string
	if err := store.ScanOne(ctx, c.DB, counts, nil, &now); err != nil || now == c.checked {
		return err
	}
	const query = `
		SELECT toString(coin), valid_from, valid_until, usd FROM file_price_rows FINAL
		WHERE coin != '' AND generation = (SELECT max(generation) FROM file_price_rows) ORDER BY coin, valid_from`
	prices, err := store.Collect(ctx, c.DB, query, nil, func(p *FilePrice) []any {
		return []any{&p.Coin, &p.From, &p.Until, &p.USD}
	})
	if err != nil {
		return err
	}
	found, err := contradictions(ctx, c.DB, prices)
	if err != nil {
		return err
	}
	if len(found) == 0 {
		c.checked = now
		return nil
	}
	kept := slices.DeleteFunc(prices, func(price FilePrice) bool { return found[price.Coin] != nil })
	if err := writePrices(ctx, c.DB, kept); err != nil {
		return errors.Join(joined(found), err)
	}
	return fmt.Errorf("the files' prices of a coin were removed: %w", joined(found))
}
