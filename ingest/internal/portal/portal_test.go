package portal

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/opscope/opscope/internal/coverage"
)

const sampleLine = `{"header":{"number":7,"hash":"0x0700000000000000000000000000000000000000000000000000000000000000","timestamp":99},
"transactions":[{"transactionIndex":2,"hash":"0x0100000000000000000000000000000000000000000000000000000000000000","from":"0x0200000000000000000000000000000000000000","to":null,
"input":"0xabcd","type":4,"status":1,"gasUsed":"0x10","effectiveGasPrice":"0x02","l1Fee":null,
"authorizationList":[{"chainId":1,"nonce":"12","yParity":1,"r":"0x01","s":"0x2","address":"0x0300000000000000000000000000000000000000"}]}],
"logs":[{"transactionIndex":2,"logIndex":5,"address":"0x0400000000000000000000000000000000000000","topics":[],"data":"0x"}],
"traces":[{"transactionIndex":2,"traceAddress":[0],"error":"reverted","action":{"input":"0x02"},"result":null},
{"transactionIndex":2,"traceAddress":[],"error":null,"action":{"input":"0x01"},"result":{"output":null}}]}`

func TestABlockIsReadInAllItsEncodings(t *testing.T) {
	block, err := parseBlock([]byte(sampleLine))
	if err != nil {
		t.Fatal(err)
	}
	joined, err := block.Joined()
	if err != nil {
		t.Fatal(err)
	}
	tx, top := joined[0], block.Trace(2)
	got := fmt.Sprint(
		tx.Index,
		*tx.Type,
		tx.HasL1Fee,
		tx.Receipt.GasUsed,
		tx.Receipt.GasPrice,
		tx.Signed[0].Nonce,
		tx.Logs[0].Index,
	) + fmt.Sprintf(" %#x %s", top.Input, top.Calls[0].Error)
	if want := "2 4 false 16 2 12 5 0x01 reverted"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func FuzzReadLines(f *testing.F) {
	f.Add([]byte(strings.ReplaceAll(sampleLine, "\n", "")))
	f.Fuzz(func(t *testing.T, reply []byte) {
		_ = readLines(bytes.NewReader(reply), func(block *Block) error {
			joined, err := block.Joined()
			logs := 0
			for _, tx := range joined {
				logs += len(tx.Logs)
				block.Trace(tx.Index)
			}
			if err == nil && logs != len(block.Logs) {
				t.Errorf("%d of %d logs are kept", logs, len(block.Logs))
			}
			return nil
		})
	})
}

// The replies are other people's data, so they are read where PORTAL_REPLIES says that they lie.
func TestRecordedReplies(t *testing.T) {
	folder := os.Getenv("PORTAL_REPLIES")
	replies := map[string][]byte{"sample": []byte(strings.ReplaceAll(sampleLine, "\n", ""))}
	for _, name := range []string{"receipts.jsonl", "traces.jsonl"} {
		if reply, err := os.ReadFile(folder + "/" + name); folder != "" && err != nil {
			t.Fatal(err)
		} else if folder != "" {
			replies[name] = reply
		}
	}
	for name, reply := range replies {
		for line := range bytes.Lines(reply) {
			var plain struct {
				Transactions []struct{ Hash, GasUsed string }
				Traces       []struct{}
			}
			block, err := parseBlock(line)
			if err := errors.Join(err, json.Unmarshal(line, &plain)); err != nil {
				t.Fatal(name, err)
			}
			joined, err := block.Joined()
			if err != nil || len(joined) != len(plain.Transactions) || len(block.Traces) != len(plain.Traces) {
				t.Fatal(name, err)
			}
			for i, tx := range joined {
				if want := plain.Transactions[i]; tx.Hash.Hex() != want.Hash ||
					fmt.Sprintf("%#x", tx.Receipt.GasUsed) != want.GasUsed {
					t.Errorf("%s: got %s with %d gas, want %v", name, tx.Hash, tx.Receipt.GasUsed, want)
				}
			}
		}
	}
}

func TestAStreamGoesOnWhereAReplyStops(t *testing.T) {
	requests := 0
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		var query Query
		_ = json.NewDecoder(r.Body).Decode(&query)
		requests++
		if key := r.Header.Get("X-Api-Key"); key != "the-right-key" {
			http.Error(w, "unknown key "+key, http.StatusForbidden)
			return
		}
		if requests%3 == 0 {
			w.Header().Set("Retry-After", "0.05")
			w.WriteHeader(529)
			return
		}
		for number := query.FromBlock; number <= min(query.FromBlock+1, query.ToBlock); number++ {
			fmt.Fprintf(w, `{"header":{"number":%d,"hash":"0x%064[1]x"}}`+"\n", number)
		}
		fmt.Fprint(w, `{"header":{"numb`)
	}))
	defer server.Close()
	var got []uint64
	stream := func(key string) error {
		client, _ := New(server.URL+"/datasets/test", key, slog.Default())
		return client.Stream(t.Context(), Query{}, coverage.Range{From: 1, To: 7}, func(block *Block) error {
			got = append(got, block.Header.Number.Uint64())
			return nil
		})
	}
	if err := stream("the-right-key"); err != nil || !slices.Equal(got, []uint64{1, 2, 3, 4, 5, 6, 7}) {
		t.Errorf("got %v, %v", got, err)
	}
	if err := stream("a-wrong-secret"); err == nil || !strings.Contains(err.Error(), "--portal-key") ||
		strings.Contains(err.Error(), "secret") {
		t.Errorf("a wrong key gives %v", err)
	}
}
