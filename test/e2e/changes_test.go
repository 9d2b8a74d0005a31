//go:build unix

package e2e

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"maps"
	"net/http"
	"net/http/httptest"
	"net/url"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/opscope/opscope/test/kit/devchain"
)

// copied is a client's table: each operation's block, by its hash.
type copied map[string]uint64

type toldChange struct {
	Operation *struct {
		Hash        string
		BlockNumber uint64
	}
	Retraction *struct{ FromBlock, ToBlock uint64 }
}

func (c copied) apply(change toldChange) {
	if gone := change.Retraction; gone != nil {
		maps.DeleteFunc(c, func(_ string, block uint64) bool { return gone.FromBlock <= block && block <= gone.ToBlock })
	} else {
		c[change.Operation.Hash] = change.Operation.BlockNumber
	}
}

func (c copied) equals(chain *devchain.Chain, keep func(devchain.Record) bool) error {
	want := copied{}
	for _, r := range chain.Sent() {
		if keep == nil || keep(r) {
			want[r.Hash.Hex()] = r.Block.Number
		}
	}
	if !maps.Equal(c, want) {
		return fmt.Errorf("the copy has %v, want %v", c, want)
	}
	return nil
}

// tutorialReceiver is the one of the developer's tutorial, in a folder that has its packages.
type tutorialReceiver struct {
	t              *testing.T
	folder, config string
}

const streamSecret = "whsec_c2VjcmV0LW9mLXRoZS10ZXN0"

func newTutorialReceiver(t *testing.T) *tutorialReceiver {
	r := &tutorialReceiver{t: t, folder: t.TempDir()}
	r.config = filepath.Join(r.folder, "opscope.yaml")
	page, err := os.ReadFile("../../docs/tutorial-developer.md")
	check(t, err)
	_, port, _ := strings.Cut(newInstance(t).listen, ":")
	filled := strings.NewReplacer("3000", port, "${STREAM_SECRET}", streamSecret)
	for language, name := range map[string]string{"js": "receiver.mjs", "yaml": "opscope.yaml"} {
		block := regexp.MustCompile("(?s)```" + language + "\n(.*?)```").FindSubmatch(page)[1]
		check(t, os.WriteFile(filepath.Join(r.folder, name), []byte(filled.Replace(string(block))), 0o600))
	}
	packages, err := filepath.Abs("../../tools/node_modules")
	check(t, err)
	check(t, os.Symlink(packages, filepath.Join(r.folder, "node_modules")))
	return r
}

func (r *tutorialReceiver) start() *process {
	return startProgram(r.t, r.folder, []string{"STREAM_SECRET=" + streamSecret}, "node", "receiver.mjs")
}

// table reads a copy of the file, so that it takes no lock from the receiver.
func (r *tutorialReceiver) table() (table copied) {
	const script = `
		require("fs").copyFileSync("mirror.db", "copy.db");
		const rows = new (require("node-sqlite3-wasm").Database)("copy.db").all("SELECT hash, block FROM operations");
		console.log(JSON.stringify(Object.fromEntries(rows.map(Object.values))));`
	p := startProgram(r.t, r.folder, nil, "node", "-e", script)
	p.wait()
	_ = json.Unmarshal([]byte(p.output()), &table) // there may be no table yet
	return table
}

// testMirrors has graphql-ws and the tutorial's receiver follow a chain through a reorg, which comes while the
// receiver and the process that posts to it are both down.
func testMirrors(t *testing.T, chain *devchain.Chain, api *instance, startPoster func(config string) *process) {
	ctx, receiver := t.Context(), newTutorialReceiver(t)
	receiving, poster := receiver.start(), startPoster(receiver.config)
	api.catchUp(poster, chain)
	var first struct{ Changes struct{ Cursor string } }
	api.graphQL(&first, "{ changes(first: 0) { cursor } }", nil)
	script, err := filepath.Abs("../../tools/clients.mjs")
	check(t, err)
	socket := startProgram(t, t.TempDir(), nil, "node", script, "changes", api.listen, "none", first.Changes.Cursor)
	bothFollow := func() {
		poster.eventually(func() error { return receiver.table().equals(chain, nil) })
		socket.eventually(func() error {
			heard := copied{}
			for line := range strings.Lines(socket.output()) {
				var change toldChange
				if err := json.Unmarshal([]byte(line), &change); err != nil {
					return err
				}
				heard.apply(change)
			}
			return heard.equals(chain, nil)
		})
	}
	sendSome := func(owner int) {
		wallet, err := chain.NewWallet(ctx, devchain.V07, owner)
		check(t, err)
		for range 2 {
			_, err := chain.Send(ctx, devchain.Intent{Wallet: wallet, Paymaster: chain.Sponsors[0].Address})
			check(t, err)
		}
	}
	fork, err := chain.Head(ctx)
	check(t, err)
	sendSome(101)
	bothFollow()

	receiving.stop(os.Interrupt)
	poster.stop(os.Interrupt)
	rollBack(t, chain, fork.Number)
	check(t, chain.Mine(ctx, 1))
	sendSome(102)
	poster = startPoster(receiver.config)
	poster.eventually(func() error { return holds(poster.log(), "a stream is held up") })
	receiver.start()
	bothFollow()
}

func TestStockClientsKeepACopy(t *testing.T) {
	t.Parallel()
	chain, in := startChain(t, devchain.Options{Seed: 33}), newInstance(t)
	check(t, chain.History(t.Context(), 2, 10))
	testMirrors(t, chain, in, func(config string) *process {
		return in.run("--rpc", chain.URL(), "--from-block", "0", "--config", config)
	})
}

// pickyReceiver takes only small batches, and none while it is down.
type pickyReceiver struct {
	sync.Mutex
	copied
	isDown bool
}

