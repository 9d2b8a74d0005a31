package sqlout

import (
	"encoding/json"
	"fmt"
	"math"
	"math/big"
	"reflect"
	"strconv"
	"strings"
	"time"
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

// simplify turns a Go value into one of the printers'.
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
	case time.Time:
		if !s.isTime() {
			return x.Format(time.DateOnly)
		}
		return moment(x.UTC().Format(time.RFC3339Nano))
	}
	if s.name != "Array" {
		return fromText(fmt.Sprint(v.Interface()), s)
	}
	items := make([]any, v.Len())
	for i := range items {
		items[i] = simplify(v.Index(i), s.part(0))
	}
	return items
}

// fromJSON reads a value that the server has cast to its shape's asText.
func fromJSON(in *json.Decoder, s shape) (any, error) {
	token, err := in.Token()
	if text, isText := token.(string); isText {
		return fromText(text, s), nil
	}
	if token == nil || err != nil {
		return nil, err
	}
	items, fields := []any{}, object{}
	for i := 0; in.More(); i++ {
		part := s.part(0)
		switch s.name {
		case "Tuple":
			part = s.part(i)
		case "Map":
			key, _ := in.Token() // the value's fails too
			part = s.part(1)
			part.field = fmt.Sprint(key)
		}
		item, err := fromJSON(in, part)
		if err != nil {
			return nil, err
		}
		items, fields = append(items, item), append(fields, field{part.field, item})
	}
	_, err = in.Token()
	if s.name == "Map" || s.part(0).field != "" {
		return fields, err
	}
	return items, err
}

// fromText tells by its type what a single value is.
func fromText(text string, s shape) any {
	switch s.name {
	case "Bool":
		return text == "true"
	case "UInt8", "UInt16", "UInt32", "UInt64", "Int8", "Int16", "Int32", "Int64":
		if n, err := strconv.ParseInt(text, 10, 64); err == nil && -maxExactInteger <= n && n <= maxExactInteger {
			return number(text)
		}
		return quotedNumber(text)
	case "UInt128", "UInt256", "Int128", "Int256", "Decimal":
		return quotedNumber(text)
	case "Float32", "Float64", "BFloat16":
		f, _ := strconv.ParseFloat(text, 64) // it reads nan and inf too
		return float(f)
	case "DateTime", "DateTime64":
		return moment(strings.TrimSuffix(strings.Replace(text, " ", "T", 1), "Z") + "Z")
	}
	return text
}

func float(f float64) any {
	size := math.Abs(f)
	switch {
	case math.IsNaN(f), math.IsInf(f, 0):
		return quotedNumber(strings.TrimPrefix(strings.ToLower(fmt.Sprint(f)), "+"))
	case size != 0 && (size < 1e-6 || size >= 1e21):
		return number(strconv.FormatFloat(f, 'e', -1, 64))
	}
	return number(strconv.FormatFloat(f, 'f', -1, 64))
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
