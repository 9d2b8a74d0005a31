package analyst

import (
	"errors"
	"fmt"
	"maps"
	"math/big"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/internal/timetext"
)

var (
	// placeholder matches {name:Type}, or else a token that may hide one.
	placeholder = regexp.MustCompile(`\{\s*([A-Za-z_]\w*)\s*:\s*([A-Za-z][^{}]*?)\s*\}|` + sqlToken.String())

	wrappers    = regexp.MustCompile(`^((Nullable|LowCardinality)\(\s*)+`)
	integerType = regexp.MustCompile(`^(U?)Int(\d+)\b`)
	listType    = regexp.MustCompile(`^(Array|Tuple|Map)\(`)

	// escapes undoes the server's reading of a parameter as a cell of TSV.
	escapes = strings.NewReplacer(`\`, `\\`, "\t", `\t`, "\n", `\n`, "\r", `\r`)
)

// AsHeld writes an address, a hash or a selector as the views hold it, and leaves other text as it is.
func AsHeld(text string) string {
	if quotedHex.MatchString("'" + text + "'") {
		return strings.ToLower(text)
	}
	return text
}

// Parameters matches a user's name=value pairs with a query's placeholders. The server binds them.
func Parameters(query string, pairs []string) (store.Parameters, error) {
	types := map[string]string{}
	for _, match := range placeholder.FindAllStringSubmatch(query, -1) {
		name, typeName := match[1], match[2]
		if other := types[name]; other != "" && other != typeName {
			return nil, fmt.Errorf("the query has {%s:%s} and {%[1]s:%[3]s}: give it one type", name, other, typeName)
		}
		if name != "" {
			types[name] = typeName
		}
	}
	values := store.Parameters{}
	for _, pair := range pairs {
		name, value, hasValue := strings.Cut(pair, "=")
		_, isRepeated := values[name]
		switch {
		case !hasValue:
			return nil, fmt.Errorf("--param %.80q has no value: write it as name=value", pair)
		case isRepeated:
			return nil, fmt.Errorf("--param %s is given twice: for an Array, write %[1]s=['a','b']", name)
		case types[name] == "":
			return nil, fmt.Errorf("the query does not use --param %s: write {%[1]s:String}, outside quotes", name)
		}
		var err error
		if values[name], err = parameterText(value, types[name]); err != nil {
			return nil, fmt.Errorf("--param %s: %.80q is no %s: %w", name, value, types[name], err)
		}
	}
	for _, name := range slices.Sorted(maps.Keys(types)) {
		if _, given := values[name]; !given {
			return nil, fmt.Errorf("the query's {%s:%s} has no value: add --param %[1]s=VALUE", name, types[name])
		}
	}
	return values, nil
}

// parameterText checks the numbers and times that the server would wrap around or cut short in silence.
func parameterText(value, typeName string) (string, error) {
	bare := wrappers.ReplaceAllString(typeName, "")
	switch {
	case value == `\N` && strings.Contains(typeName, "Nullable("):
		return value, nil
	case listType.MatchString(bare):
		return sqlToken.ReplaceAllStringFunc(value, heldToken), nil
	case integerType.MatchString(bare):
		return integerText(value, bare)
	case strings.HasPrefix(bare, "Date"):
		return timeText(value, bare)
	}
	return escapes.Replace(AsHeld(value)), nil
}

func integerText(value, typeName string) (string, error) {
	parts := integerType.FindStringSubmatch(typeName)
	bits, _ := strconv.Atoi(parts[2])
	least, beyond := new(big.Int), new(big.Int).Lsh(big.NewInt(1), uint(min(bits, 256)))
	if isSigned := parts[1] == ""; isSigned {
		least.Neg(beyond.Rsh(beyond, 1))
	}
	number, ok := new(big.Int).SetString(value, 10)
	if !ok || number.Cmp(least) < 0 || number.Cmp(beyond) >= 0 {
		return "", fmt.Errorf("write plain digits, from %s to below %s, or change the type", least, beyond)
	}
	return number.String(), nil
}

func timeText(value, typeName string) (string, error) {
	moment, ok := timetext.Parse(value)
	if !ok || moment.Year() < 1970 || moment.Year() > 2105 {
		return "", errors.New("write a time from 1970 to 2105, such as 2026-01-31 or 2026-01-31T12:00:00Z")
	}
	switch {
	case strings.HasPrefix(typeName, "DateTime64"):
		return fmt.Sprintf("%010d.%09d", moment.Unix(), moment.Nanosecond()), nil
	case strings.HasPrefix(typeName, "DateTime"): // in seconds, since an outside server may have another zone
		return fmt.Sprintf("%010d", moment.Unix()), nil
	}
	return moment.UTC().Format(time.DateOnly), nil
}

// RefusesParameter reports whether a query failed since a value is not of its placeholder's type.
func RefusesParameter(err error) bool {
	const badQueryParameter = 457
	return store.HasCode(err, badQueryParameter) || err != nil && strings.Contains(err.Error(), "for query parameter")
}
