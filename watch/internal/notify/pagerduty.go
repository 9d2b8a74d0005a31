package notify

import (
	"cmp"
	"errors"
	"regexp"
	"strings"

	"github.com/opscope/opscope/internal/config"
)

const maxSummary = 1024

var routingKey = regexp.MustCompile(`^[\w-]+$`)

func newPagerDuty(r config.Receivers) (sender, error) {
	if !routingKey.MatchString(r.PagerDuty) {
		return nil, errors.New("--pagerduty must be the integration key of an Events API v2 integration, not a URL")
	}
	address, err := parseURL("pagerduty-url", cmp.Or(r.PagerDutyURL, "https://events.pagerduty.com/v2/enqueue"))
	if err != nil {
		return nil, err
	}
	return endpoint{
		url:           address,
		body:          func(e Event) any { return pagerDutyBody(e, r.PagerDuty) },
		blamesMessage: blamesEvent,
		settings:      "integration key",
	}.post, nil
}

// A malformed key makes an event invalid too.
func blamesEvent(answer string) bool {
	answer = strings.ToLower(answer)
	return strings.Contains(answer, "invalid event") && !strings.Contains(answer, "routing")
}

// The alert's id joins its firing, repeats and resolution into one incident.
func pagerDutyBody(e Event, key string) any {
	body := object{"routing_key": key, "dedup_key": e.AlertID, "event_action": "resolve"}
	if e.State == Resolved {
		return body
	}
	body["event_action"] = "trigger"
	body["payload"] = object{
		"summary":        cut(e.Kind+": "+plainText(e.Message), maxSummary),
		"source":         cmp.Or(e.Paymaster, "opscope"),
		"severity":       e.Severity,
		"timestamp":      e.Time,
		"class":          e.Kind,
		"custom_details": e,
	}
	if e.URL != "" {
		body["links"] = []object{{"href": e.URL, "text": "Open in opscope"}}
	}
	return body
}
