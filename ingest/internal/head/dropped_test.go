package head

import (
	"testing"
	"time"

	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/segment"
)

func TestTheStartSkipsWhatIsMissingOfDroppedMonths(t *testing.T) {
	// A block's time is its number, and the months before block 100 are dropped.
	stored := func(from, to uint32) coverage.Span {
		return coverage.Span{Claim: segment.Claim{From: uint64(from), To: uint64(to), FromTime: from, ToTime: to}}
	}
	for name, c := range map[string]struct {
		spans        coverage.Map
		start, first uint64
		known        bool
	}{
		"the same start":         {coverage.Map{stored(50, 200)}, 50, 50, true},
		"an earlier start":       {coverage.Map{stored(10, 20), stored(50, 200)}, 0, 50, true},
		"a young chain":          {coverage.Map{stored(150, 200)}, 160, 160, true},
		"a young chain, earlier": {spans: coverage.Map{stored(150, 200)}},
		"a chain that was left":  {spans: coverage.Map{stored(0, 60)}},
		"a new chain":            {},
	} {
		first, known := firstToKeep(c.spans, c.start, time.Unix(100, 0))
		if known != c.known || known && first != c.first {
			t.Errorf("%s: got %d and %t, want %d and %t", name, first, known, c.first, c.known)
		}
	}
}
