package portal

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"time"

	"github.com/opscope/opscope/internal/pause"
)

const (
	statusOverloaded = 529
	// usualWait stands in for a Retry-After that is missing or past. It is the portal's own least.
	usualWait   = time.Second
	longestWait = 5 * time.Minute
	// longRefusal is from when on unbroken back-pressure is reported, once in a warningInterval.
	longRefusal     = time.Minute
	warningInterval = 10 * time.Minute
)

var errBackPressure = errors.New("the portal asks to wait")

// isBackPressure tells overload from failure: a 503 without Retry-After means that no worker has the data.
func isBackPressure(response *http.Response) bool {
	status := response.StatusCode
	return status == http.StatusTooManyRequests || status == statusOverloaded ||
		status >= http.StatusInternalServerError && response.Header.Get("Retry-After") != ""
}

// pressure is the back-pressure since the last answer of another kind.
type pressure struct {
	since, latest, warnedAt time.Time
	status                  int
}

// slowDown makes every worker wait.
func (c *Client) slowDown(now time.Time, status int, wait time.Duration) {
	if wait <= 0 {
		wait = usualWait
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	if until := now.Add(min(wait, longestWait)); until.After(c.quietUntil) {
		c.quietUntil = until
	}
	if c.pressure.since.IsZero() {
		c.pressure.since = now
	}
	c.pressure.latest = now
	c.pressure.status = status
	if c.refusesLong() && now.Sub(c.pressure.warnedAt) >= warningInterval {
		c.pressure.warnedAt = now
		c.log.Warn("the portal keeps asking to wait, so history waits too: "+pressureCure,
			"provider", c.Name, "status", status, "since", c.pressure.since)
	}
}

const pressureCure = "set --portal-key, or leave out --portal to read it from the node"

// refusesLong needs the lock.
func (c *Client) refusesLong() bool {
	return !c.pressure.since.IsZero() && c.quietUntil.Sub(c.pressure.since) >= longRefusal
}

// stalled describes back-pressure that has lasted long, and is empty otherwise.
func (c *Client) stalled() (message string, at time.Time) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if !c.refusesLong() {
		return "", time.Time{}
	}
	return fmt.Sprintf("history waits, because the portal has only asked to wait (HTTP %d) since %s: %s",
		c.pressure.status, c.pressure.since.UTC().Format(time.RFC3339), pressureCure), c.pressure.latest
}

func (c *Client) endPressure() {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.pressure = pressure{}
}

// awaitTurn reports whether ctx is still live. Another worker may lengthen the wait meanwhile.
func (c *Client) awaitTurn(ctx context.Context) bool {
	for {
		c.mu.Lock()
		wait := time.Until(c.quietUntil)
		c.mu.Unlock()
		if live := pause.Sleep(ctx, wait); !live || wait <= 0 {
			return live
		}
	}
}
