// Package streamstore has the places of the streams.
package streamstore

import (
	"context"

	"github.com/ClickHouse/clickhouse-go/v2"

	"github.com/opscope/opscope/internal/store"
)

// Place is how far a stream's receiver has come.
type Place struct {
	Name string
	// Moves counts its user's moves, and Steps the writes since the last. The highest pair holds.
	Moves, Steps uint64
	Cursor       string
	Failure      string // why the last try failed, or ""
}

const columns = "name, moves, steps, cursor, failure"

// Read returns the places of all streams that have ever run, by name.
func Read(ctx context.Context, db clickhouse.Conn) (map[string]Place, error) {
	places := map[string]Place{}
	err := store.Each(ctx, db, "SELECT "+columns+" FROM stream_rows FINAL", nil, func(row store.Row) error {
		var p Place
		err := row.Scan(&p.Name, &p.Moves, &p.Steps, &p.Cursor, &p.Failure)
		places[p.Name] = p
		return err
	})
	return places, err
}

// Write stores a place.
func Write(ctx context.Context, db clickhouse.Conn, p Place) error {
	return store.Insert(ctx, db, "stream_rows", columns, func(add func(...any)) {
		add(p.Name, p.Moves, p.Steps, p.Cursor, p.Failure)
	})
}
