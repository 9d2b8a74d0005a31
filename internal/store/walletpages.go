package store

import (
	"context"
	"maps"
	"slices"
	"time"

	"github.com/ClickHouse/clickhouse-go/v2"
)

// The bounds of ReadNewestOfWallets.
const (
	MostWalletsTogether = 32
	MostRowsOfEach      = mostListedTimes / MostWalletsTogether
)

// OnlySender returns the wallet whose operations a query selects, if it has no other condition.
func (q *Query) OnlySender() (sender string, ok bool) {
	if q.sender == nil || q.From != Operations.From {
		return "", false
	}
	return *q.sender, len(q.conditions) == len(Operations.All().SentBy(q.sender).conditions)
}

// ReadNewestOfWallets is ReadNewest for several wallets' operations, in two queries for them all. The limits are
// by wallet, and the columns must include the sender, which senderOf returns.
//
// A wallet is left out if its newest seconds do not fill its page, as after a reorg. ReadNewest looks further back.
func ReadNewestOfWallets[T any](
	ctx context.Context,
	db clickhouse.Conn,
	limits map[string]int,
	columns []Column[T],
	senderOf func(*T) string,
) (map[string][]*Edge[T], error) {
	senders := slices.Collect(maps.Keys(limits))
	largest := slices.Max(slices.Collect(maps.Values(limits)))
	times, err := timesOfSenders(ctx, db, senders, time.Time{}, EndOfTime, largest)
	if err != nil {
		return nil, err
	}
	var wanted []uint64
	for sender, seconds := range times {
		times[sender] = seconds[:min(len(seconds), limits[sender])]
		wanted = append(wanted, times[sender]...)
	}
	var edges []*Edge[T]
	if len(wanted) > 0 {
		q := Operations.All().Among("sender", senders).At(wanted)
		q.limitBy = "sender"
		edges, err = readEdges(ctx, db, q, columns, nil, newestFirst, largest)
		if err != nil {
			return nil, err
		}
	}
	pages := map[string][]*Edge[T]{}
	for _, edge := range edges {
		// A row at another wallet's second may lie beyond rows that were not read.
		sender := senderOf(&edge.Node)
		if slices.Contains(times[sender], uint64(edge.Time)) {
			pages[sender] = append(pages[sender], edge)
		}
	}
	for sender, limit := range limits {
		page := pages[sender]
		mayHaveOlder := len(times[sender]) == limit
		if len(page) < limit && mayHaveOlder {
			delete(pages, sender)
		} else {
			pages[sender] = page[:min(len(page), limit)]
		}
	}
	return pages, nil
}

// timesOfSenders returns the latest seconds in which each wallet has operations, newest first.
func timesOfSenders(
	ctx context.Context,
	db clickhouse.Conn,
	senders []string,
	since, until time.Time,
	most int,
) (map[string][]uint64, error) {
	const query = `
		SELECT DISTINCT sender, toUInt64(block_time) AS second
		FROM sender_rows
		WHERE sender IN ? AND block_time >= ? AND block_time < ?
		ORDER BY second DESC LIMIT ? BY sender`
	times := map[string][]uint64{}
	err := Each(ctx, db, query, []any{SortedSet(senders), since, until, most}, func(row Row) error {
		var sender string
		var second uint64
		if err := row.Scan(&sender, &second); err != nil {
			return err
		}
		times[sender] = append(times[sender], second)
		return nil
	})
	return times, err
}
