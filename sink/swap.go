package sink

import (
	"context"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strings"
	"time"

	"github.com/ClickHouse/clickhouse-go/v2"

	"github.com/opscope/opscope/internal/segment"
	"github.com/opscope/opscope/internal/store"
)

// rowKey has the values of a table's key, in its order.
type rowKey [5]any

// replace inserts some segments' rows, and with them a tombstone for each losing row whose key they lack.
// It is one insert, so no query sees a block's old and new rows together, or neither.
func (t *table) replace(
	ctx context.Context, db clickhouse.Conn, segments []*segment.Decoded, overlaps []overlap,
) error {
	if len(overlaps) == 0 || t.key == "" {
		return t.insert(ctx, db, segments)
	}
	names := t.layout.columnNames()
	var keyColumns []int
	for name := range strings.SplitSeq(t.key, ", ") {
		keyColumns = append(keyColumns, slices.Index(names, name))
	}
	tombstone := t.blankRow()
	var blankKey []any
	for _, column := range keyColumns {
		blankKey = append(blankKey, tombstone[column])
	}
	losers, err := t.readLosers(ctx, db, overlaps, blankKey)
	if err != nil {
		return fmt.Errorf("replacing rows: %w", err)
	}
	versionColumn := slices.Index(names, "version")
	tombstone[slices.Index(names, "deleted")] = uint8(1)

	return store.Insert(ctx, db, t.name, strings.Join(names, ", "), func(add func(...any)) {
		unreplaced := maps.Clone(losers)
		t.layout.addRows(segments, func(values ...any) {
			var key rowKey
			for i, column := range keyColumns {
				key[i] = values[column]
			}
			delete(unreplaced, key)
			add(values...)
		})
		for key, version := range unreplaced {
			for i, column := range keyColumns {
				tombstone[column] = key[i]
			}
			tombstone[versionColumn] = version + 1
			add(tombstone...)
		}
	})
}

// readLosers returns the version of each row that loses in some overlaps. blankKey gives the types of the key.
func (t *table) readLosers(
	ctx context.Context, db clickhouse.Conn, overlaps []overlap, blankKey []any,
) (map[rowKey]uint64, error) {
	var version uint64
	targets := []any{&version}
	for _, value := range blankKey {
		targets = append(targets, reflect.New(reflect.TypeOf(value)).Interface())
	}
	losers := map[rowKey]uint64{}
	collect := func(row store.Row) error {
		err := row.Scan(targets...)
		var key rowKey
		for i, target := range targets[1:] {
			key[i] = reflect.ValueOf(target).Elem().Interface()
			if moment, isTime := key[i].(time.Time); isTime {
				key[i] = store.Time(uint32(moment.Unix())) // so that equal times compare as equal
			}
		}
		losers[key] = max(losers[key], version)
		return err
	}
	for chunk := range slices.Chunk(overlaps, overlapsPerQuery) {
		clause, args := t.losers(chunk)
		if err := store.Each(ctx, db, "SELECT version, "+t.key+" "+clause, args, collect); err != nil {
			return nil, err
		}
	}
	return losers, nil
}

// blankSegment has one empty row for each table.
var blankSegment = &segment.Decoded{
	Claim:          &segment.Claim{},
	Operations:     []segment.Operation{{Transfers: []segment.Transfer{{}}}},
	Bundles:        []segment.Bundle{{}},
	Events:         []segment.Event{{}},
	WalletEvents:   []segment.WalletEvent{{}},
	DepositEvents:  []segment.DepositEvent{{}},
	Authorizations: []segment.AuthorizationRow{{}},
	RawBlocks:      []segment.RawBlock{{}},
}

// blankRow returns a value of the right type for each of a table's columns.
func (t *table) blankRow() (row []any) {
	t.layout.addRows([]*segment.Decoded{blankSegment}, func(values ...any) { row = slices.Clone(values) })
	return row
}
