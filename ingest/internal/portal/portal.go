// Package portal reads finalized blocks from a dataset of an SQD Portal.
package portal

import (
	"bufio"
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"net/http"
	"net/url"
	"sync"
	"sync/atomic"
	"time"

	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/metrics"
	"github.com/opscope/opscope/internal/pause"
	"github.com/opscope/opscope/internal/rpc"
)

const (
	// longestLine bounds memory. A block that is larger is left to the node.
	longestLine = 64 << 20
	// longestSilence is how long a reply may keep its next line waiting.
	longestSilence = time.Minute
	// patience is how many requests in a row may bring nothing.
	patience = 5

	streamPath = "finalized-stream"
)

// Client talks to one dataset.
type Client struct {
	// Name identifies it in logs, and holds no secret.
	Name string

	dataset  *url.URL
	key      string
	scrub    func(string) string
	http     *http.Client
	requests atomic.Uint64
	log      *slog.Logger

	searching sync.Mutex // held while a gap's ends are sought

	mu         sync.Mutex
	reach      coverage.Range // as last told
	gaps       []gap
	quietUntil time.Time
	pressure   pressure
}

// New makes no request.
func New(dataset, key string, log *slog.Logger) (*Client, error) {
	address, err := url.Parse(dataset)
	if err != nil || address.Host == "" {
		return nil, errors.New("the portal's URL is malformed: write it as https://host/datasets/name")
	}
	scrub := rpc.Scrubber(address, map[string]string{"key": key})
	name := "portal " + scrub(address.Host)
	return &Client{Name: name, dataset: address, key: key, scrub: scrub, http: rpc.NewHTTPClient(), log: log}, nil
}

// Requests returns how many were sent.
func (c *Client) Requests() uint64 { return c.requests.Load() }

// Refusal is an answer that asking again would not change.
type Refusal struct {
	Status  int
	Message string
	column  []string // the match of missingColumn, if any
}

func (r *Refusal) Error() string {
	cure := "check that the portal has this kind of dataset"
	switch r.Status {
	case http.StatusUnauthorized, http.StatusForbidden:
		cure = "check --portal-key"
	case http.StatusNotFound:
		cure = "check the dataset's name in --portal"
	}
	return fmt.Sprintf("the portal answers HTTP %d (%s): %s", r.Status, r.Message, cure)
}

