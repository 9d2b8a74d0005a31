package main

import (
	"context"
	"io"
	"maps"
	"net/http"
	"net/http/httptest"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/coder/websocket"
	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/test/kit/synth"
)

const (
	// firstChainID is neither a public chain's nor a development chain's.
	firstChainID = 900_001
	blockTime    = 2 * time.Second
	finalDepth   = 64
	// recentBlocks is room for all that a backfill has under way.
	recentBlocks = 1 << 15
)

// node serves a made-up chain over JSON-RPC on loopback. It must be cheap,
// because its time counts in the floor, and would flatter the ratio.
type node struct {
	chain    synth.Chain
	server   *httptest.Server
	head     atomic.Uint64
	latency  atomic.Int64 // of an HTTP request, in nanoseconds
	deposits deposits

	mu          sync.Mutex
	blocks      []*rendered // by number modulo its length
	byTx        map[common.Hash]*renderedTx
	numbers     map[common.Hash]uint64
	calls       tally
	subscribers map[*websocket.Conn]bool
}

// newNode has a bundle in every so many blocks, and a head of this moment. It makes blocks when asked for them.
func newNode(id, every, head uint64) *node {
	n := &node{
		chain:  synth.Chain{ID: id, Every: every},
		blocks: make([]*rendered, recentBlocks), byTx: map[common.Hash]*renderedTx{}, numbers: map[common.Hash]uint64{},
		calls: tally{}, subscribers: map[*websocket.Conn]bool{},
	}
	n.head.Store(head)
	n.space(blockTime)
	n.server = httptest.NewServer(n)
	return n
}

// space sets the time between blocks, before any is made.
func (n *node) space(spacing time.Duration) {
	start := time.Now().Add(-time.Duration(n.head.Load()) * spacing)
	n.chain.Start, n.chain.BlockSeconds = uint32(start.Unix()), spacing.Seconds()
}

// denseNode has a bundle in each block.
func denseNode(operations uint64) *node {
	return newNode(firstChainID, 1, max(1, operations/synth.PerBundle)-1)
}

// busyRollup has 16 operations in 4 bundles among 150 other transactions in each block.
func busyRollup(head uint64) *node {
	n := newNode(firstChainID, 1, head)
	n.chain.Bundles, n.chain.Strangers = 4, 150
	return n
}

// prepare makes all blocks beforehand, which takes about 4 kB for each operation.
func (n *node) prepare() {
	n.mu.Lock()
	n.blocks = make([]*rendered, n.head.Load()+1)
	n.mu.Unlock()
	for number := range n.head.Load() + 1 {
		n.block(number)
	}
}

func (n *node) close()            { n.server.Close() }
func (n *node) url() string       { return n.server.URL }
func (n *node) socketURL() string { return "ws" + strings.TrimPrefix(n.url(), "http") }
func (n *node) bundles() uint64   { return (n.head.Load()/n.chain.Every + 1) * n.chain.BundlesPerBlock() }

func (n *node) block(number uint64) *rendered {
	n.mu.Lock()
	slot := &n.blocks[number%uint64(len(n.blocks))]
	block := *slot
	n.mu.Unlock()
	if block != nil && block.number == number {
		return block
	}
	made := n.chain.Block(number)
	if number == 0 {
		n.deposits.fund(n.chain, &made)
	}
	block = render(n.chain, made)
	n.mu.Lock()
	defer n.mu.Unlock()
	if old := *slot; old != nil {
		delete(n.numbers, old.hash)
		for i := range old.txs {
			delete(n.byTx, old.txs[i].hash)
		}
	}
	*slot = block
	n.numbers[block.hash] = number
	for i := range block.txs {
		n.byTx[block.txs[i].hash] = &block.txs[i]
	}
	return block
}

// grow adds a block and announces it.
func (n *node) grow(ctx context.Context) {
	message := object(`{"jsonrpc":"2.0","method":"eth_subscription","params":{"subscription":"0x1","result":`)
	message = append(message, n.block(n.head.Add(1)).header...).raw("}}}")
	n.mu.Lock()
	subscribers := maps.Clone(n.subscribers)
	n.mu.Unlock()
	for conn := range subscribers {
		_ = conn.Write(ctx, websocket.MessageText, message) // its reader notices a failure
	}
}

// takeCalls returns the calls since it was last called.
func (n *node) takeCalls() tally {
	n.mu.Lock()
	defer n.mu.Unlock()
	calls := n.calls
	n.calls = tally{}
	return calls
}

var replies = sync.Pool{New: func() any { return new(object) }}

func (n *node) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	if r.Header.Get("Upgrade") != "" {
		n.serveSocket(w, r)
		return
	}
	body, err := io.ReadAll(r.Body)
	if err != nil {
		return
	}
	time.Sleep(time.Duration(n.latency.Load()))
	reply := replies.Get().(*object)
	defer replies.Put(reply)
	*reply = n.answer((*reply)[:0], body, nil)
	w.Header().Set("Content-Type", "application/json")
	w.Header().Set("Content-Length", strconv.Itoa(len(*reply)))
	_, _ = w.Write(*reply)
}

func (n *node) serveSocket(w http.ResponseWriter, r *http.Request) {
	conn, err := websocket.Accept(w, r, nil)
	if err != nil {
		return
	}
	defer func() {
		_ = conn.CloseNow()
		n.mu.Lock()
		defer n.mu.Unlock()
		delete(n.subscribers, conn)
	}()
	conn.SetReadLimit(16 << 20)
	var reply object
	for {
		_, body, err := conn.Read(r.Context())
		if err != nil {
			return
		}
		subscribed := false
		reply = n.answer(reply[:0], body, &subscribed)
		if conn.Write(r.Context(), websocket.MessageText, reply) != nil {
			return
		}
		if subscribed { // only now, so that no head comes before the reply
			n.mu.Lock()
			n.subscribers[conn] = true
			n.mu.Unlock()
		}
	}
}
