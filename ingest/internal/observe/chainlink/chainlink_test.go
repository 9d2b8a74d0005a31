package chainlink

import (
	"encoding/json"
	"fmt"
	"io"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"strconv"
	"strings"
	"testing"

	"github.com/opscope/opscope/internal/rpc"
	"github.com/opscope/opscope/internal/segment"
)

// feedWithAGap has round n at time 100n, and the given answer for round 2 and for any other method.
func feedWithAGap(t *testing.T, gap string) Feed {
	t.Helper()
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		body, _ := io.ReadAll(r.Body)
		var calls []struct {
			ID     int
			Params []any
		}
		if err := json.Unmarshal([]byte("["+strings.Trim(string(body), "[]")+"]"), &calls); err != nil {
			t.Error(err)
		}
		var answers []string
		for _, call := range calls {
			data, answer := call.Params[0].(map[string]any)["data"].(string), gap
			if round, _ := strconv.ParseUint(data[len(data)-1:], 16, 8); strings.HasPrefix(data, "0x9a6fc8f5") &&
				round != 2 {
				answer = fmt.Sprintf(
					`"result":"0x%064x%064x%064x%064x%064x"`,
					round,
					3000+round,
					100*round,
					100*round,
					round,
				)
			}
			answers = append(answers, fmt.Sprintf(`{"jsonrpc":"2.0","id":%d,%s}`, call.ID, answer))
		}
		_, _ = io.WriteString(w, "["+strings.Join(answers, ",")+"]")
	}))
	t.Cleanup(server.Close)
	provider, err := rpc.New(rpc.Endpoint{URL: server.URL}, slog.New(slog.DiscardHandler))
	if err != nil {
		t.Fatal(err)
	}
	return Feed{Provider: provider}
}

func TestAPriceHoldsOverARoundThatTheFeedLacks(t *testing.T) {
	for _, gap := range []string{
		`"error":{"code":3,"message":"execution reverted: No data present"}`,
		`"result":"0x` + strings.Repeat("0", 5*64) + `"`,
	} {
		prices, err := feedWithAGap(t, gap).Before(t.Context(), segment.Price{Phase: 1, Round: 4}, 400, 50)
		if err != nil || len(prices) != 3 || prices[0].Until != 400 || prices[1].Until != 0 ||
			prices[2].From != 100 || prices[2].Until != 300 || prices[2].Answer.Uint64() != 3001 {
			t.Errorf("%.40s gives %+v, %v", gap, prices, err)
		}
	}
}

func TestANodesRefusalIsNoMissingRoundOrPhase(t *testing.T) {
	for _, message := range []string{"header not found", "missing trie node", "internal error", "monthly capacity limit exceeded"} {
		feed := feedWithAGap(t, `"error":{"code":-32000,"message":"`+message+`"}`)
		for _, later := range []segment.Price{{Phase: 1, Round: 4}, {Phase: 2, Round: 1}} {
			if prices, err := feed.Before(t.Context(), later, 400, 50); err == nil ||
				!strings.Contains(err.Error(), message) {
				t.Errorf("%q before phase %d gives %+v, %v", message, later.Phase, prices, err)
			}
		}
	}
}
