package rpc

import (
	"bytes"
	"context"
	"fmt"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/ethereum/go-ethereum/common"
)

var silence = slog.New(slog.DiscardHandler)

func TestRefusalsInAllTheirSpellings(t *testing.T) {
	for want, texts := range map[Kind][]string{
		TooLarge: {
			"Under the Free tier plan, you can make eth_getLogs requests with up to a 10 block range.", "Log response size exceeded.",
			"query returned more than 10000 results", "range 1000000 exceeds limit of 10000", "eth_getLogs is limited to a 10,000 range",
			"ranges over 10000 blocks are not supported on freetier", "block range is too wide", "Block range limit exceeded.",
			"please limit the query to at most 1000 blocks", "Maximum allowed number of requested blocks is 1000", "Max range: 800",
			"limited to 1024 block", "response size should not greater than 1000 bytes", "query exceeds max results 20000",
			"backend response too large", "logs matched by query exceeds limit of 10000", "Response is too big",
			"requested too many blocks from 1 to 9999, maximum is set to 2048",
		},
		BatchTooLarge: {"Batch of more than 3 requests are not allowed on free tier", "maximum 10 calls in 1 batch", "batch too large"},
		RateLimited: {
			"Your app has exceeded its compute units per second capacity.", "credits limited to 6000/sec", "over rate limit",
			"backend is over capacity", "Too many requests", "request limit reached", "Exceeded the quota", "limit exceeded",
		},
		Denied:      {"Monthly capacity limit exceeded", "invalid project id", "Must be authenticated!", "API key is not valid"},
		Missing:     {"block range extends beyond current head block", "header not found", "transaction indexing is in progress"},
		Pruned:      {"missing trie node abc", "pruned history unavailable", "required historical state unavailable"},
		Unsupported: {"the method eth_getBlockReceipts does not exist/is not available", "rpc method is not whitelisted", "Unsupported method: x"},
		Reverted:    {"execution reverted: out of range"},
		Unknown:     {"internal error"},
	} {
		for _, text := range texts {
			if got := classify(http.StatusOK, -32000, text); got != want {
				t.Errorf("%q is %s, want %s", text, got, want)
			}
		}
	}
}

func TestLimitFindsTheProvidersAndGrowsAgain(t *testing.T) {
	var limit Limit
	for _, allowed := range []uint64{10, 5000, 1, 800} {
		refusals, served := 0, uint64(0)
		for range 300 {
			if size := min(limit.Size(), 1_000_000); size > allowed {
				limit.Refused(size)
				refusals++
			} else {
				limit.Passed(size)
				served = size
			}
		}
		if served < allowed*8/10 || refusals > 45 {
			t.Errorf("with a limit of %d it asks for %d, after %d refusals", allowed, served, refusals)
		}
	}
}

type transportFunc func(request []byte, reply *Reply) Response

func (f transportFunc) RoundTrip(_ context.Context, request []byte, reply *Reply) (Response, error) {
	return f(request, reply), nil
}

func TestRetryAfterAndTheRateAreHonoured(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var at []time.Duration
		began := time.Now()
		provider := Over(transportFunc(func(_ []byte, reply *Reply) Response {
			if at = append(at, time.Since(began)); len(at) == 1 {
				return Response{Status: http.StatusTooManyRequests, RetryAfter: 3 * time.Second}
			}
			fmt.Fprint(reply, `{"result":"0x1","id":"1"}`)
			return Response{Status: http.StatusOK}
		}), Endpoint{Rate: 2}, silence)
		for range 10 {
			var id uint64
			if err := provider.Do(t.Context(), ChainID(&id)); err != nil || id != 1 {
				t.Fatal(id, err)
			}
		}
		if at[1] != 3*time.Second || at[10].Round(time.Second/2) != 7500*time.Millisecond {
			t.Errorf("requests went at %v", at)
		}
	})
}

