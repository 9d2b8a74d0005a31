//go:build unix

package e2e

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"net/url"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common/hexutil"
	"github.com/prometheus/client_golang/prometheus"

	"github.com/opscope/opscope/internal/queue/kafka"
	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/internal/store/engine"
	"github.com/opscope/opscope/internal/store/partystore"
	"github.com/opscope/opscope/test/kit/devchain"
	"github.com/opscope/opscope/test/kit/testkafka"
)

// The engine that stands for an outside ClickHouse is this test binary, started again.
func init() { engine.ServeIfChild() }

// servers are a broker, a ClickHouse and a chain, with the views of a quiet run without Kafka.
type servers struct {
	broker   *testkafka.Broker
	database *engine.Server
	dir      string
	chain    *devchain.Chain
	want     map[string][]string
}

const chainOfServers = 31337

func startServers(t *testing.T) *servers {
	s := &servers{dir: t.TempDir(), chain: startChain(t, devchain.Options{ChainID: chainOfServers, Seed: 3})}
	s.broker = testkafka.Run(t, testkafka.Options{})
	check(t, s.chain.History(t.Context(), 3, 60))

	var err error
	s.database, err = engine.Open(t.Context(), engine.Options{Dir: s.dir})
	check(t, err)
	t.Cleanup(func() {
		if s.database != nil {
			_ = s.database.Close()
		}
	})

	quiet := &deployment{servers: s, t: t, dsn: s.dsnOf(t, "quiet"), api: newInstance(t)}
	run := quiet.api.run("--clickhouse", quiet.dsn, "--from-block", "0", "--rpc", s.chain.URL())
	quiet.api.catchUp(run, s.chain)
	quiet.awaitAllStored()
	s.want = views(t, "--clickhouse", quiet.dsn)
	run.terminate()
	if got, sent := len(s.want["user_operations"]), len(s.chain.Sent()); got != sent {
		t.Fatalf("the quiet run has %d operations of %d", got, sent)
	}
	if len(s.want["tokens"]) == 0 {
		t.Fatal("the quiet run has read no token")
	}
	return s
}

func (s *servers) dsnOf(t *testing.T, database string) string {
	dsn, err := url.Parse(s.database.DSN())
	check(t, err)
	dsn.Path = "/" + database
	return dsn.String()
}

func (s *servers) restartDatabase(t *testing.T) {
	again := engine.Options{Dir: s.dir, TCPPort: s.database.TCPPort, HTTPPort: s.database.HTTPPort}
	check(t, s.database.Close())
	var err error
	s.database, err = engine.Open(t.Context(), again)
	check(t, err)
}

// printed returns the lines that a command prints, sorted.
func printed(t *testing.T, args ...string) []string {
	t.Helper()
	p := spawn(t, args...)
	if code := p.wait(); code != 0 {
		t.Fatalf("opscope %s exited with %d", args[0], code)
	}
	return slices.Sorted(strings.Lines(p.output()))
}

// views returns every view's rows, without what depends on the moment of reading: whether a row is final, what was
// observed, and the block at which a token was asked.
func views(t *testing.T, database ...string) map[string][]string {
	t.Helper()
	query := func(text string) []string {
		return printed(t, append([]string{"sql", "--format", "JSONEachRow", text}, database...)...)
	}
	all := map[string][]string{}
	for _, line := range query("SELECT name FROM system.tables WHERE database = currentDatabase() AND engine = 'View' AND NOT startsWith(name, 'internal_')") {
		var view struct{ Name string }
		check(t, json.Unmarshal([]byte(line), &view))
		rows := view.Name
		switch view.Name {
		case "deposit_ledger":
			rows = "deposit_ledger WHERE kind != 'observation'"
		case "tokens":
			rows = "(SELECT * EXCEPT (block_number) FROM tokens)"
		}
		all[view.Name] = query("SELECT * EXCEPT (final, reported_at, drift, since_block) FROM " + rows)
	}
	return all
}

// deployment is a set of roles with topics and a database of their own.
type deployment struct {
	*servers
	t       *testing.T
	name    string
	dsn     string
	cluster *kafka.Cluster
	api     *instance
}

func (s *servers) deploy(t *testing.T, name string) *deployment {
	return &deployment{s, t, name, s.dsnOf(t, name), s.connect(t, name), newInstance(t)}
}

func (s *servers) connect(t *testing.T, prefix string) *kafka.Cluster {
	cluster, err := kafka.Connect(
		t.Context(),
		kafka.Options{Brokers: []string{s.broker.Addr}, Prefix: prefix, Partitions: 4},
		nil,
	)
	check(t, err)
	t.Cleanup(cluster.Close)
	return cluster
}

// start runs a role. Further flags override the usual ones.
func (d *deployment) start(role string, further ...string) *process {
	args := []string{role, "--listen", "127.0.0.1:0"}
	if role != "serve" {
		args = append(args, "--kafka", d.broker.Addr, "--kafka-prefix", d.name, "--kafka-session-timeout", "2s")
	}
	if role != "decode" {
		args = append(args, "--clickhouse", d.dsn)
	}
	return spawn(d.t, append(args, further...)...)
}

