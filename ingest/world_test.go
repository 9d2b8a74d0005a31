package ingest

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/contracts"
	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/rpc"
	"github.com/opscope/opscope/internal/segment"
)

// A simulated chain, the backends that serve it, and a database.

type simBlock struct {
	id  int   // its hash
	txs []int // each has one operation
}

type world struct {
	mu        sync.Mutex
	random    *rand.Rand
	chainID   uint64
	past      [][]simBlock // the last is the canonical chain; lagging backends see the others
	finalized int
	ids       int
	pool      []int // orphaned transactions, which come back in other blocks
	calls     map[string]int

	rows    map[uint64]storedBlock
	spans   coverage.Map
	arrived []int64
	status  *segment.Status
	newest  segment.Version
	late    []*segment.Raw // on their way to the database
	delays  bool
}

type storedBlock struct {
	version segment.Version
	block   *segment.Block
}

func newWorld(seed, chainID uint64) *world {
	return &world{random: rand.New(rand.NewPCG(seed, 4337)), chainID: chainID, past: [][]simBlock{{{id: 1}}}, ids: 1,
		rows: map[uint64]storedBlock{}, calls: map[string]int{}}
}

func (w *world) chain() []simBlock { return w.past[len(w.past)-1] }

// change drops blocks from the top, and mines others.
func (w *world) change(drop, mine int) {
	w.mu.Lock()
	defer w.mu.Unlock()
	chain := slices.Clone(w.chain())
	keep := max(w.finalized+1, len(chain)-drop)
	for _, orphan := range chain[keep:] {
		w.pool = append(w.pool, orphan.txs...)
	}
	chain = chain[:keep]
	for range mine {
		w.ids++
		block := simBlock{id: w.ids}
		for w.random.IntN(4) == 0 {
			if len(w.pool) == 0 {
				w.ids++
				w.pool = append(w.pool, w.ids)
			}
			block.txs, w.pool = append(block.txs, w.pool[0]), w.pool[1:]
		}
		chain = append(chain, block)
	}
	w.past = append(w.past[max(0, len(w.past)-3):], chain)
}

func (w *world) with(change func()) {
	w.mu.Lock()
	defer w.mu.Unlock()
	change()
}

// backend is a provider with limits and faults.
type backend struct {
	*world
	maxRange, maxLogs, maxBatch int
	faults                      int // one request in so many fails
	lags, splitsBatches         bool
	lacks                       []string
	down, badKey, lostReceipts  bool
	requests, searches          int
}

func (b *backend) view() []simBlock {
	if b.lags && b.random.IntN(3) == 0 {
		return b.past[b.random.IntN(len(b.past))]
	}
	return b.chain()
}

type simCall struct {
	ID     int
	Method string
	Params []json.RawMessage
}

func (b *backend) RoundTrip(ctx context.Context, request []byte, reply *bytes.Buffer) (rpc.Response, error) {
	b.mu.Lock()
	b.requests++
	fault, down := -1, b.down
	if b.faults > 0 && b.random.IntN(b.faults) == 0 {
		fault = b.random.IntN(6)
	}
	latency := time.Duration(b.random.IntN(300)) * time.Millisecond
	b.mu.Unlock()
	if fault == 0 {
		latency = time.Hour
	}
	if !rpc.Sleep(ctx, latency) || down {
		return rpc.Response{}, errors.New("connection refused")
	}
	b.mu.Lock()
	defer b.mu.Unlock()
	batched := request[0] == '['
	if !batched {
		request = slices.Concat([]byte("["), request, []byte("]"))
	}
	var calls []simCall
	if err := json.Unmarshal(request, &calls); err != nil {
		panic(err)
	}
	switch {
	case b.badKey:
		reply.WriteString(`{"id":null,"error":{"code":-32600,"message":"Must be authenticated!"}}`)
		return rpc.Response{Status: 401}, nil
	case fault == 1:
		reply.WriteString("<html>Bad Gateway</html>")
		return rpc.Response{Status: 502}, nil
	case fault == 2:
		return rpc.Response{Status: 429, RetryAfter: time.Second}, nil
	case b.maxBatch > 0 && len(calls) > b.maxBatch:
		reply.WriteString(`{"id":null,"error":{"code":-1,"message":"no"}}`)
		return rpc.Response{Status: 200}, nil
	}
	var answers []string
	view := b.view()
	for _, call := range calls {
		if b.splitsBatches {
			view = b.view()
		}
		b.calls[call.Method]++
		answers = append(answers, fmt.Sprintf(`{"id":%d,%s}`, call.ID, b.answer(view, call, fault == 3 || b.lostReceipts && strings.Contains(call.Method, "Receipt"))))
	}
	slices.Reverse(answers)
	if fault == 4 && batched {
		answers = answers[1:]
	}
	body := strings.Join(answers, ",")
	if batched {
		body = "[" + body + "]"
	}
	if fault == 5 {
		body = body[:len(body)/2]
	}
	reply.WriteString(body)
	return rpc.Response{Status: 200}, nil
}

var simEntryPoint = contracts.CanonicalEntryPoints()[1].Address

func hashOf(id int) common.Hash {
	return common.Hash{29: byte(id >> 16), 30: byte(id >> 8), 31: byte(id)}
}

func quantity(raw []byte) int {
	n, _ := strconv.ParseInt(strings.Trim(string(raw), `"`), 0, 64)
	return int(n)
}

var simLog = fmt.Sprintf(`"address":"%s","topics":["%s"],"data":"0x"`, simEntryPoint.Hex(), contracts.UserOperationEvent.Hex())

