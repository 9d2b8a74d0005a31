package sqlout

import (
	"encoding/csv"
	"encoding/json"
	"io"
	"log/slog"
	"os"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/ClickHouse/clickhouse-go/v2"
	"github.com/ClickHouse/clickhouse-go/v2/lib/driver"

	"github.com/opscope/opscope/internal/store/engine"
)

func TestMain(m *testing.M) {
	engine.ServeIfChild()
	os.Exit(m.Run())
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func connect(t *testing.T) driver.Conn {
	t.Helper()
	server, err := engine.Open(t.Context(), engine.Options{Dir: t.TempDir(), Log: slog.Default()})
	must(t, err)
	options, err := clickhouse.ParseDSN(server.DSN())
	must(t, err)
	options.Settings = clickhouse.Settings{"readonly": 2} // as the analyst has
	options.Auth.Database = "system"
	conn, err := clickhouse.Open(options)
	must(t, err)
	t.Cleanup(func() { _ = conn.Close(); must(t, server.Close()) })
	return conn
}

func run(t *testing.T, conn driver.Conn, w io.Writer, format, query string) error {
	t.Helper()
	return Write(t.Context(), w, format, conn, query)
}

func expect(t *testing.T, conn driver.Conn, format, query, want string) {
	t.Helper()
	var out strings.Builder
	if err := run(t, conn, &out, format, query); err != nil || out.String() != want {
		t.Errorf("%s as %s: error %v\n got: %s\nwant: %s", query, format, err, out.String(), want)
	}
}

func TestTypes(t *testing.T) {
	conn := connect(t)
	const maxUInt256 = "115792089237316195423570985008687907853269984665640564039457584007913129639935"
	for expression, want := range map[string]string{
		"toUInt256('" + maxUInt256 + "')": `"` + maxUInt256 + `"`,
		"toInt128(-5)":                    `"-5"`,
		"toNullable(toUInt256(7))":        `"7"`,
		"CAST(NULL, 'Nullable(UInt256)')": `null`,
		"NULL":                            `null`,
		"[]":                              `[]`,
		"[NULL]":                          `[null]`,
		"(1, NULL)":                       `[1,null]`,
		"9007199254740992":                `9007199254740992`,
		"9007199254740993":                `"9007199254740993"`,
		"-9007199254740993":               `"-9007199254740993"`,
		"toDecimal256('1.000000000000000001', 18)":           `"1.000000000000000001"`,
		"toNullable(toDecimal64('-1.5', 2))":                 `"-1.5"`,
		"[nan, inf, -inf, 1e30, 1234567.5]":                  `["nan","inf","-inf",1e+30,1234567.5]`,
		"toFloat32(0.1)":                                     `0.1`,
		"true":                                               `true`,
		"toDateTime('2024-01-02 09:00:00', 'Asia/Tokyo')":    `"2024-01-02T00:00:00Z"`,
		"toDateTime64('2024-01-02 03:04:05.678', 3)":         `"2024-01-02T03:04:05.678Z"`,
		"[toNullable(toDate('2024-01-02'))]":                 `["2024-01-02"]`,
		"[[1, 2], []]":                                       `[[1,2],[]]`,
		"[toUInt256(1), NULL]":                               `["1",null]`,
		"[toUInt256(1), toUInt256(2)]":                       `["1","2"]`,
		"map('b', [1], 'a', [2])":                            `{"b":[1],"a":[2]}`,
		"map(1, toUInt256(2))":                               `{"1":"2"}`,
		"map('a', NULL, 'b', 1)":                             `{"a":null,"b":1}`,
		"map('a', (1, 'x'))":                                 `{"a":[1,"x"]}`,
		"[(1, 'a', toNullable(toUInt256(3)))]":               `[[1,"a","3"]]`,
		"(toNullable(toUInt256(3)), [1, NULL], map('a', 1))": `["3",[1,null],{"a":1}]`,
		"CAST((1, '2024-01-02'), 'Tuple(z UInt8, a Date)')":  `{"z":1,"a":"2024-01-02"}`,
		"CAST('a,(b', 'Enum8(\\'a,(b\\' = 1)')":              `"a,(b"`,
		"toLowCardinality(toNullable('x'))":                  `"x"`,
		"CAST(NULL, 'LowCardinality(Nullable(String))')":     `null`,
		"toFixedString('a', 2)":                              `"a\u0000"`,
		"toIPv4('127.0.0.1')":                                `"127.0.0.1"`,
		"toUUID('00000000-0000-0000-0000-000000000001')":     `"00000000-0000-0000-0000-000000000001"`,
		"sumSimpleState(toUInt256(4))":                       `"4"`,
		"CAST(5, 'Variant(UInt8, String)')":                  `"5"`,
		"INTERVAL 2 DAY":                                     `"2 Days"`,
		"unhex('ff1b22c29b')":                                `"\\xff\u001b\"\u009b"`,
	} {
		expect(t, conn, "JSONEachRow", "SELECT "+expression+" AS v", `{"v":`+want+"}\n")
	}
	// As columns that are no constants.
	for expression, want := range map[string]string{
		"[map(1, toUInt256(2))]":                    `[{"1":"2"}]`,
		"(1, toUInt256(2))":                         `[1,"2"]`,
		"[('a', toInt256(-1)), ('b', toInt256(2))]": `[["a","-1"],["b","2"]]`,
		"[[(toUInt128(1), (toUInt256(2), 3))], []]": `[[["1",["2",3]]],[]]`,
		"map(toUInt256(1), (1, toUInt256(2)))":      `{"1":[1,"2"]}`,
		"(toDecimal256('1.5', 2), toNullable(toDecimal64(2, 1)), toDateTime(0, 'Asia/Tokyo'), toDate(1), nan, true)": `["1.5","2","1970-01-01T00:00:00Z","1970-01-02","nan",true]`,
		"[(toLowCardinality(1), CAST('a''b', 'Enum8(\\'a\\\\\\'b\\' = 1)'), [[toUInt256(1), NULL]], NULL, [])]":      `[[1,"a'b",[["1",null]],null,[]]]`,
		"(toNullable(toDateTime(1)), toIPv4('127.0.0.1'), toNullable('x'), map())":                                   `["1970-01-01T00:00:01Z","127.0.0.1","x",{}]`,
		"[[toUInt256(1), NULL], []]":                                      `[["1",null],[]]`,
		"(unhex('ff'), CAST('{\"a\":1}', 'JSON'), CAST(NULL, 'Dynamic'))": `["\\xff","{\"a\":1}",null]`,
		"CAST([(1, 2)], 'Array(Tuple(z UInt256, a UInt8))')":              `[{"z":"1","a":2}]`,
		"[[toInt256(-1)], []]":                                            `[["-1"],[]]`,
		"[toDecimal64(1.5, 1), NULL]":                                     `["1.5",null]`,
		"[toLowCardinality('a'), NULL]":                                   `["a",null]`,
	} {
		line := `{"v":` + want + "}\n"
		expect(t, conn, "JSONEachRow", "SELECT materialize("+expression+") AS v FROM numbers(2)", line+line)
	}
}

func TestFormats(t *testing.T) {
	conn := connect(t)
	const query = `SELECT ['=1+1', '世界\n"\e[2J', NULL][number + 1] AS z, toInt256(number * 50) - 1 AS a FROM numbers(3)`
	expect(t, conn, "TABLE", query, `z                a
--------------  --
=1+1            -1
世界\n"\x1b[2J  49
NULL            99
(3 rows)
`)
	expect(t, conn, "csv", query, "\"z\",\"a\"\n\"'=1+1\",-1\n\"世界\n\"\"\\x1b[2J\",49\n,99\n")
	expect(
		t,
		conn,
		"json",
		query,
		`{"meta":[{"name":"z","type":"Nullable(String)"},{"name":"a","type":"Int256"}],"data":[
{"z":"=1+1","a":"-1"},
{"z":"世界\u000a\"\u001b[2J","a":"49"},
{"z":null,"a":"99"}
],"rows":3}
`,
	)
	expect(
		t,
		conn,
		"JSON",
		"SELECT 1 AS a WHERE 0",
		`{"meta":[{"name":"a","type":"UInt8"}],"data":[`+"\n"+`],"rows":0}`+"\n",
	)
	expect(t, conn, "", "SELECT 1 AS a WHERE 0", "a\n-\n(0 rows)\n")
	expect(t, conn, "table", "SELECT number % 2 AS k, count() AS n FROM numbers(5) GROUP BY k WITH TOTALS ORDER BY k",
		"k  n\n-  -\n0  3\n1  2\n-  -\n0  5\n(2 rows)\n")
	expect(t, conn, "CSV", `SELECT number % 2 AS k, (1, toUInt256(count())) AS n, 1, 1 FROM numbers(5)
		GROUP BY k WITH TOTALS ORDER BY k DESC; -- with a tuple`, `"k","n","1","1"
1,"[1,""2""]",1,1
0,"[1,""3""]",1,1

0,"[1,""5""]",1,1
`)
	expect(t, conn, "CSV", "SHOW TABLES LIKE 'one'", "\"name\"\n\"one\"\n")
	if err := CheckFormat("xml"); err == nil || !strings.Contains(err.Error(), "JSONEachRow") {
		t.Errorf("an unknown format gives %v", err)
	}
}

func TestLongResults(t *testing.T) {
	conn := connect(t)
	for format, extraLines := range map[string]int{"table": 3, "CSV": 1, "JSON": 2, "JSONEachRow": 0} {
		var out strings.Builder
		must(t, run(t, conn, &out, format, "SELECT * FROM numbers(2500) SETTINGS max_block_size = 100"))
		if got := strings.Count(out.String(), "\n"); got != 2500+extraLines {
			t.Errorf("%s: %d lines for 2500 rows", format, got)
		}
		if run(
			t,
			conn,
			io.Discard,
			format,
			"SELECT throwIf(number = 2000) FROM numbers(2500) SETTINGS max_block_size = 100",
		) == nil {
			t.Errorf("%s: a query that failed midway gave no error", format)
		}
		reader, closed := io.Pipe()
		must(t, reader.Close())
		if run(t, conn, closed, format, "SELECT * FROM numbers(2500)") == nil {
			t.Errorf("%s: a closed pipe gave no error", format)
		}
	}
}

func FuzzTextStaysText(f *testing.F) {
	for _, seed := range []string{"", " =cmd()", "\t@x", "a\r\n\"b", "\x1b]0;x\a", "\u009b\u202e", "\xff\ufffd", "Tuple(`a b` Map(", "Nullable(\\"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		parseShape(text)
		asJSON, asCSV := appendJSON(nil, text), csvCell(text)
		for _, shown := range []string{visible(text, ""), string(asJSON), strings.ReplaceAll(asCSV, "\n", "")} {
			if !utf8.ValidString(shown) || strings.ContainsAny(shown, "\x00\a\b\r\n\x1b\x7f\u009b\u202e") {
				t.Errorf("%q is shown as %q", text, shown)
			}
		}
		var back string
		must(t, json.Unmarshal(asJSON, &back))
		if utf8.ValidString(text) && back != text {
			t.Errorf("%q comes back from JSON as %q", text, back)
		}
		cells, err := csv.NewReader(strings.NewReader(asCSV)).Read()
		must(t, err)
		if len(cells) != 1 || strings.IndexAny(strings.TrimSpace(cells[0]), "=+-@") == 0 {
			t.Errorf("%q comes back from CSV as %q", text, cells)
		}
	})
}

func TestATableAndCSVWriteATimeAsClickHouseReadsIt(t *testing.T) {
	conn := connect(t)
	const query = "SELECT toDateTime('2024-01-02 09:00:00', 'Asia/Tokyo') AS t"
	expect(t, conn, "table", query, "t\n-------------------\n2024-01-02 00:00:00\n")
	expect(t, conn, "CSV", query, "\"t\"\n\"2024-01-02 00:00:00\"\n")
}

func TestAGridEndsAQueryAtItsLimits(t *testing.T) {
	conn := connect(t)
	for query, want := range map[string]int{
		"SELECT number FROM system.numbers":             10,
		"SELECT (number, 1) FROM system.numbers":        10,
		"SELECT repeat('x', 296) FROM numbers(1000000)": 3,
	} {
		grid, err := ReadGrid(t.Context(), conn, query, 10, 1000)
		must(t, err)
		if !grid.Cut || len(grid.Rows) != want || strings.Count(grid.CSV, "\n") != want+1 {
			t.Errorf("%s gives %+v, want %d rows and a cut", query, grid, want)
		}
	}
}
