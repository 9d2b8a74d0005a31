package portal

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"log/slog"
	"math"
	"strings"
	"testing"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"
	"github.com/ethereum/go-ethereum/crypto"

	"github.com/opscope/opscope/ingest/internal/fetch"
	"github.com/opscope/opscope/ingest/internal/plan"
	"github.com/opscope/opscope/ingest/internal/providers"
	"github.com/opscope/opscope/internal/config"
	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/rpc"
	"github.com/opscope/opscope/internal/segment"
)

// answers are a node's results, by method and first parameter. The rest is null.
type answers map[string]string

func (a answers) RoundTrip(_ context.Context, request []byte, reply *rpc.Reply) (rpc.Response, error) {
	var call struct {
		ID     int
		Method string
		Params []any
	}
	err := json.Unmarshal(request, &call)
	result, known := a[fmt.Sprint(call.Method, " ", call.Params[0])]
	if !known {
		result = "null"
	}
	fmt.Fprintf(reply, `{"id":%d,"result":%s}`, call.ID, result)
	return rpc.Response{Status: 200}, err
}

type noTracer struct{}

func (noTracer) AddTraces(context.Context, *fetch.Task, []segment.Block) bool { return false }

var (
	sampleHash = common.Hash{1}.Hex()
	oldReceipt = rpc.ReceiptMethod + " " + sampleHash
)

// completed returns the transaction of the sample line, with some text replaced, as it would be stored.
func completed(t *testing.T, node answers, replacements ...string) segment.Transaction {
	log := slog.New(slog.DiscardHandler)
	source := providers.NewSource(rpc.Over(node, rpc.Endpoint{}, log))
	source.Head.Store(16)
	s := &stream{
		Source:  &Source{Client: new(Client), Log: log, Tracer: noTracer{}},
		job:     &fetch.Task{Job: &plan.Job{Retry: plan.Retry{Range: coverage.Range{To: 99}}}, Source: source},
		filters: []rpc.Filter{{Addresses: []common.Address{{4}}}},
	}
	line, err := parseBlock([]byte(strings.NewReplacer(replacements...).Replace(sampleLine)))
	if err != nil {
		t.Fatal(err)
	}
	if err := errors.Join(s.add(t.Context(), line), s.complete(t.Context())); err != nil {
		t.Fatal(err)
	}
	return s.blocks[0].Transactions[0]
}

func TestANullL1FeeIsZeroOnlyIfTheNodeShowsThatThereIsNone(t *testing.T) {
	pruned := func(recent string) answers {
		hash := common.Hash{9}.Hex()
		return answers{
			rpc.BlockMethod + " 0x10":      fmt.Sprintf(`{"number":"0x10","hash":%q,"transactions":[%[1]q]}`, hash),
			rpc.ReceiptMethod + " " + hash: recent,
		}
	}
	for name, c := range map[string]struct {
		node  answers
		known bool
	}{
		"no fee":                {answers{oldReceipt: `{"gasUsed":"0x10"}`}, true},
		"a fee":                 {answers{oldReceipt: `{"l1Fee":"0x5"}`}, false},
		"a fee of zero":         {answers{oldReceipt: `{"l1Fee":"0x0"}`}, false},
		"a fee of another name": {answers{oldReceipt: `{"l1DataFee":"0x5"}`}, false},
		"pruned, with no fee":   {pruned(`{"type":"0x2"}`), true},
		"pruned, with a fee":    {pruned(`{"type":"0x2","l1Fee":"0x5"}`), false},
	} {
		if receipt := completed(t, c.node).Receipt; (receipt.GasPrice != nil) != c.known {
			t.Errorf("%s: got %+v", name, receipt)
		}
	}
}

