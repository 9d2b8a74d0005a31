package main

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"os"
	"os/exec"
	"slices"
	"strings"
	"time"

	"github.com/opscope/opscope/internal/pause"
	"github.com/opscope/opscope/test/kit/testkafka"
)

// httpClient keeps a connection for each of many callers, and uses no proxy.
var httpClient = &http.Client{Transport: &http.Transport{MaxIdleConnsPerHost: 256}}

// process is a running opscope.
type process struct {
	url    string // without a path
	pid    int
	cancel context.CancelFunc
	done   chan struct{}
	// These may be read once done is closed.
	output bytes.Buffer
	err    error
}

// spawn runs opscope, and keeps its output.
func (b *bench) spawn(ctx context.Context, args ...string) (*process, error) {
	return b.spawnInto(ctx, nil, args...)
}

// spawnInto sends the output to a writer, if it is given one. It leaves out the user's own settings, which could
// name a real database.
func (b *bench) spawnInto(ctx context.Context, out io.Writer, args ...string) (*process, error) {
	ctx, cancel := context.WithCancel(ctx)
	p := &process{cancel: cancel, done: make(chan struct{})}
	var log bytes.Buffer
	cmd := exec.CommandContext(ctx, b.opscope, args...)
	cmd.Env = slices.DeleteFunc(os.Environ(), func(setting string) bool {
		return strings.HasPrefix(setting, "OPSCOPE_") && !strings.HasPrefix(setting, "OPSCOPE_ENGINE_")
	})
	cmd.Stdout, cmd.Stderr, cmd.WaitDelay = cmp.Or(out, io.Writer(&p.output)), &log, time.Minute
	cmd.Cancel = func() error { return cmd.Process.Signal(os.Interrupt) }
	if err := cmd.Start(); err != nil {
		cancel()
		return nil, err
	}
	p.pid = cmd.Process.Pid
	go func() {
		if err := cmd.Wait(); err != nil {
			p.err = fmt.Errorf("opscope %s: %w\n%s", args[0], err, log.Bytes()[max(0, log.Len()-2000):])
		}
		cancel()
		close(p.done)
	}()
	return p, nil
}

// start runs a command that serves, and returns when it is ready.
func (b *bench) start(ctx context.Context, args ...string) (*process, error) {
	free, err := testkafka.FreeAddrs(ctx, 0)
	if err != nil {
		return nil, err
	}
	p, err := b.spawn(ctx, slices.Concat(args, []string{"--listen", free[0]})...)
	if err != nil {
		return nil, err
	}
	p.url = "http://" + free[0]
	err = p.await(ctx, "it is ready", func() (bool, error) { return p.ready(), nil })
	if err != nil {
		p.stop()
		return nil, err
	}
	return p, nil
}

func (p *process) ready() bool {
	reply, err := httpClient.Get(p.url + "/readyz")
	if err != nil {
		return false
	}
	defer reply.Body.Close()
	return reply.StatusCode == http.StatusOK
}

// await asks until the answer is yes, for as long as the process lives.
func (p *process) await(ctx context.Context, what string, reached func() (bool, error)) error {
	const patience = 10 * time.Minute // the first start may download the engine
	for began := time.Now(); time.Since(began) < patience; {
		if err := p.sleep(ctx, 100*time.Millisecond); err != nil {
			return err
		}
		if ok, err := reached(); ok || err != nil {
			return err
		}
	}
	return fmt.Errorf("gave up after %s of waiting until %s", patience, what)
}

// sleep fails if the process has ended meanwhile.
func (p *process) sleep(ctx context.Context, d time.Duration) error {
	if !pause.Sleep(ctx, d) {
		return ctx.Err()
	}
	select {
	case <-p.done:
		if p.err != nil {
			return p.err
		}
		return fmt.Errorf("opscope ended too early, with %q", p.output.String())
	default:
		return nil
	}
}

func (p *process) wait() error {
	<-p.done
	return p.err
}

// stop interrupts the process and waits for its end.
func (p *process) stop() {
	p.cancel()
	<-p.done
}

// refusal is the first error of a GraphQL answer.
type refusal struct {
	Message    string
	Extensions struct{ Code string }
}

func (r *refusal) Error() string { return r.Extensions.Code + ": " + r.Message }

// graphQL returns an answer's data.
func (p *process) graphQL(ctx context.Context, query string, variables map[string]any) (json.RawMessage, error) {
	body, err := json.Marshal(map[string]any{"query": query, "variables": variables})
	if err != nil {
		return nil, err
	}
	var text bytes.Buffer
	status, err := post(ctx, p.url+"/graphql", bytes.NewReader(body), &text)
	if err != nil {
		return nil, err
	}
	var answer struct {
		Data   json.RawMessage
		Errors []*refusal
	}
	if err := json.Unmarshal(text.Bytes(), &answer); err != nil {
		return nil, fmt.Errorf("HTTP %d with no GraphQL answer: %.200s", status, text.Bytes())
	}
	if len(answer.Errors) > 0 {
		return nil, answer.Errors[0]
	}
	return answer.Data, nil
}

func post(ctx context.Context, url string, body io.Reader, out io.Writer) (status int, err error) {
	request, err := http.NewRequestWithContext(ctx, http.MethodPost, url, body)
	if err != nil {
		return 0, err
	}
	request.Header.Set("Content-Type", "application/json")
	reply, err := httpClient.Do(request)
	if err != nil {
		return 0, err
	}
	defer reply.Body.Close()
	_, err = io.Copy(out, reply.Body)
	return reply.StatusCode, err
}
