package rpc

import (
	"bytes"
	"context"
	"errors"
	"net/http"
	"net/url"
	"strconv"
	"time"
)

// maxReply bounds memory. Larger answers are asked for in parts.
const maxReply = 64 << 20

var errReplyTooLarge = &Failure{Kind: TooLarge, Message: "the reply is over 64 MiB"}

type httpTransport struct {
	url    string
	header http.Header
	client *http.Client
}

func newHTTP(url string, header http.Header) *httpTransport {
	header.Set("Content-Type", "application/json")
	return &httpTransport{url, header, NewHTTPClient()}
}

// NewHTTPClient returns a client that follows no redirect.
func NewHTTPClient() *http.Client {
	return &http.Client{
		Transport: &http.Transport{
			Proxy:               http.ProxyFromEnvironment,
			ForceAttemptHTTP2:   true,
			HTTP2:               &http.HTTP2Config{SendPingTimeout: 15 * time.Second},
			MaxIdleConnsPerHost: 64,
			IdleConnTimeout:     time.Minute,
		},
		CheckRedirect: refuseRedirect,
	}
}

// A redirect would carry the headers, and so the key, to another host.
func refuseRedirect(*http.Request, []*http.Request) error { return http.ErrUseLastResponse }

func (t *httpTransport) RoundTrip(ctx context.Context, body []byte, reply *Reply) (Response, error) {
	request, err := http.NewRequestWithContext(ctx, http.MethodPost, t.url, bytes.NewReader(body))
	if err != nil {
		return Response{}, WithoutURL(err)
	}
	request.Header = t.header.Clone()
	response, err := t.client.Do(request)
	if err != nil {
		return Response{}, WithoutURL(err)
	}
	defer response.Body.Close()
	err = reply.receive(response.Body)
	return Response{response.StatusCode, RetryAfter(response.Header.Get("Retry-After"))}, err
}

// WithoutURL unwraps an error of the HTTP client, which quotes the URL and so its key.
func WithoutURL(err error) error {
	if wrapped, ok := errors.AsType[*url.Error](err); ok {
		return wrapped.Err
	}
	return err
}

// RetryAfter reads that header, up to ten minutes.
func RetryAfter(value string) time.Duration {
	const longest = 10 * time.Minute
	if seconds, err := strconv.ParseFloat(value, 64); err == nil {
		return time.Duration(min(seconds, longest.Seconds()) * float64(time.Second))
	}
	if at, err := http.ParseTime(value); err == nil {
		return min(time.Until(at), longest)
	}
	return 0
}
