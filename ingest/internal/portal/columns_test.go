package portal

import (
	"encoding/json"
	"errors"
	"fmt"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"slices"
	"testing"

	"github.com/opscope/opscope/internal/coverage"
)

// oldColumn is one that the blocks below some number lack.
type oldColumn struct {
	field
	column string
	below  uint64
}

// datasetWith serves blocks 0-999 in chunks of 100, a chunk in a reply.
func datasetWith(t *testing.T, columns ...oldColumn) *Client {
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.Method == http.MethodGet {
			fmt.Fprint(w, `{"start_block":0,"number":999}`)
			return
		}
		var query Query
		_ = json.NewDecoder(r.Body).Decode(&query)
		for _, old := range columns {
			if query.Fields[old.table][old.name] && query.FromBlock < old.below {
				w.WriteHeader(http.StatusBadRequest)
				fmt.Fprintf(w, `{"error":{"type":"invalid_request_error","code":"malformed_request",`+
					`"message":"couldn't parse request: column '%s' is not found in '%ss'"}}`, old.column, old.table)
				return
			}
		}
		for number := query.FromBlock; number <= min(query.FromBlock/100*100+99, query.ToBlock); number++ {
			fmt.Fprintf(w, `{"header":{"number":%d,"hash":"0x%064x"}}`+"\n", number, number+1)
		}
	}))
	t.Cleanup(server.Close)
	client, _ := New(server.URL, "", slog.New(slog.DiscardHandler))
	if _, err := client.Blocks(t.Context()); err != nil {
		t.Fatal(err)
	}
	return client
}

func TestColumnsAreLeftOutOnlyWhereTheyAreMissing(t *testing.T) {
	columns := []oldColumn{
		{field{"transaction", "l1Fee"}, "l1_fee", 300},
		{authorizationList, "authorization_list", 700},
		{field{"transaction", "effectiveGasPrice"}, "effective_gas_price", 100},
	}
	client := datasetWith(t, columns...)
	read := func() (requests uint64) {
		before, next := client.Requests(), uint64(0)
		err := client.Stream(t.Context(), Bundles(nil, nil), coverage.Range{To: 999}, func(block *Block) error {
			for _, old := range columns {
				lacks := slices.Contains(block.lacks, old.field)
				if block.Header.Number.Uint64() != next || lacks != (next < old.below) {
					return fmt.Errorf("as block %d came %s without %v", next, block.Header.Number.Dec(), block.lacks)
				}
			}
			next++
			return nil
		})
		if err != nil || next != 1000 {
			t.Fatal(next, err)
		}
		return client.Requests() - before
	}
	if first, second := read(), read(); first > 50 || second != 10 || len(client.unusable()) > 0 {
		t.Errorf("ten chunks took %d and then %d requests, and %v are unusable", first, second, client.unusable())
	}
}

func TestAColumnThatRowsNeedEndsTheStreamWithItsGap(t *testing.T) {
	for _, old := range []oldColumn{
		{field{"transaction", "input"}, "input_size", 400},
		{field{"log", "topics"}, "topic3", 400},
		{field{"block", "timestamp"}, "timestamp", 400},
		{field{"trace", "callInput"}, "call_input", 400},
	} {
		client, query := datasetWith(t, old), Bundles(nil, nil)
		unusable := []coverage.Range{{To: 399}}
		if old.table == "trace" {
			query = Traces(nil, nil)
			unusable = nil
		}
		err := client.Stream(t.Context(), query, coverage.Range{From: 250, To: 600}, func(*Block) error {
			return errors.New("a block came without the column")
		})
		if !errors.Is(err, gap{old.field, coverage.Range{To: 399}}) || !slices.Equal(client.unusable(), unusable) {
			t.Errorf("without %s: %v, and %v are unusable", old.column, err, client.unusable())
		}
	}
}
