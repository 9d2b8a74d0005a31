package sqlpage

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"os"
	"os/exec"
	"regexp"
	"time"

	"github.com/opscope/opscope/cmd/opscope/internal/sqlout"
	"github.com/opscope/opscope/internal/store/analyst"
)

// The driver allocates whatever size the server announces for a value, a block or an error, and a query can
// lift the server's limits on a result. So each query runs in a child process, whose memory the system limits.
// The child reads a job, and writes an outcome and then the answer's body.

const (
	childVariable = "OPSCOPE_SQL_PAGE_CHILD"
	maxChildBytes = 384 << 20 // of writable mappings, which are more than what is in use
)

type job struct {
	Login
	Query string
}

func (p *Page) runInChild(ctx context.Context, w http.ResponseWriter, query string) {
	limited, cancel := context.WithCancel(ctx)
	defer cancel()
	timer := time.AfterFunc(maxTime, cancel)
	defer timer.Stop()
	var complaints bytes.Buffer
	child, output, err := startChild(limited, job{p.login, query}, &complaints)
	if err != nil {
		p.fail(w, crashed(err.Error()))
		return
	}
	var ended outcome
	decoder := json.NewDecoder(output)
	err = decoder.Decode(&ended)
	tooLong := !timer.Stop()
	if err == nil && ended.Status == http.StatusOK && !tooLong {
		writeHeader(w, http.StatusOK)
		_, _ = io.Copy(w, io.MultiReader(decoder.Buffered(), output)) // it fails only if the client has left
		cancel()
		_ = child.Wait()
		return
	}
	cancel()
	_ = child.Wait()
	switch {
	case ctx.Err() != nil:
		refuse(w, http.StatusServiceUnavailable, "the query was ended")
	case tooLong:
		refuse(w, http.StatusUnprocessableEntity,
			fmt.Sprintf("the query was stopped after %.0f s: narrow it, or use `opscope sql`", maxTime.Seconds()))
	case err == nil:
		p.fail(w, ended)
	case outOfMemory.Match(complaints.Bytes()):
		refuse(w, http.StatusUnprocessableEntity,
			"the result is too large for this page: select fewer rows or shorter values, or use `opscope sql`")
	default:
		p.fail(w, crashed(fmt.Sprintf("%s: %.300s", child.ProcessState, &complaints)))
	}
}

// outOfMemory matches the Go runtime's last words.
var outOfMemory = regexp.MustCompile(`out of memory|cannot allocate memory|pthread_create failed`)

func crashed(cause string) outcome {
	return outcome{http.StatusInternalServerError, "the query could not be run: see opscope's log", cause}
}

func startChild(ctx context.Context, work job, complaints io.Writer) (*exec.Cmd, io.Reader, error) {
	self, err := os.Executable()
	if err != nil {
		return nil, nil, err
	}
	input, _ := json.Marshal(work) // strings always encode
	child := exec.CommandContext(ctx, self)
	child.Env = append(os.Environ(), childVariable+"=1", "GOMAXPROCS=1", "GOMEMLIMIT=128MiB", "GOTRACEBACK=none")
	child.Stdin, child.Stderr = bytes.NewReader(input), complaints
	output, err := child.StdoutPipe()
	if err != nil {
		return nil, nil, err
	}
	return child, output, child.Start()
}

// AnswerIfChild runs one query and exits, if this process was started for that.
func AnswerIfChild() {
	if os.Getenv(childVariable) == "" {
		return
	}
	time.AfterFunc(2*maxTime, func() { os.Exit(1) }) // in case the parent has died
	body, err := runJob(context.Background(), os.Stdin)
	_ = json.NewEncoder(os.Stdout).Encode(outcomeOf(err)) // these fail only if the parent has left
	_, _ = os.Stdout.Write(body)
	os.Exit(0)
}

// runJob closes nothing, since the process ends.
func runJob(ctx context.Context, input io.Reader) ([]byte, error) {
	if err := limitMemory(maxChildBytes); err != nil {
		return nil, fmt.Errorf("cannot limit the query's memory: %w", err)
	}
	var work job
	if err := json.NewDecoder(input).Decode(&work); err != nil {
		return nil, err
	}
	db, err := analyst.ConnectAnalyst(ctx, work.DSN, work.CAFile)
	if err != nil {
		return nil, err
	}
	grid, err := sqlout.ReadGrid(ctx, db, work.Query, maxRows, maxResultBytes)
	if err != nil {
		return nil, err
	}
	var body bytes.Buffer
	encoder := json.NewEncoder(&body)
	encoder.SetEscapeHTML(false) // which would make a < six bytes long
	err = encoder.Encode(map[string]any{"data": grid})
	return body.Bytes(), err
}
