package observe

import (
	"testing"
	"time"
)

func TestChainsShareTheTimeForSearches(t *testing.T) {
	for name, c := range map[string]struct {
		searched time.Duration
		caughtUp bool
		chains   int
		want     time.Duration
	}{
		"one chain":                {50 * time.Millisecond, true, 1, time.Second},
		"twenty chains":            {50 * time.Millisecond, true, 20, 20 * time.Second},
		"a backlog is not slowed":  {50 * time.Millisecond, false, 20, time.Second},
		"no chain waits very long": {time.Second, true, 100, 45 * time.Second},
		"a slow database":          {10 * time.Second, true, 20, 200 * time.Second},
	} {
		if got := restAfter(c.searched, c.caughtUp, c.chains); got != c.want {
			t.Errorf("%s: rests %s, want %s", name, got, c.want)
		}
	}
}
