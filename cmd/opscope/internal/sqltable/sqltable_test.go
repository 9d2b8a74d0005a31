package sqltable

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/parquet-go/parquet-go"
)

// describe loads a file, and returns its notes and its rows, or the error.
func describe(t *testing.T, data string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "file")
	if err := os.WriteFile(path, []byte(data), 0o600); err != nil {
		t.Fatal(err)
	}
	tables, err := Load([]string{"t=" + path})
	if err != nil {
		return err.Error()
	}
	text, block := strings.Join(tables[0].Notes, " "), tables[0].Block()
	for row := range block.Rows() {
		for _, column := range block.Columns {
			value := column.Row(row, true)
			if _, prints := value.(fmt.Stringer); value != nil && !prints {
				value = reflect.Indirect(reflect.ValueOf(value))
			}
			text += fmt.Sprintf(" [%v]", value)
		}
	}
	return text
}

func TestACSVFileIsReadAsItWasMeant(t *testing.T) {
	const most = "115792089237316195423570985008687907853269984665640564039457584007913129639935"
	for data, want := range map[string]string{
		"sep=;\nA, b, c\n\nUser Name;N\nx;1\ny;\n":      "user_name String, n UInt64. Rows: 2. Its header is line 4",
		"a\n'0xABCDEF0123\nMiXed\n":                     "[0xabcdef0123] [MiXed]",
		",a\n0,x\n":                                     "column_1 UInt64, a String",
		"n\n" + most + "\nN/A\n":                        "n UInt256. Rows: 2. [" + most + "] [<nil>]",
		"n\n" + most + "0\n":                            "no type of number holds exactly",
		"n\n9000000000000000000\n":                      "n UInt256",
		"n\n-1\n":                                       "n Int64. Rows: 1. [-1]",
		"n;m\n1.234,5;x\n2.000;y\n":                     "[1234.5] [x] [2000] [y]",
		"n;m\n1.234;0,5\n":                              "[1234] [0.5]",
		"a\n0x" + strings.Repeat("a", 40) + "\nTotal\n": `"Total" in line 3, which is no address`,
		"n,m\n1.234,x\n":                                "[1.234]",
		"n;m\n1.234;x\n":                                `"1.234" in line 2, whose mark may be`,
		"n\n\"1,234\"\n":                                "whose mark may be",
		"n\n1\nTotal\n":                                 `"Total" in line 3, which is no number`,
		"n\n1.23457E+18\n":                              "may have rounded",
		"n\n007\n":                                      "[007]",
		"d\n01/02/2026\n":                               "not a date such as",
		"d\n2026-01-31 12:00:00+02:00\n":                "[2026-01-31 10:00:00 +0000 UTC]",
		"b\nTRUE\nfalse\n":                              "b Bool. Rows: 2. [true] [false]",
		"0xabcdef0123,x\n0xabcdef0124,y\n":              "no header",
		"a,b\n0xabcdef0123,Acme, Inc\n":                 "line 2: \"Inc\" is beyond the last column",
		"A b,a_B\n1,2\n":                                "rename one",
		"PK\x03\x04":                                    "save the sheet as CSV",
		"PAR1 and no more":                              "export it again",
	} {
		if got := describe(t, data); !strings.Contains(got, want) {
			t.Errorf("%q:\n got %s\nwant %s", data, got, want)
		}
	}
}

func parquetOf[T any](t *testing.T, rows ...T) string {
	t.Helper()
	var file bytes.Buffer
	if err := parquet.Write(&file, rows); err != nil {
		t.Fatal(err)
	}
	return file.String()
}

func TestAParquetFileKeepsItsTypes(t *testing.T) {
	type row struct {
		Code    string    `parquet:"code"`
		Address []byte    `parquet:"address"`
		Most    uint64    `parquet:"most"`
		Price   int64     `parquet:"price,decimal(3:18)"`
		At      time.Time `parquet:"at,timestamp(millisecond)"`
		None    *float64  `parquet:"none"`
	}
	got := describe(t, parquetOf(t, row{"12", []byte{0xab, 1}, 1<<64 - 1, -1234, time.UnixMilli(1500), nil}))
	const want = "none Float64. Rows: 1. [12] [0xab01] [18446744073709551615] [-1.234] " +
		"[1970-01-01 00:00:01.5 +0000 UTC] [<nil>]"
	if !strings.Contains(got, "code String") || !strings.HasSuffix(got, want) {
		t.Errorf("got %s", got)
	}
	if got := describe(t, parquetOf(t, struct{ Tags []string }{})); !strings.Contains(got, "is a list") {
		t.Errorf("got %s", got)
	}
}

func TestALargeFileIsRefused(t *testing.T) {
	for name, data := range map[string]string{
		"bytes":           "a\n" + strings.Repeat("x", maxBytes),
		"rows of CSV":     "a\n" + strings.Repeat("x\n", maxRows+1),
		"rows of Parquet": parquetOf(t, make([]struct{ A bool }, maxRows+1)...),
	} {
		if got := describe(t, data); !strings.Contains(got, "over the limit") {
			t.Errorf("%s: got %.200s", name, got)
		}
	}
}
