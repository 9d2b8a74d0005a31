package rpc

import (
	"bytes"
	"encoding/json"
	"fmt"
	"net/http"
	"strings"
	"testing"

	"github.com/ethereum/go-ethereum/accounts/abi"
	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"

	"github.com/opscope/opscope/contracts"
)

const aggregate3ABI = `[{"type":"function","name":"aggregate3",
	"inputs":[{"name":"calls","type":"tuple[]","components":[{"name":"target","type":"address"},{"name":"allowFailure","type":"bool"},{"name":"callData","type":"bytes"}]}],
	"outputs":[{"name":"results","type":"tuple[]","components":[{"name":"success","type":"bool"},{"name":"returnData","type":"bytes"}]}]}]`

// echoes is a node whose contracts return their input, except that 0x03 reverts.
func echoes(t *testing.T, multicallCode string, multicallWorks bool) Transport {
	parsed, err := abi.JSON(strings.NewReader(aggregate3ABI))
	if err != nil {
		t.Fatal(err)
	}
	method := parsed.Methods["aggregate3"]
	aggregate := func(input []byte) []byte {
		type call struct {
			Target       common.Address
			AllowFailure bool
			CallData     []byte
		}
		type result struct {
			Success    bool
			ReturnData []byte
		}
		values, err := method.Inputs.Unpack(input[4:])
		if err != nil || !bytes.Equal(input[:4], method.ID) {
			t.Fatal(err)
		}
		var results []result
		for _, inner := range *abi.ConvertType(values[0], new([]call)).(*[]call) {
			results = append(results, result{inner.AllowFailure && inner.Target != common.Address{3}, inner.CallData})
		}
		output, _ := method.Outputs.Pack(results)
		return output
	}
	return transportFunc(func(request []byte, reply *Reply) Response {
		var calls []struct {
			ID     int
			Method string
			Params []json.RawMessage
		}
		_ = json.Unmarshal([]byte("["+strings.Trim(string(request), "[]")+"]"), &calls)
		var answers []string
		for _, call := range calls {
			var message struct {
				To   common.Address
				Data hexutil.Bytes
			}
			_ = json.Unmarshal(call.Params[0], &message)
			answer := fmt.Sprintf(`"result":"%s"`, message.Data)
			switch {
			case call.Method == "eth_getCode":
				answer = fmt.Sprintf(`"result":"%s"`, multicallCode)
			case message.To == contracts.Multicall3 && multicallWorks:
				answer = fmt.Sprintf(`"result":"0x%x"`, aggregate(message.Data))
			case message.To == contracts.Multicall3:
				answer = `"result":"0x"`
			case message.To == common.Address{3}:
				answer = `"error":{"code":3,"message":"execution reverted"}`
			}
			answers = append(answers, fmt.Sprintf(`{"id":%d,%s}`, call.ID, answer))
		}
		fmt.Fprint(reply, "["+strings.Join(answers, ",")+"]")
		return Response{Status: http.StatusOK}
	})
}

func TestStateIsReadThroughMulticall3WhereItIsDeployed(t *testing.T) {
	for _, test := range []struct {
		name, code string
		works      bool
		wantCalls  uint64
	}{{"deployed", "0x60", true, 1}, {"absent", "0x", false, 40}, {"not yet at that block", "0x60", false, 41}} {
		provider := Over(echoes(t, test.code, test.works), Endpoint{}, silence)
		answers := make([][]byte, 40)
		var calls []*Call
		for i := range answers {
			input := bytes.Repeat([]byte{byte(i)}, i+1)
			calls = append(
				calls,
				CallContract(Number(5), common.Address{}, common.Address{byte(i)}, input, &answers[i]).AsOptional(),
			)
		}
		if err := provider.ReadState(t.Context(), calls...); err != nil {
			t.Fatal(test.name, err)
		}
		for i, answer := range answers {
			if i == 3 && (answer != nil || KindOf(calls[i].Err) != Reverted) ||
				i != 3 && !bytes.Equal(answer, bytes.Repeat([]byte{byte(i)}, i+1)) {
				t.Errorf("%s: call %d gives %x, %v", test.name, i, answer, calls[i].Err)
			}
		}
		if got := provider.Status().Calls["eth_call"]; got != test.wantCalls {
			t.Errorf("%s: %d calls, want %d", test.name, got, test.wantCalls)
		}
	}
}
