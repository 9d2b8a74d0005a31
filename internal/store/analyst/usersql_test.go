package analyst

import (
	"strings"
	"testing"
)

func TestPastedAddressesAreWrittenAsTheViewsHoldThem(t *testing.T) {
	pasted, held := "0x"+strings.Repeat("Ab", 20), "0x"+strings.Repeat("ab", 20)
	for query, want := range map[string]string{
		"WHERE a IN ('@', '@');":           "WHERE a IN ('#', '#')",
		"WHERE a = @":                      "WHERE a = '#'",
		"WHERE a LIKE '0xAbCdEf12%'":       "WHERE a LIKE '0xabcdef12%'",
		"SELECT 'It''s @', '0xAB' -- '@'":  "SELECT 'It''s @', '0xAB' -- '@'",
		"SELECT /* it's */ '@' AS `Na'me`": "SELECT /* it's */ '#' AS `Na'me`",
	} {
		want = strings.NewReplacer("@", pasted, "#", held).Replace(want)
		if got, _, err := PrepareUserSQL(strings.ReplaceAll(query, "@", pasted)); got != want || err != nil {
			t.Errorf("got %s (error %v), want %s", got, err, want)
		}
	}
}

func TestAClauseThatWouldBeDroppedIsRefused(t *testing.T) {
	for query, refused := range map[string]bool{
		"SELECT 1 FORMAT CSV": true,
		"select 1 format JSON settings max_threads = 1; -- x": true,
		"SELECT 1 INTO /* a */ OUTFILE 'x'":                   true,
		"SELECT 1 GROUP BY 1 WITH TOTALS":                     false,
		"SELECT 1 SETTINGS format_csv_delimiter = ';'":        true,
		"SELECT 1 SETTINGS max_threads = 1":                   false,
		"SELECT 1 AS format ORDER BY a, format DESC":          false,
		"SELECT format('{}', 'FORMAT CSV')":                   false,
		"WITH totals AS (SELECT 1) SELECT * FROM totals":      false,
	} {
		if _, _, err := PrepareUserSQL(query); (err != nil) != refused {
			t.Errorf("%s: error %v", query, err)
		}
	}
}

func FuzzPrepareUserSQL(f *testing.F) {
	f.Add("SELECT '0xAbCdEf12' /* x */ FORMAT CSV")
	f.Fuzz(func(t *testing.T, query string) {
		prepared, _, _ := PrepareUserSQL(query)
		bare := strings.NewReplacer("'", "", ";", "", " ", "", "\t", "", "\r", "", "\n", "").Replace
		if !strings.EqualFold(bare(prepared), bare(query)) {
			t.Fatalf("%q became %q", query, prepared)
		}
	})
}
