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

func TestStatusSaysWhatWaitsAndWhatHurriesIt(t *testing.T) {
	status := segment.Status{Lookups: &segment.LookupStatus{
		Wallets: segment.Waiting{Count: 3000, Seconds: 4 * 86400},
		Tokens:  segment.Waiting{Count: 900, Seconds: 180, PerSecond: 5},
	}}
	var out strings.Builder
	printProgress(&out, &coverage.Progress{Status: &status}, false)
	for _, want := range []string{
		"3000 waiting, about 4 days at the default pace: --wallet-lookups",
		"900 waiting, about 3 minutes at 5 a second: a higher --token-lookups",
	} {
		if !strings.Contains(out.String(), want) {
			t.Errorf("%q is not in\n%s", want, &out)
		}
	}
}
