package observe

import (
	"log/slog"
	"strings"
	"testing"

	"github.com/opscope/opscope/internal/segment"
)

func TestAStaleFeedIsToldOnceForEachOutage(t *testing.T) {
	var log strings.Builder
	p := pricer{Observer: &Observer{Log: slog.New(slog.NewTextHandler(&log, nil))}}
	for _, step := range []struct {
		until, blockTime uint32
		warnings         int
	}{{200, 100, 0}, {200, 300, 1}, {200, 400, 1}, {600, 500, 1}, {0, 700, 2}} {
		p.tellIfStale(segment.Price{From: 50, Until: step.until}, step.blockTime)
		if got := strings.Count(log.String(), "--price-feed"); got != step.warnings {
			t.Fatalf("at %d the cure was logged %d times, want %d", step.blockTime, got, step.warnings)
		}
	}
}
