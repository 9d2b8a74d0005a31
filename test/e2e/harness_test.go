package e2e

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/opscope/opscope/test/kit/devchain"
	"github.com/opscope/opscope/test/kit/testkafka"
)

// patience is how long anything may take before it counts as hung.
const patience = 90 * time.Second

var binary string

func TestMain(m *testing.M) {
	dir, err := os.MkdirTemp("", "opscope-e2e-")
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
	binary = filepath.Join(dir, "opscope")
	code := 1
	if out, err := exec.CommandContext(context.Background(), "go", "build", "-o", binary, "../../cmd/opscope").CombinedOutput(); err != nil {
		fmt.Fprintf(os.Stderr, "building opscope: %v\n%s", err, out)
	} else {
		code = m.Run()
	}
	_ = os.RemoveAll(dir)
	os.Exit(code)
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func startChain(t *testing.T, options devchain.Options) *devchain.Chain {
	t.Helper()
	chain, err := devchain.Start(t.Context(), options)
	closeAtEnd(t, chain, err)
	return chain
}

// closeAtEnd takes what starting a chain has returned.
func closeAtEnd(t *testing.T, chain *devchain.Chain, err error) {
	t.Helper()
	if errors.Is(err, devchain.ErrNotInstalled) && os.Getenv("CI") != "true" {
		t.Skip(err)
	}
	check(t, err)
	t.Cleanup(chain.Close)
}

// process is a running opscope. It is stopped when its test ends, and its
// standard error is shown if that failed.
type process struct {
	t              *testing.T
	cmd            *exec.Cmd
	stdout, stderr string // file names
	exited         chan struct{}
}

func spawn(t *testing.T, args ...string) *process {
	t.Helper()
	return startProgram(t, t.TempDir(), nil, binary, args...)
}

// startProgram runs a program in a folder, with further environment variables.
func startProgram(t *testing.T, dir string, variables []string, program string, args ...string) *process {
	t.Helper()
	stdout, err := os.CreateTemp(dir, "stdout")
	check(t, err)
	defer stdout.Close()
	stderr, err := os.CreateTemp(dir, "stderr")
	check(t, err)
	defer stderr.Close()

	cmd := exec.CommandContext(t.Context(), program, args...)
	cmd.Dir, cmd.Stdout, cmd.Stderr = dir, stdout, stderr
	cmd.Env = slices.DeleteFunc(os.Environ(), func(variable string) bool {
		return strings.HasPrefix(variable, "OPSCOPE_") && !strings.HasPrefix(variable, "OPSCOPE_ENGINE_LIBRARY=")
	})
	cmd.Env = append(cmd.Env, variables...)
	cmd.Cancel = func() error { return cmd.Process.Signal(os.Interrupt) }
	cmd.WaitDelay = patience
	check(t, cmd.Start())

	p := &process{t, cmd, stdout.Name(), stderr.Name(), make(chan struct{})}
	go func() {
		_ = cmd.Wait() // the outcome stays in cmd.ProcessState
		close(p.exited)
	}()
	t.Cleanup(func() {
		<-p.exited
		if log := p.log(); t.Failed() && log != "" {
			t.Logf("opscope %s:\n%s", strings.Join(args, " "), log)
		}
	})
	return p
}

func (p *process) output() string { return p.read(p.stdout) }
func (p *process) log() string    { return p.read(p.stderr) }

func (p *process) read(name string) string {
	text, err := os.ReadFile(name)
	check(p.t, err)
	return string(text)
}

// wait returns the exit code, which is -1 after death by a signal.
func (p *process) wait() int {
	p.t.Helper()
	select {
	case <-p.exited:
	case <-time.After(patience):
		p.t.Fatal("opscope does not exit")
	}
	return p.cmd.ProcessState.ExitCode()
}

// stop sends a signal and returns the exit code.
func (p *process) stop(signal os.Signal) int {
	p.t.Helper()
	check(p.t, p.cmd.Process.Signal(signal))
	return p.wait()
}

// eventually tries until there is no error, and fails at once if the process ends.
func (p *process) eventually(try func() error) {
	p.t.Helper()
	deadline := time.After(patience)
	for err := try(); err != nil; err = try() {
		select {
		case <-p.exited:
			p.t.Fatalf("opscope ended (%s) while: %v", p.cmd.ProcessState, err)
		case <-deadline:
			p.t.Fatal(err)
		case <-time.After(100 * time.Millisecond):
		}
	}
}

// instance is a data folder and an address, which outlast the processes that use them.
type instance struct {
	t            *testing.T
	data, listen string
}

func newInstance(t *testing.T) *instance {
	t.Helper()
	free, err := testkafka.FreeAddrs(t.Context(), 0)
	check(t, err)
	return &instance{t, t.TempDir(), free[0]}
}

func listen(t *testing.T) net.Listener {
	t.Helper()
	listener, err := new(net.ListenConfig).Listen(t.Context(), "tcp", "127.0.0.1:0")
	check(t, err)
	return listener
}

// run starts `opscope run`.
func (in *instance) run(args ...string) *process {
	in.t.Helper()
	return spawn(in.t, append([]string{"run", "--data", in.data, "--listen", in.listen}, args...)...)
}

// follow indexes chains from their first block, and returns when it has caught up.
func (in *instance) follow(chains ...*devchain.Chain) *process {
	in.t.Helper()
	args := []string{"--from-block", "0"}
	for _, chain := range chains {
		args = append(args, "--rpc", chain.URL())
	}
	p := in.run(args...)
	in.catchUp(p, chains...)
	return p
}

// catchUp waits until each chain is indexed up to its head.
func (in *instance) catchUp(p *process, chains ...*devchain.Chain) {
	in.t.Helper()
	for _, chain := range chains {
		head, err := chain.Head(in.t.Context())
		check(in.t, err)
		type progress struct{ ID, IndexedBlock uint64 }
		p.eventually(func() error {
			var got struct{ Chains []progress }
			err := in.tryGraphQL(&got, "{ chains { id indexedBlock } }", nil)
			if want := (progress{chain.ID, head.Number}); err == nil && !slices.Contains(got.Chains, want) {
				return fmt.Errorf("chains are at %+v, want %+v", got.Chains, want)
			}
			return err
		})
	}
}

// object is a JSON object.
type object = map[string]any

// graphQL stores a query's data in result.
func (in *instance) graphQL(result any, query string, variables object) {
	in.t.Helper()
	check(in.t, in.tryGraphQL(result, query, variables))
}

func (in *instance) tryGraphQL(result any, query string, variables object) error {
	body, err := json.Marshal(object{"query": query, "variables": variables})
	if err != nil {
		return err
	}
	ctx, cancel := context.WithTimeout(in.t.Context(), patience)
	defer cancel()
	request, err := http.NewRequestWithContext(
		ctx,
		http.MethodPost,
		"http://"+in.listen+"/graphql",
		bytes.NewReader(body),
	)
	if err != nil {
		return err
	}
	request.Header.Set("Content-Type", "application/json")
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		return err
	}
	defer response.Body.Close()
	var answer struct{ Data, Errors json.RawMessage }
	if err := json.NewDecoder(response.Body).Decode(&answer); err != nil {
		return fmt.Errorf("%s: %w", response.Status, err)
	}
	if answer.Errors != nil {
		return fmt.Errorf("%s: %s", query, answer.Errors)
	}
	return exactDecoder(bytes.NewReader(answer.Data)).Decode(result)
}

