package portal

import (
	"bytes"
	"fmt"
	"io"
	"log/slog"
	"net/http"
	"strings"
	"testing"
	"testing/synctest"
	"time"
)

type roundTripper func() *http.Response

func (r roundTripper) RoundTrip(*http.Request) (*http.Response, error) { return r(), nil }

// The clock is synctest's, so nothing here takes real time.
func TestBackPressureIsWaitedOutAndReportedIfItLasts(t *testing.T) {
	const refusals = 100
	inAMinute := func() string { return time.Now().Add(time.Minute).UTC().Format(http.TimeFormat) }
	for _, c := range []struct {
		status int
		header func() string
		wait   time.Duration
	}{
		{529, func() string { return "2" }, 2 * time.Second},
		{503, inAMinute, time.Minute},
		{429, func() string { return "" }, time.Second},
		{429, func() string { return "86400" }, 5 * time.Minute},
	} {
		synctest.Test(t, func(t *testing.T) {
			var log bytes.Buffer
			client, _ := New("http://portal.invalid", "", slog.New(slog.NewTextHandler(&log, nil)))
			source, began, asked := &Source{Client: client}, time.Now(), 0
			var health []bool
			client.http = &http.Client{Transport: roundTripper(func() *http.Response {
				reply := &http.Response{StatusCode: 200, Body: io.NopCloser(strings.NewReader(`{"number":9}`))}
				if asked++; asked <= refusals {
					reply.StatusCode = c.status
					reply.Header = http.Header{"Retry-After": {c.header()}}
				}
				health = append(health, source.Status().Healthy)
				return reply
			})}
			if _, err := client.Blocks(t.Context()); err != nil || time.Since(began) != refusals*c.wait {
				t.Errorf("HTTP %d: %v after %s", c.status, err, time.Since(began))
			}
			warnings := strings.Count(log.String(), "keeps asking to wait")
			if health[refusals] || !source.Status().Healthy || warnings == 0 || warnings > refusals/2 {
				t.Errorf("HTTP %d: %d warnings, and the health was %v", c.status, warnings, health)
			}
		})
	}
}

func TestAnOutageIsNoBackPressure(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		client, _ := New("http://portal.invalid", "", slog.Default())
		client.http = &http.Client{Transport: roundTripper(func() *http.Response {
			return &http.Response{StatusCode: 503, Body: http.NoBody}
		})}
		if _, err := client.Blocks(t.Context()); !strings.Contains(fmt.Sprint(err), "HTTP 503") {
			t.Error(err)
		}
	})
}
