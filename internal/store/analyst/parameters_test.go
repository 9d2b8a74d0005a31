package analyst

import (
	"strings"
	"testing"
)

func TestAWrongParameterIsNamedWithItsCure(t *testing.T) {
	for _, c := range []struct{ query, pairs, want string }{
		{"SELECT {n:UInt8}", "", "add --param n=VALUE"},
		{"SELECT {n:UInt8}", "n", "name=value"},
		{"SELECT {n:UInt8}", "n=1 n=2", "twice"},
		{"SELECT '{n:UInt8}' -- {n:UInt8}", "n=1", "outside quotes"},
		{"SELECT {n:UInt8}", "n=256", "from 0 to below 256"},
		{"SELECT { n : Nullable(Int8) }", "n=-129", "from -128 to below 128"},
		{"SELECT {n:Date}", "n=01/02/2026", "such as 2026-01-31"},
		{"SELECT {n:Date}, {n:String}", "n=2026-01-31", "one type"},
	} {
		if _, err := Parameters(c.query, strings.Fields(c.pairs)); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s with %s: got %v, want %s", c.query, c.pairs, err, c.want)
		}
	}
}
