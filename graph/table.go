package graph

import (
	"context"
	"slices"

	"github.com/ClickHouse/clickhouse-go/v2"

	"github.com/opscope/opscope/graph/internal/model"
	"github.com/opscope/opscope/graph/internal/selection"
	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/internal/store/partystore"
)

// table says which subject of the store a GraphQL type is read from.
type table[T any] struct {
	store.Subject
	fields model.Fields[T]
	// needs has, for each field that is filled in some other way, the fields that this takes.
	needs map[string][]string
}

func (t *table[T]) isColumn(name string) bool {
	_, known := t.fields[name]
	_, filledElsewhere := t.needs[name]
	return known && !filledElsewhere && !slices.Contains(accountFields, name)
}

// columns returns those to read for some fields.
func (t *table[T]) columns(names []string) []store.Column[T] {
	all := slices.Clone(names)
	for _, name := range names {
		all = append(all, t.needs[name]...)
	}
	slices.Sort(all)
	var columns []store.Column[T]
	for _, name := range slices.Compact(all) {
		if t.isColumn(name) {
			field := t.fields[name]
			columns = append(columns, store.Column[T]{Field: name, Kind: field.Kind, Target: field.Target})
		}
	}
	return columns
}

// text returns a field that is a string.
func (t *table[T]) text(row *T, name string) string { return *t.fields[name].Target(row).(*string) }

// chainKey names an address or a hash on one chain.
type chainKey struct {
	chainID uint64
	text    string
}

// key is for the types that have a chainId and an address.
func (t *table[T]) key(row *T) chainKey {
	return chainKey{*t.fields["chainId"].Target(row).(*uint64), t.text(row, "address")}
}

// complete reads the named fields of rows that have just their key.
func (t *table[T]) complete(ctx context.Context, db clickhouse.Conn, rows []*T, names []string) error {
	names = slices.DeleteFunc(slices.Clone(names), func(name string) bool {
		return !t.isColumn(name) || name == "chainId" || name == "address"
	})
	if len(names) == 0 || len(rows) == 0 {
		return nil
	}
	addresses := mapped(rows, func(row *T) string { return t.key(row).text })
	found, err := store.Read(
		ctx, db, t.All().Among("address", addresses), t.columns(append(names, "chainId", "address")),
	)
	if err != nil {
		return err
	}
	byKey := grouped(rows, t.key)
	for _, source := range found {
		for _, row := range byKey[t.key(source)] {
			for _, name := range names {
				t.fields[name].Copy(row, source)
			}
		}
	}
	return nil
}

// label names rows that have their key, if that is asked for.
func (t *table[T]) label(ctx context.Context, db clickhouse.Conn, rows []*T, sel selection.Set) error {
	if !sel.Has("label") || len(rows) == 0 {
		return nil
	}
	names, err := partystore.NamesOf(ctx, db, mapped(rows, func(row *T) string { return t.key(row).text })...)
	for _, row := range rows {
		key := t.key(row)
		*t.fields["label"].Target(row).(**string) = names.Of(key.chainID, key.text)
	}
	return err
}

func mapped[T, V any](items []T, of func(T) V) []V {
	values := make([]V, len(items))
	for i, item := range items {
		values[i] = of(item)
	}
	return values
}

func grouped[T any, K comparable](items []T, key func(T) K) map[K][]T {
	groups := map[K][]T{}
	for _, item := range items {
		groups[key(item)] = append(groups[key(item)], item)
	}
	return groups
}

func firstOf[T any](items []*T) *T {
	if len(items) == 0 {
		return nil
	}
	return items[0]
}