// sql returns the rows that `opscope sql` prints.
func (in *instance) sql(query string) []object {
	in.t.Helper()
	p := spawn(in.t, "sql", "--data", in.data, "--format", "JSONEachRow", query)
	if code := p.wait(); code != 0 {
		in.t.Fatalf("opscope sql exited with %d", code)
	}
	rows := []object{}
	for decoder := exactDecoder(strings.NewReader(p.output())); decoder.More(); {
		var row object
		check(in.t, decoder.Decode(&row))
		rows = append(rows, row)
	}
	return rows
}

func exactDecoder(r io.Reader) *json.Decoder {
	decoder := json.NewDecoder(r)
	decoder.UseNumber()
	return decoder
}

// same compares two values as JSON, and shows the first line that differs.
func same(t *testing.T, what string, got, want any) {
	t.Helper()
	lines := func(value any) []string {
		text, err := json.MarshalIndent(value, "", "")
		check(t, err)
		return append(strings.Split(string(text), "\n"), "(the end)")
	}
	gotLines, wantLines := lines(got), lines(want)
	for i := range min(len(gotLines), len(wantLines)) {
		if gotLines[i] != wantLines[i] {
			t.Errorf("%s, line %d:\n got %s\nwant %s", what, i+1, gotLines[i], wantLines[i])
			return
		}
	}
}
