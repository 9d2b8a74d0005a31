package notify

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"time"
)

// A redirect would turn the POST into a GET, whose 200 would pass for a delivery.
var client = &http.Client{
	CheckRedirect: func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse },
}

// endpoint takes events as JSON.
type endpoint struct {
	url     *url.URL
	body    func(Event) any
	headers func(header http.Header, id string, body []byte) // may be nil
	// blamesMessage tells the answers with HTTP 400 that are of one message alone. It may be nil.
	blamesMessage func(answer string) bool
	settings      string // what to check after a failure
}

func parseURL(flag, text string) (*url.URL, error) {
	address, err := url.Parse(text)
	if err != nil || address.Host == "" || address.Scheme != "http" && address.Scheme != "https" {
		return nil, fmt.Errorf("--%s is malformed: write it as https://host/path", flag)
	}
	return address, nil
}

func (e endpoint) post(ctx context.Context, event Event) (time.Duration, error) {
	body, _ := json.Marshal(e.body(event)) // plain data always encodes
	return e.send(ctx, event.ID, body)
}

func (e endpoint) send(ctx context.Context, id string, body []byte) (time.Duration, error) {
	request, err := http.NewRequestWithContext(ctx, http.MethodPost, e.url.String(), bytes.NewReader(body))
	if err != nil {
		return 0, errors.New("has a malformed URL")
	}
	request.Header.Set("Content-Type", "application/json")
	if e.headers != nil {
		e.headers(request.Header, id, body)
	}
	response, err := client.Do(request)
	if err != nil {
		cause := without(errors.Unwrap(err), e.url.EscapedPath(), e.url.RawQuery, e.url.Hostname())
		return 0, fmt.Errorf("cannot be reached (%s): check its URL", cause)
	}
	defer response.Body.Close()
	answer, _ := io.ReadAll(io.LimitReader(response.Body, 64<<10)) // the status is what counts
	wait := waitAsked(response, answer)
	return wait, e.failure(response.StatusCode, answer)
}

// failure never quotes the answer, which may repeat a secret.
func (e endpoint) failure(code int, answer []byte) error {
	isOfMessage := code == http.StatusBadRequest && e.blamesMessage != nil && e.blamesMessage(string(answer))
	switch {
	case code/100 == 2:
		return nil
	case code == http.StatusTooManyRequests:
		return errors.New("answers HTTP 429: it limits the rate of messages")
	case code >= http.StatusBadGateway:
		return fmt.Errorf("answers HTTP %d: it is down, or check its %s", code, e.settings)
	case code == http.StatusRequestEntityTooLarge || isOfMessage:
		return fmt.Errorf("answers HTTP %d: %w", code, ErrRejected)
	}
	return fmt.Errorf("answers HTTP %d: %w: check its %s", code, ErrRefused, e.settings)
}

// saying tells the answers that have one of some texts.
func saying(texts ...string) func(answer string) bool {
	return func(answer string) bool {
		return slices.ContainsFunc(texts, func(text string) bool { return strings.Contains(answer, text) })
	}
}

// waitAsked returns the longest wait that an answer names.
func waitAsked(response *http.Response, answer []byte) time.Duration {
	seconds := secondsIn(response.Header.Get("Retry-After"))
	if response.Header.Get("X-RateLimit-Remaining") == "0" { // Discord's warning before a 429
		seconds = max(seconds, secondsIn(response.Header.Get("X-RateLimit-Reset-After")))
	}
	if response.StatusCode == http.StatusTooManyRequests {
		var body struct {
			Discord  float64 `json:"retry_after"`
			Telegram struct {
				RetryAfter float64 `json:"retry_after"`
			} `json:"parameters"`
		}
		_ = json.Unmarshal(answer, &body) // other services answer with text
		seconds = max(seconds, body.Discord, body.Telegram.RetryAfter)
	}
	return time.Duration(min(seconds, longestWait.Seconds()) * float64(time.Second))
}

// secondsIn reads a header that holds a count of seconds or a date.
func secondsIn(header string) float64 {
	if at, err := http.ParseTime(header); err == nil {
		return max(0, time.Until(at).Seconds())
	}
	if seconds, err := strconv.ParseFloat(header, 64); err == nil && seconds > 0 {
		return seconds
	}
	return 0
}
