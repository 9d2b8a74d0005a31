package sqlout

import (
	"fmt"
	"math/big"
	"strconv"
	"time"

	"github.com/parquet-go/parquet-go"
	"github.com/shopspring/decimal"
)

// A parquetParser reads a printer's text back.
type parquetParser func(text string) (parquet.Value, error)

// A decimal has 38 digits, since DuckDB rounds a longer one to a float and Spark refuses it.
const (
	decimalDigits = 38
	decimalBytes  = 16
)

var (
	decimalLimit   = decimal.New(1, decimalDigits).BigInt()
	twosComplement = new(big.Int).Lsh(big.NewInt(1), 8*decimalBytes)
)

// parquetLeaf gives the Parquet type of what is no array, map or tuple. Text stands in where there is none.
func parquetLeaf(s shape) (parquet.Node, parquetParser) {
	switch s.name {
	case "Bool":
		return parquet.Leaf(parquet.BooleanType), parsedBy(strconv.ParseBool)
	case "UInt64":
		return parquet.Uint(64), parsedBy(func(text string) (uint64, error) { return strconv.ParseUint(text, 10, 64) })
	case "UInt8", "UInt16", "UInt32", "Int8", "Int16", "Int32", "Int64":
		return parquet.Int(64), parsedBy(func(text string) (int64, error) { return strconv.ParseInt(text, 10, 64) })
	case "Float32", "Float64":
		parse := func(text string) (float64, error) { return strconv.ParseFloat(text, 64) }
		return parquet.Leaf(parquet.DoubleType), parsedBy(parse)
	case "UInt128", "UInt256", "Int128", "Int256", "Decimal":
		if s.scale <= decimalDigits {
			node := parquet.Decimal(s.scale, decimalDigits, parquet.FixedLenByteArrayType(decimalBytes))
			return node, func(text string) (parquet.Value, error) { return parquetDecimal(text, s.scale) }
		}
	case "Date", "Date32":
		return parquet.Date(), parsedBy(unixDay)
	case "DateTime", "DateTime64":
		// Nanoseconds end in the year 2262, and not every reader takes them.
		unit, count := parquet.Microsecond, time.Time.UnixMicro
		if s.scale > 6 {
			unit, count = parquet.Nanosecond, time.Time.UnixNano
		}
		return parquet.Timestamp(unit), parsedBy(func(text string) (int64, error) {
			at, err := time.Parse(time.RFC3339Nano, text)
			return count(at), err
		})
	}
	return parquet.String(), func(text string) (parquet.Value, error) {
		return parquet.ValueOf(spellBytes(text, `\x%02x`)), nil
	}
}

func parsedBy[T any](parse func(string) (T, error)) parquetParser {
	return func(text string) (parquet.Value, error) {
		value, err := parse(text)
		if err != nil {
			return parquet.Value{}, fmt.Errorf("holds %.80q, which is not of its type: use another format", text)
		}
		return parquet.ValueOf(value), nil
	}
}

func unixDay(text string) (int32, error) {
	const secondsPerDay = 24 * 60 * 60
	day, err := time.Parse(time.DateOnly, text)
	return int32(day.Unix() / secondsPerDay), err
}

func parquetDecimal(text string, scale int) (parquet.Value, error) {
	amount, err := decimal.NewFromString(text)
	amount = amount.Shift(int32(scale))
	digits := amount.BigInt()
	if err != nil || !amount.IsInteger() || digits.CmpAbs(decimalLimit) >= 0 {
		return parquet.Value{}, fmt.Errorf("holds %.80s, which does not fit DECIMAL(%d, %d): "+
			"select it as text with toString(), or use --format CSV",
			text, decimalDigits, scale)
	}
	if digits.Sign() < 0 {
		digits.Add(digits, twosComplement)
	}
	return parquet.FixedLenByteArrayValue(digits.FillBytes(make([]byte, decimalBytes))), nil
}
