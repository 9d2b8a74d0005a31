package graph

import (
	"context"
	"math/big"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/ClickHouse/clickhouse-go/v2"
)

// table says where the fields of a GraphQL type come from. By default a field
// is the column of its name in snake case.
type table[T any] struct {
	from string
	// sql has the exceptions. A field with an empty one is filled some other way.
	sql map[string]string
	// needs has, for a field that is filled some other way, the fields that this takes.
	needs  map[string][]string
	places map[string]int // of the fields in T
}

func newTable[T any](from string, sql map[string]string, needs map[string][]string) *table[T] {
	t := &table[T]{from, sql, needs, map[string]int{}}
	for field := range reflect.TypeFor[T]().Fields() {
		name, _, _ := strings.Cut(field.Tag.Get("json"), ",")
		t.places[name] = field.Index[0]
	}
	return t
}

func (t *table[T]) all() *statement { return from(t.from) }

// byTime is all, for a table whose key begins with the time.
func (t *table[T]) byTime() *statement {
	s := from(t.from)
	s.probed = true
	return s
}

func (t *table[T]) field(row *T, name string) reflect.Value {
	return reflect.ValueOf(row).Elem().Field(t.places[name])
}

var capital = regexp.MustCompile(`[A-Z]`)

// column returns false for a link, and for what is no field at all.
func (t *table[T]) column(name string) (column[T], bool) {
	sql, exception := t.sql[name]
	if !exception {
		sql = strings.ToLower(capital.ReplaceAllString(name, "_$0"))
	}
	place, known := t.places[name]
	kind := reflect.TypeFor[T]().Field(place).Type
	base, scanned := kind, kind
	for base.Kind() == reflect.Pointer || base.Kind() == reflect.Slice {
		base = base.Elem()
	}
	switch {
	case !known || sql == "" || base.Kind() == reflect.Struct && base != reflect.TypeFor[big.Int]() && base != reflect.TypeFor[time.Time]():
		return column[T]{}, false
	case base.Kind() == reflect.Uint64:
		sql = "toUInt64(" + sql + ")"
	case base.Kind() == reflect.String && base.PkgPath() != "": // an enum, which the driver cannot scan into
		if sql, scanned = enumOf(sql), reflect.TypeFor[string](); kind.Kind() == reflect.Pointer {
			scanned = reflect.TypeFor[*string]()
		}
	}
	return column[T]{sql, func(row *T) any { return reflect.NewAt(scanned, t.field(row, name).Addr().UnsafePointer()).Interface() }}, true
}

func (t *table[T]) columns(names []string) (columns []column[T]) {
	for _, name := range names {
		names = append(slices.Clip(names), t.needs[name]...)
	}
	for _, name := range slices.Compact(slices.Sorted(slices.Values(names))) {
		if column, ok := t.column(name); ok {
			columns = append(columns, column)
		}
	}
	return columns
}

// chainKey names an address or a hash on one chain.
type chainKey struct {
	chainID uint64
	text    string
}

// complete reads the named fields of rows that have just their chainId and address.
func (t *table[T]) complete(ctx context.Context, db clickhouse.Conn, rows []*T, names []string) error {
	names = slices.DeleteFunc(slices.Clone(names), func(name string) bool {
		_, ok := t.column(name)
		return !ok || name == "chainId" || name == "address"
	})
	if len(names) == 0 || len(rows) == 0 {
		return nil
	}
	key := func(row *T) chainKey {
		return chainKey{t.field(row, "chainId").Uint(), t.field(row, "address").String()}
	}
	address, _ := t.column("address")
	s := t.all().among(address.sql, mapped(rows, func(row *T) string { return key(row).text }))
	found, err := read(ctx, db, s, t.columns(append(names, "chainId", "address")), "")
	byKey := grouped(rows, key)
	for _, source := range found {
		for _, row := range byKey[key(source)] {
			for _, name := range names {
				t.field(row, name).Set(t.field(source, name))
			}
		}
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