func (r *pickyReceiver) ServeHTTP(w http.ResponseWriter, request *http.Request) {
	r.Lock()
	defer r.Unlock()
	var body struct{ Changes []toldChange }
	switch err := json.NewDecoder(request.Body).Decode(&body); {
	case err != nil || r.isDown:
		w.WriteHeader(http.StatusServiceUnavailable)
	case len(body.Changes) > 2:
		w.WriteHeader(http.StatusRequestEntityTooLarge)
	default:
		for _, change := range body.Changes {
			r.apply(change)
		}
	}
}

func (r *pickyReceiver) with(do func()) {
	r.Lock()
	defer r.Unlock()
	do()
}

func TestAStreamOfSomeWalletsIsWatchedAndCanBeMoved(t *testing.T) {
	t.Parallel()
	ctx, chain, in := t.Context(), startChain(t, devchain.Options{Seed: 34}), newInstance(t)
	check(t, chain.History(ctx, 2, 12))
	receiver := &pickyReceiver{copied: copied{}, isDown: true}
	server := httptest.NewServer(receiver)
	t.Cleanup(server.Close)
	folder, first := t.TempDir(), chain.Sent()[0].Sender
	config, wallets := filepath.Join(folder, "opscope.yaml"), filepath.Join(folder, "users.csv")
	check(t, os.WriteFile(wallets, []byte("name;wallet\r\nAnn;"+first.Hex()+"\r\n"), 0o600))
	const settings = "streams: [{name: backend, webhook: %q, webhook_secret: secret, start: earliest, wallets: %q}]"
	check(t, os.WriteFile(config, fmt.Appendf(nil, settings, server.URL, wallets), 0o600))
	run := in.run("--rpc", chain.URL(), "--from-block", "0", "--config", config, "--max-lag", "2s", "--watch-interval", "200ms")
	in.catchUp(run, chain)
	awaitAlert := func(isOpen bool) {
		run.eventually(func() error {
			var got struct{ Alerts struct{ TotalCount int } }
			in.graphQL(&got, `query ($open: Boolean) { alerts(where: {kind: "stream-down", open: $open}) { totalCount } }`, object{"open": isOpen})
			return holds(fmt.Sprint(got.Alerts), "{1}")
		})
	}
	awaitAlert(true)
	check(t, holds(strings.Join(printed(t, "streams", "--data", in.data), ""), "answers HTTP 503"))
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, "http://"+in.listen+"/metrics", nil)
	check(t, err)
	response, err := http.DefaultClient.Do(request)
	check(t, err)
	defer response.Body.Close()
	if page, _ := io.ReadAll(response.Body); !regexp.MustCompile(`opscope_stream_backlog_blocks\{.*backend.*\} [1-9]`).Match(page) {
		t.Error("the metrics show no backlog")
	}

	awaitCopy := func(keep func(devchain.Record) bool) {
		run.eventually(func() (err error) {
			receiver.with(func() { err = receiver.equals(chain, keep) })
			return err
		})
	}
	receiver.with(func() { receiver.isDown = false })
	awaitCopy(func(r devchain.Record) bool { return r.Sender == first })
	awaitAlert(false)

	var everyone string
	for _, r := range chain.Sent() {
		everyone += r.Sender.Hex() + "\n"
	}
	check(t, os.WriteFile(wallets, []byte(everyone), 0o600))
	receiver.with(func() { clear(receiver.copied) })
	middle := chain.Sent()[len(chain.Sent())/2].Block.Number
	printed(t, "streams", "move", "backend", "--data", in.data, "--chain", fmt.Sprint(chain.ID), "--to", fmt.Sprint(middle))
	awaitCopy(func(r devchain.Record) bool { return r.Block.Number >= middle })
}

func TestAnEventSourceResumesByItsLastID(t *testing.T) {
	t.Parallel()
	ctx, chain, in := t.Context(), startChain(t, devchain.Options{}), newInstance(t)
	wallet, err := chain.NewWallet(ctx, devchain.V07, 1)
	check(t, err)
	run := in.follow(chain)
	// listen hangs up after an event that has some text, and returns that event's id.
	listen := func(lastID, until string) (id, heard string) {
		query := fmt.Sprintf("subscription { changes(where: {senders: [%q]}) { operation { hash } } }", wallet.Address.Hex())
		request, err := http.NewRequestWithContext(ctx, http.MethodGet, "http://"+in.listen+"/graphql?query="+url.QueryEscape(query), nil)
		check(t, err)
		request.Header.Set("Accept", "text/event-stream")
		request.Header.Set("Last-Event-ID", lastID)
		response, err := (&http.Client{Timeout: patience}).Do(request)
		check(t, err)
		defer response.Body.Close()
		for lines := bufio.NewScanner(response.Body); lines.Scan(); {
			if value, isID := strings.CutPrefix(lines.Text(), "id: "); isID {
				id = value
			}
			if heard += lines.Text(); strings.Contains(heard, until) {
				return id, heard
			}
		}
		t.Fatalf("the stream ended without %s: %s", until, heard)
		return "", ""
	}
	id, _ := listen("", "id: ")
	var hashes []string
	for range 2 {
		sent, err := sendAt(t, chain, time.Now(), devchain.Intent{Wallet: wallet})
		check(t, err)
		hashes = append(hashes, sent[0].Hash.Hex())
	}
	in.catchUp(run, chain)
	id, _ = listen(id, hashes[0])
	if _, heard := listen(id, hashes[1]); strings.Contains(heard, hashes[0]) {
		t.Errorf("the first operation came again: %s", heard)
	}
	listen("made-up", "BAD_ARGUMENT")
}