// items renders a block's transactions as logs, receipts or bodies: one object serves as all three.
func items(chain []simBlock, number int) (out []string) {
	for i, tx := range chain[number].txs {
		out = append(out, fmt.Sprintf(`{"blockNumber":%d,"blockHash":"0x%064x","transactionHash":"0x%064x","hash":"0x%064[3]x","transactionIndex":%[4]d,"from":"0x%040[3]x",%[5]s,"logs":[{%[5]s}]}`,
			number, chain[number].id, tx, i, simLog))
	}
	return out
}

func (b *backend) answer(chain []simBlock, call simCall, noReceipts bool) string {
	const null = `"result":null`
	list := func(items []string) string { return "[" + strings.Join(items, ",") + "]" }
	var first string
	if len(call.Params) > 0 {
		first = string(call.Params[0])
	}
	number := quantity([]byte(first))
	switch {
	case slices.Contains(b.lacks, call.Method) || slices.Contains(b.lacks, first):
		return `"error":{"code":-32601,"message":"nope"}`
	case first == `"latest"`:
		number = len(chain) - 1
	case first == `"finalized"`:
		number = b.finalized
	}
	switch call.Method {
	case "eth_chainId":
		return fmt.Sprintf(`"result":"%#x"`, b.chainID)
	case "eth_getBlockByNumber":
		if number >= len(chain) {
			return null
		}
		return fmt.Sprintf(`"result":{"number":%d,"hash":"0x%064x","parentHash":"0x%064x","timestamp":%d,"transactions":%s}`,
			number, chain[number].id, chain[max(0, number-1)].id, 1000+number, list(items(chain, number)))
	case "eth_getBlockReceipts":
		if number >= len(chain) || noReceipts {
			return null
		}
		return `"result":` + list(items(chain, number))
	case "eth_getTransactionByHash", "eth_getTransactionReceipt":
		for n := range chain {
			if i := slices.Index(chain[n].txs, number); i >= 0 && !noReceipts {
				return `"result":` + items(chain, n)[i]
			}
		}
		return null
	case "eth_getLogs":
		b.searches++
		var filter struct{ FromBlock, ToBlock json.RawMessage }
		_ = json.Unmarshal(call.Params[0], &filter)
		from, to := quantity(filter.FromBlock), quantity(filter.ToBlock)
		if b.maxRange > 0 && to-from >= b.maxRange {
			return `"error":{"code":-1,"message":"words that nobody has seen before"}`
		}
		var logs []string
		for n := from; n <= min(to, len(chain)-1); n++ {
			logs = append(logs, items(chain, n)...)
		}
		if b.maxLogs > 0 && len(logs) > b.maxLogs {
			return `"error":{"code":-32005,"message":"query returned more than 1 results"}`
		}
		slices.Reverse(logs)
		return `"result":` + list(logs)
	}
	return `"error":{"code":-32601,"message":"nope"}`
}

// Send makes the world the ingester's queue. It may hold a segment back, or deliver it twice.
func (w *world) Send(_ context.Context, segments ...*segment.Raw) error {
	w.mu.Lock()
	defer w.mu.Unlock()
	for _, raw := range segments {
		luck := 2
		if w.delays {
			luck = w.random.IntN(6)
		}
		if luck <= 1 {
			w.late = append(w.late, raw)
		}
		if luck >= 1 {
			w.store(raw)
		}
	}
	return nil
}

func (w *world) store(raw *segment.Raw) {
	if raw.Status != nil && (w.status == nil || raw.Status.ReportedAt >= w.status.ReportedAt) {
		w.status = raw.Status
	}
	claim := raw.Claim
	if claim == nil {
		return
	}
	for number := claim.From; number <= claim.To; number++ {
		if w.rows[number].version < claim.Version {
			row := storedBlock{version: claim.Version}
			if i := slices.IndexFunc(raw.Blocks, func(block segment.Block) bool { return block.Number == number }); i >= 0 {
				row.block = &raw.Blocks[i]
			}
			w.rows[number] = row
		}
	}
	w.spans.Apply(coverage.Span{Claim: *claim})
	w.arrived, w.newest = append(w.arrived, claim.Version.Fetched()), max(w.newest, claim.Version)
}

func (w *world) progress(context.Context, uint64) (coverage.Progress, error) {
	w.mu.Lock()
	defer w.mu.Unlock()
	progress := coverage.Progress{Spans: slices.Clone(w.spans), Arrived: w.arrived, Newest: w.newest, Status: w.status}
	progress.Spans.Compact()
	w.arrived = nil
	return progress, nil
}

// difference says how the database differs from the canonical chain.
func (w *world) difference() error {
	w.mu.Lock()
	defer w.mu.Unlock()
	chain := w.chain()
	whole := []coverage.Range{{To: uint64(len(chain) - 1)}}
	if stored := w.spans.Ranges((*coverage.Span).Stored); !slices.Equal(stored, whole) {
		return fmt.Errorf("stored %v, want %v", stored, whole)
	}
	for number, row := range w.rows {
		var got, want []common.Hash
		if row.block != nil {
			got = append(got, row.block.Hash)
			for _, tx := range row.block.Transactions {
				if tx.Receipt != nil && tx.From == common.BytesToAddress(tx.Hash[:]) {
					got = append(got, tx.Hash)
				}
			}
		}
		if int(number) < len(chain) && len(chain[number].txs) > 0 {
			for _, id := range slices.Concat([]int{chain[number].id}, chain[number].txs) {
				want = append(want, hashOf(id))
			}
		}
		if !slices.Equal(got, want) {
			return fmt.Errorf("block %d holds %x, want %x", number, got, want)
		}
	}
	return nil
}
