package sqlout

import (
	"cmp"
	"fmt"
	"math"
	"math/big"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/ClickHouse/clickhouse-go/v2/lib/chcol"
	"github.com/shopspring/decimal"
)

// Printers see only nil, bool, string, []any and these.
type (
	// number is safe as a JSON number.
	number string
	// quotedNumber is one that a JSON reader would round or refuse.
	quotedNumber string
	// moment is a time in RFC 3339, in UTC.
	moment string
	object []field
	field  struct {
		name  string
		value any
	}
)

const maxExactInteger = 1 << 53

// simplify turns a value of the driver's into one of the printers'.
func simplify(v reflect.Value, s shape) any {
	for v.Kind() == reflect.Pointer || v.Kind() == reflect.Interface {
		v = v.Elem()
	}
	if !v.IsValid() {
		return nil
	}
	switch x := v.Interface().(type) {
	case big.Int:
		return quotedNumber(x.String())
	case decimal.Decimal:
		return quotedNumber(x.String())
	case time.Time:
		if s.name == "Date" || s.name == "Date32" {
			return x.Format(time.DateOnly)
		}
		return moment(x.UTC().Format(time.RFC3339Nano))
	case chcol.Variant:
		return simplify(reflect.ValueOf(x.Any()), parseShape(x.Type()))
	case chcol.JSON:
		return simplify(reflect.ValueOf(x.NestedMap()), shape{})
	case fmt.Stringer:
		return x.String()
	}
	switch {
	case v.CanInt():
		return integer(strconv.FormatInt(v.Int(), 10), -maxExactInteger <= v.Int() && v.Int() <= maxExactInteger)
	case v.CanUint():
		return integer(strconv.FormatUint(v.Uint(), 10), v.Uint() <= maxExactInteger)
	case v.CanFloat():
		return float(v.Float(), v.Type().Bits())
	case v.Kind() == reflect.Bool:
		return v.Bool()
	case v.Kind() == reflect.Slice, v.Kind() == reflect.Array:
		return list(v, s)
	case v.Kind() == reflect.Map:
		return fields(v, s)
	}
	return fmt.Sprint(v.Interface())
}

func integer(digits string, exact bool) any {
	if exact {
		return number(digits)
	}
	return quotedNumber(digits)
}

func float(f float64, bits int) any {
	size := math.Abs(f)
	switch {
	case math.IsNaN(f), math.IsInf(f, 0):
		return quotedNumber(strings.TrimPrefix(strings.ToLower(fmt.Sprint(f)), "+"))
	case size != 0 && (size < 1e-6 || size >= 1e21):
		return number(strconv.FormatFloat(f, 'e', -1, bits))
	}
	return number(strconv.FormatFloat(f, 'f', -1, bits))
}

func list(v reflect.Value, s shape) []any {
	items := make([]any, v.Len())
	for i := range items {
		part := s.part(0)
		if s.name == "Tuple" {
			part = s.part(i)
		}
		items[i] = simplify(v.Index(i), part)
	}
	return items
}

// fields keeps a named tuple's order, and sorts a nested map by key.
func fields(v reflect.Value, s shape) object {
	position := func(name string) int {
		return slices.IndexFunc(s.parts, func(part shape) bool { return part.field == name })
	}
	out := make(object, 0, v.Len())
	for key, value := range v.Seq2() {
		name, part := plain(simplify(key, shape{})), shape{}
		if s.name == "Map" {
			name = plain(simplify(key, s.part(0)))
			part = s.part(1)
		} else if i := position(name); i >= 0 {
			part = s.parts[i]
		}
		out = append(out, field{name, simplify(value, part)})
	}
	slices.SortFunc(out, func(a, b field) int {
		if s.name == "Tuple" {
			return cmp.Compare(position(a.name), position(b.name))
		}
		return cmp.Compare(a.name, b.name)
	})
	return out
}

// plain is a value as the text of one cell, not yet escaped.
func plain(value any) string {
	switch x := value.(type) {
	case nil:
		return "NULL"
	case string:
		return x
	case quotedNumber:
		return string(x)
	case moment:
		return string(x)
	}
	return string(appendJSON(nil, value))
}

// pastable is plain, but writes a time as ClickHouse does, since it compares a table's key with no other form.
func pastable(value any) string {
	if at, isTime := value.(moment); isTime {
		return strings.Replace(strings.TrimSuffix(string(at), "Z"), "T", " ", 1)
	}
	return plain(value)
}