func TestWhatThePortalLacksComesFromTheNodeOrStaysUnknown(t *testing.T) {
	key, _ := crypto.ToECDSA(common.Hash{7}.Bytes())
	signed, _ := types.SignSetCode(key, types.SetCodeAuthorization{Address: common.Address{8}})
	list, _ := json.Marshal([]types.SetCodeAuthorization{signed})
	body := fmt.Sprintf(`{"hash":%q,"authorizationList":%s}`, sampleHash, list)
	for _, node := range []answers{
		{rpc.TransactionMethod + " " + sampleHash: body},
		{rpc.BlockMethod + " 0x7": `{"transactions":[` + body + `]}`},
	} {
		node[oldReceipt] = "{}"
		got := completed(t, node, "authorizationList", "other").Authorizations
		if len(got) != 1 || got[0].Authority != crypto.PubkeyToAddress(key.PublicKey) ||
			got[0].Delegate != signed.Address {
			t.Errorf("the authorizations are %+v", got)
		}
	}
	node := answers{oldReceipt: `{"gasUsed":"0x20","effectiveGasPrice":"0x3"}`}
	if got := completed(t, node, "gasUsed", "other").Receipt; got.GasUsed != 32 || got.GasPrice.Uint64() != 3 {
		t.Errorf("without gasUsed, the receipt is %+v", got)
	}
	for _, name := range []string{"effectiveGasPrice", "type"} {
		if got := completed(t, node, name, "other").Receipt; got.GasPrice != nil {
			t.Errorf("without %s, the receipt is %+v", name, got)
		}
	}
}

func TestEachMoveToTheNodeIsAnnouncedOnceWithItsCost(t *testing.T) {
	var log bytes.Buffer
	logger := slog.New(slog.NewTextHandler(&log, nil))
	work := plan.New(config.Chain{}, false)
	work.SetTip(plan.Tip{Head: 10_000, Final: 9999})
	work.SetPortal(coverage.Range{To: math.MaxInt64})
	pool := providers.NewPool(work, segment.Scope{}, false, logger)
	pool.Add(rpc.Over(answers{}, rpc.Endpoint{}, logger))
	p := &Source{Client: new(Client), Plan: work, Providers: pool, Log: logger, seenBlocks: 100, busyBlocks: 50}
	lacked := gap{field{"log", "data"}, coverage.Range{From: 2000, To: 4999}}
	for _, step := range []struct {
		move   func()
		blocks uint64
	}{
		{func() { p.portalReaches(coverage.Range{From: 2000, To: 9999}) }, 2000},
		{func() { p.Client.gaps = []gap{lacked}; p.portalLacks(lacked) }, 3000},
		{func() { p.portalFailed(errors.New("down")) }, 5000},
	} {
		log.Reset()
		step.move()
		step.move()
		searches := (step.blocks-1)/pool.WidestSearch(1) + 1
		want := fmt.Sprintf(`blocks=%d cost="about %d calls`, step.blocks, step.blocks+searches)
		if got := log.String(); !strings.Contains(got, want) || strings.Count(got, "--calls-per-day") != 1 {
			t.Errorf("the log is %s, want %s", got, want)
		}
	}
}

func TestOfAllTransactionsOnlyThoseWithAuthorizationsAreKept(t *testing.T) {
	scope := segment.Scope{EntryPoints: []segment.EntryPoint{{Address: common.Address{9}}}, Authorizations: true, Safes: true}
	job := &plan.Job{Retry: plan.Retry{Range: coverage.Range{To: 99}}, Scope: scope}
	s := &stream{Source: new(Source), job: &fetch.Task{Job: job}, filters: providers.FiltersOf(&scope)}
	if query := string(s.query().over(0, 9)); !strings.HasSuffix(query, `,{}]}`) || !strings.Contains(query, `{"topic0":`) {
		t.Errorf("it lacks every transaction, or any Safe's logs: %s", query)
	}
	noList := []string{`"authorizationList"`, `"other"`}
	for name, c := range map[string]struct {
		replacements []string
		lacks        []field
		kept         bool
	}{
		"type 4":                  {nil, nil, true},
		"type 4 without its list": {noList, []field{authorizationList}, true},
		"type 2":                  {append(noList, `"type":4`, `"type":2`), []field{authorizationList}, false},
		"from before types":       {append(noList, `"type":4`, `"type":null`), []field{authorizationList}, false},
		"of unknown type":         {append(noList, `"type":4,`, ``), []field{authorizationList, transactionType}, true},
	} {
		line, err := parseBlock([]byte(strings.NewReplacer(c.replacements...).Replace(sampleLine)))
		if err != nil {
			t.Fatal(err)
		}
		line.lacks = c.lacks
		s.blocks = nil
		if err := s.add(t.Context(), line); err != nil || (len(s.blocks) > 0) != c.kept {
			t.Errorf("%s: got %+v, %v", name, s.blocks, err)
		}
	}
}
