package main

import (
	"bufio"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"
	"time"

	"github.com/opscope/opscope/decode"
	"github.com/opscope/opscope/internal/config"
	"github.com/opscope/opscope/internal/segment"
	"github.com/opscope/opscope/test/kit/synth"
)

const toldFields = "{ operation { hash chainId blockNumber sender actualGasCost } retraction { chainId fromBlock toBlock } }"

// changes times a client that catches up, and many that follow. All the while a stream posts to a receiver that
// never answers.
func (b *bench) changes(ctx context.Context) error {
	n := denseNode(b.scaled(300_000))
	defer n.close()
	mute := httptest.NewServer(http.HandlerFunc(func(_ http.ResponseWriter, r *http.Request) {
		_, _ = io.Copy(io.Discard, r.Body)
		<-r.Context().Done()
	}))
	defer mute.Close()
	settings := filepath.Join(b.dir, "streams.yaml")
	const stream = "streams: [{name: mute, webhook: %q, webhook_secret: secret, start: earliest}]"
	if err := os.WriteFile(settings, fmt.Appendf(nil, stream, mute.URL), 0o600); err != nil {
		return err
	}
	f, err := b.startFollower(ctx, "--rpc", n.socketURL(), "--config", settings, "--rate-limit", "0")
	if err != nil {
		return err
	}
	defer f.close()
	if err := f.catchUp(ctx, n); err != nil {
		return err
	}
	if err := f.sleep(ctx, 70*time.Second); err != nil { // for the merges and the first rollup
		return err
	}
	b.add("changes: memory, a minute after a receiver stopped answering",
		fmt.Sprintf("%.0f MB", megabytes(f.pid, "VmRSS")), "300 MB", megabytes(f.pid, "VmRSS") < 300)
	if err := b.catchUpByPages(ctx, f, n.bundles()*synth.PerBundle); err != nil {
		return err
	}
	var costs []time.Duration
	for _, subscribers := range []uint64{0, 1, 1000} {
		cost, err := f.costOfSubscribers(ctx, n, subscribers)
		if err != nil {
			return err
		}
		costs = append(costs, cost)
	}
	b.add("changes: the database's CPU for 20 blocks, with 0, 1 and 1,000 subscribers of different wallets",
		fmt.Sprintf("%v, %v and %v", costs[0], costs[1], costs[2]), "1,000 add under twice what one adds",
		costs[2]-costs[0] < 2*(costs[1]-costs[0]))
	return nil
}

func (b *bench) catchUpByPages(ctx context.Context, f *follower, want uint64) error {
	const query = "query ($after: String) { changes(after: $after, first: 10000) { cursor hasMore nodes " + toldFields + " } }"
	var answer struct {
		Changes struct {
			Cursor  string
			HasMore bool
			Nodes   []struct{}
		}
	}
	began, told := time.Now(), uint64(0)
	for page := &answer.Changes; told == 0 || page.HasMore; told += uint64(len(page.Nodes)) {
		data, err := f.graphQL(ctx, query, map[string]any{"after": page.Cursor})
		if err != nil {
			return err
		}
		if err := json.Unmarshal(data, &answer); err != nil || len(page.Nodes) == 0 && told == 0 {
			return fmt.Errorf("a page of changes is %.200s", data)
		}
	}
	if told != want {
		return fmt.Errorf("%d changes were told of %d operations", told, want)
	}
	rate := float64(told) / time.Since(began).Seconds()
	b.add("changes: a client that catches up", fmt.Sprintf("%.0f operations a second", rate), "20,000", rate >= 20_000)
	return nil
}

// costOfSubscribers returns the CPU time that the database takes for some new blocks.
func (f *follower) costOfSubscribers(ctx context.Context, n *node, subscribers uint64) (time.Duration, error) {
	const blocks = 20
	ctx, hangUp := context.WithCancel(ctx)
	defer hangUp()
	var senders []string
	for number := n.head.Load() + 1; number <= n.head.Load()+blocks; number++ {
		raw := &segment.Raw{ChainID: n.chain.ID, Blocks: []segment.Block{n.chain.Block(number)}}
		raw.Claim = &segment.Claim{From: number, To: number, Scope: config.DefaultChain().Scope}
		for _, op := range new(decode.Decoder).Decode(raw).Operations {
			senders = append(senders, op.Sender.Hex())
		}
	}
	var heard atomic.Int64
	for i := range subscribers {
		wallet := fmt.Sprintf("0x%040x", i)
		if i < uint64(len(senders)) {
			wallet = senders[i]
		}
		if err := f.subscribe(ctx, wallet, &heard); err != nil {
			return 0, err
		}
	}
	engine := f.enginePID()
	before := cpuTime(engine)
	for range blocks {
		n.grow(ctx)
		if err := f.sleep(ctx, 2*time.Second); err != nil {
			return 0, err
		}
	}
	err := f.await(ctx, "the subscribers have heard of their wallets", func() (bool, error) {
		return heard.Load() >= int64(min(subscribers, uint64(len(senders)))), nil
	})
	return cpuTime(engine) - before, err
}

// subscribe counts a wallet's changes until ctx ends.
func (f *follower) subscribe(ctx context.Context, wallet string, heard *atomic.Int64) error {
	query := fmt.Sprintf("subscription { changes(where: {sender: %q}) %s }", wallet, toldFields)
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, f.url+"/graphql?query="+url.QueryEscape(query), nil)
	if err != nil {
		return err
	}
	request.Header.Set("Accept", "text/event-stream")
	response, err := httpClient.Do(request) //nolint:bodyclose // the goroutine does
	if err != nil {
		return err
	}
	go func() {
		defer response.Body.Close()
		for lines := bufio.NewScanner(response.Body); lines.Scan(); {
			if strings.HasPrefix(lines.Text(), `data: {"data"`) {
				heard.Add(1)
			}
		}
	}()
	return nil
}