func (d *deployment) serve() *process { return d.start("serve", "--listen", d.api.listen) }

func (d *deployment) ingest(node string, further ...string) *process {
	return d.start("ingest", append([]string{"--rpc", node, "--from-block", "0"}, further...)...)
}

// lag is how many records of both topics are not committed, or -1 if that is not known.
func (d *deployment) lag() int {
	registry := prometheus.NewRegistry()
	check(d.t, registry.Register(d.cluster.Collector()))
	families, err := registry.Gather()
	check(d.t, err)
	for _, family := range families {
		if topics := family.GetMetric(); family.GetName() == "opscope_consumer_lag_messages" && len(topics) == 2 {
			return int(topics[0].GetGauge().GetValue() + topics[1].GetGauge().GetValue())
		}
	}
	return -1
}

// drain waits until all that was sent is stored. It looks twice, because the topics are not read at one instant.
func (d *deployment) drain(p *process) {
	d.t.Helper()
	p.eventually(func() error {
		for range 2 {
			if lag := d.lag(); lag != 0 {
				return fmt.Errorf("the lag is %d", lag)
			}
		}
		return nil
	})
}

// awaitAllStored waits for an ingester to say that all is stored, which the ledger's views go by. It also waits for
// the tokens' symbols, which are read some seconds after the rows that name them.
func (d *deployment) awaitAllStored() {
	t := d.t
	t.Helper()
	db, err := store.Connect(t.Context(), store.Options{DSN: d.dsn})
	check(t, err)
	defer db.Close()
	for began := time.Now(); ; time.Sleep(200 * time.Millisecond) {
		var reports uint64
		// A range is open some blocks before it reaches the head.
		const query = `
			SELECT count() FROM indexed_ranges
			WHERE from_block = 0 AND to_block IS NULL AND chain_id NOT IN (SELECT chain_id FROM gaps WHERE cause IN ('hole', 'after-index'))`
		check(t, db.QueryRow(t.Context(), query).Scan(&reports))
		unread, err := partystore.Observed{DB: db}.UnknownTokens(t.Context(), chainOfServers, 0, 10)
		check(t, err)
		if reports > 0 && unread.Count == 0 {
			return
		}
		if time.Since(began) > patience {
			t.Fatalf("%d reports say that all is stored, and these tokens are not read: %v", reports, unread)
		}
	}
}

func (d *deployment) checkViews() {
	d.t.Helper()
	d.awaitAllStored()
	same(d.t, "the views", views(d.t, "--clickhouse", d.dsn), d.want)
}

// narrowNode stands before a chain. It gives the logs of few blocks at a time,
// so that a backfill has many segments, and only as often as it is allowed to.
type narrowNode struct {
	url     string
	chain   *devchain.Chain
	permits chan struct{}
	open    func() // lifts the need for permits
}

type rpcCall struct {
	ID     json.RawMessage
	Method string
	Params []any
}

func startNarrowNode(t *testing.T, chain *devchain.Chain) *narrowNode {
	node := &narrowNode{chain: chain, permits: make(chan struct{})}
	node.open = sync.OnceFunc(func() { close(node.permits) })
	server := httptest.NewServer(node)
	t.Cleanup(server.Close)
	node.url = server.URL
	return node
}

func (n *narrowNode) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	body, _ := io.ReadAll(r.Body) // a killed client's request is refused below
	var one rpcCall
	var batch []rpcCall
	var reply any
	switch {
	case json.Unmarshal(body, &one) == nil:
		reply = n.answer(r.Context(), one)
	case json.Unmarshal(body, &batch) == nil:
		var replies []object
		for _, call := range batch {
			replies = append(replies, n.answer(r.Context(), call))
		}
		reply = replies
	default:
		w.WriteHeader(http.StatusBadRequest)
	}
	_ = json.NewEncoder(w).Encode(reply)
}

func (n *narrowNode) answer(ctx context.Context, call rpcCall) object {
	const widest = 3
	refuse := func(message string) object {
		return object{"jsonrpc": "2.0", "id": call.ID, "error": object{"code": -32000, "message": message}}
	}
	if call.Method == "eth_getLogs" {
		filter, _ := call.Params[0].(object)
		block := func(key string) uint64 { return hexutil.MustDecodeUint64(fmt.Sprint(filter[key])) }
		if block("toBlock")-block("fromBlock") >= widest {
			return refuse(fmt.Sprintf("exceed maximum block range: %d", widest))
		}
		select {
		case <-n.permits:
		case <-ctx.Done():
		}
	}
	var result json.RawMessage
	if err := n.chain.RPC(ctx, &result, call.Method, call.Params...); err != nil {
		return refuse(err.Error())
	}
	return object{"jsonrpc": "2.0", "id": call.ID, "result": result}
}
