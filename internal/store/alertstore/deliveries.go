package alertstore

import (
	"context"
	"slices"
	"time"

	"github.com/ClickHouse/clickhouse-go/v2"

	"github.com/opscope/opscope/internal/store"
)

// DeliverableAlerts returns those that are open, and those whose resolution a channel is owed.
func DeliverableAlerts(ctx context.Context, db clickhouse.Conn, channel string) ([]Alert, error) {
	const told = "(SELECT substringIndex(event, '-', 1) FROM delivery_rows WHERE channel = ?"
	const condition = "NOT resolved OR (has(channels, ?) AND NOT is_silenced OR id IN " + told + ")) " +
		"AND id NOT IN " + told + " AND endsWith(event, '-resolved'))"
	return readAlerts(ctx, db, condition, channel, channel, channel)
}

// Deliveries say when a channel last took each event, by the event's id. A repeat counts as the firing.
type Deliveries map[string]time.Time

// ReadDeliveries returns a channel's of some alerts. Of two records of an event, the one written last counts.
func ReadDeliveries(ctx context.Context, db clickhouse.Conn, channel string, alerts []Alert) (Deliveries, error) {
	const query = `
		SELECT event, written_at FROM delivery_rows FINAL WHERE channel = ? AND substringIndex(event, '-', 1) IN ?`
	const alertsAtOnce = 2000 // bounds the list in one query
	deliveries := Deliveries{}
	for some := range slices.Chunk(alerts, alertsAtOnce) {
		var ids []string
		for _, a := range some {
			ids = append(ids, a.ID)
		}
		err := store.Each(ctx, db, query, []any{channel, ids}, func(row store.Row) error {
			var event string
			var at time.Time
			err := row.Scan(&event, &at)
			deliveries[event] = at
			return err
		})
		if err != nil {
			return nil, err
		}
	}
	return deliveries, nil
}

// WriteDeliveries records that a channel has taken some events.
func WriteDeliveries(ctx context.Context, db clickhouse.Conn, channel string, deliveries Deliveries) error {
	return store.Insert(ctx, db, "delivery_rows", "channel, event, written_at", func(add func(...any)) {
		for event, at := range deliveries {
			add(channel, event, store.Time(uint32(store.SecondsOf(at)))) // rounded up, so that no repeat is early
		}
	})
}
