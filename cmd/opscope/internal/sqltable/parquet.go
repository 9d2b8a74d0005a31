package sqltable

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math/big"
	"strconv"
	"time"

	"github.com/ethereum/go-ethereum/common/hexutil"
	"github.com/parquet-go/parquet-go"
	"github.com/parquet-go/parquet-go/format"
	"github.com/shopspring/decimal"
)

const secondsPerDay = 24 * 60 * 60

func readParquet(data []byte) (read *content, err error) {
	const damaged = "it is no whole Parquet file (%v): export it again"
	defer func() {
		if cause := recover(); cause != nil { // the library panics on some damaged files
			read, err = nil, fmt.Errorf(damaged, cause)
		}
	}()
	file, err := parquet.OpenFile(bytes.NewReader(data), int64(len(data)), parquet.SkipPageIndex(true))
	if err != nil {
		return nil, fmt.Errorf(damaged, err)
	}
	fields := file.Schema().Fields()
	if err := checkSize(file.NumRows(), int64(len(fields))); err != nil {
		return nil, err
	}
	read = &content{unit: "row"}
	var writers []func(parquet.Value) string
	for _, field := range fields {
		if !field.Leaf() || field.Repeated() {
			return nil, fmt.Errorf("its column %.80q is a list or a record: export the file without it", field.Name())
		}
		fixed, write := parquetWriter(field.Type())
		read.columns = append(read.columns, &column{heading: field.Name(), fixed: fixed, pointIsDecimal: true})
		writers = append(writers, write)
	}
	if file.NumRows() == 0 { // the library fails on the empty pages that Arrow writes
		return read, nil
	}
	reader := parquet.NewReader(file)
	defer reader.Close()
	rows, size := make([]parquet.Row, 64), 0
	for {
		count, err := reader.ReadRows(rows)
		for _, row := range rows[:count] {
			read.places = append(read.places, len(read.places)+1)
			for i, value := range row {
				var cell string
				if !value.IsNull() {
					cell = writers[i](value)
				}
				if size += len(cell); size > maxText {
					return nil, errTooLarge
				}
				read.columns[i].cells = append(read.columns[i].cells, cell)
			}
		}
		if errors.Is(err, io.EOF) {
			return read, nil
		} else if err != nil {
			return nil, fmt.Errorf(damaged, err)
		}
	}
}

// parquetWriter writes values as a CSV file would hold them. It gives the type too, where the text would not tell it.
func parquetWriter(of parquet.Type) (fixed *columnType, write func(parquet.Value) string) {
	logical, kind := of.LogicalType(), of.Kind()
	switch {
	case kind == parquet.Int96:
		return nil, func(v parquet.Value) string { return timeCell(sparkTime(v)) }
	case kind == parquet.Float:
		return &floatType, func(v parquet.Value) string { return strconv.FormatFloat(float64(v.Float()), 'g', -1, 32) }
	case kind == parquet.Double:
		return &floatType, func(v parquet.Value) string { return strconv.FormatFloat(v.Double(), 'g', -1, 64) }
	case logical == nil && (kind == parquet.ByteArray || kind == parquet.FixedLenByteArray):
		return &textType, func(v parquet.Value) string { return hexutil.Encode(v.ByteArray()) }
	case logical == nil:
		return nil, parquet.Value.String
	}
	switch logical := logical.Value.(type) {
	case *format.DecimalType:
		return nil, func(v parquet.Value) string {
			return decimal.NewFromBigInt(unscaled(v), -logical.Scale).StringFixed(logical.Scale)
		}
	case *format.DateType:
		return nil, func(v parquet.Value) string {
			return timeCell(time.Unix(int64(v.Int32())*secondsPerDay, 0))
		}
	case *format.TimestampType:
		perSecond := int64(time.Second / logical.Unit.Value.Duration())
		return nil, func(v parquet.Value) string {
			return timeCell(time.Unix(v.Int64()/perSecond, v.Int64()%perSecond*(1e9/perSecond)))
		}
	case *format.IntType:
		if !logical.IsSigned && kind == parquet.Int32 {
			return nil, func(v parquet.Value) string { return fmt.Sprint(v.Uint32()) }
		} else if !logical.IsSigned {
			return nil, func(v parquet.Value) string { return fmt.Sprint(v.Uint64()) }
		}
		return nil, parquet.Value.String
	case *format.UUIDType:
		return &textType, func(v parquet.Value) string {
			id := v.ByteArray()
			return fmt.Sprintf("%x-%x-%x-%x-%x", id[:4], id[4:6], id[6:8], id[8:10], id[10:])
		}
	}
	return &textType, parquet.Value.String
}

func timeCell(moment time.Time) string { return moment.UTC().Format(time.RFC3339Nano) }

// sparkTime reads the nanoseconds of a day, and a Julian day.
func sparkTime(v parquet.Value) time.Time {
	const dayOf1970 = 2_440_588
	words := v.Int96()
	return time.Unix((int64(words[2])-dayOf1970)*secondsPerDay, int64(words[1])<<32|int64(words[0]))
}

// unscaled reads a decimal's digits: an integer, or bytes in two's complement.
func unscaled(v parquet.Value) *big.Int {
	switch v.Kind() {
	case parquet.Int32:
		return big.NewInt(int64(v.Int32()))
	case parquet.Int64:
		return big.NewInt(v.Int64())
	}
	raw := v.ByteArray()
	digits := new(big.Int).SetBytes(raw)
	if len(raw) > 0 && raw[0] >= 0x80 {
		digits.Sub(digits, new(big.Int).Lsh(big.NewInt(1), uint(8*len(raw))))
	}
	return digits
}
