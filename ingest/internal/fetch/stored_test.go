package fetch

import (
	"testing"

	"github.com/opscope/opscope/internal/segment"
)

func TestIncludesLogsInAnyOrder(t *testing.T) {
	logs := func(letters string) (list []segment.Log) {
		for _, letter := range []byte(letters) {
			list = append(list, segment.Log{Data: []byte{letter}})
		}
		return list
	}
	for _, c := range []struct {
		all, some string
		want      bool
	}{
		{"", "", true},
		{"", "a", false},
		{"abcd", "bd", true},
		{"abcd", "dcba", true},
		{"abcd", "bb", true},
		{"abcd", "dx", false},
		{"abcd", "xa", false},
	} {
		if got := includesLogs(logs(c.all), logs(c.some)); got != c.want {
			t.Errorf("%q includes %q: got %t", c.all, c.some, got)
		}
	}
}
