// Package model holds the Go types of the GraphQL schema: its scalars, and the
// objects that gqlgen generates.
package model

import (
	"encoding/hex"
	"errors"
	"fmt"
	"math/big"
	"strconv"
	"strings"
	"time"

	"github.com/99designs/gqlgen/graphql"

	"github.com/opscope/opscope/internal/changes"
	"github.com/opscope/opscope/internal/timetext"
)

// MarshalAddress writes an address, which the views hold in lower case.
func MarshalAddress(address string) graphql.Marshaler { return graphql.MarshalString(address) }

// UnmarshalAddress reads an address in any letter case.
func UnmarshalAddress(value any) (string, error) { return lowerHex(value, "an address", 20) }

// MarshalHash writes a hash, which the views hold in lower case.
func MarshalHash(hash string) graphql.Marshaler { return graphql.MarshalString(hash) }

// UnmarshalHash reads a hash in any letter case.
func UnmarshalHash(value any) (string, error) { return lowerHex(value, "a hash", 32) }

func lowerHex(value any, what string, size int) (string, error) {
	text, _ := value.(string)
	text = strings.ToLower(strings.TrimSpace(text))
	digits, prefixed := strings.CutPrefix(text, "0x")
	if bytes, err := hex.DecodeString(digits); !prefixed || err != nil || len(bytes) != size {
		return "", fmt.Errorf("must be %s: a string of 0x and %d hex digits", what, 2*size)
	}
	return text, nil
}

// MarshalBigInt writes a string, since JavaScript rounds large numbers.
func MarshalBigInt(number *big.Int) graphql.Marshaler { return graphql.MarshalString(number.String()) }

// UnmarshalBigInt reads a decimal string.
func UnmarshalBigInt(value any) (*big.Int, error) {
	text, _ := value.(string)
	number, ok := new(big.Int).SetString(text, 10)
	if !ok {
		return nil, errors.New("must be a string of decimal digits")
	}
	return number, nil
}

// MarshalLong writes a JSON number.
func MarshalLong(number uint64) graphql.Marshaler { return graphql.MarshalUint64(number) }

// UnmarshalLong reads a whole number, bare or in a string.
func UnmarshalLong(value any) (uint64, error) {
	number, err := strconv.ParseUint(fmt.Sprint(value), 10, 64)
	if err != nil {
		return 0, errors.New("must be a whole number that is not negative and fits in 64 bits")
	}
	return number, nil
}

// MarshalTime writes RFC 3339 in UTC.
func MarshalTime(moment time.Time) graphql.Marshaler {
	return graphql.MarshalString(moment.UTC().Format(time.RFC3339))
}

// UnmarshalTime reads RFC 3339, or a time or a day in UTC as a command prints it.
func UnmarshalTime(value any) (time.Time, error) {
	text, _ := value.(string)
	if moment, ok := timetext.Parse(text); ok {
		return moment, nil
	}
	return time.Time{}, errors.New(`must be a time such as "2025-01-31T12:00:00Z"`)
}

// Reached gives the cursor after a change.
type Reached func() changes.Cursor