func TestErrorsHoldNoKey(t *testing.T) {
	node := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.WriteHeader(http.StatusUnauthorized)
		fmt.Fprintf(w, `{"error":{"message":"bad key in %s and %s\n\u001b[2J"}}`, r.URL, r.Header.Get("X-Key"))
	}))
	endpoint := Endpoint{
		URL:     strings.Replace(node.URL, "//", "//me:SECRET1@", 1) + "/v2/SECRET2?key=SECRET3",
		Headers: map[string]string{"X-Key": "Bearer SECRET4"},
	}
	for _, want := range []Kind{Denied, Unreachable} {
		provider, err := New(endpoint, silence)
		if err != nil {
			t.Fatal(err)
		}
		err = provider.Do(t.Context(), ChainID(new(uint64)))
		if KindOf(err) != want || strings.Contains(err.Error()+provider.Name, "SECRET") ||
			strings.ContainsAny(err.Error(), "\n\x1b") {
			t.Errorf("got %q, want %s", err, want)
		}
		node.Close()
	}
}

func FuzzReply(f *testing.F) {
	f.Add(
		[]byte(
			`[{"id":1,"result":{"number":"0x1","transactions":[{"input":"0x00","type":"0x7e"}]}},{"id":2,"result":[{"logs":[{"topics":[null]}],"effectiveGasPrice":"0x1"}]}]`,
		),
	)
	f.Add([]byte(`{"result":[{"logIndex":7,"removed":true}],"id":3,"error":{"code":1}}`))
	provider := Over(nil, Endpoint{}, silence)
	f.Fuzz(func(_ *testing.T, body []byte) {
		_ = provider.readReply(body, http.StatusOK, []*Call{
			GetBlock(Latest, new(Header)), GetBlockReceipts(Latest, func(*Receipt) {}),
			GetLogs(0, 1, Filter{}, new([]Log)), GetTransaction(common.Hash{}, new(Transaction)),
		})
	})
}

func TestGethsRefusalOfAHostNamesItsSetting(t *testing.T) {
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		http.Error(w, "invalid host specified", http.StatusForbidden)
	}))
	defer server.Close()
	provider, err := New(Endpoint{URL: server.URL}, silence)
	if err != nil {
		t.Fatal(err)
	}
	err = provider.Do(t.Context(), ChainID(new(uint64)))
	if KindOf(err) != Denied || !strings.Contains(err.Error(), "--http.vhosts") || strings.Contains(err.Error(), "key") {
		t.Errorf("the error is %v", err)
	}
}

func TestAContractsOwnFailureFailsNoOtherRead(t *testing.T) {
	cases := map[string]bool{"historical state is not available": false, "internal error": false}
	for _, words := range errorsOfGethsVM(t) {
		cases[words] = true
	}
	for words, ofContract := range cases {
		provider := Over(transportFunc(func(_ []byte, reply *Reply) Response {
			fmt.Fprintf(reply, `[{"id":1,"error":{"code":-32000,"message":%q}},{"id":2,"result":"0x07"}]`, words)
			return Response{Status: http.StatusOK}
		}), Endpoint{}, silence)
		var first, second []byte
		err := provider.ReadState(t.Context(),
			CallContract(Latest, common.Address{}, common.Address{1}, nil, &first).AsOptional(),
			CallContract(Latest, common.Address{}, common.Address{2}, nil, &second).AsOptional())
		if (err == nil) != ofContract || !bytes.Equal(second, []byte{7}) {
			t.Errorf("%s: the error is %v, and the other answer %x", words, err, second)
		}
	}
}

// errorsOfGethsVM reads them from the source, so that a new release's are tried too.
func errorsOfGethsVM(t *testing.T) (texts []string) {
	list := exec.CommandContext(t.Context(), "go", "list", "-m", "-f", "{{.Dir}}", "github.com/ethereum/go-ethereum")
	dir, err := list.Output()
	if err != nil {
		t.Fatal(err)
	}
	source, err := os.ReadFile(filepath.Join(strings.TrimSpace(string(dir)), "core/vm/errors.go"))
	if err != nil {
		t.Fatal(err)
	}
	exported := regexp.MustCompile(`(?:\tErr\w+ += errors.New|return fmt.Sprintf)\("([^"]+)"`)
	for _, match := range exported.FindAllStringSubmatch(string(source), -1) {
		texts = append(texts, match[1])
	}
	if len(texts) < 17 {
		t.Fatalf("found only %q", texts)
	}
	return texts
}
