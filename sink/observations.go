package sink

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/ClickHouse/clickhouse-go/v2"
	"github.com/shopspring/decimal"

	"github.com/opscope/opscope/internal/segment"
	"github.com/opscope/opscope/internal/store"
)

// An observation belongs to no claim, so that reading a range again keeps it.
// Only a later retraction takes it back, whichever of the two arrives first.
// Their keys include the block, so that a tombstone is found beside its row.
var observations = []table{balances, walletLookups, tokens}

var balances = table{
	name:    "balance_rows",
	key:     "chain_id, account, entry_point, block_number",
	stamped: true,
	layout: layout[segment.Balance]{
		rows:   func(d *segment.Decoded) []segment.Balance { return d.Balances },
		shared: chainColumns,
		columns: []column[segment.Balance]{
			{"account", func(b *segment.Balance) any { return text(b.Account[:]) }},
			{"entry_point", func(b *segment.Balance) any { return text(b.EntryPoint[:]) }},
			{"block_number", func(b *segment.Balance) any { return b.BlockNumber }},
			{"block_time", func(b *segment.Balance) any { return store.Time(b.BlockTime) }},
			{"version", func(b *segment.Balance) any { return uint64(b.Version) }},
			{"deposit", func(b *segment.Balance) any { return &b.Deposit }},
			{"stake", func(b *segment.Balance) any { return b.Stake }},
			{"unlocks_at", func(b *segment.Balance) any { return nullUnless(b.UnlocksAt != 0, b.UnlocksAt) }},
		},
	},
}

// A round that a reorg has changed is replaced when it is next read.
var feedPrices = table{
	name:    "feed_price_rows",
	stamped: true,
	layout: layout[segment.Price]{
		rows:    func(d *segment.Decoded) []segment.Price { return d.Prices },
		shared:  chainColumns,
		columns: priceColumns,
	},
}

// insertObserved stamps the rows of a table that asks for it.
func (t *table) insertObserved(ctx context.Context, db clickhouse.Conn, segments []*segment.Decoded, ahead store.Ahead) error {
	if !t.stamped {
		return t.insert(ctx, db, segments)
	}
	columns := strings.Join(t.layout.columnNames(), ", ") + ", ahead"
	return store.Insert(ctx, db, t.name, columns, func(add func(...any)) {
		t.layout.addRows(segments, func(values ...any) { add(append(values, int64(ahead))...) })
	})
}

var priceColumns = []column[segment.Price]{
	{"feed", func(p *segment.Price) any { return text(p.Feed[:]) }},
	{"phase", func(p *segment.Price) any { return p.Phase }},
	{"round", func(p *segment.Price) any { return p.Round }},
	{"version", func(p *segment.Price) any { return uint64(p.Version) }},
	{"valid_from", func(p *segment.Price) any { return store.Time(p.From) }},
	{"valid_until", func(p *segment.Price) any { return store.Time(p.Until) }},
	{"usd", func(p *segment.Price) any { return dollars(p) }},
}

// dollars rounds and caps a feed's answer, so that any answer fits the column.
func dollars(price *segment.Price) decimal.Decimal {
	exact := decimal.NewFromBigInt(price.Answer.ToBig(), -int32(price.Decimals))
	highest := decimal.New(1, 20)
	return decimal.Min(exact.Round(12), highest)
}

const latelyRetracted = "FROM claim_rows WHERE retracted AND written_at > " + store.NowSQL + " - 86400"

// tombstoneRetracted takes a table's name, its key, a condition that narrows its blocks, and the columns to be copied.
// It deletes the observations that are older than a retraction of the last day, from its first block on.
// FINAL would read the whole table. A replaced row may so get a tombstone, which loses as the row does.
const tombstoneRetracted = `
	INSERT INTO %[1]s (%[4]s, version, deleted)
	WITH (SELECT groupArray((chain_id, from_block, version)) ` + latelyRetracted + `) AS retractions
	SELECT %[4]s, version + 1, 1
	FROM (SELECT *, ? AS ahead FROM %[1]s WHERE %[3]s ORDER BY version DESC LIMIT 1 BY %[2]s)
	WHERE NOT deleted AND arrayExists(r -> r.1 = chain_id AND r.2 <= block_number AND r.3 > version, retractions)`

func retracts(decoded *segment.Decoded) bool { return decoded.Claim != nil && decoded.Claim.Retracted }

func (s *Sink) writeObservations(ctx context.Context, segments []*segment.Decoded, ahead store.Ahead) error {
	retracted := slices.ContainsFunc(segments, retracts)
	var changed []table
	for _, table := range observations {
		if retracted || slices.ContainsFunc(segments, table.layout.hasRows) {
			changed = append(changed, table)
		}
		if err := table.insertObserved(ctx, s.DB, segments, ahead); err != nil {
			return err
		}
	}
	if len(changed) == 0 {
		return nil
	}
	blocks, args, err := s.retractedBlocks(ctx)
	if err != nil {
		return err
	}
	for _, table := range changed {
		if blocks != "" {
			copied := table.key
			if table.stamped {
				copied += ", block_time, ahead"
			}
			statement := fmt.Sprintf(tombstoneRetracted, table.name, table.key, blocks, copied)
			err = store.Exec(ctx, s.DB, statement, append([]any{int64(ahead)}, args...)...)
		}
		if err == nil && table.name == walletLookups.name {
			err = s.followLookups(ctx, segments, blocks, args)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// retractedBlocks returns the condition of following a retraction of the last day, or "" if there was none.
func (s *Sink) retractedBlocks(ctx context.Context) (condition string, args []any, err error) {
	var conditions []string
	const query = "SELECT chain_id, min(from_block) " + latelyRetracted + " GROUP BY chain_id"
	err = store.Each(ctx, s.DB, query, nil, func(row store.Row) error {
		var chainID, from uint64
		err := row.Scan(&chainID, &from)
		conditions = append(conditions, "chain_id = ? AND block_number >= ?")
		args = append(args, chainID, from)
		return err
	})
	return strings.Join(conditions, " OR "), args, err
}
