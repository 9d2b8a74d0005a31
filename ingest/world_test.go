package ingest

import (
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
	"github.com/opscope/opscope/ingest/internal/plan"
	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/pause"
	"github.com/opscope/opscope/internal/rpc"
	"github.com/opscope/opscope/internal/segment"
)

// A simulated chain, the backends that serve it, and a database.

type simBlock struct {
	id      int   // its hash
	txs     []int // each has one operation
	skipped bool  // the height has no block, and the id is that of the block below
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
	skips     int // one height in so many has no block

	blocksPerSecond       int // if there are several
	genesis, blockSeconds int // the time of block 0, and from one block to the next

	rows     map[uint64]storedBlock
	spans    coverage.Map
	suspects []coverage.Finding
	arrived  []int64
	status   *segment.Status
	newest   segment.Version
	late     []*segment.Raw // on their way to the database
	delays   bool

	confirmations int // claims that became final without their blocks

	excused    []coverage.Range // the blocks that may be named as unavailable
	noReceipts uint64           // a block that may be stored without its receipts
}

type storedBlock struct {
	version segment.Version
	block   *segment.Block
}

func newWorld(seed, chainID uint64) *world {
	return &world{random: rand.New(rand.NewPCG(seed, 4337)), chainID: chainID, past: [][]simBlock{{{id: 1}}}, ids: 1,
		genesis: 1000, blockSeconds: 1, rows: map[uint64]storedBlock{}, calls: map[string]int{}}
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
	for mine == 0 && chain[len(chain)-1].skipped {
		mine = 1 // a head is always a block
	}
	for i := range mine {
		if w.skips > 0 && i < mine-1 && w.random.IntN(w.skips) == 0 {
			chain = append(chain, simBlock{id: chain[len(chain)-1].id, skipped: true})
			continue
		}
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
	namesRange                  bool
	client                      string
	lags, splitsBatches         bool
	trails                      int // a third of the requests reach a node that is this many blocks behind
	lacks                       []string
	down, badKey, lostReceipts  bool
	requests, searches          int
	latency                     time.Duration // beside a random one
	// Below logsFrom it keeps headers only, and says nothing of it. Below headersFrom it answers null.
	logsFrom, headersFrom int
	cutsAt, cutsWidth     int                     // it cuts log answers at this count, or this width, and reports success
	refuses               func(from, to int) bool // log searches, in unknown words
	badBlock              int                     // its logs name another block hash, for good
	badReceipts           int                     // this block's receipts have no logs
	hides                 map[int]bool            // transactions that log searches leave out
	flickers              bool                    // the finalized tag often fails
}

func (b *backend) view() []simBlock {
	if b.trails > 0 && b.random.IntN(3) == 0 {
		return b.chain()[:len(b.chain())-b.trails]
	}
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

func (b *backend) RoundTrip(ctx context.Context, request []byte, reply *rpc.Reply) (rpc.Response, error) {
	b.mu.Lock()
	b.requests++
	fault, down := -1, b.down
	if b.faults > 0 && b.random.IntN(b.faults) == 0 {
		fault = b.random.IntN(6)
	}
	latency := b.latency + time.Duration(b.random.IntN(300))*time.Millisecond
	b.mu.Unlock()
	if fault == 0 {
		latency = time.Hour
	}
	if !pause.Sleep(ctx, latency) || down {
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
		fmt.Fprint(reply, `{"id":null,"error":{"code":-32600,"message":"Must be authenticated!"}}`)
		return rpc.Response{Status: 401}, nil
	case fault == 1:
		fmt.Fprint(reply, "<html>Bad Gateway</html>")
		return rpc.Response{Status: 502}, nil
	case fault == 2:
		return rpc.Response{Status: 429, RetryAfter: time.Second}, nil
	case b.maxBatch > 0 && len(calls) > b.maxBatch:
		fmt.Fprint(reply, `{"id":null,"error":{"code":-1,"message":"no"}}`)
		return rpc.Response{Status: 200}, nil
	}
	var answers []string
	view := b.view()
	for _, call := range calls {
		if b.splitsBatches {
			view = b.view()
		}
		b.calls[call.Method]++
		answers = append(
			answers,
			fmt.Sprintf(
				`{"id":%d,%s}`,
				call.ID,
				b.answer(view, call, fault == 3 || b.lostReceipts && strings.Contains(call.Method, "Receipt")),
			),
		)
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
	fmt.Fprint(reply, body)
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

var simLog = fmt.Sprintf(
	`"address":"%s","topics":["%s"],"data":"0x"`,
	simEntryPoint.Hex(),
	contracts.UserOperationEvent.Hex(),
)

// items renders a block's transactions as logs, receipts or bodies: one object serves as all three.
func items(chain []simBlock, number int) (out []string) {
	for i, tx := range chain[number].txs {
		out = append(
			out,
			fmt.Sprintf(
				`{"blockNumber":%d,"blockHash":"0x%064x","transactionHash":"0x%064x","hash":"0x%064[3]x","transactionIndex":%[4]d,"from":"0x%040[3]x",%[5]s,"logs":[{%[5]s}]}`,
				number,
				chain[number].id,
				tx,
				i,
				simLog,
			),
		)
	}
	return out
}

func (b *backend) receipts(chain []simBlock, number int) []string {
	receipts := items(chain, number)
	for i := range receipts {
		if number == b.badReceipts {
			receipts[i] = strings.Replace(receipts[i], `"logs":[{`+simLog+`}]`, `"logs":[]`, 1)
		}
	}
	return receipts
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
	case first == `"finalized"` && b.flickers && b.random.IntN(2) == 0:
		return []string{null, `"error":{"code":-1,"message":"what?"}`, `"error":{"code":-32601,"message":"nope"}`}[b.random.IntN(3)]
	case first == `"finalized"`:
		number = min(b.finalized, len(chain)-1)
		for chain[number].skipped {
			number--
		}
	}
	switch call.Method {
	case "web3_clientVersion":
		return fmt.Sprintf(`"result":%q`, b.client)
	case "eth_chainId":
		return fmt.Sprintf(`"result":"%#x"`, b.chainID)
	case "eth_getBlockByNumber":
		if number >= len(chain) || number < b.headersFrom {
			return null
		}
		if chain[number].skipped {
			return []string{null, `"error":{"code":12,"message":"requested epoch was a null round"}`}[number%2]
		}
		transactions := items(chain, number)
		if string(call.Params[1]) == "false" {
			for i, tx := range chain[number].txs {
				transactions[i] = fmt.Sprintf(`"0x%064x"`, tx)
			}
		}
		return fmt.Sprintf(
			`"result":{"number":%d,"hash":"0x%064x","parentHash":"0x%064x","timestamp":%d,"transactions":%s}`,
			number,
			chain[number].id,
			chain[max(0, number-1)].id,
			b.genesis+b.blockSeconds*number/max(1, b.blocksPerSecond),
			list(transactions),
		)
	case "eth_getBlockReceipts":
		if number >= len(chain) || noReceipts || number < b.logsFrom {
			return null
		}
		return `"result":` + list(b.receipts(chain, number))
	case "eth_getTransactionByHash", "eth_getTransactionReceipt":
		for n := range chain {
			if i := slices.Index(chain[n].txs, number); i >= 0 && !noReceipts && n >= b.logsFrom {
				return `"result":` + b.receipts(chain, n)[i]
			}
		}
		return null
	case "eth_getLogs":
		b.searches++
		var filter struct{ FromBlock, ToBlock, BlockHash json.RawMessage }
		_ = json.Unmarshal(call.Params[0], &filter)
		from, to := quantity(filter.FromBlock), quantity(filter.ToBlock)
		if string(filter.ToBlock) == `"latest"` {
			to = len(chain) - 1
		}
		if filter.BlockHash != nil {
			from = slices.IndexFunc(chain, func(block simBlock) bool { return block.id == quantity(filter.BlockHash) })
			to = from
		}
		if from < 0 {
			return `"error":{"code":-32000,"message":"unknown block"}`
		}
		if b.maxRange > 0 && to-from >= b.maxRange {
			if b.namesRange {
				return fmt.Sprintf(
					`"error":{"code":-32600,"message":"requests with up to a %d block range"}`,
					b.maxRange,
				)
			}
			return `"error":{"code":-1,"message":"words that nobody has seen before"}`
		}
		if b.refuses != nil && b.refuses(from, to) {
			return `"error":{"code":-1,"message":"these are not for you"}`
		}
		if b.cutsWidth > 0 {
			to = min(to, from+b.cutsWidth-1)
		}
		var logs []string
		for n := max(from, b.logsFrom, b.headersFrom); n <= min(to, len(chain)-1); n++ {
			for i, log := range items(chain, n) {
				if n == b.badBlock {
					log = strings.Replace(log, `"blockHash":"0x0`, `"blockHash":"0xf`, 1)
				}
				if !b.hides[chain[n].txs[i]] {
					logs = append(logs, log)
				}
			}
		}
		if b.cutsAt > 0 {
			logs = logs[:min(len(logs), b.cutsAt)]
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
	if raw.Status != nil && (w.status == nil || raw.Status.Order() >= w.status.Order()) {
		w.status = raw.Status
	}
	claim := raw.Claim
	if claim == nil {
		return
	}
	w.arrived, w.newest = append(w.arrived, claim.Version.Fetched()), max(w.newest, claim.Version)
	// No block is taken from a confirmation, so one that confirms too much leaves wrong rows.
	for _, confirmed := range raw.Confirms {
		w.confirmations++
		for number := confirmed.From; number <= confirmed.To; number++ {
			if w.rows[number].version < confirmed.Version {
				w.rows[number] = storedBlock{version: confirmed.Version}
			}
		}
		w.spans.Apply(coverage.Span{Claim: confirmed})
	}
	if len(raw.Confirms) > 0 {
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
}

func (w *world) progress(context.Context, uint64) (coverage.Progress, error) {
	w.mu.Lock()
	defer w.mu.Unlock()
	progress := coverage.Progress{Spans: slices.Clone(w.spans), Arrived: w.arrived, Newest: w.newest, Status: w.status}
	progress.Spans.Compact()
	w.arrived = nil
	return progress, nil
}

// Blocks, Spans and Suspects make the world the ingester's history.
func (w *world) Blocks(_ context.Context, _ uint64, of segment.Claim) (blocks []segment.Block, err error) {
	w.mu.Lock()
	defer w.mu.Unlock()
	for number := of.From; number <= of.To; number++ {
		if block := w.rows[number].block; block != nil {
			kept := *block
			kept.Transactions = slices.Clone(block.Transactions)
			blocks = append(blocks, kept)
		}
	}
	return blocks, nil
}

func (w *world) Spans(_ context.Context, _ uint64, blocks coverage.Range) (coverage.Map, error) {
	w.mu.Lock()
	defer w.mu.Unlock()
	return slices.Clone(w.spans.Overlapping(blocks)), nil
}

func (w *world) Suspects(context.Context, uint64) (suspects []coverage.Suspect, err error) {
	w.mu.Lock()
	defer w.mu.Unlock()
	for _, finding := range w.suspects {
		suspects = append(suspects, coverage.Suspect{Finding: finding, FoundAt: time.Now()})
	}
	return suspects, nil
}

// unavailable returns the blocks that the last status names as not stored.
func (w *world) unavailable() []coverage.Range {
	progress := coverage.Progress{Spans: w.spans, Status: w.status}
	return coverage.Union(plan.RangesOf(progress.Unavailable()))
}

// difference says how the database differs from the canonical chain: every block must be stored exactly, or named as not stored.
func (w *world) difference() error {
	w.mu.Lock()
	defer w.mu.Unlock()
	chain := w.chain()
	whole := []coverage.Range{{To: uint64(len(chain) - 1)}}
	stored, named := w.spans.Ranges((*coverage.Span).Stored), w.unavailable()
	if !slices.Equal(coverage.Union(stored, named), whole) {
		return fmt.Errorf("stored %v, named %v, want %v", stored, named, whole)
	}
	if unexcused := coverage.Without(named, w.excused); len(unexcused) > 0 {
		return fmt.Errorf("blocks %v are named as unavailable, and only %v are", named, w.excused)
	}
	for number, row := range w.rows {
		var got, want []common.Hash
		if row.block != nil {
			got = append(got, row.block.Hash)
			for _, tx := range row.block.Transactions {
				// A receipt that a faulty provider withheld is asked for again when its block is final.
				hasReceipt := tx.Receipt != nil || number == w.noReceipts || number > uint64(w.finalized)
				if hasReceipt && len(tx.Logs) == 1 && tx.From == common.BytesToAddress(tx.Hash[:]) {
					got = append(got, tx.Hash)
				}
			}
		}
		isStored := slices.ContainsFunc(stored, func(r coverage.Range) bool { return r.Holds(number) })
		if isStored && len(chain[number].txs) > 0 {
			for _, id := range slices.Concat([]int{chain[number].id}, chain[number].txs) {
				want = append(want, hashOf(id))
			}
		}
		if !slices.Equal(got, want) {
			return fmt.Errorf("block %d holds %x, want %x\nits row: %+v", number, got, want, row.block)
		}
	}
	return nil
}

func (w *world) DroppedBefore(context.Context) (time.Time, error) { return time.Time{}, nil }