// Blocks returns the finalized blocks that the dataset has.
func (c *Client) Blocks(ctx context.Context) (coverage.Range, error) {
	var metadata struct {
		Start quantity `json:"start_block"`
	}
	var head struct{ Number *quantity }
	if err := c.get(ctx, "metadata", &metadata); err != nil {
		return coverage.Range{}, err
	}
	if err := c.get(ctx, "finalized-head", &head); err != nil {
		return coverage.Range{}, err
	}
	if head.Number == nil || head.Number.Uint64() < metadata.Start.Uint64() {
		return coverage.Range{}, errors.New("the portal has no finalized blocks yet")
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	c.reach = coverage.Range{From: metadata.Start.Uint64(), To: head.Number.Uint64()}
	return c.reach, nil
}

func (c *Client) get(ctx context.Context, path string, into any) error {
	return c.retry(ctx, func() (done, progressed bool, err error) {
		limited, cancel := context.WithTimeout(ctx, longestSilence)
		defer cancel()
		body, err := c.request(limited, http.MethodGet, path, nil)
		if err != nil {
			return false, false, err
		}
		defer body.Close()
		err = json.NewDecoder(io.LimitReader(body, 1<<20)).Decode(into)
		return err == nil, false, err
	})
}

// stop carries a caller's error out of a stream.
type stop struct{ error }

// Stream hands over a range's blocks, ascending: those with something that the query selects, the
// last one, and any others. It leaves out an optional field where blocks lack it, and ends with a gap
// where they lack another.
func (c *Client) Stream(ctx context.Context, query Query, blocks coverage.Range, each func(*Block) error) error {
	for blocks.From <= blocks.To {
		lacks, last, err := c.lacking(query, blocks)
		if err != nil {
			return err
		}
		asked := query.without(lacks)
		err = c.streamAll(ctx, asked, coverage.Range{From: blocks.From, To: last}, func(block *Block) error {
			block.lacks = lacks
			blocks.From = block.Header.Number.Uint64() + 1
			return each(block)
		})
		if missing, named := missingField(err, asked); named && blocks.From <= last {
			err = c.findGap(ctx, missing, coverage.Range{From: blocks.From, To: last})
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// streamAll asks again until the last block has come, since a reply may stop early.
func (c *Client) streamAll(ctx context.Context, query Query, blocks coverage.Range, each func(*Block) error) error {
	next := blocks.From
	return c.retry(ctx, func() (done, progressed bool, err error) {
		from := next
		err = c.streamOnce(ctx, query.over(from, blocks.To), func(block *Block) error {
			number := block.Header.Number.Uint64()
			if number < next || number > blocks.To {
				return fmt.Errorf("the portal sent block %d, which is out of order or was not asked for", number)
			}
			if err := each(block); err != nil {
				return stop{err}
			}
			next = number + 1
			return nil
		})
		if err == nil && next == from {
			err = fmt.Errorf("the portal has no data for block %d", from)
		}
		return next > blocks.To, next > from, err
	})
}

func (c *Client) streamOnce(ctx context.Context, request []byte, each func(*Block) error) error {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	silence := time.AfterFunc(longestSilence, cancel)
	defer silence.Stop()
	body, err := c.request(ctx, http.MethodPost, streamPath, request)
	if err != nil {
		return err
	}
	defer body.Close()
	return readLines(body, func(block *Block) error {
		silence.Stop() // a slow sink is not the portal's fault
		defer silence.Reset(longestSilence)
		return each(block)
	})
}

func readLines(body io.Reader, each func(*Block) error) error {
	lines := bufio.NewScanner(body)
	lines.Buffer(nil, longestLine)
	for lines.Scan() {
		if len(bytes.TrimSpace(lines.Bytes())) == 0 {
			continue
		}
		block, err := parseBlock(lines.Bytes())
		if err != nil {
			return err
		}
		if err := each(block); err != nil {
			return err
		}
	}
	return lines.Err()
}

func (c *Client) retry(ctx context.Context, try func() (done, progressed bool, err error)) error {
	wait := pause.Backoff(200*time.Millisecond, 10*time.Second)
	for failures := 0; c.awaitTurn(ctx); {
		done, progressed, err := try()
		if stopped, ok := errors.AsType[stop](err); ok {
			return stopped.error
		}
		if _, refused := errors.AsType[*Refusal](err); refused {
			return err
		}
		switch {
		case done:
			return nil
		case progressed:
			failures = 0
			wait.Reset()
		case errors.Is(err, errBackPressure):
		case failures+1 >= patience:
			return errors.New(c.scrub(err.Error()))
		default:
			failures++
			pause.Sleep(ctx, wait.NextBackOff())
		}
	}
	return ctx.Err()
}

func (c *Client) request(ctx context.Context, method, path string, body []byte) (io.ReadCloser, error) {
	request, err := http.NewRequestWithContext(ctx, method, c.dataset.JoinPath(path).String(), bytes.NewReader(body))
	if err != nil {
		return nil, rpc.WithoutURL(err)
	}
	request.Header.Set("Content-Type", "application/json")
	if c.key != "" {
		request.Header.Set("X-Api-Key", c.key)
	}
	c.requests.Add(1)
	metrics.RPCCalls.WithLabelValues(c.Name, "portal").Inc()
	response, err := c.http.Do(request)
	if err != nil {
		return nil, rpc.WithoutURL(err)
	}
	status := response.StatusCode
	if status == http.StatusOK || status == http.StatusNoContent {
		c.endPressure()
		return response.Body, nil
	}
	defer response.Body.Close()
	if isBackPressure(response) {
		c.slowDown(time.Now(), status, rpc.RetryAfter(response.Header.Get("Retry-After")))
		return nil, errBackPressure
	}
	c.endPressure()
	text, _ := io.ReadAll(io.LimitReader(response.Body, 500))
	message := c.scrub(string(bytes.TrimSpace(text)))
	if status >= http.StatusInternalServerError || status == http.StatusRequestTimeout {
		return nil, fmt.Errorf("the portal answers HTTP %d (%s)", status, message)
	}
	return nil, &Refusal{Status: status, Message: message, column: missingColumn.FindStringSubmatch(string(text))}
}
