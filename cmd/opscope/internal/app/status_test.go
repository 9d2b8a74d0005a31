package app

import (
	"strings"
	"testing"
	"time"

	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/segment"
)

func TestAnOldReportTellsNoHealthAndNoLag(t *testing.T) {
	for _, c := range []struct {
		reported, seen time.Duration // ago
		health, lag    string
	}{
		{0, 0, "node: healthy", "lag\t0 blocks"},
		{time.Hour, time.Hour, "node: unknown", "lag\tunknown"},
		{0, time.Hour, "node: healthy", "lag\tunknown"},
	} {
		status := segment.Status{
			ReportedAt: time.Now().Add(-c.reported).UnixMilli(), HeadSeenAt: time.Now().Add(-c.seen).UnixMilli(),
			Head: 9, Target: 9, Providers: []segment.ProviderStatus{{Name: "node", Healthy: true}},
		}
		var out strings.Builder
		printProgress(&out, &coverage.Progress{Status: &status, Spans: coverage.Map{{Claim: segment.Claim{To: 9}}}}, false)
		if !strings.Contains(out.String(), c.health) || !strings.Contains(out.String(), c.lag) {
			t.Errorf("%+v gives\n%s", c, &out)
		}
	}
}
