package e2e

import (
	"bytes"
	"encoding/json"
	"io"
	"net/http"
	"net/http/httptest"
	"net/http/httputil"
	"net/url"
	"regexp"
	"strings"
	"testing"

	"github.com/ethereum/go-ethereum/common/hexutil"
	"github.com/ethereum/go-ethereum/rpc"

	"github.com/opscope/opscope/test/kit/devchain"
)

// portalOver serves a node's blocks as an SQD Portal does, ten in a reply. It sends every transaction, and no traces.
func portalOver(t *testing.T, node string) string {
	client, err := rpc.Dial(node)
	check(t, err)
	t.Cleanup(client.Close)
	line := func(number uint64) object {
		var header object
		var receipts []object
		if client.Call(&header, "eth_getBlockByNumber", hexutil.Uint64(number), true) != nil ||
			client.Call(&receipts, "eth_getBlockReceipts", hexutil.Uint64(number)) != nil {
			return nil
		}
		transactions, logs := header["transactions"].([]any), []any{}
		for i, receipt := range receipts {
			for _, name := range []string{"status", "gasUsed", "effectiveGasPrice"} {
				transactions[i].(object)[name] = receipt[name]
			}
			logs = append(logs, receipt["logs"].([]any)...)
		}
		return object{"header": header, "transactions": transactions, "logs": logs}
	}
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		out := json.NewEncoder(w)
		if r.Method == http.MethodGet {
			var head hexutil.Uint64
			_ = client.Call(&head, "eth_blockNumber")
			_ = out.Encode(object{"start_block": 0, "number": uint64(head)})
			return
		}
		var query struct{ FromBlock, ToBlock uint64 }
		_ = json.NewDecoder(r.Body).Decode(&query)
		for number := query.FromBlock; number <= min(query.ToBlock, query.FromBlock+9); number++ {
			_ = out.Encode(line(number))
		}
	}))
	t.Cleanup(server.Close)
	return server.URL + "/datasets/test"
}

func TestHistoryComesFromAPortalIfTheNodeVouchesForIt(t *testing.T) {
	t.Parallel()
	chain, other := startChain(t, devchain.Options{Seed: 5}), startChain(t, devchain.Options{Seed: 6})
	for _, each := range []*devchain.Chain{chain, other} {
		check(t, each.History(t.Context(), 1, 20))
		check(t, each.Mine(t.Context(), 100))
	}
	for _, served := range []*devchain.Chain{chain, other} {
		in := newInstance(t)
		in.once(chain.URL(), "--portal", portalOver(t, served.URL()))
		_, status := in.command("status")
		// One receipt at each end tells that the chain has no L1 fee.
		readReceipts := strings.Contains(status, "eth_getBlockReceipts") ||
			strings.Contains(status, "eth_getTransactionReceipt") &&
				!regexp.MustCompile(`eth_getTransactionReceipt [12]\b`).MatchString(status)
		if served == chain && readReceipts || served == other && !strings.Contains(status, "is not the node's") {
			t.Errorf("the status is\n%s", status)
		}
		in.follow(chain)
		checkList(t, in, "userOperations", "{}", sentTo(chain).as(asOperation))
	}
}

func TestBlocksThatLackANeededColumnInThePortalComeFromTheNode(t *testing.T) {
	t.Parallel()
	chain := startChain(t, devchain.Options{Seed: 7})
	check(t, chain.History(t.Context(), 1, 20))
	check(t, chain.Mine(t.Context(), 100))
	dataset, err := url.Parse(portalOver(t, chain.URL()))
	check(t, err)
	proxy := httputil.NewSingleHostReverseProxy(dataset)
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		body, _ := io.ReadAll(r.Body)
		var query struct{ FromBlock uint64 }
		if json.Unmarshal(body, &query) == nil && query.FromBlock < 25 && bytes.Contains(body, []byte(`"input"`)) {
			http.Error(w, "column 'input' is not found in 'transactions'", http.StatusBadRequest)
			return
		}
		r.Body = io.NopCloser(bytes.NewReader(body))
		proxy.ServeHTTP(w, r)
	}))
	t.Cleanup(server.Close)
	in := newInstance(t)
	code, log := in.command("run", "--once", "--rpc", chain.URL(), "--from-block", "0", "--portal", server.URL)
	if code != 0 || strings.Count(log, "lacks transaction.input in blocks 0-24") != 1 ||
		strings.Contains(log, "the portal failed") {
		t.Fatalf("run exits with %d and says\n%s", code, log)
	}
	in.follow(chain)
	checkList(t, in, "userOperations", "{}", sentTo(chain).as(asOperation))
}

func TestCheckHoldsNoKeyAndStoresNothing(t *testing.T) {
	t.Parallel()
	chain := startChain(t, devchain.Options{})
	check(t, chain.History(t.Context(), 1, 10))
	in := newInstance(t)
	code, output := in.command("check", "--rpc", chain.URL()+"/?key=very-secret-key", "--from-block", "0")
	for _, want := range []string{"oldest logs all of them", "block receipts yes", "traces yes", "WebSocket yes", "a month at the head"} {
		if code != 0 || !strings.Contains(strings.Join(strings.Fields(output), " "), want) ||
			strings.Contains(output, "secret") {
			t.Fatalf("check exits with %d and says\n%s\nwant %q", code, output, want)
		}
	}
	if code, output := in.command("status"); code == 0 || !strings.Contains(output, "there is no data") {
		t.Errorf("after a check, status says %s", output)
	}
}
