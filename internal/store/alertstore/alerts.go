// Package alertstore has the watcher's policies, alerts, deliveries and place.
package alertstore

import (
	"cmp"
	"context"
	"encoding/hex"
	"time"

	"github.com/ClickHouse/clickhouse-go/v2"

	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/internal/store/depositstore"
	"github.com/opscope/opscope/schema"
)

// Alerts gives each alert the columns of a place, so that they can be paged as events are.
var Alerts = store.Subject{From: `(
	SELECT *, toDateTime(fired_at, 'UTC') AS block_time,
		toUInt64(toUnixTimestamp64Milli(fired_at)) AS block_number, cityHash64(id) AS position
	FROM alerts)`}

// AlertsThatAre selects those that are open, or those that are not, or with nil all.
func AlertsThatAre(open *bool) *store.Query {
	q := Alerts.All()
	store.WhereGiven(q, "(resolved_at IS NULL) = ?", open)
	return q
}

// ChangedWithin keeps the alerts that have fired or resolved lately, in that order.
func ChangedWithin(alerts *store.Query, age time.Duration) *store.Query {
	const changedAt = "ifNull(resolved_at, fired_at)"
	alerts.Order = []string{changedAt}
	return alerts.Where(changedAt+" > now() - ?", int(age.Seconds()))
}

// Topic is what an alert is about. It has at most one open alert.
type Topic struct {
	depositstore.DepositKey
	Kind, Subject string
}

// Alert is one firing, and its resolution once it has one.
type Alert struct {
	Topic
	ID, Message string
	Severity    string
	Project     string // whose cap it is of
	IsSilenced  bool   // now, or when it resolved. It is not stored
	FiredAt     time.Time
	ResolvedAt  *time.Time
	Channels    []string // that wanted it when it fired
	// EventDay is set if what it tells of was over when it fired.
	EventDay store.Day
	// The stamps order all firings and resolutions, whatever the clock said. WriteAlerts sets them.
	FiredStamp, ResolvedStamp time.Time
}

const alertColumns = "chain_id, paymaster, entry_point, kind, subject, id, message, fired_at, resolved_at, " +
	"channels, severity, event_day, fired_stamp, resolved_stamp, project"

func readAlerts(ctx context.Context, db clickhouse.Conn, condition string, args ...any) ([]Alert, error) {
	query := "SELECT " + alertColumns + ", toBool(" + schema.Rule("silenced_until") + " IS NOT NULL) AS is_silenced" +
		" FROM alert_rows AS a FINAL WHERE " + condition + " ORDER BY fired_stamp, id"
	return store.Collect(ctx, db, query, args, func(a *Alert) []any {
		return a.Targets(&a.Kind, &a.Subject, &a.ID, &a.Message, &a.FiredAt, &a.ResolvedAt, &a.Channels, &a.Severity,
			(*uint32)(&a.EventDay), &a.FiredStamp, &a.ResolvedStamp, &a.Project, &a.IsSilenced)
	})
}

// OpenAlerts returns those of some kinds, oldest first.
func OpenAlerts(ctx context.Context, db clickhouse.Conn, kinds []string) ([]Alert, error) {
	return readAlerts(ctx, db, "NOT resolved AND kind IN ?", kinds)
}

// CountAlerts returns how many each of some topics has ever had. It may count other topics too.
func CountAlerts(ctx context.Context, db clickhouse.Conn, topics []Topic) (map[Topic]uint64, error) {
	var paymasters, kinds, subjects []string
	for _, t := range topics {
		paymasters = append(paymasters, t.Paymaster)
		kinds = append(kinds, t.Kind)
		subjects = append(subjects, hex.EncodeToString([]byte(t.Subject))) // it may have a comma
	}
	const query = `
		SELECT chain_id, paymaster, entry_point, kind, subject, count()
		FROM alert_rows FINAL
		WHERE paymaster IN ? AND kind IN ? AND lower(hex(subject)) IN ?
		GROUP BY chain_id, paymaster, entry_point, kind, subject`
	counts := map[Topic]uint64{}
	args := []any{store.SortedSet(paymasters), store.SortedSet(kinds), store.SortedSet(subjects)}
	err := store.Each(ctx, db, query, args, func(row store.Row) error {
		var t Topic
		var count uint64
		err := row.Scan(t.Targets(&t.Kind, &t.Subject, &count)...)
		counts[t] = count
		return err
	})
	return counts, err
}

// WriteAlerts stores new alerts, and resolutions.
func WriteAlerts(ctx context.Context, db clickhouse.Conn, alerts []Alert) error {
	if len(alerts) == 0 {
		return nil
	}
	stamp, err := store.NextStamp(ctx, db, "alert_rows", "greatest(fired_stamp, resolved_stamp)")
	if err != nil {
		return err
	}
	return store.Insert(ctx, db, "alert_rows", alertColumns, func(add func(...any)) {
		for _, a := range alerts {
			add(a.ChainID, a.Paymaster, a.EntryPoint, a.Kind, a.Subject, a.ID, a.Message, a.FiredAt, a.ResolvedAt,
				a.Channels, a.Severity, uint32(a.EventDay), cmp.Or(a.FiredStamp, stamp), stamp, a.Project)
		}
	})
}
