package ingest

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/contracts"
	"github.com/opscope/opscope/internal/config"
	"github.com/opscope/opscope/internal/rpc"
)

func checkOf(in *Ingester) CheckRequest {
	return CheckRequest{Provider: in.Nodes[0].Provider, Settings: in.Settings, Begins: func(string) {}}
}

// scripted is a node that gives what follows the id in each answer.
type scripted func(simCall) string

func (answer scripted) RoundTrip(_ context.Context, request []byte, reply *rpc.Reply) (rpc.Response, error) {
	form := "%s"
	if request[0] == '[' {
		form = "[%s]"
	} else {
		request = slices.Concat([]byte("["), request, []byte("]"))
	}
	var calls []simCall
	err := json.Unmarshal(request, &calls)
	var answers []string
	for _, call := range calls {
		answers = append(answers, fmt.Sprintf(`{"id":%d,%s}`, call.ID, answer(call)))
	}
	fmt.Fprintf(reply, form, strings.Join(answers, ","))
	return rpc.Response{Status: 200}, err
}

const fastHead = 5_000_003

// fastChain has five blocks a second and no events. It searches so many blocks at once, and traces the last 128.
func fastChain(widest int) scripted {
	const refusal = `"error":{"code":-32000,"message":"not that"}`
	return func(call simCall) string {
		switch call.Method {
		case "eth_chainId":
			return fmt.Sprintf(`"result":"%#x"`, contracts.Base)
		case rpc.BlockMethod:
			number := fastHead
			if bytes.HasPrefix(call.Params[0], []byte(`"0x`)) {
				number = quantity(call.Params[0])
			}
			const header = `"result":{"number":%d,"hash":"0x%064[1]x","timestamp":%d,` +
				`"transactions":["0x%064[1]x"],"logsBloom":"0x%0512[3]x"}`
			return fmt.Sprintf(header, number, int(time.Now().Unix())-fastHead/5+number/5, 0)
		case rpc.LogsMethod:
			var filter struct{ FromBlock, ToBlock json.RawMessage }
			err := json.Unmarshal(call.Params[0], &filter)
			if err == nil && quantity(filter.ToBlock)-quantity(filter.FromBlock) < widest {
				return `"result":[]`
			}
		case rpc.TraceMethod:
			if quantity(call.Params[0]) >= fastHead-128 {
				return `"result":{}`
			}
		}
		return refusal
	}
}

func (s *scene) checkFastChain(widest int, budget uint64, paymasters ...common.Address) Report {
	in := configure(s.over(), func(c *config.Chain) {
		c.PollInterval, c.FromBlock.Number, c.Scope.Paymasters = 0, nil, paymasters
	})
	in.Nodes = []Node{{Provider: rpc.Over(fastChain(widest), rpc.Endpoint{}, in.Log)}}
	request := checkOf(in)
	request.CallsPerDay = budget
	report, err := Check(s.t.Context(), request)
	if err != nil || report.Calls >= 100 {
		s.t.Fatalf("%+v, %v", report, err)
	}
	return report
}

func TestCheckBillsAFastChainByTheClock(t *testing.T) {
	play(t, func(s *scene) {
		report := s.checkFastChain(10_000, 0, common.Address{7})
		if report.BlockTime != 200*time.Millisecond || len(report.Limits) > 0 {
			t.Errorf("got %+v", report)
		}
		if traces := report.Traces; traces.Oldest == nil || traces.Refused == nil ||
			*traces.Oldest < fastHead-128 || *traces.Oldest > fastHead-110 || *traces.Refused >= fastHead-128 {
			t.Errorf("the node traces from block %d on, and check says %v", fastHead-128, traces)
		}
		// The head, a header and a search every 10 s; the tag, two headers and two searches every 180 s.
		want := map[string]float64{"following the head": 3 * 8640, "finality": 5 * 480, "price feeds": 1440 + 100}
		for _, item := range report.Bill {
			if perDay := math.Round(item.Month.Calls / DaysOfMonth); perDay != want[item.Name] {
				t.Errorf("%s: %.0f calls a day, want %.0f", item.Name, perDay, want[item.Name])
			}
		}
	})
}

func TestCheckSaysWhenAProviderCannotKeepUpAndAdvisesNoGivenFlag(t *testing.T) {
	play(t, func(s *scene) {
		if report := s.checkFastChain(10_000, 20_000, common.Address{7}); len(report.Limits) > 0 {
			t.Errorf("wide searches fit the budget, and check says %+v", report.Limits)
		}
		report := s.checkFastChain(10, 20_000, common.Address{7})
		if !report.FallsBehind() {
			t.Fatalf("searches of 10 blocks need 43,200 calls a day, and check says %+v", report.Limits)
		}
		cure := report.Limits[0].Cure
		if strings.Contains(cure, "--") || !strings.Contains(cure, "240 blocks at once") {
			t.Errorf("it advises: %s", cure)
		}
		if cure := s.checkFastChain(10, 20_000).Limits[0].Cure; !strings.Contains(cure, "--only-mine") {
			t.Errorf("for everything, it advises: %s", cure)
		}
	})
}
