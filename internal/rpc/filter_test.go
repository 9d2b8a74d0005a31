package rpc

import (
	"encoding/json"
	"fmt"
	"net/http"
	"slices"
	"strings"
	"testing"

	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/internal/segment"
)

// searches is a node that refuses long lists as geth does. A log's index is its place among the logs.
func searches(logs []segment.Log, limit int) Transport {
	return transportFunc(func(request []byte, reply *Reply) Response {
		var calls []struct {
			ID     int
			Params []Filter
		}
		_ = json.Unmarshal([]byte("["+strings.Trim(string(request), "[]")+"]"), &calls)
		var answers []string
		for _, call := range calls {
			filter := call.Params[0]
			var found []string
			for i := range logs {
				if filter.Matches(&logs[i]) {
					found = append(found, fmt.Sprintf(`{"logIndex":"%#x"}`, i))
				}
			}
			answer := `"result":[` + strings.Join(found, ",") + "]"
			tooLong := func(topics []common.Hash) bool { return len(topics) > limit }
			if len(filter.Addresses) > limit || slices.ContainsFunc(filter.Topics, tooLong) {
				answer = `"error":{"code":-32000,"message":"exceed max addresses or topics per search position"}`
			}
			answers = append(answers, fmt.Sprintf(`{"id":%d,%s}`, call.ID, answer))
		}
		fmt.Fprintf(reply, "[%s]", strings.Join(answers, ","))
		return Response{Status: http.StatusOK}
	})
}

func TestASearchWithLongListsFindsEachLogOnce(t *testing.T) {
	var logs []segment.Log
	var want []int
	for i := range 6 * 6 * 6 {
		address, first, third := byte(i%6), byte(i/6%6), byte(i/36)
		logs = append(logs, segment.Log{Address: common.Address{address}, Topics: []common.Hash{{first}, {9}, {third}}})
		if address < 4 && first < 5 && third < 2 {
			want = append(want, i)
		}
	}
	filter := Filter{
		Addresses: []common.Address{{0}, {1}, {2}, {3}, {0}},
		Topics:    [][]common.Hash{{{0}, {1}, {2}, {3}, {4}}, nil, {{0}, {1}}},
	}
	for limit := range 7 {
		provider := Over(searches(logs, limit), Endpoint{}, silence)
		for range 4 { // the limit is learnt on the way
			var found []Log
			err := provider.Do(t.Context(), GetLogs(0, 1, filter, &found))
			var got []int
			for _, log := range found {
				got = append(got, int(log.Index))
			}
			slices.Sort(got)
			if limit == 0 && KindOf(err) != TooManyTerms || limit > 0 && (err != nil || !slices.Equal(got, want)) {
				t.Fatalf("with a limit of %d: got %v, %v", limit, got, err)
			}
		}
	}
}

func TestAProviderThatAnswersPollsButNoSearchIsNotHealthy(t *testing.T) {
	answer := `"error":{"code":-32000,"message":"invalid API key"}`
	provider := Over(transportFunc(func(_ []byte, reply *Reply) Response {
		fmt.Fprintf(reply, `{"id":1,%s}`, answer)
		return Response{Status: http.StatusOK}
	}), Endpoint{}, silence)
	search := func() error { return provider.Do(t.Context(), GetLogs(0, 1, Filter{}, new([]Log))) }
	provider.Report(search())
	provider.Report(nil) // as after a poll
	if provider.Status().Healthy {
		t.Error("it is healthy while no search works")
	}
	answer = `"result":[]`
	if err := search(); err != nil || !provider.Status().Healthy {
		t.Errorf("it is not healthy again after a search: %v", err)
	}
}
